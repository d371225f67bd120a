"""Preparing a data set, from its file to every column, with ten times the rows.

Each size runs in a process of its own, after a small file that pays for the imports, and is timed
by the processor's clock. A page has no NumPy, so the trial is made with it and without.
"""

import json
import os
import random
import subprocess
import sys
import time
from collections.abc import Callable, Mapping
from datetime import date, timedelta
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory

from pyepi._data.preparing import prepare
from pyepi._data.sources import read_data
from pyepi._language.conventions import language
from tools.bench.costs import MOST_GROWTH, ONE_THREAD, Cost, peak_megabytes, report

ROWS = 5_000
_WARM_UP_ROWS = 100
_REPEATS = 3
_FIRST_DAY = date(2015, 1, 1)

# One of every kind at least, for the file of `cohort_file`.
STEPS: list[dict[str, object]] = [
    {"step": "unique", "column": "patient"},
    {"step": "missing", "values": [999]},
    {"step": "missing", "column": "marqueur", "values": ["hémolysé"]},
    {"step": "recode", "column": "sexe", "values": {"H": "Homme", "F": "Femme"}},
    {"step": "order", "column": "tabac", "levels": ["jamais", "ancien", "actuel"]},
    {
        "step": "name",
        "column": "symptôme 1",
        "values": ["non", "oui"],
        "names": ["Absente", "Présente"],
        "label": "Toux",
    },
    {"step": "convert", "column": "poids", "from": "kg", "to": "lb", "into": "poids en livres"},
    {"step": "classes", "column": "âge", "cuts": [40, 60, 75], "into": "classe d'âge"},
    {"step": "compute", "formula": "[poids] / ([taille] / 100) ^ 2", "into": "IMC"},
    {"step": "compute", "formula": '[IMC] >= 30 and [tabac] = "actuel"', "into": "à risque"},
    {"step": "compute", "formula": "not missing([décès])", "into": "décédé"},
    {
        "step": "duration",
        "start": "inclusion",
        "end": ["décès", "dernières nouvelles"],
        "unit": "months",
        "into": "suivi",
    },
    {"step": "keep", "formula": '[âge] >= 25 and [inclusion] >= "2015-06-01"'},
    {"step": "label", "column": "suivi", "label": "Durée du suivi", "unit": "mois"},
]


def _decimal(number: float, decimals: int) -> str:
    return f"{number:.{decimals}f}".replace(".", ",")


def _patient(draw: random.Random, row: int) -> dict[str, str]:
    included = _FIRST_DAY + timedelta(draw.randrange(2000))
    end, has_died = f"{included + timedelta(draw.randrange(1, 1800)):%d/%m/%Y}", draw.random() < 0.3
    others: Mapping[str, Callable[[], str]] = {
        "dosage": lambda: _decimal(draw.lognormvariate(2, 0.7), 2),
        "score": lambda: str(draw.randint(0, 30)),
        "symptôme": lambda: draw.choice(["oui", "non", "non", "Non"]),
        "classe": lambda: draw.choice(["faible", "modérée", "forte", "très forte"]),
    }
    return {
        "patient": f"P{row - (row % 500 == 499):06}",
        "sexe": draw.choice(["Homme", "homme", "H", "Femme", "Femme", "F"]),
        "âge": str(draw.randint(18, 90)),
        "tabac": draw.choice(["jamais", "ancien", "actuel"]),
        "poids": "999" if draw.random() < 0.02 else _decimal(draw.gauss(72, 12), 1),
        "taille": str(round(draw.gauss(168, 9))),
        "marqueur": "hémolysé" if row % 97 == 5 else _decimal(draw.lognormvariate(1, 1), 2),
        "inclusion": f"{included:%d/%m/%Y}",
        "décès": end if has_died else "",
        "dernières nouvelles": "" if has_died else end,
        **{
            f"{name} {number}": "" if draw.random() < 0.03 else cell()
            for number in range(1, 11)
            for name, cell in others.items()
        },
    }


def cohort_file(rows: int) -> bytes:
    """An invented, untidy French CSV of 50 columns: numbers, words and dates."""
    draw = random.Random(rows)
    header = ";".join(_patient(draw, 0))
    lines = (";".join(_patient(draw, row).values()) for row in range(rows))
    return "\r\n".join([header, *lines, ""]).encode()


def _prepared_cells(path: Path) -> int:
    """Columns are made when first used, so all are asked for, as the data page does."""
    french = language("fr")
    data = prepare(read_data(path.read_bytes(), french), STEPS, french)
    return sum(len(column) - len(column.missing) for column in data.values())


def _measure(with_numpy: bool, warm_up: Path, path: Path) -> Cost:
    if with_numpy:
        import_module("pyepi._data.files.bulk")
    else:
        sys.modules["numpy"] = None  # type: ignore[assignment]
    _prepared_cells(warm_up)
    before, start = peak_megabytes(), time.process_time()
    cells = _prepared_cells(path)
    return Cost(time.process_time() - start, peak_megabytes() - before, cells)


def _cost(mode: str, warm_up: Path, path: Path) -> Cost:
    command = [sys.executable, "-m", "tools.bench.data", mode, str(warm_up), str(path)]
    output = subprocess.check_output(
        command, cwd=Path(__file__).parents[2], env=os.environ | ONE_THREAD
    )
    return Cost(*json.loads(output))


def growth_holds() -> bool:
    print(
        f"From a file of {ROWS:,} rows by 50 columns through {len(STEPS)} steps: ten times the rows"
    )
    held = []
    with TemporaryDirectory() as folder:
        files = {rows: Path(folder, f"{rows}.csv") for rows in (_WARM_UP_ROWS, ROWS, 10 * ROWS)}
        for rows, path in files.items():
            path.write_bytes(cohort_file(rows))
        warm_up, *sizes = files.values()
        for mode in ("with", "without"):
            # The sizes take turns, so that a busy spell weighs on both.
            turns = [[_cost(mode, warm_up, path) for path in sizes] for _ in range(_REPEATS)]
            usual, large = map(min, zip(*turns, strict=True))
            name = f"{mode} NumPy"
            held += [
                report(f"{name}: time", large.seconds, usual.seconds, "s", MOST_GROWTH),
                report(f"{name}: memory", large.megabytes, usual.megabytes, "MB", MOST_GROWTH),
            ]
    return all(held)


def main() -> int:
    """Print each ratio beside its target. Returns 1 if any is missed, else 0."""
    return int(not growth_holds())


if __name__ == "__main__":
    if len(sys.argv) == 1:
        sys.exit(main())
    print(json.dumps(_measure(sys.argv[1] == "with", Path(sys.argv[2]), Path(sys.argv[3]))))
