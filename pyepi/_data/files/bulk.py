"""Reading the numeric columns of a large file with NumPy, to the same last bit as `float`.

NumPy's own text parsers are several times slower than this, which works on all the cells of a
block at once. Cells of any other shape than `-12.345` are few, and are left to Python.
"""

import math
import re
from array import array
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from pyepi._data.files.rows import RawRows
from pyepi._data.missing import MISSING_MARKS
from pyepi._data.words import plain_number

_Array: TypeAlias = NDArray[Any]

_SAMPLE_ROWS = 100
_CELLS_AT_ONCE = 16_000
_MOST_DIGITS = 19  # as many as 64 bits hold
_PADDING = "0" * 24
_USUAL_CELL = re.compile(r"NA|-?[0-9]*[.,]?[0-9]*")
_POWERS = np.array([10**n for n in range(_MOST_DIGITS + 1)], dtype=np.uint64)
_FLOAT_POWERS = _POWERS.astype(float)
# Keeps the values of the last n digits among eight bytes, read with the lowest first.
_LAST_DIGITS = np.array([0x0F0F0F0F0F0F0F0F >> 8 * (8 - n) << 8 * (8 - n) for n in range(9)], "u8")
_MERGES = [
    (np.uint64(10**digits << 8 * digits | 1), np.uint64(8 * digits), np.uint64(mask))
    for digits, mask in ((1, 0x00FF00FF00FF00FF), (2, 0x0000FFFF0000FFFF), (4, 0xFFFFFFFF))
]


def _whole_numbers(text: bytes, ends: _Array, lengths: _Array) -> _Array:
    """The numbers whose digits stop at `ends`, eight digits at a time.

    Neighbouring digits merge into pairs, fours and eights within one 64-bit word: Lemire (2021),
    Software: Practice and Experience 51:1700-1727.
    """
    longest = lengths.max()
    if longest <= 1:
        digit: _Array = (np.frombuffer(text, np.uint8).take(ends - 1) & 15) * lengths
        return digit.astype(np.uint64)
    words = np.ndarray(len(text) - 7, "<u8", text, strides=(1,))
    total = np.zeros(len(ends), np.uint64)
    for done in range(0, longest, 8):
        word = words[ends - (done + 8)]
        word &= _LAST_DIGITS.take(lengths - done, mode="clip")
        for factor, shift, mask in _MERGES:
            word *= factor
            word >>= shift
            word &= mask
        total += word * _POWERS[done]
    return total


def _halves(values: _Array) -> tuple[_Array, _Array]:
    scaled = values * (2.0**27 + 1)
    high = scaled - (scaled - values)
    return high, values - high


def _quotients(digits: _Array, powers: _Array) -> tuple[_Array, _Array | bool]:
    """digits/powers, and where that is sure to be correctly rounded.

    Beyond 53 bits the quotient is corrected by its remainder, which an exact product gives:
    Dekker (1971), Numerische Mathematik 18:224-242.
    """
    rounded = digits.astype(float)
    quotients = rounded / powers
    if digits.max() <= 2**53:
        return quotients, True
    (a, b), (c, d) = _halves(quotients), _halves(powers)
    product = quotients * powers
    excess = ((a * c - product) + a * d + b * c) + b * d
    lost = (digits - rounded.astype(np.uint64)).view(np.int64)
    correction = ((rounded - product) - excess + lost) / powers
    corrected = quotients + correction * (1 + 1e-9)
    return corrected, corrected == quotients + correction * (1 - 1e-9)


class _BlockReader:
    """Reads the columns at `positions` a block of lines at a time, and notes what they hold."""

    def __init__(self, joint: str, mark: str, width: int, positions: list[int]) -> None:
        self._joint, self._mark, self._width, self._positions = joint, mark, width, positions
        self.has_word = np.zeros(len(positions), bool)
        self.has_mark = np.zeros(len(positions), bool)
        self.has_sure_decimal = np.zeros(len(positions), bool)

    def read(self, lines: list[str]) -> _Array | None:
        """A row of numbers for each column, or None if a line has too many or too few cells."""
        text = "\n".join([_PADDING, *lines, ""]).encode()
        characters = np.frombuffer(text, np.uint8)
        places = np.flatnonzero(characters - ord("0") > 9)
        symbols = characters.take(places)
        joints = np.flatnonzero((symbols == ord(self._joint)) | (symbols == ord("\n")))
        line_ends = symbols.take(joints[:: self._width]) == ord("\n")
        if len(joints) != len(lines) * self._width + 1 or not line_ends.all():
            return None
        before, after = joints[:-1], joints[1:]
        if len(self._positions) < self._width:
            before, after = (
                side.reshape(-1, self._width)[:, self._positions].ravel()
                for side in (before, after)
            )
        starts, ends = places.take(before) + 1, places.take(after)
        negative = characters.take(starts) == ord("-")
        marked = symbols.take(after - 1) == ord(self._mark)
        marks = places.take(after - marked)
        whole_digits, decimals = marks - starts - negative, ends - marks - marked
        length = whole_digits + decimals
        usual = (after - before - negative - marked == 1) & (length > 0) & (length <= _MOST_DIGITS)

        whole = _whole_numbers(text, marks, whole_digits * usual)
        decimals *= usual
        digits = whole * _POWERS.take(decimals) + _whole_numbers(text, ends, decimals)
        numbers, sure = _quotients(digits, _FLOAT_POWERS.take(decimals))
        numbers *= 1.0 - 2.0 * negative

        others = np.flatnonzero(~(usual & sure))
        cells = list(
            map(text.__getitem__, map(slice, starts[others].tolist(), ends[others].tolist()))
        )
        read = {cell: self._other_cell(cell.decode().strip()) for cell in set(cells)}
        numbers[others] = list(map(read.__getitem__, cells))
        shape = (len(lines), len(self._positions))
        self.has_word[others[np.isinf(numbers[others])] % shape[1]] = True
        if self._joint != ",":
            self.has_mark |= (marked | ~usual & ~np.isnan(numbers)).reshape(shape).any(axis=0)
            sure_decimal = (decimals > 0) & ((decimals != 3) | (whole == 0))
            self.has_sure_decimal |= sure_decimal.reshape(shape).any(axis=0)
        return numbers.reshape(shape).T

    def _other_cell(self, cell: str) -> float:
        """Its number, NaN if it is missing, or infinity for anything else."""
        if cell in MISSING_MARKS:
            return math.nan
        number = plain_number(cell.replace(self._mark, "."))
        return math.inf if number is None or (self._mark == "," and "." in cell) else number


def bulk_numbers(body: RawRows, width: int) -> "dict[int, array[float]] | None":
    """By position, columns that hold only numbers beyond doubt and missing values.

    None unless every line was seen to have `width` cells.
    """
    lines, joint = body.lines, body.joint
    sample = [line.split(joint) for line in lines[:: len(lines) // _SAMPLE_ROWS + 1]]
    if {len(cells) for cells in sample} != {width}:
        return None
    likely = {
        position: "".join(cells)
        for position, cells in enumerate(zip(*sample, strict=True))
        if sum(map(bool, map(_USUAL_CELL.fullmatch, cells))) >= 0.8 * len(cells)
    }
    mark = "," if "," in "".join(likely.values()) else "."
    if not likely or joint not in ",;\t|\x1f":
        return None
    reader = _BlockReader(joint, mark, width, list(likely))
    columns = {position: array("d") for position in likely}
    step = _CELLS_AT_ONCE // width
    for start in range(0, len(lines), step):
        block = reader.read(lines[start : start + step])
        if block is None:
            return None
        for numbers, values in zip(columns.values(), block, strict=True):
            numbers.frombytes(values.tobytes())
    doubtful = reader.has_word | reader.has_mark & ~reader.has_sure_decimal
    return {at: columns[at] for at, doubt in zip(likely, doubtful, strict=True) if not doubt}
