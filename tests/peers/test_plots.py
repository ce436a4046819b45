"""A line's samples in real volumes, beside VTK's probe."""

import numpy
import vtk
from support import VTKSHOT, Case
from test_formulas import VECTORS, read, run
from vtk.util.numpy_support import vtk_to_numpy

ARRAYS = {**VECTORS, "enthought__heart.vtk": None, "pyvista__hexa.vtk": None}
SHELL = "pyvista__plate.vtk"
SAMPLES = 200


class Plots(Case):
    def test_samples_agree_with_the_probe(self):
        for name, array in ARRAYS.items():
            with self.subTest(name):
                path = self.shared("volumes") / name
                data = read(path)
                array = array or data.GetPointData().GetArrayName(0)
                low, high = numpy.reshape(data.GetBounds(), (3, 2)).T
                ends = [low + (high - low) * share
                        for share in ([-0.1, 0.21, 0.33], [0.97, 0.83, 0.61])]
                if name == SHELL:  # the line runs in one of its walls
                    ends[0][1] = ends[1][1] = low[1]
                line = vtk.vtkLineSource()
                line.SetPoint1(ends[0])
                line.SetPoint2(ends[1])
                line.SetResolution(SAMPLES - 1)
                line.SetOutputPointsPrecision(vtk.vtkAlgorithm.DOUBLE_PRECISION)
                line.Update()
                probe = vtk.vtkProbeFilter()
                probe.SetSourceData(data)
                probed = run(probe, line.GetOutput()).GetPointData()
                theirs = vtk_to_numpy(probed.GetArray(array)).reshape(SAMPLES, -1)
                inside = vtk_to_numpy(probed.GetArray("vtkValidPointMask")) > 0
                along = ":".join(",".join(map(repr, map(float, end))) for end in ends)
                formula = f"{array}[0]" if theirs.shape[1] > 1 else array
                self.call(VTKSHOT, "render", path, "--plot", formula,
                          f"--along={along}:{SAMPLES}", "-o", "line.csv")
                ours = numpy.genfromtxt(self.folder / "line.csv", delimiter=",", skip_header=1)
                found = ~numpy.isnan(ours[:, 1])
                self.assertLessEqual((found != inside).sum(), 2)
                both = found & inside
                self.assertGreater(both.sum(), SAMPLES / 4)
                # The probe rounds to the array's own type.
                rounding = 1 if theirs.dtype.kind in "iu" else 0
                self.assertLessEqual(abs(ours[both, 1] - theirs[both, 0]).max(),
                                     1e-4 * abs(theirs[both, 0]).max() + rounding)
