"""Telling the mean difference within pairs."""

from collections.abc import Iterator

from pyepi._calculators.estimation.compare_means import common
from pyepi._calculators.estimation.compare_means.form import MeansStudy
from pyepi._language.messages import Messages
from pyepi._language.numerals import EXACT, Number, Style
from pyepi._report.abridging import long_table
from pyepi._report.blocks import Block, Findings, Sentence
from pyepi._report.steps import Step
from pyepi._report.values import Values
from pyepi._stats.means import paired_t_test
from pyepi._stats.misfit import LARGE_GROUP

_ = Messages(__name__)

_CODE = "found = pyepi.paired_t_test(differences, confidence={confidence})"


def _working(study: MeansStudy, values: Values, style: Style, confidence: float) -> Iterator[Block]:
    (differences,) = study.groups
    if columns := study.series:
        yield long_table(
            _("Take the difference within each pair"),
            [_("Pair"), *study.names, _("Difference x")],
            lambda pair: [pair + 1, *(Number(column[pair], EXACT) for column in columns)],
            differences.n,
            note=_(
                "From here on, only the differences are used. Their mean x̄ is the difference d."
            ),
        )
        yield from common.summary_steps(differences, columns[-1], style)
    yield Step(
        _("Standard error of the mean difference, for n pairs"),
        "SE = s / sqrt(n)",
        values.show("difference.se"),
        s=differences.sd,
        n=differences.n,
    )
    yield from common.inference_steps(values, "paired", style, confidence)


def tell_pairs(study: MeansStudy, confidence: float) -> Findings:
    (differences,) = study.groups
    found = paired_t_test(differences, confidence=confidence)
    values, style = Values(), common.difference_style(found)
    values.put_estimate("difference", found)
    values.put_test("paired", found.test)
    few = _(
        "With fewer than 30 pairs, the test relies on differences that are close to normal, with "
        "no outlying value."
    )
    shows = {
        "difference": "found.estimate",
        "difference.ci": "found.ci",
        "paired.p": "found.test.p",
    }
    return Findings(
        values,
        answer=[
            values.figure(_("Mean difference"), "difference", style, confidence),
            common.statistic_figure(values, "paired", _("Paired t")),
            Sentence(common.difference_sentence(study, values, style)),
        ],
        cautions=[few] if differences.n < LARGE_GROUP and not study.misfit else [],
        pictures=[common.difference_plot(study, values, style)],
        working=list(_working(study, values, style, confidence)),
        folds=[],
        python=common.snippet(study, _CODE, shows, confidence),
    )
