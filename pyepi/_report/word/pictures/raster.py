"""Pixels, painted by how much of each one a polygon covers.

Each edge leaves, in the pixels that it crosses, the change of covered area that it makes along the
row. A running sum then gives the coverage, so the work grows with the outline and not the surface.
"""

import struct
import zlib
from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache
from itertools import pairwise

from pyepi._report.word.pictures.outlines import Polyline

# The first pixel, counted row by row; the one after the last; and how opaque, out of _LEVELS.
Span = tuple[int, int, int]

_LEVELS = 60
_PNG_SIGNATURE = b"\x89PNG\r\n\x1a\n"


@lru_cache(1024)
def _blend(paint: int, level: int) -> bytes:
    """What each value of a channel becomes under this paint."""
    return bytes(round(old + (paint - old) * level / _LEVELS) for old in range(256))


def _cross_row(
    changes: dict[int, float], row: int, left: float, right: float, height: float
) -> None:
    """The part of an edge that lies in one row, which starts at the pixel `row`."""
    pixel = int(left)
    if right <= pixel + 1:
        beyond = height * ((left + right) / 2 - pixel)
        changes[row + pixel] += height - beyond
        changes[row + pixel + 1] += beyond
        return
    slope = height / (right - left)
    while left < right:
        end = min(pixel + 1, right)
        rise = (end - left) * slope
        beyond = rise * ((left + end) / 2 - pixel)
        changes[row + pixel] += rise - beyond
        changes[row + pixel + 1] += beyond
        left, pixel = end, pixel + 1


def _add_edge(
    changes: dict[int, float], start: complex, end: complex, columns: int, rows: int
) -> None:
    direction = 1 if start.imag < end.imag else -1
    top, bottom = (start, end)[::direction]
    drift = (bottom.real - top.real) / (bottom.imag - top.imag)
    y, last, farthest = max(top.imag, 0), min(bottom.imag, rows), columns - 1
    x = top.real + (y - top.imag) * drift
    while y < last:
        row = int(y)
        height = min(row + 1, last) - y
        reached = x + height * drift
        left, right = (x, reached) if drift > 0 else (reached, x)
        if left < 0 or right > farthest:
            left, right = (min(max(side, 0), farthest) for side in (left, right))
        _cross_row(changes, row * columns, left, right, height * direction)
        x, y = reached, row + 1


def spans_of(
    polygons: Iterable[Polyline], columns: int, rows: int, opacity: float = 1
) -> list[Span]:
    """What the polygons cover of a picture of this size."""
    changes: dict[int, float] = defaultdict(float)
    for polygon in polygons:
        for start, end in pairwise([*polygon, polygon[0]]):
            if start.imag != end.imag:
                _add_edge(changes, start, end, columns, rows)
    spans: list[Span] = []
    covered, first, level, full = 0.0, 0, 0, opacity * _LEVELS
    for pixel in sorted(changes):
        covered += changes[pixel]
        if (reached := round(min(abs(covered), 1) * full)) != level:
            if level:
                spans.append((first, pixel, level))
            first, level = pixel, reached
    return spans


def _chunk(kind: bytes, data: bytes) -> bytes:
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))


class Raster:
    """White until it is painted."""

    def __init__(self, width: int, height: int) -> None:
        self.width, self.height = width, height
        self.channels = [bytearray(b"\xff") * (width * height) for _channel in "rgb"]

    def paint(self, spans: list[Span], colour: str, shift: int = 0) -> None:
        """`colour` is written #rrggbb. The spans are moved on by `shift` pixels."""
        spans = [
            (first + shift, end + shift, level)
            for first, end, level in spans
            if -shift <= first < end <= self.width * self.height - shift
        ]
        for channel, paint in zip(self.channels, bytes.fromhex(colour[1:]), strict=True):
            for first, end, level in spans:
                blend = _blend(paint, level)
                if end - first == 1:
                    channel[first] = blend[channel[first]]
                else:
                    channel[first:end] = channel[first:end].translate(blend)

    def as_png(self, dots_per_inch: float) -> bytes:
        # A row starts with a byte for its filter, which is none.
        row, packer, packed = bytearray(1 + 3 * self.width), zlib.compressobj(), []
        for first in range(0, self.width * self.height, self.width):
            for place, channel in enumerate(self.channels, 1):
                row[place::3] = channel[first : first + self.width]
            packed.append(packer.compress(row))
        per_metre = round(dots_per_inch / 0.0254)
        return (
            _PNG_SIGNATURE
            + _chunk(b"IHDR", struct.pack(">2I5B", self.width, self.height, 8, 2, 0, 0, 0))
            + _chunk(b"pHYs", struct.pack(">2IB", per_metre, per_metre, 1))
            + _chunk(b"IDAT", b"".join([*packed, packer.flush()]))
            + _chunk(b"IEND", b"")
        )
