"""The kinds of mesh and the jobs from which the sampled benchmark draws its pairs."""

import random

JOBS = {
    "outside": "--array T",
    "edges": "--array T --edges",
    "opacity": "--array T --opacity 0.3",
    "cell colours": "--array c",
    "threshold": "--array T --threshold T=0,2",
    "slice": "--array T --slice 1,2,3@0,0,0",
    "clip": "--array T --clip 1,2,3@0,0,0",
    "contour": "--array T --contour 0.3",
    "streamlines": "--array T --streamlines U --seeds 0.5,-6,0:7,6,0:500 --streamline-length 30 "
                   "--line-width 1",
    "formula": "--calc s=mag(U)/5-1 --array s",
    "mirror": "--array T --mirror z=-9",
    "tubes": "--array T --tube 0.05",
    "spheres": "--array T --point-radius radius",
}
OF_SOLIDS = [job for job in JOBS if job not in ("tubes", "spheres")]
MESHES = {
    "hexahedra.vtu": OF_SOLIDS,
    "quadratic.vtu": OF_SOLIDS,
    "wedges.vtu": OF_SOLIDS,
    "polyhedra.vtu": OF_SOLIDS,
    "curvilinear.vts": OF_SOLIDS,
    "unshared.vtu": OF_SOLIDS,
    "blocks.vtm": OF_SOLIDS,
    "quads.vtp": [job for job in OF_SOLIDS if job not in ("slice", "contour", "streamlines")],
    "fibres.vtp": ["outside", "clip", "formula", "mirror", "tubes"],
    "particles.vtp": ["outside", "formula", "spheres"],
}
# VTK's lines and points have these sizes.
MARKS = {"fibres.vtp": "--line-width 1", "particles.vtp": "--point-size 2"}


def draw(seed: int, count: int) -> list[tuple[str, str]]:
    every = [(mesh, job) for mesh, jobs in MESHES.items() for job in jobs]
    return sorted(random.Random(seed).sample(every, count))


def options(mesh: str, job: str) -> list[str]:
    return f"{JOBS[job]} {MARKS.get(mesh, '')} --range -1.5,1.5".split()
