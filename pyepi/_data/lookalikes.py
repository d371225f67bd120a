"""Spellings that may stand for one category. They are only ever suggested, never merged unasked."""

import re
from collections.abc import Mapping
from itertools import combinations

from pyepi._data.words import bare

# Each applies only to a column that has nothing else: O is also a blood group.
_VOCABULARIES = (
    (
        "h homme hommes m masculin male man men garcon boy",
        "f femme femmes feminin female femelle woman women fille girl",
    ),
    ("o oui y yes vrai true 1", "n non no faux false 0"),
    ("+ p pos positif positive 1", "- n neg negatif negative 0"),
)
_SHARE_IN_VOCABULARY = 0.9
_ENDINGS = ("e", "s", "es", "x")
_LONGEST_ABBREVIATION = 4
_SHORTEST_WORD, _SHORTEST_MISTYPED = 4, 5
_TIMES_RARER = 10
_GRADE = re.compile(r"[ivx]+[a-d]?|[a-z]|.*\d.*")


def _key(level: str) -> str:
    """Without accents or spaces. A sign stays, unless it is a hyphen between two letters."""
    return re.sub(r"\s|(?<=[a-z])[-_'.](?=[a-z])", "", bare(level))


def _is_short_for(short: str, long: str) -> bool:
    if not (long.isalpha() and long.startswith(short) and len(long) >= _SHORTEST_WORD):
        return False
    if _GRADE.fullmatch(long) or not short:
        return False
    return len(short) <= _LONGEST_ABBREVIATION or long[len(short) :] in _ENDINGS


def _is_one_slip_from(first: str, second: str) -> bool:
    """A letter added, lost, changed or swapped with the next."""
    at = next((i for i, (a, b) in enumerate(zip(first, second, strict=False)) if a != b), None)
    if at is None:
        return abs(len(first) - len(second)) == 1
    a, b = first[at:], second[at:]
    return a[1:] in (b, b[1:]) or a == b[1:] or a[1::-1] + a[2:] == b


def _is_mistyped(rare: str, common: str) -> bool:
    """“groupe A” is not a slip for “groupe B”."""
    differing = set(rare.split()) ^ set(common.split())
    if len(common) < _SHORTEST_MISTYPED or any(map(_GRADE.fullmatch, differing)):
        return False
    return all(map(str.isalpha, differing)) and _is_one_slip_from(rare, common)


def _synonyms(counts: Mapping[str, int]) -> list[list[str]]:
    for vocabulary in _VOCABULARIES:
        groups = [[each for each in counts if bare(each) in words.split()] for words in vocabulary]
        known = sum(counts[level] for group in groups for level in group)
        # With a 2 beside it, 1 may mean either.
        if known >= _SHARE_IN_VOCABULARY * sum(counts.values()) and "2" not in counts:
            return groups
    return []


def _pairs(counts: Mapping[str, int]) -> list[list[str]]:
    words = {level: bare(level) for level in counts}
    keys = {level: _key(level) for level in counts}
    pairs = []
    for rare, common in combinations(sorted(counts, key=counts.__getitem__), 2):
        is_rare = counts[rare] * _TIMES_RARER <= counts[common]
        if keys[rare] == keys[common] or (is_rare and _is_mistyped(words[rare], words[common])):
            pairs.append([rare, common])
    for short in counts:
        longer = [
            long for long in counts if long != short and _is_short_for(words[short], words[long])
        ]
        if len({keys[long] for long in longer}) == 1:
            pairs.append([short, *longer])
    return pairs


def _ranked(group: set[str], counts: Mapping[str, int], *, in_figures: bool) -> list[str]:
    def rank(level: str) -> tuple[object, ...]:
        word = bare(level)
        is_short = len(word) <= _LONGEST_ABBREVIATION and any(
            len(bare(other)) > len(word) + 1 for other in group
        )
        return level.isdigit() != in_figures, is_short, -counts[level], -len(level), level

    return sorted(group, key=rank)


def _is_in_figures(synonyms: list[list[str]], counts: Mapping[str, int]) -> bool:
    """Whether yes and no are better both written 1 and 0, or both in words."""
    if not all(any(not level.isdigit() for level in group) for group in synonyms):
        return True
    in_figures = [counts[level] for group in synonyms for level in group if level.isdigit()]
    return len(in_figures) == len(synonyms) and 2 * sum(in_figures) > sum(counts.values())


def lookalikes(counts: Mapping[str, int]) -> list[list[str]]:
    """Groups of a column's levels. The one to keep is first: a whole word, the most frequent."""
    synonyms = list(filter(None, _synonyms(counts)))
    groups: list[set[str]] = []
    for alike in map(set, [*synonyms, *_pairs(counts)]):
        joined = alike.union(*(group for group in groups if group & alike))
        groups = [*(group for group in groups if not group & alike), joined]
    in_figures = _is_in_figures(synonyms, counts)
    return sorted(_ranked(each, counts, in_figures=in_figures) for each in groups if len(each) > 1)
