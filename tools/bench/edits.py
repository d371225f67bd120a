"""What an edit that leaves the fit as it is costs a page, as a share of the first call.

Each calculator runs in a process of its own, with NumPy and without, and is timed by the
processor's clock.
"""

import json
import math
import os
import random
import subprocess
import sys
import time
from collections.abc import Mapping
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory

from pyepi._browser.calculating import calculate
from pyepi._framework.chapters import load
from pyepi._numerics.keeping import keeping

ROWS = 500_000
_WARM_UP_ROWS = 200
_MOST_SHARE = 0.05

_MODEL = {"predictors": "age, weight, smoker, stage"}
_SURVIVAL = {"time": "days", "status": "died"}
# Made one after another, where the form has the input.
_EDITS = {
    "level": {"confidence": "90%"},
    "language": {},
    "term": {"focus": "weight"},
    "profile": {"profile": "age=50; weight=70; smoker=yes; stage=II"},
    "another": {"profile": "age=60; weight=70; smoker=no; stage=II"},
    "times": {"at_times": "365; 730"},
}
CALLS = {
    "linear-regression": {"outcome": "marker", **_MODEL},
    "logistic-regression": {"outcome": "ill", **_MODEL},
    "poisson-regression": {"outcome": "visits", **_MODEL},
    "conditional-logistic": {"outcome": "ill", "matched_set": "set", **_MODEL},
    "cox-regression": {**_SURVIVAL, **_MODEL},
    "kaplan-meier": {**_SURVIVAL, "group": "smoker"},
    "roc": {"outcome": "ill", "marker": "marker"},
    "compare-means": {"outcome": "marker", "group": "stage"},
}


def write_cohort(path: Path, rows: int) -> None:
    """Almost all times and markers are distinct, and one weight in a hundred is missing."""
    draw, lines = random.Random(rows), ["set,age,weight,smoker,stage,marker,ill,visits,died,days"]
    for row in range(rows):
        age, smoker, stage = draw.randint(20, 80), draw.random() < 0.4, draw.randint(1, 3)
        weight = f"{draw.gauss(70, 10):.1f}" if draw.random() > 0.01 else ""
        risk = math.exp(0.02 * (age - 50) + 0.5 * smoker + 0.2 * stage)
        lifetime, follow_up = draw.expovariate(risk / 2500), draw.uniform(0, 3650)
        lines.append(
            f"{row // 4},{age},{weight},{'yes' if smoker else 'no'},{'I' * stage},"
            f"{draw.gauss(risk, 1):.6f},{draw.random() < risk / (3 + risk):d},"
            f"{int(draw.expovariate(1 / risk))},{lifetime <= follow_up:d},"
            f"{min(lifetime, follow_up):.4f}"
        )
    path.write_text("\n".join(lines), "utf-8")


def _measure(calculator: str, path: Path) -> dict[str, float]:
    names = {field.name for field in load(calculator).form.fields()}
    edits = {name: edit for name, edit in _EDITS.items() if edit.keys() <= names}
    inputs: dict[str, str] = {}
    seconds, lang = {}, "en"
    for name, edit in {"first": CALLS[calculator], **edits}.items():
        inputs, lang = inputs | edit, "fr" if name == "language" else lang
        files, start = {"data": path.read_bytes()}, time.process_time()
        with keeping():
            reply = calculate({"calculator": calculator, "lang": lang, "inputs": inputs}, files)
        seconds[name] = time.process_time() - start
        if reply["errors"]:
            raise ValueError(reply["errors"])
    return seconds


def shares_hold(environment: Mapping[str, str]) -> bool:
    """Print each edit's share of the first call. True if all are within the target."""
    print(f"An edit against the first call, {ROWS:,} rows (at most {_MOST_SHARE:.0%})")
    holds, root = True, Path(__file__).parents[2]
    with TemporaryDirectory() as folder:
        files = {rows: Path(folder, f"{rows}.csv") for rows in (_WARM_UP_ROWS, ROWS)}
        for rows, path in files.items():
            write_cohort(path, rows)
        for kernel in ("numpy", "plain"):
            for calculator in CALLS:
                command = [
                    sys.executable,
                    "-m",
                    "tools.bench.edits",
                    kernel,
                    calculator,
                    *files.values(),
                ]
                seconds = json.loads(subprocess.check_output(command, cwd=root, env=environment))
                first = seconds.pop("first")
                shares = ", ".join(
                    f"{edit} {cost / first:.1%}{': MISSED' * (cost > _MOST_SHARE * first)}"
                    for edit, cost in seconds.items()
                )
                print(f"  {f'{calculator}, {kernel}':<30}{first:5.1f} s; {shares}", flush=True)
                holds &= max(seconds.values()) <= _MOST_SHARE * first
    return holds


if __name__ == "__main__":
    if len(sys.argv) == 1:
        sys.exit(not shares_hold(os.environ))
    sys.modules["numpy"] = import_module("numpy") if sys.argv[1] == "numpy" else None  # type: ignore[assignment]
    _measure(sys.argv[2], Path(sys.argv[3]))
    print(json.dumps(_measure(sys.argv[2], Path(sys.argv[4]))))
