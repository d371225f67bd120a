"""Columns for a drawn data set: ordinary ones, and those that make a fit fail."""

import csv
import io
from datetime import datetime, timedelta

from support.oddities import MARKUP

_SCALES = [1e-300, 1e-39, 1e-9, -1, 1e6, 1e15, 1e38, 1e300]


def _dates(random, length):
    first = datetime(2024, 12, 20) + timedelta(random.randrange(90))
    hours = random.choice([5, 40, 400, 40_000])
    form = random.choice(["%Y-%m-%d", "%Y-%m-%d", "%d/%m/%Y", "%d %b %y", "%Y-%m-%d %H:%M"])
    return [
        f"{first + timedelta(hours=random.expovariate(1 / hours)):{form}}" for _ in range(length)
    ]


def _ordinary(random, holds, length):
    if holds == "dates":
        return _dates(random, length)
    if holds == "times_of_day":
        return [f"{random.randrange(24)}{random.choice(':h')}30" for _ in range(length)]
    if holds in ("numbers", "times", "counts"):
        decimals = random.choice([None, None, 2])
        return [round(1 + random.expovariate(0.2), decimals) for _ in range(length)]
    names = [f"{MARKUP}{letter}" for letter in "abcde"]
    if holds == "two_levels":
        return random.choices(random.choice([[0, 1], names[:2]]), k=length)
    return random.choices(random.choice([[0, 1], names[: random.randint(2, 5)]]), k=length)


def _awkward(drawing, cells):
    random, others = drawing.random, list(drawing.columns.values())
    other = random.choice(others or [cells])
    scale = random.choice(_SCALES)
    distinct = list(dict.fromkeys(cells))
    choices = [
        [cells[0]] * len(cells),
        [distinct[-1], *[cells[0]] * (len(cells) - 1)],
        [None if random.random() < 0.3 else cell for cell in cells],
        [None] * len(cells),
        list(range(len(cells))),
        list(other),
        [distinct[0 if cell == other[0] else -1] for cell in other],
    ]
    if not isinstance(cells[0], str):
        choices += [
            [cell * scale for cell in cells],
            [cell * scale for cell in cells],
            [cell + scale for cell in cells],
            [scale, *cells[1:]],
            [cell * random.randint(0, 1) for cell in cells],
        ]
    return random.choice(choices)


def column(drawing, holds):
    cells = _ordinary(drawing.random, holds, drawing.subjects)
    return _awkward(drawing, cells) if drawing.is_wild() else cells


def as_csv(columns, written):
    text = io.StringIO()
    rows = zip(*columns.values(), strict=True)
    csv.writer(text, delimiter=";").writerows([columns, *(map(written, row) for row in rows)])
    return text.getvalue()
