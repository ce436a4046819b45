"""VTKHDF as h5py writes it, and XDMF and surfaces as meshio does, against the same data as VTK."""

import os
import subprocess

import h5py
import hdf_files
import meshio
import numpy
from support import VTKSHOT, Case


def block_of_cells():
    z, y, x = numpy.mgrid[:3, :4, :5]
    places = numpy.stack([x + y * y / 8, y, z + x / 4], -1).reshape(-1, 3)
    first = numpy.arange(60).reshape(3, 4, 5)[:-1, :-1, :-1].ravel()
    boxes = first[:, None] + [0, 1, 6, 5, 20, 21, 26, 25]
    cells = [("hexahedron", boxes[:12]), ("tetra", boxes[12:, [0, 1, 3, 4]])]
    return meshio.Mesh(places, cells, {"u": numpy.sin(places), "t": places @ [1, 2, 3]},
                       {"c": [numpy.arange(12.0), numpy.arange(12.0) ** 2 % 7]})


class Hdf(Case):
    def picture(self, name, *options):
        self.call(VTKSHOT, "render", name, "--size", "160x120", "--step", -1, "-o", "out.ppm",
                  *options)
        return (self.folder / "out.ppm").read_bytes()

    def error(self, name, **options):
        done = subprocess.run([VTKSHOT, "info", name], cwd=self.folder, capture_output=True,
                              text=True, **options)
        self.assertEqual((done.returncode, done.stderr.count("\n")), (2, 1), done.stderr)
        self.assertIn(name, done.stderr)
        return done.stderr

    def test_every_type_gives_the_legacy_pixels(self):
        for kind in hdf_files.KINDS:
            with self.subTest(kind.__name__):
                contents, text = kind()
                hdf_files.write(self.folder / "a.vtkhdf", contents)
                (self.folder / "a.vtk").write_text(text)
                view = ["--eye", "9,8,12", "--focus", "1,1,0"]
                self.assertTrue(self.picture("a.vtkhdf", *view) == self.picture("a.vtk", *view))

    def test_xdmf_in_each_form_gives_the_pixels_of_the_vtu(self):
        mesh = block_of_cells()
        mesh.write(self.folder / "a.vtu")
        for form in ("XML", "HDF", "Binary"):
            mesh.write(self.folder / "a.xdmf", data_format=form)
            for array in "utc":
                with self.subTest(form, array=array):
                    self.assertTrue(self.picture("a.xdmf", "--array", array, "--edges")
                                    == self.picture("a.vtu", "--array", array, "--edges"))

    def test_surfaces_give_the_pixels_of_the_vtu(self):
        triangles = [[f[0], f[k], f[k + 1]] for f in hdf_files.CUBE_FACES for k in (1, 2)]
        mesh = meshio.Mesh(hdf_files.CUBE * [1, 2, 3], [("triangle", numpy.int32(triangles))])
        mesh.write(self.folder / "a.vtu")
        for name, options in [("a.obj", {})] + [(f"a.{ending}", {"binary": binary})
                                                for ending in ("stl", "ply") for binary in (0, 1)]:
            with self.subTest(name, **options):
                mesh.write(self.folder / name, **options)
                self.assertTrue(self.picture(name) == self.picture("a.vtu"))

    def test_a_writer_keeps_its_file(self):
        hdf_files.write(self.folder / "a.vtkhdf", hdf_files.image()[0])
        expected = self.picture("a.vtkhdf")
        with h5py.File(self.folder / "a.vtkhdf", "r+"):
            self.assertTrue(self.picture("a.vtkhdf") == expected)
        self.call("gzip", "a.vtkhdf")
        self.assertTrue(self.picture("a.vtkhdf.gz") == expected)

    def test_the_library_is_loaded_only_when_needed(self):
        self.assertNotIn("hdf5", self.call("ldd", VTKSHOT))
        hdf_files.write(self.folder / "a.vtkhdf", hdf_files.image()[0])
        self.assertIn("install libhdf5",
                      self.error("a.vtkhdf", env={**os.environ, "VTKSHOT_HDF5": "absent.so"}))

    def test_damage_is_named(self):
        path = self.folder / "a.vtkhdf"
        for change, cause in [({"Connectivity": [99] * 32}, "point index 99"),
                              ({"Offsets": [0, 9] * 4}, "Offsets: those of partition 0"),
                              ({"NumberOfPoints": [10 ** 9] * 4}, "Points: it has 32 rows"),
                              ({"NumberOfPoints": [-8] * 4}, "-8 is no count"),
                              ({"Types": numpy.uint8([200] * 4)}, "unknown type 200"),
                              ({"Points": h5py.ExternalLink("gone.h5", "p")}, "Points: cannot"),
                              ({"@Type": "Soup"}, "'Soup' is no Type")]:
            hdf_files.write(path, {**hdf_files.unstructured()[0], **change})
            self.assertIn(cause, self.error("a.vtkhdf"))
        whole = path.read_bytes()
        for size in range(9, len(whole), 997):
            path.write_bytes(whole[:size])
            self.assertIn("HDF5", self.error("a.vtkhdf"))

    def test_values_that_are_not_there_are_not_taken_for_zeros(self):
        hdf_files.write(self.folder / "a.vtkhdf", hdf_files.image()[0])
        with h5py.File(self.folder / "a.vtkhdf", "r+") as file:
            layout = h5py.VirtualLayout(hdf_files.FIELD.shape, float)
            layout[:] = h5py.VirtualSource("gone.h5", "v", hdf_files.FIELD.shape)
            file["VTKHDF/PointData"].create_virtual_dataset("w", layout)
        self.assertIn("gone.h5, which is not there", self.error("a.vtkhdf"))
