"""The part of a story that shows an exercise's data and settings, and none of its results."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from datetime import date
from typing import Any

from pyepi._data.writing.cells import Cell, iso_text
from pyepi._exercises.exercise import StoryData
from pyepi._exercises.files.data_sets import columns_of
from pyepi._exercises.files.figures import (
    decimals_in,
    entries_of,
    one_text,
    readings,
    shown,
    style_of,
)
from pyepi._exercises.solution import Solution
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.fields import Choice, Flag, Label, Proportion
from pyepi._inputs.grids import Crosstab, Grid
from pyepi._inputs.items import Field, Inputs, Item
from pyepi._inputs.layout import Deferred, Either, More, Row, When
from pyepi._inputs.sequences import Many
from pyepi._inputs.subjects import Subjects
from pyepi._inputs.survival_times import SurvivalTimes
from pyepi._language.messages import Message, Messages, Text, joined
from pyepi._language.numerals import EXACT, Number, Style
from pyepi._report.blocks import Table

_ = Messages(__name__)

Part = Text | Table
_NAME_OF_SERIES = {"values1": "name1", "values2": "name2"}
# These choose what a report shows, and change no result.
_OF_THE_REPORT = ("focus", "crude", "without_tests")
_MOST_DECIMALS = 8


def applying(items: Iterable[Item], inputs: Inputs, *, folded: bool = True) -> Iterator[Item]:
    """The items of a form that go with these inputs. Those under "More options" are `folded`."""
    for item in items:
        is_hidden = isinstance(item, Deferred) or (isinstance(item, More) and not folded)
        if not is_hidden and (not isinstance(item, When) or item.applies(inputs)):
            yield item
            yield from applying(item.children, inputs, folded=folded)


def are_paired(inputs: Inputs) -> bool:
    """Whether two series were measured on the same subjects."""
    return "values2" in inputs.values and bool(inputs.values.get("paired", True))


def labels_of(solution: Solution, inputs: Inputs) -> dict[str, Text]:
    """Labels that stand alone, by the name of each input."""
    labels: dict[str, Any] = {name: field.label for name, field in inputs.fields.items()}
    for item in applying(solution.declared.form.children, inputs):
        if isinstance(item, Row) and item.label:
            labels |= {each.name: joined([item.label, each.label], " · ") for each in item.fields()}
    series = (pair for pair in _NAME_OF_SERIES.items() if pair[1] in inputs.values)
    labels.update((name, inputs.values[own]) for name, own in series)
    return labels


def _line(label: Text, value: Text) -> Text:
    if isinstance(label, Message) and label.source.endswith("?"):
        return joined([label, value], " ")
    return _("{label}: {value}", label=label, value=value)


def _column(values: Sequence[Any], style: Style = EXACT) -> list[Text]:
    """Numbers have the same decimals all the way down."""
    numbers = {value for value in values if isinstance(value, int | float)}
    decimals = max(map(decimals_in, numbers), default=0) - 2 * style.percent
    if 0 < decimals <= _MOST_DECIMALS:
        style = style._replace(decimals=decimals, trim=False, fixed=True)
    return [shown(value, style) for value in values]


def _table(header: Sequence[Text], columns: Sequence[Sequence[Text]]) -> Table:
    return Table(None, header, list(zip(*columns, strict=True)))


def _ranks(count: int) -> list[Text]:
    return [str(rank) for rank in range(1, count + 1)]


def heading_of(heading: Label | Text, inputs: Inputs) -> Text:
    return inputs[heading] if isinstance(heading, Label) else heading


def _crosstab(item: Crosstab, inputs: Inputs) -> Table:
    first, second, *columns = (heading_of(each, inputs) for each in (*item.rows, *item.columns))
    a, b, c, d = (Number(inputs[cell], EXACT) for cell in item.cells)
    return Table(item.label, ["", *columns], [[first, a, b], [second, c, d]])


def _roles(item: Crosstab, inputs: Inputs) -> Iterator[Text]:
    """Questions speak of the exposed and of the outcome, which the author's names may not tell."""
    roles = {"exposed_label": _("Exposed group"), "outcome_label": _("Outcome")}
    for heading in (item.rows[0], item.columns[0]):
        if isinstance(heading, Label) and heading.name in roles.keys() & inputs.given.keys():
            yield _line(roles[heading.name], inputs[heading])


def grid_headings(grid: Grid, inputs: Inputs) -> tuple[list[Text], list[Text]]:
    """Those of its rows, and those of its columns."""
    cells = inputs[next(field for field in grid.sources if field.name in inputs.values)]
    rows: list[Text] = [*grid.names.of(inputs, len(cells))] if grid.names else _ranks(len(cells))
    if grid.headings:
        return rows, list(grid.headings)
    return rows, [*grid.column_names.of(inputs, len(cells[0]))] if grid.column_names else rows


def _grid(grid: Grid, inputs: Inputs) -> Table:
    names, headings = grid_headings(grid, inputs)
    if grid.table:
        columns = [_column(column) for column in zip(*inputs[grid.table], strict=True)]
    else:
        given = [field for field in grid.lists if field.name in inputs.values]
        headings = [headings[grid.lists.index(field)] for field in given]
        columns = [_column([*inputs[field]], style_of(field)) for field in given]
    if grid.names:
        headings, columns = [grid.row or "", *headings], [names, *columns]
    return _table(headings, columns)._replace(caption=grid.label)


def _cell(cell: Cell) -> Any:
    return iso_text(cell) if isinstance(cell, date) else cell


def _data_set(inputs: Inputs) -> Table:
    data = inputs[DATA]
    columns = [_column(list(map(_cell, cells))) for cells in columns_of(data).values()]
    table = _table([_("Row"), *map(data.titled, data)], [_ranks(data.rows), *columns])
    caption = _.plural("The data: {n} row", "The data: {n} rows", data.rows)
    return StoryData(caption, table.header, table.rows)


def _pairs(inputs: Inputs) -> Table:
    series: list[Any] = [inputs.values[name] for name in _NAME_OF_SERIES]
    names: list[Any] = [inputs.values[name] for name in _NAME_OF_SERIES.values()]
    table = _table([_("Pair"), *names], [_ranks(len(series[0])), *map(_column, series)])
    caption = _.plural("The data: {n} pair", "The data: {n} pairs", len(table.rows))
    return StoryData(caption, table.header, table.rows)


def _times(field: SurvivalTimes, inputs: Inputs) -> Iterator[Text]:
    for group, times in inputs[field].items():
        yield _line(group or field.label, shown(times, EXACT))
    if any(time.censored for times in inputs[field].values() for time in times):
        yield _("A star marks a censored time.")


def _coefficients(field: Field[Any], inputs: Inputs) -> Table:
    terms = [_("intercept") if term == "intercept" else term for term in inputs[field].estimates]
    rows = entries_of(inputs[field])
    width = max(map(len, rows))
    columns = [_column([(*row, None)[at] for row in rows]) for at in range(width)]
    header = [_("Term"), _("Estimate"), _("Standard error")][: width + 1]
    return _table(header, [terms, *columns])._replace(caption=field.label)


def _value(field: Field[Any], value: Any) -> Text:
    if isinstance(field, Choice):
        return field.options[value]
    if isinstance(value, dict):
        return joined(
            joined([name, shown(each, EXACT)], "\u00a0=\u00a0") for name, each in value.items()
        )
    if isinstance(field, Many):
        return joined(_column(value, style_of(field)))
    return shown(value, style_of(field))


def _field(field: Field[Any], label: Text, inputs: Inputs) -> Iterator[Part]:
    value = inputs[field]
    if field is DATA:
        yield _data_set(inputs)
        for name, column in value.items():
            if column.order:
                order = _("Order of the categories of “{column}”", column=value.titled(name))
                yield _line(order, joined(column.factor().levels))
    elif isinstance(field, SurvivalTimes):
        yield from _times(field, inputs)
    elif hasattr(value, "estimates"):
        yield _coefficients(field, inputs)
    elif field.name == "values1" and are_paired(inputs):
        yield _pairs(inputs)
    elif field.name == "replacement" and not value:
        yield _("Without replacement")
    elif isinstance(field, Flag):
        yield from [field.label] * value
    else:
        yield _line(label, _value(field, value))


def _is_worth_showing(field: Field[Any], inputs: Inputs, in_view: Collection[Item]) -> bool:
    """A default is stated where a student could not guess it, as a confidence level is."""
    if field.name not in inputs.values or isinstance(field, Either):
        return False
    if inputs[field] != field.default:
        return True
    if field.name == "replacement":
        return True
    return isinstance(field, Proportion | Choice) or (
        field in in_view and not isinstance(field, Label) and field.name != "per"
    )


def _parts(solution: Solution, inputs: Inputs, asked: Collection[str]) -> list[Part]:
    form = solution.declared.form.children
    in_view = list(applying(form, inputs, folded=False))
    done = {
        *_OF_THE_REPORT,
        *_NAME_OF_SERIES.values(),
        *(part.name for part in DATA.fields() if part is not DATA),
    }
    done |= {"values2"} if are_paired(inputs) else set()
    labels = labels_of(solution, inputs)
    data: list[Part] = []
    settings: list[Part] = []
    for item in applying(form, inputs):
        if isinstance(item, Crosstab | Grid):
            data.append(_grid(item, inputs) if isinstance(item, Grid) else _crosstab(item, inputs))
            done |= {field.name for field in item.fields()}
            settings += _roles(item, inputs) if isinstance(item, Crosstab) else ()
        elif isinstance(item, Field) and item.name not in done:
            done.add(item.name)
            is_asked = isinstance(item, Choice) and item.name in asked
            if not is_asked and _is_worth_showing(item, inputs, in_view):
                is_data = isinstance(item, Many | SurvivalTimes | Subjects) and not item.optional
                for part in _field(item, labels[item.name], inputs):
                    (data if is_data or isinstance(part, Table) else settings).append(part)
    lines: list[Any] = settings
    return [*data, joined(lines, "\n")] if lines else data


def _each(merge: Callable[[Sequence[Any]], Any], versions: Iterable[Sequence[Any]]) -> list[Any]:
    return [merge(items) for items in zip(*versions, strict=True)]


def _part(versions: Sequence[Any]) -> Part:
    if not isinstance(first := versions[0], Table):
        return one_text(versions)
    if len(versions) == 1:
        return first
    return first._replace(
        header=_each(one_text, (table.header for table in versions)),
        rows=_each(lambda rows: _each(one_text, rows), (table.rows for table in versions)),
    )


def shown_data(solution: Solution, asked: Collection[str] = ()) -> list[Part]:
    """A choice that is `asked` as a question, such as the design, is not given away."""
    return _each(_part, [_parts(solution, inputs, asked) for inputs in readings(solution)])
