"""Runs vtkshot beside VTK and llvmpipe and prints the ratios: run.py BUILD [GROUP...].

Times are medians of whole processes, with the input in the page cache and a fresh output folder.
The course's geometry comes from VTKSHOT_TEST_DATA; without it the bundled samples stand in.
"""

import os
import shlex
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections import namedtuple
from pathlib import Path

import numpy

import pairs

BUILD = Path(sys.argv[1])
OUT = BUILD / "bench" / "out"
CORES = len(os.sched_getaffinity(0))
OUR_RUNS, PEER_RUNS = 11, 3
PLAIN = ["--supersample", "1", "--no-legend"]

Result = namedtuple("Result", "seconds megabytes written picture", defaults=[0, 0, None])


def camera(distance=1):
    eye = f"0,{40 * distance},{40 * distance}"
    return ["--eye", eye, "--focus", "0,0,0", "--near", 5 * distance, "--far", 200 * distance]


def last_picture():
    """The last frame that was written, as an array of pixels."""
    path = max(OUT.iterdir())
    source = ["-sseof", "-0.04", "-i", path] if path.suffix == ".mp4" else ["-i", path]
    command = ["ffmpeg", "-v", "error", *source, "-frames:v", "1", "-s", "1000x1000", "-f", "rawvideo", "-pix_fmt", "rgb24", "-"]
    return numpy.frombuffer(subprocess.check_output(command), "uint8").reshape(1000, 1000, 3).astype(int)


def likeness(ours, theirs, with_colours, of_lines):
    """The share of the covered pixels that both cover, and the mean difference in levels there."""
    ours, theirs = ours[:, :830], theirs[:, :830]  # the legends differ
    a, b = (abs(picture - picture[0, 0]).max(axis=2) > 8 for picture in (ours, theirs))
    levels = abs(ours - theirs)[a & b].mean()
    if of_lines:  # OpenGL's rule for a thin line picks other pixels, so squares of four are compared
        a, b = (mask.reshape(500, 2, 415, 2).any(axis=(1, 3)) for mask in (a, b))
    overlap = (a & b).sum() / max((a | b).sum(), 1)
    if overlap < 0.95 or (with_colours and levels > 30):
        sys.exit(f"the pictures differ: they overlap by {overlap:.3f}, and are {levels:.0f} levels apart")
    return f"{100 * overlap:.1f}%" + (f", {levels:.0f}" if with_colours else "")


def course_file(name, stand_in):
    path = Path(os.environ.get("VTKSHOT_TEST_DATA", "")) / "course" / name
    if path.exists():
        return path
    print(f"{name} is not under VTKSHOT_TEST_DATA; using data/{stand_in}", file=sys.stderr)
    return Path("data") / stand_in


def run_once(command):
    shutil.rmtree(OUT, ignore_errors=True)
    OUT.mkdir(parents=True)
    start = time.perf_counter()
    subprocess.run(list(map(str, command)), check=True)
    return time.perf_counter() - start


def measure(command, runs):
    # The first run warms the page cache and finds the peak memory. GNU time starts it from a small
    # process, where a child of Python would inherit Python's peak.
    memory = BUILD / "bench" / "memory"
    first = run_once(["/usr/bin/time", "-o", memory, "-f", "%M", *command])
    seconds = statistics.median([run_once(command) for _ in range(runs)] or [first])
    written = sum(path.stat().st_size for path in OUT.iterdir())
    return Result(seconds, int(memory.read_text()) / 1024, written, last_picture())


def ours(*arguments, runs=OUR_RUNS, name="%04d.png"):
    return measure([BUILD / "vtkshot", *arguments, "--quiet", "-o", OUT / name], runs)


def vtk(path, *arguments, runs=PEER_RUNS, name="%04d.png"):
    return measure([sys.executable, "bench/vtk_peer.py", path, OUT / name, *arguments], runs)


def row(work, our, peer, target="", with_colours=True, of_lines=False):
    def cell(result):
        memory = f", {result.megabytes:.0f} MB" if result.megabytes else ""
        return f"{1000 * result.seconds:.{2 if result.seconds < 0.01 else 0}f} ms{memory}"

    same = "" if our.picture is None else likeness(our.picture, peer.picture, with_colours, of_lines)
    print(f"| {work} | {cell(our)} | {cell(peer)} | {peer.seconds / our.seconds:.1f}x | {target} | {same} |", flush=True)


def still(work, name, target, our_options=(), peer_options=None, distance=1):
    path = BUILD / "bench" / name
    peer = vtk(path, "--distance", distance, *(our_options if peer_options is None else peer_options))
    row(work, ours("render", path, *camera(distance), *PLAIN, *our_options), peer, target)


def orbit(notes):
    command = ["orbit", WORLD, "--preset", "1f", "--frames", "1000"]
    our = ours(*command, runs=5)
    peer = vtk(WORLD, "--black", "--frames", 1000, runs=0)
    peer = peer._replace(seconds=peer.seconds - vtk(WORLD).seconds)
    row("The 1F orbit, file to 1000 PNGs, less VTK's start-up", our, peer, "45x; 60x with AVX-512", False)

    # VTK's writer leaves the filters to libpng, whose default level is 6.
    from vtkmodules.vtkIOImage import vtkPNGReader, vtkPNGWriter

    sample = ours(*command, "--select", "0:1000:20", runs=0)
    reader, writer = vtkPNGReader(), vtkPNGWriter()
    writer.SetInputConnection(reader.GetOutputPort())
    writer.SetCompressionLevel(6)
    writer.WriteToMemoryOn()
    usual = 0
    for path in OUT.iterdir():
        reader.SetFileName(str(path))
        writer.Write()
        usual += writer.GetResult().GetNumberOfValues()
    notes.append(f"The orbit's files are {sample.written / usual:.2f}x libpng's default size.")


def draw(_notes):
    for name, path in (("1F", WORLD), ("1D", DEVICE)):
        sides = []
        for program in ("draw_vtkshot", "draw_llvmpipe"):
            command = [BUILD / "bench" / program, path, name.lower(), str(CORES)]
            times = [float(subprocess.check_output(command)) for _ in range(PEER_RUNS)]
            sides.append(Result(statistics.median(times)))
        row(f"Drawing only, the {name} frame (llvmpipe)", *sides, "10x")


def cold(_notes):
    row("One 1F image, cold", ours("render", WORLD, "--preset", "1f"), vtk(WORLD, "--black"), "30x", False)


def large(_notes):
    still("2 million triangles, BINARY", "sphere_binary.vtk", "15x")
    still("2 million triangles, ASCII", "sphere_ascii.vtk", "15x")
    still("2.6 million tetrahedra", "tetrahedra.vtk", "15x")
    still("The outside of a 256-cubed image", "wavelet_256.vtk", "18x", distance=16)


def styles(_notes):
    still("5 million points, `--point-size 2`", "points.vtk", "15x", ["--point-size", 2])
    still("The triangles, `--edges`", "sphere_binary.vtk", "10x", ["--edges"])
    still("The triangles, `--opacity 0.3`", "sphere_binary.vtk", "12x", ["--opacity", 0.3])


def xml(_notes):
    still("The tetrahedra as .vtu, base64 and zlib", "tetrahedra.vtu", "10x")
    still("The tetrahedra as .vtu, raw", "tetrahedra_raw.vtu", "15x")
    still("The tetrahedra as 1000 pieces", "pieces/tetrahedra.pvtu", "")
    still("The triangles as .vtp, base64 and zlib", "sphere.vtp", "10x")


def filters(_notes):
    jobs = {"slice": ("z=0.3", 0.3), "contour": (150, 150), "clip": ("z=0.3", 0.3)}
    for what, name, distance, targets in (
        ("2.6 million tetrahedra", "wavelet_tetrahedra.vtk", 5, {"slice": "12x", "contour": "12x", "clip": "12x"}),
        ("the image", "wavelet_256.vtk", 16, {"slice": "25x", "contour": "12x"}),
    ):
        for job, target in targets.items():
            still(f"A {job} of {what}", name, target, *([f"--{job}", value] for value in jobs[job]), distance)


def formulas(notes):
    contour = ["--calc", "Q=qcriterion(U)", "--contour", 0.1]
    still("A Q-criterion contour of a million hexahedra", "vortices.vtk", "10x", contour, ["--q-criterion", "--contour", 0.1])
    plain, celsius = (ours("render", BUILD / "bench" / "vortices.vtk", *more) for more in ([], ["--calc", "C=T-273.15"]))
    notes.append(f"`--calc C=T-273.15` makes their picture {celsius.seconds / plain.seconds:.2f}x as slow.")


def added(notes):
    steps, body = ["render", *[Path("data") / "knot.vtk"] * 21], BUILD / "bench" / "tetrahedra.vtk"
    cost = ours(*steps, "--add", body, runs=5).seconds - ours(*steps, runs=5).seconds
    notes.append(f"Adding the tetrahedra to 21 steps costs {cost / ours('render', body).seconds:.1f} pictures of them.")


def figures(notes):
    path = BUILD / "bench" / "wavelet_tetrahedra.vtk"
    panels = [["--slice", "z"], ["--slice", "x"], ["--contour", 150], ["--clip", "y"]]
    alone = [ours("render", path, *panel).seconds for panel in panels]
    four = ours("render", path, *[word for panel in panels for word in ("--new-panel", *panel)][1:]).seconds
    notes.append(f"Four panels of the tetrahedra take {1000 * four:.0f} ms: {four / statistics.mean(alone):.2f}x the mean of one alone, and {four / min(alone):.2f}x the cheapest.")
    for what, name, distance in (("the tetrahedra", path.name, 5), ("the image", "wavelet_256.vtk", 16)):
        path, end = path.with_name(name), 4.1 * distance
        peer = vtk(path, "--distance", distance, "--sweep", end, "--frames", 100, runs=0)
        sweep = ["--animate", f"slice=z=-{end}..z={end}", "--frames", 100]
        row(f"A sweep of 100 slices of {what}", ours("render", path, *camera(distance), *PLAIN, *sweep, runs=3), peer, "15x")


def solvers(_notes):
    still("The triangles as binary STL", "sphere.stl", "10x", ["--color", "#21918c"], [])
    still("The tetrahedra as VTKHDF", "tetrahedra.hdf", "10x")
    export = "channel_binary/VTK/channel_binary.vtm.series"
    for form, name in ("binary", "channel_binary/case.foam"), ("ascii", "channel_ascii/case.foam"), ("exported", export):
        path = BUILD / "bench" / name
        our = ours("render", path, *camera(), *PLAIN, "--block", "internal", "--array", "p", "--slice", "z=0.3", runs=5)
        row(f"A slice through 21 steps of an OpenFOAM case, 262,144 cells, {form}", our, vtk(path, "--slice", 0.3, "--frames", 21, runs=1), "12x" if name == export else "8x")


def volumes(_notes):
    maps = ["--volume", "--colormap", "grey", "--range", "40,280", "--opacity-map", "150:0,280:0.1", "--opacity-distance"]
    still("A volume of the image", "wavelet_256.vtk", "8x", [*maps, 3], ["--volume", 3], 16)
    still("A volume of the tetrahedra", "wavelet_tetrahedra.vtk", "8x", [*maps, 1], ["--volume", 1], 5)


def python(notes):
    line, *more = subprocess.check_output([sys.executable, "bench/in_memory.py", BUILD], text=True).splitlines()
    print(line, flush=True)
    notes += more


def choices(notes):
    for path in WORLD, SPHERE, *(f"{BUILD}/bench/{name}.vtk" for name in ("wavelet_256", "wavelet_tetrahedra")):
        with tempfile.TemporaryDirectory() as folder:
            command = [f"{BUILD}/vtkshot", path, "-o", f"{folder}/a.png"]
            said = subprocess.run(command, capture_output=True, text=True, check=True).stderr
        words = shlex.split(said.partition(": chose ")[2].partition("\n")[0].replace("the defaults", ""))
        chosen, given = (ours("render", path, *more, name="a.png") for more in (["--auto"], words))
        notes.append(
            f"--auto on {os.path.basename(path)}: {1000 * chosen.seconds:.0f} ms, "
            f"and {1000 * given.seconds:.0f} ms with its choices given."
        )


def sampled(notes):
    seed, ratios, shares = int(os.environ.get("SEED", 1)), [], []
    for mesh, job in pairs.draw(seed, int(os.environ.get("PAIRS", 25))):
        path = BUILD / "bench" / "sampled" / mesh
        our = ours("render", path, *camera(), *PLAIN, *pairs.options(mesh, job), runs=5)
        peer = measure([sys.executable, "bench/sampled_peer.py", path, job, OUT / "a.png"], 0)
        of_lines = job == "streamlines" or path.stem == "fibres"
        row(f"{path.stem}, {job}", our, peer, "8x", job not in ("edges", "opacity", "spheres"), of_lines)
        ratios.append(peer.seconds / our.seconds)
        shares.append(our.megabytes / peer.megabytes)
    notes.append(
        f"The pairs of seed {seed}: median {statistics.median(ratios):.1f}x, slowest {min(ratios):.1f}x; "
        f"{sum(share > 0.5 for share in shares)} take over half of VTK's memory."
    )


def look(_notes):
    for work, path in (("the 1F model", WORLD), ("the triangles", SPHERE)):
        row(f"The default look, {work}", ours("render", path, *camera()), vtk(path, "--default-look"), "", False)


def turns(_notes):
    command = ["orbit", WORLD, "--path", "course", *camera()[2:], "--frames", 120]
    for work, name in (("120 PNGs", "%04d.png"), ("an MP4 of 120 frames", "turn.mp4")):
        peer = vtk(WORLD, "--default-look", "--frames", 120, runs=0, name=name)
        row(f"An orbit in the default look, {work}", ours(*command, runs=3, name=name), peer, "", False)


def scaling(notes):
    def compare(work, small, big):
        a, b = ours(*small, runs=5), ours(*big, runs=5)
        notes.append(
            f"{work}: {b.seconds / a.seconds:.2f}x the time "
            f"({1000 * a.seconds:.0f} to {1000 * b.seconds:.0f} ms, "
            f"{a.megabytes:.0f} to {b.megabytes:.0f} MB)."
        )

    for mesh, job in ("hexahedra", "streamlines"), ("polyhedra", "clip"):
        options = pairs.options(mesh, job)
        small, big = (["render", BUILD / "bench" / "sampled" / f"{mesh}{size}.vtu", *options] for size in ("_tenth", ""))
        compare(f"Ten times the {mesh}, {job}", small, big)
    turn = ["orbit", WORLD, "--preset", "1f", "--frames"]
    compare("One thread for two", [*turn, 1000, "--threads", 2], [*turn, 1000, "--threads", 1])
    for work, small, big, options in (
        ("triangles", "sphere_binary", "sphere_20m", []),
        ("triangles, with edges", "sphere_200k", "sphere_binary", ["--edges"]),
        ("triangles, translucent", "sphere_200k", "sphere_binary", ["--opacity", 0.3]),
        ("points", "points_500k", "points", ["--point-size", 2]),
        ("voxels, outside", "wavelet_119", "wavelet_256", []),
        ("voxels, volume", "wavelet_119", "wavelet_256", ["--volume"]),
        ("voxels, contour", "wavelet_119", "wavelet_256", ["--contour", 150]),
    ):
        compare(f"Ten times the {work}", *(["render", BUILD / "bench" / f"{name}.vtk", *PLAIN, *options] for name in (small, big)))
    compare("Ten times the pixels", [*turn, 100], [*turn, 100, "--size", "3162x3162"])
    compare("Ten times the frames", [*turn, 300], [*turn, 3000])
    poster = ours("render", WORLD, "--size", "16000x16000", runs=0)
    notes.append(f"A 16000x16000 image in the default look: {poster.seconds:.1f} s, {poster.megabytes:.0f} MB.")
    deep = Path(os.environ.get("VTKSHOT_TEST_DATA", "")) / "corpus" / "Deep-MI__cubeTetra.vtk"
    if deep.exists():
        glass = ["render", deep, "--opacity", 0.1]
        compare("Ten times the fragments, up to 100 deep", [*glass, "--size", "316x316"], glass)


def floors(notes):
    def best_of(action):
        times = []
        for _ in range(5):
            start = time.perf_counter()
            action()
            times.append(time.perf_counter() - start)
        return 1000 * min(times)

    def read_sphere(chunk=bytearray(1 << 18)):
        with open(SPHERE, "rb", buffering=0) as file:
            while file.readinto(chunk):
                pass

    def write_frames(frame=bytes(170_000)):
        for number in range(1000):
            (OUT / f"{time.monotonic_ns()}_{number}").write_bytes(frame)

    source, target = bytearray(1 << 29), bytearray(1 << 29)
    copy = best_of(lambda: memoryview(target).__setitem__(slice(None), source))
    notes.append(
        f"On one core, copying memory runs at {len(source) / copy / 1e6:.0f} GB/s, reading the "
        f"BINARY sphere from the page cache takes {best_of(read_sphere):.0f} ms, and writing "
        f"1000 files of 170 KB takes {best_of(write_frames):.0f} ms."
    )


GROUPS = {group.__name__: group for group in (orbit, draw, cold, large, styles, xml, filters, formulas, added, figures, solvers, volumes, python, choices, sampled, look, turns, scaling, floors)}
WORLD = course_file("proj1f_geometry.vtk", "knot.vtk")
DEVICE = course_file("proj1d_geometry.vtk", "blobs_device.vtk")
SPHERE = BUILD / "bench" / "sphere_binary.vtk"


def main():
    os.environ["LP_NUM_THREADS"] = str(CORES)
    OUT.mkdir(parents=True, exist_ok=True)
    subprocess.run([BUILD / "vtkshot", "--version"], check=True)
    print("\n| Work | vtkshot | Peer | Ratio | Target | Overlap, levels apart |\n" + "| --- " * 6 + "|")
    notes = []
    for name in sys.argv[2:] or GROUPS:
        GROUPS[name](notes)
    print("", *notes, sep="\n")
    shutil.rmtree(OUT)


main()
