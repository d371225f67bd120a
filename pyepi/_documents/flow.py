"""The flow of rows: read, left out and why, analysed.

Its tables have no number, so that a thesis's Table 1 keeps its own.
"""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from pyepi._data.dataset import Applied, DataSet
from pyepi._documents.account import Run, Use, in_quotes
from pyepi._documents.steps import why_taken_out
from pyepi._documents.texts import distinct, messages_in, title_of
from pyepi._inputs.data.data_field import DATA
from pyepi._language.messages import Messages, Text, joined, listed
from pyepi._report.blocks import Block, Sentence, Table
from pyepi._report.document import Section

_ = Messages(__name__)


_MOST_PATTERNS = 5
_LEFT_OUT = _("Left out")


class RowsAnalysed(NamedTuple):
    """What became of the prepared rows in part of an analysis. `reasons` share no row."""

    analysed: int
    reasons: Sequence[tuple[Text, int]]
    subjects: int | None


def _lacking(run: Run, columns: Sequence[str]) -> dict[int, tuple[str, ...]]:
    lacking: dict[int, tuple[str, ...]] = {}
    for name in dict.fromkeys(columns):
        for row in run.inputs[DATA][name].missing:
            lacking[row] = (*lacking.get(row, ()), name)
    return lacking


def _by_pattern(run: Run, patterns: Counter[tuple[str, ...]]) -> Iterator[tuple[Text, int]]:
    ranked = patterns.most_common()
    shown = len(ranked) if len(ranked) <= _MOST_PATTERNS + 1 else _MOST_PATTERNS
    for names, count in ranked[:shown]:
        yield _("no value for {columns}", columns=run.named(*names)), count
    if rest := ranked[shown:]:
        columns = run.named(*dict.fromkeys(name for names, _count in rest for name in names))
        yield _("other gaps among {columns}", columns=columns), sum(count for _names, count in rest)


def outcome_of(run: Run, use: Use) -> RowsAnalysed:
    data, lacking = run.inputs[DATA], _lacking(run, use.columns)
    reasons = [
        *_by_pattern(run, Counter(lacking.values())),
        *(each for each in use.others if each[1]),
    ]
    subjects = None
    if (count := run.given("count")) in use.columns:
        subjects = round(
            math.fsum(n for row, n in enumerate(data[count].numbers) if row not in lacking)
        )
    return RowsAnalysed(data.rows - sum(rows for _reason, rows in reasons), reasons, subjects)


def _row(title: Text, outcome: RowsAnalysed) -> list[Text]:
    analysed: Text = outcome.analysed
    if outcome.subjects is not None:
        analysed = _(
            "{rows}, for a total count of {subjects}", rows=analysed, subjects=outcome.subjects
        )
    reasons = [joined([reason, " (", rows, ")"], "") for reason, rows in outcome.reasons]
    why: Text = ""
    for reason in reasons:
        why = _("{first}; {rest}", first=why, rest=reason) if why else reason
    return [title, analysed, sum(rows for _reason, rows in outcome.reasons), why]


def _parts(run: Run) -> list[tuple[Text, RowsAnalysed]]:
    """Parts that lose the same rows share a line."""
    alike: list[tuple[list[Text], RowsAnalysed]] = []
    for use in run.account.uses(run):
        outcome = outcome_of(run, use)
        titles = next((titles for titles, known in alike if known == outcome), None)
        if titles is None:
            alike.append((titles := [], outcome))
        titles.append(use.title)
    return [(joined(titles, ", "), outcome) for titles, outcome in alike]


def _analyses_table(runs: Sequence[tuple[Text, Run]], prepared: int) -> Block:
    rows: list[list[Text]] = []
    indented: list[int] = []
    for title, run in runs:
        parts = _parts(run)
        if len(parts) == 1:
            rows.append(_row(title, parts[0][1]))
        else:
            rows.append([title, "", "", ""])
            indented += range(len(rows), len(rows) + len(parts))
            rows += [_row(*part) for part in parts]
    if all(row[1] == prepared for row in rows):
        return Sentence(
            _(
                "No row was left out of an analysis of these data: each rests on all {n}.",
                n=prepared,
            )
        )
    caption = _("Rows in each analysis, out of {n}", n=prepared)
    header = [_("Analysis"), _("Analysed"), _LEFT_OUT, _("Why")]
    return Table(caption, header, rows, indented=indented, is_numbered=False)


def _undecided(applied: Applied) -> int:
    """The rows that a condition took out because a value was missing."""
    found = (each for remark in applied.remarks for each in messages_in(remark))
    return sum(each.plural[1] for each in found if each.plural and "undecided" in each.source)


def _losses(data: DataSet) -> Iterator[tuple[Text, int]]:
    yield _("Totals or notes"), data.rows_set_aside
    for applied in data.preparation:
        if taken_out := applied.rows_before - applied.rows_after:
            undecided = _undecided(applied)
            why = why_taken_out(applied, data)
            if undecided:
                why = _("{why} (of which {n} for want of a value)", why=why, n=undecided)
            yield why, taken_out


def _preparation(data: DataSet) -> Iterator[Block]:
    left = read = data.rows_read + data.rows_set_aside
    if read == data.rows:
        yield Sentence(_.plural("{n} row was read.", "{n} rows were read.", read))
        return
    yield Sentence(
        _("Of the {read} rows read, {left} remained for analysis.", read=read, left=data.rows)
    )
    rows: list[list[Text]] = [[_("Read"), "", read]]
    for why, count in _losses(data):
        if count:
            left -= count
            rows.append([why, count, left])
    yield Table(
        _("From the rows read to those kept for analysis"),
        [_("Rows"), _LEFT_OUT, _("Remaining")],
        rows,
        [_("Kept for analysis"), read - data.rows, data.rows],
        indented=range(1, len(rows)),
        is_numbered=False,
    )


def _in_paragraphs(blocks: Iterable[Block]) -> Iterator[Block]:
    for is_prose, own in groupby(blocks, lambda block: isinstance(block, Sentence)):
        alike = list(own)
        yield from [Sentence(joined(map(title_of, alike), " "))] if is_prose else alike


def flow_of(runs: Sequence[tuple[Text, Run]]) -> Section | None:
    """`runs` come with their titles. None if no analysis has a data set."""
    sources: list[tuple[object, list[tuple[Text, Run]]]] = []
    for title, run in runs:
        if (data := run.data) is not None:
            origin = list(data.as_read()), data.rows_read, list(_losses(data))
            own = next((own for known, own in sources if known == origin), None)
            if own is None:
                sources.append((origin, own := []))
            own.append((title, run))
    blocks: list[Block] = []
    cautions: list[Text] = []
    for _origin, own in sources:
        first = own[0][1]
        told = [*_preparation(first.inputs[DATA]), _analyses_table(own, first.inputs[DATA].rows)]
        if len(sources) > 1:
            titles = listed([in_quotes(title) for title, _run in own])
            told.insert(0, Sentence(_("The following rows are those of {titles}.", titles=titles)))
        blocks += _in_paragraphs(told)
        cautions += first.rewording.readings(first.inputs.notes.get(DATA.name, ()))
    return Section(_("Flow of rows"), blocks, distinct(cautions)) if blocks else None
