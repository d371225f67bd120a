"""A slider beside a field's box: its stops, and the one nearest to what was typed."""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from pyepi._inputs.items import Field, Inputs

_ROUND = (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8, 9)
_FINE = (*_ROUND, 1.1, 1.3, 1.4, 1.6, 1.8, 2.2, 2.8, 3.5, 4.5, 5.5)
_MOST_STEPS = 100


def _tidy(value: float) -> float:
    """Without the last digits of floating point, and an integer if it is whole."""
    rounded = float(f"{value:.12g}")
    return int(rounded) if rounded.is_integer() else rounded


def even(low: float, high: float, step: float | None = None) -> list[float]:
    """The multiples of `step` from `low` to `high`. By default, the step is a round number."""
    if step is None:
        least = (high - low) / _MOST_STEPS
        decade = 10.0 ** math.floor(math.log10(least))
        step = next(size * decade for size in (1, 2, 5, 10) if size * decade >= _tidy(least))
    first, last = math.ceil(_tidy(low / step)), math.floor(_tidy(high / step))
    return [_tidy(multiple * step) for multiple in range(first, last + 1)]


def logarithmic(low: float, high: float, *, fine: bool = False) -> list[float]:
    """Round numbers from `low` to `high`, as many in each power of ten."""
    powers = range(math.floor(math.log10(low)), math.floor(math.log10(high)) + 1)
    stops = (_tidy(lead * 10.0**power) for power in powers for lead in (_FINE if fine else _ROUND))
    return sorted(stop for stop in stops if low <= stop <= high)


def sizes(low: int, high: int) -> list[float]:
    """Numbers of subjects, on a logarithmic scale, with both ends."""
    whole = (stop for stop in logarithmic(low, high, fine=True) if isinstance(stop, int))
    return sorted({low, *whole, high})


class Slider:
    """Stops in rising order, each a value that the field accepts. Of a list, it moves the first."""

    follows_inputs = False

    def __init__(self, *runs: Iterable[float]) -> None:
        self._stops = sorted({stop for run in runs for stop in run})

    def stops(self, inputs: Inputs) -> Sequence[float]:
        return self._stops

    def texts(self, field: Field[Any], inputs: Inputs) -> list[str]:
        """What each stop puts in the box."""
        # A stop has no % sign, which is refused beside a value in the same unit that has one.
        unit = getattr(getattr(field, "item", field), "unit", None)
        if any(True in units.get(unit or "", ()) for units in inputs.percents.values()):
            return []
        return [field.write(stop, inputs.lang) for stop in self.stops(inputs)]

    def echo(self, field: Field[Any], inputs: Inputs) -> dict[str, object]:
        """`at` is the nearest stop, and `rest` the text that follows the first value of a list."""
        stops, value = self.stops(inputs), inputs.get(field)
        told: dict[str, object] = {"at": None}
        if stops and value is not None:
            first, *others = value if isinstance(value, list) else [value]
            told["at"] = min(range(len(stops)), key=lambda at: abs(stops[at] - first))
            told["rest"] = "".join(f"; {field.write(other, inputs.lang)}" for other in others)
        if self.follows_inputs:
            told["stops"] = self.texts(field, inputs)
        return told


class FittedSlider(Slider):
    """A slider whose stops depend on other inputs. While those are lacking, it may have none."""

    follows_inputs = True

    def __init__(self, stops: Callable[[Inputs], Sequence[float]]) -> None:
        self._fitted = stops

    def stops(self, inputs: Inputs) -> Sequence[float]:
        return self._fitted(inputs)


SHARES = Slider(even(0, 1, 0.01))
PREVALENCES = Slider(logarithmic(0.0001, 0.1), even(0.1, 0.5, 0.025), even(0.5, 0.95, 0.05))
LEVELS = Slider(even(0.5, 0.99, 0.01))
