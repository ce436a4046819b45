"""Datasets with what real files seldom have, for VTK to write. As a program: datasets.py FOLDER."""

import itertools
import math
import sys
from pathlib import Path

import vtk

FORMS = [(version, binary) for version in (42, 51) for binary in (False, True)]


def bend(x, y, z):
    return x + 0.2 * y * y, y + 0.25 * math.sin(2 * z) + 0.1 * x * x, z + 0.3 * x * (1 - x) + 0.2 * x * y


def grid_of(cell_type, places):
    grid, points = vtk.vtkUnstructuredGrid(), vtk.vtkPoints()
    points.SetDataTypeToDouble()
    for place in places:
        points.InsertNextPoint(place)
    grid.SetPoints(points)
    grid.InsertNextCell(cell_type, len(places), range(len(places)))
    return grid


def nodes_of(cell, count):
    coordinates = cell.GetParametricCoords()
    return [bend(*coordinates[3 * i : 3 * i + 3]) for i in range(count)]


def fixed_cell(cell_type):
    cell = vtk.vtkGenericCell()
    cell.SetCellType(cell_type)
    return grid_of(cell_type, nodes_of(cell, cell.GetNumberOfPoints()))


def lagrange_cell(name, count, degrees=None):
    cell = getattr(vtk, "vtkLagrange" + name)()
    cell.GetPointIds().SetNumberOfIds(count)
    cell.GetPoints().SetNumberOfPoints(count)
    if degrees:
        cell.SetOrder(*degrees[: cell.GetCellDimension()], *([count] if name == "Wedge" else []))
    elif hasattr(cell, "SetUniformOrderFromNumPoints"):
        cell.SetUniformOrderFromNumPoints(count)
    cell.Initialize()
    grid = grid_of(cell.GetCellType(), nodes_of(cell, count))
    if degrees:
        # As a plain array: the legacy writer drops it if it is marked as the degrees.
        grid.GetCellData().AddArray(filled(vtk.vtkIntArray(), "HigherOrderDegrees", degrees, 3))
    return grid


def filled(array, name, values, components=1):
    array.SetName(name)
    array.SetNumberOfComponents(components)
    for value in values:
        array.InsertNextValue(value)
    return array


def polyhedra():
    """An L-shaped prism, whose caps are concave, under a second one."""
    outline = [(0, 0), (2, 0), (2, 1), (1, 1), (1, 2), (0, 2)]
    grid = grid_of(vtk.VTK_VERTEX, [(0, 0, 0)])
    grid.Reset()
    grid.GetPoints().Reset()
    for z in range(3):
        for x, y in outline:
            grid.GetPoints().InsertNextPoint(x, y, z)
    for base in (0, 6):
        faces = [list(range(base + 5, base - 1, -1)), list(range(base + 6, base + 12))]
        for i in range(6):
            a, b = base + i, base + (i + 1) % 6
            faces.append([a, b, b + 6, a + 6])
        stream = vtk.vtkIdList()
        for entry in [len(faces)] + [entry for face in faces for entry in (len(face), *face)]:
            stream.InsertNextId(entry)
        grid.InsertNextCell(vtk.VTK_POLYHEDRON, stream)
    return grid


def image(*dimensions):
    data = vtk.vtkImageData()
    data.SetDimensions(dimensions)
    data.SetOrigin(-1, 2, 0.5)
    data.SetSpacing(0.5, 1, 2)
    return data


def every_array():
    data = image(3, 2, 2)
    points, count = data.GetPointData(), 12
    texts = ["", "two words", "x" * 70, "SCALARS a float", "100%", "y" * 20000] * 2
    points.AddArray(filled(vtk.vtkStringArray(), "labels", texts))
    points.AddArray(filled(vtk.vtkBitArray(), "flags", [i % 3 == 0 for i in range(count)]))
    points.AddArray(filled(vtk.vtkVariantArray(), "mixed", map(vtk.vtkVariant, [1, "a b", 2.5] * 4)))
    points.SetScalars(filled(vtk.vtkDoubleArray(), 'flow "rate" 100% µ', [i / 7 for i in range(count)]))
    points.SetTensors(filled(vtk.vtkFloatArray(), "stress", range(6 * count), 6))
    points.SetGlobalIds(filled(vtk.vtkIdTypeArray(), "global", range(100, 100 + count)))
    points.SetTCoords(filled(vtk.vtkFloatArray(), "uv", [i / 24 for i in range(2 * count)], 2))
    velocity = filled(vtk.vtkFloatArray(), "velocity", range(-10, 3 * count - 10), 3)
    velocity.SetComponentName(0, "along x")
    velocity.SetComponentName(2, "up")
    velocity.GetRange(-1)  # leaves INFORMATION in the METADATA
    points.SetVectors(velocity)
    for kind in "SignedChar UnsignedChar Short UnsignedShort Int UnsignedInt Long UnsignedLong LongLong".split():
        first = 100 if "Unsigned" in kind else -5
        points.AddArray(filled(getattr(vtk, f"vtk{kind}Array")(), kind, range(first, first + count)))
    data.GetCellData().SetPedigreeIds(filled(vtk.vtkStringArray(), "family", ["a", "b c"]))
    data.GetCellData().SetScalars(filled(vtk.vtkUnsignedCharArray(), "label", [3, 200]))
    data.GetFieldData().AddArray(filled(vtk.vtkDoubleArray(), "TIME", [2.5]))
    return data


def with_nan():
    data = image(2, 2, 1)
    data.GetPointData().SetScalars(filled(vtk.vtkFloatArray(), "holes", [1, math.nan, -2, math.inf]))
    return data


def with_ghosts():
    data = image(4, 3, 1)
    data.GetCellData().AddArray(filled(vtk.vtkUnsignedCharArray(), "vtkGhostType", [0, 1, 0, 32, 0, 0]))
    return data


def with_hidden_cell():
    data = vtk.vtkStructuredGrid()
    data.SetDimensions(4, 3, 3)
    points = vtk.vtkPoints()
    for i in range(36):
        points.InsertNextPoint(i % 4, i // 4 % 3, 2 * (i // 12))
    data.SetPoints(points)
    data.BlankCell(1)
    return data


def all_datasets():
    datasets = {
        "polyhedra": polyhedra(),
        "arrays": every_array(),
        "nan": with_nan(),
        "ghosts": with_ghosts(),
        "hidden": with_hidden_cell(),
    }
    for cell_type in (10, 12, 13, 14, 15, 16, *range(21, 36), 37):
        datasets[f"cell_{cell_type}"] = fixed_cell(cell_type)
    for name, counts in {
        "Curve": (5,),
        "Triangle": (3, 6, 7, 15, 36),
        "Quadrilateral": (4, 9, 25),
        "Tetra": (4, 10, 15, 35, 84),
        "Hexahedron": (8, 27, 64),
        "Wedge": (6, 18, 21, 75),
    }.items():
        for count in counts:
            datasets[f"lagrange_{name}_{count}"] = lagrange_cell(name, count)
    datasets["lagrange_Quadrilateral_mixed"] = lagrange_cell("Quadrilateral", 15, (2, 4, 0))
    datasets["lagrange_Hexahedron_mixed"] = lagrange_cell("Hexahedron", 60, (2, 3, 4))
    datasets["lagrange_Wedge_mixed"] = lagrange_cell("Wedge", 30, (3, 3, 2))
    return datasets


def write(data, path, version, binary):
    # The general writer does not pass the version on.
    kinds = {"vtkImageData": "StructuredPoints", "vtkStructuredGrid": "StructuredGrid"}
    writer = getattr(vtk, f"vtk{kinds.get(data.GetClassName(), 'UnstructuredGrid')}Writer")()
    writer.SetInputData(data)
    writer.SetFileName(str(path))
    writer.SetFileVersion(version)
    writer.SetFileType(vtk.VTK_BINARY if binary else vtk.VTK_ASCII)
    writer.Write()


XML_ENDINGS = {"vtkImageData": "vti", "vtkRectilinearGrid": "vtr", "vtkStructuredGrid": "vts", "vtkPolyData": "vtp"}
XML_ENCODINGS = [("Ascii", "None", 32, "Little")] + list(
    itertools.product(("Binary", "Appended", "Raw"), ("None", "ZLib", "LZ4", "LZMA"), (32, 64), ("Little", "Big"))
)


def write_xml(data, stem, mode="Appended", compressor="ZLib", header=32, order="Little"):
    data.GetPointData().RemoveArray("mixed")  # XML has no variants
    data.GetCellData().RemoveArray("family")  # VTK 9.1's writer crashes on it
    scalars = data.GetPointData().GetScalars()
    if scalars:
        scalars.SetName(scalars.GetName().replace('"', "'"))  # and does not escape the active name
    writer = vtk.vtkXMLDataSetWriter()
    getattr(writer, "SetDataModeTo" + mode.replace("Raw", "Appended"))()
    writer.SetEncodeAppendedData(mode != "Raw")
    getattr(writer, "SetCompressorTypeTo" + compressor)()
    getattr(writer, f"SetHeaderTypeToUInt{header}")()
    getattr(writer, f"SetByteOrderTo{order}Endian")()
    writer.SetBlockSize(1024)
    writer.SetInputData(data)
    writer.SetFileName(f"{stem}.{XML_ENDINGS.get(data.GetClassName(), 'vtu')}")
    writer.Write()
    return writer.GetFileName()


if __name__ == "__main__":
    for number, (label, dataset) in enumerate(all_datasets().items()):
        for form in FORMS:
            write(dataset, Path(sys.argv[1]) / f"{label}_{form[0]}_{form[1]:d}.vtk", *form)
        for form in (0, 1 + number % (len(XML_ENCODINGS) - 1)):
            write_xml(dataset, Path(sys.argv[2]) / f"{label}_{form}", *XML_ENCODINGS[form])
