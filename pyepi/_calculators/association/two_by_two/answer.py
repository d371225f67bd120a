"""The answer of the 2 × 2 table, its cautions and its pictures."""

import math
from collections.abc import Iterator

from pyepi._calculators.association.two_by_two.form import (
    TwoByTwoStudy,
)
from pyepi._calculators.association.two_by_two.results import interval_key
from pyepi._calculators.shared.association import conclusion
from pyepi._calculators.shared.chi_square import test_summary, unmet_conditions
from pyepi._calculators.shared.designs import NO_RISK_IN_CASE_CONTROL
from pyepi._calculators.shared.ratios import ODDS_RATIO, RATIO_AXIS_LABEL, RISK_RATIO, Ratio
from pyepi._calculators.shared.verdicts import Conclusion, Shown
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import PERCENT, RATIO
from pyepi._report.blocks import Block, Figure, Sentence
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.rows import BarGroup, Bars, Forest, ForestRow, Measure
from pyepi._report.values import Values, interval_label

_ = Messages(__name__)

_COMMON = 0.2


def difference_name(study: TwoByTwoStudy) -> Text:
    return _("Risk difference") if study.design == "cohort" else _("Prevalence difference")


def _ratio_figure(study: TwoByTwoStudy, values: Values, ratio: Ratio) -> Figure:
    interval = values.show_interval(interval_key(study, values, ratio), RATIO, study.confidence)
    return Figure(ratio.name, values.show(ratio.key, RATIO), interval)


def _comparison(study: TwoByTwoStudy, values: Values) -> Text:
    parts = {"exposed": study.exposed, "unexposed": study.unexposed, "outcome": study.outcome}
    if study.has_risks:
        parts |= {
            "first": values.show("risk_exposed", PERCENT),
            "second": values.show("risk_unexposed", PERCENT),
        }
    else:
        parts |= {
            "first": values.show("exposure_cases", PERCENT),
            "second": values.show("exposure_controls", PERCENT),
        }
    if study.design == "cohort":
        return _(
            "The risk of “{outcome}” is {first} in the group “{exposed}”, against {second} in the "
            "group “{unexposed}”.",
            **parts,
        )
    if study.design == "cross-sectional":
        return _(
            "The prevalence of “{outcome}” is {first} in the group “{exposed}”, against {second} "
            "in the group “{unexposed}”.",
            **parts,
        )
    return _(
        "The group “{exposed}” makes up {first} of the cases (“{outcome}”), against {second} of "
        "the controls.",
        **parts,
    )


def _multiple(study: TwoByTwoStudy, values: Values) -> Iterator[Text]:
    if values[study.ratio.key] in (None, 0, math.inf) or study.table.has_empty_margin:
        return
    parts = {"ratio": values.show(study.ratio.key, RATIO), "exposed": study.exposed}
    if study.design == "cohort":
        yield _("The risk is multiplied by {ratio} in the group “{exposed}”.", **parts)
    elif study.design == "cross-sectional":
        yield _("The prevalence is multiplied by {ratio} in the group “{exposed}”.", **parts)
    else:
        yield _(
            "The odds of “{outcome}” are multiplied by {ratio} in the group “{exposed}”.",
            outcome=study.outcome,
            **parts,
        )


def _finding(study: TwoByTwoStudy, *, is_higher: bool) -> Text:
    groups = study.exposed, study.unexposed
    higher, lower = groups if is_higher else reversed(groups)
    parts = {"higher": higher, "lower": lower, "outcome": study.outcome}
    if study.design == "cohort":
        return _(
            "the group “{higher}” is at higher risk of “{outcome}” than the group “{lower}”",
            **parts,
        )
    return _(
        "“{outcome}” is more frequent in the group “{higher}” than in the group “{lower}”", **parts
    )


def _verdict(study: TwoByTwoStudy, values: Values) -> Conclusion:
    key = "chi_square.p" if values["conditions"] == "met" else "fisher.p"
    return Conclusion.of(values, key, study.confidence)


def _ratios(study: TwoByTwoStudy) -> list[Ratio]:
    return [study.ratio, ODDS_RATIO] if study.has_risks else [ODDS_RATIO]


def _intervals(study: TwoByTwoStudy, values: Values) -> Iterator[Shown]:
    """Those of the answer, the leading one first."""
    for ratio in _ratios(study):
        yield Shown(ratio.name, values[interval_key(study, values, ratio)], 1)
    if study.has_risks:
        yield Shown(difference_name(study), values["risk_difference.ci"], 0)


def _conclusion(study: TwoByTwoStudy, values: Values) -> Text:
    if study.table.has_empty_margin:
        return _("With an empty row or column, the two groups cannot be compared.")
    test = (
        test_summary(values, "chi_square")
        if values["conditions"] == "met"
        else _("Fisher's exact test, {p}", p=values.show_p("fisher.p"))
    )
    is_higher = values["phi"] > 0
    return conclusion(
        _verdict(study, values),
        test,
        next(_intervals(study, values)),
        is_higher=is_higher,
        finding=_finding(study, is_higher=is_higher),
        of_a_disease=not study.is_renamed,
    )


def answer(study: TwoByTwoStudy, values: Values) -> Iterator[Block]:
    for ratio in _ratios(study):
        yield _ratio_figure(study, values, ratio)
    if study.has_risks:
        yield values.figure(difference_name(study), "risk_difference", PERCENT, study.confidence)
    else:
        yield Figure(RISK_RATIO.name, None, NO_RISK_IN_CASE_CONTROL)
    yield Sentence(joined([_comparison(study, values), *_multiple(study, values)], " "))
    yield Sentence(_conclusion(study, values))


def _small_counts(study: TwoByTwoStudy, values: Values) -> Iterator[Text]:
    if values["conditions"] != "met":
        instead = (
            _(
                "The answer uses Fisher's exact test instead, with the score interval for the "
                "ratio of proportions and the exact one for the odds ratio."
            )
            if study.has_risks
            else _("The answer uses Fisher's exact test instead, and the exact interval.")
        )
        yield joined([unmet_conditions(values, study.table.total), instead], " ")
    elif 0 in study.table.cells:
        yield _(
            "A cell is 0. Where the logarithmic interval fails, the one shown is the score "
            "interval for a ratio of proportions, and the exact one for the odds ratio. Nothing "
            "was added to the counts."
        )


def cautions(study: TwoByTwoStudy, values: Values) -> Iterator[Text]:
    if study.table.has_empty_margin:
        yield _("A row or a column is empty: no ratio has an interval, and no test is possible.")
        return
    yield from _small_counts(study, values)
    yield from _verdict(study, values).disagreement(*_intervals(study, values))
    if not study.has_risks:
        yield _(
            "The odds ratio stands in for the risk ratio only if the disease is rare (under 10%) "
            "in the population."
        )
    elif (
        values["risk_ratio"] not in (0, 1, math.inf)
        and max(values["risk_exposed"], values["risk_unexposed"]) > _COMMON
    ):
        yield _(
            "The outcome is common (over 20% in a group), so the odds ratio is not a ratio of "
            "risks: it lies further from 1."
        )
    if study.design == "cross-sectional":
        yield _("A cross-sectional study cannot tell whether the exposure came before the disease.")


def _share_bars(study: TwoByTwoStudy, values: Values) -> Bars:
    if study.has_risks:
        groups = {"risk_exposed": study.exposed, "risk_unexposed": study.unexposed}
        title = _("Frequency of “{outcome}” in each group", outcome=study.outcome)
    else:
        groups = {"exposure_cases": study.outcome, "exposure_controls": study.no_outcome}
        title = _("Share of “{exposed}” among cases and controls", exposed=study.exposed)
    bars = [
        BarGroup(label, [Measure(values.show(key, PERCENT), values.show(f"{key}.ci", PERCENT))])
        for key, label in groups.items()
    ]
    label = _("Proportion and {label}", label=interval_label(study.confidence))
    return Bars(title, bars, Axis(label, percent=True))


def pictures(study: TwoByTwoStudy, values: Values) -> Iterator[Block]:
    yield _share_bars(study, values)
    if study.table.has_empty_margin:
        return
    rows = [
        ForestRow(
            ratio.name,
            Measure(
                values.show(ratio.key, RATIO),
                values.show(interval_key(study, values, ratio), RATIO),
            ),
        )
        for ratio in _ratios(study)
    ]
    title = _("Strength of the association, with {label}", label=interval_label(study.confidence))
    yield Forest(title, rows, Axis(RATIO_AXIS_LABEL, log=True))
