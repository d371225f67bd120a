"""A valid sample with something changed, as a slip in an editor or a bad copy would leave it.

For a longer search, set PYEPI_SEARCH to the number of times as many examples.
"""

import copy
import math
import os

import tomli_w
from hypothesis import assume, settings
from hypothesis import strategies as st

from support.oddities import JUNK_TEXT, NAMES

LANGUAGES = st.sampled_from(["en", "fr"])

_TEXTS = [*JUNK_TEXT, *NAMES, "\x0b", "\uffff", "{", "{a}", "{0}", "en", "NA", "__proto__"]
_NUMBERS = [0, -1, 1, 2, 0.5, 1e-9, 1e-320, 1000, 10**9, 1e99, 1e308, 10**400, math.nan, math.inf]
_SHAPES = [None, True, False, [], [[]], [None], ["", 1], {}, {"a": 1}, {"en": 1}, {"fr": "é"}]
_DRAWS = st.randoms(use_true_random=True)


def examples(count):
    return settings(max_examples=count * int(os.environ.get("PYEPI_SEARCH", "1")))


def _places(value):
    """Each table or list inside `value`, with each of its keys."""
    if isinstance(value, dict | list):
        for key in list(value) if isinstance(value, dict) else range(len(value)):
            yield value, key
            yield from _places(value[key])


def _of_the_same_type(value, others, draw):
    if isinstance(value, bool):
        return not value
    if isinstance(value, int | float):
        return draw.choice(_NUMBERS)
    if isinstance(value, str):
        at, text = draw.randint(0, len(value)), draw.choice(_TEXTS)
        return draw.choice([text, value[:at], value[:at] + text + value[at:]])
    return draw.choice([other for other in others if type(other) is type(value)])


def _change_one_place(whole, draw):
    if not (found := list(_places(whole))):
        return
    (within, key), others = draw.choice(found), [within[key] for within, key in found]
    match draw.choice(["value"] * 4 + ["type", "borrow", "wrap", "remove", "repeat"]):
        case "value":
            within[key] = copy.deepcopy(_of_the_same_type(within[key], others, draw))
        case "type":
            within[key] = copy.deepcopy(draw.choice(draw.choice([_TEXTS, _NUMBERS, _SHAPES])))
        case "borrow":
            within[key] = copy.deepcopy(draw.choice(others))
        case "wrap":
            within[key] = draw.choice([[within[key]], {"fr": within[key]}])
        case "remove":
            del within[key]
        case "repeat" if isinstance(within, list):
            within.insert(draw.randint(0, len(within)), copy.deepcopy(within[key]))
        case "repeat":
            names = [name for _within, name in found if isinstance(name, str)]
            within[draw.choice(draw.choice([names, _TEXTS]))] = copy.deepcopy(within[key])


def changed(*samples):
    """One of these samples of plain data, with one or two changes of value, type or structure."""

    def change(draw):
        whole = copy.deepcopy(draw.choice(samples))
        for _change in range(draw.choice([1, 1, 2])):
            _change_one_place(whole, draw)
        return whole

    return _DRAWS.map(change)


def garbled(content):
    """These bytes cut short, or with some lost, repeated, added or altered."""

    def garble(draw):
        start = draw.randrange(len(content))
        end = start + draw.choice([1, 1, 2, 20])
        head, part, tail = content[:start], content[start:end], content[end:]
        flipped = bytes([part[0] ^ 1 << draw.randrange(8)]) + part[1:]
        middle = draw.choice([b"", part * 2, flipped, flipped, draw.randbytes(2) + part, None])
        return head if middle is None else head + middle + tail

    return _DRAWS.map(garble)


def as_toml(source):
    """TOML has no null, and UTF-8 no lone surrogate."""
    try:
        return tomli_w.dumps(source).encode()
    except (TypeError, UnicodeEncodeError):
        return assume(False)
