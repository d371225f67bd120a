"""The report on a dose-response table."""

from collections.abc import Iterator

from pyepi._calculators.association.dose_response.form import DoseStudy, read_study
from pyepi._calculators.association.dose_response.results import leading_tests, results
from pyepi._calculators.association.dose_response.working import folds, working
from pyepi._calculators.association.shared.small_counts import (
    entry_key,
    entry_measure,
    replacements_caution,
)
from pyepi._calculators.association.shared.sparse_tables import NO_CONCLUSION
from pyepi._calculators.shared.designs import NO_RISK_IN_CASE_CONTROL
from pyepi._calculators.shared.ratios import RATIO_AXIS_LABEL
from pyepi._calculators.shared.significance import level_of
from pyepi._calculators.shared.verdicts import Conclusion, Shown
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import RATIO
from pyepi._report.blocks import Block, Figure, Findings, Sentence
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.rows import Forest, ForestRow
from pyepi._report.snippets import Snippet
from pyepi._report.values import Values, interval_label
from pyepi._stats.tables.trend import trend_test

_ = Messages(__name__)


def _is_steady(study: DoseStudy, sign: int) -> bool:
    """Whether the share of cases never moves against `sign` from one score to a higher one."""
    levels = [
        (score, ill / (ill + well))
        for score, (ill, well) in zip(study.scores, study.rows, strict=True)
    ]
    return all(sign * (q - p) >= 0 for x, p in levels for y, q in levels if x < y)


def _conclusion(study: DoseStudy, values: Values) -> Text:
    alpha, level = 1 - study.confidence, level_of(study.confidence)
    for_trend, overall = leading_tests(values)
    if for_trend.method == "none":
        return NO_CONCLUSION
    if not for_trend.rejects(alpha):
        if overall.rejects(alpha):
            return _(
                "At the {alpha} level the groups differ, but no trend is shown. Look at the "
                "picture: the relation may not be a straight line.",
                alpha=level,
            )
        return _(
            "At the {alpha} level no trend is shown, which does not prove there is none.",
            alpha=level,
        )
    rises = values["trend_direction"] == "increasing"
    trend = (
        _(
            "The disease is more frequent as the dose rises: the trend is significant at the "
            "{alpha} level.",
            alpha=level,
        )
        if rises
        else _(
            "The disease is less frequent as the dose rises: the trend is significant at the "
            "{alpha} level.",
            alpha=level,
        )
    )
    if len(study.rows) == 2:
        reading = _("Two levels show an association; a dose effect needs three or more.")
    elif _is_steady(study, 1 if rises else -1):
        reading = _("Such a dose effect argues for a causal link, without proving it.")
    else:
        reading = _(
            "Not every level follows this trend, so look at the picture before speaking of a dose "
            "effect."
        )
    return joined([trend, reading], " ")


def _answer(study: DoseStudy, values: Values) -> Iterator[Block]:
    key, level = study.ratio.key, study.farthest
    for_trend, overall = leading_tests(values)
    yield for_trend.figure(_("χ² for trend"), _("Exact test for trend"))
    yield overall.figure(_("Overall χ²"), _("Overall exact test"))
    # Last, where a phone gives its long label the whole width.
    yield Figure(
        _(
            "{ratio}, “{level}” against “{reference}”",
            ratio=study.ratio.name,
            level=study.names[level],
            reference=study.names[study.reference],
        ),
        values.show(key, RATIO, level),
        values.show_interval(entry_key(values, study.ratio, level), RATIO, study.confidence, level),
    )
    yield Sentence(_conclusion(study, values))


def _cautions(study: DoseStudy, values: Values) -> Iterator[Text]:
    if not study.cases[study.reference]:
        yield _(
            "The reference level has no case, so every ratio against it is infinite or undefined. "
            "Choose another reference, or merge levels."
        )
    for_trend, overall = leading_tests(values)
    is_mixed = for_trend.method == "exact" and overall.method != "exact"
    if is_mixed:
        yield _("Some expected counts are under 5, so the test for trend is an exact one.")
    yield from (overall if is_mixed else for_trend).cautions(_("Merge neighbouring levels."))
    yield from replacements_caution(values, study.ratio, study.names)
    if len(study.rows) == 2:
        level = study.farthest
        ratio = Shown(study.ratio.name, values[entry_key(values, study.ratio, level)][level], 1)
        yield from Conclusion.of(values, for_trend.p_key, study.confidence).disagreement(ratio)
    if not study.has_risks:
        yield NO_RISK_IN_CASE_CONTROL


def _picture(study: DoseStudy, values: Values) -> Forest:
    rows = [
        ForestRow(
            _("{name} (reference)", name=name) if level == study.reference else name,
            entry_measure(values, study.ratio, level),
        )
        for level, name in enumerate(study.names)
    ]
    title = _(
        "{ratio} at each level, with {label}",
        ratio=study.ratio.name,
        label=interval_label(study.confidence),
    )
    return Forest(title, rows, Axis(RATIO_AXIS_LABEL, log=True))


def _snippet(study: DoseStudy, values: Values) -> Snippet:
    key = study.ratio.key
    code = """
        cases = {cases}
        non_cases = {non_cases}
        scores = {scores}
        trend = pyepi.trend_test(cases=cases, non_cases=non_cases, scores=scores)

        levels = list(zip(cases, non_cases))
        reference = levels[{reference}]
        tables = [pyepi.TwoByTwo.from_cells(level + reference) for level in levels]
        ratios = [pyepi.MEASURE(table).estimate for table in tables]""".replace("MEASURE", key)
    if 0 in study.rows[study.reference]:
        code += "\n        ratios[{reference}] = 1.0  # the reference, by convention"
    shows = {key: "ratios", "trend.stat": "trend.test.stat", "trend.p": "trend.test.p"}
    if values.get("trend_exact.p") is not None and len(study.rows) > 2:
        shows["trend_exact.p"] = (
            "pyepi.exact_trend_p(cases=cases, non_cases=non_cases, scores=scores)"
        )
    if values.get("exact.p") is not None:
        shows["exact.p"] = "pyepi.exact_independence_p(levels)"
    return Snippet(
        code,
        shows,
        cases=study.cases,
        non_cases=study.non_cases,
        scores=study.scores,
        reference=study.reference,
    )


def tell(inputs: Inputs) -> Findings:
    study = read_study(inputs)
    trend = trend_test(cases=study.cases, non_cases=study.non_cases, scores=study.scores)
    values = results(study, trend)
    return Findings(
        values,
        answer=list(_answer(study, values)),
        cautions=list(_cautions(study, values)),
        pictures=[_picture(study, values)],
        working=list(working(study, values, trend)),
        folds=list(folds(study, values)),
        python=_snippet(study, values),
    )
