"""Data sets in examples, in snippets and in cautions."""

import re
from collections.abc import Iterable, Iterator, Mapping

from pyepi._calculators.shared.labels import in_unit, labelled
from pyepi._data.columns import Column
from pyepi._data.dataset import DataSet
from pyepi._data.errors import excerpt
from pyepi._data.naming import rows_named
from pyepi._data.study import EXTENSION
from pyepi._data.words import matching, spell_number
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.data.fields import columns_in_use
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Messages, Text, joined
from pyepi._report.names import whole_level
from pyepi._report.snippets import Call, PreparedCall

_ = Messages(__name__)

MOST_CELLS_IN_SNIPPET = 2_000


def example_data(text: str, words: Mapping[str, Text]) -> Text:
    """Comma-separated text whose names and levels follow the language. Keep the text as a
    constant in a module beside the calculator, and use the same messages to pick from it:

        AGE, ILL, YES, NO = _("age"), _("ill"), _("yes"), _("no")
        data = example_data(COHORT, {"age": AGE, "ill": ILL, "yes": YES, "no": NO})
        profile = settings((AGE, 50))
        Example(title, {"data": data, "outcome": ILL, "predictors": [AGE], "profile": profile})

    The text alone is an input too, where nothing needs translating.
    """
    return joined((words.get(piece, piece) for piece in re.split(r"([,\n])", text.strip())), "")


def settings(*pairs: tuple[Text, Text]) -> Text:
    """An example's profile or references, from pairs of a column and its value."""
    return joined((joined(pair, "=") for pair in pairs), "; ")


def setting(column: str, value: float | str) -> Text:
    """The phrase smoker = yes."""
    shown = whole_level(value) if isinstance(value, str) else in_unit(value, column)
    return joined([labelled(column), shown], "\u00a0=\u00a0")


def _cell(column: Column, row: int) -> object:
    text, number = column.text(row), column.numbers[row]
    if not text or number != number:
        return text or None
    if number.is_integer() and abs(number) < 1e15:
        # A code such as 01 is also the name of a level.
        return text if re.fullmatch("0[0-9]+", text) else int(number)
    return number


def _is_written_out(inputs: Inputs) -> bool:
    data = inputs[DATA]
    return not data.preparation and data.rows * len(columns_in_use(inputs)) <= MOST_CELLS_IN_SNIPPET


def _steps(data: DataSet) -> list[object]:
    """The steps applied, and in their place among them any codes declared after the first."""
    steps: list[object] = []
    for number, applied in enumerate(data.preparation, 1):
        steps.append(applied.step)
        for name, codes in data.declared.get(number, {}).items():
            steps.append({"step": "missing", **({"column": name} if name else {}), "values": codes})
    return steps


def _read_from_file(data: DataSet) -> Call:
    options: dict[str, object] = {"sheet": data.sheet} if data.sheet else {}
    if 0 in data.declared:
        options["missing"] = DATA.missing.write(data.declared[0], None)
    if data.date_order:
        options["date_order"] = data.date_order
    if data.extension == EXTENSION and data.preparation:
        options["prepared"] = False
    read = Call("pyepi.read_data", data.file_name, **options, lang=data.lang.code)
    return PreparedCall(read, _steps(data)) if data.preparation else read


def respelt_levels(inputs: Inputs, name: str) -> dict[str, str]:
    """The cells of a column that a snippet spells otherwise, such as 1,50, which becomes 1.5."""
    column, respelt = inputs[DATA][name], {}
    for row in range(len(column)) if _is_written_out(inputs) else ():
        cell = _cell(column, row)
        if isinstance(cell, int | float) and spell_number(cell) != column.text(row):
            respelt[column.text(row)] = spell_number(cell)
    return respelt


def snippet_level(inputs: Inputs, name: str, level: str) -> str:
    """A level of a column, as `snippet_data` spells it."""
    respelt = respelt_levels(inputs, name)
    return respelt.get(matching(level, respelt) or level, level)


def snippet_event(inputs: Inputs, name: str, event: str) -> str | list[str]:
    """The `event` of a fit, or the list that it stands for, as `snippet_data` spells it."""
    if isinstance(given := inputs.values.get("event"), list):
        return [snippet_level(inputs, name, level) for level in given]
    return snippet_level(inputs, name, event)


def snippet_data(inputs: Inputs, columns: Iterable[str | None]) -> object:
    """What `data = {data}` becomes in a snippet: the columns used, or if they are long or
    prepared a call that reads the file. Names that are None or are not columns are passed over.

        Snippet("data = {data}\\n...", shows, data=snippet_data(inputs, [outcome, *predictors]))
    """
    data = inputs[DATA]
    names = [name for name in dict.fromkeys(columns) if name and name in data]
    if _is_written_out(inputs):
        return {name: [_cell(data[name], row) for row in range(data.rows)] for name in names}
    return _read_from_file(data)


def _incomplete_rows(columns: list[Column]) -> Text:
    rows = sorted({row for column in columns for row in column.missing})
    return rows_named(list(map(columns[0].row_number, rows))) if rows else None


def with_incomplete_rows(caution: Text, inputs: Inputs) -> Text:
    """A caution about rows left out, followed by those that lack a value."""
    data = inputs[DATA]
    place = data.keeper.result(_incomplete_rows, [data[name] for name in columns_in_use(inputs)])
    return joined([caution, _("See {rows}.", rows=place)], " ") if place else caution


def event_cautions(column: str, event: str, other: str, *, is_assumed: bool) -> Iterator[Text]:
    if is_assumed:
        yield _(
            "No value of “{column}” clearly means yes, so “{event}” was taken as the event rather "
            "than “{other}”. If it is the other way round, choose the event yourself.",
            column=excerpt(column, 60),
            event=excerpt(event, 60),
            other=excerpt(other, 60),
        )
