"""The list in which a report's items are moved, retitled, annotated and removed."""

from collections.abc import Sequence

from pyepi._browser.markup import Html, Writer
from pyepi._data.report_items import ReportItem
from pyepi._documents.analyses import usual_title
from pyepi._framework.chapters import CHAPTER_OF
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)


def _source(item: ReportItem) -> Text:
    if item.uses_study:
        return _("Follows your open data")
    if item.inputs.get("data"):
        return _("On its own copy of a table")
    return _("On the values typed")


def _form(item: ReportItem, key: int, html: Writer) -> Html:
    def field(name: str, label: Text, control: Html) -> Html:
        return html.tag(
            "div", html.tag("label", label, for_=f"{name}-{key}"), control, class_="field"
        )

    title = html.tag(
        "input",
        type="text",
        id=f"title-{key}",
        name="title",
        value=item.title,
        placeholder=usual_title(item.calculator),
    )
    # A browser drops the first line end of a text area.
    note = html.tag("textarea", "\n", item.note, id=f"note-{key}", name="note", rows="3")
    working = html.tag("input", type="checkbox", name="with_working", checked=item.with_working)
    is_known = item.calculator in CHAPTER_OF
    return html.tag(
        "div",
        field("title", _("Title"), title),
        field("note", _("Your comment"), note),
        html.tag("label", working, html.tag("span", _("Include the working")), class_="option"),
        html.button("reopen", key, _("Open in its calculator")) if is_known else None,
        class_="details",
    )


def _tools(key: int, title: Text, html: Writer, *, is_first: bool, is_last: bool) -> Html:
    def button(action: str, words: Text, label: Text, **more: Text | bool) -> Html:
        return html.button(action, key, words, class_="quiet", aria_label=label, **more)

    return html.tag(
        "p",
        button("edit", _("Edit"), _("Edit: {title}", title=title), aria_expanded="false"),
        button("remove", _("Remove"), _("Remove: {title}", title=title)),
        button("raise", "↑", _("Move up: {title}", title=title), disabled=is_first),
        button("lower", "↓", _("Move down: {title}", title=title), disabled=is_last),
        class_="tools",
    )


def contents(
    items: Sequence[ReportItem], keys: Sequence[int], reasons: Sequence[Text], html: Writer
) -> Html:
    """`reasons` says why each item cannot be computed, or is None."""

    def entry(item: ReportItem, key: int, reason: Text) -> Html:
        title = item.title.strip() or usual_title(item.calculator)
        return html.tag(
            "li",
            html.tag("a", title, href=f"#section-{key}"),
            html.tag("p", _source(item), class_="hint"),
            html.tag("p", reason, class_="reason", hidden=reason is None),
            _tools(key, title, html, is_first=key == keys[0], is_last=key == keys[-1]),
            _form(item, key, html),
            id=f"item-{key}",
            data_item=str(key),
        )

    return html.all(entry(*each) for each in zip(items, keys, reasons, strict=True))
