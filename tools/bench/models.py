"""Models from CSV file to result: against their peers, and with ten times the rows.

Each fit runs once in a process of its own, on one thread, and is timed by the processor's clock,
so that a busy machine disturbs it little. Imports are left out, which favours the peers. A second
fit in the same process would reuse the first one's memory if it were small, and not if it were
large, so the two sizes could not be compared.
"""

import json
import os
import subprocess
import sys
import time
from collections.abc import Callable, Mapping
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

import pyepi
from tools.bench import edits
from tools.bench.costs import MOST_GROWTH, ONE_THREAD, Cost, peak_megabytes, report

ROWS = 100_000
PREDICTORS = [f"x{number}" for number in range(1, 11)]
_WARM_UP_ROWS = 2_000
_REPEATS = 3
_AGREEMENT = 1e-4


def write_study(path: Path, rows: int) -> None:
    """Six measurements and four 0/1 predictors. `days` are almost all distinct; `years` are not."""
    random = np.random.default_rng(rows)
    measured = random.normal(50, 10, (rows, 6)).round(2)
    binary = random.random((rows, 4)) < 0.4
    effect = (measured - 50) @ np.linspace(0.03, -0.02, 6) + binary @ np.linspace(0.5, -0.4, 4)
    ill = random.random(rows) < 1 / (1 + np.exp(1 - effect))
    lifetime, follow_up = random.exponential(1500 / np.exp(effect)), random.uniform(0, 3650, rows)
    days = np.minimum(lifetime, follow_up)
    np.savetxt(
        path,
        np.column_stack([measured, binary, ill, lifetime <= follow_up, np.ceil(days / 365), days]),
        fmt=["%.2f"] * 6 + ["%d"] * 7 + ["%.4f"],
        delimiter=",",
        header=",".join([*PREDICTORS, "ill", "died", "years", "days"]),
        comments="",
    )


def _ours(calculator: str, key: str, path: Path, **inputs: object) -> float:
    return float(pyepi.run(calculator, {"data": path.read_bytes(), **inputs}).values[key])


def _statsmodels(path: Path) -> float:
    data, api = import_module("pandas").read_csv(path), import_module("statsmodels.api")
    fit = api.Logit(data["ill"], api.add_constant(data[PREDICTORS])).fit(disp=False)
    fit.summary()
    return float(fit.params["x1"])


def _lifelines(path: Path) -> float:
    data = import_module("pandas").read_csv(path, usecols=[*PREDICTORS, "days", "died"])
    fit = import_module("lifelines").CoxPHFitter().fit(data, "days", "died")
    return float(fit.summary["coef"]["x1"])


_cox = partial(_ours, "cox-regression", "coefficient.x1", status="died", predictors=PREDICTORS)
OURS: Mapping[str, Callable[[Path], float]] = {
    "logistic": partial(
        _ours, "logistic-regression", "coefficient.x1", outcome="ill", predictors=PREDICTORS
    ),
    "Cox": partial(_cox, time="days"),
    "Cox, heavy ties": partial(_cox, time="years"),
    "Kaplan-Meier": partial(
        _ours, "kaplan-meier", "log_rank.stat", time="days", status="died", group="x7"
    ),
}
PEERS = {"pandas with statsmodels": _statsmodels, "lifelines": _lifelines}
TARGETS = [("logistic", "pandas with statsmodels", 1.0), ("Cox", "lifelines", 0.5)]


def _measure(name: str, warm_up: Path, path: Path) -> Cost:
    fit = {**OURS, **PEERS}[name]
    fit(warm_up)
    before, start = peak_megabytes(), time.process_time()
    figure = fit(path)
    return Cost(time.process_time() - start, peak_megabytes() - before, figure)


def _cost(name: str, warm_up: Path, path: Path) -> Cost:
    """The quickest of a few runs."""
    command = [sys.executable, "-m", "tools.bench.models", name, str(warm_up), str(path)]
    root, environment = Path(__file__).parents[2], os.environ | ONE_THREAD
    outputs = (subprocess.check_output(command, cwd=root, env=environment) for _ in range(_REPEATS))
    return min(Cost(*json.loads(output)) for output in outputs)


def main() -> int:
    """Print each ratio beside its target. Returns 1 if any is missed, else 0."""
    held = []
    with TemporaryDirectory() as folder:
        files = {rows: Path(folder, f"{rows}.csv") for rows in (_WARM_UP_ROWS, ROWS, 10 * ROWS)}
        # A process inherits its parent's peak of memory, so this one must stay small.
        with ProcessPoolExecutor(1) as writer:
            list(writer.map(write_study, files.values(), files))
        warm_up, usual, large = files.values()

        print(f"From CSV file to result, {ROWS:,} rows by {len(PREDICTORS)} predictors")
        costs = {name: _cost(name, warm_up, usual) for name in OURS}
        for name, peer, target in TARGETS:
            ours, theirs = costs[name], _cost(peer, warm_up, usual)
            if abs(ours.figure / theirs.figure - 1) > _AGREEMENT:
                raise ArithmeticError(f"{name} gives {ours.figure}, and {peer} {theirs.figure}")
            held.append(report(f"{name} against {peer}", ours.seconds, theirs.seconds, "s", target))

        print("With ten times the rows")
        for name, before in costs.items():
            after = _cost(name, warm_up, large)
            held += [
                report(f"{name}: time", after.seconds, before.seconds, "s", MOST_GROWTH),
                report(f"{name}: memory", after.megabytes, before.megabytes, "MB", MOST_GROWTH),
            ]
    held.append(edits.shares_hold(os.environ | ONE_THREAD))
    return int(not all(held))


if __name__ == "__main__":
    if len(sys.argv) == 1:
        sys.exit(main())
    print(json.dumps(_measure(sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3]))))
