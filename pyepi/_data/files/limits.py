"""How much data is read. Past these limits a file is refused before any work is done on it."""

import sys

from pyepi._data.errors import UnreadableError
from pyepi._language.messages import Messages

_ = Messages(__name__)

MEGABYTE = 1_000_000
IN_BROWSER = sys.platform == "emscripten"

MOST_BYTES_IN_BROWSER = 50 * MEGABYTE
MOST_BYTES = MOST_BYTES_IN_BROWSER if IN_BROWSER else 400 * MEGABYTE
MOST_UNPACKED_BYTES = (50 if IN_BROWSER else 200) * MEGABYTE
MOST_ROWS = 2_000_000
MOST_COLUMNS = 2_000
MOST_CELLS = 10_000_000 if IN_BROWSER else 50_000_000


def check_bytes(size: int, most: int | None = None) -> None:
    most = most or MOST_BYTES
    if size > most:
        raise UnreadableError(
            _(
                "The data are larger than {most} MB. Keep only the columns that you need.",
                most=most // MEGABYTE,
            )
        )


def check_shape(rows: int, columns: int, cells: int | None = None) -> None:
    if rows > MOST_ROWS or columns > MOST_COLUMNS or (cells or rows * columns) > MOST_CELLS:
        raise UnreadableError(
            _(
                "The table is too large: the limits are {rows} rows, {columns} columns "
                "and {cells} cells.",
                rows=MOST_ROWS,
                columns=MOST_COLUMNS,
                cells=MOST_CELLS,
            )
        )
