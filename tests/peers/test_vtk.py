"""Our reading and our pictures against VTK's."""

import json
import math

import numpy
import vtk
from vtk.util.numpy_support import vtk_to_numpy

import datasets
from support import VTKSHOT, Case


def read(path):
    reader = vtk.vtkDataSetReader()
    reader.SetFileName(str(path))
    for kind in ("Scalars", "Vectors", "Normals", "Tensors", "ColorScalars", "TCoords", "Fields"):
        getattr(reader, f"ReadAll{kind}On")()
    reader.Update()
    return reader.GetOutput()


def apply(algorithm, data):
    algorithm.SetInputData(data)
    algorithm.Update()
    return algorithm.GetOutput()


def area_of(surface):
    triangles = apply(vtk.vtkTriangleFilter(), surface)
    cells = (triangles.GetCell(i) for i in range(triangles.GetNumberOfCells()))
    return sum(cell.ComputeArea() for cell in cells if cell.GetCellDimension() == 2)


def true_area(data):
    """Of the dataset as built. Through a 4.2 file, VTK 9.1 tangles its own Lagrange hexahedra."""
    copy = data.NewInstance()
    copy.DeepCopy(data)
    if copy.GetCellData().HasArray("HigherOrderDegrees"):
        copy.GetCellData().SetActiveHigherOrderDegrees("HigherOrderDegrees")
    return area_of(apply(vtk.vtkDataSetSurfaceFilter(), copy))


def finite_range(array):
    if not array.IsNumeric():
        return None
    values = [
        array.GetTuple1(i) if array.GetNumberOfComponents() == 1 else math.hypot(*array.GetTuple(i))
        for i in range(array.GetNumberOfTuples())
    ]
    values = list(filter(math.isfinite, values))
    return [min(values), max(values)]


class Reading(Case):
    def compare_arrays(self, ours, theirs):
        arrays = [theirs.GetAbstractArray(i) for i in range(theirs.GetNumberOfArrays())]
        ours = {array["name"]: array for array in ours}
        self.assertEqual(set(ours), {array.GetName() for array in arrays})
        for array in arrays:
            mine, expected = ours[array.GetName()], finite_range(array)
            self.assertEqual(mine["components"], array.GetNumberOfComponents())
            self.assertEqual(mine["range"] is None, expected is None)
            if expected:
                numpy.testing.assert_allclose(mine["range"], expected, rtol=1e-6)

    def check(self, wanted, area=None, tolerance=0.01):
        """Writes the datasets in every form. Returns our last reading."""
        chosen = {name: data for name, data in datasets.all_datasets().items() if wanted in name}
        self.assertTrue(chosen)
        for name, data in chosen.items():
            for form in datasets.FORMS:
                with self.subTest(name=name, form=form):
                    path = self.folder / "data.vtk"
                    datasets.write(data, path, *form)
                    ours = json.loads(self.call(VTKSHOT, "info", path, "--json"))
                    # VTK cannot read back the nan and inf that it writes in ASCII.
                    theirs = data if name == "nan" else read(path)
                    self.assertEqual(ours["warnings"], [])
                    self.assertEqual(ours["points"], theirs.GetNumberOfPoints())
                    self.assertEqual(ours["cells"], theirs.GetNumberOfCells())
                    numpy.testing.assert_allclose(ours["bounds"], theirs.GetBounds(), atol=1e-9)
                    self.compare_arrays(ours["point_arrays"], theirs.GetPointData())
                    self.compare_arrays(ours["cell_arrays"], theirs.GetCellData())
                    expected = area or true_area(data)
                    self.assertAlmostEqual(ours["surface_area"], expected, delta=tolerance * expected)
                    self.call(VTKSHOT, "render", path, "--size", "64x64", "--edges")
        return ours

    def test_polyhedra(self):
        self.check("polyhedra", area=2 * 3 + 8 * 2, tolerance=1e-12)

    def test_cells_of_every_fixed_size(self):
        self.check("cell_", tolerance=0.02)

    def test_lagrange_cells(self):
        self.check("lagrange_", tolerance=0.02)

    def test_arrays_of_every_kind(self):
        ours = self.check("arrays")
        velocity = next(array for array in ours["point_arrays"] if array["name"] == "velocity")
        self.assertEqual(velocity["component_names"], ["along x", "", "up"])
        self.assertEqual(ours["time"], 2.5)

    def test_nan(self):
        self.check("nan")

    def test_ghosts(self):
        self.check("ghosts", area=4 * 0.5, tolerance=1e-12)

    def test_hidden_cell(self):
        # A 3 x 2 x 4 box, with a notch that adds two walls of 1 x 2.
        self.check("hidden", area=2 * (6 + 8 + 12) + 2 * 2, tolerance=1e-12)


class Silhouettes(Case):
    WIDTH, HEIGHT = 640, 480

    def vtk_mask(self, window, surface, eye, focus, near, far):
        mapper, actor, renderer = vtk.vtkPolyDataMapper(), vtk.vtkActor(), vtk.vtkRenderer()
        mapper.SetInputData(surface)
        mapper.ScalarVisibilityOff()
        actor.SetMapper(mapper)
        actor.GetProperty().LightingOff()
        renderer.AddActor(actor)
        camera = renderer.GetActiveCamera()
        camera.SetPosition(eye)
        camera.SetFocalPoint(focus)
        camera.SetClippingRange(near, far)
        window.AddRenderer(renderer)
        window.Render()
        pixels = vtk.vtkUnsignedCharArray()
        window.GetPixelData(0, 0, self.WIDTH - 1, self.HEIGHT - 1, 0, pixels, 0)
        window.RemoveRenderer(renderer)
        return vtk_to_numpy(pixels)[:, 0] > 127

    def our_mask(self, path, eye, focus, near, far):
        camera = ["--eye", ",".join(map(str, eye)), "--focus", ",".join(map(str, focus))]
        look = "--supersample 1 --color white --background black --light none -o mask.png".split()
        size = f"{self.WIDTH}x{self.HEIGHT}"
        self.call(VTKSHOT, "render", path, *camera, "--near", near, "--far", far, "--size", size, *look)
        reader = vtk.vtkPNGReader()
        reader.SetFileName(str(self.folder / "mask.png"))
        reader.Update()
        return vtk_to_numpy(reader.GetOutput().GetPointData().GetScalars())[:, 0] > 127

    def test_overlap_from_afar_and_very_close(self):
        corpus = self.shared("corpus")
        window = vtk.vtkRenderWindow()
        window.SetOffScreenRendering(1)
        window.SetMultiSamples(0)
        window.SetSize(self.WIDTH, self.HEIGHT)
        overlaps = []
        for entry in json.loads((corpus / "manifest.json").read_text()):
            # Lines and points have widths of our choosing, and curved cells no one triangulation.
            if not all(5 <= kind <= 16 for kind in entry["cell_types"] or [1]):
                continue
            path = corpus / entry["file"]
            surface = apply(vtk.vtkDataSetSurfaceFilter(), read(path))
            size, centre = surface.GetLength(), numpy.array(surface.GetCenter())
            if size < 1e-6:  # too small for VTK's single precision
                continue
            for distance, near in ((2, 0.1), (0.3, 0.28), (0.05, 0.001)):
                eye = centre + distance * size * numpy.array([0.48, 0.36, 0.8])
                view = (list(eye), list(centre), near * size, 4 * size)
                theirs, ours = self.vtk_mask(window, surface, *view), self.our_mask(path, *view)
                if (theirs | ours).any():
                    overlaps.append(((theirs & ours).sum() / (theirs | ours).sum(), path.name, distance))
        print(f"{len(overlaps)} views, the worst {min(overlaps)} ... ", end="")
        self.assertGreater(len(overlaps), 100)
        self.assertEqual([overlap for overlap in overlaps if overlap[0] < 0.998], [])
