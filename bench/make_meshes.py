"""Has VTK write one of the large benchmark files: make_meshes.py PATH."""

import os
import sys

import vtk

# Both fill the view from the course's first camera position.
RADIUS = 12
HALF_SIDE = 8


def sphere(resolution):
    source = vtk.vtkSphereSource()
    source.SetRadius(RADIUS)
    source.SetThetaResolution(resolution)
    source.SetPhiResolution(resolution + 2)
    return source


def tetrahedra():
    image = vtk.vtkImageData()
    image.SetDimensions(81, 81, 81)
    image.SetOrigin([-HALF_SIDE] * 3)
    image.SetSpacing([HALF_SIDE / 40] * 3)
    source = vtk.vtkDataSetTriangleFilter()
    source.SetInputData(image)
    return source


MESHES = {
    "sphere_binary.vtk": lambda: sphere(1000),
    "sphere_ascii.vtk": lambda: sphere(1000),
    "sphere_20m.vtk": lambda: sphere(3162),
    "tetrahedra.vtk": tetrahedra,
}


def main(path):
    source = MESHES[os.path.basename(path)]()
    scalars = vtk.vtkElevationFilter()
    scalars.SetInputConnection(source.GetOutputPort())
    scalars.SetLowPoint(0, -RADIUS, 0)
    scalars.SetHighPoint(0, RADIUS, 0)
    writer = vtk.vtkDataSetWriter()
    writer.SetInputConnection(scalars.GetOutputPort())
    writer.SetFileName(path)
    writer.SetFileType(vtk.VTK_ASCII if "ascii" in path else vtk.VTK_BINARY)
    sys.exit(0 if writer.Write() else 2)


main(sys.argv[1])
