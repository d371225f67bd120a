"""NumPy's parser for the clean numeric columns of a large file. It reads as `float` does."""

from array import array

from pyepi._inputs.data.grid import Grid
from pyepi._stats.columns import plain_number

# Below this, importing NumPy costs more time than its parser saves.
FEWEST_CELLS = 200_000
_SAMPLE_ROWS = 200
_ROWS_AT_ONCE = 5_000


def _with_decimal_points(body: Grid) -> list[str] | None:
    """The lines with decimal points, if no mark in them can have another meaning."""
    if body.joint == ",":
        return body.lines
    rival = "." if body.separator == ";" else ","
    if any(rival in line for line in body.lines):
        return None
    return [line.replace(",", ".") for line in body.lines] if rival == "." else body.lines


def bulk_numbers(body: Grid) -> dict[int, "array[float]"]:
    """By position, the columns that have a finite number in every row; maybe none of them."""
    if len(body.lines) * len(body.cells(0)) < FEWEST_CELLS:
        return {}
    try:
        import numpy as np
    except ImportError:
        return {}
    lines = _with_decimal_points(body)
    if lines is None:
        return {}
    sample = (line.split(body.joint) for line in lines[:: len(lines) // _SAMPLE_ROWS + 1])
    clean = [
        position
        for position, cells in enumerate(zip(*sample, strict=True))
        if None not in map(plain_number, map(str.strip, cells))
    ]
    if not clean:
        return {}
    columns = {position: array("d") for position in clean}
    finite = np.ones(len(clean), dtype=bool)
    for start in range(0, len(lines), _ROWS_AT_ONCE):
        rows = lines[start : start + _ROWS_AT_ONCE]
        try:
            block = np.loadtxt(rows, delimiter=body.joint, usecols=clean, comments=None, ndmin=2)
        except (ValueError, TypeError):
            return {}
        finite &= np.isfinite(block).all(axis=0)
        for numbers, values in zip(columns.values(), block.T, strict=True):
            numbers.frombytes(values.tobytes())
    return {
        position: columns[position] for position, kept in zip(clean, finite, strict=True) if kept
    }
