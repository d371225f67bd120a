"""A calculator's results under their keys, and the numbers on display that come from them."""

import math
from collections.abc import Mapping, Sequence
from operator import ne
from typing import Any, Protocol

from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import GENERAL, LEVEL, P_VALUE, Number, Source, Style
from pyepi._numerics.lazy_columns import LazyColumn
from pyepi._report.blocks import Figure
from pyepi._stats.results import HypothesisTest, Interval

_ = Messages(__name__)

NO_INTERVAL = _("no interval")


class HasInterval(Protocol):
    @property
    def estimate(self) -> float | None: ...
    @property
    def se(self) -> float | None: ...
    @property
    def ci(self) -> Interval | None: ...


def interval_label(confidence: float) -> Text:
    return _("{level} CI", level=Number(confidence, LEVEL))


class Values(dict[str, Any]):
    def put_estimate(self, key: str, result: HasInterval | None) -> None:
        self[key] = result and result.estimate
        self[f"{key}.se"] = result and result.se
        self[f"{key}.ci"] = result and result.ci

    def put_test(self, key: str, test: HypothesisTest | None) -> None:
        self[f"{key}.stat"] = test and test.stat
        self[f"{key}.df"] = test and test.df
        self[f"{key}.p"] = test and test.p

    def show(self, key: str, style: Style = GENERAL, *path: int) -> Number:
        """The result under `key` for display, or the entry at `path` if it is a list."""
        value = whole = self.get(key)
        for index in path:
            value = None if value is None else value[index]
        if isinstance(value, list):
            value = (value[0], value[1])
        return Number(value, style, Source(key, whole, path))

    def show_p(self, key: str, *path: int, style: Style = P_VALUE) -> Text:
        """The phrase p = 0.032, or p < 0.0001."""
        p = self.show(key, style, *path)
        if isinstance(p.value, float) and p.value < P_VALUE.floor:
            return _("p\u00a0{p}", p=p)
        return _("p\u00a0=\u00a0{p}", p=p)

    def show_interval(self, key: str, style: Style, confidence: float, *path: int) -> Text:
        """The phrase 95% CI: 1.50 to 2.38, for the interval under `key`."""
        limits = self.show(key, style, *path)
        if limits.value is None:
            return NO_INTERVAL
        return _("{label}: {limits}", label=interval_label(confidence), limits=limits)

    def figure(self, label: Text, key: str, style: Style, confidence: float) -> Figure:
        """An estimate with its interval."""
        return Figure(
            label, self.show(key, style), self.show_interval(f"{key}.ci", style, confidence)
        )


def _are_plain_numbers(items: Sequence[object]) -> bool:
    """Checked without a loop in Python: a curve can have a million points. Only NaN ≠ itself."""
    return set(map(type, items)) <= {float, int, type(None)} and not any(map(ne, items, items))


def plain_values(values: Mapping[str, object]) -> dict[str, Any]:
    """The results as `run` returns them: tuples become lists, and NaN raises an error."""

    def plain(value: object) -> object:
        if isinstance(value, LazyColumn):
            value = list(value)
        if isinstance(value, list | tuple):
            if _are_plain_numbers(value):
                return list(value)
            return [plain(item) for item in value]
        if isinstance(value, float) and math.isnan(value):
            raise ArithmeticError("a result is not a number")
        return value

    return {key: plain(value) for key, value in values.items()}
