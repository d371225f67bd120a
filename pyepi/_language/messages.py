"""Text that waits for its language.

A module with words starts with `_ = Messages(__name__)`, then writes `_("At least {n}", n=n)`.
"""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice
from typing import NamedTuple, TypeAlias

from pyepi._language.catalogues import catalogue, domain_of
from pyepi._language.conventions import Language
from pyepi._language.numerals import EXACT, GENERAL, REMEMBERED, Number, numeral

_PLACEHOLDER = re.compile(r"\{(\w+)\}")


@dataclass(frozen=True, slots=True)
class Message:
    domain: str
    source: str
    parts: Mapping[str, "Text"]
    plural: tuple[str, int] | None = None

    def template(self, lang: Language) -> str:
        words = catalogue(self.domain, lang.code)
        if self.plural:
            return lang.typeset(words.ngettext(self.source, *self.plural))
        return lang.typeset(words.gettext(self.source))

    def wording(self, lang: Language) -> Sequence[str]:
        """The message split at its placeholders: words, a placeholder's name, words, and so on."""
        return _wording(self.domain, self.source, self.plural, lang)


class Joined(NamedTuple):
    """Texts one after another; with no separator given, as the language lists things."""

    items: tuple["Text", ...]
    separator: str | None = None


class Pointer(NamedTuple):
    """Words that a calculator's page turns into a link to another. Elsewhere they stay words.

    The link takes along the inputs named in `carried`, and sets those in `given`.
    """

    words: "Text"
    calculator: str
    carried: Sequence[str]
    given: Mapping[str, str]


class PointingWords(str):
    """The words of a pointer in one language."""

    pointer: Pointer


# A plain string is never translated or interpreted: it is the user's text, or a symbol.
Text: TypeAlias = Message | Joined | Pointer | Number | str | float | None


def joined(items: Iterable[Text], separator: str | None = None) -> Joined:
    return Joined(tuple(items), separator)


def first_few(items: Iterable[Text], most: int, separator: str | None = None) -> Joined:
    """As `joined`, but with "…" in place of the items after the first `most`."""
    shown = list(islice(items, most + 1))
    return joined([*shown[:most], "…"] if len(shown) > most else shown, separator)


class OnScreen(Joined):
    """Text that a document leaves out, or replaces by `instead`."""

    instead: Text


def on_screen(text: Text, instead: Text = None) -> OnScreen:
    """Marks text that a document must leave out, or replace by `instead`.

    That is text which names rows, quotes cells or speaks of the form. If a block's title is marked,
    the whole block is left out.
    """
    marked = OnScreen((text,), "")
    marked.instead = instead
    return marked


class Aside(Joined):
    """A caution that may come with one student's numbers and not with another's."""


def aside(caution: Text) -> Aside:
    """Marks a caution added to a released calculator, so that it changes no homework's numbers."""
    return Aside((caution,), "")


class Messages:
    """Makes the messages of one module."""

    def __init__(self, module: str) -> None:
        self._domain = domain_of(module)

    def __call__(self, source: str, /, **parts: Text) -> Message:
        return Message(self._domain, source, parts)

    def plural(self, one: str, many: str, n: int, /, **parts: Text) -> Message:
        """A message whose wording depends on the count `{n}`."""
        return Message(self._domain, one, {"n": n, **parts}, (many, n))


_ = Messages(__name__)


def listed(items: Sequence[Text], separator: str | None = ", ") -> Text:
    """A, B and C."""
    *first, last = items
    return _("{first} and {last}", first=joined(first, separator), last=last) if first else last


@lru_cache(REMEMBERED)
def _wording(
    domain: str, source: str, plural: tuple[str, int] | None, lang: Language
) -> Sequence[str]:
    return _PLACEHOLDER.split(Message(domain, source, {}, plural).template(lang))


def _list_separator(items: Sequence[Text], lang: Language) -> str:
    """Commas cannot part items that have commas of their own, as in 709, 1,190, 1,208."""
    single = (item for item in items if not isinstance(item, Joined))
    if "," in lang.list_separator and any("," in plain(item, lang) for item in single):
        return lang.list_separator.replace(",", ";")
    return lang.list_separator


def pieces(text: Text, lang: Language) -> list[str | Number]:
    """The text in a language, as words and the numbers between them."""
    if isinstance(text, (str, Number)):
        return [text]
    found: list[str | Number] = []
    if isinstance(text, Message):
        for position, piece in enumerate(text.wording(lang)):
            found += pieces(text.parts[piece], lang) if position % 2 else (piece,)
    elif isinstance(text, Joined):
        separator = _list_separator(text.items, lang) if text.separator is None else text.separator
        for position, item in enumerate(text.items):
            if position:
                found.append(separator)
            found += pieces(item, lang)
    elif isinstance(text, Pointer):
        words = PointingWords(plain(text.words, lang))
        words.pointer = text
        found.append(words)
    else:
        found.append(Number(text, EXACT if isinstance(text, int) else GENERAL))
    return found


def written(number: Number, lang: Language) -> str:
    value, style, _source = number
    if isinstance(value, tuple):
        low, high = numeral(value[0], style, lang), numeral(value[1], style, lang)
        return plain(_("{low} to {high}", low=low, high=high), lang)
    return numeral(value, style, lang)


def plain(text: Text, lang: Language) -> str:
    if isinstance(text, str):
        return text
    return "".join(
        [piece if isinstance(piece, str) else written(piece, lang) for piece in pieces(text, lang)]
    )
