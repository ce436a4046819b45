"""A case that OpenFOAM itself has run, in each form that it can write, and beside its export."""

import json
import shutil

import foam_case
import numpy
from support import VTKSHOT, Case

VIEWS = [["--array", f"{where}:{name}", *cut] for where in ("point", "cell") for name in "pU"
         for cut in ([], ["--slice", "0.2,0.3,1", "--block", "internal"],
                     ["--block", "floor", "--block", "lid"], ["--clip", "y", "--opacity", "0.6"])]


class OpenFoam(Case):
    def setUp(self):
        super().setUp()
        if shutil.which("icoFoam") is None:
            self.skipTest("OpenFOAM is not installed")

    def pictures(self, name):
        found = []
        for view in VIEWS:
            self.call(VTKSHOT, "render", name, "--step", -1, "--size", "240x200", "--no-legend",
                      "-o", "out.ppm", *view)
            pixels = (self.folder / "out.ppm").read_bytes()[-240 * 200 * 3:]
            found.append(numpy.frombuffer(pixels, numpy.uint8).astype(int))
        return found

    def assert_alike(self, name, expected, levels=0, share=0.0):
        for view, first, second in zip(VIEWS, self.pictures(name), expected):
            with self.subTest(name, view=view):
                self.assertGreater(len(numpy.unique(first)), 5)
                self.assertLessEqual((abs(first - second) > levels).mean(), share)

    def decompose(self, name, *options):
        folder = shutil.copytree(self.folder / "binary", self.folder / name)
        foam_case.run(folder, "decomposePar", "-time", "0:", *options)
        for whole in [*folder.glob("0*"), folder / "constant/polyMesh"]:
            shutil.rmtree(whole)
        return folder

    def test_every_form_gives_one_picture(self):
        forms = {"binary": ("binary", "off"), "ascii": ("ascii", "off"), "gzip": ("ascii", "on")}
        for name, form in forms.items():
            foam_case.make(self.folder / name, (12, 9, 7), 3, *form)
        expected = self.pictures("binary")
        self.decompose("collated", "-fileHandler", "collated")
        parts = self.decompose("decomposed")
        for name in ("ascii", "gzip", "collated", "decomposed"):
            self.assert_alike(name, expected, share=0.0002)
        for path in parts.glob("processor*/constant/polyMesh/*Addressing"):
            path.unlink()
        areas = [json.loads(self.call(VTKSHOT, "info", name, "--json", "--block", "internal"))
                 for name in ("binary", "decomposed")]
        self.assertEqual(areas[0]["points"], areas[1]["points"])
        self.assertAlmostEqual(areas[0]["surface_area"], areas[1]["surface_area"])

    def test_the_export_gives_the_same_picture(self):
        foam_case.make(self.folder / "case", (12, 9, 7), 3)
        foam_case.run(self.folder / "case", "foamToVTK")
        self.assert_alike("case", self.pictures("case/VTK/case.vtm.series"), 2, 0.0002)
