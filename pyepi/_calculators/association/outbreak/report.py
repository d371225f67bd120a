"""The report on an outbreak's exposures."""

from collections.abc import Iterator

from pyepi._calculators.association.outbreak.form import OutbreakStudy, read_study, results
from pyepi._calculators.association.outbreak.table import exposures_table
from pyepi._calculators.association.outbreak.working import (
    ILL_EXPOSED,
    folds,
    working,
)
from pyepi._calculators.association.shared.small_counts import (
    entry_key,
    entry_measure,
    replacements_caution,
)
from pyepi._calculators.shared.ratios import RATIO_AXIS_LABEL
from pyepi._calculators.shared.significance import level_of
from pyepi._calculators.shared.verdicts import Conclusion, Shown
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import PERCENT, RATIO
from pyepi._report.abridging import quoted
from pyepi._report.blocks import Block, Figure, Findings, Sentence
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.rows import Forest, ForestRow
from pyepi._report.snippets import Snippet
from pyepi._report.values import Values, interval_label

_ = Messages(__name__)

_MANY_TESTS = 5


def _conclusion(study: OutbreakStudy, values: Values) -> Text:
    at = study.ranking.suspect
    if at is None:
        return _(
            "At the {alpha} level, no exposure is shown to raise the risk. The source may be "
            "missing from the list, or have reached nearly everyone, or too few people were asked.",
            alpha=level_of(study.confidence),
        )
    parts = {"name": study.names[at], "p": values.show_p("fisher.p", at)}
    if study.is_cohort:
        return _(
            "Suspect “{name}” first: {exposed} of those exposed to it fell ill, against "
            "{unexposed} of the others (Fisher's test, {p}).",
            exposed=values.show("attack_rate_exposed", PERCENT, at),
            unexposed=values.show("attack_rate_unexposed", PERCENT, at),
            **parts,
        )
    return _(
        "Suspect “{name}” first: {ill} of the ill were exposed to it, against {well} of the well "
        "(Fisher's test, {p}).",
        ill=values.show("exposure_cases", PERCENT, at),
        well=values.show("exposure_controls", PERCENT, at),
        **parts,
    )


def _answer(study: OutbreakStudy, values: Values) -> Iterator[Block]:
    at, key = study.ranking.suspect, study.ratio.key
    yield Figure(_("Likely source"), _("None found") if at is None else study.names[at])
    if at is not None:
        interval = values.show_interval(
            entry_key(values, study.ratio, at), RATIO, study.confidence, at
        )
        yield Figure(study.ratio.name, values.show(key, RATIO, at), interval)
        if study.is_cohort:
            yield Figure(ILL_EXPOSED, values.show("exposure_cases", PERCENT, at))
    yield Sentence(_conclusion(study, values))
    yield exposures_table(study, values)


def _doubts(study: OutbreakStudy, values: Values, at: int) -> Iterator[Text]:
    """Reasons not to settle on the suspect."""
    ranking, name = study.ranking, study.names[at]
    if values["exposure_cases"][at] <= 0.5:
        yield _(
            "Only {share} of the ill were exposed to “{name}”, so it cannot explain the outbreak "
            "alone.",
            share=values.show("exposure_cases", PERCENT, at),
            name=name,
        )
    if others := [study.names[i] for i in ranking.associated if i != at]:
        yield _(
            "Also linked to the illness: {names}. Exposures that go together confound one "
            "another, so stratify one by the other.",
            names=quoted(others),
        )
    if ahead := [study.names[i] for i in study.order[: study.order.index(at)]]:
        yield _(
            "Ranked as high or higher, but on no stronger evidence: {names}. A ratio can be very "
            "large, or infinite, on a handful of subjects.",
            names=quoted(ahead),
        )
    tests = len(study.names)
    if tests >= _MANY_TESTS and ranking.fisher_p[at] * tests >= 1 - study.confidence:
        yield _(
            "With {n} exposures tested, a p-value this small could well arise by chance.", n=tests
        )


def _is_at_odds(study: OutbreakStudy, values: Values, at: int) -> bool:
    verdict = Conclusion(study.ranking.fisher_p[at], None, study.confidence)
    return verdict.is_at_odds_with(Shown(None, values[entry_key(values, study.ratio, at)][at], 1))


def _cautions(study: OutbreakStudy, values: Values) -> Iterator[Text]:
    ranking = study.ranking
    if ranking.suspect is not None:
        yield from _doubts(study, values, ranking.suspect)
    if unranked := [
        name for name, rank in zip(study.names, ranking.ranks, strict=True) if not rank
    ]:
        yield _(
            "No ratio, for want of a group to compare with: {names}. An exposure that everybody "
            "had may still be the source.",
            names=quoted(unranked),
        )
    yield from replacements_caution(values, study.ratio, study.names)
    if at_odds := [study.names[i] for i in study.order if _is_at_odds(study, values, i)]:
        yield _(
            "Fisher's test and the interval disagree at the {alpha} level for {names}, because "
            "their methods differ. The conclusion follows the test.",
            alpha=level_of(study.confidence),
            names=quoted(at_odds),
        )


def _picture(study: OutbreakStudy, values: Values) -> Forest:
    rows = [ForestRow(study.names[i], entry_measure(values, study.ratio, i)) for i in study.order]
    title = _(
        "{ratio} of each exposure, with {label}",
        ratio=study.ratio.name,
        label=interval_label(study.confidence),
    )
    return Forest(title, rows, Axis(RATIO_AXIS_LABEL, log=True))


def _snippet(study: OutbreakStudy) -> Snippet:
    code = """
        # Exposed ill, exposed well, unexposed ill, unexposed well.
        tables = {tables}
        ranking = pyepi.rank_exposures(
            tables, case_control={case_control}, confidence={confidence}
        )"""
    shows = {
        study.ratio.key: "[ratio.estimate for ratio in ranking.ratios]",
        "fisher.p": "ranking.fisher_p",
        "rank": "ranking.ranks",
    }
    tables = [list(table.cells) for table in study.ranking.tables]
    return Snippet(
        code, shows, tables=tables, case_control=not study.is_cohort, confidence=study.confidence
    )


def tell(inputs: Inputs) -> Findings:
    study = read_study(inputs)
    values = results(study)
    return Findings(
        values,
        answer=list(_answer(study, values)),
        cautions=list(_cautions(study, values)),
        pictures=[_picture(study, values)],
        working=list(working(study, values)),
        folds=list(folds(study, values)),
        python=_snippet(study),
    )
