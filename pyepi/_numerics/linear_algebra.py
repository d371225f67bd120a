"""Small dense matrices, as lists of rows: one row and one column for each coefficient."""

import math
from collections.abc import Callable, Iterable, Sequence
from operator import mul
from typing import TypeAlias

Rows: TypeAlias = Sequence[Sequence[float]]


def _sum_of_products(left: Iterable[float], right: Iterable[float]) -> float:
    return sum(map(mul, left, right), 0.0)


dot: Callable[[Iterable[float], Iterable[float]], float] = getattr(
    math, "sumprod", _sum_of_products
)


class SingularMatrixError(ArithmeticError):
    """A matrix that had to be positive definite is not, within rounding."""


def transpose(matrix: Rows) -> list[list[float]]:
    return [list(column) for column in zip(*matrix, strict=True)]


def times(matrix: Rows, vector: Sequence[float]) -> list[float]:
    return [dot(row, vector) for row in matrix]


def sandwich(outer: Rows, symmetric: Rows) -> list[list[float]]:
    """A S A'."""
    return [times(outer, times(symmetric, row)) for row in outer]


def submatrix(matrix: Rows, at: Sequence[int]) -> list[list[float]]:
    return [[matrix[i][j] for j in at] for i in at]


def solve_lower(lower: Rows, vector: Sequence[float]) -> list[float]:
    """x such that L x = vector. Rows of L may stop at the diagonal."""
    solution: list[float] = []
    for i, row in enumerate(lower):
        solution.append((vector[i] - dot(row[:i], solution)) / row[i])
    return solution


def invert_lower(lower: Rows) -> list[list[float]]:
    size = len(lower)
    units = ([float(i == j) for i in range(size)] for j in range(size))
    return transpose([solve_lower(lower, unit) for unit in units])


class Cholesky:
    """The factor L of a positive definite matrix M = L L', and what it solves."""

    def __init__(self, matrix: Rows) -> None:
        self.lower: list[list[float]] = []
        for i, row in enumerate(matrix):
            start = solve_lower(self.lower, row)
            pivot = row[i] - dot(start, start)
            if not 1e-15 * abs(row[i]) < pivot < math.inf:
                raise SingularMatrixError
            self.lower.append([*start, math.sqrt(pivot)])

    def pivots(self) -> list[float]:
        """Their product is the determinant of M."""
        return [row[-1] * row[-1] for row in self.lower]

    def solve(self, vector: Sequence[float]) -> list[float]:
        solution = solve_lower(self.lower, vector)
        for i in reversed(range(len(solution))):
            row = self.lower[i]
            solution[i] /= row[i]
            for j in range(i):
                solution[j] -= row[j] * solution[i]
        return solution

    def inverse_form(self, vector: Sequence[float]) -> float:
        """v' M⁻¹ v."""
        half = solve_lower(self.lower, vector)
        return dot(half, half)

    def inverse(self) -> list[list[float]]:
        columns = transpose(invert_lower(self.lower))
        return [times(columns, column) for column in columns]
