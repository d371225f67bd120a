"""How each language writes numbers and punctuation. A language is a folder under `locale/`."""

import json
from functools import cache
from pathlib import Path
from typing import NamedTuple

LOCALE = Path(__file__).parent.parent / "locale"
SOURCE_LANGUAGE = "en"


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
        return text


@cache
def language_codes() -> tuple[str, ...]:
    return tuple(sorted(path.name for path in LOCALE.iterdir() if path.is_dir()))


@cache
def language(code: str) -> Language:
    if code not in language_codes():
        raise ValueError(f"lang must be one of {', '.join(language_codes())}, not {code!r}")
    settings = json.loads((LOCALE / code / "language.json").read_text("utf-8"))
    settings["typography"] = tuple(map(tuple, settings["typography"]))
    return Language(code, **settings)
