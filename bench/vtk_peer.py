"""VTK's side of the benchmarks: a file to PNGs in an offscreen window. Needs a display."""

import argparse
import math

from vtkmodules.vtkCommonCore import vtkLookupTable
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


def read_surface(path):
    if path.endswith(".vtk"):
        from vtkmodules.vtkIOLegacy import vtkDataSetReader as Reader
    else:
        from vtkmodules import vtkIOXML

        kind = {"vtu": "UnstructuredGrid", "pvtu": "PUnstructuredGrid", "vtp": "PolyData", "vti": "ImageData"}
        Reader = getattr(vtkIOXML, f"vtkXML{kind[path.rsplit('.', 1)[1]]}Reader")
    reader = Reader()
    reader.SetFileName(path)
    reader.Update()
    if reader.GetOutput().IsA("vtkPolyData"):
        return reader.GetOutput()
    skin = vtkDataSetSurfaceFilter()  # four times as fast as vtkGeometryFilter on tetrahedra
    skin.SetInputData(reader.GetOutput())
    skin.Update()
    return skin.GetOutput()


def main():
    parser = argparse.ArgumentParser()
    parser.add_argument("file")
    parser.add_argument("pattern", help="output names, with %%d for the frame")
    parser.add_argument("--frames", type=int, default=1)
    parser.add_argument("--default-look", action="store_true", help="multisampling and a legend")
    arguments = parser.parse_args()

    surface = read_surface(arguments.file)
    mapper = vtkPolyDataMapper()
    mapper.SetInputData(surface)
    mapper.StaticOn()
    table = vtkLookupTable()
    table.SetHueRange(0.667, 0)
    mapper.SetLookupTable(table)
    mapper.SetScalarRange(surface.GetScalarRange())
    actor = vtkActor()
    actor.SetMapper(mapper)
    actor.GetProperty().SetAmbient(0.3)
    actor.GetProperty().SetDiffuse(0.7)
    renderer = vtkRenderer()
    renderer.AddActor(actor)
    window = vtkRenderWindow()
    window.SetOffScreenRendering(1)
    window.SetSize(1000, 1000)
    window.AddRenderer(renderer)
    if arguments.default_look:
        legend = vtkScalarBarActor()
        legend.SetLookupTable(table)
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
    for frame in range(arguments.frames):
        camera.SetPosition(course_eye(frame, arguments.frames))
        camera.SetViewUp(0, 1, 0)
        camera.SetClippingRange(5, 200)
        window.Render()
        grab.Modified()
        writer.SetFileName(arguments.pattern % frame)
        writer.Write()


main()
