"""An author's words, in one language or several, with the exercise's figures in them."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from pyepi._data.errors import UnreadableError, within_limit
from pyepi._exercises.files.entries import Entry
from pyepi._language.conventions import SOURCE_LANGUAGE, Language, language, language_codes
from pyepi._language.messages import Message, Messages, Text, plain

_ = Messages(__name__)

LONGEST_TEXT = 5_000
# Finds the name in each "{name}". Doubled braces stand for themselves, and give an empty name.
BETWEEN_BRACES = re.compile(r"\{\{|\}\}|\{([^{}]*)\}")
_BRACES = re.compile(r"(\{\{|\}\}|\{[^{}]*\}|[{}])")
# XML, and so Word and Moodle, cannot hold these.
UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True, slots=True)
class Authored(Message):
    """The first of its `versions` stands in for any language that has none.

    Its figures then stay as that version writes them: "1,200 vaches" would be read as 1.2.
    """

    versions: Mapping[str, Sequence[str]] = field(kw_only=True)

    def wording(self, lang: Language) -> Sequence[str]:
        if lang.code in self.versions:
            return self.versions[lang.code]
        code, first = next(iter(self.versions.items()))
        has_words = self.parts and any(map(str.isalpha, "".join(first[::2])))
        return [plain(self, language(code))] if has_words else first


def authored(versions: Mapping[str, Sequence[str]], parts: Mapping[str, Text]) -> Authored:
    source = versions.get(SOURCE_LANGUAGE) or next(iter(versions.values()))
    return Authored("", "".join(source), parts, versions=versions)


def is_translated(value: object) -> bool:
    return isinstance(value, dict) and bool(value) and value.keys() <= set(language_codes())


def _checked(entry: Entry) -> str:
    if not entry.string().strip():
        raise entry.fault(_("This is empty."))
    if UNPRINTABLE.search(entry.string()):
        raise entry.fault(_("This holds a character that cannot be printed. Type it again."))
    try:
        return within_limit(entry.string().strip(), LONGEST_TEXT)
    except UnreadableError as error:
        raise entry.fault(error.message) from None


class Texts(NamedTuple):
    """Reads the texts of a file written in `lang`.

    `figure` gives what stands for a name between braces. Without it, braces are plain text.
    """

    lang: Language
    figure: Callable[[str], Text] | None = None

    def versions(self, entry: Entry) -> dict[str, Entry]:
        """By language, with the file's own first."""
        if not (isinstance(entry.value, dict) and entry.value):
            return {self.lang.code: entry}
        found = entry.table(language_codes())
        return dict(sorted(found.items(), key=lambda item: item[0] != self.lang.code))

    def _wording(self, entry: Entry, lang: Language, parts: dict[str, Text]) -> list[str]:
        wording = [""]
        text = _checked(entry)
        for position, piece in enumerate(_BRACES.split(text) if self.figure else [text]):
            if not (position % 2 and self.figure):
                wording[-1] += lang.typeset(piece)
            elif piece in ("{{", "}}"):
                wording[-1] += piece[0]
            elif len(piece) == 1:
                raise entry.fault(_("A brace has no partner. To show a brace, type it twice."))
            else:
                try:
                    parts[piece] = self.figure(piece[1:-1].strip())
                except UnreadableError as error:
                    raise entry.fault(error.message) from None
                wording += [piece, ""]
        return wording

    def needed(self, entry: Entry) -> Text:
        parts: dict[str, Text] = {}
        versions = {
            code: self._wording(version, language(code), parts)
            for code, version in self.versions(entry).items()
        }
        return authored(versions, parts)

    def optional(self, entry: Entry) -> Text:
        return self.needed(entry) if entry and entry.value != "" else None
