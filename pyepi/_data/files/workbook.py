"""Reading the sheets of an .xlsx workbook. Imported on first use, as openpyxl is large."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, Any

import openpyxl

from pyepi._data.errors import UnreadableError
from pyepi._data.files.decoding import not_a_table, save_as, tidied
from pyepi._data.files.limits import MEGABYTE, MOST_UNPACKED_BYTES, check_bytes, check_shape
from pyepi._data.files.rows import JOINT, RawRows, joined_line, raw_rows
from pyepi._language.messages import Messages

_ = Messages(__name__)

# A real sheet packs some ten times. Far tighter, it is one element repeated until memory runs out.
_TIGHTEST_PACKING = 100
_ALWAYS_UNPACKED = 5 * MEGABYTE
# openpyxl reads a sheet a row at a time, but holds at once all that lies between two rows, and
# all the styles and names. The widest row that Excel allows has a fifth of this many tags.
_MOST_TAGS_AT_ONCE = 500_000
# A stored text and a cell that shows it take over 50 bytes, so no sheet could use more texts.
_MOST_TEXTS = MOST_UNPACKED_BYTES // 50
_PARSED_PARTS = re.compile(r"xl/(workbook|styles|sharedStrings|worksheets/[^/]+)\.xml")
_ROW_OR_TEXT = re.compile(rb"[<:](row|si)[ >/]")
_BLOCK_BYTES = 2**16
_OTHER_SPREADSHEETS = {
    "content.xml": "OpenDocument, .ods",
    "xl/workbook.bin": "Excel, .xlsb",
    "Index/Document.iwa": "Numbers",
}


def _too_heavy() -> UnreadableError:
    return UnreadableError(
        _("This workbook needs too much memory to open. Save its sheet of data as CSV.")
    )


@contextmanager
def _refusing_damage() -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            # openpyxl warns of styles and extensions that it leaves out; only values are read.
            warnings.simplefilter("ignore")
            yield
    except UnreadableError:
        raise
    except MemoryError:
        raise _too_heavy() from None
    except Exception as error:
        # A damaged archive or sheet surfaces as nearly any kind of exception.
        raise UnreadableError(
            _("This workbook is damaged. Open it in your spreadsheet, and save it again.")
        ) from error


def _check_tags(part: IO[bytes]) -> None:
    """Counting takes a second where parsing would take a minute, or all the memory."""
    held = rows = texts = 0
    while block := part.read(_BLOCK_BYTES):
        held = 0 if _ROW_OR_TEXT.search(block) else held + block.count(b"<")
        rows += block.count(b"</row>")
        texts += block.count(b"</si>")
        check_shape(rows - 1, 1)
        if held > _MOST_TAGS_AT_ONCE or texts > _MOST_TEXTS:
            raise _too_heavy()


def _check_archive(archive: zipfile.ZipFile, packed: int) -> None:
    sizes = {entry.filename: entry.file_size for entry in archive.infolist()}
    for name, kind in _OTHER_SPREADSHEETS.items():
        if name in sizes:
            raise UnreadableError(save_as(kind))
    if "[Content_Types].xml" not in sizes:
        raise UnreadableError(_("This is a zip archive. Unpack it, and choose the file of data."))
    if not any(name.startswith("xl/") for name in sizes):
        raise UnreadableError(not_a_table())
    most = min(MOST_UNPACKED_BYTES, max(_ALWAYS_UNPACKED, _TIGHTEST_PACKING * packed))
    if sum(sizes.values()) > most:
        raise UnreadableError(
            _(
                "This workbook unpacks to more than {most} MB. Save its sheet of data as CSV.",
                most=most // MEGABYTE,
            )
        )
    for name in filter(_PARSED_PARTS.fullmatch, sizes):
        with archive.open(name) as part:
            _check_tags(part)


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


class Workbook:
    def __init__(self, content: bytes) -> None:
        with _refusing_damage():
            with zipfile.ZipFile(io.BytesIO(content)) as archive:
                _check_archive(archive, len(content))
            book = openpyxl.load_workbook(
                io.BytesIO(content), read_only=True, data_only=True, keep_links=False
            )
            self._sheets: dict[str, Any] = {
                sheet.title: sheet for sheet in book.worksheets if sheet.sheet_state == "visible"
            }
        self.sheet_names = tuple(self._sheets)

    def grid(self, name: str) -> RawRows:
        sheet = self._sheets[name]
        lines: list[str] = []
        cells = characters = 0
        with _refusing_damage():
            # The size that a sheet declares is often wrong.
            sheet.reset_dimensions()
            for row in sheet.iter_rows(values_only=True):
                # One stored text can fill any number of cells: it is measured before being copied.
                characters += sum(len(value) for value in row if isinstance(value, str))
                check_bytes(characters, MOST_UNPACKED_BYTES)
                lines.append(joined_line(map(_cell_text, row)).rstrip(JOINT))
                cells += len(row)
                check_shape(len(lines) - 1, lines[-1].count(JOINT) + 1, cells)
        return raw_rows(lines, JOINT, "")
