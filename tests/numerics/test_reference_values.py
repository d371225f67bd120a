"""The values that R gives in the case files, asked of the numerics directly."""

import json
from pathlib import Path

import pytest

from pyepi._numerics.continuous import ChiSquare, FisherF, Normal, StudentT
from pyepi._numerics.discrete import Binomial, Hypergeometric, Poisson
from pyepi._numerics.hypergeometric import conditional_limits, conditional_odds_ratio

LAWS = {
    "normal": Normal,
    "chi-square": ChiSquare,
    "t": StudentT,
    "f": FisherF,
    "binomial": Binomial,
    "poisson": Poisson,
}


def cases(file_name, calculator):
    text = (Path(__file__).parents[1] / "cases" / file_name).read_text(encoding="utf-8")
    return [c for c in json.loads(text) if c["calculator"] == calculator and "expect" in c]


def close_to(expected):
    numbers = [float(x) for x in expected] if isinstance(expected, list) else float(expected)
    return pytest.approx(numbers, rel=1e-9, abs=1e-310)


def evaluate(key, distribution, x=None, area=None, tail="upper", **parameters):
    law = LAWS[distribution](**parameters)
    if key != "quantile":
        return getattr(law, key)(x)
    if tail == "lower":
        return law.lower_quantile(area)
    return law.upper_quantile(area / 2 if tail == "both" else area)


@pytest.mark.parametrize("case", cases("planning.json", "distributions"), ids=lambda c: c["id"])
def test_distributions(case):
    inputs = case["inputs"]
    listed = next((name for name, value in inputs.items() if isinstance(value, list)), None)
    for key, expected in case["expect"].items():
        if expected is None:
            continue
        if listed:
            found = [evaluate(key, **inputs | {listed: value}) for value in inputs[listed]]
        else:
            found = evaluate(key, **inputs)
        assert found == close_to(expected), key


EXACT_CASES = [
    case
    for case in cases("tables.json", "two-by-two")
    if case["expect"].get("odds_ratio.ci.exact") and isinstance(case["inputs"]["a"], int)
]


@pytest.mark.parametrize("case", EXACT_CASES, ids=lambda c: c["id"])
def test_exact_inference_on_a_table(case):
    a, b, c, d = (case["inputs"][cell] for cell in "abcd")
    alpha = 1 - case["inputs"].get("confidence", 0.95)
    law = Hypergeometric(a + b + c + d, a + b, a + c)
    found = {
        "odds_ratio_conditional": conditional_odds_ratio(a, b, c, d),
        "odds_ratio.ci.exact": list(conditional_limits(a, b, c, d, alpha, mid_p=False)),
        "odds_ratio.ci.midp": list(conditional_limits(a, b, c, d, alpha, mid_p=True)),
        "fisher.p": law.no_likelier(a),
        "fisher.p.less": law.lower(a),
        "fisher.p.greater": law.upper(a),
        "midp.p": 2 * min(law.lower(a), law.upper(a)) - law.density(a),
    }
    assert found == {key: close_to(case["expect"][key]) for key in found}
