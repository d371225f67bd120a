"""From a file's bytes to its text, naming the kinds of file that hold no text."""

import codecs
import re
import unicodedata
from encodings import cp1252, mac_roman

from pyepi._data.errors import UnreadableError
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)

_SAS = bytes(12) + b"\xc2\xea\x81\x60"
_CONTROLS = re.compile(rb"[\x01-\x08\x0e-\x19\x1c-\x1f]")
_INVISIBLE = "\x00\x1a\x1f\u200b\u200e\u200f\u2060\ufeff"
_ESCAPED_BYTE = re.compile("[\udc80-\udcff]")
# Negated, because `re` takes a step for each character of a range when it compiles one.
_BEYOND_ASCII = re.compile("[^\x00-\x7f\udc80-\udcff]")
_WINDOWS = cp1252.decoding_table.replace("\ufffe", "\ufffd")


def save_as(kind: str) -> Text:
    return _(
        "This is a file of another kind ({kind}). Open it in your spreadsheet, "
        "and save it as .xlsx or CSV.",
        kind=kind,
    )


def not_a_table() -> Text:
    return _("This file is not a table of data. Choose a CSV or text file, or a workbook.")


def _export_from(program: str, extension: str, command: Text) -> Text:
    return _(
        "This file comes from {program} ({extension}). Export it as CSV from there: {command}",
        program=program,
        extension=extension,
        command=command,
    )


def _foreign(start: bytes) -> Text:
    """What to do with a file that begins so, if it is of a known kind that is not read."""
    if start.startswith((b"$FL2", b"$FL3")):
        return _export_from("SPSS", ".sav", _("File > Export > CSV Data"))
    if start.startswith(b"<stata_dta>") or re.match(rb"[\x6e-\x73][\x01\x02]\x01\x00", start):
        return _export_from("Stata", ".dta", "export delimited")
    if start.startswith((_SAS, b"HEADER RECORD*******")):
        return _export_from("SAS", ".sas7bdat, .xpt", "PROC EXPORT DBMS=CSV")
    if start.startswith((b"RDX2\n", b"RDX3\n", b"X\n\x00\x00")):
        return _export_from("R", ".RData, .rds", "write.csv()")
    if start.startswith((b"\x1f\x8b", b"\xfd7zXZ", b"7z\xbc\xaf", b"Rar!\x1a")):
        return _(
            "This file is compressed (an archive, or R's .rds or .RData). "
            "Unpack it, or export it from R with write.csv()."
        )
    if start.startswith(b"%PDF"):
        return _("This is a PDF file. Copy its table into a spreadsheet, and save that as CSV.")
    if re.match(rb"(?i)(\xef\xbb\xbf)?\s*<(\?xml|!doctype|html|table)", start):
        return save_as("HTML, XML")
    return None


def _wide_text(content: bytes) -> str | None:
    """The text of a UTF-16 file, known by its mark or by a zero in every other byte."""
    even, odd = content[:200:2], content[1:200:2]
    if content.startswith(codecs.BOM_UTF16_LE) or odd.count(0) > len(odd) / 2 > even.count(0):
        return codecs.utf_16_le_decode(content, "replace", True)[0]
    if content.startswith(codecs.BOM_UTF16_BE) or even.count(0) > len(even) / 2 > odd.count(0):
        return codecs.utf_16_be_decode(content, "replace", True)[0]
    return None


def _legacy_text(content: bytes) -> str:
    """Text that is not valid UTF-8: a code page, or UTF-8 with a few bytes from one."""
    escaped = content.decode("utf-8", "surrogateescape")
    sample = escaped[:1_000_000]
    if len(_BEYOND_ASCII.findall(sample)) >= max(1, len(_ESCAPED_BYTE.findall(sample))):
        return _ESCAPED_BYTE.sub(lambda byte: _WINDOWS[ord(byte[0]) - 0xDC00], escaped)
    # Excel for Mac writes é, è, à and â where Windows has letters that French never uses.
    mac, windows = (
        sum(map(content.count, marks)) for marks in (b"\x8e\x8f\x88\x89", b"\xe9\xe8\xe0\xe2")
    )
    table = mac_roman.decoding_table if mac > windows else _WINDOWS
    return content.decode("latin-1").translate(table)


def decoded(content: bytes) -> str:
    start = content[:2000]
    if advice := _foreign(start):
        raise UnreadableError(advice)
    if (text := _wide_text(content)) is not None:
        return text
    if len(_CONTROLS.findall(start)) > max(2, len(start) / 100):
        raise UnreadableError(not_a_table())
    try:
        return content.decode("utf-8")
    except UnicodeDecodeError:
        return _legacy_text(content)


def tidied(text: str) -> str:
    """One kind of line end, one way to write each accent, and nothing invisible."""
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    for character in filter(text.__contains__, _INVISIBLE):
        text = text.replace(character, "")
    if text.isascii():
        return text
    return unicodedata.normalize("NFC", text.encode("utf-8", "replace").decode("utf-8"))
