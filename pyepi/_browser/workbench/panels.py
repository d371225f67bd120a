"""The panels above the steps: how the file was read, and what needs attention."""

from collections.abc import Collection, Iterable
from contextlib import suppress

from pyepi._browser.markup import Html, Writer
from pyepi._browser.workbench.attention import Point, points_of_attention
from pyepi._browser.workbench.profiles import profile_of
from pyepi._data.dataset import DataSet, distinct
from pyepi._data.dates import DateError, holds_dates, holds_yearless_dates
from pyepi._data.design_columns import likely_cluster, likely_counts
from pyepi._data.doubts import read_as_missing
from pyepi._data.errors import excerpt
from pyepi._inputs.data.data_field import DATA
from pyepi._language.messages import Messages, Text, joined

_ = Messages(__name__)

_MOST_POINTS = 20


def _setting(html: Writer, name: str, label: Text, options: Html) -> Html:
    return html.tag(
        "div",
        html.tag("label", label, for_=f"study-{name}"),
        html.tag("select", options, name=name, id=f"study-{name}"),
        class_="field",
    )


def _notes(file: DataSet) -> Iterable[Text]:
    yield from file.notes
    for name in filter(file.readable, file):
        yield from file.notes_of_reading(name)
        yield from read_as_missing(file[name])
        if profile_of(file, name).kind == "dates":
            with suppress(DateError):
                yield from file.read_dates(name).notes


def reading_panel(file: DataSet, html: Writer) -> Html:
    """`file` is the data before any step."""
    sheets = html.options(zip(file.sheets, file.sheets, strict=True), file.sheet)
    orders = html.options(
        [("", _("As the dates show")), *DATA.date_order.options.items()], file.date_order
    )
    columns = (file[name] for name in filter(file.readable, file))
    has_dates = file.date_order or any(holds_dates(c) or holds_yearless_dates(c) for c in columns)
    notes = [html.tag("li", note) for note in distinct(_notes(file))]
    details = html.tag(
        "details",
        html.tag("summary", _("How the file was read"), f" ({len(notes)})" if notes else None),
        html.tag("ul", *notes, class_="readings") if notes else None,
        _setting(html, "date_order", DATA.date_order.label, orders) if has_dates else None,
        id="reading-notes",
    )
    sheet = _setting(html, "sheet", DATA.sheet.label, sheets) if len(file.sheets) > 1 else None
    return html.all([sheet, details if notes or has_dates else None])


def clusters_advice(data: DataSet, html: Writer) -> Html:
    """The page follows it with a link."""
    if counts := likely_counts(data):
        advice = _(
            "If each row is a herd or village, “{positives}” and “{tested}” give a prevalence "
            "whose interval allows for these clusters:",
            positives=excerpt(counts[0], 60),
            tested=excerpt(counts[1], 60),
        )
        return html.all([advice])
    name = likely_cluster(data)
    advice = _(
        "If the subjects were drawn by “{column}”, the interval of a prevalence or a mean must "
        "allow for these clusters:",
        column=excerpt(name or "", 60),
    )
    return html.all([advice] if name else [])


def _point(point: Point, html: Writer) -> Html:
    remedies = (html.button(action, value, label) for label, action, value in point.remedies)
    leave = html.button("dismiss", point.key, _("Leave as it is"), class_="quiet")
    return html.tag(
        "li", html.tag("p", point.text), html.tag("p", *remedies, leave, class_="remedies")
    )


def attention_parts(data: DataSet, dismissed: Collection[str], html: Writer) -> dict[str, Html]:
    """The points, and a link to them for a screen on which they are out of sight."""
    found = list(points_of_attention(data))
    points = [point for point in found if point.key not in dismissed]
    title = joined([_("Needs attention"), f" ({len(points)})"], "")
    parts = []
    if points:
        items = (_point(each, html) for each in points[:_MOST_POINTS])
        parts += [html.tag("h2", title), html.tag("ul", *items, class_="attention")]
    if (more := len(points) - _MOST_POINTS) > 0:
        told = _.plural("{n} more will follow.", "{n} more will follow.", more)
        parts.append(html.tag("p", told, class_="hint"))
    if left := len(found) - len(points):
        again = _.plural(
            "Show again the {n} point left as it is",
            "Show again the {n} points left as they are",
            left,
        )
        parts.append(
            html.tag(
                "p", html.button("change", {"dismissed": []}, again, class_="quiet"), class_="tools"
            )
        )
    return {"attention": html.all(parts), "alert": html.all([title] if points else [])}
