"""What the formats of workbook share: from the values of a sheet to its rows."""

import datetime
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import chain
from typing import Protocol
from xml.parsers import expat

from pyepi._data.errors import UnreadableError
from pyepi._data.files.decoding import tidied
from pyepi._data.files.limits import MOST_UNPACKED_BYTES, check_bytes, check_shape
from pyepi._data.files.rows import (
    JOINT,
    UNSAVED,
    Formatting,
    Merged,
    RawRows,
    joined_line,
    raw_rows,
)
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)


class Workbook(Protocol):
    """`sheet_names` are those of the visible sheets."""

    extension: str
    sheet_names: tuple[str, ...]

    def rows(self, name: str) -> RawRows: ...


def too_heavy() -> UnreadableError:
    return UnreadableError(
        _("This workbook needs too much memory to open. Save its sheet of data as CSV.")
    )


@contextmanager
def refusing_damage(message: Text = None) -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            # openpyxl warns of styles and extensions that it leaves out; only values are read.
            warnings.simplefilter("ignore")
            yield
    except (UnreadableError, ModuleNotFoundError):
        # A page answers the second by fetching the module.
        raise
    except MemoryError:
        raise too_heavy() from None
    except Exception as error:
        # A damaged archive or sheet surfaces as nearly any kind of exception.
        raise UnreadableError(
            message
            or _("This workbook is damaged. Open it in your spreadsheet, and save it again.")
        ) from error


def parse_xml(
    archive: zipfile.ZipFile,
    part: str,
    start: Callable[[str, dict[str, str]], None],
    end: Callable[[str], None] | None = None,
    text: Callable[[str], None] | None = None,
) -> None:
    """Goes through a part without holding it. No workbook declares entities, which can swell."""

    def refuse(*_declaration: object) -> None:
        raise too_heavy()

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler, parser.EntityDeclHandler = text, refuse
    with archive.open(part) as file:
        parser.ParseFile(file)


def _cell_text(value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float):
        # With an exponent, a stored number is never taken for text with a doubtful mark.
        text = repr(value).removesuffix(".0")
        return text + "e0" if "." in text and "e" not in text else text
    if isinstance(value, datetime.datetime):
        return str(value).removesuffix(" 00:00:00")
    return tidied(str(value))


def sheet_lines(rows: Iterable[Sequence[object]]) -> list[str]:
    """A line for each row, the empty ones too."""
    lines: list[str] = []
    cells = characters = 0
    for row in rows:
        # One stored text can fill any number of cells: it is measured before being copied.
        characters += sum(len(value) for value in row if isinstance(value, str))
        check_bytes(characters, MOST_UNPACKED_BYTES)
        lines.append(joined_line(map(_cell_text, row)).rstrip(JOINT))
        cells += len(row)
        check_shape(len(lines) - 1, lines[-1].count(JOINT) + 1, cells)
    return lines


def _copies(lines: list[str], merged: Iterable[Merged]) -> Iterator[tuple[int, int, str]]:
    """The value of cells merged downwards, for each of their other rows that is not empty."""
    work = 0
    for rows, columns in merged:
        if len(rows) > 1 and rows[0] <= len(lines):
            text = "".join(lines[rows[0] - 1].split(JOINT)[columns[0] : columns[0] + 1])
            under = range(rows[1], min(rows[-1], len(lines)) + 1)
            work += len(under) * (len(text) + 1)
            check_bytes(work, MOST_UNPACKED_BYTES)
            yield from ((row, columns[0], text) for row in under if text and lines[row - 1])


def finished_rows(
    lines: list[str], formatting: Formatting, unsaved: Iterable[tuple[int, int]] = ()
) -> RawRows:
    """With merged cells filled in, and a mark at the row and column of each `unsaved` formula."""
    changes: dict[int, dict[int, str]] = {}
    marks = ((row, column, UNSAVED) for row, column in unsaved if row <= len(lines))
    for row, column, text in chain(marks, _copies(lines, formatting.merged)):
        check_shape(1, column + 1)
        changes.setdefault(row, {})[column] = text
    for row, texts in changes.items():
        cells = lines[row - 1].split(JOINT)
        cells += [""] * (max(texts) + 1 - len(cells))
        lines[row - 1] = JOINT.join(texts.get(at, cell) for at, cell in enumerate(cells))
    return raw_rows(lines, JOINT, "")._replace(formatting=formatting)
