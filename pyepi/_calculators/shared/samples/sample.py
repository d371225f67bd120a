"""What a sample file is, and the chance that its rows are drawn from."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from random import Random
from typing import TypeAlias

from pyepi._data.spreadsheets import csv_text
from pyepi._language.conventions import Language
from pyepi._language.messages import Message, Messages, Text, plain

_ = Messages(__name__)

Row: TypeAlias = list[Text]

YES, NO = _("yes"), _("no")


class Chance:
    """Every draw comes from `random()`, the one method that Python keeps the same for a seed."""

    def __init__(self, seed: int) -> None:
        self.uniform = Random(seed).random

    def happens(self, probability: float) -> bool:
        return self.uniform() < probability

    def happens_at(self, log_odds: float) -> bool:
        return self.happens(1 / (1 + math.exp(-log_odds)))

    def whole(self, low: int, high: int) -> int:
        return low + int(self.uniform() * (high - low + 1))

    def exponential(self) -> float:
        return -math.log(1 - self.uniform())

    def normal(self, mean: float, sd: float) -> float:
        radius = math.sqrt(2 * self.exponential())
        return mean + sd * radius * math.cos(math.tau * self.uniform())

    def skewed(self, median: float, sd_of_log: float) -> float:
        return median * math.exp(self.normal(0, sd_of_log))

    def among(self, *weights: float) -> int:
        """A position, each as likely as its weight."""
        left = self.uniform() * sum(weights)
        for position, weight in enumerate(weights[:-1]):
            if (left := left - weight) < 0:
                return position
        return len(weights) - 1


def yes_or_no(is_so: bool) -> Text:
    return YES if is_so else NO


def day_first(day: date) -> str:
    return f"{day.day:02}/{day.month:02}/{day.year}"


def _written(cell: Text, lang: Language) -> str:
    if isinstance(cell, int | float):
        return str(cell).removesuffix(".0").replace(".", lang.decimal)
    return "" if cell is None else plain(cell, lang)


@dataclass(frozen=True, slots=True)
class SampleFile:
    """`slips` are the cells that were typed otherwise, by the position of the row and column."""

    id: str
    title: Message
    summary: Message
    stem: Message
    header: Sequence[Message]
    simulate: Callable[[], list[Row]]
    slips: Mapping[tuple[int, int], Text]

    def file(self, lang: Language) -> tuple[str, bytes]:
        """Its name, and its bytes as a spreadsheet in that language would save them."""
        rows = self.simulate()
        for (row, column), cell in self.slips.items():
            rows[row][column] = cell
        lines = ([_written(cell, lang) for cell in row] for row in (self.header, *rows))
        return f"{plain(self.stem, lang)}.csv", csv_text(lines, lang).encode()
