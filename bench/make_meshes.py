"""Has VTK write one of the large benchmark files: make_meshes.py PATH."""

import itertools
import os
import sys
from pathlib import Path

import numpy
import vtk
from vtk.util import numpy_support

sys.path.append(str(Path(__file__).resolve().parents[1] / "tests" / "peers"))

# Both fill the view from the course's first camera position.
RADIUS = 12
HALF_SIDE = 8


def sphere(resolution):
    source = vtk.vtkSphereSource()
    source.SetRadius(RADIUS)
    source.SetThetaResolution(resolution)
    source.SetPhiResolution(resolution + 2)
    return source


def tetrahedra(extent=(0, 80) * 3):
    image = vtk.vtkImageData()
    image.SetExtent(extent)
    image.SetOrigin([-HALF_SIDE] * 3)
    image.SetSpacing([HALF_SIDE / 40] * 3)
    source = vtk.vtkDataSetTriangleFilter()
    source.SetInputData(image)
    return source


def wavelet(low, high):
    source = vtk.vtkRTAnalyticSource()
    source.SetWholeExtent(*(low, high) * 3)
    source.Update()
    return source.GetOutput()


def split(image):
    source = vtk.vtkDataSetTriangleFilter()
    source.SetInputData(image)
    source.Update()
    return source.GetOutput()


def vortices():
    """A million hexahedra with the Taylor-Green vortex as U, and a temperature."""
    image = vtk.vtkImageData()
    image.SetDimensions(101, 101, 101)
    image.SetOrigin([-RADIUS / 2] * 3)
    image.SetSpacing([RADIUS / 100] * 3)
    cells = vtk.vtkImageDataToPointSet()
    cells.SetInputData(image)
    source = vtk.vtkAppendFilter()
    source.SetInputConnection(cells.GetOutputPort())
    source.Update()
    data = source.GetOutput()
    x, y, z = 4 * numpy.pi / RADIUS * numpy_support.vtk_to_numpy(data.GetPoints().GetData()).T
    flow = numpy.stack([numpy.sin(x) * numpy.cos(y) * numpy.cos(z), -numpy.cos(x) * numpy.sin(y) * numpy.cos(z), 0 * z], 1)
    for name, values in (("U", flow), ("T", 300 + y)):
        array = numpy_support.numpy_to_vtk(values.astype("float32"), deep=True)
        array.SetName(name)
        (data.GetPointData().SetVectors if name == "U" else data.GetPointData().SetScalars)(array)
    return data


def cloud(count):
    """Points spread evenly through a ball, in no order."""
    random = numpy.random.default_rng(1)
    places = random.normal(size=(count, 3))
    places *= (RADIUS * random.random(count) ** (1 / 3) / numpy.linalg.norm(places, axis=1))[:, None]
    points = vtk.vtkPoints()
    points.SetData(numpy_support.numpy_to_vtk(places.astype("float32"), deep=True))
    data = vtk.vtkPolyData()
    data.SetPoints(points)
    source = vtk.vtkVertexGlyphFilter()
    source.SetInputData(data)
    return source


def elevated(source):
    scalars = vtk.vtkElevationFilter()
    scalars.SetInputConnection(source.GetOutputPort())
    scalars.SetLowPoint(0, -RADIUS, 0)
    scalars.SetHighPoint(0, RADIUS, 0)
    scalars.Update()
    return scalars.GetOutput()


def write(data, path):
    if path.endswith(".vtk"):
        writer = vtk.vtkDataSetWriter()
        writer.SetFileType(vtk.VTK_ASCII if "ascii" in path else vtk.VTK_BINARY)
    elif path.endswith(".stl"):
        writer = vtk.vtkSTLWriter()
        writer.SetFileTypeToBinary()
    elif path.endswith(".hdf"):
        return write_hdf(data, path)
    else:
        writer = vtk.vtkXMLDataSetWriter()
        if "raw" in path:
            writer.SetCompressorTypeToNone()
            writer.EncodeAppendedDataOff()
    writer.SetInputData(data)
    writer.SetFileName(path)
    if not writer.Write():
        sys.exit(2)


def write_hdf(data, path):
    import hdf_files

    values, cells = numpy_support.vtk_to_numpy, data.GetCells()
    contents = {
        "@Version": [1, 0],
        "NumberOfPoints": [data.GetNumberOfPoints()],
        "NumberOfCells": [data.GetNumberOfCells()],
        "NumberOfConnectivityIds": [cells.GetNumberOfConnectivityIds()],
        "Points": values(data.GetPoints().GetData()),
        "Types": values(data.GetCellTypesArray()),
        "Offsets": values(cells.GetOffsetsArray()),
        "Connectivity": values(cells.GetConnectivityArray()),
        "PointData": {"Elevation": values(data.GetPointData().GetScalars())},
        "CellData": {},
        "FieldData": {},
    }
    hdf_files.write(path, contents)


def write_case(path):
    import foam_case

    folder = Path(path).parent
    foam_case.make(folder, (64, 64, 64), 20, folder.name.split("_")[1], digits=6)
    foam_case.run(folder, "transformPoints", "-translate", "(-1 -0.5 -0.5)", "-scale", "(12 24 12)")
    Path(path).touch()


def write_export(path):
    import foam_case

    folder = Path(path).parent.parent
    foam_case.run(folder, "foamToVTK")


def write_pieces(path):
    pieces = ""
    for number, corner in enumerate(itertools.product(range(0, 80, 8), repeat=3)):
        extent = [end for low in corner for end in (low, low + 8)]
        write(elevated(tetrahedra(extent)), f"{os.path.dirname(path)}/{number}.vtu")
        pieces += f'<Piece Source="{number}.vtu"/>\n'
    with open(path, "w") as file:
        file.write(
            '<VTKFile type="PUnstructuredGrid"><PUnstructuredGrid><PPointData Scalars="Elevation">'
            '<PDataArray type="Float32" Name="Elevation"/></PPointData>'
            '<PPoints><PDataArray type="Float32" NumberOfComponents="3"/></PPoints>'
            f"{pieces}</PUnstructuredGrid></VTKFile>"
        )


# By the start of the file's name.
MESHES = {
    "vortices": vortices,
    "sphere_20m": lambda: elevated(sphere(3162)),
    "sphere_200k": lambda: elevated(sphere(316)),
    "points_500k": lambda: elevated(cloud(500_000)),
    "points": lambda: elevated(cloud(5_000_000)),
    "wavelet_tetrahedra": lambda: split(wavelet(-40, 40)),
    "wavelet_119": lambda: wavelet(-59, 59),
    "wavelet_256": lambda: wavelet(-128, 127),
    "sphere": lambda: elevated(sphere(1000)),
    "tetrahedra": lambda: elevated(tetrahedra()),
}


def main(path):
    if path.endswith(".pvtu"):
        write_pieces(path)
    elif path.endswith(".series"):
        write_export(path)
    elif path.endswith(".foam"):
        write_case(path)
    else:
        write(next(make for start, make in MESHES.items() if os.path.basename(path).startswith(start))(), path)


main(sys.argv[1])
