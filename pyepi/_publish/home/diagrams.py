"""Pictures of an example's numbers, for calculators whose own plots say little without words."""

import math
from collections.abc import Callable, Collection, Sequence
from typing import NamedTuple

from pyepi._publish.home.thumbnails import CardDiagram
from pyepi._report.plots.canvas import Canvas


class CountSquares(CardDiagram):
    """A square for each count, with an area in proportion. Some cells stand out."""

    def __init__(
        self, counts: Sequence[Sequence[int]], stands_out: Callable[[int, int], bool]
    ) -> None:
        super().__init__()
        self.counts, self.stands_out = counts, stands_out

    def draw(self, canvas: Canvas) -> float:
        largest = max(map(max, self.counts))
        for y, row in enumerate(self.counts):
            for x, count in enumerate(row):
                canvas.rectangle((1.4 * x - 0.7, y - 0.5), (1.4 * x + 0.7, y + 0.5), "frame")
                half = 0.4 * math.sqrt(count / largest)
                canvas.rectangle(
                    (1.4 * (x - half), y - half),
                    (1.4 * (x + half), y + half),
                    "bar" if self.stands_out(y, x) else "bar tone-1",
                )
        return len(self.counts)


class DotGroup(NamedTuple):
    """`marked` are positions in the group, from 0."""

    size: int
    marked: Collection[int]


class DotCrowd(CardDiagram):
    """A dot for each subject, in columns of `rows`. Several groups each have a frame."""

    def __init__(self, groups: Sequence[DotGroup], rows: int) -> None:
        super().__init__()
        self.groups, self.rows = groups, rows

    def draw(self, canvas: Canvas) -> float:
        left, radius = 0.0, 4 if sum(group.size for group in self.groups) <= 30 else 3
        for size, marked in self.groups:
            spots = [(left + at // self.rows, at % self.rows) for at in range(size)]
            right = spots[-1][0]
            if len(self.groups) > 1:
                canvas.rectangle((left - 0.7, -0.7), (right + 0.7, self.rows - 0.3), "frame")
            canvas.markers([s for at, s in enumerate(spots) if at not in marked], 1, radius)
            canvas.markers([spots[at] for at in marked], 0, 4)
            left = right + 2
        return self.rows


class Pyramid(CardDiagram):
    """The shares of two populations by age, back to back, with the youngest at the foot."""

    def __init__(self, shares: Sequence[Sequence[float]]) -> None:
        super().__init__()
        self.shares = shares

    def draw(self, canvas: Canvas) -> float:
        height = 0.55 / len(self.shares)
        for age, (left, right) in enumerate(self.shares):
            top, foot = -(age + 0.8) * height, -age * height
            canvas.rectangle((-left - 0.01, top), (-0.01, foot), "bar")
            canvas.rectangle((0.01, top), (right + 0.01, foot), "bar tone-1")
        return 1


class Pies(CardDiagram):
    """A pie for each proportion, filled to its lower limit, and paler from there to its upper."""

    def __init__(self, intervals: Sequence[Sequence[float]]) -> None:
        super().__init__()
        self.intervals = intervals

    def draw(self, canvas: Canvas) -> float:
        for at, (low, high) in enumerate(self.intervals):
            x = 2.2 * at
            for start, end, look in ((0, low, "bar"), (low, high, "area"), (0, 1, "frame")):
                angles = (math.tau * (start + (end - start) * step / 64) for step in range(65))
                arc = [(x + math.sin(angle), -math.cos(angle)) for angle in angles]
                canvas.path([arc if look == "frame" else [(x, 0), *arc]], look, close=True)
        return 2


class Listing(CardDiagram):
    """A journal's table, with a bar in place of each share."""

    def __init__(self, rows: Sequence[Sequence[float]]) -> None:
        super().__init__()
        self.rows = rows

    def draw(self, canvas: Canvas) -> float:
        foot = 0.4 * len(self.rows) + 0.2
        canvas.path([((0, y), (3, y)) for y in (0, foot)], "stroke")
        for at, shares in enumerate(self.rows):
            top = 0.4 * at + 0.2
            canvas.rectangle((0, top + 0.04), (0.8, top + 0.16), "bar tone-1")
            for column, share in enumerate(shares, 1):
                canvas.rectangle((column + 0.1, top), (column + 0.1 + share, top + 0.2), "bar")
        return foot
