"""Carrying translations and translators' comments over to the messages as they now stand."""

from collections.abc import Iterator, Mapping, Sequence
from difflib import SequenceMatcher
from typing import TypeAlias

from tools.translations.extracting import Key
from tools.translations.files import Entry

# A domain, and a message in it.
_Place: TypeAlias = tuple[str, Key]

_ALIKE_IN_ONE_MODULE, _ALIKE_ACROSS_MODULES = 0.6, 0.8


def _by_likeness(new: Sequence[_Place], gone: Sequence[_Place]) -> Iterator[tuple[_Place, _Place]]:
    """The likest pairs first, so that a message which only moved finds its own entry."""
    scored = []
    for place in new:
        matcher = SequenceMatcher(None, b=Entry(place[1]).english, autojunk=False)
        for former in gone:
            matcher.set_seq1(Entry(former[1]).english)
            is_own = former[0] == place[0]
            least = _ALIKE_IN_ONE_MODULE if is_own else _ALIKE_ACROSS_MODULES
            if matcher.quick_ratio() >= least and matcher.ratio() >= least:
                scored.append(((matcher.ratio(), is_own), (place, former)))
    return (pair for _score, pair in sorted(scored, key=lambda each: each[0], reverse=True))


def _by_position(
    domain: str, keys: Sequence[Key], entries: Sequence[Entry]
) -> Iterator[tuple[_Place, _Place]]:
    """A message that was wholly reworded still stands between the same neighbours."""
    before = [entry.key for entry in entries if not entry.is_unused]
    for _kind, start, end, new_start, new_end in SequenceMatcher(None, before, keys).get_opcodes():
        if end - start == new_end - new_start:
            for key, former in zip(keys[new_start:new_end], before[start:end], strict=True):
                yield (domain, key), (domain, former)


def _carried(entry: Entry, key: Key) -> Entry:
    if entry.key == key or not any(entry.texts):
        return entry._replace(key=key, is_unused=False)
    earlier = entry.earlier or entry.english
    return Entry(key, entry.texts, entry.comments, needs_check=True, earlier=earlier)


def merged(
    messages: Mapping[str, Sequence[Key]], existing: Mapping[str, Sequence[Entry]]
) -> dict[str, list[Entry]]:
    """Each domain's entries. What a translator wrote and no message takes stays, as unused."""
    gone = {
        (domain, entry.key): entry
        for domain, entries in existing.items()
        for entry in entries
        if any(entry.texts) or entry.comments
    }
    checked = {
        entry.key: entry for entry in gone.values() if entry.is_translated and not entry.needs_check
    }
    places = [(domain, key) for domain, keys in messages.items() for key in keys]
    found = {place: gone.pop(place) for place in places if place in gone}
    pairs = list(_by_likeness([place for place in places if place not in found], list(gone)))
    for domain, keys in messages.items():
        pairs += _by_position(domain, keys, existing.get(domain, ()))
    for place, former in pairs:
        # The very same English, translated in another module, is better than a likeness.
        is_best = place[1] == former[1] or place[1] not in checked
        if is_best and place not in found and former in gone:
            found[place] = gone.pop(former)

    catalogues: dict[str, list[Entry]] = {}
    for domain, key in places:
        entry = found.get((domain, key)) or checked.get(key) or Entry(key)
        catalogues.setdefault(domain, []).append(_carried(entry, key))
    for (domain, _key), entry in gone.items():
        catalogues.setdefault(domain, []).append(entry._replace(is_unused=True))
    return catalogues
