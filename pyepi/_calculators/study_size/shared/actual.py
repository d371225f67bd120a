"""Warns when the exact power or coverage is far from the formula's, and says what to do."""

from collections.abc import Callable

from pyepi._calculators.study_size.shared.rounding import LARGEST_SIZE
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import LEVEL, PERCENT, Number
from pyepi._numerics.roots import least_integer

_ = Messages(__name__)

ACTUAL = PERCENT._replace(digits=2)
_WIDE_GAP, _NARROW_GAP = 0.02, 0.005
# The sums behind an actual chance leave out tails of less than this.
_SLACK = 1e-5


def falls_short(actual: float, nominal: float) -> bool:
    """By two points; near 100%, by less if that makes a failure half as likely again."""
    return nominal - actual > max(_NARROW_GAP, min(_WIDE_GAP, (1 - nominal) / 2))


def is_far(actual: float, nominal: float) -> bool:
    return falls_short(actual, nominal) or actual - nominal > _WIDE_GAP


def size_reaching(
    chance: float, actual_at: Callable[[int], float], start: int, census: int | None = None
) -> int | None:
    """`start` if it has about this chance, else a larger size that has it; None if out of reach."""

    def is_enough(n: int) -> bool:
        return n >= (census or LARGEST_SIZE + 1) or actual_at(n) >= chance - _SLACK

    if start <= LARGEST_SIZE and falls_short(actual_at(start), chance):
        start = least_integer(is_enough, start)
    return start if start <= LARGEST_SIZE else None


def with_remedy(warning: Text, chance: float, size: Text) -> Text:
    remedy = _(
        "Reaching {chance} would take about {size}.", chance=Number(chance, LEVEL), size=size
    )
    return warning if size is None else joined([warning, remedy], " ")
