"""Telling the format of a workbook by its content, and refusing an archive that is too large."""

import io
import zipfile

from pyepi._data.errors import UnreadableError
from pyepi._data.files.decoding import not_a_table, save_as
from pyepi._data.files.limits import MEGABYTE, MOST_UNPACKED_BYTES
from pyepi._data.files.workbooks.sheets import Workbook, refusing_damage
from pyepi._language.messages import Messages

_ = Messages(__name__)

# A real sheet packs some ten times. Far tighter, it is one element repeated until memory runs out.
_TIGHTEST_PACKING = 100
_ALWAYS_UNPACKED = 5 * MEGABYTE
_OTHER_SPREADSHEETS = {"xl/workbook.bin": "Excel, .xlsb", "Index/Document.iwa": "Numbers"}


def _check_size(archive: zipfile.ZipFile, packed: int) -> None:
    most = min(MOST_UNPACKED_BYTES, max(_ALWAYS_UNPACKED, _TIGHTEST_PACKING * packed))
    if sum(entry.file_size for entry in archive.infolist()) > most:
        raise UnreadableError(
            _(
                "This workbook unpacks to more than {most} MB. Save its sheet of data as CSV.",
                most=most // MEGABYTE,
            )
        )


def _open_archive(content: bytes) -> Workbook:
    with refusing_damage():
        archive = zipfile.ZipFile(io.BytesIO(content))
    names = set(archive.namelist())
    for name in names & _OTHER_SPREADSHEETS.keys():
        raise UnreadableError(save_as(_OTHER_SPREADSHEETS[name]))
    if names.isdisjoint(["content.xml", "[Content_Types].xml"]):
        raise UnreadableError(_("This is a zip archive. Unpack it, and choose the file of data."))
    if any(name.startswith(("word/", "ppt/")) for name in names):
        raise UnreadableError(not_a_table())
    _check_size(archive, len(content))
    if "content.xml" in names:
        from pyepi._data.files.workbooks.ods import OpenDocument

        return OpenDocument(archive)
    from pyepi._data.files.workbooks.xlsx import OfficeWorkbook

    return OfficeWorkbook(archive, content)


def open_workbook(content: bytes) -> Workbook:
    if content.startswith(b"PK"):
        return _open_archive(content)
    from pyepi._data.files.workbooks.xls import OldWorkbook

    return OldWorkbook(content)
