"""The methods, from the analyses that were run: their variables, their statistics, the rest."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from pyepi import __version__
from pyepi._documents.account import Run, in_quotes
from pyepi._documents.references import References
from pyepi._documents.steps import derivations
from pyepi._documents.texts import distinct
from pyepi._language.messages import Messages, Text, joined, listed
from pyepi._language.numerals import LEVEL, Number
from pyepi._report.blocks import Sentence
from pyepi._report.document import Section

_ = Messages(__name__)


_SENTENCES_IN_A_PARAGRAPH = 5
_INTERVAL = re.compile(r"\.(ci|low)\b")
_TEST = re.compile(r"(^|\.)p($|\.)")


def _variables(runs: Sequence[Run]) -> list[Text]:
    by_data: dict[int, list[Run]] = {}
    for run in runs:
        by_data.setdefault(id(run.data), []).append(run)
    return distinct(
        sentence
        for own in by_data.values()
        if (data := own[0].data) is not None
        for sentence in derivations(
            data, (name for run in own for use in run.account.uses(run) for name in use.columns)
        )
    )


def _by_calculator(runs: Sequence[Run]) -> Iterable[list[Text]]:
    """What several runs of one calculator share is said once, after what is their own."""
    by_calculator: dict[str, list[Text]] = {}
    for run in runs:
        said = by_calculator.setdefault(run.calculator.id, [])
        place = len(said)
        for sentence in reversed(list(run.account.methods(run))):
            if sentence in said:
                place = min(place, said.index(sentence))
            else:
                said.insert(place, sentence)
    return by_calculator.values()


def _statistics(runs: Sequence[Run]) -> list[list[Text]]:
    """In paragraphs, which end between calculators."""
    paragraphs: list[list[Text]] = [[]]
    for sentences in _by_calculator(runs):
        if len(paragraphs[-1]) >= _SENTENCES_IN_A_PARAGRAPH:
            paragraphs.append([])
        new = [each for each in sentences if not any(each in said for said in paragraphs)]
        paragraphs[-1] += new
    return paragraphs


def _missing_values(runs: Sequence[Run]) -> Iterator[Text]:
    has_data = has_gaps = is_by_variable = False
    for run in runs:
        if (data := run.data) is not None:
            gaps = [
                frozenset(row for name in use.columns for row in data[name].missing)
                for use in run.account.uses(run)
            ]
            has_data, has_gaps = True, has_gaps or any(gaps)
            is_by_variable |= len(set(gaps)) > 1
    if has_gaps:
        yield _(
            "Missing values were not imputed: each result rests on the rows that had a value for "
            "all the variables that it involves (complete cases)."
        )
    elif has_data:
        yield _("No value was missing for the variables analysed.")
    if is_by_variable:
        yield _(
            "Where variables were examined one at a time, a row was left out only for those that "
            "it lacked."
        )


def _levels(levels: Sequence[tuple[Text, float]]) -> Text:
    """95%, or 95% (90% for “Survival”)."""
    counts = Counter(round(level, 12) for _title, level in levels)
    usual, *others = (level for level, _count in counts.most_common())
    exceptions = [
        _(
            "{level} for {titles}",
            level=Number(level, LEVEL),
            titles=listed([in_quotes(title) for title, own in levels if round(own, 12) == level]),
        )
        for level in others
    ]
    shown = Number(usual, LEVEL)
    return joined([shown, " (", joined(exceptions), ")"], "") if exceptions else shown


def _thresholds(runs: Sequence[tuple[Text, Run]]) -> Iterator[Text]:
    intervals, tests = [], []
    for title, run in runs:
        confidence, alpha = run.given("confidence"), run.given("alpha")
        if confidence and any(map(_INTERVAL.search, run.keys)):
            intervals.append((title, confidence))
        if (alpha or confidence) and any(map(_TEST.search, run.keys)):
            tests.append((title, alpha or 1 - confidence))
    if intervals:
        yield _("The confidence level was {level}.", level=_levels(intervals))
    if tests:
        yield _("Tests were two-sided, with a significance level of {level}.", level=_levels(tests))


def methods_of(titled: Sequence[tuple[Text, Run]], references: References) -> Section:
    runs = [run for _title, run in titled]
    software = _("The analyses were run with pyepi {version}.", version=__version__)
    closing = [*_missing_values(runs), *_thresholds(titled), software]
    paragraphs = [_variables(runs), *_statistics(runs), closing]
    if len(paragraphs) == 3:
        paragraphs[1] += paragraphs.pop()
    blocks = [Sentence(references.numbered(joined(each, " "))) for each in paragraphs if each]
    return Section(_("Methods"), blocks)
