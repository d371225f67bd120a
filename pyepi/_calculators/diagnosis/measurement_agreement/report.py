"""The report on the agreement of two measurements."""

from collections.abc import Iterator

from pyepi._calculators.diagnosis.measurement_agreement.working import (
    ICC_STYLE,
    differences_style,
    icc_fold,
    limits_fold,
    working,
)
from pyepi._calculators.shared.labels import in_unit, with_unit
from pyepi._calculators.shared.models.scatter import scatter
from pyepi._calculators.shared.two_series import Pairs, read_pairs, units_differ
from pyepi._inputs.fields import CONFIDENCE
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import LEVEL, Number, Style
from pyepi._report.blocks import Figure, Findings, Sentence
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.chart import Chart
from pyepi._report.plots.marks import Guide, Line, Mark
from pyepi._report.values import Values
from pyepi._stats.correlation import FEWEST_PAIRS, CorrelationCoefficient
from pyepi._stats.measurement_agreement import MeasurementAgreement, measurement_agreement

_ = Messages(__name__)

_BIAS, _LIMITS = _("Bias"), _("Limits of agreement")
_ENOUGH_PAIRS = 30
_TREND_LEVEL, _WEAKEST_TREND, _FEWEST_FOR_A_TREND = 0.01, 0.2, 6
_CODE = "found = pyepi.measurement_agreement(first, second, confidence={confidence})"
_SHOWS = {
    "bias": "found.bias.estimate",
    "bias.ci": "found.bias.ci",
    "limits": "found.limits",
    "icc": "found.icc.estimate",
    "icc.ci": "found.icc.ci",
}


def _results(found: MeasurementAgreement) -> Values:
    values = Values(n=found.n, sd=found.sd, limits=found.limits, outside=found.outside)
    values.put_estimate("bias", found.bias)
    values.update({"icc": found.icc.estimate, "icc.ci": found.icc.ci})
    values["lower_limit.ci"], values["upper_limit.ci"] = found.limit_intervals
    return values


def _reading(pairs: Pairs, found: MeasurementAgreement, values: Values, confidence: float) -> Text:
    style, bias = differences_style(found), values["bias"]
    names = {"first": pairs.names[0], "second": pairs.names[1]}
    gap = in_unit(Number(abs(bias), style), pairs.column)
    if bias > 0:
        average = _("On average, “{first}” reads {gap} above “{second}”.", gap=gap, **names)
    elif bias < 0:
        average = _("On average, “{first}” reads {gap} below “{second}”.", gap=gap, **names)
    else:
        average = _("On average, “{first}” and “{second}” read the same.", **names)
    if not found.sd:
        return average
    spread = _(
        "For about {level} of subjects, the difference (first minus second) should lie between "
        "{low} and {high}. The two agree well enough only if such differences would not matter in "
        "practice.",
        level=Number(confidence, LEVEL),
        low=values.show("limits", style, 0),
        high=in_unit(values.show("limits", style, 1), pairs.column),
    )
    return joined([average, spread], " ")


def _is_clear(trend: CorrelationCoefficient | None) -> bool:
    return bool(trend and trend.test.p < _TREND_LEVEL and abs(trend.estimate) > _WEAKEST_TREND)


def _cautions(found: MeasurementAgreement, values: Values) -> Iterator[Text]:
    if found.icc.estimate is None:
        yield _("All the values are equal, so the intraclass correlation does not exist.")
    elif not found.sd:
        yield _(
            "The difference is the same for every subject, so the bias has no interval. Check "
            "that one series was not copied or computed from the other."
        )
    elif found.icc.ci is None:
        yield _("The subjects' means hardly differ, so the intraclass correlation has no interval.")
    if found.n >= _FEWEST_FOR_A_TREND and _is_clear(found.trend):
        yield _(
            "The difference changes with the size of the measurement, so one bias and one pair of "
            "limits do not hold over the whole range. If it is in proportion, compare the "
            "logarithms."
        )
    elif found.n >= _FEWEST_FOR_A_TREND and _is_clear(found.spread_trend):
        yield _(
            "The differences are more scattered at one end of the range, so the limits are too "
            "narrow there and too wide at the other. If the scatter grows with the values, compare "
            "the logarithms."
        )
    if found.sd and found.n < _ENOUGH_PAIRS:
        yield _(
            "With only {n} subjects, the limits are themselves uncertain: each by about {margin} "
            "either way.",
            n=found.n,
            margin=Number(values["upper_limit.ci"][1] - found.limits[1], Style(2, trim=True)),
        )


def _plot(pairs: Pairs, found: MeasurementAgreement, values: Values) -> Chart:
    style, ends = differences_style(found), (min(found.means), max(found.means))
    margin = (ends[1] - ends[0] or abs(ends[0]) or 1) / 20
    left, right = ends[0] - margin, ends[1] + margin

    def level(height: float, tone: int, label: Text = None) -> Mark:
        return Line([(left, height), (right, height)], label=label, tone=tone)

    bias = _("{label}: {value}", label=_BIAS, value=values.show("bias", style))
    limits = _("{label}: {value}", label=_LIMITS, value=values.show("limits", style))
    return Chart(
        _("Bland-Altman plot"),
        joined([_("The difference of each pair against its mean"), bias, limits], ". "),
        x=Axis(with_unit(_("Mean of the two measurements"), pairs.column), left, right),
        y=Axis(joined(pairs.names, " − ")),
        marks=[
            Guide(y=0),
            level(values["bias"], 0, bias),
            level(found.limits[0], 1, limits),
            level(found.limits[1], 1),
            scatter(found.means, found.differences),
        ],
        height=200,
    )


def tell(inputs: Inputs) -> Findings:
    pairs, confidence = read_pairs(inputs, fewest=FEWEST_PAIRS), inputs[CONFIDENCE]
    found = measurement_agreement(pairs.first, pairs.second, confidence=confidence)
    values, style = _results(found), differences_style(found)
    share = _("for {level} of differences", level=Number(confidence, LEVEL))
    return Findings(
        values,
        answer=[
            values.figure(with_unit(_BIAS, pairs.column), "bias", style, confidence),
            Figure(with_unit(_LIMITS, pairs.column), values.show("limits", style), share),
            values.figure(_("Intraclass correlation"), "icc", ICC_STYLE, confidence),
            Sentence(_reading(pairs, found, values, confidence)),
        ],
        cautions=[*pairs.cautions, *units_differ(inputs), *_cautions(found, values)],
        pictures=[_plot(pairs, found, values)],
        working=list(working(pairs, found, values, confidence)),
        folds=[*icc_fold(found, values, confidence), *limits_fold(found, values, confidence)],
        python=pairs.snippet(_CODE, _SHOWS, confidence),
    )
