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
NAMED_BOXES = "boxes => boxes.map((box) => [box.name, box.inputMode])"
FIRST_ROWS = """grids => grids.map((grid) =>
  [...grid.querySelectorAll('input[data-row="0"]')].map((box) => box.inputMode))"""


def takes_only_counts(field):
    if not isinstance(field, Whole):
        return False
    for text in NOT_COUNTS:
        with suppress(UnreadableError):
            field.read(text, Reading(language("en")))
            return False
    return True


def keyboard_for(field):
    return "numeric" if takes_only_counts(field) else "text"


def test_counts_get_the_keypad_and_all_else_the_whole_keyboard(page, site):
    leave_python_loading(page)
    for name in pyepi.calculators():
        page.goto(f"{site}en/{path_of(name)}")
        form = load(name).form
        wanted = {(field.name, keyboard_for(field)) for field in form.fields()}
        boxes = page.locator("form input[type=text][name]").evaluate_all(NAMED_BOXES)
        assert set(map(tuple, boxes)) <= wanted, name
        grids = [item for item in form.walk() if isinstance(item, Grid)]
        rows = page.locator("[data-grid]").evaluate_all(FIRST_ROWS)
        for grid, row in zip(grids, rows, strict=True):
            cells = [grid.table.cell] * len(row) if grid.table else [c.item for c in grid.lists]
            assert row, name
            assert row == [keyboard_for(cell) for cell in cells], name
