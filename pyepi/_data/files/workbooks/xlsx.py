"""Reading the sheets of an .xlsx workbook."""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterable
from typing import IO, Any

import openpyxl
from openpyxl.utils.cell import coordinate_to_tuple, range_boundaries

from pyepi._data.files.limits import MOST_UNPACKED_BYTES, check_shape
from pyepi._data.files.rows import Formatting, Merged, RawRows
from pyepi._data.files.workbooks.sheets import (
    finished_rows,
    parse_xml,
    refusing_damage,
    sheet_lines,
    too_heavy,
)

# openpyxl reads a sheet a row at a time, but holds at once all that lies between two rows, and
# all the styles and names. The widest row that Excel allows has a fifth of this many tags.
_MOST_TAGS_AT_ONCE = 500_000
# A stored text and a cell that shows it take over 50 bytes, so no sheet could use more texts.
_MOST_TEXTS = MOST_UNPACKED_BYTES // 50
_PARSED_PARTS = re.compile(r"(?i)(.*/)?(workbook|styles|sharedStrings|worksheets/[^/]+)\.xml")
_ROW_OR_TEXT = re.compile(rb"[<:](row|si)[ >/]")
_BLOCK_BYTES = 2**16
_BEYOND_VALUES = re.compile(rb"""hidden=["'][1t]|[<:]mergeCell |[<:]f[ >/]""")
_ESCAPE = re.compile("_x([0-9A-Fa-f]{4})_")
_STYLES = "xl/styles.xml"
_STRICT = b"http://purl.oclc.org/ooxml/"
_USUAL_NAMESPACES = {
    b"spreadsheetml/main": b"spreadsheetml/2006/main",
    b"officeDocument/relationships": b"officeDocument/2006/relationships",
}


def _check_tags(part: IO[bytes]) -> None:
    """Counting takes a second where parsing would take a minute, or all the memory."""
    held = rows = texts = 0
    while block := part.read(_BLOCK_BYTES):
        held = 0 if _ROW_OR_TEXT.search(block) else held + block.count(b"<")
        rows += block.count(b"</row>")
        texts += block.count(b"</si>")
        check_shape(rows - 1, 1)
        if held > _MOST_TAGS_AT_ONCE or texts > _MOST_TEXTS:
            raise too_heavy()


def _elements(archive: zipfile.ZipFile, part: str, tag: str) -> list[dict[str, str]]:
    """The attributes of each such element of a part, without their prefixes."""
    found = []

    def start(name: str, attributes: dict[str, str]) -> None:
        if name.rpartition(":")[2] == tag:
            found.append({key.rpartition(":")[2]: value for key, value in attributes.items()})

    parse_xml(archive, part, start)
    return found


def _related(archive: zipfile.ZipFile, part: str) -> dict[str, str]:
    """The parts that a part refers to, each under its id and under its kind."""
    folder, name = posixpath.split(part)
    related = {}
    for link in _elements(archive, posixpath.join(folder, "_rels", f"{name}.rels"), "Relationship"):
        target = posixpath.normpath(posixpath.join(folder, link["Target"])).lstrip("/")
        related[link["Id"]] = related[link["Type"].rpartition("/")[2]] = target
    return related


def _as_usual(archive: zipfile.ZipFile, styles: str | None) -> bytes:
    """A copy with the namespaces, and the place for styles, that openpyxl expects."""
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as copy:
        for name in archive.namelist():
            if name.endswith((".xml", ".rels")) and not name.startswith("docProps/"):
                part = archive.read(name)
                for strict, usual in _USUAL_NAMESPACES.items():
                    part = part.replace(
                        _STRICT + strict, b"http://schemas.openxmlformats.org/" + usual
                    )
                copy.writestr(_STYLES if name == styles else name, part)
    return content.getvalue()


class _Marks:
    """What openpyxl does not tell of a sheet that it reads a row at a time."""

    def __init__(self) -> None:
        self.hidden: list[int] = []
        self.merged: list[Merged] = []
        self.unsaved: list[tuple[int, int]] = []
        self._row = self._column = 0
        self._is_text = self._has_formula = self._has_value = False
        self._inside = ""

    def start(self, name: str, attributes: dict[str, str]) -> None:
        self._inside = tag = name.rpartition(":")[2]
        if tag == "c":
            place = attributes.get("r")
            self._column = coordinate_to_tuple(place)[1] if place else self._column + 1
            self._is_text = attributes.get("t") in ("str", "inlineStr")
            self._has_formula = self._has_value = False
        elif tag == "f":
            self._has_formula = True
        elif tag == "row":
            self._row, self._column = int(float(attributes.get("r", self._row + 1))), 0
            if attributes.get("hidden") in ("1", "true"):
                self.hidden.append(self._row)
        elif tag == "mergeCell":
            left, top, right, bottom = range_boundaries(attributes["ref"])
            if left and top and right and bottom:
                self.merged.append(Merged(range(top, bottom + 1), range(left - 1, right)))

    def text(self, text: str) -> None:
        self._has_value |= self._inside == "v" and bool(text.strip())

    def end(self, name: str) -> None:
        is_unsaved = self._has_formula and not (self._has_value or self._is_text)
        if is_unsaved and name.rpartition(":")[2] == "c":
            self.unsaved.append((self._row, self._column - 1))


def _marks(archive: zipfile.ZipFile, part: str) -> _Marks:
    marks, tail = _Marks(), b""
    with archive.open(part) as file:
        while block := file.read(_BLOCK_BYTES):
            if _BEYOND_VALUES.search(tail + block):
                parse_xml(archive, part, marks.start, marks.end, marks.text)
                break
            tail = block[-20:]
    return marks


def _unescaped(value: object) -> object:
    """Excel writes a carriage return in a text as `_x000D_`."""
    if isinstance(value, str) and "_x" in value:
        return _ESCAPE.sub(lambda code: chr(int(code[1], 16)), value)
    return value


class OfficeWorkbook:
    extension = "xlsx"

    def __init__(self, archive: zipfile.ZipFile, content: bytes) -> None:
        self._archive = archive
        with refusing_damage():
            checked = set(filter(_PARSED_PARTS.fullmatch, archive.namelist()))
            self._check(checked)
            main = _related(archive, "")["officeDocument"]
            related = _related(archive, main)
            sheets = _elements(archive, main, "sheet")
            self._parts = {each["name"]: related.get(each.get("id", ""), "") for each in sheets}
            styles = related.get("styles")
            others = {main, styles, related.get("sharedStrings"), *self._parts.values()}
            self._check(others.intersection(archive.namelist()) - checked)
            if _STRICT in archive.read(main) or styles not in (None, _STYLES):
                content = _as_usual(archive, styles)
            book = openpyxl.load_workbook(
                io.BytesIO(content), read_only=True, data_only=True, keep_links=False
            )
            self._sheets: dict[str, Any] = {
                sheet.title: sheet for sheet in book.worksheets if sheet.sheet_state == "visible"
            }
        self.sheet_names = tuple(self._sheets)

    def _check(self, parts: Iterable[Any]) -> None:
        for name in parts:
            with self._archive.open(name) as part:
                _check_tags(part)

    def rows(self, name: str) -> RawRows:
        sheet = self._sheets[name]
        with refusing_damage():
            # The size that a sheet declares is often wrong.
            sheet.reset_dimensions()
            values = sheet.iter_rows(values_only=True)
            lines = sheet_lines(list(map(_unescaped, row)) for row in values)
            marks = _marks(self._archive, self._parts[name])
            return finished_rows(lines, Formatting(marks.hidden, marks.merged), marks.unsaved)
