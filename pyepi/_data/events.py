"""Which value of a column means yes."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from pyepi._data.missing import is_unknown
from pyepi._data.words import bare, plain_number

_YES = (
    "true yes oui vrai positive positif pos + case cas ill sick malade diseased atteint affected "
    "dead death died deceased decede deces dcd mort event evenement present infected infecte "
    "relapse relapsed rechute recidive recurrence abnormal anormal malignant malin maligne "
    "seropositive seropositif exposed expose avec with"
)
_NO = (
    "false no non faux negative negatif neg - control ctrl controle temoin well healthy sain "
    "indemne alive living survived survivor vivant vie survivant censored censor censure censuree "
    "absent normal benign benin benigne seronegative seronegatif lost perdu sans without"
)
_MEANINGS = dict.fromkeys(_YES.split(), True) | dict.fromkeys(_NO.split(), False)
_NUMBERS = {1.0: True, 0.0: False, -1.0: False}
# A letter means something only against its opposite: O is also a blood group.
_LETTERS = {("y", "n"), ("o", "n"), ("p", "n"), ("t", "f"), ("v", "f")}
_NEGATIONS = frozenset({"non", "not", "no", "pas", "sans", "without", "never", "jamais"})
_LINKS = frozenset({"de", "d", "en", "e", "s"})
_CENSORING = r"cnsr|censor|censur|\bcens\b"


class EventChoice(NamedTuple):
    """`is_clear` is false where it was chosen only because the other values mean no."""

    position: int
    is_clear: bool


def _tokens(level: str) -> list[str]:
    text = bare(level[:200]).replace("−", "-").replace("–", "-")
    return [word for word in re.findall(r"[^\W_]+|[+-](?=\)?$)", text) if word not in _LINKS]


def _meaning(tokens: Sequence[str]) -> bool | None:
    """Of the words that are not numbers, so that `1 = oui` and `2 = non` are understood."""
    words = [token for token in tokens if not token.isdigit()]
    if len(words) > 1 and words[0] in _NEGATIONS:
        denied = _meaning(words[1:])
        return None if denied is None else not denied
    if words[1:] == ["free"]:
        return False
    stems = (
        next((_MEANINGS[form] for form in _forms(word) if form in _MEANINGS), None)
        for word in words
    )
    found = set(stems) - {None}
    return found.pop() if len(found) == 1 else None


def _forms(word: str) -> list[str]:
    """The word, and what it would be without the ending of a feminine or a plural."""
    return [word, *(word.removesuffix(end) for end in ("s", "e", "es") if len(word) > 4)]


def _denies(negative: Sequence[str], positive: Sequence[str]) -> bool:
    rest = [token for token in negative if token not in _NEGATIONS]
    if len(rest) < len(negative) and rest == list(positive):
        return True
    word = "".join(positive)
    return "".join(negative) in (f"non{word}", f"un{word}", f"{word}free")


def _between_two(first: list[str], second: list[str]) -> int | None:
    for position, (one, other) in enumerate(((first, second), (second, first))):
        if one and _denies(other, one):
            return 1 - position if _meaning(one) is False else position
        if len(one) == len(other) == 1 and (one[0], other[0]) in _LETTERS:
            return position
    return None


def _meanings(levels: Sequence[str], tokens: list[list[str]]) -> list[bool | None]:
    shared = set(tokens[0]).intersection(*tokens[1:]) if len(levels) > 1 else set()
    numbers = [plain_number(level.replace(",", ".")) for level in levels]
    return [
        _meaning([token for token in own if token not in shared])
        if number is None
        else _NUMBERS.get(number)
        for own, number in zip(tokens, numbers, strict=True)
    ]


def meaning_of(level: str) -> bool | None:
    """Whether a value means yes or no by itself, with no other to compare it with."""
    return _meanings([level], [_tokens(level)])[0]


def event_among(levels: Sequence[str]) -> EventChoice | None:
    """The level that means yes, if the levels tell. 1 against 2 does not: both codings are used."""
    tokens = list(map(_tokens, levels))
    if len(levels) == 2 and (position := _between_two(*tokens)) is not None:
        return EventChoice(position, True)
    meanings = _meanings(levels, tokens) if levels else []
    unsure = [at for at, meaning in enumerate(meanings) if meaning is None]
    answers = [at for at in unsure if not is_unknown(levels[at])]
    if any(plain_number(levels[at]) is not None for at in answers):
        return None
    if meanings.count(True) == 1 and (not answers or len(levels) == 2):
        return EventChoice(meanings.index(True), True)
    if True not in meanings and False in meanings and len(answers) == 1:
        return EventChoice(answers[0], False)
    return None


def is_named_for_censoring(name: str) -> bool:
    return re.search(_CENSORING, bare(name).replace("_", " ")) is not None


def event_of_status(name: str, levels: Sequence[str]) -> EventChoice | None:
    """As `event_among`, for how a follow-up ended. Yes in a column `censored` is not an event."""
    choice = event_among(levels)
    if choice and is_named_for_censoring(name):
        words = {token for token in _tokens(levels[choice.position]) if not token.isdigit()}
        if words and words <= {"true", "yes", "oui", "vrai", "+", *"yotvp"}:
            return None
    return choice
