"""The Python package with the objects of meshio and VTK, and installed away from the checkout."""

import os
import sys

import meshio
import numpy
import vtk
from support import ROOT, Case
from test_hdf import block_of_cells
from test_xml import every_kind

sys.path.insert(0, str(ROOT / "python"))

import vtkshot  # noqa: E402

SCRIPT = """
import numpy, sys, vtkshot
assert "site-packages" in vtkshot.__file__ and "vtk" not in sys.modules
vtkshot.render(numpy.arange(24.0).reshape(2, 3, 4), size=(50, 40)).save("a.png")
"""


class Python(Case):
    def assert_like_file(self, source, path, **options):
        images = [numpy.asarray(vtkshot.render(each, size=(150, 120), edges=True, **options))
                  for each in (source, path)]
        self.assertTrue(numpy.array_equal(*images))

    def test_meshio_objects_give_the_pixels_of_their_files(self):
        block_of_cells().write(self.folder / "a.vtu")
        for array in "utc":
            self.assert_like_file(meshio.read(self.folder / "a.vtu"), self.folder / "a.vtu",
                                  array=array)

    def test_vtk_objects_give_the_pixels_of_their_files(self):
        polyhedra = vtk.vtkCellTypeSource()
        polyhedra.SetCellType(vtk.VTK_POLYHEDRON)
        polyhedra.Update()
        for data in [*every_kind(), polyhedra.GetOutput()]:
            with self.subTest(data.GetClassName()):
                writer = vtk.vtkXMLDataSetWriter()
                writer.SetInputData(data)
                writer.SetFileName(str(self.folder / "data"))
                writer.Write()
                self.assert_like_file(data, self.folder / "data")

    def test_a_movie_of_images(self):
        images = vtkshot.frames(numpy.eye(4), 5, animate="zoom=1..2", size=(51, 41))
        vtkshot.movie(images, self.folder / "a.mp4")
        self.assertEqual(self.call("ffprobe", "-v", "error", "-show_entries", "stream=nb_frames",
                                   "-of", "csv=p=0", "a.mp4"), "5\n")

    def test_pip_installs_it_from_a_git_url(self):
        if not (ROOT / ".git").exists():
            self.skipTest("this is no git checkout")
        # The system's NumPy and setuptools serve, so that nothing is fetched.
        environment = {key: value for key, value in os.environ.items()
                       if not key.startswith(("MAKE", "MFLAGS", "VTKSHOT"))}
        environment["VTKSHOT_CFLAGS"] = "-O0 -w"
        self.call(sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", "own")
        self.call("own/bin/python", "-m", "pip", "install", "--no-build-isolation", "--no-index",
                  f"git+file://{ROOT}", env=environment)
        self.call("own/bin/python", "-c", SCRIPT, env=environment)
        self.call("own/bin/vtkshot", "diff", "a.png", "a.png", env=environment)
