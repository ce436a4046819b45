"""From keywords to the library's options. Their names come from its own table."""

from __future__ import annotations

import difflib
import os
from ctypes import byref, c_bool
from typing import Any, Iterator, Mapping, NamedTuple, Optional

import numpy

from ._library import Error, Handle, call

Words = list[tuple[str, Optional[str]]]


class Kind(NamedTuple):
    takes_value: bool
    repeats: bool


def _read_table() -> dict[str, Kind]:
    table: dict[str, Kind] = {}
    takes_value, repeats = c_bool(), c_bool()
    while name := call("option_name", len(table), byref(takes_value), byref(repeats)):
        table[name.decode()] = Kind(takes_value.value, repeats.value)
    return table


OPTIONS = _read_table()
_LAYER_STARTS = ("add", "shape")


def spell(name: str, value: Any) -> str:
    if isinstance(value, (tuple, list, numpy.ndarray)):
        if len(value) > 0 and isinstance(value[0], (tuple, list, numpy.ndarray)):
            return ":".join(spell(name, part) for part in value)
        return ("x" if name == "size" else ",").join(spell(name, part) for part in value)
    if isinstance(value, (str, bytes, os.PathLike)):
        return os.fsdecode(value)
    if value is None or isinstance(value, (int, float, numpy.number)):
        return "" if value is None else str(value)
    raise Error(f"{name} takes text, a path or numbers, not {type(value).__name__}")


def _expand(keyword: str, value: Any) -> Iterator[tuple[str, str | None]]:
    name = keyword.replace("_", "-")
    if isinstance(value, numpy.bool_):
        value = bool(value)
    if isinstance(value, bool) and f"no-{name}" in OPTIONS and not (value and name in OPTIONS):
        name, value = f"no-{name}", not value
    if name not in OPTIONS:
        nearest = difflib.get_close_matches(name, [*OPTIONS, "layers"], 3, 0.4)
        names = ", ".join(nearest).replace("-", "_") or "in vtkshot render --help"
        raise Error(f"there is no keyword '{keyword}'; the nearest are {names}")
    if value is None or value is False:
        return
    if not OPTIONS[name].takes_value:
        if value not in (True, 0):
            raise Error(f"{keyword} is a flag, and takes True or False")
        yield from [(name, None)] * bool(value)
    elif value is True:
        raise Error(f"{keyword} needs a value")
    elif isinstance(value, Mapping):
        yield from ((name, f"{key}={spell(name, part)}") for key, part in value.items())
    elif isinstance(value, list) and (OPTIONS[name].repeats or isinstance(value[0], str)):
        yield from ((name, spell(name, part)) for part in value)
    else:
        yield name, spell(name, value)


def _of_panel(keywords: Mapping[str, Any]) -> Words:
    own = {key: value for key, value in keywords.items() if key not in ("layers", *_LAYER_STARTS)}
    words = [word for item in own.items() for word in _expand(*item)]
    added = [{key: keywords[key]} for key in _LAYER_STARTS if key in keywords]
    for layer in added + list(keywords.get("layers") or []):
        starts = [word for key in _LAYER_STARTS for word in _expand(key, layer.get(key))]
        words += starts or [("layer", None)]
        words += _of_panel({key: layer[key] for key in layer if key not in _LAYER_STARTS})
    return words


def list_words(keywords: Mapping[str, Any]) -> Words:
    """Each of `panels` has its own keywords over those that stand beside the list."""
    if not isinstance(keywords.get("panels"), (list, tuple)):
        return _of_panel(keywords)
    shared = {key: value for key, value in keywords.items() if key != "panels"}
    words: Words = []
    for panel in keywords["panels"]:
        words += [("new-panel", None), *_of_panel({**shared, **panel})]
    return words[1:]


def make_options(keywords: Mapping[str, Any]) -> Handle:
    options = Handle("options_new")
    for name, value in list_words(keywords):
        call("options_set", options, name.encode(), None if value is None else os.fsencode(value))
    return options
