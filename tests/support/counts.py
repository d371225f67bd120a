"""Counts to try, and what is asked of intervals."""

from itertools import pairwise

from hypothesis import strategies as st

from pyepi import TwoByTwo

LEVELS = (0.5, 0.9, 0.95, 0.9999)


def counts(least=0, most=3_000_000):
    """Mostly small, so that zeros and ties come up."""
    return st.integers(least, 6) | st.integers(least, 60) | st.integers(least, most)


def two_by_twos(least=0, most=3_000_000):
    """Tables with somebody in every row and column."""
    cells = st.tuples(*[counts(least, most)] * 4)
    return cells.map(TwoByTwo.from_cells).filter(lambda table: not table.has_empty_margin)


def reordered(table, order):
    """The table with its cells in an order such as "cdab"."""
    return TwoByTwo.from_cells(table.cells["abcd".index(letter)] for letter in order)


def inverse(ratio):
    return 1 / ratio if ratio else float("inf")


def inverted(interval):
    return inverse(interval[1]), inverse(interval[0])


def assert_nested(intervals):
    """Each lies within the next."""
    for (low, high), (wider_low, wider_high) in pairwise(intervals):
        assert wider_low <= low <= high <= wider_high
