"""An incidence rate with its interval, and the risk that it implies."""

from collections.abc import Iterator
from typing import NamedTuple

from pyepi._calculators.shared.intervals import (
    EXACT_METHOD,
    MID_P,
    OTHER_INTERVALS,
    WALD,
    method_rows,
    methods_table,
)
from pyepi._calculators.shared.rates import (
    BYAR,
    EVENTS_LABEL,
    RATE,
    RATE_UNIT,
    TIME_LABEL,
    RateUnit,
    exact_interval_steps,
)
from pyepi._framework.calculator import Calculator, Example, Method
from pyepi._inputs.fields import CONFIDENCE, Real, Whole
from pyepi._inputs.items import Inputs
from pyepi._inputs.layout import Form, More
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import EXACT, LEVEL, PERCENT, Number
from pyepi._report.blocks import Block, Findings, Fold, Sentence
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.canvas import Point
from pyepi._report.plots.chart import Chart
from pyepi._report.plots.marks import Area, Line
from pyepi._report.plots.rows import Forest
from pyepi._report.snippets import Snippet
from pyepi._report.steps import Step
from pyepi._report.values import Values, interval_label
from pyepi._stats.rates import incidence_rate, risk_from_rate

_ = Messages(__name__)

EVENTS = Whole("events", EVENTS_LABEL)
PERSON_TIME = Real(
    "person_time", TIME_LABEL, above=0, hint=_("Add up the time that each subject spent at risk.")
)
DURATION = Real(
    "duration",
    _("Duration"),
    above=0,
    optional=True,
    hint=_("To get the risk over this time: in years, if person-time is in person-years."),
)

_RISK = _("Risk")
_FEW_EVENTS = 10
_CURVE_POINTS = 40


class _Cohort(NamedTuple):
    events: int
    time: float
    unit: RateUnit
    duration: float | None
    confidence: float


def _risk(cohort: _Cohort, rate: float, duration: float) -> float:
    return risk_from_rate(rate=rate / cohort.unit.per, duration=duration)


def _results(cohort: _Cohort) -> Values:
    rate = incidence_rate(
        events=cohort.events,
        person_time=cohort.time,
        per=cohort.unit.per,
        confidence=cohort.confidence,
    )
    values = Values()
    values.put_estimate("rate", rate)
    values |= {
        "rate.ci.midp": rate.ci_mid_p,
        "rate.ci.byar": rate.ci_byar,
        "rate.ci.wald": rate.ci_wald,
    }
    if cohort.duration:
        values["risk"] = _risk(cohort, rate.estimate, cohort.duration)
        values["risk.ci"] = tuple(_risk(cohort, limit, cohort.duration) for limit in rate.ci)
    return values


def _span(unit: RateUnit, duration: float) -> Text:
    shown = Number(duration, EXACT)
    if not unit.in_years:
        return _("a duration of {duration}", duration=shown)
    return _.plural("{n} year", "{n} years", 1 if duration == 1 else 2, n=shown)


def _answer(cohort: _Cohort, values: Values) -> Iterator[Block]:
    yield values.figure(cohort.unit.label, "rate", RATE, cohort.confidence)
    if cohort.duration:
        label = _("Risk over {duration}", duration=_span(cohort.unit, cohort.duration))
        yield values.figure(label, "risk", PERCENT, cohort.confidence)
    parts = {"level": Number(cohort.confidence, LEVEL), "unit": cohort.unit.phrase}
    yield Sentence(
        _(
            "New cases arose at a rate of {rate} {unit}. With {level} confidence, the true rate "
            "lies in the range {limits}.",
            rate=values.show("rate", RATE),
            limits=values.show("rate.ci", RATE),
            **parts,
        )
        if cohort.events
        else _(
            "No case was seen, but the true rate need not be zero: with {level} confidence, it "
            "could reach {high} {unit}.",
            high=values.show("rate.ci", RATE, 1),
            **parts,
        )
    )
    if cohort.duration and cohort.events:
        yield Sentence(
            _(
                "If the rate stays constant, {risk} of subjects followed for {duration} become "
                "cases.",
                risk=values.show("risk", PERCENT),
                duration=_span(cohort.unit, cohort.duration),
            )
        )


def _cautions(cohort: _Cohort) -> Iterator[Text]:
    if 0 < cohort.events < _FEW_EVENTS:
        yield _(
            "With fewer than 10 cases the rate is imprecise, and the shortcut ± z SE is "
            "unreliable. The exact interval is given."
        )


def _risk_curve(cohort: _Cohort, values: Values, duration: float) -> Chart:
    def curve(rate: float) -> list[Point]:
        times = (duration * step / _CURVE_POINTS for step in range(_CURVE_POINTS + 1))
        return [(time, _risk(cohort, rate, time)) for time in times]

    low, high = values["rate.ci"]
    return Chart(
        _("How the risk builds up at this rate"),
        _(
            "The risk starts from 0 and is {risk} at time {duration}.",
            risk=values.show("risk", PERCENT),
            duration=Number(duration, EXACT),
        ),
        x=Axis(_("Years") if cohort.unit.in_years else _("Time"), low=0, high=duration),
        y=Axis(_RISK, low=0, percent=True),
        marks=[
            Area(curve(high), curve(low), label=interval_label(cohort.confidence)),
            Line(curve(values["rate"]), label=_RISK),
        ],
        height=150,
    )


def _picture(cohort: _Cohort, values: Values) -> Block:
    if cohort.duration:
        return _risk_curve(cohort, values, cohort.duration)
    methods: dict[str, Text] = {"rate.ci": EXACT_METHOD}
    if cohort.events >= _FEW_EVENTS:
        methods["rate.ci.wald"] = WALD
    rows = method_rows(values, "rate", methods, RATE)
    return Forest(
        _("The exact interval reaches further above the rate than below"),
        rows,
        Axis(cohort.unit.label, low=0),
        None,
    )


def _working(cohort: _Cohort, values: Values) -> Iterator[Block]:
    x, time, unit, duration, confidence = cohort
    yield Step(
        _("Divide the cases by the time at risk"),
        f"I = x / T{unit.times}",
        values.show("rate", RATE),
        x=x,
        T=time,
    )
    yield from exact_interval_steps(
        x, confidence, values.show("rate.ci", RATE), f" / T{unit.times}", T=time
    )
    if duration:
        yield Step(
            _("From the rate to the risk over a duration t"),
            "R = 1 - exp(-(x / T * t))",
            values.show("risk", PERCENT),
            note=_("The limits of the count, put in place of x, give the interval of the risk."),
            x=x,
            T=time,
            t=duration,
        )


def _other_intervals(cohort: _Cohort, values: Values) -> Fold:
    methods = {
        "rate.ci": EXACT_METHOD,
        "rate.ci.midp": MID_P,
        "rate.ci.byar": BYAR,
        "rate.ci.wald": WALD,
    }
    note = _(
        "R's poisson.test gives the exact interval, which errs on the wide side. OpenEpi prefers "
        "mid-p. Byar's formula approximates the exact limits, and can be worked by hand."
    )
    error = Step(
        _("Standard error of the rate"),
        f"SE = sqrt(x) / T{cohort.unit.times}",
        values.show("rate.se"),
        x=cohort.events,
        T=cohort.time,
    )
    return Fold(
        OTHER_INTERVALS,
        [methods_table(values, cohort.unit.label, methods, RATE, cohort.confidence, note), error],
    )


def _snippet(cohort: _Cohort) -> Snippet:
    code = "rate = pyepi.incidence_rate(\n    events={events}, person_time={time},\n"
    code += "    per={per}, confidence={confidence},\n)"
    shows = {"rate": "rate.estimate", "rate.ci": "rate.ci"}
    if cohort.duration:
        code += "\nrisk = pyepi.risk_from_rate(rate={events} / {time}, duration={duration})"
        shows["risk"] = "risk"
    return Snippet(code, shows, per=cohort.unit.per, **cohort._asdict())


def _tell(inputs: Inputs) -> Findings:
    cohort = _Cohort(
        inputs[EVENTS],
        inputs[PERSON_TIME],
        RateUnit.of(inputs),
        inputs.get(DURATION),
        inputs[CONFIDENCE],
    )
    values = _results(cohort)
    return Findings(
        values,
        answer=list(_answer(cohort, values)),
        cautions=list(_cautions(cohort)),
        pictures=[_picture(cohort, values)],
        working=list(_working(cohort, values)),
        folds=[_other_intervals(cohort, values)],
        python=_snippet(cohort),
    )


CALCULATOR = Calculator(
    id="rate-ci",
    title=_("Incidence rate"),
    summary=_("New cases per unit of time at risk, with an interval and the risk that follows."),
    keywords=_("incidence density person-years person-time Poisson Byar cumulative incidence"),
    form=Form(EVENTS, PERSON_TIME, RATE_UNIT, DURATION, More(CONFIDENCE)),
    examples=(
        Example(
            _("From a rate to a risk"),
            {"events": 36, "person_time": 2400, "per": 1000, "duration": 10},
            _(
                "A cohort totals 2,400 years of follow-up, during which 36 people develop "
                "diabetes. What is the rate, and the risk over ten years?"
            ),
        ),
        Example(
            _("Mastitis in a herd"),
            {"events": 7, "person_time": 310, "per": 100, "time_unit": _("cow-months")},
            _("Seven cases arise in 310 cow-months at risk. How well is the rate known?"),
        ),
    ),
    tell=_tell,
    about=(
        _(
            "A rate is a speed: new cases per unit of time at risk. A subject counts for as long "
            "as they are followed and free of the disease. A risk, or cumulative incidence, is "
            "the probability of falling ill by a given date."
        ),
        _(
            "Over a short time, the risk is close to the rate multiplied by the duration. Over a "
            "long one it falls short of that, as fewer subjects are left to become cases."
        ),
        _(
            "Some courses say “incidence rate” for the cases divided by the number of subjects. "
            "That is a risk: use the confidence interval of a proportion."
        ),
    ),
    method=Method(
        _(
            "The count is taken to follow a Poisson distribution. Exact, mid-p, Byar and Wald "
            "intervals."
        ),
        (
            "Garwood (1936), Biometrika 28:437",
            "Breslow, Day (1987), Statistical Methods in Cancer Research, vol. 2, IARC",
        ),
        "R: poisson.test, epiR::epi.smr",
    ),
)
