"""Real files of the solvers' own formats, against what independent readers make of them."""

import json
import math

from support import VTKSHOT, Case

# VTK adds these itself, or makes them of what an OBJ or a PLY gives for each corner.
NOT_IN_THE_FILE = {"GroupIds", "MaterialIds", "TCoords", "Normals"}


class Manifests(Case):
    def info(self, path, *options):
        return json.loads(self.call(VTKSHOT, "info", path, "--json", *options))

    def each(self, kind):
        folder = self.shared("formats")
        for entry in json.loads((folder / f"manifest_{kind}.json").read_text()):
            yield folder / entry["file"], entry

    def assert_close(self, found, expected, what):
        self.assertEqual(len(found), len(expected), what)
        scale = max(map(abs, expected), default=0)
        self.assertTrue(
            all(math.isclose(a, b, abs_tol=2e-6 * scale + 1e-37) for a, b in zip(found, expected)),
            f"{what}: {found} is not {expected}")

    def assert_agrees(self, found, expected, keys=("points", "cells")):
        for key in keys:
            if expected.get(key) is not None:
                self.assertEqual(found[key], expected[key], key)
        self.assert_close(found["bounds"], expected["bounds"], "bounds")
        for kind in ("point_arrays", "cell_arrays"):
            own = {array["name"]: array for array in found[kind]}
            for array in expected.get(kind, []):
                if array["name"] in NOT_IN_THE_FILE:
                    continue
                self.assertIn(array["name"], own)
                self.assertEqual(own[array["name"]]["components"], array["components"], array)
                if array["range"] is not None:
                    self.assert_close(own[array["name"]]["range"], array["range"], array["name"])

    def test_surfaces(self):
        for path, entry in self.each("surfaces"):
            with self.subTest(path.name):
                found = self.info(path)
                self.assert_agrees(found, entry)
                self.assert_close([found["surface_area"]], [entry["surface_area"] or 0], "area")
                has_surplus_values = path.name == "fuze_ascii.ply"
                self.assertEqual(len(found["warnings"]), has_surplus_values)

    def test_hdf_xdmf_and_amr(self):
        for path, entry in self.each("hdf"):
            with self.subTest(entry["file"]):
                found = self.info(path)
                self.assert_agrees(found, entry)
                self.assertEqual(found["warnings"], [])
                if entry["times"]:
                    self.assert_close(found["times"], entry["times"], "times")
                if entry.get("last_step"):
                    self.assert_agrees(self.info(path, "--step", -1), entry["last_step"])

    def test_openfoam(self):
        for path, entry in self.each("foam"):
            with self.subTest(path.name):
                inside = self.info(path, "--step", -1, "--block", "internal")
                self.assert_agrees(inside, entry)
                self.assert_close(inside["times"], entry["times"], "times")
                self.assert_close([inside["surface_area"]], [entry["surface_area"]], "area")
                self.assertEqual([t["type"] for t in inside["cell_types"]], entry["cell_types"])
                blocks = {b["name"]: b["cells"] for b in self.info(path, "--step", -1)["blocks"]}
                for name, faces in (entry["patches"] or {}).items():
                    region, _, patch = name.rpartition("/")
                    self.assertEqual(blocks[f"{region}/boundary/{patch}".lstrip("/")], faces)
                for key, form in (("regions", "{}/internal"), ("clouds", "lagrangian/{}")):
                    for name, part in entry.get(key, {}).items():
                        found = self.info(path, "--step", -1, "--block", form.format(name))
                        self.assert_agrees(found, part)
                self.assertEqual(self.info(path)["warnings"], [])
