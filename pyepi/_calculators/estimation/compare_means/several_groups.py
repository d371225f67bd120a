"""Telling a one-way analysis of variance."""

import math
from collections.abc import Iterator
from typing import Any

from pyepi._calculators.estimation.compare_means import common
from pyepi._calculators.estimation.compare_means.form import MeansStudy
from pyepi._calculators.shared.significance import level_of
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import STATISTIC, Number
from pyepi._report.blocks import Block, Findings, Fold, Heading, Sentence, Table
from pyepi._report.steps import Step
from pyepi._report.values import Values
from pyepi._stats.means import MeanComparison

_ = Messages(__name__)

_WIDEST_SD_RATIO = 2
_ANOVA = _("Analysis of variance")
_WELCH = _("Welch's analysis of variance")
_WORDS: dict[str, Text] = {"between": _("between"), "within": _("within")}


def _needs_welch(values: Values) -> bool:
    is_uneven = _WIDEST_SD_RATIO * min(values["sds"]) < max(values["sds"])
    return is_uneven and values["welch_anova.p"] is not None


def _conclusion(values: Values, test: str, confidence: float) -> Text:
    alpha = level_of(confidence)
    if values[f"{test}.p"] < 1 - confidence:
        return _(
            "The means differ significantly at the {alpha} level: one at least stands apart from "
            "the others. The test does not say which.",
            alpha=alpha,
        )
    verdict = _("The means do not differ significantly at the {alpha} level.", alpha=alpha)
    return joined([verdict, common.UNPROVEN], " ")


def _cautions(study: MeansStudy, values: Values) -> Iterator[Text]:
    yield from common.group_cautions(study)
    if _needs_welch(values):
        yield _(
            "One standard deviation is more than twice another, whereas the usual analysis of "
            "variance takes them to be equal. The answer uses Welch's instead."
        )


def _welch_steps(values: Values) -> Iterator[Block]:
    means, sizes, k = values["means"], values["sizes"], len(values["sizes"])
    weights = [n / sd**2 for n, sd in zip(sizes, values["sds"], strict=True)]
    total = math.fsum(weights)
    centre = math.fsum(w * mean for w, mean in zip(weights, means, strict=True)) / total
    between = math.fsum(w * (mean - centre) ** 2 for w, mean in zip(weights, means, strict=True))
    yield Heading(_WELCH)
    yield Step(
        _("Give each group the weight w = n/s², and add up the weights"),
        "W = sum(n_i / s_i**2)",
        Number(total),
        n_i=sizes,
        s_i=values["sds"],
    )
    yield Step(
        _("The weighted mean of the groups"),
        "m = sum(w_i * x_bar_i) / W",
        Number(centre),
        w_i=weights,
        x_bar_i=means,
        W=total,
    )
    yield Step(
        _("Weighted spread of the means"),
        "Q = sum(w_i * (x_bar_i - m)**2)",
        Number(between),
        w_i=weights,
        x_bar_i=means,
        m=centre,
    )
    yield Step(
        _("Welch's F"),
        "F = Q / ((k - 1) * (1 + (2 * (k - 2)) / (3 * df)))",
        values.show("welch_anova.stat", STATISTIC),
        note=joined(
            [
                _("Here df is (k² − 1) over 3 Σ (1 − w/W)²/(n − 1)."),
                common.table_reading(values, "welch_anova"),
            ],
            " ",
        ),
        Q=between,
        k=k,
        df=values["welch_anova.df"][1],
    )


def _working(study: MeansStudy, found: MeanComparison, values: Values) -> Iterator[Block]:
    sizes = values["sizes"]
    counts: dict[str, Any] = {"n_i": sizes, "n": sum(sizes), "k": len(sizes)}
    yield common.groups_table(study, values)
    yield Step(
        _("The mean of all the subjects"),
        "x_bar = sum(n_i * x_bar_i) / n",
        Number(found.grand_mean, common.means_style(study)),
        x_bar_i=values["means"],
        **counts,
    )
    yield Step(
        _("Variance between the k groups"),
        "V_between = sum(n_i * (x_bar_i - x_bar)**2) / (k - 1)",
        Number(found.between_variance),
        words=_WORDS,
        x_bar_i=values["means"],
        x_bar=found.grand_mean,
        **counts,
    )
    yield Step(
        _("Variance within the groups"),
        "V_within = sum((n_i - 1) * s_i**2) / (n - k)",
        Number(found.within_variance),
        words=_WORDS,
        s_i=values["sds"],
        **counts,
    )
    yield Step(
        _("Their ratio is near 1 if the true means are equal"),
        "F = V_between / V_within",
        values.show("anova.stat", STATISTIC),
        note=common.table_reading(values, "anova"),
        words=_WORDS,
        V_between=found.between_variance,
        V_within=found.within_variance,
    )
    if _needs_welch(values):
        yield from _welch_steps(values)


def _details(found: MeanComparison, values: Values) -> Fold:
    df_between, df_within = values["anova.df"]
    between, within = found.between_variance * df_between, found.within_variance * df_within
    sources = Table(
        _ANOVA,
        [_("Variation"), _("Sum of squares"), _("df"), _("Mean square")],
        [
            [_("Between groups"), between, df_between, found.between_variance],
            [_("Within groups"), within, df_within, found.within_variance],
        ],
        [_("Total"), between + within, df_between + df_within, ""],
    )
    tests = {"anova": _("Equal variances"), "welch_anova": _("Unequal variances (Welch)")}
    note = (
        _("R's aov gives the first test, and oneway.test the second.")
        if found.welch_anova
        else _("Welch's test does not exist when a standard deviation is 0.")
    )
    return Fold(
        _("The ANOVA table, and Welch's test"),
        [sources, common.comparison_table(values, tests, note)],
    )


def tell_several_groups(study: MeansStudy, found: MeanComparison, confidence: float) -> Findings:
    values = common.comparison_results(found)
    values.put_test("welch_anova", found.welch_anova)
    shows = {"anova.stat": "found.anova.stat", "anova.p": "found.anova.p"}
    if found.welch_anova:
        shows["welch_anova.p"] = "found.welch_anova.p"
    test, name = ("welch_anova", _WELCH) if _needs_welch(values) else ("anova", _ANOVA)
    return Findings(
        values,
        answer=[
            common.statistic_figure(values, test, joined([name, "(F)"], " ")),
            Sentence(_conclusion(values, test, confidence)),
        ],
        cautions=list(_cautions(study, values)),
        pictures=[common.means_plot(study, values, confidence)],
        working=list(_working(study, found, values)),
        folds=[_details(found, values)],
        python=common.snippet(study, common.COMPARISON_CODE, shows, confidence),
    )
