"""Table 1 from CSV file to result, against pandas with the tableone package.

Each side runs in a process of its own, on one thread, and is timed by the processor's clock.
Imports are left out, which favours the peer. It is also told which columns are categories and which
are skewed, whereas pyepi finds that out, and writes the whole report.
"""

import json
import math
import os
import subprocess
import sys
import time
from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TypeAlias

import numpy as np

import pyepi
from tools.bench.costs import ONE_THREAD, report

Figures: TypeAlias = dict[str, float]

ROWS = 100_000
GROUP, GROUPS = "arm", ("control", "treated")
SYMMETRIC = [f"measure{number}" for number in range(1, 8)]
SKEWED = [f"marker{number}" for number in range(1, 4)]
WORDS = [f"answer{number}" for number in range(1, 8)]
FLAGS = [f"flag{number}" for number in range(1, 4)]
VARIABLES = [*SYMMETRIC, *SKEWED, *WORDS, *FLAGS]
_LEVELS = np.array(["never", "seldom", "monthly", "weekly", "daily"])
_WARM_UP_ROWS = 6_000
_REPEATS = 3
_SHARE_MISSING = 0.03
_AGREEMENT = 1e-8


def write_study(path: Path, rows: int) -> None:
    """Ten measurements and ten columns of categories. Every other one has gaps."""
    random = np.random.default_rng(rows)
    columns = [
        *(random.normal(50, 10, rows).round(at % 3) for at in range(len(SYMMETRIC))),
        *(random.lognormal(1, 0.8, rows).round(at + 1) for at in range(len(SKEWED))),
        *(random.choice(_LEVELS[: 2 + at % 4], rows) for at in range(len(WORDS))),
        *(random.binomial(1, 0.3, rows) for _name in FLAGS),
    ]
    cells = [column.astype(str) for column in columns]
    for column in cells[::2]:
        column[random.random(rows) < _SHARE_MISSING] = ""
    lines = zip(random.choice(GROUPS, rows), *cells, strict=True)
    path.write_text("\n".join(map(",".join, [(GROUP, *VARIABLES), *lines])), "utf-8")


def _ours(path: Path) -> Callable[[], Figures]:
    made = pyepi.run("summary-table", {"data": path.read_bytes(), "group": GROUP})
    made.to_html()

    def figures() -> Figures:
        values = made.values
        found = {f"p {name}": values[f"p.{name}"] for name in VARIABLES}
        for at, group in enumerate(GROUPS):
            for name in SYMMETRIC:
                found[f"mean {name} {group}"] = values[f"mean.{name}"][at]
                found[f"sd {name} {group}"] = values[f"sd.{name}"][at]
            for name in SKEWED:
                found[f"median {name} {group}"] = values[f"median.{name}"][at]
                quartiles = values[f"quartiles.{name}"][at]
                found[f"q25 {name} {group}"], found[f"q75 {name} {group}"] = quartiles
            for name in WORDS + FLAGS:
                for level, counts in zip(
                    values[f"levels.{name}"], values[f"counts.{name}"], strict=True
                ):
                    found[f"count {name} {level} {group}"] = counts[at]
        return found

    return figures


def _tableone(path: Path) -> Callable[[], Figures]:
    data = import_module("pandas").read_csv(path)
    made = import_module("tableone").TableOne(
        data,
        columns=VARIABLES,
        categorical=WORDS + FLAGS,
        nonnormal=SKEWED,
        groupby=GROUP,
        pval=True,
        include_null=False,
    )
    made.tabulate(tablefmt="html")

    def figures() -> Figures:
        found = {f"p {name}": made.htest_table["P-Value"][name] for name in VARIABLES}
        # Its tests differ from ours in two places, so these p-values are SciPy's on its own data.
        stats = import_module("scipy.stats")
        for name in SKEWED:
            series = (data[name][data[GROUP] == group].dropna() for group in GROUPS)
            found[f"p {name}"] = stats.mannwhitneyu(*series).pvalue
        for name in WORDS + FLAGS:
            counts = made.cat_describe["freq"].loc[name]
            if len(counts) == 2:
                found[f"p {name}"] = stats.chi2_contingency(counts, correction=False).pvalue
            for level, row in counts.iterrows():
                spelt = str(level).removesuffix(".0")
                found |= {f"count {name} {spelt} {group}": row[group] for group in GROUPS}
        keys = {"mean": "mean", "sd": "std"}, {key: key for key in ("median", "q25", "q75")}
        for names, own in zip((SYMMETRIC, SKEWED), keys, strict=True):
            found |= {
                f"{ours} {name} {group}": made.cont_describe[theirs][group][name]
                for ours, theirs in own.items()
                for name in names
                for group in GROUPS
            }
        return {key: float(value) for key, value in found.items()}

    return figures


_SIDES = {"pyepi": _ours, "tableone": _tableone}


def _measure(side: str, warm_up: Path, path: Path) -> tuple[float, Figures]:
    _SIDES[side](warm_up)
    start = time.process_time()
    figures = _SIDES[side](path)
    return time.process_time() - start, figures()


def _run(side: str, warm_up: Path, path: Path) -> tuple[float, Figures]:
    command = [sys.executable, "-m", "tools.bench.summary_table", side, str(warm_up), str(path)]
    root, environment = Path(__file__).parents[2], os.environ | ONE_THREAD
    seconds, figures = json.loads(subprocess.check_output(command, cwd=root, env=environment))
    return seconds, figures


def _check(ours: Figures, theirs: Figures) -> None:
    for key in ours.keys() | theirs.keys():
        if not math.isclose(ours.get(key, math.nan), theirs.get(key, math.nan), rel_tol=_AGREEMENT):
            raise ArithmeticError(f"{key}: pyepi has {ours.get(key)}, tableone {theirs.get(key)}")


def main() -> int:
    """Print the ratio beside its target. Returns 1 if it is missed, else 0."""
    with TemporaryDirectory() as folder:
        warm_up, usual = Path(folder, "small.csv"), Path(folder, "usual.csv")
        write_study(warm_up, _WARM_UP_ROWS)
        write_study(usual, ROWS)
        runs = [[_run(side, warm_up, usual) for side in _SIDES] for _repeat in range(_REPEATS)]
    (_seconds, ours), (_seconds, theirs) = runs[0]
    _check(ours, theirs)
    print(f"From CSV file to Table 1, {ROWS:,} rows by {len(VARIABLES)} variables")
    print(f"  {len(ours)} figures agree")
    mine, peer = (min(seconds for seconds, _figures in side) for side in zip(*runs, strict=True))
    return int(not report("against pandas with tableone", mine, peer, "s", 1.0))


if __name__ == "__main__":
    if len(sys.argv) == 1:
        sys.exit(main())
    print(json.dumps(_measure(sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3]))))
