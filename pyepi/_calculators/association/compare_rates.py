"""The ratio and the difference of two incidence rates."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

from pyepi._calculators.shared.association import conclusion
from pyepi._calculators.shared.intervals import (
    EXACT_METHOD,
    MID_P,
    OTHER_INTERVALS,
    methods_table,
    wald_step,
)
from pyepi._calculators.shared.rates import EVENTS_LABEL, RATE, RATE_UNIT, TIME_LABEL, RateUnit
from pyepi._calculators.shared.ratios import log_interval_step
from pyepi._calculators.shared.verdicts import Conclusion, Shown
from pyepi._framework.calculator import Calculator, Example, Method
from pyepi._inputs.fields import CONFIDENCE, Real, Whole
from pyepi._inputs.items import Inputs
from pyepi._inputs.layout import Form, More, Row
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import P_VALUE, RATIO, STATISTIC
from pyepi._report.blocks import Block, Findings, Fold, Heading, Sentence, Table
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.rows import BarGroup, Bars, Measure
from pyepi._report.snippets import Snippet
from pyepi._report.steps import Step
from pyepi._report.values import Values
from pyepi._stats.rates import compare_rates

_ = Messages(__name__)

_EXPOSED, _UNEXPOSED = _("Exposed"), _("Unexposed")
_RATE_RATIO, _RATE_DIFFERENCE = _("Rate ratio"), _("Rate difference")
_FEW_EVENTS = 5

EVENTS1, EVENTS2 = Whole("events1", EVENTS_LABEL), Whole("events2", EVENTS_LABEL)
TIME1, TIME2 = Real("person_time1", TIME_LABEL, above=0), Real("person_time2", TIME_LABEL, above=0)


class _TwoCohorts(NamedTuple):
    x_1: int
    T_1: float
    x_0: int
    T_0: float
    unit: RateUnit
    confidence: float

    @property
    def numbers(self) -> dict[str, Any]:
        return {"x_1": self.x_1, "T_1": self.T_1, "x_0": self.x_0, "T_0": self.T_0}

    @property
    def has_few_cases(self) -> bool:
        return min(self.x_1, self.x_0) < _FEW_EVENTS


def _results(cohort: _TwoCohorts) -> Values:
    found = compare_rates(
        exposed_events=cohort.x_1,
        exposed_time=cohort.T_1,
        unexposed_events=cohort.x_0,
        unexposed_time=cohort.T_0,
        per=cohort.unit.per,
        confidence=cohort.confidence,
    )
    values = Values()
    for key, rate in (("rate1", found.exposed), ("rate2", found.unexposed)):
        values[key], values[f"{key}.ci"] = rate.estimate, rate.ci
    values.put_estimate("rate_ratio", found.ratio)
    values.put_estimate("rate_difference", found.difference)
    if ratio := found.ratio:
        values |= {
            "rate_ratio.ci.midp": ratio.ci_mid_p,
            "rate_ratio.ci.wald": ratio.ci_wald,
            "score.stat": ratio.score.stat,
            "score.p": ratio.score.p,
            "exact.p": ratio.exact_p,
            "midp.p": ratio.mid_p,
        }
    return values


def _comparison(cohort: _TwoCohorts, values: Values) -> Text:
    if values["rate_ratio"] is None:
        return _("Neither group had a case, so the rates cannot be compared.")
    rates = _(
        "The rate is {first} {unit} among the exposed, against {second} among the unexposed.",
        first=values.show("rate1", RATE),
        second=values.show("rate2", RATE),
        unit=cohort.unit.phrase,
    )
    ratio = _(
        "It is thus multiplied by {ratio} in the exposed.",
        ratio=values.show("rate_ratio", RATIO),
    )
    has_ratio = 0 < values["rate_ratio"] < math.inf
    return joined([rates, *[ratio] * has_ratio], " ")


def _answer(cohort: _TwoCohorts, values: Values) -> Iterator[Block]:
    yield values.figure(_RATE_RATIO, "rate_ratio", RATIO, cohort.confidence)
    label = joined([_RATE_DIFFERENCE, cohort.unit.phrase], ", ")
    difference = values.figure(label, "rate_difference", RATE, cohort.confidence)
    if cohort.has_few_cases:
        difference = difference._replace(detail=_("too few cases for an interval"))
    yield difference
    yield Sentence(_comparison(cohort, values))
    if values["rate_ratio"] is not None:
        verdict = Conclusion.of(values, "exact.p", cohort.confidence)
        test = _("exact test, {p}", p=verdict.p_text)
        ratio = Shown(_RATE_RATIO, values["rate_ratio.ci"], 1)
        yield Sentence(conclusion(verdict, test, ratio, is_higher=values["rate_ratio"] > 1))


def _cautions(cohort: _TwoCohorts, values: Values) -> Iterator[Text]:
    if values["rate_ratio"] is None:
        return
    if not (cohort.x_1 and cohort.x_0):
        yield _(
            "One group had no case, so the ratio is 0 or infinite. Read the other limit of its "
            "exact interval."
        )
    shown = [Shown(_RATE_RATIO, values["rate_ratio.ci"], 1)]
    if cohort.has_few_cases:
        yield _(
            "With fewer than 5 cases in a group, the difference has no reliable interval. That of "
            "the ratio is exact."
        )
    else:
        shown.append(Shown(_RATE_DIFFERENCE, values["rate_difference.ci"], 0))
    yield from Conclusion.of(values, "exact.p", cohort.confidence).disagreement(*shown)


def _picture(cohort: _TwoCohorts, values: Values) -> Bars:
    groups = [
        BarGroup(name, [Measure(values.show(key, RATE), values.show(f"{key}.ci", RATE))])
        for name, key in ((_EXPOSED, "rate1"), (_UNEXPOSED, "rate2"))
    ]
    return Bars(_("The two rates, with their exact intervals"), groups, Axis(cohort.unit.label))


def _ratio_steps(cohort: _TwoCohorts, values: Values, rates: dict[str, Any]) -> Iterator[Block]:
    yield Step(
        _("Divide one rate by the other"),
        "RR = I_1 / I_0",
        values.show("rate_ratio", RATIO),
        **rates,
    )
    if values["rate_ratio.se"] is not None:
        yield Step(
            _("Standard error of the logarithm"),
            "SE = sqrt(1 / x_1 + 1 / x_0)",
            values.show("rate_ratio.se"),
            **cohort.numbers,
        )
        note = _(
            "This is the interval to work by hand. The exact one, {limits}, comes from the "
            "binomial distribution of the way the cases fall between the groups.",
            limits=values.show("rate_ratio.ci", RATIO),
        )
        yield log_interval_step(
            values, "rate_ratio", "RR", cohort.confidence, ci="ci.wald", note=note
        )


def _working(cohort: _TwoCohorts, values: Values) -> Iterator[Block]:
    times, numbers = cohort.unit.times, cohort.numbers
    yield Step(
        _("Rate among the exposed"),
        f"I_1 = x_1 / T_1{times}",
        values.show("rate1", RATE),
        **numbers,
    )
    yield Step(
        _("Rate among the unexposed"),
        f"I_0 = x_0 / T_0{times}",
        values.show("rate2", RATE),
        **numbers,
    )
    if values["rate_ratio"] is None:
        return
    rates = {"I_1": values["rate1"], "I_0": values["rate2"]}
    yield Heading(_RATE_RATIO)
    yield from _ratio_steps(cohort, values, rates)
    yield Heading(_RATE_DIFFERENCE)
    yield Step(
        _("Subtract one rate from the other"),
        "Delta = I_1 - I_0",
        values.show("rate_difference", RATE),
        **rates,
    )
    yield Step(
        _("Standard error of the difference"),
        f"SE = sqrt(x_1 / T_1**2 + x_0 / T_0**2){times}",
        values.show("rate_difference.se"),
        **numbers,
    )
    yield wald_step(values, "rate_difference", "Delta", RATE, cohort.confidence)
    if cohort.has_few_cases:
        yield Sentence(_("With so few cases this interval is unreliable, and is not reported."))


def _folds(cohort: _TwoCohorts, values: Values) -> Iterator[Fold]:
    if values["rate_ratio"] is None:
        return
    methods = {
        "rate_ratio.ci": EXACT_METHOD,
        "rate_ratio.ci.midp": MID_P,
        "rate_ratio.ci.wald": _("Wald (logarithmic)"),
    }
    note = _(
        "R's poisson.test gives the exact interval, OpenEpi and epitools prefer mid-p, and a "
        "Poisson regression gives Wald's."
    )
    yield Fold(
        OTHER_INTERVALS,
        [methods_table(values, _RATE_RATIO, methods, RATIO, cohort.confidence, note)],
    )
    tests = {"exact.p": EXACT_METHOD, "midp.p": MID_P, "score.p": _("Score (z)")}
    rows: list[list[Text]] = [[name, values.show(key, P_VALUE)] for key, name in tests.items()]
    score = Step(
        _("Score test: with equal rates, the cases are shared out like the person-time"),
        "z = (x_1 * T_0 - x_0 * T_1) / sqrt((x_1 + x_0) * T_1 * T_0)",
        values.show("score.stat", STATISTIC),
        **cohort.numbers,
    )
    yield Fold(_("Other tests"), [Table(_("Tests compared"), [_("Test"), "p"], rows), score])


def _snippet(cohort: _TwoCohorts, values: Values) -> Snippet:
    code = """
        found = pyepi.compare_rates(
            exposed_events={x_1}, exposed_time={T_1},
            unexposed_events={x_0}, unexposed_time={T_0},
            per={per}, confidence={confidence},
        )"""
    shows = {
        "rate_difference": "found.difference.estimate",
        "rate_difference.ci": "found.difference.ci",
    }
    if values["rate_ratio"] is not None:
        shows = {
            "rate_ratio": "found.ratio.estimate",
            "rate_ratio.ci": "found.ratio.ci",
            **shows,
            "exact.p": "found.ratio.exact_p",
        }
    return Snippet(code, shows, per=cohort.unit.per, confidence=cohort.confidence, **cohort.numbers)


def _tell(inputs: Inputs) -> Findings:
    cohort = _TwoCohorts(
        inputs[EVENTS1],
        inputs[TIME1],
        inputs[EVENTS2],
        inputs[TIME2],
        RateUnit.of(inputs),
        inputs[CONFIDENCE],
    )
    values = _results(cohort)
    return Findings(
        values,
        answer=list(_answer(cohort, values)),
        cautions=list(_cautions(cohort, values)),
        pictures=[_picture(cohort, values)],
        working=list(_working(cohort, values)),
        folds=list(_folds(cohort, values)),
        python=_snippet(cohort, values),
    )


CALCULATOR = Calculator(
    id="compare-rates",
    title=_("Compare two rates"),
    summary=_("Rate ratio and rate difference between the exposed and the unexposed."),
    keywords=_("incidence rate ratio IRR relative rate person-years person-time Poisson cohort"),
    form=Form(
        Row(EVENTS1, TIME1, label=_EXPOSED),
        Row(EVENTS2, TIME2, label=_UNEXPOSED),
        RATE_UNIT,
        More(CONFIDENCE),
    ),
    examples=(
        Example(
            _("Dust and asthma"),
            {
                "events1": 48,
                "person_time1": 9600,
                "events2": 27,
                "person_time2": 13_500,
                "per": 1000,
            },
            _(
                "Bakers, who breathe flour dust, and shop staff, who do not, are followed for "
                "different lengths of time. Does asthma arise faster among the bakers?"
            ),
        ),
        Example(
            _("A vaccine in calves"),
            {
                "events1": 4,
                "person_time1": 520,
                "events2": 15,
                "person_time2": 470,
                "per": 100,
                "time_unit": _("calf-months"),
            },
            _(
                "Pneumonia is counted in vaccinated calves, here the exposed, and in unvaccinated "
                "ones."
            ),
        ),
    ),
    tell=_tell,
    about=(
        _(
            "The rate ratio is above 1 when the exposure goes with more disease, and below 1 when "
            "it goes with less. The difference says how many cases that makes for a given time at "
            "risk."
        ),
        _(
            "Rates allow for subjects who are followed for unequal times. They need a cohort: a "
            "case-control study has no time at risk, and so no rates."
        ),
        _(
            "Precision depends on the numbers of cases, and above all on the smaller one, not on "
            "the amount of person-time."
        ),
    ),
    method=Method(
        _(
            "Exact and mid-p inference on the ratio, given the total number of cases; the score "
            "test; Wald intervals for the ratio and the difference."
        ),
        (
            "Przyborowski, Wilenski (1940), Biometrika 31:313",
            "Rothman, Greenland, Lash (2008), Modern Epidemiology, ch. 14",
        ),
        "R: poisson.test, epitools::rateratio",
    ),
)
