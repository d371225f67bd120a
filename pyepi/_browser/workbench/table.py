"""The prepared table: a heading for each column, and the rows that are in view."""

from contextlib import suppress

from pyepi._browser.markup import Html, Writer
from pyepi._browser.workbench.pictures import bars, sketch_of
from pyepi._browser.workbench.profiles import Kind, profile_of, shown_date, shown_value
from pyepi._data.dataset import DataSet
from pyepi._data.dates import DateError
from pyepi._data.errors import excerpt
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages, Text, joined

_ = Messages(__name__)

_ROWS_IN_VIEW, _MOST_ROWS_IN_VIEW = 30, 200
_ROWS_AROUND = 10
_LONGEST_CELL = 200
_KINDS: dict[Kind, Text] = {
    "numbers": _("numbers"),
    "categories": _("categories"),
    "text": _("text"),
    "dates": _("dates"),
    "mixed": _("mixed"),
    "empty": _("empty"),
    "ambiguous": _("ambiguous"),
}
# The step that a press on a heading starts with, if it is not to name the column.
_USUAL_STEPS: dict[Kind, str] = {"mixed": "recode", "dates": "duration"}


def missing_count(count: int) -> Text:
    return _.plural("{n} missing", "{n} missing", count) if count else _("none missing")


def _heading(data: DataSet, name: str, html: Writer, *, is_made: bool) -> Html:
    profile, sketch, title = (
        profile_of(data, name),
        sketch_of(data, name, html.lang),
        data.titled(name),
    )
    button = html.button(
        "draft",
        {"kind": [_USUAL_STEPS.get(profile.kind, "label")], "column": [name]},
        html.tag("strong", excerpt(title, _LONGEST_CELL)),
        html.tag("small", _KINDS[profile.kind]),
        html.tag("small", missing_count(profile.missing)),
        bars(sketch),
        html.tag("small", sketch.caption),
        title=joined([title, *([name] if title != name else []), sketch.caption], "\n"),
    )
    return html.tag("th", button, scope="col", class_=profile.kind + " made" * is_made)


def headings(data: DataSet, html: Writer) -> Html:
    made = {applied.column for applied in data.preparation}
    cells = (_heading(data, name, html, is_made=name in made) for name in data)
    return html.tag("tr", html.tag("th", _("Row"), scope="col"), *cells, aria_rowindex="1")


def _cells(data: DataSet, name: str, rows: range, lang: Language) -> list[str]:
    column = data.readable(name)
    if column is None:
        return ["?"] * len(rows)
    if profile_of(data, name).kind == "dates":
        with suppress(DateError):
            return [shown_date(moment, lang) for moment in data.dates(name)[rows.start : rows.stop]]
    return [
        shown_value(column.text(row)[:_LONGEST_CELL], column.numbers[row], lang) for row in rows
    ]


def block(data: DataSet, first: int, lang: Language, count: int = _ROWS_IN_VIEW) -> object:
    """These rows and a few around, each as its number in the file and then its cells."""
    count = min(count, _MOST_ROWS_IN_VIEW)
    first = min(first, data.rows - count)
    rows = range(max(first - _ROWS_AROUND, 0), min(first + count + _ROWS_AROUND, data.rows))
    numbers = [str(data.row_numbers[row]) for row in rows]
    columns = (_cells(data, name, rows, lang) for name in data)
    return {"start": rows.start, "rows": list(zip(numbers, *columns, strict=True))}
