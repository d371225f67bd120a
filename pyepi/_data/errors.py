"""Refusals of input, worded in whichever language is asked for."""

from pyepi._language.conventions import SOURCE_LANGUAGE, Language, language
from pyepi._language.messages import Messages, Text, plain

_ = Messages(__name__)

Cell = tuple[int, int]


class InputError(ValueError):
    """An input that cannot be used. `field` names it, and the text says what to do.

    >>> import pyepi
    >>> try:
    ...     pyepi.run("two-by-two", {"a": 5, "b": -1, "c": 3, "d": 4})
    ... except pyepi.InputError as error:
    ...     print(error.field)
    b
    """

    def __init__(self, field: str, message: Text, cell: Cell | None = None) -> None:
        super().__init__(field, message, cell)
        self.field = field
        self._message = message
        self._cell = cell
        self._lang = SOURCE_LANGUAGE

    def _lines(self, lang: Language) -> list[str]:
        """A page gives each kind of fault a paragraph."""
        return plain(self._message, lang).split("\n")

    def _text(self, lang: Language) -> str:
        return " ".join(self._lines(lang))

    def __str__(self) -> str:
        return self._text(language(self._lang))


class UnreadableError(Exception):
    """Raised by a reader that does not know which field it is reading for."""

    def __init__(self, message: Text, cell: Cell | None = None) -> None:
        super().__init__(message, cell)
        self.message = message
        self.cell = cell


class StepError(UnreadableError):
    """A preparing step that cannot be applied. `number` counts from 1, and is 0 for the whole list.

    `field` is the input to correct, which for a column of dates may be `date_order` or `data`.
    """

    def __init__(self, number: int, message: Text, field: str = "prepare") -> None:
        super().__init__(message)
        self.number = number
        self.field = field

    @property
    def with_number(self) -> Text:
        if not self.number:
            return self.message
        return _("Step {number}. {fault}", number=self.number, fault=self.message)

    def in_study(self) -> "StepError":
        """The same fault, in a step that came with the data."""
        message = _("The study cannot be prepared. {fault}", fault=self.with_number)
        return StepError(0, message, "date_order" if self.field == "date_order" else "data")


def within_limit(text: str, longest: int) -> str:
    if len(text) > longest:
        raise UnreadableError(_("This is too long: the limit is {n} characters.", n=longest))
    return text


def excerpt(text: object, length: int = 30) -> str:
    """What was typed, on one line and short enough to quote in a message."""
    line = "".join(c if c.isprintable() else " " for c in str(text).strip()[: length + 1])
    return line if len(line) <= length else line[:length] + "…"
