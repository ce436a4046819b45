"""Derivatives and integrals of real volumes, beside VTK's filters."""

import json

import numpy
import vtk
from support import VTKSHOT, Case
from vtk.util.numpy_support import vtk_to_numpy

VECTORS = {
    "pyvista__carotid.vtk": "vectors",
    "pyvista__kitchen.vtk": "velocity",
    "pyvista__RectGrid2.vtk": "vectors",
    "pyvista__plate.vtk": "mode4",
}


def run(algorithm, data):
    algorithm.SetInputData(data)
    algorithm.Update()
    return algorithm.GetOutput()


def read(path):
    reader = vtk.vtkDataSetReader()
    reader.SetFileName(str(path))
    reader.ReadAllVectorsOn()
    reader.ReadAllScalarsOn()
    reader.Update()
    return reader.GetOutput()


class Formulas(Case):
    def ranges(self, path, *formulas):
        options = [word for i, text in enumerate(formulas) for word in ("--calc", f"f{i}={text}")]
        arrays = json.loads(self.call(VTKSHOT, "info", path, "--json", *options))["point_arrays"]
        return [array["range"] for array in arrays[-len(formulas):]]

    def test_derivatives_agree_at_every_point(self):
        for name, vector in VECTORS.items():
            with self.subTest(name):
                path = self.shared("volumes") / name
                gradient = vtk.vtkGradientFilter()
                gradient.SetInputScalars(0, vector)
                gradient.SetResultArrayName("G")
                gradient.SetQCriterionArrayName("Q")
                gradient.ComputeVorticityOn()
                gradient.ComputeQCriterionOn()
                writer = vtk.vtkXMLDataSetWriter()
                writer.SetFileName(str(self.folder / "theirs"))
                writer.SetInputData(run(gradient, read(path)))
                writer.Write()
                pairs = (("grad", "G"), ("curl", "Vorticity"), ("qcriterion", "Q"))
                misses = [f"mag({f}({vector})-{a})/maximum(mag({a}))" for f, a in pairs]
                for _, worst in self.ranges("theirs", *misses):
                    self.assertLess(worst, 1e-4)

    def test_integrals_agree(self):
        for name, vector in VECTORS.items():
            with self.subTest(name):
                path = self.shared("volumes") / name
                square = vtk.vtkArrayCalculator()
                square.AddVectorArrayName(vector)
                square.SetFunction(f"mag({vector})")
                square.SetResultArrayName("speed")
                sums = run(vtk.vtkIntegrateAttributes(), run(square, read(path)))
                sizes = sums.GetCellData()
                volume = vtk_to_numpy(sizes.GetArray("Volume") or sizes.GetArray("Area"))[0]
                total = vtk_to_numpy(sums.GetPointData().GetArray("speed"))[0]
                ours = self.ranges(path, "integral(1)", f"integral(mag({vector}))")
                numpy.testing.assert_allclose(ours[0][0], volume, rtol=1e-6)
                numpy.testing.assert_allclose(ours[1][0], total, rtol=0.01)
