"""Has VTK write one of the meshes of the sampled benchmark: sampled_meshes.py PATH.

Each lies within 8 of the origin. Its points have T, p, k and U, and its cells c and q. A name that
ends in _tenth has a tenth of the cells.
"""

import itertools
import sys
from pathlib import Path
from typing import Any

import numpy
import vtk
from vtk.util.numpy_support import numpy_to_vtk, numpy_to_vtkIdTypeArray, vtk_to_numpy

CORNERS = [(0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 1, 0), (0, 0, 1), (1, 0, 1), (1, 1, 1), (0, 1, 1)]
FACES = [(0, 3, 2, 1), (4, 5, 6, 7), (0, 1, 5, 4), (1, 2, 6, 5), (2, 3, 7, 6), (3, 0, 4, 7)]


def lattice(side: int, low: Any = (-8, -8, -8), length: float = 16) -> Any:
    """The points of a cube of cells, bent a little so that no filter can take it for an image."""
    z, y, x = numpy.meshgrid(*(numpy.linspace(a, a + length, side + 1) for a in low[::-1]),
                             indexing="ij")
    bent = [x + 0.4 * numpy.sin(y / 3), y + 0.4 * numpy.sin(z / 3), z + 0.4 * numpy.sin(x / 3)]
    return numpy.stack(bent, axis=-1).reshape(-1, 3)


def ids_at(side: int, offsets: Any, step: int = 1) -> Any:
    """For each cube of `step` cells a side, the ids of the points at these offsets."""
    size, starts = side + 1, numpy.arange(0, side, step)
    first = (starts[:, None, None] * size + starts[:, None]) * size + starts
    return first.reshape(-1, 1) + numpy.array(offsets) @ [1, size, size * size]


def id_array(ids: Any) -> Any:
    return numpy_to_vtkIdTypeArray(numpy.ascontiguousarray(ids, "int64").ravel(), deep=True)


def cell_array(ids: Any) -> Any:
    cells = vtk.vtkCellArray()
    cells.SetData(id_array(numpy.arange(len(ids) + 1) * ids.shape[1]), id_array(ids))
    return cells


def placed(data: Any, places: Any) -> Any:
    points = vtk.vtkPoints()
    points.SetData(numpy_to_vtk(places.astype("f4"), deep=True))
    data.SetPoints(points)
    return data


def unstructured(places: Any, kind: int, ids: Any) -> Any:
    grid = placed(vtk.vtkUnstructuredGrid(), places)
    grid.SetCells(kind, cell_array(ids))
    return grid


def attach(arrays: Any, name: str, values: Any) -> None:
    array = numpy_to_vtk(numpy.ascontiguousarray(values, "f4"), deep=True)
    array.SetName(name)
    arrays.AddArray(array)


def with_fields(data: Any) -> Any:
    x, y, z = vtk_to_numpy(data.GetPoints().GetData()).T
    warmth = numpy.sin(x / 2) * numpy.cos(y / 3) + numpy.sin(z / 2.5) / 2
    swirl = numpy.stack([-z + numpy.sin(y / 2), 0.6 + 0.3 * numpy.sin(x / 2), x], axis=1)
    for name, values in ("p", x * y), ("k", z * z), ("U", swirl), ("T", warmth):
        attach(data.GetPointData(), name, values)
    means = vtk.vtkPointDataToCellData()
    means.SetInputData(data)
    means.Update()
    for name, source in ("q", "p"), ("c", "T"):
        attach(data.GetCellData(), name,
               vtk_to_numpy(means.GetOutput().GetCellData().GetArray(source)))
    return data


def hexahedra(side: int) -> Any:
    return unstructured(lattice(side), vtk.VTK_HEXAHEDRON, ids_at(side, CORNERS))


def unshared(side: int) -> Any:
    side = side * 4 // 5
    ids = ids_at(side, CORNERS)
    return unstructured(lattice(side)[ids.ravel()], vtk.VTK_HEXAHEDRON,
                        numpy.arange(ids.size).reshape(-1, 8))


def wedges(side: int) -> Any:
    side = side * 4 // 5
    ids = ids_at(side, CORNERS)[:, [0, 2, 1, 4, 6, 5, 0, 3, 2, 4, 7, 6]]
    return unstructured(lattice(side), vtk.VTK_WEDGE, ids.reshape(-1, 6))


def quadratic(side: int) -> Any:
    """Six tetrahedra round each cube's diagonal."""
    side, offsets = side // 2 * 2, []
    for order in itertools.permutations(numpy.eye(3, dtype=int) * 2):
        corners = numpy.cumsum([(0, 0, 0), *order], axis=0)
        corners = corners[[0, 1, 2, 3] if numpy.linalg.det(order) > 0 else [0, 2, 1, 3]]
        edges = (0, 1), (1, 2), (2, 0), (0, 3), (1, 3), (2, 3)
        offsets += [*corners, *((corners[a] + corners[b]) // 2 for a, b in edges)]
    return unstructured(lattice(side), vtk.VTK_QUADRATIC_TETRA,
                        ids_at(side, offsets, 2).reshape(-1, 10))


def polyhedra(side: int) -> Any:
    side = side * 4 // 5
    ids = ids_at(side, CORNERS)
    faces = numpy.full((len(ids), 6, 5), 4)
    faces[:, :, 1:] = ids[:, FACES]
    stream = numpy.column_stack([numpy.full(len(ids), 6), faces.reshape(-1, 30)])
    grid = placed(vtk.vtkUnstructuredGrid(), lattice(side))
    grid.SetCells(numpy_to_vtk(numpy.full(len(ids), vtk.VTK_POLYHEDRON, "u1"), deep=True),
                  cell_array(ids), id_array(numpy.arange(len(ids)) * 31), id_array(stream))
    return grid


def curvilinear(side: int) -> Any:
    grid = placed(vtk.vtkStructuredGrid(), lattice(side))
    grid.SetDimensions([side + 1] * 3)
    return grid


def blocks(side: int) -> Any:
    whole, side = vtk.vtkMultiBlockDataSet(), side // 7
    for number, low in enumerate(itertools.product(numpy.arange(7) * 16 / 7 - 8, repeat=3)):
        grid = unstructured(lattice(side, low, 16 / 7), vtk.VTK_HEXAHEDRON, ids_at(side, CORNERS))
        whole.SetBlock(number, with_fields(grid))
    return whole


def quads(side: int) -> Any:
    """A torus."""
    side = round(side**1.5)
    u, v = (a.ravel() for a in numpy.meshgrid(*[numpy.arange(side) * 2 * numpy.pi / side] * 2))
    reach = 5.5 + 2.5 * numpy.cos(v)
    data = placed(vtk.vtkPolyData(),
                  numpy.stack([reach * numpy.cos(u), 2.5 * numpy.sin(v), reach * numpy.sin(u)], 1))
    row, column = numpy.divmod(numpy.arange(side * side), side)
    data.SetPolys(cell_array(numpy.stack(
        [(row + b) % side * side + (column + a) % side for a, b, _ in CORNERS[:4]], 1)))
    return data


def fibres(side: int) -> Any:
    """A thousand helices."""
    length, random = side**3 // 1000, numpy.random.default_rng(1)
    reach, start = random.uniform(1, 8, (1000, 1)), random.uniform(0, 7, (1000, 1))
    along = numpy.linspace(-8, 8, length) + 0 * reach
    places = [reach * numpy.cos(start + along / 3), along, reach * numpy.sin(start + along / 3)]
    data = placed(vtk.vtkPolyData(), numpy.stack(places, -1).reshape(-1, 3))
    data.SetLines(cell_array(numpy.arange(1000 * length).reshape(1000, length)))
    return data


def particles(side: int) -> Any:
    random = numpy.random.default_rng(1)
    data = placed(vtk.vtkPolyData(), random.uniform(-8, 8, (side**3, 3)))
    data.SetVerts(cell_array(numpy.arange(side**3).reshape(-1, 1)))
    attach(data.GetPointData(), "radius", random.uniform(0.04, 0.08, side**3))
    return data


def main() -> None:
    path = Path(sys.argv[1])
    kind, _, is_tenth = path.stem.partition("_")
    data = globals()[kind](47 if is_tenth else 100)
    if kind == "blocks":
        writer = vtk.vtkXMLMultiBlockDataWriter()
    else:
        writer, data = vtk.vtkXMLDataSetWriter(), with_fields(data)
    writer.SetInputData(data)
    writer.SetFileName(str(path))
    writer.SetCompressorTypeToNone()
    writer.EncodeAppendedDataOff()
    if not writer.Write():
        sys.exit(f"cannot write {path}")


main()
