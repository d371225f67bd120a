"""Finds a form's settings, so that an example's do not linger on the user's own data."""

from typing import Any

from pyepi._framework.calculator import Calculator, Lapse
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.data.fields import Columns, OneColumn
from pyepi._inputs.fields import Label
from pyepi._inputs.grids import Crosstab, Grid
from pyepi._inputs.items import Field
from pyepi._inputs.layout import Either, Form, When
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages, plain

_ = Messages(__name__)


def _settings(form: Form) -> list[Field[Any]]:
    """Not the choices that shape the form, nor names and columns, which go with the data."""
    items = list(form.walk())
    apart = {item.choice.name for item in items if isinstance(item, When)}
    apart |= {field.name for item in items if isinstance(item, Grid) for field in item.fields()}
    return [
        field
        for field in form.fields()
        if (field.optional or field.default is not None)
        and field.name not in apart
        and not isinstance(field, Either | Label | OneColumn | Columns)
    ]


def _headings(form: Form, lang: Language) -> dict[str, object]:
    """The report's sentences use a table's headings, which may not suit the user's own counts."""
    tables = [item for item in form.walk() if isinstance(item, Crosstab)]
    headings = (heading for table in tables for heading in (*table.rows, *table.columns))
    return {
        "label": plain(_("the table's headings"), lang),
        "names": [heading.name for heading in headings if isinstance(heading, Label)],
        "counts": [cell.name for table in tables for cell in table.cells],
    }


def example_settings(calculator: Calculator, lang: Language) -> dict[str, object]:
    """For `scripts/calculator/example-settings.js`. All settings lapse with a data set."""
    settings = _settings(calculator.form)
    has_data = DATA in calculator.form.fields()
    lapse = calculator.lapse or (Lapse(settings, [DATA]) if has_data else Lapse([], []))
    return {
        "labels": {field.name: plain(field.label, lang) for field in settings},
        "headings": _headings(calculator.form, lang),
        "data": [field.name for field in lapse.with_data],
        "lapsing": [field.name for field in lapse.settings],
    }
