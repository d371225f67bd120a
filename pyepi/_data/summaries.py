"""Finding the rows of a table that are no subjects: totals, means, and notes under the data.

A row is left out when its label, its gaps and its arithmetic together leave no doubt. With less
evidence it is kept, and the doubt is told.
"""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Literal, NamedTuple

from pyepi._data.missing import is_missing, is_unknown
from pyepi._data.naming import left_out_as_summaries, rows_named, with_place
from pyepi._data.rows_above import Body, RowsAbove, number_in
from pyepi._data.totals import Summary, is_note, names_a_total, summary_named
from pyepi._data.words import spell_number
from pyepi._language.messages import Messages, Text, joined

_ = Messages(__name__)

_LONGEST_FOOT = 14
_MOST_SUBTOTALS = 200
_MOST_UNLABELLED_BELOW = 3
_MOST_NAMED = 8
_ROWS_REMEMBERED = 50_000
_FEWEST_ROWS_UNLABELLED = 5

_Judgement = Literal["summary", "doubtful"] | None


class Summaries(NamedTuple):
    """The positions of the rows to leave out, and what to tell."""

    rows: list[int]
    notes: list[Text]


class _Row:
    def __init__(self, cells: list[str]) -> None:
        self.cells = cells
        self.filled = [at for at, cell in enumerate(cells) if cell]
        self.numbers = [(at, cells[at]) for at in self.filled if number_in(cells[at]) is not None]
        named = ((at, summary_named(cells[at])) for at in self.filled[:2] + self.filled[-1:])
        label: tuple[int, Summary | None] = next((pair for pair in named if pair[1]), (0, None))
        self.label_at, self.kind = label
        self.numbers = [pair for pair in self.numbers if not self.kind or pair[0] != self.label_at]

    @property
    def label(self) -> str:
        words = (self.cells[at] for at in self.filled[:1] if number_in(self.cells[at]) is None)
        return self.cells[self.label_at] if self.kind else next(words, "")

    def agreeing(self, above: RowsAbove, kind: Summary | None) -> int:
        return sum(above.is_statistic(at, cell, kind) for at, cell in self.numbers)


def _is_note(row: _Row, above: RowsAbove) -> bool:
    if row.label and is_note(row.cells[row.filled[0]]):
        return len(row.numbers) < 2
    if len(row.filled) != 1 or not row.label or not above.has_gap(row.cells):
        return False
    if is_missing(row.label) or is_unknown(row.label):
        return False
    return row.label.count(" ") > 2 or (above.is_numeric(row.filled[0]) and row.label[0].isalpha())


def _judge_labelled(row: _Row, above: RowsAbove, rest: Sequence[_Row]) -> _Judgement:
    """A label that comes twice in its column is a category: a total hip, a middling pain."""
    labels = above.sampled(row.label_at)
    is_like_data = not above.has_gap(row.cells) and not above.is_numeric(row.label_at)
    recurs = is_like_data and any(row.label in later.cells for later in rest)
    is_among_words = row.label_at not in row.filled[:2] and any(labels)
    if recurs or is_among_words or row.label in labels or row.label in above.column(row.label_at):
        return _judge_unlabelled(row, above)
    has_company = any(later.kind and later.label_at == row.label_at for later in rest)
    is_first = row.label_at == row.filled[0]
    if above.is_numeric(row.label_at) and (row.kind != "rank" or is_first):
        return "summary"
    agreeing, has_gap = row.agreeing(above, row.kind), above.has_gap(row.cells)
    if row.kind == "rank":
        is_exact = 0 < agreeing == len(row.numbers)
        return (
            "summary"
            if is_first and is_exact and (has_gap or has_company or agreeing > 2)
            else None
        )
    if agreeing and 2 * agreeing >= len(row.numbers) and (is_first or agreeing > 1):
        return "summary"
    is_among_names = len(set(labels)) == len(labels) > 2 and is_first
    if row.kind == "total" and (has_gap or is_among_names):
        return "summary"
    if row.kind != "sum" and is_first and (has_gap or has_company):
        return "summary"
    return "doubtful" if is_first and " " not in row.label.strip(" :") else None


def _judge_means(row: _Row, above: RowsAbove) -> _Judgement:
    """A row with no label, each of whose numbers is the mean of its column."""
    is_finer = any(above.is_finer(*pair) for pair in row.numbers)
    lacks_name = not row.cells[0] and above.has_gap(row.cells) and len(row.numbers) > 1
    if not (is_finer or lacks_name) or len(above.rows) < _FEWEST_ROWS_UNLABELLED:
        return None
    if not all(above.is_statistic(*pair, "mean") for pair in row.numbers):
        return None
    is_sure = is_finer and (len(row.numbers) > 1 or above.has_gap(row.cells))
    return "summary" if is_sure else "doubtful"


def _judge_unlabelled(row: _Row, above: RowsAbove) -> _Judgement:
    has_gap = above.has_gap(row.cells)
    fewest = 2 if has_gap and len(row.numbers) > 1 else 3
    sums = [(at, cell) for at, cell in row.numbers if above.is_sum(at, cell, fewest)]
    if not sums:
        return _judge_means(row, above)
    agreeing = row.agreeing(above, "total")
    is_whole, is_long = agreeing == len(row.numbers), len(above.rows) >= _FEWEST_ROWS_UNLABELLED
    if has_gap and is_whole and (is_long or len(sums) > 1):
        return "summary"
    if len(sums) > 1 and is_long and 2 * agreeing >= len(row.numbers):
        return "summary"
    is_striking = any(above.is_sum(at, cell, fewest=8) for at, cell in sums)
    return "doubtful" if is_whole or is_striking else None


def _judge(row: _Row, above: RowsAbove, rest: Sequence[_Row]) -> _Judgement:
    if row.kind:
        return _judge_labelled(row, above, rest)
    return "summary" if _is_note(row, above) else _judge_unlabelled(row, above)


def _is_plainly_data(row: _Row, above: RowsAbove) -> bool:
    if (row.kind and row.label not in above.sampled(row.label_at)) or is_note(row.label):
        return False
    return not above.has_gap(row.cells) and not (row.label and above.is_numeric(row.filled[0]))


def _is_followed_by_data(row: _Row, above: RowsAbove, rest: Sequence[_Row]) -> bool:
    """Under a row that stands out, one that looks like data may be its SD, with no label either."""
    like_data = [later for later in rest if _is_plainly_data(later, above)]
    if not like_data or len(like_data) > _MOST_UNLABELLED_BELOW:
        return bool(like_data)
    if not any(above.is_finer(*pair) or above.is_as_large_as_a_sum(*pair) for pair in row.numbers):
        return True
    return not all(
        1 < len(later.filled) == len(later.numbers) == later.agreeing(above, None)
        for later in like_data
    )


def _may_follow(row: _Row, above: RowsAbove) -> bool:
    """Under a summary, a row that is not plainly data needs less to be one too."""
    if row.kind or not row.numbers or is_note(row.label):
        return True
    is_misplaced = bool(row.label) and above.is_numeric(row.filled[0])
    return is_misplaced or 2 * row.agreeing(above, None) > len(row.numbers)


def _foot(body: Body, rows: Sequence[int]) -> tuple[list[int], list[int]]:
    """The rows that end the table and are no data, and those that only may be none."""
    first = max(1, len(rows) - _LONGEST_FOOT)
    last = [_Row(body.cells(row)) for row in rows[first:]]
    doubtful: list[int] = []
    for at, row in enumerate(last):
        above, rest = RowsAbove(body, rows[: first + at]), last[at + 1 :]
        if _is_followed_by_data(row, above, rest):
            continue
        verdict = _judge(row, above, rest)
        if verdict == "summary" and all(_may_follow(later, above) for later in rest):
            return list(rows[first + at :]), doubtful
        if verdict:
            doubtful.append(rows[first + at])
    return [], doubtful


def ends_with_summary(numbers: Sequence[float]) -> bool:
    """Whether the last number of a lone column may be the sum or the mean of the others."""
    rows = range(len(numbers))
    body = Body(rows, lambda row: [spell_number(numbers[row])])
    return len(rows) > 1 and bool(
        _judge_unlabelled(_Row(body.cells(rows[-1])), RowsAbove(body, rows[:-1]))
    )


def _adds_up(row: _Row, body: Body, block: range) -> bool:
    above = RowsAbove(body, block)
    sums = sum(above.is_sum(*pair, fewest=2) for pair in row.numbers) if block else 0
    if not sums or 2 * sums < len(row.numbers) or (sums == 1 and len(block) < 3):
        return False
    return above.has_gap(row.cells) or row.agreeing(above, "total") == len(row.numbers)


def _subtotals(body: Body, suspects: Iterable[int]) -> tuple[list[int], list[int]]:
    """Rows labelled as totals that add up those since the last such row, or until the next, and
    the rows of the same label that do not. If those are many, the label is a category.
    """
    named = ((at, _Row(body.cells(at))) for at in suspects)
    marked = {at: row for at, row in named if row.kind and names_a_total(row.label) and row.numbers}
    bounds = [-1, *marked, len(body.row_numbers)]
    by_label: dict[str, tuple[list[int], list[int]]] = {}
    for before, at, after in zip(bounds, bounds[1:], bounds[2:], strict=False):
        adding, others = by_label.setdefault(marked[at].label, ([], []))
        blocks = range(before + 1, at), range(at + 1, after)
        (adding if any(_adds_up(marked[at], body, each) for each in blocks) else others).append(at)
    totals = [(adding, others) for adding, others in by_label.values() if len(adding) > len(others)]
    return [at for pair in totals for at in pair[0]], [at for pair in totals for at in pair[1]]


def _named(body: Body, rows: list[int]) -> Text:
    def one(row: int) -> Text:
        return with_place(_Row(body.cells(row)).label, rows_named([body.row_numbers[row]]))

    if len(rows) > _MOST_NAMED:
        return rows_named([body.row_numbers[row] for row in rows])
    return joined(map(one, rows), ", ")


def find_summaries(body: Body, with_total: Sequence[int] = ()) -> Summaries:
    """`with_total` are the positions of rows that hold that word, wherever they stand."""
    inner, unequal = _subtotals(body, with_total if len(with_total) <= _MOST_SUBTOTALS else ())
    rows: Sequence[int] = range(len(body.row_numbers))
    body = body._replace(cells=lru_cache(_ROWS_REMEMBERED)(body.cells))
    if inner:
        rows = sorted(set(rows) - set(inner))
    foot, doubtful = _foot(body, rows)
    doubtful = sorted({*doubtful, *unequal} - set(foot))
    left_out, notes = sorted([*inner, *foot]), list[Text]()
    if left_out:
        notes.append(left_out_as_summaries(_named(body, left_out)))
    if doubtful:
        notes.append(
            _(
                "Read as data, though it looks like a total or a summary: {rows}. If it is one, "
                "delete it.",
                rows=_named(body, doubtful),
            )
        )
    return Summaries(left_out, notes)
