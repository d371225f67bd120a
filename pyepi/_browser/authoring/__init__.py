"""The calls of the page that edits an exercise. Each is given the exercise, as a file has it."""

from collections.abc import Mapping
from typing import Any

from pyepi._browser.authoring.arriving import as_typed, own_rows, with_inputs
from pyepi._browser.authoring.boxes import Boxes
from pyepi._browser.authoring.checking import checked
from pyepi._browser.authoring.editing import Editing
from pyepi._browser.authoring.form import form
from pyepi._browser.authoring.pressing import press
from pyepi._browser.authoring.typing_in import type_in
from pyepi._browser.authoring.working import Working
from pyepi._data.errors import InputError, UnreadableError
from pyepi._language.conventions import language
from pyepi._language.messages import Messages, plain

_ = Messages(__name__)


def arrive(request: Mapping[str, Any], files: Mapping[str, bytes]) -> dict[str, object]:
    """The exercise with the inputs that a calculator `sent`, and any rows that it would carry."""
    lang, sent = language(request["lang"]), request["sent"]
    before = Working(request["exercise"], language(request["main"]))
    try:
        exercise = with_inputs(before, sent, files, language(sent["lang"]))
        rows = own_rows(before, exercise, sent, bool(files), language(sent["lang"]))
    except InputError as error:
        return {"refusal": error._text(lang)}
    except UnreadableError as error:
        return {"refusal": plain(error.message, lang)}
    return {"exercise": exercise, "ownData": plain(rows, lang) if rows else None}


def edit(request: Mapping[str, Any], _files: Mapping[str, bytes]) -> dict[str, object]:
    """Applies the `edits`: the `text` of the control with a `name`, or the `press` of a button."""
    editing, focus = Editing(request), ""
    for each in request["edits"]:
        if "press" in each:
            action, *path = each["press"]
            focus = press(editing, action, tuple(path))
        else:
            type_in(editing, each["name"], each["text"])
    return {"exercise": editing.source, "view": editing.view, "focus": focus}


def show(request: Mapping[str, Any], _files: Mapping[str, bytes]) -> dict[str, object]:
    """The form, and as much of the exercise as is `sound`."""
    editing = Editing(request)
    faults, sound, exercise = checked(editing)
    boxes = Boxes(editing, faults)
    html = form(boxes, exercise)
    count = _.plural(
        "{n} thing to finish before you give this out.",
        "{n} things to finish before you give this out.",
        boxes.complaints,
    )
    told = plain(count, editing.lang) if boxes.complaints else ""
    return {"form": html, "faults": told, "sound": sound}


def inputs_to_reopen(request: Mapping[str, Any], _files: Mapping[str, bytes]) -> dict[str, str]:
    """The exercise's inputs, as they would be typed in the page's language."""
    editing = Editing(request)
    return as_typed(editing.solution, editing.lang)
