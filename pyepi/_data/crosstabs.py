"""Tables of counts that carry labels, as `pandas.crosstab` makes them.

Such a table sorts its labels, which puts no before yes: the reverse of a, b, c, d.
"""

import re
from collections.abc import Sequence
from numbers import Real
from typing import Any, NamedTuple

from pyepi._data.errors import InputError
from pyepi._data.events import event_among
from pyepi._data.missing import is_missing, is_unknown
from pyepi._data.naming import some_of
from pyepi._data.totals import names_a_total
from pyepi._data.words import bare, folded, plain_number, spell_number
from pyepi._language.messages import Messages

_ = Messages(__name__)

_EXPOSURE = r"\b(?:non|un)?expos"
_TEST = r"\b(?:test|elisa|screening|depistage)"
_OUTCOME = (
    r"\b(?:outcome|events?|evenements?|cases?|cas|controls?|temoins?|ill|illness|sick|diseased?"
    r"|malades?|maladie|healthy|sains?|dead|deaths?|died|deces|decedee?s?)\b"
)
_TRUTH = rf"{_OUTCOME}|\b(?:truth|reference|gold)\b"
# The words that belong in the rows, and those that belong in the columns.
_LAYOUTS = {"exposure": (_EXPOSURE, _OUTCOME), "test": (_TEST, _TRUTH)}


class Variable(NamedTuple):
    """What heads the rows or the columns: the label of each. pandas' own numbering is no label."""

    name: str
    labels: list[str]
    is_labelled: bool = True

    @property
    def levels(self) -> list[str]:
        return list(dict.fromkeys(self.labels))

    def mentions(self, words: str) -> bool:
        text = " ".join(map(bare, [self.name, *self.levels])).replace("_", " ")
        return re.search(words, text) is not None


class CrossedCounts(NamedTuple):
    """Without its totals. Rows or columns are headed by several variables if these were crossed."""

    cells: list[list[Any]]
    rows: list[Variable]
    columns: list[Variable]


def has_labels(table: object) -> bool:
    """A data frame, or a pandas column of counts for each combination of values."""
    levels = getattr(getattr(table, "index", None), "nlevels", 0)
    return levels > 1 or (levels == 1 and hasattr(table, "columns"))


def _label(value: Any) -> str:
    return spell_number(value) if isinstance(value, float) else str(value)


def _variables(axis: Any) -> list[Variable]:
    is_labelled = type(axis).__name__ != "RangeIndex" or axis.name is not None
    return [
        Variable(
            "" if name is None else str(name),
            list(map(_label, axis.get_level_values(at))),
            is_labelled,
        )
        for at, name in enumerate(axis.names)
    ]


def _adds_up(lines: Sequence[Sequence[Any]]) -> bool:
    """Whether the last line is the sum of the others. A combination that nobody has may be NaN."""
    if len(lines) < 2 or not all(isinstance(cell, Real) for line in lines for cell in line):
        return False
    columns = zip(*lines, strict=True)
    return all(sum(part for part in parts if part == part) == last for *parts, last in columns)


def ends_with_total(column: Any) -> bool:
    """Whether it is a row or a column of a crosstab, taken with its margin."""
    if getattr(column, "ndim", 0) != 1 or not hasattr(column, "iloc") or not len(column):
        return False
    return names_a_total(str(column.index[-1])) and _adds_up([[cell] for cell in column.tolist()])


def _is_margin(own: list[Variable], other: list[Variable], is_in_both: bool) -> bool:
    """`margins_name` can be any word, but it is then the last label both ways."""
    last = own[0].labels[-1]
    is_shared = is_in_both and last == other[0].labels[-1] and plain_number(last) is None
    return names_a_total(last) or (is_shared and len(own[0].labels) > 2)


def _without_last(variables: list[Variable]) -> list[Variable]:
    return [variable._replace(labels=variable.labels[:-1]) for variable in variables]


def read_crosstab(table: Any, field: str) -> CrossedCounts:
    if not hasattr(table, "columns"):
        table = table.unstack(fill_value=0)
    cells = table.to_numpy(dtype=object).tolist()
    rows, columns = _variables(table.index), _variables(table.columns)
    if not cells or not cells[0]:
        raise InputError(field, _("The table is empty."))
    sums = _adds_up(cells), _adds_up(list(zip(*cells, strict=True)))
    has_row = sums[0] and _is_margin(rows, columns, all(sums))
    has_column = sums[1] and _is_margin(columns, rows, all(sums))
    if has_row:
        cells, rows = cells[:-1], _without_last(rows)
    if has_column:
        cells, columns = [row[:-1] for row in cells], _without_last(columns)
    return CrossedCounts(cells, rows, columns)


def _yes_then_no(variable: Variable) -> list[str] | None:
    levels = variable.levels
    if len(levels) != 2:
        return None
    # `is_unknown` takes a lone minus sign for a blank, which it is not beside a plus sign.
    blanks = [level for level in levels if is_missing(level) or is_unknown(level)]
    choice = None if blanks and "+" not in levels else event_among(levels)
    if choice is None or not choice.is_clear:
        return None
    return [levels[choice.position], levels[1 - choice.position]]


def _order(variable: Variable, field: str) -> list[str]:
    if len(variable.levels) != 2:
        message = _(
            "A 2 × 2 table needs two values each way, not these: {labels}. Regroup them, or count "
            "the rows with TwoByTwo.from_data.",
            labels=some_of(variable.levels),
        )
        raise InputError(field, message)
    order = _yes_then_no(variable) if variable.is_labelled else variable.levels
    if order is None:
        message = _(
            "The labels do not say which value means yes: {labels}. Put yes first each way, as in "
            "table.loc[[yes, no], [yes, no]].to_numpy(), or count the rows with "
            "TwoByTwo.from_data.",
            labels=some_of(variable.levels),
        )
        raise InputError(field, message)
    return order


def lost_labels(field: str) -> InputError:
    message = _(
        "This table has lost the labels of its rows or of its columns. Give it as "
        "pandas.crosstab made it."
    )
    return InputError(field, message)


def _check_layout(rows: Variable, columns: Variable, field: str, layout: str) -> None:
    if rows.is_labelled != columns.is_labelled and (rows.name or columns.name):
        raise lost_labels(field)
    if layout not in _LAYOUTS:
        return
    of_rows, of_columns = _LAYOUTS[layout]
    in_place = rows.mentions(of_rows) + columns.mentions(of_columns)
    if columns.mentions(of_rows) + rows.mentions(of_columns) > in_place:
        message = _(
            "This table seems to be sideways. The exposure or the test goes in rows, and the "
            "disease in columns: exchange them. If it is the right way round, name its rows with "
            "table.rename_axis(index={name}).",
            name=repr(layout),
        )
        raise InputError(field, message)


def _by_labels(table: CrossedCounts, field: str) -> dict[tuple[str, ...], Any]:
    rows, columns = (
        list(zip(*(variable.labels for variable in side), strict=True))
        for side in (table.rows, table.columns)
    )
    counts = {
        (*row, *column): cell
        for row, line in zip(rows, table.cells, strict=True)
        for column, cell in zip(columns, line, strict=True)
    }
    if len(counts) != len(rows) * len(columns):
        raise InputError(field, _("Two rows or two columns of this table have the same label."))
    return counts


def _fourfolds(table: CrossedCounts, field: str, layout: str) -> dict[tuple[str, ...], list[Any]]:
    """a, b, c, d of the last two variables, for each combination of those before them."""
    *_strata, rows, columns = *table.rows, *table.columns
    _check_layout(rows, columns, field, layout)
    counts = _by_labels(table, field)
    corners = [(row, column) for row in _order(rows, field) for column in _order(columns, field)]
    strata = dict.fromkeys(key[:-2] for key in counts)
    return {each: [counts.get((*each, *corner), 0) for corner in corners] for each in strata}


def oriented(table: CrossedCounts, field: str, layout: str) -> list[Any]:
    """Yes and yes, yes and no, no and yes, no and no."""
    if len(table.rows) + len(table.columns) > 2:
        raise InputError(field, _("This table crosses more than two variables."))
    return _fourfolds(table, field, layout)[()]


def strata_of(table: CrossedCounts, field: str) -> dict[tuple[str, ...], list[Any]]:
    """From a crosstab of the strata, the exposure and the outcome, in that order."""
    *strata, exposure, _outcome = *table.rows, *table.columns
    could_be_exposure = any(_yes_then_no(each) or each.mentions(_EXPOSURE) for each in strata)
    if not strata or (could_be_exposure and not exposure.mentions(_EXPOSURE)):
        message = _(
            "The labels do not tell the strata from the exposure. Give a list of tables, one for "
            "each stratum, or {call}.",
            call="pandas.crosstab([stratum, exposure], outcome, rownames=['stratum', 'exposure'])",
        )
        raise InputError(field, message)
    return _fourfolds(table, field, "exposure")


def _shared_order(rows: list[str], columns: list[str]) -> list[str] | None:
    both = list(dict.fromkeys([*rows, *columns]))
    if set(both) in (set(rows), set(columns)):
        return rows if len(rows) == len(both) else columns
    numbers = {level: plain_number(level) for level in both}
    return None if None in numbers.values() else sorted(both, key=lambda each: numbers[each] or 0)


def squared(table: CrossedCounts, field: str) -> tuple[list[list[Any]], list[str] | None]:
    """The same classes in the same order each way, with zeros for one that an observer never used.

    Also the classes, if the labels tell them.
    """
    (rows, *more), (columns, *others) = table.rows, table.columns
    if more or others:
        raise InputError(field, _("This table crosses more than two variables."))
    if not (rows.is_labelled and columns.is_labelled):
        return table.cells, None
    spelling = {folded(label): label for label in [*columns.labels, *rows.labels]}
    rows, columns = (
        each._replace(labels=[spelling[folded(label)] for label in each.labels])
        for each in (rows, columns)
    )
    counts = _by_labels(CrossedCounts(table.cells, [rows], [columns]), field)
    is_disjoint = set(rows.labels).isdisjoint(columns.labels)
    if not is_disjoint and (order := _shared_order(rows.labels, columns.labels)):
        return [[counts.get((row, column), 0) for column in order] for row in order], order
    if (down := _yes_then_no(rows)) and (across := _yes_then_no(columns)):
        return [[counts[row, column] for column in across] for row in down], down
    if is_disjoint and not (rows.name or columns.name):
        return table.cells, None
    message = _(
        "The rows and the columns must have the same classes. Give them the same labels, with "
        "table.reindex(index=classes, columns=classes, fill_value=0) if some are missing."
    )
    raise InputError(field, message)
