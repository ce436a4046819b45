"""Meshes of NumPy arrays, which are borrowed and not copied."""

from __future__ import annotations

import math
from ctypes import byref, c_double, c_size_t, c_ssize_t
from typing import Any, Iterable, Mapping, Optional, Sequence, Union

import numpy
from numpy.typing import ArrayLike, NDArray

from ._library import Error, Handle, Values, call

Arrays = Optional[Mapping[str, ArrayLike]]
Cells = Union[Mapping[Any, Any], Iterable[tuple[Any, Any]]]

# In the order of VtkshotType.
_TYPES = [numpy.dtype(name) for name in "f8 f4 i1 u1 i2 u2 i4 u4 i8 u8".split()]
# By meshio's names.
_CELL_TYPES = {
    "vertex": 1, "line": 3, "polyline": 4, "triangle": 5, "polygon": 7, "pixel": 8, "quad": 9,
    "tetra": 10, "voxel": 11, "hexahedron": 12, "wedge": 13, "pyramid": 14, "penta_prism": 15,
    "hexa_prism": 16, "line3": 21, "triangle6": 22, "quad8": 23, "tetra10": 24, "hexahedron20": 25,
    "wedge15": 26, "pyramid13": 27, "quad9": 28, "hexahedron27": 29, "quad6": 30, "wedge12": 31,
    "wedge18": 32, "hexahedron24": 33, "triangle7": 34, "line4": 35, "polyhedron": 42,
    **{f"VTK_LAGRANGE_{name}": 68 + i for i, name in enumerate(
        "CURVE TRIANGLE QUADRILATERAL TETRAHEDRON HEXAHEDRON WEDGE PYRAMID".split())},
}


def as_numbers(values: ArrayLike, what: str) -> NDArray[Any]:
    """The array itself, unless C has no type for it. A masked value becomes NaN."""
    if isinstance(values, numpy.ma.MaskedArray):
        values = numpy.where(values.mask, numpy.nan, values.data)
    try:
        array = numpy.asarray(values)
    except ValueError as failure:
        raise Error(f"{what}: {failure}") from None
    if array.dtype.kind not in "biuf":
        raise Error(f"{what}: expected real numbers, not {array.dtype}")
    if array.dtype not in _TYPES:
        array = array.astype("u1" if array.dtype.kind == "b" else "f8")
    return array.copy() if 0 in array.strides else array


def describe(array: NDArray[Any], axes: int = 1) -> Values:
    """The first `axes` count the tuples, and any others their components."""
    if array.ndim > axes + 1:
        array = array.reshape(*array.shape[:axes], int(numpy.prod(array.shape[axes:])))
    array = numpy.atleast_1d(array)
    values = Values(array.ctypes.data, _TYPES.index(array.dtype), numpy.prod(array.shape[:axes]),
                    array.shape[axes] if array.ndim > axes else 1,
                    (c_ssize_t * 3)(*array.strides[:axes]), array.strides[-1])
    setattr(values, "array", array)
    return values


class Mesh:
    """Points and cells with their arrays, from `grid` or `mesh`. The arrays are borrowed, so a
    change to their values shows in the next picture. The points must not change."""

    def __init__(self, handle: Handle, size: Sequence[int] = ()) -> None:
        self.handle, self._size = handle, tuple(size)

    def add(self, point_data: Arrays = None, cell_data: Arrays = None) -> Mesh:
        """Adds arrays, or replaces those of their names, and returns the mesh."""
        for on_cells, arrays in enumerate((point_data, cell_data)):
            shape = tuple(max(count - on_cells, 1) for count in self._size)
            for name, given in (arrays or {}).items():
                array = as_numbers(given, name)
                has_axes = len(shape) > 0 and array.shape[:len(shape)] == shape
                if len(shape) > 0 and not has_axes and array.shape[:1] != (math.prod(shape),):
                    raise Error(f"{name}: its shape is {array.shape}, and the grid needs {shape}")
                values = describe(array, len(shape) if has_axes else 1)
                call("mesh_add_array", self.handle, str(name).encode(), on_cells, byref(values))
                self.handle.arrays[name, on_cells] = values
        return self


def _triple(kind: Any, values: ArrayLike, rest: int) -> Any:
    numbers = numpy.ravel(values).tolist()
    if not 1 <= len(numbers) <= 3:
        raise Error(f"a grid has 1 to 3 axes, not {len(numbers)}")
    return (kind * 3)(*(numbers * 3 if numpy.ndim(values) == 0 else [*numbers, rest, rest])[:3])


def image(size: ArrayLike, origin: ArrayLike, spacing: ArrayLike) -> Mesh:
    return Mesh(Handle("mesh_from_image", _triple(c_size_t, size, 1), _triple(c_double, origin, 0),
                       _triple(c_double, spacing, 1)), numpy.ravel(size).tolist())


def grid(values: ArrayLike | Arrays = None, *, origin: ArrayLike = 0, spacing: ArrayLike = 1,
         axes: Sequence[ArrayLike] | None = None, points: ArrayLike | None = None,
         point_data: Arrays = None, cell_data: Arrays = None, name: str = "values") -> Mesh:
    """A grid on which `values[i, j, k]` lies at x, y, z, in any order and stride.

    It is evenly spaced, unless `axes` has the coordinates along each axis or `points[i, j, k]` the
    place of each point. `values` is one point array, called `name`, or a dictionary of them. An
    axis after the grid's holds a vector's components; a flat grid of vectors needs two numbers in
    `spacing`. A cell array is one shorter along each axis.
    """
    if values is not None:
        point_data = {**(values if isinstance(values, Mapping) else {name: values}),
                      **(point_data or {})}
    if points is not None:
        places = as_numbers(points, "points")
        size = places.shape[:-1]
        handle = Handle("mesh_from_grid", _triple(c_size_t, size, 1),
                        byref(describe(places, len(size))))
    elif axes is not None:
        size = _triple(c_size_t, [numpy.size(axis) for axis in axes], 1)[:len(axes)]
        lists = [describe(as_numbers(axis, "axes")) for axis in [*axes, [0.0], [0.0]][:3]]
        handle = Handle("mesh_from_axes", (Values * 3)(*lists))
        handle.borrowed += lists
    elif point_data or cell_data:
        shape = numpy.shape(next(iter((point_data or cell_data or {}).values())))
        rank = numpy.size(spacing) if numpy.ndim(spacing) > 0 else 3
        size = tuple(count + (not point_data) for count in shape[:rank])
        handle = image(size, origin, spacing).handle
    else:
        raise Error("a grid needs values, axes or points")
    return Mesh(handle, size).add(point_data, cell_data)


def _cell_type(name: str | int) -> int:
    if not isinstance(name, str):
        return int(name)
    plain = name.rstrip("0123456789") if name.startswith("poly") else name
    if plain not in _CELL_TYPES:
        raise Error(f"there is no cell type '{name}'; use VTK's number, or one of "
                    + ", ".join(list(_CELL_TYPES)[:12]) + " and meshio's other names")
    return _CELL_TYPES[plain]


def _flatten(kind: int, cells: Any) -> tuple[NDArray[Any], NDArray[Any]]:
    """The size of each cell, and all their entries."""
    if kind == _CELL_TYPES["polyhedron"]:
        cells = [[len(faces), *(n for face in faces for n in (len(face), *face))]
                 for faces in cells]
    if isinstance(cells, numpy.ndarray) and cells.ndim == 2:
        return numpy.full(len(cells), cells.shape[1]), cells.reshape(-1)
    return (numpy.array([numpy.size(cell) for cell in cells], int),
            numpy.hstack([numpy.zeros(0, int), *cells]))


def from_lists(points: ArrayLike, *cells: ArrayLike) -> Mesh:
    """`cells` are the types, the offsets and the ids, or nothing."""
    lists = [byref(describe(as_numbers(part, "the mesh"))) for part in (points, *cells)]
    return Mesh(Handle("mesh_from_cells", *[*lists, None, None, None][:4]))


def mesh(points: ArrayLike, cells: Cells | None = None, *, point_data: Arrays = None,
         cell_data: Arrays = None) -> Mesh:
    """Points of 2 or 3 coordinates, with cells such as `{"tetra": ids}` or with none.

    A type is meshio's name or VTK's number, and a list of pairs may have one twice. A polyhedron
    is a list of faces. A cell array runs through the types in their order.
    """
    pairs = cells.items() if isinstance(cells, Mapping) else cells or []
    blocks = [(_cell_type(name), *_flatten(_cell_type(name), ids)) for name, ids in pairs]
    if not blocks:
        return from_lists(points).add(point_data, cell_data)
    types = numpy.concatenate([numpy.full(len(sizes), kind) for kind, sizes, _ in blocks])
    offsets = numpy.cumsum(numpy.concatenate([[0], *(sizes for _, sizes, _ in blocks)]))
    ids = blocks[0][2] if len(blocks) == 1 else numpy.concatenate([ids for _, _, ids in blocks])
    return from_lists(points, types, offsets, ids).add(point_data, cell_data)
