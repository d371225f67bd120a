"""The heaviest inputs that the calculators accept. Long texts are made only when called for."""

from collections.abc import Callable, Mapping
from random import Random

from pyepi._calculators.sampling.draw_sample.form import MOST_DRAWN
from pyepi._calculators.shared.population import LARGEST_POPULATION as POPULATION
from pyepi._inputs.fields import LARGEST_COUNT as COUNT
from pyepi._inputs.sequences import LONGEST_LIST, MOST_COLUMNS, MOST_ROWS
from pyepi._stats.models.design import MAX_TERMS
from pyepi._stats.models.logistic import MAX_FIRTH_TERMS

_random = Random(1)
_HALF = COUNT // 2
_Cell = Callable[[], object]


def _count() -> int:
    return _random.randint(_HALF, COUNT)


def _measure() -> str:
    return f"{_random.uniform(1, 1000):.4f}".replace(".", ",")


def _share() -> str:
    return f"{_random.randint(1, 99)} %"


def _up_to(most: int) -> _Cell:
    return lambda: _random.randint(1, most)


def _time() -> str:
    return _measure() + _random.choice(["", "*"])


def _list(cell: _Cell, length: int = LONGEST_LIST) -> Callable[[], str]:
    return lambda: "; ".join(str(cell()) for _ in range(length))


def _table(cell: _Cell, rows: int = MOST_ROWS, width: int = 4) -> Callable[[], str]:
    return lambda: "\n".join(_list(cell, width)() for _ in range(rows))


def _data(rows: int, **columns: _Cell) -> Callable[[], str]:
    def row() -> str:
        return ";".join(str(cell()) for cell in columns.values())

    return lambda: "\n".join([";".join(columns), *(row() for _ in range(rows))])


def _counts(names: str) -> dict[str, object]:
    return {name: _count() for name in names.split()}


def _model(rows: int, terms: int, **columns: _Cell) -> dict[str, object]:
    predictors = dict.fromkeys(_TERMS[:terms], _measure)
    return {"data": _data(rows, **columns, **predictors), "predictors": ", ".join(predictors)}


def _cox(rows: int, terms: int, t: _Cell, **others: _Cell) -> dict[str, object]:
    return {
        **_model(rows, terms, t=t, y=_up_to(2), **others),
        "time": "t",
        "status": "y",
        "event": 2,
    }


def _binary(rows: int, terms: int, **others: _Cell) -> dict[str, object]:
    return {**_model(rows, terms, y=_up_to(2), **others), "outcome": "y"}


_VALUES = _list(_measure)
_CENSUS = {"population_size": POPULATION}
_DRAW = {"n": MOST_DRAWN, "seed": 1}
_TERMS = [f"x{number}" for number in range(199)]

TRIALS: Mapping[str, Mapping[str, object]] = {
    "describe: list": {"values": _VALUES},
    "summary-table: sparse tables": {
        "data": _data(2000, g=_up_to(50), x=_up_to(200), y=_up_to(200), z=_measure),
        "group": "g",
        "categorical": "x, y",
    },
    "summary-table: variables": {
        "data": _data(300, g=_up_to(3), **{f"x{n}": _measure for n in range(300)}),
        "group": "g",
    },
    "describe: frequencies": {"values": _VALUES, "counts": _list(_count)},
    "mean-ci: list": {"values": _VALUES},
    "proportion-ci: half": {"events": _HALF, "n": COUNT, "reference": "0,49999", **_CENSUS},
    "proportion-ci: rare": {"events": 1, "n": COUNT, "reference": "0,5"},
    "rate-ci: count": {"events": COUNT, "person_time": 1, "duration": 1},
    "sampling-distribution: list": {"values": _VALUES, "n": LONGEST_LIST // 2},
    "sampling-distribution: replacement": {"values": _VALUES, "n": COUNT, "replacement": "oui"},
    "sampling-distribution: all but one": {"values": _list(_measure, 5000), "n": 4999},
    "sampling-distribution: pairs": {"values": _list(_measure, 100), "n": 98},
    "sampling-distribution: proportion": {"proportion": "0,5", "n": COUNT, **_CENSUS},
    "compare-means: lists": {"values1": _VALUES, "values2": _VALUES},
    "compare-means: pairs": {"values1": _VALUES, "values2": _VALUES, "paired": "oui"},
    "compare-means: groups": {
        "means": _list(_measure, 100),
        "sds": _list(_measure, 100),
        "sizes": _list(_count, 100),
    },
    "compare-means: data": {
        "data": _data(LONGEST_LIST, y=_measure, g=_up_to(100)),
        "outcome": "y",
        "group": "g",
    },
    "rank-test: lists": {"values1": _VALUES, "values2": _VALUES},
    "rank-test: pairs": {
        "values1": _VALUES,
        "values2": _list(_count),
        "paired": "oui",
    },
    "correlation": {"values1": _VALUES, "values2": _VALUES},
    "measurement-agreement": {"values1": _VALUES, "values2": _list(_count)},
    "draw-sample: simple": {**_DRAW, **_CENSUS},
    "draw-sample: replacement": {**_DRAW, **_CENSUS, "replacement": "oui"},
    "draw-sample: systematic": {"method": "systematic", **_DRAW, **_CENSUS},
    "draw-sample: strata": {"method": "stratified", "sizes": _list(_count, 200), **_DRAW},
    "draw-sample: clusters": {"method": "cluster", "cluster_size": 1, **_DRAW, **_CENSUS},
    "draw-sample: listed clusters": {"method": "cluster", "sizes": _list(lambda: 10), **_DRAW},
    "draw-sample: huge clusters": {"method": "cluster", "sizes": _list(_count, 9), **_DRAW},
    "draw-sample: two stages": {
        "method": "two-stage",
        "cluster_size": 1000,
        "per_cluster": 1,
        **_DRAW,
        **_CENSUS,
    },
    "draw-sample: allocation": {"method": "allocation", **_DRAW},
    "draw-sample: groups of one": {"method": "allocation", "groups": MOST_DRAWN, **_DRAW},
    "draw-sample: digits": {"method": "digits", **_DRAW},
    "stratified-sampling: strata": {
        "sizes": _list(_count, 200),
        "proportions": _list(_share, 200),
        "n": 50 * COUNT,
    },
    "systematic-sampling: list": {"values": _VALUES, "n": 2},
    "systematic-sampling: dense": {"values": _VALUES, "n": LONGEST_LIST // 2},
    "systematic-sampling: listed": {"n": LONGEST_LIST, **_CENSUS},
    "systematic-sampling: census": {"n": POPULATION, **_CENSUS},
    "cluster-sampling: list": {"values": _VALUES, "cluster_size": 2, "clusters": 9000, "n": 9000},
    "size-proportion: list": {"proportion": _list(_share, 50), "precision": "0,0001"},
    "size-mean: fine": {"sd": 1, "precision": "0,00001"},
    "size-one-proportion: close": {"reference": "0,5", "proportion": "0,50001"},
    "size-one-proportion: power": {"reference": "0,5", "proportion": "0,50001", "n": COUNT},
    "size-two-proportions: close": {"proportion1": "0,5", "proportion2": "0,50001"},
    "size-two-means: close": {"difference": "0,00001", "sd1": 1},
    "size-two-means: far": {"difference": 10**6, "sd1": 1, "alpha": "1e-15"},
    "size-cohort: rare": {"risk_unexposed": "1e-9", "risk_ratio": 2},
    "size-case-control: rare": {"exposure_controls": "1e-9", "odds_ratio": 2},
    "detect-disease: rare": {"prevalence": "1e-8", "sensitivity": "0,5", **_CENSUS},
    "detect-disease: poor test": {"prevalence": "1e-6", "sensitivity": "0,01", **_CENSUS},
    "detect-disease: chance": {"prevalence": "1e-6", "sensitivity": "0,01", "n": COUNT, **_CENSUS},
    "two-by-two: counts": _counts("a b c d"),
    "two-by-two: no association": {"a": COUNT, "b": COUNT, "c": COUNT, "d": COUNT - 50_000},
    "chi-square: table": {"table": _table(_count, width=MOST_COLUMNS)},
    "chi-square: sparse": {"table": _table(_up_to(3), width=MOST_COLUMNS)},
    "goodness-of-fit: list": {"observed": _list(_count, MOST_ROWS)},
    "attributable-risk: factors": {
        "risk_ratio": _list(_measure, 40),
        "exposure_prevalence": _list(_share, 40),
    },
    "compare-rates: counts": {**_counts("events1 events2"), "person_time1": 1, "person_time2": 1},
    "dose-response: levels": {"cases": _list(_count, 40), "non_cases": _list(_count, 40)},
    "outbreak: exposures": {"tables": _table(_count)},
    "outbreak: no association": {"tables": _table(lambda: COUNT - _random.randrange(50_000))},
    "matched-pairs: counts": _counts("both first_only second_only neither"),
    "stratified: strata": {"tables": _table(_count)},
    "standardisation: strata": {
        "events": _list(_count, 120),
        **dict.fromkeys(
            ("person_time", "standard_population", "reference_rates"), _list(_measure, 120)
        ),
        "method": "both",
    },
    "meta-analysis: studies": {"tables": _table(_count)},
    "read-model: terms": {
        "model": "logistic",
        "table": "\n".join(f"{term}; 0,01; 0,5" for term in ["intercept", *_TERMS]),
        "profile": "\n".join(f"{term} = 1" for term in _TERMS),
    },
    "linear-regression: terms": {**_model(1000, MAX_TERMS, y=_measure), "outcome": "y"},
    "logistic-regression: terms": _binary(1000, MAX_TERMS),
    "logistic-regression: separation": _binary(250, MAX_TERMS),
    "logistic-regression: Firth": {**_binary(80, MAX_FIRTH_TERMS), "method": "firth"},
    "logistic-regression: sparse categories": {
        **_binary(300, 1, g=_up_to(100)),
        "predictors": "x0, g",
        "categorical": "g",
    },
    "poisson-regression: terms": {
        **_model(250, MAX_TERMS, y=lambda: _random.randrange(2)),
        "outcome": "y",
    },
    "conditional-logistic: one set": {**_binary(4000, 6, s=_up_to(1)), "matched_set": "s"},
    "conditional-logistic: small sets": {
        **_binary(LONGEST_LIST, 2, s=_up_to(30_000)),
        "matched_set": "s",
    },
    "cox-regression: terms": _cox(1000, MAX_TERMS, _measure),
    "cox-regression: monotone": _cox(160, MAX_TERMS, _measure),
    "cox-regression: strata": {**_cox(LONGEST_LIST, 2, _measure, s=_up_to(30_000)), "strata": "s"},
    "cox-regression: exact ties": {**_cox(190_000, 6, _up_to(10)), "ties": "exact"},
    "cox-regression: exact small ties": {**_cox(190_000, 6, _up_to(40_000)), "ties": "exact"},
    "cox-regression: discrete ties": {**_cox(6500, 6, _up_to(5)), "ties": "discrete"},
    "logistic-regression: grouped": {
        "data": _data(1000, y=_up_to(2), x=_measure, n=_count),
        "outcome": "y",
        "predictors": "x",
        "count": "n",
    },
    "poisson-regression: counts": {
        "data": _data(1000, y=_count, x=_measure),
        "outcome": "y",
        "predictors": "x",
    },
    "diagnostic-test: counts": {
        **_counts("true_positives false_positives false_negatives true_negatives"),
        "prevalence": _list(_share, 30),
    },
    "predictive-values: list": {
        "sensitivity": "0,9",
        "specificity": "0,9",
        "prevalence": _list(_share, 30),
    },
    "roc: distinct values": {
        "data": _data(LONGEST_LIST, y=_up_to(2), x=_measure),
        "outcome": "y",
        "marker": "x",
    },
    "true-prevalence: counts": {
        "positives": _HALF,
        "tested": COUNT,
        "sensitivity": "0,9",
        "specificity": "0,9",
    },
    "kappa: table": {"table": _table(_count, MOST_COLUMNS, MOST_COLUMNS), "weights": "quadratic"},
    "kaplan-meier: list": {"times": _list(_time), "at_times": _list(_measure, 100)},
    "kaplan-meier: groups": {
        "times": lambda: "\n".join(f"g{n}: {_list(_time, 2000)()}" for n in range(50)),
        "at_times": _list(_measure, 100),
    },
    "kaplan-meier: ties": {"times": _list(_up_to(3))},
    "distributions: binomial": {
        "distribution": "binomial",
        "n": COUNT,
        "probability": "0,5",
        "area": _list(_share, MOST_ROWS),
    },
    "distributions: poisson": {
        "distribution": "poisson",
        "mean": COUNT,
        "area": _list(_share, MOST_ROWS),
    },
    "distributions: t": {
        "distribution": "t",
        "df": "0,5",
        "area": _list(_share, MOST_ROWS),
    },
    "distributions: f": {
        "distribution": "f",
        "df": _list(_count, MOST_ROWS),
        "df2": COUNT,
        "area": "0,05",
    },
    "coverage: samples": {"prevalence": "0,5", "n": 2000, "samples": 1000},
    "repeated-samples: samples": {"n": 160, "design": "stratified", "samples": 1000},
    "confounding: subjects": {
        "among_exposed": "0,5",
        "among_unexposed": "0,2",
        "factor_ratio": 2,
        "risk_ratio": 2,
        "n": 100_000,
    },
}
