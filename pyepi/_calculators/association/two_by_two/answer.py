"""The answer of the 2 × 2 table, its cautions and its pictures."""

import math
from collections.abc import Iterator

from pyepi._calculators.association.two_by_two.form import Study
from pyepi._calculators.shared.chi_square import test_summary, unmet_conditions, use_fisher
from pyepi._calculators.shared.designs import NO_RISK_IN_CASE_CONTROL
from pyepi._calculators.shared.ratios import (
    ODDS_RATIO,
    RATIO_AXIS_LABEL,
    RATIO_OF,
    RISK_RATIO,
    Ratio,
    verdict,
)
from pyepi._calculators.shared.significance import level_of
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import PERCENT, RATIO
from pyepi._report.blocks import Block, Figure, Sentence
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.rows import BarGroup, Bars, Forest, ForestRow, Measure
from pyepi._report.values import Values, interval_label

_ = Messages(__name__)

_COMMON = 0.2


def interval_key(values: Values, ratio: Ratio) -> str:
    """The logarithmic interval, or with a zero cell the one that still works."""
    if values[f"{ratio.key}.ci"] is not None:
        return f"{ratio.key}.ci"
    return "odds_ratio.ci.exact" if ratio is ODDS_RATIO else "risk_ratio.ci.score"


def difference_name(study: Study) -> Text:
    return _("Risk difference") if study.design == "cohort" else _("Prevalence difference")


def _ratio_figure(study: Study, values: Values, ratio: Ratio) -> Figure:
    interval = values.show_interval(interval_key(values, ratio), RATIO, study.confidence)
    return Figure(ratio.name, values.show(ratio.key, RATIO), interval)


def _comparison(study: Study, values: Values) -> Text:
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


def _multiple(study: Study, values: Values) -> Text:
    key = RATIO_OF[study.design].key
    if values[key] is None:
        return _("With an empty row or column, the two groups cannot be compared.")
    if values[f"{key}.ci"] is None:
        return verdict(values[interval_key(values, RATIO_OF[study.design])])
    ratio = values.show(key, RATIO)
    if study.design == "cohort":
        multiple = _("The risk is multiplied by {ratio} in the exposed.", ratio=ratio)
    elif study.design == "cross-sectional":
        multiple = _("The prevalence is multiplied by {ratio} in the exposed.", ratio=ratio)
    else:
        multiple = _(
            "The odds of the disease are multiplied by {ratio} in the exposed.", ratio=ratio
        )
    return joined([multiple, verdict(values[f"{key}.ci"])], " ")


def answer(study: Study, values: Values) -> Iterator[Block]:
    yield _ratio_figure(study, values, RATIO_OF[study.design])
    if study.has_risks:
        yield _ratio_figure(study, values, ODDS_RATIO)
        yield values.figure(difference_name(study), "risk_difference", PERCENT, study.confidence)
    else:
        yield Figure(RISK_RATIO.name, None, NO_RISK_IN_CASE_CONTROL)
    yield Sentence(joined([_comparison(study, values), _multiple(study, values)], " "))
    if values["conditions"] == "met":
        yield Sentence(_("Chi-square test: {test}.", test=test_summary(values, "chi_square")))


def _test_and_interval_disagree(study: Study, values: Values) -> bool:
    low, high = values[interval_key(values, RATIO_OF[study.design])]
    return bool((low <= 1 <= high) == (values["chi_square.p"] < 1 - study.confidence))


def cautions(study: Study, values: Values) -> Iterator[Text]:
    if study.table.has_empty_margin:
        yield _("A row or a column is empty: no ratio has an interval, and no test is possible.")
        return
    if 0 in study.table.cells:
        yield _(
            "A cell is 0. Where the logarithmic interval fails, the one shown is the score "
            "interval for a ratio of proportions, and the exact one for the odds ratio. Nothing "
            "was added to the counts."
        )
    if values["conditions"] != "met":
        yield joined([unmet_conditions(values, study.table.total), use_fisher(values)], " ")
    elif _test_and_interval_disagree(study, values):
        yield _(
            "The result is borderline: the test and the interval use different methods, "
            "and here only one of them reaches the {alpha} level.",
            alpha=level_of(study.confidence),
        )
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


def _share_bars(study: Study, values: Values) -> Bars:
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


def pictures(study: Study, values: Values) -> Iterator[Block]:
    yield _share_bars(study, values)
    if study.table.has_empty_margin:
        return
    rows = [
        ForestRow(
            ratio.name,
            Measure(values.show(ratio.key, RATIO), values.show(interval_key(values, ratio), RATIO)),
        )
        for ratio in ([RATIO_OF[study.design]] if study.has_risks else []) + [ODDS_RATIO]
    ]
    title = _("Strength of the association, with {label}", label=interval_label(study.confidence))
    yield Forest(title, rows, Axis(RATIO_AXIS_LABEL, log=True))
