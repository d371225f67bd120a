"""The report on a correlation."""

from collections.abc import Iterator
from typing import Any

from pyepi._calculators.estimation.correlation.working import r_style, spearman_fold, working
from pyepi._calculators.shared.from_data.paired_columns import FIRST, SECOND
from pyepi._calculators.shared.models.scatter import scatter
from pyepi._calculators.shared.pointers import pointer
from pyepi._calculators.shared.significance import level_of
from pyepi._calculators.shared.two_series import (
    PAIRS_FORM,
    VALUES1,
    VALUES2,
    Pairs,
    read_pairs,
    units_differ,
)
from pyepi._calculators.shared.verdicts import Conclusion, Shown
from pyepi._inputs.fields import CONFIDENCE
from pyepi._inputs.items import Field, Inputs
from pyepi._language.messages import Messages, Text, joined, on_screen
from pyepi._language.numerals import COUNT, PERCENT
from pyepi._report.blocks import Figure, Findings, Sentence
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.chart import Chart
from pyepi._report.values import Values
from pyepi._stats.correlation import FEWEST_PAIRS, Correlation, correlation

_ = Messages(__name__)

_PEARSON = _("Pearson's r")
_WIDEST_GAP, _FEWEST_FOR_T = 0.2, 10
_CODE = "found = pyepi.correlation(first, second, confidence={confidence})"
_SHOWS = {
    "pearson": "found.pearson.estimate",
    "pearson.ci": "found.pearson_ci",
    "pearson_test.p": "found.pearson.test.p",
    "spearman": "found.spearman.estimate",
    "spearman_test.p": "found.spearman.test.p",
}


def _refuse_a_constant(inputs: Inputs, pairs: Pairs) -> None:
    fields: list[Field[Any]] = [FIRST, SECOND] if inputs.get(FIRST) else [VALUES1, VALUES2]
    for field, series in zip(fields, (pairs.first, pairs.second), strict=True):
        if min(series) == max(series):
            raise field.refuse(_("These values do not vary, so they have no correlation."))


def _results(found: Correlation) -> Values:
    values = Values(n=found.n, pearson=found.pearson.estimate, spearman=found.spearman.estimate)
    values.update({"pearson.ci": found.pearson_ci, "r_squared": found.pearson.estimate**2})
    values.put_test("pearson_test", found.pearson.test)
    values.put_test("spearman_test", found.spearman.test)
    return values


def _reading(pairs: Pairs, values: Values, conclusion: Conclusion) -> Text:
    parts = {
        "first": pairs.names[0],
        "second": pairs.names[1],
        "n": values.show("n", COUNT),
        "alpha": level_of(conclusion.confidence),
        "p": conclusion.p_text,
    }
    if not conclusion.is_significant:
        return _(
            "In these {n} pairs, the linear correlation of “{first}” and “{second}” is not "
            "significant at the {alpha} level ({p}). That does not prove that they are unrelated.",
            **parts,
        )
    direction = (
        _("In these {n} pairs, “{second}” tends to rise as “{first}” rises.", **parts)
        if values["pearson"] > 0
        else _("In these {n} pairs, “{second}” tends to fall as “{first}” rises.", **parts)
    )
    strength = _(
        "The linear correlation is significant at the {alpha} level ({p}), and a straight line "
        "accounts for {share} of the variance (r²).",
        share=values.show("r_squared", PERCENT),
        **parts,
    )
    return joined([direction, strength], " ")


def _limits_of_meaning(inputs: Inputs) -> Text:
    cause = _("A correlation does not show that one causes the other.")
    if units_differ(inputs):
        return cause
    entry = "data" if inputs.get(FIRST) else "lists"
    method = pointer(
        _("Bland and Altman's method"), "measurement-agreement", PAIRS_FORM, entry=entry
    )
    agreement = _(
        "Nor does it show agreement: for two measurements of the same thing, use {method}.",
        method=method,
    )
    return joined([cause, agreement], " ")


def _cautions(found: Correlation, conclusion: Conclusion) -> Iterator[Text]:
    if abs(found.pearson.estimate - found.spearman.estimate) > _WIDEST_GAP:
        yield _(
            "The two coefficients are far apart. Look at the plot for a curve or for outlying "
            "points: Spearman's is then the safer one."
        )
    if found.pearson_ci is None:
        yield _("Three pairs are too few for an interval, and say very little.")
    elif found.n < _FEWEST_FOR_T:
        yield _(
            "With under 10 pairs, Pearson's test and interval rely on measurements that are close "
            "to normal, and Spearman's p-value is only a rough one."
        )
    yield from conclusion.disagreement(Shown(_PEARSON, found.pearson_ci, 0))


def _plot(pairs: Pairs, values: Values) -> Chart:
    first, second = pairs.names
    return Chart(
        _("“{second}” against “{first}”", first=first, second=second),
        _(
            "A scatter plot of {n} pairs, with r = {r}.",
            n=values["n"],
            r=values.show("pearson", r_style(values["pearson"])),
        ),
        x=Axis(first),
        y=Axis(second),
        marks=[scatter(pairs.first, pairs.second)],
        height=220,
    )


def tell(inputs: Inputs) -> Findings:
    pairs, confidence = read_pairs(inputs, fewest=FEWEST_PAIRS), inputs[CONFIDENCE]
    _refuse_a_constant(inputs, pairs)
    found = correlation(pairs.first, pairs.second, confidence=confidence)
    values = _results(found)
    conclusion = Conclusion.of(values, "pearson_test.p", confidence)
    return Findings(
        values,
        answer=[
            values.figure(_PEARSON, "pearson", r_style(values["pearson"]), confidence),
            Figure(
                _("Spearman's coefficient"),
                values.show("spearman", r_style(values["spearman"])),
                values.show_p("spearman_test.p"),
            ),
            Sentence(_reading(pairs, values, conclusion)),
            Sentence(on_screen(_limits_of_meaning(inputs))),
        ],
        cautions=[*pairs.cautions, *_cautions(found, conclusion)],
        pictures=[_plot(pairs, values)],
        working=list(working(pairs, found, values, confidence)),
        folds=[spearman_fold(pairs, found, values)],
        python=pairs.snippet(_CODE, _SHOWS, confidence),
    )
