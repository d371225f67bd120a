"""Arithmetic on long columns of numbers, in two forms: plain Python and NumPy.

A fitting algorithm is written once, against `Kernel`. Vectors take + - * / with each other and
with numbers, and are never changed in place. A matrix is a sequence of columns. Whatever has one
item per coefficient is an ordinary list of floats.
"""

import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar
from typing import Literal, Protocol, TypeAlias

# Rows × terms² from which NumPy wins, and from which it also repays the time to import it.
_GAINS_ONCE_LOADED = 2_000
_REPAYS_IMPORT = 150_000
# From here a fit in plain Python keeps a browser busy for longer than NumPy takes to download.
_REPAYS_DOWNLOAD = 2_000_000

KernelForm: TypeAlias = Literal["plain", "numpy"]
_forced: ContextVar[KernelForm | None] = ContextVar("kernel", default=None)
_fetchable: ContextVar[bool] = ContextVar("fetchable", default=False)


class Vector(Protocol):
    def __len__(self) -> int: ...
    def __neg__(self) -> "Vector": ...
    def __abs__(self) -> "Vector": ...
    def __add__(self, other: "Vector | float", /) -> "Vector": ...
    def __sub__(self, other: "Vector | float", /) -> "Vector": ...
    def __mul__(self, other: "Vector | float", /) -> "Vector": ...
    def __truediv__(self, other: "Vector | float", /) -> "Vector": ...
    def __radd__(self, other: float, /) -> "Vector": ...
    def __rsub__(self, other: float, /) -> "Vector": ...
    def __rmul__(self, other: float, /) -> "Vector": ...
    def __rtruediv__(self, other: float, /) -> "Vector": ...
    def tolist(self) -> list[float]: ...


Matrix: TypeAlias = Sequence[Vector]
Positions: TypeAlias = Sequence[int]


class Kernel(Protocol):
    def guard(self) -> AbstractContextManager[object]:
        """A block in which dividing by 0, or a bad exp or log, raises an ArithmeticError."""

    def vector(self, values: Sequence[float]) -> Vector: ...

    def constant(self, value: float, length: int) -> Vector: ...

    def positions(self, indices: Sequence[int]) -> Positions:
        """Indices made ready for repeated use in `take` and `group_sums`."""

    def matrix(self, columns: Iterable[Vector]) -> Matrix: ...

    def join(self, vectors: Iterable[Vector]) -> Vector:
        """The vectors end to end."""

    def take(self, vector: Vector, at: Positions) -> Vector: ...

    def order(self, vector: Vector) -> Positions:
        """The positions that sort the vector upwards; equal items keep their order."""

    def reorder(self, positions: Positions, at: Positions) -> Positions:
        """`take`, for positions."""

    def where(self, vector: Vector) -> Positions:
        """The positions of the items that are not 0."""

    def above(self, vector: Vector, limit: float) -> Vector:
        """1 where an item exceeds the limit, else 0."""

    def maximum(self, vector: Vector, other: Vector | float) -> Vector:
        """The greater of the two, item by item."""

    def exp(self, vector: Vector) -> Vector: ...

    def expm1(self, vector: Vector) -> Vector: ...

    def log(self, vector: Vector) -> Vector: ...

    def log1p(self, vector: Vector) -> Vector: ...

    def total(self, vector: Vector) -> float: ...

    def largest(self, vector: Vector) -> float: ...

    def median(self, vector: Vector) -> float:
        """The middle item, or the upper of the two in the middle."""

    def dot(self, left: Vector, right: Vector) -> float: ...

    def running_sums(self, vector: Vector) -> Vector: ...

    def running_log_sums(self, logs: Vector, continues: Vector) -> Vector:
        """ln of the running sum of exp(item), begun afresh wherever `continues` is 0."""

    def running_means(self, vector: Vector, shares: Vector) -> Vector:
        """Weighted means of the items so far, given each item's share of the weight so far."""

    def spread_back(self, amounts: Vector, shares: Vector) -> Vector:
        """What each item gets when each amount is split over the items so far, by their weights.

        This is the transpose of `running_means`.
        """

    def spans(self, starts: Sequence[int], lengths: Sequence[int]) -> Positions:
        """Ranges of positions, end to end."""

    def group_sums(self, vector: Vector, groups: Positions, count: int) -> Vector:
        """The sum of the items in each of the groups 0 to count - 1."""

    def combine(self, matrix: Matrix, coefficients: Sequence[float]) -> Vector:
        """X b."""

    def dots(self, matrix: Matrix, vector: Vector) -> list[float]:
        """X' v."""

    def gram(self, matrix: Matrix, weights: Vector) -> list[list[float]]:
        """X' diag(weights) X."""


def choose_kernel(rows: int, terms: int) -> Kernel:
    """The form that will finish a fit of this size first."""
    form, size = _forced.get(), rows * (terms + 2) ** 2
    threshold = _GAINS_ONCE_LOADED if "numpy" in sys.modules else _REPAYS_IMPORT
    if form == "numpy" or (form is None and size >= threshold):
        try:
            from pyepi._numerics.kernel_numpy import NumpyKernel
        except ImportError:
            if form == "numpy" or (_fetchable.get() and size >= _REPAYS_DOWNLOAD):
                raise
        else:
            return NumpyKernel()
    from pyepi._numerics.kernel_plain import PlainKernel

    return PlainKernel()


@contextmanager
def numpy_fetchable(is_fetchable: bool) -> Iterator[None]:
    """If so, a very large fit lets the lack of NumPy be raised, for the caller to install it."""
    token = _fetchable.set(is_fetchable)
    try:
        yield
    finally:
        _fetchable.reset(token)


@contextmanager
def forced_kernel(form: KernelForm) -> Iterator[None]:
    """Use one form whatever the size, so that tests and benchmarks can reach both."""
    token = _forced.set(form)
    try:
        yield
    finally:
        _forced.reset(token)
