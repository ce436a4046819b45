"""Simulation results to pictures, with no GPU or display.

    vtkshot.render("run.pvd", step=-1, slice=["x", "z=1"], array="U").save("u.png")

A keyword is the name of one of the command's options, with _ for -. True sets a flag, a tuple
gives several numbers, and a list repeats the option. `layers` and `panels` take lists of
dictionaries of keywords.
"""

from ._command import Difference, diff, movie, orbit, series
from ._figure import frames, info, render, table
from ._image import Image
from ._library import Error, version
from ._mesh import Mesh, grid, mesh

__all__ = ["Difference", "Error", "Image", "Mesh", "diff", "frames", "grid", "info", "mesh",
           "movie", "orbit", "render", "series", "table"]
__version__ = version()
