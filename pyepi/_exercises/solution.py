"""A calculator run on an exercise's data, or on those data as a mistaken student would use them."""

import re
from collections.abc import Mapping
from functools import cached_property
from typing import Any, NamedTuple

from pyepi._framework.calculator import Calculator, Example
from pyepi._framework.chapters import load
from pyepi._inputs.items import Inputs
from pyepi._language.conventions import SOURCE_LANGUAGE, Language, language
from pyepi._report.blocks import Findings

# "odds_ratio.cigarettes" is a term's ratio, and no interval.
_INTERVAL = re.compile(r"(.+)\.ci(?:\.\w+)*", re.DOTALL)


class Solution:
    def __init__(self, calculator: str | None, inputs: Mapping[str, Any]) -> None:
        self.calculator, self.inputs = calculator, inputs
        self._variants: dict[str, Solution] = {}
        self._readings: dict[str, Inputs] = {}

    @property
    def declared(self) -> Calculator:
        if self.calculator is None:
            raise LookupError("this exercise has no calculator")
        return load(self.calculator)

    def read(self, lang: Language) -> Inputs:
        if lang.code not in self._readings:
            inputs = self.declared.form.read(Example(None, self.inputs).given(lang), lang)
            if inputs.errors:
                raise inputs.errors[0]
            self._readings[lang.code] = inputs
        return self._readings[lang.code]

    @property
    def as_read(self) -> Inputs:
        """The inputs, read in the source language."""
        return self.read(language(SOURCE_LANGUAGE))

    def findings(self, lang: Language) -> Findings:
        return self.declared.tell(self.read(lang))

    @property
    def given(self) -> Mapping[str, Any]:
        """The inputs as the form reads them, with their defaults."""
        return self.as_read.values

    @cached_property
    def told(self) -> Findings:
        """The findings in the source language."""
        return self.findings(language(SOURCE_LANGUAGE))

    @cached_property
    def values(self) -> Mapping[str, Any]:
        """Keys can hold the names of groups and terms, so they are always those of one language."""
        return self.told.values if self.calculator else {}

    def __getitem__(self, key: str) -> Any:
        return self.values.get(key)

    def changed(self, **changes: object) -> "Solution":
        """The same calculator with other inputs. None takes an input away."""
        variant = Solution(self.calculator, {**self.inputs, **changes})
        return self._variants.setdefault(repr(changes), variant)


class ResultKey(NamedTuple):
    """One number among a calculator's results: that under `key`, or its entry at `path`.

    A teacher's own question has its answer `fixed` instead.
    """

    key: str
    path: tuple[int, ...] = ()
    fixed: float | None = None

    def found_in(self, solution: Solution) -> float | None:
        if self.fixed is not None:
            return self.fixed
        value = solution[self.key]
        for index in self.path:
            value = None if value is None else value[index]
        return None if value is None else float(value)

    def of(self, solution: Solution) -> float:
        value = self.found_in(solution)
        if value is None:
            raise LookupError(f"{solution.calculator} gives no {self.key} for these inputs")
        return value

    def under(self, key: str) -> "ResultKey":
        return self._replace(key=key)

    @property
    def estimate(self) -> "ResultKey":
        """The estimate of which this is a confidence limit."""
        found = _INTERVAL.fullmatch(self.key)
        return ResultKey(found[1] if found else self.key, self.path[:-1])


def at(key: str, *path: int) -> ResultKey:
    return ResultKey(key, path)
