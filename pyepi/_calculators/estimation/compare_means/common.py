"""What the comparisons of two groups, of several and of pairs tell alike."""

import math
from collections.abc import Iterator, Mapping

from pyepi._calculators.estimation.compare_means.form import MeansStudy
from pyepi._calculators.estimation.shared.groups import GROUP_LABEL, SIZE_LABEL
from pyepi._calculators.shared.data import setting
from pyepi._calculators.shared.labels import in_unit, labelled, with_unit
from pyepi._calculators.shared.measurements import (
    MEAN,
    STANDARD_DEVIATION,
    mean_step,
    resolving,
    spread_steps,
    t_step,
)
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import COUNT, GENERAL, P_VALUE, STATISTIC, Number, Style
from pyepi._report.abridging import shortened
from pyepi._report.blocks import Block, Figure, Table
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.rows import Forest, ForestRow, Measure
from pyepi._report.snippets import Snippet
from pyepi._report.steps import Step
from pyepi._report.values import Values, interval_label
from pyepi._stats.means import GroupSummary, MeanComparison, MeanDifference
from pyepi._stats.misfit import LARGE_GROUP
from pyepi._stats.one_sample import estimate_mean

_ = Messages(__name__)

COMPARISON_CODE = "found = pyepi.compare_means(groups, confidence={confidence})"
UNPROVEN = _("That does not prove that the means are equal.")
_DF = Style(3, decimals=1, trim=True)


def with_its_unit(heading: Text, study: MeansStudy) -> Text:
    return with_unit(heading, _measured(study))


def _measured(study: MeansStudy) -> str | None:
    return study.columns[0] if study.columns else None


def _named_in_full(study: MeansStudy) -> list[Text]:
    """sex = 1, since a level alone may say nothing."""
    if not study.columns:
        return study.names
    return [setting(study.columns[1], str(name)) for name in study.names]


def comparison_results(found: MeanComparison) -> Values:
    values = Values(
        means=[group.mean for group in found.groups],
        sds=[group.sd for group in found.groups],
        sizes=[group.n for group in found.groups],
    )
    values.put_test("anova", found.anova)
    return values


def means_style(study: MeansStudy) -> Style:
    """Enough digits for every mean, against the largest of their standard errors."""
    return resolving(
        max(abs(group.mean) for group in study.groups),
        max(group.sd / math.sqrt(group.n) for group in study.groups),
    )


def difference_style(difference: MeanDifference) -> Style:
    return resolving(difference.estimate or difference.se, difference.se)


def degrees(values: Values, test: str) -> Text:
    """The degrees of freedom of a t test, or the two of an F test."""
    key = f"{test}.df"
    if not isinstance(values[key], tuple):
        return values.show(key, _DF)
    return _(
        "{first} and {second}", first=values.show(key, _DF, 0), second=values.show(key, _DF, 1)
    )


def statistic_figure(values: Values, test: str, label: Text) -> Figure:
    detail = _("{df}\u00a0df, {p}", df=degrees(values, test), p=values.show_p(f"{test}.p"))
    return Figure(label, values.show(f"{test}.stat", STATISTIC), detail)


def table_reading(values: Values, test: str) -> Text:
    return _(
        "With {df} degrees of freedom, this corresponds to {p}.",
        df=degrees(values, test),
        p=values.show_p(f"{test}.p"),
    )


def comparison_table(values: Values, tests: Mapping[str, Text], note: Text) -> Table:
    rows = [
        [
            name,
            values.show(f"{test}.stat", STATISTIC),
            degrees(values, test),
            values.show(f"{test}.p", P_VALUE),
        ]
        for test, name in tests.items()
        if values[f"{test}.p"] is not None
    ]
    return Table(_("Tests compared"), [_("Test"), _("Statistic"), _("df"), "p"], rows, note=note)


def difference_sentence(study: MeansStudy, values: Values, style: Style) -> Text:
    """Which way the difference goes, and whether its interval leaves out 0."""
    difference, (low, high) = values["difference"], values["difference.ci"]
    if low > 0 or high < 0:
        verdict: Text = _("The interval excludes 0: the difference is significant.")
    else:
        verdict = joined(
            [_("The interval includes 0: the difference is not significant."), UNPROVEN], " "
        )
    if not (study.names and difference):
        return verdict
    names = _named_in_full(study)
    higher, lower = names if difference > 0 else reversed(names)
    direction = _(
        "The mean of “{higher}” exceeds that of “{lower}” by {gap}.",
        higher=higher,
        lower=lower,
        gap=in_unit(Number(abs(difference), style), _measured(study)),
    )
    return joined([direction, verdict], " ")


def difference_plot(study: MeansStudy, values: Values, style: Style) -> Forest:
    measure = Measure(values.show("difference", style), values.show("difference.ci", style))
    names = _named_in_full(study)
    if study.columns:
        names = [joined(["(", name, ")"], "") for name in names]
    label = joined(names, " − ") if names else _("Within pairs")
    return Forest(
        _("The difference and its interval, against 0"),
        [ForestRow(label, measure)],
        Axis(with_its_unit(_("Difference"), study)),
    )


def means_plot(study: MeansStudy, values: Values, confidence: float) -> Forest:
    style, rows = means_style(study), []
    for position, (name, group) in enumerate(zip(study.names, study.groups, strict=True)):
        limits = estimate_mean(mean=group.mean, sd=group.sd, n=group.n, confidence=confidence).ci_t
        measure = Measure(values.show("means", style, position), Number(limits, style))
        rows.append(ForestRow(name, measure))
    label = interval_label(confidence)
    title = _("The mean of each group, with its {label}", label=label)
    if study.columns:
        outcome, by = map(labelled, study.columns)
        title = _(
            "The mean of “{outcome}” by “{group}”, with its {label}",
            outcome=outcome,
            group=by,
            label=label,
        )
    return Forest(title, rows, Axis(with_its_unit(MEAN, study)), None)


def groups_table(study: MeansStudy, values: Values) -> Table:
    styles = {"sizes": COUNT, "means": means_style(study), "sds": GENERAL}
    rows = [
        [name, *(values.show(key, style, position) for key, style in styles.items())]
        for position, name in enumerate(study.names)
    ]
    measures = (with_its_unit(heading, study) for heading in (MEAN, STANDARD_DEVIATION))
    header = [labelled(study.columns[1]) if study.columns else GROUP_LABEL, SIZE_LABEL, *measures]
    return shortened(Table(_("The groups"), header, rows))


def summary_steps(group: GroupSummary, numbers: list[float], style: Style) -> list[Step]:
    return [
        mean_step(Number(group.mean, style), numbers),
        *spread_steps(Number(group.sd**2), Number(group.sd), group.mean, numbers),
    ]


def inference_steps(values: Values, test: str, style: Style, confidence: float) -> Iterator[Block]:
    """From a difference d and its standard error to the t statistic and the interval."""
    yield Step(
        _("Measure the difference in standard errors"),
        "t_obs = d / SE",
        values.show(f"{test}.stat", STATISTIC),
        note=table_reading(values, test),
        d=values["difference"],
        SE=values["difference.se"],
    )
    yield t_step(values, "difference", "d", style, confidence, values[f"{test}.df"])


def group_cautions(study: MeansStudy) -> Iterator[Text]:
    if not all(group.sd for group in study.groups):
        yield _("One group at least does not vary at all. Check the data: the tests are doubtful.")
    elif not study.misfit and min(group.n for group in study.groups) < LARGE_GROUP:
        yield _(
            "With fewer than 30 subjects in a group, the test relies on a variable that is close "
            "to normal, with no outlying value."
        )


def snippet(study: MeansStudy, call: str, shows: Mapping[str, str], confidence: float) -> Snippet:
    return Snippet(f"{study.code}\n{call}", shows, confidence=confidence, **study.literals)
