"""The Python under a report gives its figures, however the data spell their levels and names."""

import random

import pytest
from support import reports

import pyepi

# Each is a pair of levels of the outcome, then three levels of a group.
SPELLINGS = {
    "commas": (["1,0", "0,0"], ["1,0", "2,50", "10,0"]),
    "points": (["1.0", "0.0"], ["1.0", "2.50", "10.00"]),
    "halves": (["1,5", "0,5"], ["0,5", "1,5", "2"]),
    "percents": (["100 %", "0 %"], ["5 %", "10 %", "25 %"]),
    "thousands": (["2 000", "1 000"], ["1 000", "20 000", "300"]),
    "codes": (["01", "00"], ["01", "２", "003"]),
    "signs": (["+1", "−1"], ["−2", "+3", "1e3"]),
    "among words": (["1,0", "non"], ["+5,0", "1,50", "aucune"]),
    "words": (["décès", "l'autre"], ['5" {x}', "a\\b", "[z]: c"]),
}
NAMES = {
    "plain": ("y", "g", "x", "t", "s"),
    "odd": ("l'issue {0}", "dose [mg], a:b", "x\\n.ci", "durée (j)", "2024"),
}


def data_text(spelling, names):
    outcomes, groups = SPELLINGS[spelling]
    rng = random.Random(3)
    rows = [
        [
            outcomes[(row + row // 4) % 2],
            rng.choice(groups),
            f"{rng.uniform(1, 9):.2f}".replace(".", ","),
            str(rng.randint(1, 30)),
            f"{row // 4},50",
        ]
        for row in range(60)
    ]
    return "\n".join(";".join(row) for row in [names, *rows])


def analyses(spelling, names):
    (event, other), (_first, second, third) = SPELLINGS[spelling]
    y, g, x, t, s = names
    model = {"predictors": [g, x], "categorical": [g]}
    person = {g: second, x: 4}
    chosen = {"reference": {g: third}, "focus": f"{g}[{second}]"}
    survival = {"time": t, "status": y}
    for options in ({}, chosen):
        named = {"event": other} if options else {}
        whole = model | options | {"profile": person, "crude": bool(options)}
        yield "linear-regression", whole | {"outcome": t}
        yield "poisson-regression", whole | {"outcome": t}
        yield "logistic-regression", whole | named | {"outcome": y}
        yield "conditional-logistic", model | options | named | {"outcome": y, "matched_set": s}
        yield "cox-regression", whole | survival | {"event": event} | named
        yield "kaplan-meier", survival | {"group": g, "event": event} | named
        yield "roc", {"marker": x, "outcome": y} | named
    strata = {"predictors": [x], "strata": g, "profile": person, "event": event}
    yield "cox-regression", survival | strata
    product = {"predictors": [g, x, f"{x}:{g}"], "focus": f"{x}:{g}[{second}]"}
    yield "linear-regression", model | product | {"outcome": t, "reference": {g: third}}
    yield "compare-means", {"outcome": x, "group": g}
    yield "rank-test", {"outcome": x, "group": g}


@pytest.mark.parametrize("names", NAMES)
@pytest.mark.parametrize("spelling", SPELLINGS)
def test_the_snippet_gives_the_figures(spelling, names):
    data = data_text(spelling, NAMES[names])
    for calculator, inputs in analyses(spelling, NAMES[names]):
        report = pyepi.run(calculator, {"data": data, **inputs}, "fr")
        reports.assert_snippet_gives_the_figures(report)


def test_a_long_file_is_read_again_with_its_own_spelling(tmp_path, monkeypatch):
    header, *rows = data_text("commas", NAMES["plain"]).splitlines()
    data = "\n".join([header, *rows * 20])
    (tmp_path / "data.csv").write_text(data, "utf-8")
    monkeypatch.chdir(tmp_path)
    inputs = {"data": data, "outcome": "y", "predictors": "g", "categorical": "g"}
    report = pyepi.run("logistic-regression", inputs | {"reference": "g=10,0"}, "fr")
    assert 'coefficients["g[1,0]"]' in report._findings.python.source()
    reports.assert_snippet_gives_the_figures(report)
