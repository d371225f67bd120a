"""Each box of a calculator calls up a keyboard that can type what it accepts, even on an iPhone.

There the "numeric" keypad has only digits, and the "decimal" one adds only the decimal mark.
"""

from contextlib import suppress

from support.pages import leave_python_loading

import pyepi
from pyepi._data.errors import UnreadableError
from pyepi._data.typed.numbers import Reading
from pyepi._framework.chapters import load
from pyepi._inputs.fields import Whole
from pyepi._inputs.grids import Grid
from pyepi._language.conventions import language
from pyepi._publish.page import path_of

NOT_COUNTS = ("2.5%", "1/8", "-3", "25e-2", "25e-1")
BOXES = """(boxes) => boxes.map((box) => [
  box.name || box.closest("[data-grid]").querySelector("[name]").name,
  box.name ? null : Number(box.dataset.column),
  box.inputMode,
])"""


def takes_only_counts(field):
    if not isinstance(field, Whole):
        return False
    for text in NOT_COUNTS:
        with suppress(UnreadableError):
            field.read(text, Reading(language("en")))
            return False
    return True


def fields_behind(form, name, column):
    """The alternatives of a form may give one name to several fields."""
    if column is None:
        return [field for field in form.fields() if field.name == name and field.widget != "list"]
    grids = (item for item in form.walk() if isinstance(item, Grid) and item.name == name)
    return [grid.table.cell if grid.table else grid.lists[column].item for grid in grids]


def test_counts_get_the_keypad_and_all_else_the_whole_keyboard(page, site):
    leave_python_loading(page)
    for calculator in pyepi.calculators():
        page.goto(f"{site}en/{path_of(calculator)}")
        form = load(calculator).form
        boxes = page.locator("form input[type=text][name], [data-grid] input").evaluate_all(BOXES)
        grids = {item.name for item in form.walk() if isinstance(item, Grid)}
        assert {name for name, column, _ in boxes if column is not None} == grids, calculator
        for name, column, keyboard in boxes:
            fields = fields_behind(form, name, column)
            wanted = {"numeric" if takes_only_counts(field) else "text" for field in fields}
            assert keyboard in wanted, (calculator, name, column)
