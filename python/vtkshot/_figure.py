"""One input, drawn or described in this process."""

from __future__ import annotations

import csv
import io
import itertools
import json
import os
import warnings
from typing import Any, Callable, Iterator, Mapping

import numpy
from numpy.typing import NDArray

from ._command import render_panels
from ._foreign import as_mesh
from ._image import Image
from ._library import Handle, Result, call, interruptibly
from ._options import make_options


def _open(source: Any, keywords: Mapping[str, Any]) -> Handle:
    options = make_options(keywords)
    if isinstance(source, (str, os.PathLike)):
        return interruptibly(lambda: Handle("figure_from_file", os.fsencode(source), options))
    return Handle("figure_from_mesh", as_mesh(source).handle, options)


def _use(figure: Handle, work: Callable[[], Result]) -> Result:
    result = interruptibly(work)
    for index in itertools.count():
        line = call("figure_warning", figure, index)
        if line is None:
            break
        warnings.warn(line.decode(errors="replace"), stacklevel=3)
    return result


def _text_of(figure: Handle, function: str) -> str:
    return _use(figure, lambda: bytes(call(function, figure))).decode(errors="replace")


def _draw(figure: Handle, frame: int, count: int) -> Handle:
    return Handle("figure_draw", figure, frame, count, kind="image")


def render(source: Any, **options: Any) -> Image:
    """Draws a path, a `Mesh`, an array as `grid` takes it, or a mesh of meshio, VTK or PyVista.

    Of a series it draws `step`, or the first. A list of paths needs `panels="inputs"` or `join`.
    """
    if isinstance(source, (list, tuple)) or options.get("panels") in ("inputs", "steps"):
        return render_panels(source, options)
    figure = _open(source, options)
    return Image(_use(figure, lambda: _draw(figure, 0, 1)))


def frames(source: Any, count: int, **options: Any) -> Iterator[Image]:
    """Draws each of `count` frames of `animate`, such as `animate="slice=z=0..z=1"`."""
    figure = _open(source, options)
    for frame in range(count):
        yield Image(_use(figure, lambda: _draw(figure, frame, count)))


def info(source: Any, **options: Any) -> dict[str, Any]:
    """What `vtkshot info --json` says: counts, bounds, times, blocks and arrays."""
    return dict(json.loads(_text_of(_open(source, options), "figure_info")))


def table(source: Any, **options: Any) -> dict[str, NDArray[Any]]:
    """The numbers of the figure's plots, by column. A name that comes again gets a number."""
    text = _text_of(_open(source, options), "figure_table")
    names, *rows = csv.reader(io.StringIO(text))
    columns = {}
    for i, name in enumerate(names):
        key = name if name not in names[:i] else f"{name} ({names[:i].count(name) + 1})"
        columns[key] = numpy.array([float(row[i] or "nan") for row in rows])
    return columns
