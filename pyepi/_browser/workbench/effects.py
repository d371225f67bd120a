"""What a step would do, shown before it is added."""

from collections.abc import Iterator

from pyepi._browser.markup import Content, Html, Writer
from pyepi._browser.workbench.pictures import bars, lying_bar, sketch_of
from pyepi._browser.workbench.profiles import ValueCount, profile_of, shown_value
from pyepi._browser.workbench.step_list import rows_kept
from pyepi._browser.workbench.table import missing_count
from pyepi._data.dataset import Applied, DataSet
from pyepi._data.errors import excerpt
from pyepi._data.words import folded
from pyepi._language.messages import Messages, joined

_ = Messages(__name__)


def _levels(data: DataSet, applied: Applied) -> list[ValueCount]:
    """A class that no row falls in is worth seeing."""
    levels = list(profile_of(data, applied.column or "").levels)
    if applied.step["step"] != "classes" or not levels or any(each.number for each in levels):
        return levels
    found = {folded(level.text): level for level in levels}
    return [
        found.get(folded(label), ValueCount(label, None, 0)) for label in applied.step["labels"]
    ]


def _counts(levels: list[ValueCount], missing: int, html: Writer) -> Html:
    def row(label: Content, rows: int) -> Html:
        cells = html.tag("td", rows), html.tag("td", lying_bar(rows / most))
        return html.tag("tr", html.tag("th", label, scope="row"), *cells)

    most = max(missing, *(level.rows for level in levels))
    rows = [row(excerpt(shown_value(text, number, html.lang), 80), n) for text, number, n in levels]
    return html.tag("table", *rows, row(html.tag("i", _("missing")), missing) if missing else None)


def _missing_cells(data: DataSet) -> int:
    return sum(len(column.missing) for column in map(data.readable, data) if column is not None)


def effect(before: DataSet, after: DataSet, html: Writer) -> Iterator[Html]:
    applied = after.preparation[-1]
    kind, name = applied.step["step"], applied.column
    if kind in ("keep", "unique"):
        yield html.tag("p", html.tag("strong", rows_kept(applied)))
    elif kind == "label":
        yield html.tag("p", _("Reports will say: {title}", title=after.titled(name or "")))
    elif name is None:
        count = _missing_cells(after) - _missing_cells(before)
        yield html.tag(
            "p", _.plural("{n} cell becomes missing.", "{n} cells become missing.", count)
        )
    elif levels := _levels(after, applied):
        yield _counts(levels, profile_of(after, name).missing, html)
    else:
        sketch = sketch_of(after, name, html.lang)
        yield bars(sketch)
        yield html.tag(
            "p", joined([sketch.caption, missing_count(profile_of(after, name).missing)], " · ")
        )
    for remark in applied.remarks:
        yield html.tag("p", remark)
