"""The working of each variable: its picture, its summary and its test."""

import math
from collections.abc import Iterator
from typing import Any

from pyepi._calculators.estimation.summary_table.answer import picture_of
from pyepi._calculators.estimation.summary_table.comparisons import comparison
from pyepi._calculators.estimation.summary_table.results import (
    SummaryStudy,
    anchor_of,
    categories_in,
    numbers_in,
    style_of,
)
from pyepi._calculators.shared.labels import labelled, titled
from pyepi._language.messages import Messages, Text, on_screen
from pyepi._language.numerals import EXACT, GENERAL, Number, Style
from pyepi._report.blocks import Block, Fold, Sentence, Table
from pyepi._report.names import whole_level
from pyepi._report.steps import Step
from pyepi._stats.summary_table.variables import (
    CategoricalVariable,
    NumericVariable,
    Variable,
    is_skewed,
)

_ = Messages(__name__)

_AS_TYPED = GENERAL._replace(digits=6)


def _groups_table(study: SummaryStudy, name: str, variable: NumericVariable) -> Table:
    style, finer = style_of(variable, "median"), style_of(variable, "mean")
    summaries = [numbers_in(variable, group) for group in study.columns]

    def line(title: Text, figures: list[Any], shown: Style) -> list[Text]:
        return [title, *(Number(figure, shown) for figure in figures)]

    ends = [(each.range or (None, None), each.quartiles or (None, None)) for each in summaries]
    rows = [
        line(_("Known values"), [each.n for each in summaries], EXACT),
        line(_("Mean"), [each.mean for each in summaries], finer),
        line(_("Standard deviation"), [each.sd for each in summaries], finer),
        line(_("Minimum"), [extremes[0] for extremes, _middle in ends], _AS_TYPED),
        line("Q1", [middle[0] for _extremes, middle in ends], style),
        line(_("Median"), [each.median for each in summaries], style),
        line("Q3", [middle[1] for _extremes, middle in ends], style),
        line(_("Maximum"), [extremes[1] for extremes, _middle in ends], _AS_TYPED),
    ]
    return Table(titled(name), ["", *(group.name for group in study.columns)], rows)


def _choice(variable: NumericVariable) -> Text:
    if is_skewed(variable.skewness):
        if variable.shown == "median":
            return _("It is beyond ±1: one tail is long, so the median is given.")
        return _("It is beyond ±1, but the mean was asked for.")
    if variable.shown == "mean":
        return _("It is within ±1: the values are fairly symmetric, so the mean is given.")
    return _("It is within ±1, but the median was asked for.")


def _summary_steps(name: str, variable: NumericVariable, study: SummaryStudy) -> Iterator[Block]:
    n, mean, sd = variable.overall.n, variable.overall.mean or 0, variable.overall.sd or 0
    squares, style = (n - 1) * sd**2, style_of(variable, "mean")
    if variable.skewness is None:
        yield Sentence(_("The values do not vary."))
    else:
        landmark = math.copysign(1, variable.skewness)
        is_on_it = math.isclose(variable.skewness, landmark, rel_tol=1e-12)
        shown = Style(3, decimals=2, landmark=None if is_on_it else landmark, fixed=True)
        yield Step(
            _("Skewness of all the values, from the means m₂ of (x − x̄)² and m₃ of (x − x̄)³"),
            "g = m_3 / m_2**1.5",
            study.values.show(f"skewness.{name}", shown),
            note=_choice(variable),
            m_2=squares / n,
            m_3=round(variable.skewness, 12) * (squares / n) ** 1.5,
        )
    if variable.shown == "median":
        yield Step(
            _("Sort all the values, and find the rank of the median"),
            "r = 1 + 0.5 * (n - 1)",
            Number((n + 1) / 2, EXACT),
            note=_(
                "At that rank is {median}. With 0.25 and 0.75, the ranks are those of the "
                "quartiles. Between two ranks, interpolate.",
                median=study.values.show(f"median.{name}.overall", style_of(variable, "median")),
            ),
            n=n,
        )
        return
    yield Step(
        _("Mean of all the subjects: add the known values, and divide by their number"),
        "x_bar = S / n",
        study.values.show(f"mean.{name}.overall", style),
        words={"S": "Σx"},
        S=mean * n,
        n=n,
    )
    if sd:
        yield Step(
            _("Their standard deviation"),
            "s = sqrt(S / (n - 1))",
            study.values.show(f"sd.{name}.overall", style),
            words={"S": "Σ(x − x̄)²"},
            S=squares,
            n=n,
        )


def _share_step(study: SummaryStudy, name: str, variable: CategoricalVariable) -> Step:
    group = next(g for g in study.groups or study.columns if categories_in(variable, g).n)
    own, level = categories_in(variable, group), whole_level(variable.levels[0])
    title = _("Share of “{level}”: its count, over the known values", level=level)
    if group.at is not None:
        title = _(
            "Share of “{level}” in the group “{group}”: its count, over the known values",
            level=level,
            group=group.name,
        )
    share = study.show_level("shares", name, 0, group)
    return Step(title, "f = k / n", share, k=own.counts[0], n=own.n)


def _blocks(study: SummaryStudy, name: str, variable: Variable) -> Iterator[Block]:
    if not variable.overall.n:
        yield Sentence(_("Every value is missing."))
        return
    yield from picture_of(study, name, variable)
    if isinstance(variable, NumericVariable):
        yield _groups_table(study, name, variable)
        yield from _summary_steps(name, variable, study)
    else:
        yield _share_step(study, name, variable)
    yield from comparison(study, name, variable)


def working(study: SummaryStudy) -> Iterator[Block]:
    yield Sentence(on_screen(_("Open a variable here, or press its name in the table.")))
    for position, (name, variable) in enumerate(study.table.variables.items()):
        yield Fold(labelled(name), list(_blocks(study, name, variable)), anchor_of(position))
