"""How each language writes numbers and punctuation. A language is a folder under `locale/`."""

import json
import os
import re
from functools import cache
from typing import NamedTuple

LOCALE = os.path.join(os.path.dirname(os.path.dirname(__file__)), "locale")
SOURCE_LANGUAGE = "en"
_BETWEEN_THOUSANDS = re.compile(r" (?<=\d )(?=\d{3}\b)")


class Language(NamedTuple):
    code: str
    name: str
    decimal: str
    thousands: str
    percent: str
    list_separator: str
    plural_forms: str
    typography: tuple[tuple[str, str], ...]

    def typeset(self, text: str) -> str:
        """Text typed with plain spaces and apostrophes, as a typesetter would set it."""
        for plain, proper in self.typography:
            text = text.replace(plain, proper)
        return _BETWEEN_THOUSANDS.sub(self.thousands, text) if self.thousands.isspace() else text


@cache
def language_codes() -> tuple[str, ...]:
    return tuple(sorted(entry.name for entry in os.scandir(LOCALE) if entry.is_dir()))


@cache
def language(code: str) -> Language:
    if code not in language_codes():
        raise ValueError(f"lang must be one of {', '.join(language_codes())}, not {code!r}")
    with open(os.path.join(LOCALE, code, "language.json"), encoding="utf-8") as file:
        settings = json.load(file)
    settings["typography"] = tuple(map(tuple, settings["typography"]))
    return Language(code, **settings)
