"""What a form is made of, and the inputs that reading it yields."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from copy import copy
from typing import TYPE_CHECKING, Any, ClassVar, Generic, Self, TypedDict, TypeVar, cast

from pyepi._data.errors import Cell, InputError, UnreadableError
from pyepi._data.typed.numbers import Reading
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages, Text

if TYPE_CHECKING:
    from pyepi._inputs.sliders import Slider

_ = Messages(__name__)

T = TypeVar("T")

LONGEST_TEXT_IN_LINK = 4_000


def is_blank(raw: object) -> bool:
    if isinstance(raw, str):
        return not raw.strip()
    return raw is None or (isinstance(raw, list | tuple) and not raw)


class Inputs:
    """What was read: `inputs[FIELD]`, or `inputs.get(FIELD)` if it may be absent.

    `notes` say how each input was read, and `cautions` what is doubtful in the columns used.
    `own` names the inputs that the user of a page has set, who can be asked what a link cannot.
    `verbatim` names those whose text holds more than their value, and must not be rewritten.
    `choices` are what a page can offer in place of a refused input.
    `needs_deferred` is false if nothing given can belong to a `Deferred` part of the form.
    """

    def __init__(
        self, given: Mapping[str, object], lang: Language, own: Collection[str] = ()
    ) -> None:
        self.given = {name: raw for name, raw in given.items() if not is_blank(raw)}
        self.lang = lang
        self.values: dict[str, object] = {}
        self.fields: dict[str, Field[Any]] = {}
        self.ignored: set[str] = set()
        self.errors: list[InputError] = []
        self.notes: dict[str, list[Text]] = {}
        self.cautions: list[Text] = []
        self.percents: dict[str, dict[str, set[bool]]] = {}
        self.own = own
        self.needs_deferred = True
        self.verbatim: set[str] = set()
        self.choices: dict[str, Sequence[str]] = {}

    def __getitem__(self, field: "Field[T]") -> T:
        return cast(T, self.values[field.name])

    def get(self, field: "Field[T]") -> T | None:
        return cast(T | None, self.values.get(field.name))

    def withdraw(self, field: "Field[Any]", message: Text, cell: Cell | None = None) -> None:
        """Refuse an input that was read, but does not go with the others."""
        del self.values[field.name]
        self.errors.append(field.refuse(message, cell))


class Item:
    """A part of a form. `widget` names its template, under `site/templates/widgets/`."""

    widget: ClassVar[str]
    children: tuple["Item", ...] = ()

    def walk(self) -> Iterator["Item"]:
        yield self
        for child in self.children:
            yield from child.walk()

    def fields(self) -> Iterator["Field[Any]"]:
        return (item for item in self.walk() if isinstance(item, Field))

    def read_into(self, inputs: Inputs) -> None:
        for child in self.children:
            child.read_into(inputs)

    def echo(self, inputs: Inputs) -> dict[str, object]:
        """What the item's widget needs from Python, such as totals, under a name of its own."""
        return {}


class FieldOptions(TypedDict, total=False):
    hint: Text
    optional: bool
    slider: "Slider | None"


class Field(Item, Generic[T]):
    """One named input. It is required unless it has a default or is optional."""

    widget = "text"
    # "numeric" is for counts. Never "decimal": on an iPhone it cannot type %, /, − or an exponent.
    keypad = "text"
    takes_bytes = False

    def __init__(
        self,
        name: str,
        label: Text,
        *,
        default: T | None = None,
        hint: Text = None,
        optional: bool = False,
        slider: "Slider | None" = None,
    ) -> None:
        self.name = name
        self.label = label
        self.default = default
        self.hint = hint
        self.optional = optional
        self.slider = slider

    def with_hint(self, hint: Text) -> Self:
        """A copy of a shared field, with this calculator's own hint."""
        field = copy(self)
        field.hint = hint
        return field

    def with_slider(self, slider: "Slider") -> Self:
        """A copy of a shared field, with a slider beside it."""
        field = copy(self)
        field.slider = slider
        return field

    def echo(self, inputs: Inputs) -> dict[str, object]:
        return {self.name: self.slider.echo(self, inputs)} if self.slider else {}

    def read(self, raw: object, reading: Reading) -> T:
        """The value of a JSON value or of typed text; raises `UnreadableError`."""
        raise NotImplementedError

    def read_among(self, raw: object, inputs: Inputs, reading: Reading) -> T:
        """Like `read`, for a field whose reading may depend on the other `inputs`."""
        return self.read(raw, reading)

    def write(self, value: T, lang: Language | None) -> str:
        """Text that reads back as `value`: in `lang`, or with None in every language."""
        raise NotImplementedError

    def refuse(self, message: Text, cell: Cell | None = None) -> InputError:
        return InputError(self.name, message, cell)

    def read_into(self, inputs: Inputs) -> None:
        self.read_by(self.read, inputs)

    def read_by(self, read: Callable[[object, Reading], T], inputs: Inputs) -> None:
        inputs.fields[self.name] = self
        if self.name not in inputs.given:
            if self.default is not None:
                inputs.values[self.name] = self.default
            elif not self.optional:
                inputs.errors.append(self.refuse(_("A value is needed here.")))
            return
        reading = Reading(inputs.lang)
        try:
            inputs.values[self.name] = read(inputs.given[self.name], reading)
        except UnreadableError as error:
            inputs.errors.append(self.refuse(error.message, error.cell))
        else:
            inputs.notes[self.name], inputs.percents[self.name] = reading.told, reading.percents
