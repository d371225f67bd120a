"""Students type their name in one box, each in their own way."""

from collections.abc import Iterable

from pyepi._exercises.homework import name_words


def _has_digit(word: str) -> bool:
    return any(map(str.isdigit, word))


def by_surname(name: str) -> list[list[str]]:
    """A key to sort by. The surname is before a comma, or in capitals, or after the first word."""
    before, comma, after = name.partition(",")
    words = [word for word in before.split() if not _has_digit(word)]
    capitals = [word for word in words if word.isupper() and "." not in word]
    if 0 < len(capitals) < len(words):
        words = capitals
    elif not comma or not any(map(str.isalpha, after)):
        words = words[1:] or words
    surname = name_words(" ".join(words))
    return [surname, [word for word in name_words(name) if word not in surname]]


def maybe_the_same(names: Iterable[str]) -> list[list[str]]:
    """Groups in which a name comes both with and without a student number."""
    groups: dict[tuple[str, ...], list[str]] = {}
    for name in names:
        letters = sorted(word for word in name_words(name) if not _has_digit(word))
        groups.setdefault(tuple(letters), []).append(name)
    return [each for each in groups.values() if each[1:] and not all(map(_has_digit, each))]
