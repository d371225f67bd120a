"""What a column seems to hold: identifiers, dates, remarks, codes or measurements."""

import math
import re
from collections import Counter
from collections.abc import Callable, Collection
from itertools import filterfalse, islice
from typing import NamedTuple

from pyepi._data.columns import Column
from pyepi._data.dates import holds_dates, holds_yearless_dates
from pyepi._data.words import bare, folded, is_date

_WORDS_LOOKED_AT = 300
# With more different values than this share of its cells, a column hardly repeats itself.
_VARIED = 0.7
FEW_VALUES, USUAL_LEVELS, MOST_LEVELS = 12, 30, 200
_SHORTEST_REMARK = 25
_MOST_CODES, _HIGHEST_CODE = 7, 9
_FIGURE = re.compile(r"[<>≤≥=~ +−-]*[.,]?\d")
_CLOCK = re.compile(r"\d{1,2} ?[:h] ?\d\d|\d\d? ?[aApP]\.?[mM]\b")
_IDENTIFIER_WORD = r"id|ident\w*|ipp|nip|matricule|dossier|tag|boucle"
_IDENTIFIER = re.compile(
    rf"(?:^|[\W_])(?:{_IDENTIFIER_WORD})(?:[\W_]|$)"
    r"|^(?:n[°o]|num(?:ero)?|number|#|patient|subject|sujet|record|obs|row|ligne|animal)\W*$"
    r"|^(?:n°|numero\b)"
)
# Looser, since `num` also starts `num_children`: only for a column whose values hardly repeat.
_POSSIBLE_IDENTIFIER = re.compile(
    rf"(?:^|[\W_])(?:{_IDENTIFIER_WORD}|no|n°|num|numero)(?:[\W_]|$)"
    r"|^(?:patient|sujet|subject|code|animal)$"
)
# The first column of what R and pandas write has no heading, or one of these.
_ROW_NAMES = ("(a)", "unnamed: 0", "rownames", "row.names", "...1")
# A person's name, as in `Nom du patient`, but not `Nom du vaccin`.
_NAME_WORD = "(?:pre|sur|fore|first|last|full)?(?:nom|name)s?|initiale?s|e?mail|courriel"
_WITH_A_NAME = (
    "first|last|full|family|given|middle|maiden|and|of|the|s|e|et|de|du|la|l|d|famille|naissance|"
    "usage|usuel|complet|jeune|fille|patiente?|subject|sujet|participante?|owner|proprietaire|"
    "child|enfant|student|etudiante?|eleve|animal"
)
# 60-74, 60 to under 75, 75 and over
_CLASS = re.compile(
    r"(?i)\d ?[-–] ?\d|\d[^\d]* (?:to|[àa]) [^\d]*\d|\d[^\d]* (?:and|or|et|ou) \w|\d ?\+$"
)


class Looks(NamedTuple):
    """`known`, `numbers`, `whole` and `figures` are counts of cells; `figures` have a digit first.

    `classes` are the figures that name a range, which no mending would make a number.
    `is_serial` is for whole numbers with hardly a gap, as herds or matched sets are numbered.
    `is_scattered` is for those far apart, as their official numbers are. `is_named_as_identifier`
    goes by the heading, even if the values repeat.
    """

    known: int
    distinct: int
    numbers: int
    whole: int
    figures: int
    classes: int
    is_serial: bool
    is_scattered: bool
    is_named_as_identifier: bool
    is_identifier: bool
    is_remark: bool
    is_dates: bool

    @property
    def repeats(self) -> bool:
        return self.distinct <= _VARIED * self.known

    @property
    def is_row_number(self) -> bool:
        return self.is_serial and self.distinct == self.known > USUAL_LEVELS


def may_name_an_identifier(heading: str) -> bool:
    return _POSSIBLE_IDENTIFIER.search(bare(heading)) is not None


def may_be_codes(values: Collection[float], cells: int) -> bool:
    """Whether these distinct numbers are a few digits that repeat, as a stage coded 1, 2, 3 is."""
    are_digits = all(value.is_integer() and 0 <= value <= _HIGHEST_CODE for value in values)
    return are_digits and 1 < len(values) <= min(_MOST_CODES, cells / 2)


def _names_people(heading: str) -> bool:
    words = re.findall("[a-z]+", heading)
    others = [word for word in words if not re.fullmatch(_NAME_WORD, word)]
    return len(others) < len(words) and all(re.fullmatch(_WITH_A_NAME, word) for word in others)


def _is_class(word: str) -> bool:
    return bool(_FIGURE.match(word) and _CLASS.search(word[:60]))


def looks_of(column: Column) -> Looks:
    numbers = list(filterfalse(math.isnan, column.numbers))
    spellings, values = Counter(filter(None, column.words or ())), set(numbers)
    words = dict(islice(spellings.items(), _WORDS_LOOKED_AT))

    def cells(fits: Callable[[str], object]) -> int:
        found = sum(count for word, count in words.items() if fits(word))
        return found and round(found / sum(words.values()) * spellings.total())

    known = len(numbers) + spellings.total()
    distinct = len(values) + len(set(map(folded, words))) + len(spellings) - len(words)
    whole = sum(map(float.is_integer, filter((0.0).__le__, numbers)))
    figures = len(numbers) + cells(_FIGURE.match)
    is_whole = bool(known) and whole == known
    name = bare(re.sub("(?<=[a-z])(?=I[Dd]|Name|Nom|Pat)", " ", column.name[:200]))
    is_named = _IDENTIFIER.search(name) is not None and (is_whole or bool(words))
    is_long = sum(map(len, words)) >= _SHORTEST_REMARK * max(len(words), 1)
    is_varied_text = figures < known / 2 and distinct > _VARIED * known
    is_personal = figures < known / 2 and distinct > 1 and _names_people(name)
    is_row_name = is_whole and distinct == known > USUAL_LEVELS and name in _ROW_NAMES
    return Looks(
        known=known,
        distinct=distinct,
        numbers=len(numbers),
        whole=whole,
        figures=figures,
        classes=cells(_is_class),
        is_serial=is_whole and min(values) <= 1 and max(values) <= 1.2 * distinct + 1,
        is_scattered=is_whole and max(values) - min(values) > 10 * distinct,
        is_named_as_identifier=is_named,
        is_identifier=is_personal or is_row_name or (is_named and distinct > max(2, 0.9 * known)),
        is_remark=is_varied_text and (distinct > FEW_VALUES or is_long or known < len(column) / 4),
        is_dates=max(cells(is_date), cells(_CLOCK.match)) > known / 2
        or holds_dates(column)
        or holds_yearless_dates(column),
    )
