"""The names of columns and values as labels, and the table that was counted."""

from collections.abc import Iterator, Sequence

from pyepi._calculators.shared.labels import short_among
from pyepi._data.columns import Column, Factor
from pyepi._data.counting import Split
from pyepi._data.errors import excerpt
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.fields import LONGEST_LABEL
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Messages, Text, joined
from pyepi._report.abridging import quoted, shortened
from pyepi._report.blocks import Sentence, Table

_ = Messages(__name__)

_MOST_VALUES_IN_A_LABEL = 4
_TOTAL = _("Total")


def title(inputs: Inputs, column: str) -> str:
    return short_among(inputs[DATA], inputs[DATA].titled(column))


def level_names(levels: Sequence[str]) -> list[str]:
    return [excerpt(level, LONGEST_LABEL) for level in levels]


def _any_of(levels: Sequence[str]) -> Text:
    *others, last = level_names(levels)
    if len(levels) > _MOST_VALUES_IN_A_LABEL:
        first = others[: _MOST_VALUES_IN_A_LABEL - 1]
        return _("{values} or {n} other values", values=joined(first), n=len(levels) - len(first))
    return _("{values} or {last}", values=joined(others), last=last) if others else last


def labels(inputs: Inputs, split: Split) -> tuple[Text, Text]:
    """smoker = former or current, and smoker = never."""
    name = title(inputs, split.factor.name)

    def label(own: Sequence[str], others: Sequence[str]) -> Text:
        if own:
            return joined([name, _any_of(own)], "\u00a0=\u00a0")
        return joined([name, _any_of(others)], "\u00a0≠\u00a0")

    return label(split.yes, split.no), label(split.no, split.yes)


def exposed_are(label: Text) -> Text:
    return _("Exposed: {values}.", values=label)


def event_is(label: Text) -> Text:
    return _("Event: {values}.", values=label)


def rows_used(inputs: Inputs, count: int) -> Text:
    return _("Rows used: {used} of {read}.", used=count, read=inputs[DATA].rows_read)


def rows_and_columns(inputs: Inputs, rows: Factor, columns: Factor) -> Text:
    return _(
        "In rows, “{rows}”; in columns, “{columns}”.",
        rows=title(inputs, rows.name),
        columns=title(inputs, columns.name),
    )


def column_used(inputs: Inputs, column: str, count: int) -> Sentence:
    name = _("The values are those of “{column}”.", column=title(inputs, column))
    return Sentence(joined([name, rows_used(inputs, count)], " "))


def counted_table(
    header: Sequence[Text],
    names: Sequence[Text],
    counts: Sequence[Sequence[int]],
    notes: Sequence[Text],
    *,
    adds_up: bool = True,
) -> Table:
    """`header` starts with what the rows are. With `adds_up`, no subject is in two rows."""
    totals = [sum(column) for column in zip(*counts, strict=True)]
    table = Table(
        _("Counted from the data"),
        [*header, _TOTAL],
        [[name, *row, sum(row)] for name, row in zip(names, counts, strict=True)],
        [_TOTAL, *totals, sum(totals)] if adds_up and len(counts) > 1 else (),
        joined(notes, " ") if notes else None,
    )
    return shortened(table)


def order_cautions(
    inputs: Inputs, columns: Sequence[Column], levels: Sequence[str]
) -> Iterator[Text]:
    """For a result that depends on the order of the levels."""
    is_alphabetical = any(each.words for each in columns) and not any(c.order for c in columns)
    if is_alphabetical and len(levels) > 2:
        yield _(
            "The values of “{column}” are in alphabetical order: {levels}. The result depends on "
            "it. If that is not their natural order, put them in order when preparing the data.",
            column=title(inputs, columns[0].name),
            levels=quoted(level_names(levels)),
        )
