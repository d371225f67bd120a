"""The kernel in plain Python. Every loop over rows runs inside `map` or `math.sumprod`."""

import math
from collections.abc import Callable, Iterable, Sequence
from contextlib import AbstractContextManager, nullcontext
from itertools import accumulate, chain, compress, repeat
from operator import add, mul, neg, sub, truediv

from pyepi._numerics.kernel import Matrix, Positions, Vector
from pyepi._numerics.linear_algebra import dot


class _Floats:
    __slots__ = ("items",)

    def __init__(self, items: list[float]) -> None:
        self.items = items

    def _with(self, operation: Callable[[float, float], float], other: Vector | float) -> Vector:
        right = repeat(other) if isinstance(other, float | int) else other.tolist()
        return _Floats(list(map(operation, self.items, right)))

    def __len__(self) -> int:
        return len(self.items)

    def __neg__(self) -> Vector:
        return _each(neg, self)

    def __abs__(self) -> Vector:
        return _each(abs, self)

    def __add__(self, other: Vector | float) -> Vector:
        return self._with(add, other)

    def __sub__(self, other: Vector | float) -> Vector:
        return self._with(sub, other)

    def __mul__(self, other: Vector | float) -> Vector:
        return self._with(mul, other)

    def __truediv__(self, other: Vector | float) -> Vector:
        return self._with(truediv, other)

    def __radd__(self, other: float) -> Vector:
        return self._with(add, other)

    def __rmul__(self, other: float) -> Vector:
        return self._with(mul, other)

    def __rsub__(self, other: float) -> Vector:
        return _Floats(list(map(sub, repeat(other), self.items)))

    def __rtruediv__(self, other: float) -> Vector:
        return _Floats(list(map(truediv, repeat(other), self.items)))

    def tolist(self) -> list[float]:
        return self.items


def _each(function: Callable[[float], float], vector: Vector) -> Vector:
    try:
        return _Floats(list(map(function, vector.tolist())))
    except ValueError as error:
        raise FloatingPointError(str(error)) from error


class PlainKernel:
    def guard(self) -> AbstractContextManager[object]:
        return nullcontext()

    def vector(self, values: Sequence[float]) -> Vector:
        return _Floats(list(map(float, values)))

    def constant(self, value: float, length: int) -> Vector:
        return _Floats([float(value)] * length)

    def positions(self, indices: Sequence[int]) -> Positions:
        return indices

    def matrix(self, columns: Iterable[Vector]) -> Matrix:
        return list(columns)

    def join(self, vectors: Iterable[Vector]) -> Vector:
        return _Floats(list(chain.from_iterable(vector.tolist() for vector in vectors)))

    def take(self, vector: Vector, at: Positions) -> Vector:
        return _Floats(list(map(vector.tolist().__getitem__, at)))

    def order(self, vector: Vector) -> Positions:
        return sorted(range(len(vector)), key=vector.tolist().__getitem__)

    def reorder(self, positions: Positions, at: Positions) -> Positions:
        return list(map(positions.__getitem__, at))

    def where(self, vector: Vector) -> Positions:
        return list(compress(range(len(vector)), vector.tolist()))

    def above(self, vector: Vector, limit: float) -> Vector:
        return _Floats([1.0 if item > limit else 0.0 for item in vector.tolist()])

    def maximum(self, vector: Vector, other: Vector | float) -> Vector:
        right = repeat(other) if isinstance(other, float | int) else other.tolist()
        return _Floats([a if a > b else b for a, b in zip(vector.tolist(), right, strict=False)])

    def exp(self, vector: Vector) -> Vector:
        return _each(math.exp, vector)

    def expm1(self, vector: Vector) -> Vector:
        return _each(math.expm1, vector)

    def log(self, vector: Vector) -> Vector:
        return _each(math.log, vector)

    def log1p(self, vector: Vector) -> Vector:
        return _each(math.log1p, vector)

    def total(self, vector: Vector) -> float:
        return sum(vector.tolist(), 0.0)

    def largest(self, vector: Vector) -> float:
        return max(vector.tolist())

    def median(self, vector: Vector) -> float:
        return sorted(vector.tolist())[len(vector) // 2]

    def dot(self, left: Vector, right: Vector) -> float:
        return dot(left.tolist(), right.tolist())

    def running_sums(self, vector: Vector) -> Vector:
        return _Floats(list(accumulate(vector.tolist())))

    def running_log_sums(self, logs: Vector, continues: Vector) -> Vector:
        sums = []
        unit = total = 0.0
        for item, joined in zip(logs.tolist(), continues.tolist(), strict=True):
            if not joined:
                unit, total = item, 1.0
            elif item > unit:
                unit, total = item, total * math.exp(unit - item) + 1
            else:
                total += math.exp(item - unit)
            sums.append(unit + math.log(total))
        return _Floats(sums)

    def running_means(self, vector: Vector, shares: Vector) -> Vector:
        mean = 0.0
        pairs = zip(vector.tolist(), shares.tolist(), strict=True)
        return _Floats([mean := mean + share * (item - mean) for item, share in pairs])

    def spread_back(self, amounts: Vector, shares: Vector) -> Vector:
        left = part = 0.0
        pairs = zip(reversed(amounts.tolist()), reversed(shares.tolist()), strict=True)
        parts = [part := share * (left := left - part + amount) for amount, share in pairs]
        return _Floats(parts[::-1])

    def spans(self, starts: Sequence[int], lengths: Sequence[int]) -> Positions:
        return list(chain.from_iterable(map(range, starts, map(add, starts, lengths))))

    def group_sums(self, vector: Vector, groups: Positions, count: int) -> Vector:
        sums = [0.0] * count
        for group, item in zip(groups, vector.tolist(), strict=True):
            sums[group] += item
        return _Floats(sums)

    def combine(self, matrix: Matrix, coefficients: Sequence[float]) -> Vector:
        rows = zip(*(column.tolist() for column in matrix), strict=True)
        return _Floats(list(map(dot, rows, repeat(list(coefficients)))))

    def dots(self, matrix: Matrix, vector: Vector) -> list[float]:
        return [self.dot(column, vector) for column in matrix]

    def gram(self, matrix: Matrix, weights: Vector) -> list[list[float]]:
        lower = [self.dots(matrix[: i + 1], column * weights) for i, column in enumerate(matrix)]
        return [row + [below[i] for below in lower[i + 1 :]] for i, row in enumerate(lower)]
