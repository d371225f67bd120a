"""Keeping each catalogue in step with the messages of its module or template."""

import sys
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from pyepi._language.conventions import LOCALE, SOURCE_LANGUAGE, language_codes
from tools import ROOT
from tools.translations.extracting import Key, messages
from tools.translations.files import Entry, read, write
from tools.translations.merging import merged

_PRUNE = "prune"
_UNUSED = "unused"


def translated_languages() -> list[str]:
    return [code for code in language_codes() if code != SOURCE_LANGUAGE]


def catalogues(folder: Path) -> dict[str, list[Entry]]:
    """The entries of each domain, in a language's folder."""
    return {
        path.relative_to(folder).with_suffix("").as_posix(): read(path)
        for path in sorted(folder.rglob("*.po"))
    }


def update(folder: Path, english: Mapping[str, Sequence[Key]], *, prunes: bool = False) -> None:
    existing = catalogues(folder)
    wanted = merged(english, existing)
    for domain in existing.keys() | wanted.keys():
        path = folder / f"{domain}.po"
        if kept := [each for each in wanted.get(domain, ()) if not (prunes and each.is_unused)]:
            write(kept, path, folder.name)
        else:
            path.unlink()


def left_to_do(
    folder: Path, english: Mapping[str, Sequence[Key]]
) -> Iterator[tuple[str, str, str]]:
    """A domain, what is to be done, and the English message."""
    existing = catalogues(folder)
    for domain in sorted(existing.keys() | english.keys()):
        entries, keys = existing.get(domain, ()), english.get(domain, ())
        in_use = {entry.key: entry for entry in entries if not entry.is_unused}
        for key in keys:
            entry = in_use.get(key, Entry(key))
            if entry.needs_check or not entry.is_translated:
                yield domain, "to check" if entry.needs_check else "to translate", entry.english
        for entry in entries:
            if entry.is_unused or entry.key not in keys:
                yield domain, _UNUSED, entry.english


def main(words: Sequence[str]) -> int:
    if list(words) not in ([], [_PRUNE]):
        sys.exit(f"build.py: translations takes nothing more, or the word {_PRUNE}")
    english, needs = messages(), set()
    for code in translated_languages():
        folder = Path(LOCALE, code)
        update(folder, english, prunes=_PRUNE in words)
        for domain, need, text in left_to_do(folder, english):
            print(f"{folder.relative_to(ROOT) / domain}.po: {need}: {text}")
            needs.add(need)
    if _UNUSED in needs:
        print(f"To delete the unused entries: python build.py translations {_PRUNE}")
    return 1 if needs else 0
