"""The XML formats: real files against their manifest, and what VTK and meshio write against the
same data as a legacy file."""

import itertools
import json
import math

import meshio
import numpy
import vtk

import datasets
from support import VTKSHOT, Case
from test_vtk import apply


def wavelet():
    source = vtk.vtkRTAnalyticSource()
    source.SetWholeExtent(-4, 5, -3, 4, 0, 6)
    return source


def every_kind():
    image = wavelet()
    image.Update()
    image = image.GetOutput()
    rectilinear = vtk.vtkRectilinearGrid()
    rectilinear.SetDimensions(image.GetDimensions())
    for axis, size in zip("XYZ", image.GetDimensions()):
        getattr(rectilinear, f"Set{axis}Coordinates")(datasets.filled(vtk.vtkDoubleArray(), axis, [i * i for i in range(size)]))
    rectilinear.GetPointData().ShallowCopy(image.GetPointData())
    sphere = vtk.vtkSphereSource()
    sphere.Update()
    strips = apply(vtk.vtkStripper(), apply(vtk.vtkElevationFilter(), sphere.GetOutput()))
    return [image, rectilinear, apply(vtk.vtkImageDataToPointSet(), image), strips, apply(vtk.vtkDataSetTriangleFilter(), image)]


class Xml(Case):
    def info(self, *arguments):
        return json.loads(self.call(VTKSHOT, "info", *arguments, "--json"))

    def picture(self, name, *options):
        self.call(VTKSHOT, "render", name, "--size", "200x160", "--edges", "-o", "out.ppm", *options)
        return (self.folder / "out.ppm").read_bytes()

    def legacy_picture(self, data):
        writer = vtk.vtkDataSetWriter()
        writer.SetInputData(data)
        writer.SetFileName(str(self.folder / "legacy.vtk"))
        writer.SetFileTypeToBinary()
        writer.Write()
        return self.picture("legacy.vtk")

    def write_xml(self, data, encoding=()):
        return datasets.write_xml(data, self.folder / "data", *encoding)

    def test_every_kind_in_every_encoding_gives_the_legacy_pixels(self):
        for data in every_kind():
            expected = self.legacy_picture(data)
            for encoding in datasets.XML_ENCODINGS:
                with self.subTest(kind=data.GetClassName(), encoding=encoding):
                    self.assertTrue(self.picture(self.write_xml(data, encoding)) == expected)

    def test_every_cell_type_gives_the_legacy_pixels(self):
        for name, data in datasets.all_datasets().items():
            with self.subTest(name=name):
                self.assertTrue(self.picture(self.write_xml(data)) == self.legacy_picture(data))

    def test_meshio_in_every_encoding_gives_the_legacy_pixels(self):
        self.legacy_picture(every_kind()[-1])
        mesh = meshio.read(self.folder / "legacy.vtk")
        meshio.write(self.folder / "meshio.vtk", mesh)
        expected = self.picture("meshio.vtk")
        forms = itertools.product((True, False), (None, "zlib", "lzma"), ("UInt32", "UInt64"))
        for binary, compression, header in forms:
            with self.subTest(binary=binary, compression=compression, header=header):
                meshio.vtu.write(self.folder / "m.vtu", mesh, binary=binary, compression=compression, header_type=header)
                self.assertTrue(self.picture("m.vtu") == expected)

    def test_pieces_are_one_mesh_with_or_without_ghosts(self):
        for ending, kind, convert in (
            ("pvti", "ImageData", vtk.vtkPassThrough),
            ("pvts", "StructuredGrid", vtk.vtkImageDataToPointSet),
            ("pvtu", "UnstructuredGrid", vtk.vtkAppendFilter),
        ):
            for ghosts in (0, 1):
                with self.subTest(ending=ending, ghosts=ghosts):
                    source, converter = wavelet(), convert()
                    converter.SetInputConnection(source.GetOutputPort())
                    writer = getattr(vtk, f"vtkXMLP{kind}Writer")()
                    writer.SetInputConnection(converter.GetOutputPort())
                    writer.SetFileName(str(self.folder / f"parallel.{ending}"))
                    writer.SetNumberOfPieces(5)
                    writer.SetEndPiece(4)
                    writer.SetGhostLevel(ghosts)
                    writer.Write()
                    ours = self.info(f"parallel.{ending}")
                    self.assertAlmostEqual(ours["surface_area"], 2 * (9 * 7 + 7 * 6 + 6 * 9))
                    self.assertEqual(ours["drawn_bounds"], [-4, 5, -3, 4, 0, 6])

    def test_bezier_cells_lie_where_vtk_has_them(self):
        cells = {"Triangle": (6, 15), "Quadrilateral": (9, 25), "Tetra": (10, 35), "Hexahedron": (27, 64), "Wedge": (18, 40)}
        for name, count in ((name, count) for name, counts in cells.items() for count in counts):
            with self.subTest(name=name, count=count):
                data = datasets.lagrange_cell(name, count)
                data.GetCellTypesArray().SetValue(0, data.GetCellType(0) + vtk.VTK_BEZIER_CURVE - vtk.VTK_LAGRANGE_CURVE)
                weights = datasets.filled(vtk.vtkDoubleArray(), "w", [1 + 0.5 * math.sin(i) for i in range(count)])
                data.GetPointData().SetRationalWeights(weights)
                cell, places = data.GetCell(0), []
                for i in range(count):
                    places.append([0.0] * 3)
                    cell.EvaluateLocation(vtk.reference(0), cell.GetParametricCoords()[3 * i : 3 * i + 3], places[-1], [0.0] * count)
                ours = self.info(self.write_xml(data))
                expected = self.info(self.write_xml(datasets.grid_of(data.GetCellType(0) - 7, places)))
                self.assertAlmostEqual(ours["surface_area"], expected["surface_area"], places=9)
                numpy.testing.assert_allclose(ours["drawn_bounds"], expected["drawn_bounds"], atol=1e-9)

    def test_real_files_agree_with_their_manifest(self):
        folder = self.shared("xml")
        # The manifest's notes name these two defects.
        warnings = {
            "elrnv__cube_twice/cube.pvtp": ["6 cells lie on the nodes of earlier ones, and are left out"],
            "flow123d__flow123d_darcy/test37_32d.pvd": ["'offsets' has 394 values, not 393; the first are used"],
        }
        for entry in json.loads((folder / "manifest.json").read_text()):
            with self.subTest(file=entry["file"]):
                ours = self.info(folder / entry["file"])
                self.assertEqual([ours[key] for key in ("points", "cells", "times")],
                                 [entry["points"], entry["cells"], entry["times"]])
                self.assertEqual([line.rsplit(": ", 1)[1] for line in ours["warnings"]], warnings.get(entry["file"], []))
                self.assertEqual([kind["type"] for kind in ours["cell_types"]], entry["cell_types"])
                size = numpy.ptp(entry["bounds"])
                numpy.testing.assert_allclose(ours["bounds"], entry["bounds"], rtol=0, atol=1e-7 * size)
                for key in ("point_arrays", "cell_arrays"):
                    arrays = {array["name"]: array for array in ours[key]}
                    # The manifest has no strings, and of several blocks only the arrays that all have.
                    extra = {name for name in arrays if arrays[name]["type"] != "string"} - {a["name"] for a in entry[key]}
                    self.assertTrue(not extra or ours["dataset"] == "MULTIBLOCK", extra)
                    for array in entry[key]:
                        self.assertEqual(arrays[array["name"]]["components"], array["components"])
                        if array["range"]:
                            numpy.testing.assert_allclose(arrays[array["name"]]["range"], array["range"], rtol=1e-7)
