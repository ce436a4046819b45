"""The C library, through ctypes, which releases the interpreter's lock for each call."""

from __future__ import annotations

import ctypes
import os
import sys
import threading
from ctypes import c_bool, c_char_p, c_int, c_size_t, c_ssize_t, c_void_p
from pathlib import Path
from typing import Any, Callable, TypeVar

Result = TypeVar("Result")


class Error(Exception):
    """A failure, in one line that names the file, the place and the cause."""


class Values(ctypes.Structure):
    _fields_ = [("data", c_void_p), ("type", c_int), ("count", c_size_t), ("components", c_size_t),
                ("strides", c_ssize_t * 3), ("component_stride", c_ssize_t)]


_PACKAGE = Path(__file__).resolve().parent
_BUILD = Path(os.environ.get("VTKSHOT_BUILD") or _PACKAGE.parents[1] / "build").resolve()


def find_built(name: str) -> Path:
    """In the package once it is installed, and otherwise in the checkout's build."""
    for folder in _PACKAGE, _BUILD:
        if (folder / name).is_file():
            return folder / name
    raise ImportError(f"{name} is in neither {_PACKAGE} nor {_BUILD}; use pip install or make")


_P = c_void_p
# The result and the parameters of each function, less the error that ends those which can fail.
_FALLIBLE = {
    "options_new": (_P,), "options_set": (c_bool, _P, c_char_p, c_char_p),
    "mesh_from_image": (_P, _P, _P, _P), "mesh_from_axes": (_P, _P), "mesh_from_grid": (_P, _P, _P),
    "mesh_from_cells": (_P, _P, _P, _P, _P), "mesh_add_array": (c_bool, _P, c_char_p, c_bool, _P),
    "figure_from_file": (_P, c_char_p, _P), "figure_from_mesh": (_P, _P, _P),
    "figure_draw": (_P, _P, c_int, c_int), "figure_info": (c_char_p, _P),
    "figure_table": (c_char_p, _P), "image_new": (_P, c_int, c_int, c_int),
    "image_read": (_P, c_char_p), "image_write": (c_bool, _P, c_char_p, _P),
    "image_encode": (_P, _P, _P, _P),
}
_INFALLIBLE: dict[str, tuple[Any, ...]] = {
    "version": (c_char_p,), "option_name": (c_char_p, c_size_t, _P, _P),
    "figure_warning": (c_char_p, _P, c_size_t), "image_at": (_P, _P, c_int, c_int),
    "image_pixels": (_P, _P),
    **{f"image_{name}": (c_int, _P) for name in ("width", "height", "channels")},
    **{f"{name}_free": (None, _P) for name in ("options", "mesh", "figure", "image", "bytes")},
}


def _load() -> dict[str, Any]:
    ending = "dylib" if sys.platform == "darwin" else "so"
    library = ctypes.CDLL(str(find_built(f"libvtkshot.{ending}")))
    functions = {}
    signatures: dict[str, tuple[Any, ...]] = {**_FALLIBLE, **_INFALLIBLE}
    for name, (result, *parameters) in signatures.items():
        functions[name] = function = getattr(library, f"vtkshot_{name}")
        function.restype, function.argtypes = result, parameters + [_P] * (name in _FALLIBLE)
    return functions


_FUNCTIONS = _load()


def call(name: str, *arguments: Any) -> Any:
    if name in _INFALLIBLE:
        return _FUNCTIONS[name](*arguments)
    message = ctypes.create_string_buffer(1024)
    result = _FUNCTIONS[name](*arguments, message)
    if not result:
        raise Error(message.value.decode(errors="replace"))
    return result


class Handle:
    """Owns what a function made, and keeps alive whatever that borrows."""

    def __init__(self, maker: str, *arguments: Any, kind: str = "") -> None:
        """`kind` is that of a result which is of another than its maker, and borrows nothing."""
        self._as_parameter_ = None
        self._free = _FUNCTIONS[f"{kind or maker.split('_')[0]}_free"]
        self.borrowed = [] if kind else list(arguments)
        self.arrays: dict[object, Values] = {}
        self._as_parameter_ = c_void_p(call(maker, *arguments))

    def __del__(self) -> None:
        self._free(self._as_parameter_)


def interruptibly(work: Callable[[], Result]) -> Result:
    """Python sees Ctrl-C only between calls, so the main thread waits while another works."""
    if threading.current_thread() is not threading.main_thread():
        return work()
    results: list[Result] = []
    failures: list[BaseException] = []

    def run() -> None:
        try:
            results.append(work())
        except BaseException as failure:
            failures.append(failure)

    worker = threading.Thread(target=run, daemon=True)
    worker.start()
    while worker.is_alive():
        worker.join(0.1)
    if failures:
        raise failures.pop()
    return results[0]


def version() -> str:
    return str(call("version").decode())
