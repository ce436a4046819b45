"""VTK's side of the benchmarks: a file to PNGs in an offscreen window. Needs a display."""

import argparse
import json
import math
from pathlib import Path

from vtkmodules.vtkCommonCore import vtkLookupTable
from vtkmodules.vtkCommonDataModel import vtkPlane
from vtkmodules.vtkFiltersGeometry import vtkDataSetSurfaceFilter
from vtkmodules.vtkIOImage import vtkPNGWriter
from vtkmodules.vtkRenderingAnnotation import vtkScalarBarActor
from vtkmodules.vtkRenderingCore import (
    vtkActor,
    vtkPolyDataMapper,
    vtkRenderer,
    vtkRenderWindow,
    vtkWindowToImageFilter,
)

# Importing these two registers the classes that draw.
import vtkmodules.vtkRenderingFreeType
import vtkmodules.vtkRenderingOpenGL2

MOVIE_CODEC = "-c:v libx264 -crf 18 -pix_fmt yuv420p"


def course_eye(frame, frames):
    ramp = frames // 10
    step = 1 / (frames - 2 * ramp + 4 * ramp / math.pi)
    ease = 2 * step * ramp / math.pi
    if frame < ramp:
        turn = ease * (1 - math.cos(math.pi * frame / (2 * ramp)))
    elif frame > frames - ramp:
        turn = 1 - ease * (1 - math.cos(math.pi * (frames - frame) / (2 * ramp)))
    else:
        turn = ease + step * (frame - ramp)
    return 40 * math.sin(2 * math.pi * turn), 40 * math.cos(2 * math.pi * turn), 40


def read(path):
    if path.endswith(".vtk"):
        from vtkmodules.vtkIOLegacy import vtkDataSetReader as Reader
    elif path.endswith(".stl"):
        from vtkmodules.vtkIOGeometry import vtkSTLReader as Reader
    elif path.endswith(".hdf"):
        from vtkmodules.vtkIOHDF import vtkHDFReader as Reader
    else:
        from vtkmodules import vtkIOXML

        kind = {"vtu": "UnstructuredGrid", "pvtu": "PUnstructuredGrid", "vtp": "PolyData", "vti": "ImageData"}
        Reader = getattr(vtkIOXML, f"vtkXML{kind[path.rsplit('.', 1)[1]]}Reader")
    reader = Reader()
    reader.SetFileName(path)
    reader.Update()
    data = reader.GetOutputDataObject(0)
    if path.endswith(".hdf"):
        data.GetPointData().SetActiveScalars("Elevation")
    return data


def read_case(path):
    """Each step's inside with p alone, on a mesh that is read once."""
    from vtkmodules.vtkIOGeometry import vtkOpenFOAMReader

    reader = vtkOpenFOAMReader()
    reader.SetFileName(path)
    reader.UpdateInformation()
    reader.DisableAllCellArrays()
    reader.SetCellArrayStatus("p", 1)
    times = reader.GetTimeValues()
    for step in range(times.GetNumberOfValues()):
        reader.UpdateTimeStep(times.GetValue(step))
        data = reader.GetOutput().GetBlock(0)
        data.GetPointData().SetActiveScalars("p")
        yield data


def read_export(path):
    """The same of foamToVTK's files."""
    from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

    for step in json.loads(Path(path).read_text())["files"]:
        reader = vtkXMLUnstructuredGridReader()
        reader.SetFileName(str(Path(path).with_name(step["name"]).with_suffix("") / "internal.vtu"))
        reader.UpdateInformation()
        reader.GetCellDataArraySelection().DisableAllArrays()
        reader.GetPointDataArraySelection().DisableArray("U")
        reader.Update()
        reader.GetOutput().GetPointData().SetActiveScalars("p")
        yield reader.GetOutput()


def apply(algorithm, data):
    algorithm.SetInputData(data)
    algorithm.Update()
    return algorithm.GetOutput()


def cut(data, arguments):
    """Each job goes to the fastest filter that VTK has for it."""
    is_image = data.IsA("vtkImageData")
    plane = vtkPlane()
    plane.SetOrigin(0, 0, arguments.slice or arguments.clip or 0)
    if arguments.slice:
        from vtkmodules.vtkFiltersCore import vtk3DLinearGridPlaneCutter, vtkFlyingEdgesPlaneCutter

        algorithm = vtkFlyingEdgesPlaneCutter() if is_image else vtk3DLinearGridPlaneCutter()
        algorithm.SetPlane(plane)
    elif arguments.contour:
        from vtkmodules.vtkFiltersCore import vtkContour3DLinearGrid, vtkFlyingEdges3D

        algorithm = vtkFlyingEdges3D() if is_image else vtkContour3DLinearGrid()
        algorithm.SetValue(0, arguments.contour)
    elif arguments.clip:
        from vtkmodules.vtkFiltersGeneral import vtkTableBasedClipDataSet

        algorithm = vtkTableBasedClipDataSet()
        algorithm.SetClipFunction(plane)
        algorithm.InsideOutOn()
    else:
        return data
    return apply(algorithm, data)


def q_criterion(data):
    from vtkmodules.vtkFiltersGeneral import vtkGradientFilter

    algorithm = vtkGradientFilter()
    algorithm.SetInputScalars(0, "U")
    algorithm.ComputeGradientOff()
    algorithm.ComputeQCriterionOn()
    algorithm.FasterApproximationOn()
    data = apply(algorithm, data)
    data.GetPointData().SetActiveScalars("Q-criterion")
    return data


def surface_of(data):
    # This filter is four times as fast as vtkGeometryFilter on tetrahedra.
    return data if data.IsA("vtkPolyData") else apply(vtkDataSetSurfaceFilter(), data)


def viridis():
    knots = [(68, 1, 84), (59, 82, 139), (33, 145, 140), (94, 201, 98), (253, 231, 37)]
    table = vtkLookupTable()
    table.SetNumberOfTableValues(256)
    for i in range(256):
        knot, share = divmod(i, 64)
        table.SetTableValue(i, *((a + (b - a) * share / 64) / 255 for a, b in zip(*knots[knot : knot + 2])), 1)
    return table


def make_actor(surface, arguments):
    mapper = vtkPolyDataMapper()
    mapper.SetInputData(surface)
    mapper.StaticOn()
    mapper.SetLookupTable(viridis())
    mapper.SetScalarRange(surface.GetScalarRange())
    mapper.SetScalarVisibility(not arguments.contour)
    actor = vtkActor()
    actor.SetMapper(mapper)
    look = actor.GetProperty()
    look.SetColor(33 / 255, 145 / 255, 140 / 255)
    look.SetAmbient(0.35)
    look.SetDiffuse(0.65)
    look.SetOpacity(arguments.opacity)
    look.SetPointSize(arguments.point_size)
    look.SetEdgeVisibility(arguments.edges)
    look.SetEdgeColor(0.1, 0.1, 0.1)
    return actor


def make_volume(data, arguments):
    """Grey from 40 to 280, and clear below 150. Each mapper is the fastest that VTK has for its data."""
    import vtkmodules.vtkRenderingVolumeOpenGL2
    from vtkmodules.vtkCommonDataModel import vtkPiecewiseFunction
    from vtkmodules.vtkRenderingCore import vtkColorTransferFunction, vtkVolume
    from vtkmodules.vtkRenderingVolume import vtkFixedPointVolumeRayCastMapper, vtkProjectedTetrahedraMapper

    if data.IsA("vtkImageData"):
        mapper = vtkFixedPointVolumeRayCastMapper()
        mapper.AutoAdjustSampleDistancesOff()
        mapper.SetSampleDistance(1)
    else:
        mapper = vtkProjectedTetrahedraMapper()
    mapper.SetInputData(data)
    colours, opacities, volume = vtkColorTransferFunction(), vtkPiecewiseFunction(), vtkVolume()
    for value, level in (40, 0), (280, 1):
        colours.AddRGBPoint(value, level, level, level)
    for value, opacity in (150, 0), (280, 0.1):
        opacities.AddPoint(value, opacity)
    volume.SetMapper(mapper)
    look = volume.GetProperty()
    look.SetColor(colours)
    look.SetScalarOpacity(opacities)
    look.SetScalarOpacityUnitDistance(arguments.volume)
    look.SetInterpolationTypeToLinear()
    return volume


def start_movie(path):
    """VTK has no MP4 writer, so its frames are piped to the encoder that vtkshot uses."""
    import subprocess

    source = "-f rawvideo -pix_fmt rgb24 -s 1000x1000 -r 30 -i - -vf vflip"
    return subprocess.Popen(f"ffmpeg -v error {source} {MOVIE_CODEC}".split() + [path], stdin=subprocess.PIPE)


def main():
    parser = argparse.ArgumentParser()
    parser.add_argument("file")
    parser.add_argument("pattern", help="output names, with %%d for the frame")
    parser.add_argument("--frames", type=int, default=1)
    parser.add_argument("--default-look", action="store_true", help="multisampling and a legend")
    parser.add_argument("--q-criterion", action="store_true", help="of U, as the array to contour")
    parser.add_argument("--edges", action="store_true")
    parser.add_argument("--black", action="store_true", help="the background")
    for name in "--opacity", "--point-size", "--distance":
        parser.add_argument(name, type=float, default=1)
    for name in "--slice", "--contour", "--clip", "--sweep", "--volume":
        parser.add_argument(name, type=float)
    arguments = parser.parse_args()

    read_steps = {".foam": read_case, ".series": read_export}.get(Path(arguments.file).suffix)
    steps = read_steps(arguments.file) if read_steps else None
    data = next(steps) if steps else read(arguments.file)
    if arguments.q_criterion:
        data = q_criterion(data)
    if arguments.sweep:
        arguments.slice = -arguments.sweep
    actor = make_volume(data, arguments) if arguments.volume else make_actor(surface_of(cut(data, arguments)), arguments)
    if not arguments.sweep:
        del data
    renderer = vtkRenderer()
    renderer.AddViewProp(actor)
    renderer.SetBackground([0 if arguments.black else 1] * 3)
    window = vtkRenderWindow()
    window.SetOffScreenRendering(1)
    window.SetSize(1000, 1000)
    window.AddRenderer(renderer)
    if arguments.default_look:
        legend = vtkScalarBarActor()
        legend.SetLookupTable(actor.GetMapper().GetLookupTable())
        renderer.AddActor2D(legend)
    else:
        window.SetMultiSamples(0)

    camera = renderer.GetActiveCamera()
    camera.SetViewAngle(30)
    camera.SetFocalPoint(0, 0, 0)
    grab = vtkWindowToImageFilter()
    grab.SetInput(window)
    grab.ReadFrontBufferOff()
    grab.ShouldRerenderOff()
    writer = vtkPNGWriter()
    writer.SetCompressionLevel(1)  # the fastest that still compresses
    writer.SetInputConnection(grab.GetOutputPort())
    movie = start_movie(arguments.pattern) if arguments.pattern.endswith(".mp4") else None
    for frame in range(arguments.frames):
        if (arguments.sweep or steps) and frame > 0:
            if arguments.sweep:
                arguments.slice = arguments.sweep * (2 * frame / (arguments.frames - 1) - 1)
            surface = cut(next(steps) if steps else data, arguments)
            actor.GetMapper().StaticOff()
            actor.GetMapper().SetInputData(surface)
            actor.GetMapper().SetScalarRange(surface.GetScalarRange())
        eye = course_eye(0 if arguments.sweep or steps else frame, arguments.frames)
        camera.SetPosition([arguments.distance * x for x in eye])
        camera.SetViewUp(0, 1, 0)
        camera.SetClippingRange(5 * arguments.distance, 200 * arguments.distance)
        window.Render()
        grab.Modified()
        if movie:
            grab.Update()
            movie.stdin.write(memoryview(grab.GetOutput().GetPointData().GetScalars()))
        else:
            writer.SetFileName(arguments.pattern % frame)
            writer.Write()
    if movie:
        movie.communicate()


if __name__ == "__main__":
    main()
