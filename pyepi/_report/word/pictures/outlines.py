"""From a path to polygons. A point is a complex number, whose imaginary part goes downwards."""

import cmath
import math
import re
from collections.abc import Iterator, Sequence
from itertools import cycle, groupby, pairwise

Polyline = list[complex]

_COMMAND = re.compile(r"([A-Za-z])([^A-Za-z]*)")
_NUMBER = re.compile(r"-?(?:\d+\.?\d*|\.\d+)")
_HALF_TURN = [cmath.rect(1, -math.pi * step / 12) for step in range(1, 13)]
_ALONG_A_CURVE = [step / 4 for step in range(1, 5)]
_CIRCLE = [cmath.rect(1, -math.pi * step / 6) for step in range(12)]
# In pixels: a narrower wedge between two strokes cannot be seen.
_FINEST_WEDGE = 0.3


def _reached(command: str, numbers: Sequence[float], start: complex) -> Polyline:
    match command, numbers:
        case "M" | "L", (x, y):
            return [complex(x, y)]
        case "m" | "l", (x, y):
            return [start + complex(x, y)]
        case "h", (x,):
            return [start + x]
        case "v", (y,):
            return [start + y * 1j]
        case "q", (a, b, x, y):
            pull, end = complex(a, b), complex(x, y)
            return [start + 2 * t * (1 - t) * pull + t * t * end for t in _ALONG_A_CURVE]
        case "a", (1, 1, 0, 1, 0, 2 | -2 as across, 0):
            # The only arc that is ever drawn: half of a round marker.
            return [start + across / 2 * (1 - turn) for turn in _HALF_TURN]
    raise TypeError(f"cannot draw the command {command}")


def polylines(data: str, scale: float, origin: complex = 0) -> list[Polyline]:
    """The runs of a path. One that is closed ends with its first point."""
    runs: list[Polyline] = []
    at = 0j
    for command, numbers in _COMMAND.findall(data):
        if command in "Mm":
            runs.append([])
        given = list(map(float, _NUMBER.findall(numbers)))
        runs[-1] += runs[-1][:1] if command == "z" else _reached(command, given, at)
        at = runs[-1][-1]
    placed = ([point * scale + origin for point, _same in groupby(run)] for run in runs)
    return [run for run in placed if len(run) > 1]


def dashed(run: Polyline, pattern: Sequence[float]) -> Iterator[Polyline]:
    lengths = cycle(pattern)
    left, is_drawn, dash = next(lengths), True, run[:1]
    for start, end in pairwise(run):
        while (length := abs(end - start)) > left:
            start += (end - start) * left / length
            if is_drawn:
                yield [*dash, start]
            left, is_drawn, dash = next(lengths), not is_drawn, [start]
        left -= length
        dash.append(end)
    if is_drawn:
        yield dash


def stroked(run: Polyline, width: float) -> Iterator[Polyline]:
    """A band along each segment and a disc at each corner. All turn the same way, so they add."""
    sides = [
        (start, end, (end - start) / abs(end - start) * 0.5j * width)
        for start, end in pairwise(run)
        if start != end
    ]
    for start, end, side in sides:
        yield [start + side, end + side, end - side, start - side]
    around = sides[:1] if run[0] == run[-1] else []
    for (_start, corner, before), (_corner, _end, after) in pairwise([*sides, *around]):
        if abs(after - before) > _FINEST_WEDGE:
            yield [corner + width / 2 * turn for turn in _CIRCLE]
