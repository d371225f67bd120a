"""Telling a standardised mortality or incidence ratio."""

from collections.abc import Iterator

from pyepi._calculators.confounding.standardisation.form import STRATUM, Strata
from pyepi._calculators.shared.intervals import EXACT_METHOD, MID_P, methods_table
from pyepi._calculators.shared.rates import BYAR, exact_interval_steps
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import COUNT, P_VALUE, RATIO, Number
from pyepi._report.blocks import Block, Findings, Fold, Sentence, Table
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.rows import Forest, ForestRow, Measure
from pyepi._report.snippets import Snippet
from pyepi._report.steps import Step
from pyepi._report.values import Values
from pyepi._stats.standardisation import standardised_ratio

_ = Messages(__name__)

_SMR = "SMR"
_WORDS: dict[str, Text] = {"E": _("expected")}
_EXPECTED_CODE = """\
expected = pyepi.expected_events(
    person_time={times},
    reference_rates={reference_rates},
    per={per},
)"""
_RATIO_CODE = """\
ratio = pyepi.standardised_ratio(
    observed={observed}, expected=expected, confidence={confidence}
)"""


def _conclusion(values: Values) -> Text:
    counts = _(
        "Cases observed: {observed}, against {expected} expected at the reference's rates.",
        observed=values.show("observed", COUNT),
        expected=values.show("expected"),
    )
    low, high = values["smr.ci"]
    if low > 1:
        verdict = _("The interval lies above 1: there are more cases than in the reference.")
    elif high < 1:
        verdict = _("The interval lies below 1: there are fewer cases than in the reference.")
    else:
        verdict = _("The interval includes 1: neither an excess nor a deficit of cases is shown.")
    return joined([counts, verdict], " ")


def _expected_steps(strata: Strata, rates: list[float], values: Values) -> Iterator[Block]:
    per = strata.unit.per
    yield Table(
        _("Observed and expected cases"),
        [STRATUM, _("Observed"), _("Expected")],
        [
            [name, x, Number(time * rate / per)]
            for name, x, time, rate in zip(
                strata.names, strata.events, strata.times, rates, strict=True
            )
        ],
        [_("Total"), values.show("observed", COUNT), values.show("expected")],
    )
    yield Step(
        _("Apply the reference's rate r to the person-time of each stratum"),
        "E = sum(r_i * T_i)" + ("" if per == 1 else f" / {per!r}"),
        values.show("expected"),
        words=_WORDS,
        r_i=rates,
        T_i=strata.times,
    )


def _working(strata: Strata | None, values: Values, confidence: float) -> Iterator[Block]:
    observed, expected = values["observed"], values["expected"]
    if strata and strata.reference_rates:
        yield from _expected_steps(strata, strata.reference_rates, values)
    yield Step(
        _("Divide the observed cases by the expected"),
        "SMR = x / E",
        values.show("smr", RATIO),
        words=_WORDS,
        x=observed,
        E=expected,
    )
    yield from exact_interval_steps(
        observed, confidence, values.show("smr.ci", RATIO), " / E", _WORDS, E=expected
    )


def _other_methods(values: Values, confidence: float) -> Fold:
    methods = {"smr.ci": EXACT_METHOD, "smr.ci.midp": MID_P, "smr.ci.byar": BYAR}
    note = _(
        "R's poisson.test gives the exact results, and OpenEpi prefers mid-p. Near the threshold, "
        "the exact test and the exact interval can disagree: the answer follows the interval."
    )
    rows: list[list[Text]] = [
        [EXACT_METHOD, values.show("exact.p", P_VALUE)],
        [MID_P, values.show("midp.p", P_VALUE)],
    ]
    return Fold(
        _("Other intervals and tests"),
        [
            methods_table(values, _SMR, methods, RATIO, confidence, note),
            Table(_("Tests that the SMR is 1"), [_("Test"), "p"], rows),
        ],
    )


def _snippet(strata: Strata | None, values: Values, confidence: float) -> Snippet:
    first = _EXPECTED_CODE if strata else "expected = {expected}"
    return Snippet(
        f"{first}\n{_RATIO_CODE}",
        {"smr": "ratio.estimate", "smr.ci": "ratio.ci", "exact.p": "ratio.exact_p"},
        observed=values["observed"],
        expected=values["expected"],
        confidence=confidence,
        **({"per": strata.unit.per, **strata._asdict()} if strata else {}),
    )


def tell_indirect(strata: Strata | None, values: Values, confidence: float) -> Findings:
    """Adds its results to `values`, which holds the observed and expected totals."""
    ratio = standardised_ratio(
        observed=values["observed"], expected=values["expected"], confidence=confidence
    )
    values |= {
        "smr": ratio.estimate,
        "smr.ci": ratio.ci,
        "smr.ci.midp": ratio.ci_mid_p,
        "smr.ci.byar": ratio.ci_byar,
        "exact.p": ratio.exact_p,
        "midp.p": ratio.mid_p,
    }
    row = ForestRow(_SMR, Measure(values.show("smr", RATIO), values.show("smr.ci", RATIO)))
    return Findings(
        values,
        answer=[
            values.figure(_("Standardised ratio (SMR)"), "smr", RATIO, confidence),
            Sentence(_conclusion(values)),
        ],
        cautions=[],
        pictures=[
            Forest(
                _("The SMR and its interval, against 1 (no excess)"),
                [row],
                Axis(_("Observed over expected"), low=0),
                1,
            )
        ],
        working=list(_working(strata, values, confidence)),
        folds=[_other_methods(values, confidence)],
        python=_snippet(strata, values, confidence),
    )
