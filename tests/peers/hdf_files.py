"""Writes each type of VTKHDF with h5py, beside a legacy file of the same data.

As a program, it writes the fuzzer's seeds: hdf_files.py FOLDER."""

import sys
from pathlib import Path

import h5py
import numpy

CUBE = numpy.array([[x, y, z] for z in (0, 1) for x, y in ((0, 0), (1, 0), (1, 1), (0, 1))], float)
CUBE_FACES = [[0, 3, 2, 1], [4, 5, 6, 7], [0, 1, 5, 4], [1, 2, 6, 5], [2, 3, 7, 6], [3, 0, 4, 7]]


def fill(group, contents):
    """Names that start with @ are attributes."""
    for name, value in contents.items():
        if name.startswith("@"):
            group.attrs[name[1:]] = numpy.bytes_(value) if isinstance(value, str) else value
        elif isinstance(value, dict):
            fill(group.create_group(name, track_order=True), value)
        else:
            group[name] = value


def write(path, contents):
    with h5py.File(path, "w") as file:
        fill(file, {"VTKHDF": {"@Version": [2, 5], **contents}})


def words(values):
    return " ".join(map(str, numpy.ravel(values)))


def legacy(kind, body, where, values):
    return (f"# vtk DataFile Version 3.0\nt\nASCII\nDATASET {kind}\n{body}\n{where}_DATA "
            f"{numpy.size(values)}\nFIELD f 1\nv 1 {numpy.size(values)} double\n{words(values)}\n")


def listed(keyword, cells):
    flat = [n for cell in cells for n in (len(cell), *cell)]
    return f"{keyword} {len(cells)} {len(flat)}\n{words(flat)}\n"


def points(places):
    return f"POINTS {len(places)} double\n{words(places)}\n"


def unstructured():
    """Two steps of two partitions: a hexahedron, and a cube as a polyhedron."""
    places = numpy.vstack([CUBE, CUBE + [1, 0, 0], CUBE * 2, CUBE * 2 + [2, 0, 0]])
    values = places @ [1, 2, 4]
    stream = [6] + [n for face in CUBE_FACES for n in (4, *(8 + i for i in face))]
    return {
        "@Type": "UnstructuredGrid", "NumberOfPoints": [8] * 4, "NumberOfCells": [1] * 4,
        "NumberOfConnectivityIds": [8] * 4, "Points": places, "Types": numpy.uint8([12, 42] * 2),
        "Connectivity": list(range(8)) * 4, "Offsets": [0, 8] * 4, "PointData": {"v": values},
        "NumberOfFaces": [0, 6] * 2, "NumberOfFaceConnectivityIds": [0, 24] * 2,
        "NumberOfPolyhedronToFaceIds": [0, 6] * 2, "FaceConnectivity": numpy.ravel(CUBE_FACES * 2),
        "FaceOffsets": [0, *range(0, 25, 4)] * 2, "PolyhedronToFaces": list(range(6)) * 2,
        "PolyhedronOffsets": [0, 0, 0, 6] * 2,
        "Steps": {"@NSteps": 2, "Values": [0.5, 1.5], "PartOffsets": [0, 2],
                  "NumberOfParts": [2, 2], "PointOffsets": [0, 16], "CellOffsets": [0, 2],
                  "ConnectivityIdOffsets": [0, 16]},
    }, legacy("UNSTRUCTURED_GRID", points(places[16:]) + listed("CELLS", [range(8), stream])
              + "CELL_TYPES 2\n12 42", "POINT", values[16:])


def polygonal():
    lists = {"Vertices": [[7]], "Lines": [[4, 5, 6]], "Polygons": [[0, 1, 2], [0, 2, 3]],
             "Strips": [[0, 4, 1, 5]]}
    groups = {name: {"NumberOfCells": [len(cells)], "Connectivity": numpy.ravel(cells),
                     "NumberOfConnectivityIds": [numpy.size(cells)],
                     "Offsets": numpy.arange(len(cells) + 1) * len(cells[0])}
              for name, cells in lists.items()}
    body = "".join(map(listed, ("VERTICES", "LINES", "POLYGONS", "TRIANGLE_STRIPS"),
                       lists.values()))
    return ({"@Type": "PolyData", "NumberOfPoints": [8], "Points": CUBE.astype(">f4"), **groups,
             "CellData": {"v": numpy.int16([5, 1, 2, 4, 3])}},
            legacy("POLYDATA", points(CUBE) + body, "CELL", [5, 1, 2, 4, 3]))


FIELD = numpy.arange(48.0).reshape(2, 2, 3, 4) ** 2 % 17
TWO_STEPS = {"Steps": {"@NSteps": 2, "Values": [0, 1]}, "PointData": {"v": FIELD}}


def image():
    return ({"@Type": "ImageData", "@WholeExtent": [1, 4, 0, 2, 0, 1], "@Origin": [0, 5, 0],
             "@Spacing": [1, 2, 3], "@Direction": numpy.eye(3).ravel(), **TWO_STEPS},
            legacy("STRUCTURED_POINTS", "DIMENSIONS 4 3 2\nORIGIN 1 5 0\nSPACING 1 2 3", "POINT",
                   FIELD[1]))


def rectilinear():
    axes = {"X": [0.0, 1, 3, 7], "Y": [0.0, 2, 3], "Z": [1.0, 5]}
    body = "".join(f"{a}_COORDINATES {len(v)} double\n{words(v)}\n" for a, v in axes.items())
    return ({"@Type": "RectilinearGrid", "@Dimensions": [4, 3, 2], **TWO_STEPS,
             **{f"{axis}Coordinates": values for axis, values in axes.items()}},
            legacy("RECTILINEAR_GRID", "DIMENSIONS 4 3 2\n" + body, "POINT", FIELD[1]))


def structured():
    z, y, x = numpy.mgrid[:2, :3, :4]
    places = numpy.stack([x + y * y / 4, y, z + x / 2], -1)
    return ({"@Type": "StructuredGrid", "@Dimensions": [4, 3, 2], "Points": places, **TWO_STEPS},
            legacy("STRUCTURED_GRID", "DIMENSIONS 4 3 2\n" + points(places.reshape(-1, 3)),
                   "POINT", FIELD[1]))


def refined():
    """Two unit squares, the second split into four, as the finest cells show them."""
    squares = [(0, 0, 1), (1, 0, 0.5), (1.5, 0, 0.5), (1, 0.5, 0.5), (1.5, 0.5, 0.5)]
    places = numpy.vstack([CUBE[:4] * size + [x, y, 0] for x, y, size in squares])
    return legacy("POLYDATA", points(places) + listed("POLYGONS", numpy.arange(20).reshape(5, 4)),
                  "CELL", [1, 2, 3, 4, 5])


def levels():
    return ({"@Type": "OverlappingAMR", "@Origin": [0, 0, 0], "@GridDescription": "XY",
             "Level0": {"@Spacing": [1, 1, 1], "AMRBox": [[0, 1, 0, 0, 0, 0]],
                        "CellData": {"v": [1.0, 3]}},
             "Level1": {"@Spacing": [0.5, 0.5, 0.5], "CellData": {"v": [2.0, 3, 4, 5]},
                        "AMRBox": [[2, 3, 0, 0, 0, 0], [2, 3, 1, 1, 0, 0]]}}, refined())


def trees():
    return ({"@Type": "HyperTreeGrid", "@BranchFactor": 2, "@Dimensions": [4, 2, 1],
             "XCoordinates": [0.0, 1, 2, 3], "YCoordinates": [0.0, 1], "ZCoordinates": [0.0],
             "NumberOfTrees": [3], "TreeIds": [0, 1, 2], "DepthPerTree": [1, 2, 1],
             "NumberOfDepths": [4], "NumberOfCellsPerTreeDepth": [1, 1, 4, 1],
             "NumberOfCells": [7], "DescriptorsSize": [1], "Descriptors": numpy.uint8([128]),
             "Mask": numpy.uint8([2]), "CellData": {"v": [1.0, 99, 2, 3, 4, 5, -99]}}, refined())


def table():
    return ({"@Type": "Table", "NumberOfRows": [8],
             "RowData": {"Points": CUBE, "v": numpy.arange(8)}},
            legacy("POLYDATA", points(CUBE), "POINT", range(8)))


def composite():
    block, text = polygonal()
    return ({"@Type": "MultiBlockDataSet", "a": block, "nothing": {},
             "Assembly": {"group": {"part": h5py.SoftLink("/VTKHDF/a")},
                          "empty": h5py.SoftLink("/VTKHDF/nothing")}}, text)


KINDS = [unstructured, polygonal, image, rectilinear, structured, levels, trees, table, composite]


def write_seeds(folder):
    """Each file, and beside it the places of its datasets' values."""
    for number, kind in enumerate(KINDS):
        path = folder / f"seed{number}.vtkhdf"
        write(path, kind()[0])
        found = []
        with h5py.File(path) as file:
            file.visititems(lambda _, item: found.append(item))
            spans = [(item.id.get_offset(), item.nbytes) for item in found
                     if isinstance(item, h5py.Dataset)]
        path.with_suffix(".places").write_bytes(
            numpy.uint32([start + i for start, size in spans for i in range(size)]).tobytes())


if __name__ == "__main__":
    write_seeds(Path(sys.argv[1]))
