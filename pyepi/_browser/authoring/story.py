"""The boxes of the story and of the correction, and the figures that they can hold."""

import re
from collections.abc import Iterator
from typing import Any

from pyepi._browser.authoring import numbers
from pyepi._browser.authoring.boxes import Boxes, id_of
from pyepi._browser.authoring.editing import Editing
from pyepi._browser.authoring.paragraphs import paragraphs_in, put_parts, runs_in
from pyepi._browser.authoring.working import is_paragraph, parts_in
from pyepi._browser.markup import Html
from pyepi._exercises.files.entries import Path
from pyepi._exercises.files.stories import DATA_PART
from pyepi._inputs.fields import Label
from pyepi._language.conventions import language
from pyepi._language.messages import Messages, Text, joined

_ = Messages(__name__)

_WORDS_QUOTED, _MOST_CHOICES = 2, 8
_FIGURE = re.compile(r"[{\d]")
_NO_NUMBERS = _("Students are given no numbers. Put them in the story, or show the table.")
_WRITTEN_OUT = _(
    "The numbers in this table do not follow the calculator. For ones that do, remove it and tick "
    "“Show the data in a table”."
)
_UNEVEN = _(
    "The languages have different numbers of paragraphs. Where one has too few, its readers "
    "are shown the other's."
)

_RENAMING = _("If its names do not suit your story, press “Change the numbers” and type others.")


def _has_names(editing: Editing) -> bool:
    given = editing.solution.as_read
    return any(isinstance(given.fields.get(name), Label) for name in given.given)


def _is_data(part: Any) -> bool:
    return isinstance(part, dict) and "show" in part


def _show_data(editing: Editing, _path: Path, text: str) -> None:
    parts = parts_in(editing.get(("story",)))
    others = [part for part in parts if not _is_data(part)]
    if not text:
        editing.view["typed"] = {}
        put_parts(editing, "story", others)
    elif others == parts:
        put_parts(editing, "story", [*parts, DATA_PART])


CONTROLS = {"data": _show_data}


def _linked(boxes: Boxes, text: str, code: str) -> Html:
    listed = [
        _("{value} ({label})", label=each.label, value=each.value)
        for each in boxes.editing.figures.in_text(text, code)
    ]
    words = _("Linked to the calculator: {figures}.", figures=joined(listed)) if listed else ""
    return boxes.tag("p", words, class_="hint", hidden=not listed)


def _which(boxes: Boxes, place: Path, text: str, code: str) -> Html | None:
    """Asks what a number stands for, one at a time."""
    editing = boxes.editing
    matters = editing.view["links"] or editing.get(("vary",))
    if not (typed := editing.figures.first_in_doubt(text, code) if matters else None):
        return None
    # The quotation stops short of the same number, or it would not tell which one is meant.
    again = re.compile(rf"(?<!\d){re.escape(typed.text)}(?!\d)")
    before = again.split(editing.figures.filled(text[: typed.start], code))[-1]
    after = again.split(editing.figures.filled(text[typed.start + len(typed.text) :], code))[0]
    words = [*before.split()[-_WORDS_QUOTED:], *(typed.text + after).split()[: _WORDS_QUOTED + 1]]
    on_offer = editing.figures.on_offer(code)
    choices = {name: on_offer[name].label for name in typed.names[:_MOST_CHOICES]}
    if typed.text.isdigit():
        choices[typed.text] = _("Something else")
    asked = _(
        "In “{words}”, what does {number} stand for?",
        words=" ".join(words),
        number=typed.text,
    )
    buttons = (boxes.press("link", (*place, name), label) for name, label in choices.items())
    return boxes.tag(
        "fieldset",
        boxes.tag("legend", asked),
        boxes.tag("p", *buttons, class_="figures"),
        class_="which",
        id=id_of("which", *place),
    )


def _run(boxes: Boxes, key: str, run: int, places: range, label: Text, hint: Text) -> Html:
    editing, fields = boxes.editing, []
    paragraphs = paragraphs_in(editing, key, run)
    is_uneven = len(set(map(len, paragraphs.values()))) > 1
    paths: list[Path] = [(key, place) for place in places]
    if not isinstance(editing.get((key,)), list):
        paths = [(key,)]
    for code in reversed(editing.codes):
        text, is_first = "\n\n".join(paragraphs.get(code, ())), code == editing.codes[0]
        errors = [fault for at in paths for fault in boxes.take(at if is_first else (*at, code))]
        field = boxes.field(
            ("paragraphs", key, run, code),
            boxes.in_language(label, code),
            boxes.as_typed((key,), text, code),
            rows=4,
            hint=hint if is_first else None,
            errors=errors,
            notes=[_UNEVEN] * (is_uneven and not is_first),
            code=code,
        )
        fields += [_which(boxes, (key, run, code), text, code), _linked(boxes, text, code), field]
    return boxes.tag("div", *reversed(fields), class_="prose-box", id=id_of("run", key, run))


def _cells(boxes: Boxes, path: Path, table: Any, code: str) -> Html:
    def cell(at: Path, row: int, column: int) -> Html:
        value = boxes.editing.get(at)
        is_number = isinstance(value, int | float)
        versions = boxes.editing.versions(value)
        box = boxes.control(
            ("cell", *at, code),
            numbers.shown(value, boxes.lang) if is_number else versions.get(code, ""),
            placeholder=next(iter(versions.values()), None),
            aria_label=boxes.in_language(_("Row {row}, column {n}", row=row, n=column + 1), code),
        )
        return boxes.tag("td", box)

    lines = [(*path, "header"), *((*path, "rows", row) for row in range(len(table["rows"])))]
    rows = (
        boxes.tag("tr", *(cell((*line, n), row, n) for n in range(len(table["header"]))))
        for row, line in enumerate(lines, 1)
    )
    caption = boxes.tag("caption", language(code).name) if boxes.editing.codes[1:] else None
    grid = boxes.tag("table", caption, boxes.tag("tbody", *rows), class_="cells story-table")
    return boxes.tag("div", grid, class_="scroll")


def _has_numbers(editing: Editing, table: Any) -> bool:
    cells = [cell for row in table.get("rows", ()) for cell in row[1:]]
    return any(
        isinstance(cell, int | float)
        or any(text[:1].isdigit() for text in editing.versions(cell).values())
        for cell in cells
    )


def _table(boxes: Boxes, path: Path, table: Any) -> Html:
    remove = boxes.press("remove", path, _("Remove this table"), class_="quiet")
    fold = boxes.fold(
        id_of("table", *path),
        _("Table in the story"),
        boxes.text((*path, "caption"), _("Caption (optional)")),
        *(_cells(boxes, path, table, code) for code in boxes.editing.codes),
        boxes.tag("p", remove, class_="tools"),
    )
    is_written_out = boxes.editing.solution.calculator and _has_numbers(boxes.editing, table)
    notes = [_WRITTEN_OUT] if is_written_out else []
    return boxes.all([fold, boxes.messages(id_of(*path), boxes.take(path), notes)])


def _parts(boxes: Boxes, hint: Text) -> Iterator[Html]:
    """After a table, there is a box only if there are words, or were a moment ago."""
    parts = parts_in(boxes.editing.get(("story",)))
    for number, run in enumerate(runs_in(parts)):
        places = range(run.start, run.stop)
        typed = (boxes.typed(("paragraphs", "story", number, c)) for c in boxes.editing.codes)
        if not number:
            yield _run(boxes, "story", number, places, _("Story"), hint)
        elif places or any(text is not None for text in typed):
            yield _run(boxes, "story", number, places, _("Story, after the table"), None)
        if run.stop < len(parts) and "rows" in parts[run.stop]:
            yield _table(boxes, ("story", run.stop), parts[run.stop])


def _figures(boxes: Boxes) -> Html | None:
    editing = boxes.editing
    buttons = [
        boxes.button("insert", f"{{{name}}}", boxes.tag("strong", value), boxes.tag("span", label))
        for name, label, value in editing.figures.on_offer(boxes.lang.code).values()
    ]
    linking = boxes.tag("span", _("Link the numbers that I type to the calculator's inputs"))
    fold = boxes.fold(
        "figures",
        _("Insert a figure"),
        boxes.hint(_("It goes in as a name between braces, and students see its value.")),
        boxes.tag("p", *buttons, class_="figures"),
        boxes.tick(("links",), linking, checked=editing.view["links"]),
        boxes.hint(_("Untick this if a number is linked by chance, then type it again.")),
    )
    return fold if buttons else None


def story(boxes: Boxes) -> Html:
    editing = boxes.editing
    has_calculator = bool(editing.solution.calculator)
    hint = _("Type the calculator's numbers as they are: they will follow it.")
    if not editing.view["links"]:
        hint = _("Only the figures between braces follow the calculator.")
    parts = list(_parts(boxes, hint if editing.figures.on_offer(boxes.lang.code) else None))
    written = parts_in(editing.get(("story",)))
    shows_data = any(map(_is_data, written))
    texts = (
        text for part in filter(is_paragraph, written) for text in editing.versions(part).values()
    )
    gives_nothing = (
        has_calculator and all(map(is_paragraph, written)) and not any(map(_FIGURE.search, texts))
    )
    tick = boxes.tick(
        ("data",), boxes.tag("span", _("Show the data in a table")), checked=shows_data
    )
    return boxes.tag(
        "div",
        *parts,
        tick if has_calculator else None,
        boxes.hint(_RENAMING if has_calculator and shows_data and _has_names(editing) else None),
        boxes.messages("story", boxes.take(("story",)), [_NO_NUMBERS] * gives_nothing),
        _figures(boxes),
        id="story",
    )


def correction(boxes: Boxes) -> Html:
    editing, before = boxes.editing, boxes.complaints
    places = range(len(parts_in(editing.get(("correction",)))))
    hint = _("Your own comments, which students see with the answers.")
    fields = [_run(boxes, "correction", 0, places, _("Solution"), hint)]
    if editing.get(("erratum",)) or any("erratum" in name for name in editing.view["typed"]):
        fields.append(boxes.text(("erratum",), _("Why printed notes may differ"), rows=2))
    fields.append(boxes.messages("correction", boxes.take(("correction",))))
    return boxes.fold(
        "correction", _("Solution (optional)"), *fields, is_open=boxes.complaints > before
    )
