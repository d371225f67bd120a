"""The form's controls, each with its label and its faults. `typing_in.py` reads them."""

import json
from binascii import crc32
from collections.abc import Iterable, Sequence

from pyepi._browser.authoring import numbers
from pyepi._browser.authoring.editing import Editing
from pyepi._browser.markup import Content, Html, Writer
from pyepi._data.errors import UnreadableError
from pyepi._data.typed.numbers import Reading
from pyepi._exercises.files.entries import Path
from pyepi._language.conventions import language
from pyepi._language.messages import Text, joined


def name_of(*place: str | int) -> str:
    return json.dumps(place, ensure_ascii=False)


def id_of(*place: str | int) -> str:
    return f"box-{crc32(json.dumps(place).encode()):08x}"


class Boxes(Writer):
    """Each of the `faults` is taken out as it is shown. `complaints` counts all that was shown."""

    def __init__(self, editing: Editing, faults: dict[Path, Text]) -> None:
        super().__init__(editing.lang)
        self.editing, self.faults, self.complaints = editing, faults, 0

    def take(self, path: Path) -> list[Text]:
        """The faults at this place, or under it."""
        return [self.faults.pop(at) for at in list(self.faults) if at[: len(path)] == path]

    def messages(
        self, owner: str, errors: Sequence[Text], notes: Iterable[Text] = (), *, blank: bool = False
    ) -> Html:
        self.complaints += len(errors)
        style = "error blank" if blank else "error"
        return self.tag(
            "div",
            *(self.tag("p", error, class_=style) for error in errors),
            *(self.tag("p", note, class_="reading") for note in notes),
            class_="messages",
            id=f"{owner}-messages",
        )

    def hint(self, words: Content) -> Html | None:
        return self.tag("p", words, class_="hint") if words else None

    def fold(self, name: str, title: Content, *contents: Content, is_open: bool = False) -> Html:
        summary = self.tag("summary", title)
        return self.tag("details", summary, *contents, id=name, class_="more", open=is_open)

    def press(self, action: str, path: Path, words: Text, **more: Text | bool) -> Html:
        return self.button("press", [action, *path], words, id=id_of(action, *path), **more)

    def in_language(self, label: Text, code: str) -> Text:
        if self.editing.codes == [self.lang.code]:
            return label
        return joined([label, language(code).name], " · ")

    def typed(self, place: Path) -> str | None:
        text: str | None = self.editing.view["typed"].get(name_of(*place))
        return text

    def control(self, place: Path, value: str, rows: int = 0, **more: Text | bool) -> Html:
        text = value if (typed := self.typed(place)) is None else typed
        more = {"id": id_of(*place), "name": name_of(*place), **more}
        if rows:
            # A browser drops the first line end of a text area.
            return self.tag("textarea", "\n", text, rows=str(rows), **more)
        return self.tag("input", **{"type": "text", "value": text, **more})

    def field(
        self,
        place: Path,
        label: Text,
        value: str,
        *,
        rows: int = 0,
        hint: Text = None,
        errors: Sequence[Text] = (),
        notes: Iterable[Text] = (),
        code: str | None = None,
        placeholder: Text = None,
    ) -> Html:
        box, is_blank = id_of(*place), not value.strip()
        control = self.control(
            place,
            value,
            rows,
            lang=code,
            placeholder=placeholder,
            class_="blank" if errors and is_blank else None,
            aria_invalid="true" if errors else None,
            aria_describedby=f"{box}-hint {box}-messages" if hint else f"{box}-messages",
        )
        return self.tag(
            "div",
            self.tag("label", label, for_=box),
            self.tag("p", hint, class_="hint", id=f"{box}-hint") if hint else None,
            control,
            self.messages(box, errors, notes, blank=is_blank),
            class_="field",
            id=f"{box}-field",
        )

    def as_typed(self, path: Path, text: str, code: str) -> str:
        return self.editing.figures.as_typed(text, code) if self.editing.takes_links(path) else text

    def text(
        self, path: Path, label: Text, *, rows: int = 0, needed: Text = None, hint: Text = None
    ) -> Html:
        """A box for each language. `needed` is what to say if they are all empty."""
        editing, fields = self.editing, []
        own = editing.get(path)
        usual = {code: editing.usual_words(path, code) for code in editing.codes}
        versions = usual if own is None else editing.versions(own)
        for code in reversed(editing.codes):
            is_first, value = code == editing.codes[0], versions.get(code, "")
            is_its_own = is_first if isinstance(own, dict) else versions.keys() == {code}
            errors = self.take(path if is_its_own or is_first else (*path, code))
            if is_first and needed and not any(versions.values()):
                errors = [needed]
            field = self.field(
                ("text", *path, code),
                self.in_language(label, code),
                value if own is None else self.as_typed(path, value, code),
                rows=rows or "\n" in value,
                hint=hint if is_first else None,
                errors=errors,
                code=code,
            )
            fields.append(field)
        return self.all(reversed(fields))

    def number(
        self,
        kind: str,
        path: Path,
        label: Text,
        *,
        read: numbers.Reader | None = None,
        needed: Text = None,
        is_share: bool = False,
        hint: Text = None,
        placeholder: Text = None,
    ) -> Html:
        """`read` is by default the reader of this `kind`."""
        place, value, reading = (kind, *path), self.editing.get(path), Reading(self.lang)
        is_percentage = is_share and isinstance(value, int | float) and 0 <= value <= 1
        write = numbers.as_percentage if is_percentage else numbers.shown
        text, errors = self.typed(place) or write(value, self.lang), self.take(path)
        try:
            if text.strip():
                (read or numbers.READERS[kind])(text, reading)
            elif needed:
                errors = [needed]
        except UnreadableError as error:
            errors = [error.message]
        return self.field(
            place,
            label,
            text,
            hint=hint,
            errors=errors,
            notes=reading.told,
            placeholder=placeholder,
        )

    def tick(self, place: Path, *label: Content, checked: bool, value: str | None = None) -> Html:
        """With a `value`, it is one of a group of radio buttons."""
        name = id_of(*place, *filter(None, [value]))
        box = self.tag(
            "input",
            type="radio" if value else "checkbox",
            id=name,
            name=name_of(*place),
            value=value or "true",
            checked=checked,
        )
        return self.tag("label", box, *label, class_="option", id=f"{name}-label")
