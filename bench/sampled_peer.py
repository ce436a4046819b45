"""VTK's side of one sampled pair: sampled_peer.py FILE JOB OUTPUT. It needs a display."""

import importlib
import sys
from pathlib import Path
from typing import Any, Iterator

peer: Any = importlib.import_module("vtk_peer")
NORMAL = (1, 2, 3)
READERS = {".vtu": "UnstructuredGrid", ".vts": "StructuredGrid", ".vtp": "PolyData",
           ".vtm": "MultiBlockData"}
ARRAYS = {"cell colours": ["c"], "streamlines": ["U", "T"], "formula": ["U"],
          "spheres": ["T", "radius"]}
LINEAR_TYPES = {10, 11, 12, 13, 14}


def new(module: str, name: str) -> Any:
    """Only the modules that a job needs are loaded."""
    return getattr(importlib.import_module(f"vtkmodules.vtk{module}"), f"vtk{name}")()


def read(path: Path, names: list[str]) -> Any:
    reader = new("IOXML", f"XML{READERS[path.suffix]}Reader")
    reader.SetFileName(str(path))
    reader.UpdateInformation()
    for chosen in reader.GetPointDataArraySelection(), reader.GetCellDataArraySelection():
        for name in "T", "p", "k", "U", "c", "q", "radius":
            (chosen.EnableArray if name in names else chosen.DisableArray)(name)
    reader.Update()
    return reader.GetOutputDataObject(0)


def parts(data: Any) -> Iterator[Any]:
    if data.IsA("vtkMultiBlockDataSet"):
        yield from map(data.GetBlock, range(data.GetNumberOfBlocks()))
    else:
        yield data


def plane(normal: tuple[int, int, int]) -> Any:
    result = new("CommonDataModel", "Plane")
    result.SetNormal(normal)
    return result


def is_linear(data: Any) -> bool:
    return bool(data.IsA("vtkUnstructuredGrid")) and data.GetCellType(0) in LINEAR_TYPES


def slicer(data: Any) -> Any:
    if is_linear(data):
        algorithm = new("FiltersCore", "3DLinearGridPlaneCutter")
        algorithm.SetPlane(plane(NORMAL))
    else:
        algorithm = new("FiltersCore", "Cutter")
        algorithm.SetCutFunction(plane(NORMAL))
    return algorithm


def filter_for(job: str, data: Any) -> Any:
    """The fastest that VTK has for this job on this mesh, or None."""
    algorithm = None
    if job == "slice":
        algorithm = slicer(data)
    elif job == "contour":
        name = "Contour3DLinearGrid" if is_linear(data) else "ContourFilter"
        algorithm = new("FiltersCore", name)
        algorithm.SetValue(0, 0.3)
    elif job == "clip":
        is_surface = data.IsA("vtkPolyData")
        algorithm = (new("FiltersCore", "ClipPolyData") if is_surface
                     else new("FiltersGeneral", "TableBasedClipDataSet"))
        algorithm.SetClipFunction(plane(NORMAL))
        algorithm.InsideOutOn()
    elif job == "threshold":
        algorithm = new("FiltersCore", "Threshold")
        algorithm.SetLowerThreshold(0)
        algorithm.SetUpperThreshold(2)
    elif job == "tubes":
        algorithm = new("FiltersCore", "TubeFilter")
        algorithm.SetRadius(0.05)
        algorithm.SetNumberOfSides(6)
    return algorithm


def streamlines(data: Any) -> Any:
    seeds, tracer = new("FiltersSources", "LineSource"), new("FiltersFlowPaths", "StreamTracer")
    seeds.SetPoint1(0.5, -6, 0)
    seeds.SetPoint2(7, 6, 0)
    seeds.SetResolution(499)
    tracer.SetSourceConnection(seeds.GetOutputPort())
    tracer.SetInputArrayToProcess(0, 0, 0, 0, "U")
    tracer.SetIntegrationDirectionToBoth()
    tracer.SetIntegratorTypeToRungeKutta4()
    tracer.SetMaximumPropagation(30)
    tracer.SetComputeVorticity(False)
    return peer.apply(tracer, data)


def surface_for(job: str, data: Any) -> Any:
    if job != "cell colours":
        data.GetPointData().SetActiveScalars("T")
    algorithm = filter_for(job, data)
    surface = peer.surface_of(peer.apply(algorithm, data) if algorithm else data)
    if job == "formula":
        calculator = new("FiltersCore", "ArrayCalculator")
        calculator.AddVectorArrayName("U")
        calculator.SetFunction("mag(U)/5-1")
        calculator.SetResultArrayName("T")
        surface = peer.apply(calculator, surface)
    return surface


def actor_for(job: str, data: Any) -> Any:
    surfaces = ([streamlines(data)] if job == "streamlines"
                else [surface_for(job, part) for part in parts(data)])
    surface = surfaces[0]
    if len(surfaces) > 1:
        joiner = new("FiltersCore", "AppendPolyData")
        for surface in surfaces:
            joiner.AddInputData(surface)
        joiner.Update()
        surface = joiner.GetOutput()
    if job == "cell colours":
        surface.GetCellData().SetActiveScalars("c")
    else:
        surface.GetPointData().SetActiveScalars("T")
    look = peer.argparse.Namespace(contour=job == "contour", opacity=0.3 if job == "opacity" else 1,
                                   point_size=2, edges=job == "edges")
    actor = peer.make_actor(surface, look)
    if job == "spheres":
        mapper = new("RenderingOpenGL2", "OpenGLSphereMapper")
        mapper.SetInputData(surface)
        mapper.SetScaleArray("radius")
        mapper.SetLookupTable(actor.GetMapper().GetLookupTable())
        actor.SetMapper(mapper)
    actor.GetMapper().SetScalarRange(-1.5, 1.5)
    return actor


def main() -> None:
    path, job, output = sys.argv[1:]
    renderer, window = peer.vtkRenderer(), peer.vtkRenderWindow()
    actor = actor_for(job, read(Path(path), ARRAYS.get(job, ["T"])))
    renderer.AddActor(actor)
    if job == "mirror":
        image = peer.vtkActor()
        image.ShallowCopy(actor)
        image.SetScale(1, 1, -1)
        image.SetPosition(0, 0, -18)
        renderer.AddActor(image)
    renderer.SetBackground(1, 1, 1)
    renderer.GetActiveCamera().SetPosition(0, 40, 40)
    renderer.GetActiveCamera().SetClippingRange(5, 200)
    window.SetOffScreenRendering(1)
    window.SetMultiSamples(0)
    window.SetSize(1000, 1000)
    window.AddRenderer(renderer)
    window.Render()
    grab, writer = peer.vtkWindowToImageFilter(), peer.vtkPNGWriter()
    grab.SetInput(window)
    grab.ReadFrontBufferOff()
    grab.ShouldRerenderOff()
    writer.SetCompressionLevel(1)
    writer.SetInputConnection(grab.GetOutputPort())
    writer.SetFileName(output)
    writer.Write()


main()
