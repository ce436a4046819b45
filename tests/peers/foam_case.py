"""A small channel with a rising floor, for OpenFOAM's icoFoam to run."""

import os
import subprocess

ENVIRONMENT = {"WM_PROJECT_DIR": "/usr/share/openfoam", **os.environ,
               "OMPI_ALLOW_RUN_AS_ROOT": "1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
               "OMPI_MCA_rmaps_base_oversubscribe": "1", "OMPI_MCA_plm_rsh_agent": "false"}

MESH = """
vertices ((0 0 0) (2 0.3 0) (2 1 0) (0 1 0) (0 0 1) (2 0.4 1) (2 1 1) (0 1 1));
blocks (hex (0 1 2 3 4 5 6 7) (%d %d %d) simpleGrading (2 3 0.5));
boundary (
    inlet {type patch; faces ((0 4 7 3));}
    outlet {type patch; faces ((2 6 5 1));}
    floor {type wall; faces ((1 5 4 0));}
    lid {type wall; faces ((3 7 6 2));}
    sides {type wall; faces ((0 3 2 1) (4 5 6 7));});
"""

VELOCITY = """
dimensions [0 1 -1 0 0 0 0];
speed 1;
internalField uniform ($speed 0 0);
boundaryField {
    inlet {type fixedValue; value $internalField;}
    outlet {type zeroGradient;}
    wall {type noSlip;}
    lid {type fixedValue; value uniform (0 0 0.5);}
}
"""

PRESSURE = """
dimensions [0 2 -2 0 0 0 0];
internalField uniform 0;
boundaryField {".*" {type zeroGradient;} outlet {type fixedValue; value uniform 0;}}
"""

SCHEMES = """
ddtSchemes {default Euler;} gradSchemes {default Gauss linear;} divSchemes {default Gauss upwind;}
laplacianSchemes {default Gauss linear corrected;} interpolationSchemes {default linear;}
snGradSchemes {default corrected;}
"""

SOLUTION = """
solvers {"p.*" {solver PCG; preconditioner DIC; tolerance 1e-4; maxIter 30;}
         U {solver smoothSolver; smoother symGaussSeidel; tolerance 1e-5; relTol 0;}}
PISO {nCorrectors 2; nNonOrthogonalCorrectors 0;}
"""


def write(folder, name, text, kind="dictionary"):
    path = folder / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(
        f"FoamFile {{version 2.0; format ascii; class {kind}; object {path.name};}}\n{text}\n")


def control(folder, steps, form, compression, digits):
    write(folder, "system/controlDict",
          f"application icoFoam; startFrom startTime; startTime 0; stopAt endTime; deltaT 0.0001;"
          f"endTime {0.0001 * steps}; writeControl timeStep; writeInterval 1; "
          f"writePrecision {digits}; writeFormat {form}; writeCompression {compression};")


def run(folder, *command):
    subprocess.run(command, cwd=folder, env=ENVIRONMENT, check=True, stdout=subprocess.DEVNULL)


def make(folder, cells, steps, form="ascii", compression="off", digits=17):
    control(folder, steps, form, compression, digits)
    write(folder, "system/blockMeshDict", MESH % cells)
    write(folder, "system/fvSchemes", SCHEMES)
    write(folder, "system/fvSolution", SOLUTION)
    write(folder, "system/decomposeParDict",
          "numberOfSubdomains 4; method simple; simpleCoeffs {n (2 2 1); delta 0.001;}")
    write(folder, "constant/transportProperties", "nu [0 2 -1 0 0 0 0] 0.02;")
    write(folder, "0/U", VELOCITY, "volVectorField")
    write(folder, "0/p", PRESSURE, "volScalarField")
    run(folder, "blockMesh")
    run(folder, "icoFoam")
