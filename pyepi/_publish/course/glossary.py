"""The course's terms, each defined in every language."""

import tomllib
from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

from pyepi._framework.chapters import CHAPTERS, Chapter
from pyepi._language.conventions import Language, language, language_codes
from pyepi._publish.course.markdown import folded
from pyepi._publish.course.studies import LESSONS


class GlossaryTerm(NamedTuple):
    """`elsewhere` gives the term in each of the other languages."""

    key: str
    name: str
    definition: str
    elsewhere: Mapping[str, str]
    chapter: Chapter


@cache
def entries(code: str) -> dict[str, dict[str, list[str]]]:
    """By chapter and key, a term and its definition."""
    return tomllib.loads((LESSONS / code / "glossary.toml").read_text("utf-8"))


def terms_by_initial(lang: Language) -> dict[str, list[GlossaryTerm]]:
    others = [language(code) for code in language_codes() if code != lang.code]
    terms = [
        GlossaryTerm(
            key,
            lang.typeset(name),
            lang.typeset(definition),
            {each.code: each.typeset(entries(each.code)[chapter.slug][key][0]) for each in others},
            chapter,
        )
        for chapter in CHAPTERS
        for key, (name, definition) in entries(lang.code)[chapter.slug].items()
    ]
    grouped: dict[str, list[GlossaryTerm]] = {}
    for term in sorted(terms, key=lambda term: folded(term.name)):
        grouped.setdefault(folded(term.name)[0].upper(), []).append(term)
    return grouped
