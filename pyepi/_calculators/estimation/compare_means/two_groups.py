"""Telling the difference between the means of two independent groups."""

from collections.abc import Iterator
from typing import Any

from pyepi._calculators.estimation.compare_means import common
from pyepi._calculators.estimation.compare_means.form import MeansStudy
from pyepi._calculators.shared.intervals import methods_table
from pyepi._language.messages import Messages
from pyepi._language.numerals import STATISTIC, Number, Style
from pyepi._report.blocks import Block, Findings, Fold, Heading, Sentence
from pyepi._report.steps import Step
from pyepi._report.values import Values
from pyepi._stats.means import MeanComparison, MeanDifference

_ = Messages(__name__)

_DIFFERENCE = _("Difference of the means")


def _spreads(study: MeansStudy) -> dict[str, Any]:
    first, second = study.groups
    return {"s_1": first.sd, "s_2": second.sd, "n_1": first.n, "n_2": second.n}


def _working(study: MeansStudy, values: Values, style: Style, confidence: float) -> Iterator[Block]:
    if study.series:
        for name, group, numbers in zip(study.names, study.groups, study.series, strict=True):
            yield Heading(name)
            yield from common.summary_steps(group, numbers, common.means_style(study))
        yield Heading(_("Comparison"))
    yield common.groups_table(study, values)
    yield Step(
        _("Subtract the second mean from the first"),
        "d = x_bar_1 - x_bar_2",
        values.show("difference", style),
        x_bar_1=study.groups[0].mean,
        x_bar_2=study.groups[1].mean,
    )
    yield Step(
        _("Standard error: the variances of the two means add up"),
        "SE = sqrt(s_1**2 / n_1 + s_2**2 / n_2)",
        values.show("difference.se"),
        **_spreads(study),
    )
    yield Step(
        _("Degrees of freedom, by Welch and Satterthwaite's formula"),
        "df = SE**4 / ((s_1**2 // n_1)**2 / (n_1 - 1) + (s_2**2 // n_2)**2 / (n_2 - 1))",
        values.show("welch.df"),
        SE=values["difference.se"],
        **_spreads(study),
    )
    yield from common.inference_steps(values, "welch", style, confidence)


def _student(
    study: MeansStudy, pooled: float, values: Values, style: Style, confidence: float
) -> Fold:
    tests = {"welch": "Welch (t)", "student": "Student (t)", "anova": "ANOVA (F)"}
    methods = {"difference.ci": "Welch", "difference.ci.student": "Student"}
    note = _(
        "Many courses teach Student's test; R's t.test gives Welch's unless told otherwise. With "
        "two groups, the F of the analysis of variance is the square of Student's t."
    )
    return Fold(
        _("Student's test, which assumes equal variances"),
        [
            Step(
                _("Pool the two variances"),
                "s**2 = ((n_1 - 1) * s_1**2 + (n_2 - 1) * s_2**2) / (n_1 + n_2 - 2)",
                Number(pooled),
                **_spreads(study),
            ),
            Step(
                _("Student's t, on n₁ + n₂ − 2 degrees of freedom"),
                "t_obs = d / sqrt(V * (1 / n_1 + 1 / n_2))",
                values.show("student.stat", STATISTIC),
                note=common.table_reading(values, "student"),
                words={"V": "s²"},
                d=values["difference"],
                V=pooled,
                **_spreads(study),
            ),
            common.comparison_table(values, tests, note),
            methods_table(values, _DIFFERENCE, methods, style, confidence, None),
        ],
    )


def tell_two_groups(
    study: MeansStudy,
    found: MeanComparison,
    welch: MeanDifference,
    student: MeanDifference,
    confidence: float,
) -> Findings:
    values, style = common.comparison_results(found), common.difference_style(welch)
    values.put_estimate("difference", welch)
    values["difference.ci.student"] = student.ci
    values.put_test("welch", welch.test)
    values.put_test("student", student.test)
    shows = {
        "difference": "found.welch.estimate",
        "difference.ci": "found.welch.ci",
        "welch.p": "found.welch.test.p",
        "student.p": "found.student.test.p",
    }
    return Findings(
        values,
        answer=[
            values.figure(
                common.with_its_unit(_DIFFERENCE, study), "difference", style, confidence
            ),
            common.statistic_figure(values, "welch", _("Welch's t")),
            Sentence(common.difference_sentence(study, values, style)),
        ],
        cautions=list(common.group_cautions(study)),
        pictures=[
            common.means_plot(study, values, confidence),
            common.difference_plot(study, values, style),
        ],
        working=list(_working(study, values, style, confidence)),
        folds=[_student(study, found.within_variance, values, style, confidence)],
        python=common.snippet(study, common.COMPARISON_CODE, shows, confidence),
    )
