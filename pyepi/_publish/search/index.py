"""One index for all languages, so that the terms of each are found on the pages of any."""

import json
import tomllib
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from pyepi._language.conventions import Language
from pyepi._language.messages import Messages, plain
from pyepi._publish import bundles
from pyepi._publish.page import Page
from pyepi._publish.search.entries import OFFLINE, SearchEntry, entries_of
from pyepi._publish.toolchain import NODE, SITE, BuildError, remembered, run, scratch

_ = Messages(__name__)

_MOST_RESULTS = 8
_WAYS_ON = ("guide/", "lessons/", "glossary/")


class _Found(NamedTuple):
    """An entry in every language. Its `key` is its English address."""

    key: str
    is_only_on_site: bool
    versions: Mapping[Language, SearchEntry]


def word_lists() -> dict[str, Any]:
    """The files of site/search, merged."""
    lists: dict[str, Any] = {"stop_words": [], "questions": [], "endings": []}
    tables = ("kinds", "synonyms", "everyday", "cues", "giveaways", "phrases", "words")
    lists |= {table: defaultdict(list) for table in tables}
    for path in sorted((SITE / "search").glob("*.toml")):
        own = tomllib.loads(path.read_text("utf-8"))
        lists["stop_words"] += own.pop("stop_words").split()
        lists["questions"] += own.pop("questions")
        lists["endings"] += own.pop("endings").items()
        for table, groups in own.items():
            for name, items in groups.items():
                lists[table][name] += items.split() if table == "words" else items
    return lists


def _in_every_language(bodies: Iterable[tuple[Page, str]]) -> list[_Found]:
    by_path: dict[str | None, dict[Language, list[SearchEntry]]] = defaultdict(dict)
    only_on_site = set()
    for page, body in bodies:
        by_path[page.path][page.lang] = list(entries_of(page, body))
        if not page.in_single_file:
            only_on_site.add(page.path)
    found = []
    for path, languages in by_path.items():
        if len(set(map(len, languages.values()))) > 1:
            raise BuildError(f"{path} does not have the same sections in every language")
        for entries in zip(*languages.values(), strict=True):
            versions = dict(zip(languages, entries, strict=True))
            key = next(entry.address for lang, entry in versions.items() if lang.code == "en")
            found.append(_Found(key, path in only_on_site or key == OFFLINE, versions))
    return found


def _searched(
    found: _Found, phrases: Sequence[str], words: Sequence[str]
) -> dict[str, Sequence[str]]:
    versions = found.versions.items()
    return {
        "title": [plain(entry.title, lang) for lang, entry in versions],
        "summary": [plain(entry.summary, lang) for lang, entry in versions],
        "text": [plain(text, lang) for lang, entry in versions for text in entry.text],
        "keywords": [plain(text, lang) for lang, entry in versions for text in entry.keywords],
        "phrases": phrases,
        "words": words,
    }


def _shown(found: _Found) -> dict[str, object]:
    parts = ("address", "title", "summary", "label")
    return {
        "kind": next(iter(found.versions.values())).kind,
        "isOnlyOnSite": found.is_only_on_site,
        "shown": {
            lang.code: {part: plain(getattr(entry, part), lang) for part in parts}
            for lang, entry in found.versions.items()
        },
    }


def _counts(lang: Language) -> list[str]:
    nothing = _("Nothing found. Try other words, or start from one of these pages.")
    counts = [_.plural("{n} result", "{n} results", n) for n in range(1, _MOST_RESULTS + 1)]
    return [plain(text, lang) for text in (nothing, *counts)]


def _indexed(entries: Sequence[object], lists: object) -> object:
    program = bundles.script("search/make-index.js", {"entries": entries, "lists": lists})

    def make() -> bytes:
        with scratch() as folder:
            (folder / "index.js").write_bytes(program)
            return run([NODE, folder / "index.js"])

    return json.loads(remembered(make, "search", program))


def search_index(bodies: Iterable[tuple[Page, str]]) -> bytes:
    """The JSON that site/scripts/search/finder.js reads."""
    lists = word_lists()
    phrases, words = lists.pop("phrases"), lists.pop("words")
    found = _in_every_language(bodies)
    keys = [each.key for each in found]
    searched = [_searched(each, phrases[each.key], words[each.key]) for each in found]
    content = {
        "lists": lists,
        "entries": [_shown(each) for each in found],
        "index": _indexed(searched, lists),
        "most": _MOST_RESULTS,
        "waysOn": [keys.index(key) for key in _WAYS_ON],
        "counts": {lang.code: _counts(lang) for lang in found[0].versions},
    }
    return json.dumps(content, ensure_ascii=False, separators=(",", ":")).encode()
