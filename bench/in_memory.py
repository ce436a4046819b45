"""A slice of a NumPy array, by vtkshot and by VTK in one process: in_memory.py BUILD.

It prints a row of the benchmark's table and two notes. It needs a display.
"""

import argparse
import os
import statistics
import sys
import time
from pathlib import Path
from typing import Any, Callable

import numpy
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonDataModel import vtkImageData
from vtkmodules.vtkRenderingCore import vtkRenderer, vtkRenderWindow, vtkWindowToImageFilter

os.environ["VTKSHOT_BUILD"] = sys.argv[1]
sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "python"))

import vtkshot  # noqa: E402

peer: Any = __import__("vtk_peer")
LOOK = argparse.Namespace(slice=127.3, clip=None, contour=None, opacity=1, point_size=1,
                          edges=False)


def megabytes(kind: str) -> float:
    lines = Path("/proc/self/status").read_text().splitlines()
    return next(int(line.split()[1]) for line in lines if line.startswith(kind)) / 1024


def milliseconds(work: Callable[[], object], runs: int) -> float:
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return 1000 * statistics.median(times)


def draw_with_vtk(values: Any, window: Any, renderer: Any) -> None:
    """The window is kept from picture to picture, and the array is in VTK's own order."""
    image = vtkImageData()
    image.SetDimensions(values.shape)
    image.GetPointData().SetScalars(numpy_to_vtk(values.ravel("F")))
    renderer.RemoveAllViewProps()
    renderer.AddActor(peer.make_actor(peer.cut(image, LOOK), LOOK))
    renderer.ResetCamera()
    window.Render()
    grab = vtkWindowToImageFilter()
    grab.SetInput(window)
    grab.ShouldRerenderOff()
    grab.Update()


def main() -> None:
    ramp = numpy.sin(numpy.arange(256, dtype="f4") / 20)
    values = ramp[:, None, None] * ramp[:, None] + ramp
    options = {"slice": "z=127.3", "supersample": 1, "legend": False}
    before = megabytes("VmHWM")
    ours = milliseconds(lambda: vtkshot.render(values, **options), 21)
    taken = megabytes("VmHWM") - before
    window, renderer, turned = vtkRenderWindow(), vtkRenderer(), numpy.asfortranarray(values)
    window.SetOffScreenRendering(1)
    window.SetSize(1000, 1000)
    window.SetMultiSamples(0)
    window.AddRenderer(renderer)
    theirs = milliseconds(lambda: draw_with_vtk(turned, window, renderer), 5)
    print(f"| A slice of a 256-cubed NumPy array, in one process | {ours:.0f} ms | {theirs:.0f} ms "
          f"| {theirs / ours:.1f}x | 15x | |")
    print(f"That slice takes {taken:.0f} MB beside the array's {values.nbytes >> 20}.")
    sizes = []
    for count in 500, 10000:
        milliseconds(lambda: vtkshot.render(values[:8, :8, :8], size=(64, 64)).png(), count)
        sizes.append(megabytes("VmRSS"))
    print(f"Ten thousand small pictures grow the process by {sizes[1] - sizes[0]:.1f} MB.")


main()
