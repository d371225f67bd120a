"""A story or a correction in boxes: one for each run of paragraphs between its tables."""

import re
from typing import Any

from pyepi._browser.authoring.working import Working, is_paragraph, parts_in

_BLANK_LINE = re.compile(r"\n\s*\n")


def runs_in(parts: list[Any]) -> list[slice]:
    """There is one before each table, and one after the last. A run may be empty."""
    tables = [place for place, part in enumerate(parts) if not is_paragraph(part)]
    starts = [0, *(place + 1 for place in tables)]
    return [slice(*ends) for ends in zip(starts, [*tables, len(parts)], strict=True)]


def paragraphs_in(working: Working, key: str, run: int) -> dict[str, list[str]]:
    """By language."""
    parts = parts_in(working.get((key,)))
    found: dict[str, list[str]] = {}
    for part in parts[runs_in(parts)[run]]:
        for code, text in working.versions(part).items():
            found.setdefault(code, []).append(text)
    return found


def put_parts(working: Working, key: str, parts: list[Any]) -> None:
    is_one_text = len(parts) == 1 and is_paragraph(parts[0])
    # An exercise with no story at all would show its data.
    is_needless = not parts and not (key == "story" and working.get(("calculator",)))
    working.put((key,), None if is_needless else parts[0] if is_one_text else parts)


def put_paragraphs(working: Working, key: str, run: int, code: str, text: str) -> None:
    """The first paragraph of one language goes with the first of another, and so on."""
    parts = parts_in(working.get((key,)))
    runs = runs_in(parts)
    run = min(run, len(runs) - 1)
    typed = [each.strip() for each in _BLANK_LINE.split(text) if each.strip()]
    versions = paragraphs_in(working, key, run) | {code: typed}
    parts[runs[run]] = [
        working.text_of({lang: texts[at] for lang, texts in versions.items() if at < len(texts)})
        for at in range(max(map(len, versions.values())))
    ]
    put_parts(working, key, parts)
