"""Solving equations in one unknown, real or whole."""

import math
import sys
from collections.abc import Callable

_EPSILON = sys.float_info.epsilon
_LARGEST = sys.float_info.max


def find_root(
    f: Callable[[float], float], low: float, high: float, *, tolerance: float = 1e-300
) -> float:
    """Where `f` changes sign between two finite points; `f` itself may be infinite.

    The answer is within `tolerance`, plus a few units in the last place.
    Chandrupatla (1997), Advances in Engineering Software 28:145-149.

    >>> round(find_root(lambda x: x * x - 2, 0, 2), 12)
    1.414213562373
    """
    # In NumPy's single precision, the steps would never become small enough.
    low, high = float(low), float(high)
    newest, f_newest = low, float(f(low))
    opposite, f_opposite = high, float(f(high))
    if not (f_newest <= 0 <= f_opposite or f_opposite <= 0 <= f_newest):
        raise ValueError(f"the function does not change sign between {low} and {high}")
    x = low / 2 + high / 2
    while True:
        best, f_best = (
            (newest, f_newest) if abs(f_newest) < abs(f_opposite) else (opposite, f_opposite)
        )
        margin = _EPSILON * abs(best) + tolerance / 2 + math.ulp(0.0)
        if f_best == 0 or abs(opposite - newest) <= 2 * margin:
            return float(best)
        left, right = sorted((newest, opposite))
        x = min(max(x, left + margin), right - margin)
        if not left < x < right:
            x = left / 2 + right / 2
        f_x = float(f(x))
        if math.isnan(f_x):
            raise ValueError(f"the function is undefined at {x}")
        if (f_x < 0) == (f_newest < 0):
            dropped, f_dropped = newest, f_newest
        else:
            dropped, f_dropped = opposite, f_opposite
            opposite, f_opposite = newest, f_newest
        newest, f_newest = x, f_x
        x = _next_trial((newest, f_newest), (opposite, f_opposite), (dropped, f_dropped))


def _next_trial(
    newest: tuple[float, float], opposite: tuple[float, float], dropped: tuple[float, float]
) -> float:
    """Inverse quadratic interpolation where that parabola is monotone, else the midpoint."""
    (a, fa), (b, fb), (c, fc) = newest, opposite, dropped
    position = (a - b) / (c - b)
    height = (fa - fb) / (fc - fb)
    if height * height < position and (1 - height) * (1 - height) < 1 - position:
        return (
            a
            + (b - a) * (fa / (fb - fa)) * (fc / (fb - fc))
            + (c - a) * (fa / (fc - fa)) * (fb / (fc - fb))
        )
    return a / 2 + b / 2


def solve_increasing(f: Callable[[float], float], start: float, step: float = 1.0) -> float:
    """The root of an increasing function, sought outwards from `start` in doubling steps.

    A function that never reaches zero has its root at minus or plus infinity.

    >>> solve_increasing(lambda x: x - 100, 0)
    100.0
    """
    at_start = f(start)
    if at_start == 0:
        return float(start)
    direction = 1.0 if at_start < 0 else -1.0
    near, step = start, max(abs(step), math.ulp(start))
    while direction * near < _LARGEST:
        far = min(max(near + direction * step, -_LARGEST), _LARGEST)
        if not direction * f(far) < 0:
            return find_root(f, near, far)
        near, step = far, 2 * step
    return direction * math.inf


def solve_with_slope(
    f: Callable[[float], tuple[float, float]], start: float, low: float, high: float
) -> float:
    """The root of an increasing `f` that returns its value and slope, by Newton's method.

    Both the unknown and the value are meant to be logarithms, so the tolerances are absolute.
    Bisection takes over from a step that strays or stalls; a root out of bounds gives the bound.
    """
    x = float(min(max(start, low), high))
    last_move = move_before = math.inf
    reach = 1.0
    while True:
        value, slope = map(float, f(x))
        if value < 0:
            low = x
        else:
            high = x
        step = -value / slope if 0 < slope < math.inf else math.nan
        # Convergence is quadratic: the error left after this step is about its square.
        if abs(step) < 1e-8 and abs(value) < 1e-6:
            return x + step
        if high - low <= 4 * _EPSILON * max(1.0, abs(x)):
            return x
        if not (low < x + step < high and abs(step) <= move_before / 2):
            # The bounds are far apart at first, and the root is probably near.
            step = min(max((low + high) / 2 - x, -reach), reach)
            reach *= 4
        x += step
        last_move, move_before = abs(step), last_move


def least_integer(holds: Callable[[int], bool], low: int, high: int | None = None) -> int:
    """The least k >= `low` for which `holds`, a predicate that stays true once it is true.

    It is taken to hold at `high`, where it is never called.

    >>> least_integer(lambda k: k * k >= 1000, 0)
    32
    """
    if high is None:
        high, step = low, 1
        while not holds(high):
            low, high, step = high + 1, high + step, 2 * step
            if high > _LARGEST:
                raise ValueError("the condition holds for no integer")
    while low < high:
        middle = (low + high) // 2
        if holds(middle):
            high = middle
        else:
            low = middle + 1
    return low
