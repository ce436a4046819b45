"""Pictures in memory."""

from __future__ import annotations

import ctypes
import os
from typing import Any, Union

import numpy
from numpy.typing import ArrayLike, NDArray

from ._library import Error, Handle, call
from ._options import make_options

PathLike = Union[str, "os.PathLike[str]"]


class Image:
    """A picture. `numpy.asarray` gives its bytes as [row from the top, column, channel]."""

    def __init__(self, source: Handle | PathLike | ArrayLike) -> None:
        """Reads a PNG or PNM file, or copies bytes of the shape that `numpy.asarray` gives."""
        if isinstance(source, Handle):
            self._handle = source
        elif isinstance(source, (str, os.PathLike)):
            self._handle = Handle("image_read", os.fsencode(source))
        else:
            pixels = numpy.asarray(source)
            if pixels.ndim != 3 or pixels.dtype != numpy.uint8:
                raise Error("an image's pixels are uint8, as [row, column, channel]")
            self._handle = Handle("image_new", pixels.shape[1], pixels.shape[0], pixels.shape[2])
            for row in range(len(pixels)):
                ctypes.memmove(call("image_at", self._handle, 0, len(pixels) - 1 - row),
                               pixels[row].tobytes(), pixels[row].size)

    @property
    def size(self) -> tuple[int, int]:
        """The width and the height."""
        return call("image_width", self._handle), call("image_height", self._handle)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> NDArray[Any]:
        width, height = self.size
        pixels = numpy.empty((height, width, call("image_channels", self._handle)), numpy.uint8)
        ctypes.memmove(pixels.ctypes.data, call("image_pixels", self._handle), pixels.size)
        return pixels if dtype is None else pixels.astype(dtype)

    def save(self, path: PathLike, **options: Any) -> None:
        """Writes a PNG file, or a PPM by its name, whole or not at all."""
        call("image_write", self._handle, os.fsencode(path), make_options(options))

    def png(self, **options: Any) -> bytes:
        """The bytes of a PNG file."""
        size = ctypes.c_size_t()
        address = call("image_encode", self._handle, make_options(options), ctypes.byref(size))
        try:
            return ctypes.string_at(address, size.value)
        finally:
            call("bytes_free", address)

    def _repr_png_(self) -> bytes:
        return self.png()

    def __repr__(self) -> str:
        return "<vtkshot.Image %dx%d>" % self.size
