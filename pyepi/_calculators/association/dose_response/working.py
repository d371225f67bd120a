"""The working of a dose-response table, and what it keeps folded away."""

import math
from collections.abc import Iterator

from pyepi._calculators.association.dose_response.form import CASES, LEVEL, NON_CASES, DoseStudy
from pyepi._calculators.association.shared.small_counts import entry_key, replacement_sentence
from pyepi._calculators.shared.chi_square import EXPECTED, INITIALS, TOTAL, sum_step, test_summary
from pyepi._calculators.shared.ratios import ODDS_RATIO, entry_steps
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import EXACT, P_VALUE, PERCENT, RATIO, STATISTIC, Number
from pyepi._report.blocks import Block, Fold, Heading, Sentence, Table
from pyepi._report.steps import Step
from pyepi._report.values import Values, interval_label
from pyepi._stats.tables.trend import TrendTest

_ = Messages(__name__)


def _counts(study: DoseStudy, values: Values) -> Table:
    header: list[Text] = [LEVEL, CASES.label, NON_CASES.label]
    rows: list[list[Text]] = [
        [name, *row] for name, row in zip(study.names, study.rows, strict=True)
    ]
    footer: list[Text] = [TOTAL, sum(study.cases), sum(study.non_cases)]
    if study.has_risks:
        header.append(_("Risk") if study.design == "cohort" else _("Prevalence"))
        footer.append(values.show("risk_overall", PERCENT))
        for level, row in enumerate(rows):
            row.append(values.show("risk", PERCENT, level))
    return Table(_("The table"), header, rows, footer)


def _one_level(study: DoseStudy, values: Values) -> Iterator[Block]:
    level = study.farthest
    yield Heading(_("Each level against the reference"))
    yield Sentence(
        _(
            "For “{level}”, a and b are the numbers of ill and well subjects; c and d are those of "
            "the reference, “{reference}”. The other levels follow likewise.",
            level=study.names[level],
            reference=study.names[study.reference],
        )
    )
    yield from entry_steps(
        values, study.ratio, level, study.against_reference(level), study.confidence
    )
    yield from replacement_sentence(values, study.ratio, level)


def _excess_and_variance(study: DoseStudy, trend: TrendTest) -> Iterator[Step]:
    sizes, scores, cases = [sum(row) for row in study.rows], study.scores, sum(study.cases)
    total, mean = sum(sizes), trend.mean_score
    levels = list(zip(sizes, scores, strict=True))
    added = math.fsum(n * x for n, x in levels)
    spread = math.fsum(n * (x - mean) ** 2 for n, x in levels)
    yield Step(
        _("Add up the scores of all N subjects"), "S = sum(n * x)", Number(added), n=sizes, x=scores
    )
    yield Step(
        _("Weight each level's excess of cases by its score"),
        "U = sum(x * (O - E)) = sum(x * O) - (m * S) / N",
        Number(trend.excess),
        words=INITIALS,
        x=scores,
        O=study.cases,
        m=cases,
        S=added,
        N=total,
        note=_("m is the number of cases and N the number of subjects, over all levels."),
    )
    yield Step(_("Mean score of the N subjects"), "x_bar = S / N", Number(mean), S=added, N=total)
    yield Step(
        _("Spread of the scores about their mean"),
        "Q = sum(n * (x - x_bar)**2)",
        Number(spread),
        n=sizes,
        x=scores,
        x_bar=mean,
    )
    yield Step(
        _("Variance of U if there is no trend"),
        "V = p * (1 - p) * Q",
        Number(trend.variance),
        p=cases / total,
        Q=spread,
    )


def _trend(study: DoseStudy, values: Values, trend: TrendTest) -> Iterator[Block]:
    sizes, total, cases = [sum(row) for row in study.rows], values["n"], sum(study.cases)
    yield Heading(_("Test for trend (Cochran-Armitage)"))
    yield Table(
        _("The cases observed, and those expected if the level made no difference"),
        [LEVEL, _("Score x"), "n", _("Observed O"), _("Expected E")],
        [
            [
                name,
                Number(study.scores[i], EXACT),
                sizes[i],
                study.cases[i],
                values.show("expected", EXPECTED, i, 0),
            ]
            for i, name in enumerate(study.names)
        ],
        [TOTAL, "", total, cases, cases],
        _(
            "A level's expected count is its size n times the overall proportion of cases, "
            "p\u00a0=\u00a0{cases}/{total}.",
            cases=cases,
            total=total,
        ),
    )
    yield from _excess_and_variance(study, trend)
    yield Step(
        _("Square U, and divide by the variance"),
        "chi**2 = U**2 / V",
        values.show("trend.stat", STATISTIC),
        note=_(
            "On 1 degree of freedom, {p}. The sign of U gives the direction.",
            p=values.show_p("trend.p"),
        ),
        U=trend.excess,
        V=trend.variance,
    )
    if values.get("trend_exact.p") is not None:
        yield Sentence(
            _(
                "With counts this small, χ² is unreliable. The answer uses an exact test, which "
                "goes through every table with the same totals: {p}.",
                p=values.show_p("trend_exact.p"),
            )
        )


def working(study: DoseStudy, values: Values, trend: TrendTest) -> Iterator[Block]:
    yield _counts(study, values)
    yield from _one_level(study, values)
    yield from _trend(study, values, trend)


def folds(study: DoseStudy, values: Values) -> Iterator[Fold]:
    rows: list[list[Text]] = [
        [
            name,
            values.show("odds_ratio", RATIO, i),
            values.show(entry_key(values, ODDS_RATIO, i), RATIO, i),
            values.show("level.p", P_VALUE, i),
        ]
        for i, name in enumerate(study.names)
    ]
    levels = Table(
        _("Against “{reference}”", reference=study.names[study.reference]),
        [LEVEL, ODDS_RATIO.name, interval_label(study.confidence), "p"],
        rows,
        note=_(
            "Each p is from Pearson's chi-square on that level and the reference, uncorrected. "
            "Where the counts are small, it is unreliable: read the interval, which is then the "
            "exact one."
        ),
    )
    yield Fold(_("Odds ratio and test for each level"), [levels])
    observed, expected = (
        [n for row in table for n in row] for table in (study.rows, values["expected"])
    )
    overall = _(
        "This test ignores the order of the levels: {test}.",
        test=test_summary(values, "chi_square"),
    )
    yield Fold(
        _("The overall chi-square test"),
        [sum_step(values, "chi_square", observed, expected), Sentence(overall)],
    )
