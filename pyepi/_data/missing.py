"""The ways in which people and programs write that a value is missing."""

from collections import Counter
from collections.abc import Collection, Iterable

from pyepi._data.words import bare, is_day_or_time

# So usual that nobody needs telling how they were read.
MISSING_MARKS = frozenset({"", "NA", "."})
_FROM_PROGRAMS = frozenset(
    {
        "n/a",
        "n.a",
        "nan",
        "-nan",
        "nat",
        "null",
        "(null)",
        "<na>",
        "<null>",
        "\\n",
        "#na",
        "#n/a n/a",
    }
)
# A spreadsheet's error cells, in English and in French.
_ERRORS = (
    "n/a div/0 value ref name num null spill calc field blocked connect busy unknown getting_data "
    "error n/d valeur nom nombre nul propagation epars champ inconnu"
)
_ERROR_CELLS = frozenset(f"#{error}" for error in _ERRORS.split())
_UNKNOWN = (
    "na|nr|n.r|n/r|nd|n.d|n/d|nsp|nc|nk|dk|dm|none|unknown|unk|missing|not known|not done|"
    "not available|not recorded|not applicable|don't know|inconnu|inconnue|manquant|manquante|"
    "ne sait pas|non renseigne|non renseignee|non connu|non disponible|non determine|non precise|"
    "non fait|non applicable|sans objet"
)
_UNKNOWN_WORDS = frozenset(_UNKNOWN.split("|"))
_LONGEST_MARK = 20

_CODES = frozenset(
    {8, 9, 88, 98, 99, 99.9, 888, 997, 998, 999, 999.9, 8888, 9998, 9999, 99999, 999999}
    | {-1, -8, -9, -88, -98, -99, -888, -998, -999, -9999, -99999}
)
_FEWEST_OTHERS = 4


def is_missing(text: str) -> bool:
    """Whether a cell is missing wherever it stands. `Na` is not: it is also sodium."""
    if text in MISSING_MARKS or text == "na":
        return True
    word = text[:_LONGEST_MARK].lower().replace("é", "e").rstrip("!?.")
    is_numbered_error = word.startswith("err:") and word[4:].strip().isdigit()
    return word in _FROM_PROGRAMS or word in _ERROR_CELLS or is_numbered_error


def is_unknown(text: str) -> bool:
    """Whether a cell is missing among numbers or dates, and may be a real answer among words."""
    if len(text) > _LONGEST_MARK:
        return False
    return bool(text) and (not text.strip("?-–—_/.…") or bare(text) in _UNKNOWN_WORDS)


def missing_among(words: Collection[str], *, has_numbers: bool) -> set[str]:
    """Which of a column's distinct words stand for a missing value."""
    # Identifiers and dates are many, and only an error cell such as Err:502 ends as they do.
    possible = [word for word in words if not word[-1:].isdigit() or word[0] in "#eE"]
    missing = set(filter(is_missing, possible))
    unknown = set(filter(is_unknown, possible)) - missing
    if unknown:
        others = set(words) - missing - unknown
        if all(map(is_day_or_time, others)) and (has_numbers or others):
            return missing | unknown
    return missing


def doubtful_words(words: Collection[str]) -> list[str]:
    """Which of a column's distinct words were kept, though they may stand for a missing value."""
    has_plus = any(word.startswith("+") for word in words)
    return [word for word in words if is_unknown(word) and not (has_plus and word[0] in "-–—")]


def could_be_code(number: float) -> bool:
    return number in _CODES


def _is_far(code: float, others: list[float], share: float, times: int) -> bool:
    low, high = min(others), max(others)
    gap, width = max(code - high, low - code), high - low
    if code == -1 and (low, high) in ((0, 1), (1, 2)) and len(others) == 2:
        return share <= 0.15
    if code < 0:
        return gap > width or (low >= 0 and gap >= 5 and gap > width / 8)
    if code < 10:
        return gap > width and low <= 1 and all(float(other).is_integer() for other in others)
    # A true value is ever less likely to fall exactly on a longer code, or on one several times.
    return gap > width * (0.25 if code > 100 or times > 2 else 0.75)


def likely_codes(numbers: Iterable[float]) -> list[float]:
    """Values such as 999 or -1 that lie far from all the others."""
    counts = Counter(number for number in numbers if number == number)
    values = sorted(counts)
    low, high = 0, len(values)
    while low < high and values[low] < 0 and could_be_code(values[low]):
        low += 1
    while low < high and values[high - 1] > 0 and could_be_code(values[high - 1]):
        high -= 1
    others = values[low:high]
    if len(others) < 2 or sum(counts[other] for other in others) < _FEWEST_OTHERS:
        return []
    codes: list[float] = []
    for outwards in (values[:low][::-1], values[high:]):
        for at, code in enumerate(outwards):
            if _is_far(code, others, counts[code] / counts.total(), counts[code]):
                codes += outwards[at:]
                break
            others.append(code)
    return codes
