"""The meshes of meshio, VTK and PyVista, told by what they can do and without importing those."""

from __future__ import annotations

import warnings
from typing import Any

import numpy
from numpy.typing import NDArray

from ._library import Error
from ._mesh import Mesh, from_lists, grid, image, mesh

_POLYHEDRON = 42


def _values(array: Any) -> NDArray[Any]:
    """VTK's arrays lend their memory as buffers, which keep them alive."""
    shape = array.GetNumberOfTuples(), array.GetNumberOfComponents()
    if array.GetNumberOfValues() == 0:
        return numpy.zeros(shape)
    if array.IsA("vtkBitArray"):
        return numpy.array([array.GetTuple(i) for i in range(shape[0])])
    return numpy.asarray(memoryview(array)).reshape(shape)


def _arrays(data: Any) -> dict[str, NDArray[Any]]:
    """The active scalars go first, and so are the ones that colour."""
    found = {}
    for array in [data.GetScalars(), *map(data.GetAbstractArray, range(data.GetNumberOfArrays()))]:
        if array is not None and array.IsA("vtkDataArray"):
            found[array.GetName() or "unnamed"] = _values(array)
        elif array is not None:
            warnings.warn(f"the array '{array.GetName()}' holds no numbers, and is left out")
    return found


def _lists(cells: Any) -> tuple[NDArray[Any], NDArray[Any]]:
    return (numpy.diff(_values(cells.GetOffsetsArray()).ravel()).astype(int),
            _values(cells.GetConnectivityArray()).ravel().astype(int, copy=False))


def _polygonal(data: Any, points: NDArray[Any]) -> Mesh:
    lists = [_lists(cells) for cells in
             (data.GetVerts(), data.GetLines(), data.GetPolys(), data.GetStrips())]
    sizes = numpy.concatenate([sizes for sizes, _ in lists])
    types = numpy.repeat([2, 4, 7, 6], [len(sizes) for sizes, _ in lists])
    return from_lists(points, types, numpy.cumsum(numpy.append(0, sizes)),
                      numpy.concatenate([ids for _, ids in lists]))


def _unstructured(data: Any, points: NDArray[Any]) -> Mesh:
    stored = data.GetCellTypesArray()
    types, (sizes, ids) = _values(stored).ravel(), _lists(data.GetCells())
    if _POLYHEDRON in types:
        cells = numpy.split(ids, numpy.cumsum(sizes)[:-1])
        stream = data.GetCell(0).GetPointIds().NewInstance()
        for i in numpy.flatnonzero(types == _POLYHEDRON):
            data.GetFaceStream(int(i), stream)
            cells[i] = numpy.array([stream.GetId(k) for k in range(stream.GetNumberOfIds())])
        sizes, ids = numpy.array(list(map(len, cells))), numpy.concatenate(cells)
    return from_lists(points, types, numpy.cumsum(numpy.append(0, sizes)), ids)


def _structured(data: Any) -> Mesh:
    extent = numpy.array(data.GetExtent())
    size = extent[1::2] - extent[::2] + 1
    if data.IsA("vtkRectilinearGrid"):
        return grid(axes=[_values(getattr(data, f"Get{axis}Coordinates")()) for axis in "XYZ"])
    if data.IsA("vtkStructuredGrid"):
        places = _values(data.GetPoints().GetData())
        return grid(points=places.reshape(*size[::-1], 3).transpose(2, 1, 0, 3))
    turn = numpy.reshape(data.GetDirectionMatrix().GetData(), (3, 3))
    if (turn != numpy.eye(3)).any():
        steps = (numpy.moveaxis(numpy.indices(size), 0, -1) + extent[::2]) * data.GetSpacing()
        return grid(points=steps @ turn.T + data.GetOrigin())
    return image(size, data.GetOrigin() + extent[::2] * data.GetSpacing(), data.GetSpacing())


def _from_vtk(data: Any) -> Mesh:
    if data.GetNumberOfPoints() == 0:
        return mesh(numpy.zeros((0, 3)))
    if hasattr(data, "GetExtent") and not data.IsA("vtkExplicitStructuredGrid"):
        made = _structured(data)
    elif data.GetNumberOfCells() == 0:
        made = mesh(_values(data.GetPoints().GetData()))
    elif data.IsA("vtkPolyData") or data.IsA("vtkUnstructuredGrid"):
        made = (_polygonal if data.IsA("vtkPolyData") else _unstructured)(
            data, _values(data.GetPoints().GetData()))
    else:
        raise Error(f"a {data.GetClassName()} is not drawn; make it an unstructured grid")
    return made.add(_arrays(data.GetPointData()), _arrays(data.GetCellData()))


def as_mesh(source: Any) -> Mesh:
    if isinstance(source, Mesh):
        return source
    if isinstance(source, numpy.ndarray):
        return grid(source)
    if hasattr(source, "GetPointData") and hasattr(source, "GetNumberOfCells"):
        return _from_vtk(source)
    if hasattr(source, "cells") and hasattr(source, "cell_data") and hasattr(source, "points"):
        return mesh(source.points, [(block.type, block.data) for block in source.cells],
                    point_data=source.point_data,
                    cell_data={name: numpy.concatenate(parts)
                               for name, parts in source.cell_data.items()})
    raise Error(f"a {type(source).__name__} is not drawn; give a path, an array, a vtkshot.Mesh, "
                "or one mesh of meshio, VTK or PyVista")
