"""Telling a directly standardised rate."""

from collections.abc import Iterator
from typing import Any

from pyepi._calculators.confounding.standardisation.form import STRATUM, Strata
from pyepi._calculators.shared.rates import RATE
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import PERCENT, Number
from pyepi._report.blocks import Block, Figure, Findings, Sentence, Table
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.rows import BarGroup, Bars, Measure
from pyepi._report.snippets import Snippet
from pyepi._report.steps import Step
from pyepi._report.values import Values
from pyepi._stats.standardisation import direct_standardisation

_ = Messages(__name__)

FEW_EVENTS = 20
_CRUDE_RATE = _("Crude rate")
_CODE = """\
direct = pyepi.direct_standardisation(
    events={events},
    person_time={times},
    standard_population={standard},
    per={per},
    confidence={confidence},
)"""


def _conclusion(strata: Strata, values: Values) -> Text:
    if not any(strata.events):
        return _(
            "No case was seen, so the rate is 0 under any standard. Only its upper limit is "
            "informative."
        )
    rate = _(
        "If this population had the structure of the standard, its rate would be {rate} {unit}; "
        "its crude rate is {crude}.",
        rate=values.show("direct_rate", RATE),
        unit=strata.unit.phrase,
        crude=values.show("crude_rate", RATE),
    )
    return joined(
        [
            rate,
            _("A standardised rate can be compared only with those that use the same standard."),
        ],
        " ",
    )


def _picture(strata: Strata, values: Values) -> Bars:
    total = sum(strata.times)
    groups = [
        BarGroup(
            name,
            [Measure(Number(time / total, PERCENT)), Measure(values.show("weights", PERCENT, i))],
        )
        for i, (name, time) in enumerate(zip(strata.names, strata.times, strict=True))
    ]
    series = [_("Population studied"), _("Standard population")]
    return Bars(
        _("The weight of each stratum in the two populations"),
        groups,
        Axis(_("Share"), percent=True),
        series,
    )


def _working(strata: Strata, values: Values) -> Iterator[Block]:
    times, weights = strata.unit.times, values["weights"]
    counts: dict[str, Any] = {"x_i": strata.events, "T_i": strata.times}
    yield Step(
        _CRUDE_RATE,
        f"I = sum(x_i) / sum(T_i){times}",
        values.show("crude_rate", RATE),
        note=_("In each stratum, x is the number of cases and T the person-time."),
        **counts,
    )
    yield Table(
        _("Rates {unit}, and weights", unit=strata.unit.phrase),
        [STRATUM, _("Rate I"), _("Weight w"), "w × I"],
        [
            [
                name,
                values.show("rates", RATE, i),
                values.show("weights", PERCENT, i),
                Number(weights[i] * values["rates"][i], RATE),
            ]
            for i, name in enumerate(strata.names)
        ],
        note=_(
            "A stratum's rate is its cases over its person-time; its weight is its share of the "
            "standard population."
        ),
    )
    yield Step(
        _("Average the rates, with the standard's weights"),
        "I_s = sum(w_i * I_i)",
        values.show("direct_rate", RATE),
        w_i=weights,
        I_i=values["rates"],
    )
    variance = values["direct_rate.se"] ** 2
    yield Step(
        _("Variance of the standardised rate"),
        f"V = sum(x_i * (w_i{times} / T_i)**2)",
        Number(variance),
        w_i=weights,
        **counts,
    )
    yield Step(
        _("Standard error of the standardised rate"),
        "SE = sqrt(V)",
        values.show("direct_rate.se"),
        note=_(
            "The interval, {limits}, is Fay and Feuer's: it comes from a gamma distribution with "
            "this mean and this standard error, its upper limit allowing for one more case. It "
            "holds even with few cases.",
            limits=values.show("direct_rate.ci", RATE),
        ),
        V=variance,
    )


def tell_direct(
    strata: Strata, standard: list[float], values: Values, confidence: float
) -> Findings:
    """Adds its results to `values`, which holds the strata's rates and the crude one."""
    rate = direct_standardisation(
        events=strata.events,
        person_time=strata.times,
        standard_population=standard,
        per=strata.unit.per,
        confidence=confidence,
    )
    values.put_estimate("direct_rate", rate)
    values["weights"] = rate.weights
    few = _(
        "With fewer than 20 cases in all, the rates of the strata are unstable, and so is their "
        "weighted mean. Its interval allows for this."
    )
    steadier = (
        _("The SMR is steadier, and is given first.")
        if strata.reference_rates
        else _("With reference rates, you could also get the SMR, which is steadier.")
    )
    return Findings(
        values,
        answer=[
            values.figure(_("Standardised rate"), "direct_rate", RATE, confidence),
            Figure(_CRUDE_RATE, values.show("crude_rate", RATE), strata.unit.phrase),
            Sentence(_conclusion(strata, values)),
        ],
        cautions=[joined([few, steadier], " ")] if sum(strata.events) < FEW_EVENTS else [],
        pictures=[_picture(strata, values)],
        working=list(_working(strata, values)),
        folds=[],
        python=Snippet(
            _CODE,
            {"direct_rate": "direct.estimate", "direct_rate.ci": "direct.ci"},
            per=strata.unit.per,
            confidence=confidence,
            **strata._asdict(),
        ),
    )
