"""From predictors to terms: levels, references, 0/1 coding, interactions and profiles."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from operator import mul
from typing import Any

from pyepi._data.columns import Factor
from pyepi._data.objects import column_of, key_of
from pyepi._data.terms import INTERCEPT
from pyepi._data.words import folded, matching, plain_number, respelt
from pyepi._numerics.kernel import Kernel, Vector, choose_kernel
from pyepi._stats.models.errors import ModelDataError
from pyepi._stats.models.rows import LARGEST_NUMBER, Sample, check_scale
from pyepi._stats.results import Result

MAX_LEVELS = 100
MAX_TERMS = 150
MAX_CELLS = 30_000_000
# From this many individuals on, a factor with a level for each of them is an identifier.
_IDENTIFIER_ROWS = 30


@dataclass(frozen=True, slots=True, repr=False)
class ModelTerm(Result):
    """One column of the model, such as `age`, `smoker[yes]` or `age:smoker[yes]`.

    `predictor` is the predictor as it was given. `parts` has a pair for each column multiplied:
    its name, and the level that counts as 1, or None for a number.

    >>> import pyepi
    >>> data = {"age": [30, 40, 50, 60], "pressure": [118, 126, 130, 142]}
    >>> fit = pyepi.linear_regression(data, outcome="pressure", predictors="age")
    >>> fit.design.terms[0].name
    'age'
    """

    name: str
    predictor: str
    parts: tuple[tuple[str, str | None], ...]


@dataclass(frozen=True, slots=True)
class Formula:
    """The predictors as given: single columns, then the pairs that interact."""

    columns: tuple[str, ...]
    interactions: tuple[tuple[str, str], ...]
    categorical: frozenset[str]
    reference: Mapping[str, object]


def read_formula(
    data: Any,
    predictors: str | Iterable[str],
    categorical: str | Iterable[str] | None = None,
    reference: Mapping[str, object] | None = None,
) -> Formula:
    given = _names(predictors)
    columns = tuple(name for name in given if key_of(data, name) or ":" not in name)
    interactions = tuple(dict.fromkeys(_pair(n, columns) for n in given if n not in columns))
    if not columns:
        raise ModelDataError("no_predictor", "predictors")
    factors = _names(() if categorical is None else categorical)
    for name in factors:
        if key_of(data, name) is None:
            column_of(data, name, "categorical")
    references = {} if reference is None else respelt(dict(reference), columns)
    factors = [matching(name, columns) or name for name in factors]
    return Formula(columns, interactions, frozenset(factors), references)


def _names(names: str | Iterable[str]) -> list[str]:
    return [names] if isinstance(names, str) else list(dict.fromkeys(map(str, names)))


def _pair(name: str, columns: Sequence[str]) -> tuple[str, str]:
    for cut in (at for at, character in enumerate(name) if character == ":"):
        first, second = (matching(part.strip(), columns) for part in (name[:cut], name[cut + 1 :]))
        if first and second:
            return first, second
    raise ModelDataError("bad_interaction", "predictors", name=name)


class Coding:
    """The predictor columns and the levels of the factors among them, without their rows."""

    def __init__(self, columns: tuple[str, ...], factors: Mapping[str, Factor]) -> None:
        self.columns = columns
        self.factors = {name: replace(factor, codes=[]) for name, factor in factors.items()}

    def read_profile(self, profile: Mapping[str, object]) -> dict[str, float | str]:
        """A number or a known level for every predictor column, and for nothing else."""
        wanted = self.columns
        given = respelt(dict(profile), wanted)
        if stray := [str(name) for name in given if name not in wanted]:
            raise ModelDataError("stray_in_profile", "profile", name=stray[0], choices=wanted)
        if lacking := [name for name in wanted if name not in given]:
            raise ModelDataError("incomplete_profile", "profile", names=lacking)
        return {name: self._profile_value(name, given[name]) for name in wanted}

    def _profile_value(self, name: str, value: Any) -> float | str:
        if factor := self.factors.get(name):
            return factor.levels[factor.find(value, "profile")]
        try:
            number = plain_number(value.strip()) if isinstance(value, str) else float(value)
        except (TypeError, ValueError, OverflowError):
            number = None
        if number is None or not abs(number) <= LARGEST_NUMBER:
            raise ModelDataError("profile_not_a_number", "profile", column=name, text=str(value))
        return number

    def check(self, profile: Mapping[str, object] | None) -> None:
        """Refuse a bad profile before time is spent on a fit."""
        if profile is not None:
            self.read_profile(profile)


class Design:
    """Every term of a formula over the rows of a sample, before any is dropped.

    `grouped` says that a row stands for many people, so that it may have a level to itself.
    """

    def __init__(self, sample: Sample, formula: Formula, *, grouped: bool = False) -> None:
        self.sample = sample
        self.formula = formula
        self.factors = {
            name: _factor(sample, name, grouped)
            for name in formula.columns
            if _is_factor(sample, name, formula)
        }
        self.levels = _ordered_levels(self.factors, formula)
        self.coding = Coding(formula.columns, self.factors)
        self.terms = self._list_terms()
        self.kernel: Kernel = choose_kernel(len(sample.rows), len(self.terms))
        self._sources = {name: self._source(name) for name in formula.columns}

    def column(self, term: ModelTerm) -> Vector:
        """The values of a term, in the user's units."""
        return reduce(mul, (self.part(name, level) for name, level in term.parts))

    def with_terms(self, terms: Iterable[ModelTerm]) -> "Design":
        """The same rows and coding, for some of the terms."""
        fewer = object.__new__(Design)
        vars(fewer).update(vars(self), terms=tuple(terms))
        return fewer

    def _list_terms(self) -> tuple[ModelTerm, ...]:
        single = {name: self._main_terms(name) for name in self.formula.columns}
        pairs = self.formula.interactions
        count = sum(map(len, single.values())) + sum(
            len(single[a]) * len(single[b]) for a, b in pairs
        )
        limit = min(MAX_TERMS, MAX_CELLS // len(self.sample.rows))
        if count > limit:
            raise ModelDataError("too_many_terms", "predictors", count=count, limit=limit)
        terms = [term for group in single.values() for term in group] + [
            ModelTerm(f"{first.name}:{second.name}", f"{a}:{b}", first.parts + second.parts)
            for a, b in pairs
            for second in single[b]
            for first in single[a]
        ]
        names = {INTERCEPT}
        for term in terms:
            if term.name in names:
                raise ModelDataError("repeated_term", "predictors", name=term.name)
            names.add(term.name)
        return tuple(terms)

    def _main_terms(self, name: str) -> list[ModelTerm]:
        others = self.levels.get(name, ())[1:]
        terms = [ModelTerm(f"{name}[{level}]", name, ((name, level),)) for level in others]
        return terms or [ModelTerm(name, name, ((name, None),))]

    def _source(self, name: str) -> Vector:
        """A column's numbers, or a factor's codes, which are all 0 if it has one level."""
        if name in self.factors:
            return self.kernel.vector(self.factors[name].codes)
        numbers = self.kernel.vector(self.sample.numbers(name, "data"))
        check_scale(self.kernel.largest(abs(numbers)), name, "data")
        return numbers

    def part(self, name: str, level: str | None) -> Vector:
        """A column's numbers, or 1 where it has this level and 0 elsewhere."""
        source = self._sources[name]
        if level is None:
            return source
        code = self.factors[name].levels.index(level)
        return self.kernel.above(source, code - 0.5) - self.kernel.above(source, code + 0.5)


def term_values(terms: Iterable[ModelTerm], person: Mapping[str, float | str]) -> list[float]:
    """The value of each kept term for a person that `Coding.read_profile` has checked."""
    return [
        math.prod(
            float(person[name] if level is None else person[name] == level)
            for name, level in term.parts
        )
        for term in terms
    ]


def term_named(slopes: Sequence[str], name: str) -> str | None:
    """The slope of that name, in any case; a factor's name stands for its first term."""
    wanted = folded(name)
    alike = (term for term in slopes if folded(term) == wanted)
    of_factor = (term for term in slopes if wanted and folded(term).startswith(f"{wanted}["))
    return name if name in slopes else next(alike, None) or next(of_factor, None)


def find_term(slopes: Sequence[str], name: str) -> str:
    if (term := term_named(slopes, name)) is None:
        raise ModelDataError("unknown_term", "focus", name=name, choices=list(slopes))
    return term


def _is_factor(sample: Sample, name: str, formula: Formula) -> bool:
    column = sample.columns[name]
    if name in formula.categorical or column.is_categorical:
        return True
    kind = column.kind(sample.rows)
    if kind == "mixed" and (word := column.first_text(sample.rows)):
        raise ModelDataError("mixed_column", "data", column=name, row=word.row, text=word.text)
    return kind == "text"


def _factor(sample: Sample, name: str, grouped: bool) -> Factor:
    factor = sample.columns[name].factor(sample.rows)
    count = len(factor.levels)
    if not grouped and count == len(sample.rows) >= _IDENTIFIER_ROWS:
        raise ModelDataError("identifier", "predictors", column=name)
    if count > MAX_LEVELS:
        raise ModelDataError(
            "too_many_levels", "predictors", column=name, count=count, limit=MAX_LEVELS
        )
    return factor


def _ordered_levels(factors: Mapping[str, Factor], formula: Formula) -> dict[str, tuple[str, ...]]:
    """The levels of each factor, with its reference first."""
    levels = {name: factor.levels for name, factor in factors.items()}
    for name, level in formula.reference.items():
        if name not in factors:
            raise ModelDataError("reference_of_no_factor", "reference", column=str(name))
        at = factors[name].find(level, "reference")
        levels[name] = (levels[name][at], *levels[name][:at], *levels[name][at + 1 :])
    return levels
