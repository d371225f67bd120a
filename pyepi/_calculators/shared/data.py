"""Data sets in examples and in snippets."""

import re
from collections.abc import Iterable, Mapping

from pyepi._data.columns import Column, spell_number
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Text, joined
from pyepi._report.snippets import Call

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


def _cell(column: Column, row: int) -> object:
    text, number = column.text(row), column.numbers[row]
    if not text or number != number:
        return text or None
    if number.is_integer() and abs(number) < 1e15:
        # A code such as 01 is also the name of a level.
        return int(number) if text == spell_number(number) or not text.isdigit() else text
    return number


def snippet_data(inputs: Inputs, columns: Iterable[str | None]) -> object:
    """What `data = {data}` becomes in a snippet: the columns used, or if they are long a call
    that reads the file. Names that are None or are not columns (interactions) are passed over.

        Snippet("data = {data}\\n...", shows, data=snippet_data(inputs, [outcome, *predictors]))
    """
    data = inputs[DATA]
    names = [name for name in dict.fromkeys(columns) if name and name in data]
    if data.rows * len(names) <= MOST_CELLS_IN_SNIPPET:
        return {name: [_cell(data[name], row) for row in range(data.rows)] for name in names}
    if data.sheet:
        return Call("pyepi.read_data", "data.xlsx", sheet=data.sheet, lang=inputs.lang.code)
    return Call("pyepi.read_data", "data.csv", lang=inputs.lang.code)
