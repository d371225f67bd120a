"""The form of a step. Each method writes one control, and returns its current value."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import TypeAlias

from pyepi._browser.markup import Content, Html, Writer
from pyepi._browser.workbench.profiles import Kind, ValueCount, profile_of, shown_value
from pyepi._data.dataset import DataSet
from pyepi._data.errors import UnreadableError, excerpt
from pyepi._data.typed.numbers import Reading
from pyepi._language.messages import Messages, Text, joined, plain

_ = Messages(__name__)

Picks: TypeAlias = Mapping[str, Sequence[str]]
Options: TypeAlias = Sequence[tuple[str, Text]]

NUMBERS: tuple[Kind, ...] = ("numbers", "mixed")
LONGEST_LABEL = 80


class StepForm:
    """A blank is a fault only once the user `is_insisting`, by asking to add the step."""

    def __init__(self, picks: Picks, data: DataSet, html: Writer, *, is_insisting: bool) -> None:
        self.picks, self.data, self.html = dict(picks), data, html
        self.is_insisting = is_insisting
        self.is_complete = True
        self.parts: list[Content] = []
        self.focus: str | None = None

    def given(self, name: str) -> str:
        return next(iter(self.picks.get(name, ())), "")

    def id_of(self, name: str) -> str:
        return f"draft-{name.encode(errors='replace').hex()}"

    @contextmanager
    def group(self, element: str, **attributes: Text) -> Iterator[None]:
        outer, self.parts = self.parts, []
        yield
        self.parts = [*outer, self.html.tag(element, *self.parts, **attributes)]

    def add(self, *parts: Content) -> None:
        self.parts += parts

    def hint(self, text: Text) -> None:
        self.add(self.html.tag("p", text, class_="hint"))

    def hidden(self, name: str, value: str) -> None:
        self.add(self.html.tag("input", type="hidden", name=name, value=value))

    def carry_unasked(self) -> None:
        """Picks that wait for a column stay in the form."""
        for name in self.picks.keys() - {"kind", "column", "subject", "before", "press"}:
            for value in self.picks[name]:
                self.hidden(name, value)

    def lack(self, message: Text) -> Text:
        """The step is not complete. Gives the message, if it is time to show it."""
        self.is_complete = False
        return message if self.is_insisting else None

    def fault(self, message: Text, name: str = "") -> None:
        if message:
            self.add(self.html.tag("p", message, class_="error", id=f"{self.id_of(name)}-fault"))

    def _field(
        self,
        name: str,
        label: Text,
        fault: Text,
        element: str,
        *inside: Content,
        **more: Text | bool,
    ) -> None:
        own, html = self.id_of(name), self.html
        more |= {"aria_invalid": "true", "aria_describedby": f"{own}-fault"} if fault else {}
        with self.group("div", class_="field", id=f"{own}-field"):
            self.add(html.tag("label", label, for_=own))
            self.add(html.tag(element, *inside, id=own, name=name, **more))
            self.fault(fault, name)

    def select(
        self,
        name: str,
        label: Text,
        options: Options,
        blank: Text = None,
        *,
        is_needed: bool = True,
    ) -> str:
        """With no `blank`, the first option is the default."""
        keys = [key for key, _label in options]
        chosen = self.given(name) if self.given(name) in keys else "" if blank else keys[0]
        fault = self.lack(_("Choose from the list.")) if is_needed and not chosen else None
        listed = self.html.options([*([("", blank)] if blank else []), *options], chosen)
        self._field(name, label, fault, "select", listed)
        return chosen

    def columns(self, kinds: Sequence[Kind] = ()) -> Options:
        data = self.data
        return [
            (name, excerpt(name, LONGEST_LABEL))
            for name in data
            if (kind := profile_of(data, name).kind) != "ambiguous" and (not kinds or kind in kinds)
        ]

    def column(self, name: str, label: Text, kinds: Sequence[Kind] = (), blank: Text = None) -> str:
        """With a `blank`, it may be left out."""
        self.picks[name] = [self.data.heading(self.given(name)) or ""]
        options = self.columns(kinds)
        unchosen = blank or (_("Choose a column") if options else _("No column is suitable"))
        return self.select(name, label, options, unchosen, is_needed=not blank)

    def text(
        self,
        name: str,
        label: Text,
        placeholder: Text = None,
        fault: Text = None,
        value: str | None = None,
    ) -> str:
        text = self.given(name) if value is None else value
        more = {"type": "text", "value": text, "placeholder": placeholder, "autocapitalize": "off"}
        self._field(name, label, fault, "input", **more)
        return text.strip()

    def typed(
        self,
        name: str,
        label: Text,
        read: Callable[[str, Reading], object],
        placeholder: Text = None,
    ) -> object:
        """What `read` makes of a text that is needed, or None."""
        text, reading = self.given(name).strip(), Reading(self.html.lang)
        value, fault = None, None
        try:
            if text:
                value = read(text, reading)
            else:
                fault = self.lack(_("This is needed."))
        except UnreadableError as error:
            self.is_complete, fault = False, error.message
        self.text(name, label, placeholder, fault)
        self.add(*(self.html.tag("p", note, class_="reading") for note in reading.told))
        return value

    def level_label(self, level: ValueCount) -> Text:
        shown = excerpt(shown_value(level.text, level.number, self.html.lang), LONGEST_LABEL)
        return joined([shown, "\u00a0(", level.rows, ")"], "")

    def ticks(
        self, name: str, label: Text, levels: Sequence[ValueCount], *, is_needed: bool = True
    ) -> list[ValueCount]:
        html, ticked = self.html, self.picks.get(name, ())
        chosen = [level for level in levels if level.text in ticked]
        fault = self.lack(_("Tick at least one value.")) if is_needed and not chosen else None
        boxes = (
            html.tag(
                "label",
                html.tag(
                    "input", type="checkbox", name=name, value=level.text, checked=level in chosen
                ),
                html.tag("span", self.level_label(level)),
                class_="option",
            )
            for level in levels
        )
        with self.group("fieldset", class_="field"):
            self.add(html.tag("legend", label), html.tag("div", *boxes, class_="options"))
            self.fault(fault, name)
        return chosen

    def new_name(self, suggestion: Text) -> str:
        """The name of the column to make. Taking that of another is allowed, and is told."""
        stem = default = plain(suggestion, self.html.lang)[:LONGEST_LABEL]
        for number in range(2, len(self.data) + 2):
            default = f"{stem} {number}" if default in self.data else default
        name = self.text("into", _("Name of the new column"), default) or default
        self.warn_of_replacing(name)
        return name

    def optional_new_name(self) -> dict[str, str]:
        """A step's `into`, unless the column itself is to change."""
        into = self.text("into", _("Put the result in"), _("The same column"))
        self.warn_of_replacing(into)
        return {"into": into} if into else {}

    def warn_of_replacing(self, name: str) -> None:
        if name in self.data:
            told = _(
                "This will replace the column “{column}”.", column=excerpt(name, LONGEST_LABEL)
            )
            self.add(self.html.tag("p", told, class_="reading"))

    def press(self, what: str, label: Content, **more: Text | bool) -> Html:
        """A button that comes back as the pick `press`."""
        attributes = {"type": "button", "data_action": "press", "value": what, "class_": "quiet"}
        return self.html.tag("button", label, **attributes, **more)
