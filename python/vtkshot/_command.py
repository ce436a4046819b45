"""Work on many frames or files, which the package's own copy of the command does."""

from __future__ import annotations

import json
import os
import subprocess
import sys
import tempfile
import warnings
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Iterable, Mapping, Sequence, Union

from ._image import Image, PathLike
from ._library import Error, find_built
from ._options import list_words, spell

Paths = Union[PathLike, Sequence[PathLike]]

# The command's options that are not those of a picture.
_OF_BATCHES = ("frames", "fps", "select", "shard", "resume", "join", "fit", "pace", "depth_output",
               "options")


def main() -> None:
    """The `vtkshot` command."""
    os.execv(find_built("vtkshot"), ["vtkshot", *sys.argv[1:]])


def _flags(keywords: Mapping[str, Any]) -> list[str]:
    return [f"--{key.replace('_', '-')}" + ("" if value is True else f"={spell(key, value)}")
            for key, value in keywords.items() if value is not None and value is not False]


def _path(path: Any) -> str:
    if not isinstance(path, (str, os.PathLike)):
        raise Error(f"this takes paths, not a {type(path).__name__}; for meshes in memory, give "
                    "vtkshot.movie the images of vtkshot.render or vtkshot.frames")
    text = os.fsdecode(path)
    return os.path.join(".", text) if text.startswith("-") else text


def _run(words: list[str]) -> str:
    """On Ctrl-C the command is asked to stop, so that it leaves no file half written."""
    with subprocess.Popen([str(find_built("vtkshot")), *words], stdin=subprocess.DEVNULL,
                          stdout=subprocess.PIPE, stderr=subprocess.PIPE, encoding="utf-8",
                          errors="replace") as process:
        try:
            output, messages = process.communicate()
        except BaseException:
            process.terminate()
            process.communicate()
            raise
    lines = [line.removeprefix("vtkshot: ") for line in messages.splitlines()]
    for line in lines:
        if line.startswith("warning: "):
            warnings.warn(line.removeprefix("warning: "), stacklevel=4)
    if process.returncode not in (0, 1):
        causes = [line for line in lines if not line.startswith("warning: ")]
        raise Error("\n".join(causes) or f"vtkshot ended with status {process.returncode}")
    return output


def _draw(command: str, sources: Any, output: PathLike, keywords: Mapping[str, Any]) -> None:
    paths = sources if isinstance(sources, (list, tuple)) else [sources]
    words = list_words({key: keywords[key] for key in keywords if key not in _OF_BATCHES})
    _run([command, *map(_path, paths), "-o", _path(output),
          *_flags({key: keywords[key] for key in keywords if key in _OF_BATCHES}),
          *(f"--{name}" if value is None else f"--{name}={value}" for name, value in words)])


def render_panels(sources: Any, keywords: Mapping[str, Any]) -> Image:
    with tempfile.TemporaryDirectory() as folder:
        _draw("render", sources, Path(folder, "figure.png"), keywords)
        return Image(Path(folder, "figure.png"))


def series(sources: Paths, output: PathLike, **options: Any) -> None:
    """Draws every step of some files, or every frame of `animate`, on one scale.

    `output` is a movie such as "run.mp4", a folder, or a pattern such as "frames/%04d.png".
    """
    _draw("render", sources, output, options)


def orbit(source: PathLike, output: PathLike, **options: Any) -> None:
    """Draws `frames` frames of a turn around a file, to an output as `series` takes it."""
    _draw("orbit", source, output, options)


def movie(images: Iterable[Image], output: PathLike, fps: float = 30) -> None:
    """Joins images of one size with ffmpeg. The file appears whole or not at all."""
    target = Path(output).absolute()
    target.parent.mkdir(parents=True, exist_ok=True)
    codec = [] if target.suffix.lower() == ".gif" else [
        "-vf", "pad=ceil(iw/2)*2:ceil(ih/2)*2", "-pix_fmt", "yuv420p", "-crf", "18"]
    with tempfile.TemporaryDirectory(dir=target.parent) as folder:
        sizes = set()
        for number, image in enumerate(images):
            image.save(Path(folder, f"{number}.png"))
            sizes.add(image.size)
        if len(sizes) != 1:
            raise Error(f"{output}: a movie needs images of one size, and has {sorted(sizes)}")
        try:
            subprocess.run(["ffmpeg", "-v", "error", "-nostdin", "-framerate", str(fps), "-i",
                            "%d.png", *codec, f"movie{target.suffix}"], cwd=folder, check=True,
                           stderr=subprocess.PIPE, text=True)
        except FileNotFoundError:
            raise Error(f"{output}: a movie needs ffmpeg; install it") from None
        except subprocess.CalledProcessError as failure:
            raise Error(f"{output}: ffmpeg failed: {failure.stderr.strip()}") from None
        os.replace(Path(folder, f"movie{target.suffix}"), target)


@dataclass(frozen=True)
class Difference:
    """For a test: `assert vtkshot.diff(image, "reference.png").passed`."""

    passed: bool
    different_pixels: int
    max_difference: int
    report: dict[str, Any]  # all that `vtkshot diff --json` says


def diff(first: Image | PathLike, second: Image | PathLike, **options: Any) -> Difference:
    """Compares two images, files or folders. The options, such as `tolerance`, are those of
    `vtkshot diff`."""
    with tempfile.TemporaryDirectory() as folder:
        paths = []
        for number, side in enumerate((first, second)):
            paths.append(f"{folder}/{number}.png" if isinstance(side, Image) else _path(side))
            if isinstance(side, Image):
                side.save(paths[-1])
        report = json.loads(_run(["diff", *paths, "--json", *_flags(options)]))
    return Difference(report["passed"], report["different_pixels"], report["max_difference"],
                      report)
