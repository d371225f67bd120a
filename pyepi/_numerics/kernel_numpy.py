"""The kernel in NumPy. A matrix is a list of columns: one array would be a second copy of them."""

from collections.abc import Iterable, Sequence
from contextlib import AbstractContextManager
from typing import Any, TypeAlias

import numpy as np

# NumPy's stubs cannot be matched to the kernel's protocols, though its arrays obey them.
_Array: TypeAlias = Any

# Products are taken over this many rows at a time, so that their scratch space stays in cache.
_BLOCK = 4096


class NumpyKernel:
    def guard(self) -> AbstractContextManager[object]:
        return np.errstate(over="raise", divide="raise", invalid="raise", under="ignore")

    def vector(self, values: Sequence[float]) -> _Array:
        if isinstance(values, list | tuple):
            return np.fromiter(values, float, len(values))
        return np.asarray(values, float)

    def constant(self, value: float, length: int) -> _Array:
        return np.full(length, value, float)

    def positions(self, indices: Sequence[int]) -> _Array:
        if isinstance(indices, range):
            return np.arange(indices.start, indices.stop, indices.step)
        return np.asarray(indices, np.intp)

    def matrix(self, columns: Iterable[_Array]) -> _Array:
        return list(map(self.vector, columns))

    def join(self, vectors: Iterable[_Array]) -> _Array:
        return np.concatenate(list(vectors))

    def take(self, vector: _Array, at: _Array) -> _Array:
        return vector.take(self.positions(at))

    def order(self, vector: _Array) -> _Array:
        return np.argsort(vector, kind="stable")

    def reorder(self, positions: _Array, at: _Array) -> _Array:
        return self.positions(positions).take(at)

    def where(self, vector: _Array) -> _Array:
        return np.flatnonzero(vector)

    def above(self, vector: _Array, limit: float) -> _Array:
        return (vector > limit).astype(float)

    def maximum(self, vector: _Array, other: _Array) -> _Array:
        return np.maximum(vector, other)

    def exp(self, vector: _Array) -> _Array:
        return np.exp(vector)

    def expm1(self, vector: _Array) -> _Array:
        return np.expm1(vector)

    def log(self, vector: _Array) -> _Array:
        return np.log(vector)

    def log1p(self, vector: _Array) -> _Array:
        return np.log1p(vector)

    def total(self, vector: _Array) -> float:
        return float(vector.sum())

    def largest(self, vector: _Array) -> float:
        return float(vector.max())

    def median(self, vector: _Array) -> float:
        middle = len(vector) // 2
        return float(np.partition(vector, middle)[middle])

    def dot(self, left: _Array, right: _Array) -> float:
        # Not BLAS, whose threads cost more than one such product does.
        return float(np.einsum("i,i", left, right))

    def running_sums(self, vector: _Array) -> _Array:
        return np.cumsum(vector)

    def running_log_sums(self, logs: _Array, continues: _Array) -> _Array:
        if continues[1:].all():
            return np.logaddexp.accumulate(logs)
        return _recurrence(logs, np.where(continues, 0.0, -np.inf), np.logaddexp, np.add)

    def running_means(self, vector: _Array, shares: _Array) -> _Array:
        return _recurrence(vector * shares, 1 - shares, np.add, np.multiply)

    def spread_back(self, amounts: _Array, shares: _Array) -> _Array:
        passed_on = np.concatenate(([0.0], 1 - shares[:0:-1]))
        return shares * _recurrence(amounts[::-1], passed_on, np.add, np.multiply)[::-1]

    def spans(self, starts: Sequence[int], lengths: Sequence[int]) -> _Array:
        sizes = self.positions(lengths)
        jumps = self.positions(starts) - (np.cumsum(sizes) - sizes)
        return np.arange(sizes.sum()) + np.repeat(jumps, sizes)

    def group_sums(self, vector: _Array, groups: _Array, count: int) -> _Array:
        return np.bincount(self.positions(groups), vector, count).astype(float, copy=False)

    def combine(self, matrix: _Array, coefficients: Sequence[float]) -> _Array:
        total = np.zeros(len(matrix[0]))
        for rows in _blocks(len(total), 4 * _BLOCK):
            part = total[rows]
            for column, coefficient in zip(matrix, coefficients, strict=True):
                part += column[rows] * coefficient
        return total

    def dots(self, matrix: _Array, vector: _Array) -> list[float]:
        return [self.dot(column, vector) for column in matrix]

    def gram(self, matrix: _Array, weights: _Array) -> list[list[float]]:
        product = np.zeros((len(matrix), len(matrix)))
        for rows in _blocks(len(weights), _BLOCK):
            block = np.array([column[rows] for column in matrix])
            product += (block * weights[rows]) @ block.T
        symmetric: list[list[float]] = ((product + product.T) / 2).tolist()
        return symmetric


def _blocks(length: int, size: int) -> list[slice]:
    return [slice(start, start + size) for start in range(0, length, size)]


def _recurrence(items: _Array, carries: _Array, plus: _Array, times: _Array) -> _Array:
    """y[i] = items[i] + carries[i] y[i-1], by solving the half-size problem on pairs of items.

    Unlike differences of one running sum, it loses nothing where a carry of 0 starts a new run.
    Blelloch (1990), Prefix sums and their applications, CMU-CS-90-190.
    """
    solved = items.copy()
    if len(items) > 1:
        odd = carries[1::2]
        pairs = plus(items[1::2], times(odd, items[:-1:2]))
        solved[1::2] = _recurrence(pairs, times(odd, carries[:-1:2]), plus, times)
        solved[2::2] = plus(items[2::2], times(carries[2::2], solved[1:-1:2]))
    return solved
