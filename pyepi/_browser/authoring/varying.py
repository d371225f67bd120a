"""Different numbers for each student: the bounds, and what will not follow."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from pyepi._browser.authoring import numbers
from pyepi._browser.authoring.boxes import Boxes, id_of
from pyepi._browser.authoring.editing import PROSE, Editing
from pyepi._browser.authoring.working import is_paragraph, parts_in
from pyepi._browser.markup import Html
from pyepi._data.typed.numbers import Reading, read_value
from pyepi._exercises.files.entries import Entry, Path
from pyepi._exercises.files.figures import item_of
from pyepi._exercises.varying.bounds import Bounds
from pyepi._exercises.varying.story_figures import shown_inputs
from pyepi._inputs.fields import Real, Whole
from pyepi._language.messages import Messages, Text, first_few

_ = Messages(__name__)

_MOST_NAMED = 12


def _wishes(editing: Editing) -> dict[str, Any]:
    vary = editing.get(("vary",))
    return dict(vary) if isinstance(vary, dict) else {}


def _wish(editing: Editing, name: str, wish: object) -> None:
    wishes = {
        key: each for key, each in (_wishes(editing) | {name: wish}).items() if each is not None
    }
    editing.put(("vary",), wishes or True)


def _usual(editing: Editing, name: str) -> Bounds | None:
    return editing.solved.bounds(editing.main).get(name)


def _read(editing: Editing, name: str, text: str, reading: Reading) -> float:
    """As the calculator's own box would."""
    fields = editing.solution.as_read.fields if editing.solution.calculator else {}
    field = fields.get(name.partition(".")[0])
    item = item_of(field) if field else None
    read = item.read if isinstance(item, Whole | Real) else read_value
    return numbers.tidy(float(read(text, reading)))


def _vary(editing: Editing, _path: Path, text: str) -> None:
    """The bounds come back if the box is ticked again."""
    if not text:
        editing.view["bounds"] = _wishes(editing)
    editing.put(("vary",), (editing.view.get("bounds") or True) if text else None)


def _varies(editing: Editing, path: Path, text: str) -> None:
    name = str(path[0])
    usual = _usual(editing, name)
    is_usual = bool(text) != bool(usual and usual.is_held)
    editing.view["typed"] = {}
    _wish(editing, name, None if is_usual else bool(text))


def _bound(editing: Editing, path: Path, text: str) -> None:
    """A box left empty keeps its usual bound."""
    name, side = str(path[1]), int(path[2])
    usual, wish = _usual(editing, name), _wishes(editing).get(name)
    defaults = (
        [numbers.tidy(float(each)) for each in (usual.low, usual.high)] if usual else ["", ""]
    )
    limits: list[Any] = list(wish if isinstance(wish, list) else defaults)
    typed = numbers.stored(partial(_read, editing, name), text, editing.lang)
    limits[side] = defaults[side] if typed is None else typed
    is_held = bool(usual and usual.is_held)
    _wish(editing, name, limits if limits != defaults else is_held or None)


CONTROLS = {"vary": _vary, "varies": _varies, "bound": _bound}


def _row(boxes: Boxes, name: str, usual: Bounds | None) -> Html:
    editing, path = boxes.editing, ("vary", name)
    wish = editing.get(path)
    varies = not (usual and usual.is_held) if wish is None else bool(wish)
    is_share = bool(usual and usual.is_percent)
    write = numbers.as_percentage if is_share else numbers.shown
    sides = [
        boxes.number(
            "bound",
            (*path, side),
            label,
            read=partial(_read, editing, name),
            is_share=is_share,
            placeholder=write((usual.low, usual.high)[side], boxes.lang) if usual else None,
        )
        for side, label in enumerate((_("From"), _("To")) if varies else ())
    ]
    label = usual.label if usual else name
    return boxes.tag(
        "div",
        boxes.tick(("varies", name), boxes.tag("span", label), checked=varies),
        *sides,
        boxes.messages(id_of(*path), boxes.take(path)),
        class_="bounds",
        role="group",
        aria_label=label,
        id=id_of("bounds", name),
    )


def _texts(editing: Editing) -> Iterator[tuple[str, str]]:
    """Those that speak of the calculator's numbers, each with its language."""
    texts = [part for key in PROSE for part in parts_in(editing.get((key,)))]
    texts += [each.get("prompt") for each in editing.questions if "ask" in each]
    for text in filter(is_paragraph, texts):
        yield from editing.versions(text).items()


def _not_following(editing: Editing) -> Iterator[Text]:
    readings = [(text, editing.figures.reading(text, code)) for code, text in _texts(editing)]
    fixed = list(
        dict.fromkeys(n for _t, each in readings for n in (*each.ambiguous, *each.unlinked))
    )
    if fixed:
        yield _.plural(
            "This number in your text will stay the same for every student: {numbers}. "
            "If it comes from the data, replace it with “Insert a figure”, or leave it out.",
            "These numbers in your text will stay the same for every student: {numbers}. "
            "If one comes from the data, replace it with “Insert a figure”, or leave it out.",
            len(fixed),
            numbers=first_few(fixed, _MOST_NAMED),
        )
    if any(each.text != text for text, each in readings):
        yield _(
            "Your text has numbers of the calculator that are not linked to it, and will not "
            "change. Link them under “Insert a figure”."
        )
    if any(not each.keys() & {"ask", "result"} for each in editing.questions):
        yield _("The answers to your own questions will not change.")


def varying(boxes: Boxes) -> Html | None:
    editing, before = boxes.editing, boxes.complaints
    offer, is_varied = editing.solved.bounds(editing.main), bool(editing.get(("vary",)))
    if not (offer or is_varied):
        return None
    words = boxes.tag("strong", _("Different numbers for each student"))
    parts = [boxes.tick(("vary",), words, checked=is_varied)]
    if is_varied:
        shown = shown_inputs(Entry(editing.source), editing.main)
        inputs = {name.partition(".")[0] for name in (offer if shown is None else shown)}
        names = [name for name in offer if name.partition(".")[0] in inputs]
        rows = [
            _row(boxes, name, offer.get(name))
            for name in dict.fromkeys([*names, *_wishes(editing)])
        ]
        reset = boxes.press(
            "reset-bounds", (), _("Reset the bounds"), disabled=not _wishes(editing)
        )
        parts += [
            boxes.messages("vary", boxes.take(("vary",)), _not_following(editing)),
            boxes.fold(
                "bounds",
                _("Bounds, and what stays fixed"),
                boxes.hint(
                    _("Untick what must stay as it is. An empty box keeps the bound shown.")
                ),
                *rows,
                boxes.tag("p", reset, class_="tools"),
                is_open=boxes.complaints > before,
            ),
        ]
    return boxes.tag("div", *parts, id="varying")
