"""The Python package, beside the command. It prints TAP, as the tests in C do."""

import itertools
import os
import resource
import signal
import subprocess
import sys
import tempfile
import threading
import time
import traceback
import unittest
from pathlib import Path

import numpy

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "python"))

import vtkshot  # noqa: E402

GYROID = ROOT / "data" / "gyroid.vtk"
SMALL = {"size": (90, 70)}
X, Y, Z = numpy.mgrid[:6, :5, :4]
FIELD = (X * X + 3 * Y + 7 * Z) % 11.0


def command(*words):
    subprocess.run([vtkshot._library.find_built("vtkshot"), *map(str, words)], check=True)


def write_grid(path, values=FIELD):
    Path(path).write_text(
        "# vtk DataFile Version 3.0\nt\nASCII\nDATASET STRUCTURED_POINTS\nDIMENSIONS 6 5 4\n"
        "SPACING 1 1 2\nPOINT_DATA 120\nFIELD f 1\nvalues 1 120 double\n"
        + " ".join(map(str, values.ravel("F"))))


class Package(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder.name)

    def assert_same(self, first, second):
        self.assertTrue(numpy.array_equal(numpy.asarray(first), numpy.asarray(second)))

    def test_a_file_gives_the_pixels_of_the_command(self):
        command("render", GYROID, "--size", "200xauto", "--clip", "x", "--clip", "z=1", "--eye",
                "40,30,20", "--no-legend", "--edges", "--add", GYROID, "--color", "grey",
                "--opacity", 0.5, "-o", "a.png")
        image = vtkshot.render(GYROID, size=(200, "auto"), clip=["x", "z=1"], eye=[40, 30, 20],
                               layers=[{"color": "grey", "add": GYROID, "opacity": 0.5}],
                               legend=False, edges=True)
        self.assert_same(image, vtkshot.Image("a.png"))
        self.assertTrue(vtkshot.diff(image, "a.png").passed)
        self.assertFalse(vtkshot.diff(vtkshot.render(GYROID, **SMALL), "a.png").passed)
        self.assertEqual(image._repr_png_(), Path("a.png").read_bytes())
        self.assert_same(vtkshot.Image(numpy.asarray(image)), image)

    def test_a_grid_may_have_any_order_and_type(self):
        write_grid("a.vtk")
        wide = numpy.zeros((12, 5, 4, 2))
        wide[::-2, :, :, 1] = FIELD
        forms = [FIELD, numpy.asfortranarray(FIELD), wide[::-2, :, :, 1], FIELD.astype(">f4"),
                 FIELD.astype("i2"), FIELD.tolist()]
        for options in {}, {"slice": "1,2,3"}, {"contour": 4.5}, {"volume": True}:
            expected = vtkshot.render("a.vtk", **SMALL, **options)
            for values in forms:
                grid = vtkshot.grid(values, spacing=(1, 1, 2))
                self.assert_same(vtkshot.render(grid, **SMALL, **options), expected)
        for grid in (vtkshot.grid(FIELD, axes=[range(6), range(5), range(0, 8, 2)]),
                     vtkshot.grid(FIELD, points=numpy.stack([X, Y, 2 * Z], -1))):
            self.assert_same(vtkshot.render(grid, **SMALL), vtkshot.render("a.vtk", **SMALL))

    def test_vectors_cells_and_flat_grids_have_their_shapes(self):
        found = vtkshot.info(vtkshot.grid({"U": numpy.stack([X, Y, Z], -1)},
                                          cell_data={"c": FIELD[1:, 1:, 1:] > 5}))
        self.assertEqual(found["point_arrays"][0]["range"], [0, 50 ** 0.5])
        self.assertEqual((found["cells"], found["cell_arrays"][0]["range"]), (60, [0, 1]))
        self.assertEqual(vtkshot.info(FIELD[:, :, 0])["dimensions"], [6, 5, 1])
        self.assertEqual(vtkshot.info(vtkshot.grid(cell_data={"c": FIELD}))["cells"], 120)

    def test_a_mesh_borrows_its_arrays(self):
        heat = numpy.arange(4.0)
        faces = list(itertools.combinations(range(4), 3))
        for cells in {"tetra": [[0, 1, 2, 3]]}, [("polyhedron", [faces])], {5: numpy.array(faces)}:
            mesh = vtkshot.mesh(numpy.vstack([[0, 0, 0], numpy.eye(3)]), cells,
                                point_data={"T": heat})
            heat += 1
            found = vtkshot.info(mesh)
            self.assertAlmostEqual(found["surface_area"], 1.5 + 0.75 ** 0.5)
            self.assertEqual(found["point_arrays"][0]["range"], [heat[0], heat[3]])

    def test_failures_and_warnings_are_pythons(self):
        for action, cause in [
                (lambda: vtkshot.render(GYROID, colourmap="jet"), "nearest are colormap"),
                (lambda: vtkshot.render("absent.vtk"), "absent.vtk: cannot open"),
                (lambda: vtkshot.render(GYROID, zoom="x"), "--zoom 'x'"),
                (lambda: vtkshot.render(object()), "is not drawn"),
                (lambda: vtkshot.mesh(numpy.eye(3), {"triangle": [[0, 1, 3]]}), "point index 3"),
                (lambda: vtkshot.mesh(numpy.eye(3), point_data={"T": [1, 2]}), "needs 3"),
                (lambda: vtkshot.grid({"a": FIELD, "b": FIELD.T}), "the grid needs"),
                (lambda: vtkshot.series("absent.vtk", "out/"), "cannot open")]:
            self.assertRaisesRegex(vtkshot.Error, cause, action)
        with self.assertWarnsRegex(UserWarning, "gives nothing"):
            vtkshot.render(FIELD, contour=99, **SMALL)

    def test_panels_plots_and_series(self):
        for step in range(2):
            write_grid(f"s{step}.vtk", FIELD + step)
        command("render", "s0.vtk", "--size", "200x90", "--slice", "x", "--panel", "--slice", "z",
                "-o", "a.png")
        self.assert_same(vtkshot.render("s0.vtk", size=(200, 90),
                                        panels=[{"slice": "x"}, {"slice": "z"}]),
                         vtkshot.Image("a.png"))
        self.assertEqual(vtkshot.render(["s0.vtk", "s1.vtk"], panels="inputs", **SMALL).size,
                         (90, 70))
        vtkshot.series(["s0.vtk", "s1.vtk"], "out/%d.png", **SMALL)
        self.assert_same(vtkshot.Image("out/1.png"),
                         vtkshot.render("s1.vtk", range=(0, 11), **SMALL))
        self.assert_same(list(vtkshot.frames(FIELD, 3, animate="zoom=1..2", **SMALL))[1],
                         vtkshot.render(FIELD, zoom=1.5, **SMALL))
        x, values = vtkshot.table(2.0 * X, plot="values", along=((0, 1, 1), (5, 1, 1))).values()
        self.assertTrue(len(x) > 5 and numpy.allclose(values, 2 * x))

    def test_ctrl_c_stops_a_long_job(self):
        self.addCleanup(signal.signal, signal.SIGINT,
                        signal.signal(signal.SIGINT, signal.default_int_handler))
        threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT)).start()
        start = time.monotonic()
        with self.assertRaises(KeyboardInterrupt):
            vtkshot.orbit(GYROID, "turn/", frames=100000)
        self.assertLess(len(list(Path().glob("turn/*"))), 100000, time.monotonic() - start)
        self.assertEqual(list(Path().glob("turn/*.part*")), [])

    def test_many_pictures_do_not_grow_the_process(self):
        peaks = []
        for _ in range(2):
            for _ in range(400):
                vtkshot.render(FIELD, size=(100, 100), slice="z", threads=1).png()
            peaks.append(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)
        self.assertLess(peaks[1], 1.02 * peaks[0])


def main():
    failures = 0
    for number, test in enumerate(unittest.defaultTestLoader.loadTestsFromTestCase(Package), 1):
        try:
            test.debug()
            print(f"ok {number} - {test.id()}")
        except Exception:
            traceback.print_exc()
            print(f"not ok {number} - {test.id()}")
            failures += 1
    return failures


sys.exit(main())
