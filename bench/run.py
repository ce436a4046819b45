"""Runs vtkshot beside VTK and llvmpipe and prints the ratios: run.py BUILD [GROUP...].

Times are medians of whole processes, with the input in the page cache and a fresh output folder.
The course's geometry comes from VTKSHOT_TEST_DATA; without it the bundled samples stand in.
"""

import os
import shutil
import statistics
import subprocess
import sys
import time
from collections import namedtuple
from pathlib import Path

BUILD = Path(sys.argv[1])
OUT = BUILD / "bench" / "out"
CORES = len(os.sched_getaffinity(0))
OUR_RUNS, PEER_RUNS = 11, 3
CAMERA = ["--eye", "0,40,40", "--focus", "0,0,0", "--near", "5", "--far", "200"]
PLAIN = [*CAMERA, "--supersample", "1", "--no-legend"]

Result = namedtuple("Result", "seconds megabytes written")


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
    return Result(seconds, int(memory.read_text()) / 1024, written)


def ours(*arguments, runs=OUR_RUNS):
    return measure([BUILD / "vtkshot", *arguments, "--quiet", "-o", OUT / "%04d.png"], runs)


def vtk(path, *arguments, runs=PEER_RUNS):
    return measure([sys.executable, "bench/vtk_peer.py", path, OUT / "%04d.png", *arguments], runs)


def row(work, our, peer, target=""):
    def cell(result):
        memory = f", {result.megabytes:.0f} MB" if result.megabytes else ""
        return f"{1000 * result.seconds:.{2 if result.seconds < 0.01 else 0}f} ms{memory}"

    ratio = peer.seconds / our.seconds
    print(f"| {work} | {cell(our)} | {cell(peer)} | {ratio:.1f}x | {target} |", flush=True)


def orbit(notes):
    command = ["orbit", WORLD, "--preset", "1f", "--frames", "1000"]
    our = ours(*command, runs=5)
    row("The 1F orbit, file to 1000 PNGs (VTK)", our, vtk(WORLD, "--frames", 1000, runs=0), "40x")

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
            sides.append(Result(statistics.median(times), 0, 0))
        row(f"Drawing only, the {name} frame (llvmpipe)", *sides, "10x")


def cold(_notes):
    row("One 1F image, cold (VTK)", ours("render", WORLD, "--preset", "1f"), vtk(WORLD), "30x")


def large(_notes):
    for work, name, target in (
        ("2 million triangles, BINARY", "sphere_binary.vtk", "15x"),
        ("2 million triangles, ASCII", "sphere_ascii.vtk", "15x"),
        ("2.6 million tetrahedra, BINARY", "tetrahedra.vtk", "8x"),
    ):
        path = BUILD / "bench" / name
        row(f"{work} (VTK)", ours("render", path, *PLAIN), vtk(path), target)


def xml(_notes):
    for work, name, target in (
        ("The tetrahedra as .vtu, base64 and zlib", "tetrahedra.vtu", "10x"),
        ("The tetrahedra as .vtu, raw", "tetrahedra_raw.vtu", "15x"),
        ("The tetrahedra as 1000 pieces", "pieces/tetrahedra.pvtu", ""),
        ("The sphere as .vtp, base64 and zlib", "sphere.vtp", "10x"),
    ):
        path = BUILD / "bench" / name
        row(f"{work} (VTK)", ours("render", path, *PLAIN), vtk(path), target)


def look(_notes):
    for work, path in (("1F", WORLD), ("2 million triangles", SPHERE)):
        peer = vtk(path, "--default-look")
        row(f"The default look, {work} (VTK, multisampled)", ours("render", path, *CAMERA), peer)


def scaling(notes):
    def compare(work, small, big):
        a, b = ours(*small, runs=5), ours(*big, runs=5)
        notes.append(
            f"{work}: {b.seconds / a.seconds:.2f}x the time "
            f"({1000 * a.seconds:.0f} to {1000 * b.seconds:.0f} ms, "
            f"{a.megabytes:.0f} to {b.megabytes:.0f} MB)."
        )

    turn = ["orbit", WORLD, "--preset", "1f", "--frames"]
    huge = BUILD / "bench" / "sphere_20m.vtk"
    compare("One thread for two", [*turn, 1000, "--threads", 2], [*turn, 1000, "--threads", 1])
    compare("Ten times the triangles", ["render", SPHERE, *PLAIN], ["render", huge, *PLAIN])
    compare("Ten times the pixels", [*turn, 100], [*turn, 100, "--size", "3162x3162"])
    compare("Ten times the frames", [*turn, 300], [*turn, 3000])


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


GROUPS = {group.__name__: group for group in (orbit, draw, cold, large, xml, look, scaling, floors)}
WORLD = course_file("proj1f_geometry.vtk", "knot.vtk")
DEVICE = course_file("proj1d_geometry.vtk", "blobs_device.vtk")
SPHERE = BUILD / "bench" / "sphere_binary.vtk"


def main():
    os.environ["LP_NUM_THREADS"] = str(CORES)
    OUT.mkdir(parents=True, exist_ok=True)
    subprocess.run([BUILD / "vtkshot", "--version"], check=True)
    print("\n| Work (peer) | vtkshot | Peer | Ratio | Target |\n| --- | --- | --- | --- | --- |")
    notes = []
    for name in sys.argv[2:] or GROUPS:
        GROUPS[name](notes)
    print("", *notes, sep="\n")
    shutil.rmtree(OUT)


main()
