"""The data set of an exercise: the columns in use, already prepared, as comma-separated text."""

import json
import re
from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from typing import Any

from pyepi._data.dataset import DataSet
from pyepi._data.words import spell_number
from pyepi._data.writing.cells import Cell, cells_of, iso_text
from pyepi._exercises.files.plain_values import MISSING
from pyepi._framework.calculator import Calculator
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.data.fields import columns_in_use, interaction_of
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Messages

_ = Messages(__name__)

# Every student's page and worksheet shows all the rows.
MOST_ROWS, MOST_CELLS = 2_000, 12_000
_LIKE_THOUSANDS = re.compile(r"-?[1-9][0-9]{0,2}\.[0-9]{3}")
_NEEDS_QUOTES = re.compile(r"""[,;|"\t\n\r]|^[#'\s]|\s$""")


def _written(cell: Cell, *, is_alone: bool) -> str:
    if cell is None:
        return MISSING
    if isinstance(cell, date):
        return iso_text(cell)
    if isinstance(cell, str):
        is_quoted = _NEEDS_QUOTES.search(cell) or (is_alone and " " in cell)
        return '"' + cell.replace('"', '""') + '"' if is_quoted else cell
    text = spell_number(float(cell))
    return f"{text}0" if is_alone and _LIKE_THOUSANDS.fullmatch(text) else text


def as_text(columns: Mapping[str, Sequence[Cell]]) -> str:
    """With one column, there is no separator to show what a point or a space means."""
    rows = [tuple(columns), *zip(*columns.values(), strict=True)]
    is_alone = len(columns) == 1
    return "".join(
        ",".join(_written(cell, is_alone=is_alone) for cell in row) + "\n" for row in rows
    )


def columns_of(data: DataSet) -> dict[str, Sequence[Cell]]:
    return {name: cells_of(data, name) for name in data}


def _steps(data: DataSet, names: Sequence[str]) -> Iterator[dict[str, object]]:
    """What the preparing steps did that the cells alone do not hold."""
    for name in names:
        if data[name].order or data[name].is_categorical:
            factor = data[name].factor()
            spelt = zip(factor.levels, factor.values, strict=True)
            levels = [level if number is None else number for level, number in spelt]
            yield {"step": "order", "column": name, "levels": levels}
        words = {"label": data.label_of(name), "unit": data.unit_of(name)}
        if given := {key: word for key, word in words.items() if word}:
            yield {"step": "label", "column": name, **given}


def with_plain_data(
    calculator: Calculator, inputs: Inputs, values: Mapping[str, Any]
) -> dict[str, Any]:
    """`values`, with text in place of the data set and of the inputs that say how to read it."""
    data = inputs[DATA]
    spent = {field.name for field in DATA.fields()}
    kept = {name: value for name, value in values.items() if name not in spent}
    if "variables" in inputs.fields and "variables" not in kept:
        kept["variables"] = calculator.tell(inputs).values["variables"]
    used = {*columns_in_use(inputs), *kept.get("variables", ())}
    for predictor in kept.get("predictors", ()):
        used.update(interaction_of(predictor, data) or ())
    names = [name for name in data if name in used]
    if data.rows > MOST_ROWS or data.rows * len(names) > MOST_CELLS:
        raise DATA.refuse(
            _(
                "These data are too large for an exercise, which shows them to the student. Keep "
                "at most {rows} rows, and {cells} cells in the columns used.",
                rows=MOST_ROWS,
                cells=MOST_CELLS,
            )
        )
    kept = {DATA.name: as_text({name: cells_of(data, name) for name in names}), **kept}
    if steps := list(_steps(data, names)):
        kept[DATA.prepare.name] = json.dumps(steps, ensure_ascii=False)
    return kept
