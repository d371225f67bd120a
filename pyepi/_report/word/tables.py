"""A table as a journal prints it: a rule above, one under the header, and one below."""

import re
from collections.abc import Iterator, Mapping
from itertools import groupby

from pyepi._language.conventions import Language
from pyepi._language.messages import plain
from pyepi._report.blocks import HEADER, Table
from pyepi._report.table_layout import footnote_letter, footnote_marks, spanning_row
from pyepi._report.word.fitting import Need, TableLayout, fitted, need_of, spare_width, widest
from pyepi._report.word.styles import CELL_MARGINS, OUTER_RULES, TABLE_SIZES
from pyepi._report.word.text import (
    KEEP_WITH_NEXT,
    RAISED,
    border,
    font_size,
    paragraph,
    runs,
)

_LONGEST_UNBROKEN_CELL = 28
_MOST_ROWS_KEPT_TOGETHER = 22
_INDENT_IN_EMS, _LETTER_IN_EMS = 1.1, 0.35
_ONE_NUMBER = re.compile(r"[<−]?\s?[\d.,\s]*%?|−?∞|—")
_WORD = re.compile(r"[^\W\d]{4}")
_THIN = 4


class TableWriter:
    """`bookmarks` names the place of each anchor that the document has."""

    def __init__(self, table: Table, lang: Language, bookmarks: Mapping[str, str]) -> None:
        self.table, self.lang, self.bookmarks = table, lang, bookmarks
        self.columns = range(len(table.header))
        self.header = ["" if cell is None else plain(cell, lang) for cell in table.header]
        rows = [*table.rows, *([table.footer] if table.footer else [])]
        self.rows = [[plain(row[column], lang) for column in self.columns] for row in rows]
        self.marks = footnote_marks(table)
        self.indented = frozenset(table.indented)
        self.spanners = [
            (position, plain(text, lang))
            for position, (text, span) in enumerate(spanning_row(table))
            for _column in range(span)
        ]
        self.alignments = [self._alignment(column) for column in self.columns]
        self.body_needs = [
            widest([Need(0, 0), *(self._need(at, column) for at in range(len(self.rows)))])
            for column in self.columns
        ]

    def _alignment(self, column: int) -> str:
        cells = [row[column] for row in self.rows]
        worded = [cell for cell in cells if _WORD.search(cell)]
        is_prose = any(len(cell) > _LONGEST_UNBROKEN_CELL for cell in worded)
        if not column or is_prose or (worded and worded == list(filter(None, cells))):
            return "left"
        return "right" if all(map(_ONE_NUMBER.fullmatch, cells)) else "center"

    def _need(self, at: int, column: int) -> Need:
        extra = _LETTER_IN_EMS * len(self.marks.get((at, column), ""))
        if at == HEADER:
            return need_of(self.header[column], wraps=True, is_bold=True, indent=extra)
        text = self.rows[at][column]
        extra += _INDENT_IN_EMS * (not column and at in self.indented)
        wraps = self.alignments[column] == "left" or len(text) > _LONGEST_UNBROKEN_CELL
        return need_of(text, wraps=wraps, indent=extra)

    def fits(self) -> list[TableLayout]:
        """One, unless the table is too wide for any page."""
        needs = [widest([need, self._need(HEADER, at)]) for at, need in enumerate(self.body_needs)]
        for column, spanner in enumerate(self.spanners):
            least, most = need_of(spanner[1], wraps=True, is_bold=True)
            span = self.spanners.count(spanner)
            needs[column] = widest([needs[column], Need(least / span, most / span)])
        return fitted(needs)

    def _content(self, text: str, at: int, column: int, look: str) -> str:
        content = runs(text, look)
        if not column and (place := self.bookmarks.get(self.table.links.get(at, ""))):
            content = f'<w:hyperlink w:anchor="{place}">{content}</w:hyperlink>'
        return content + runs(self.marks.get((at, column), ""), look + RAISED)

    def _spanning_cells(self, fit: TableLayout) -> Iterator[str]:
        widths = dict(zip(fit.columns, fit.widths, strict=True))
        for (_position, text), run in groupby(fit.columns, key=self.spanners.__getitem__):
            covered = [widths[column] for column in run]
            # The paragraph's own rule stops short of the next spanner's, as a cell's would not.
            rule = text and f"<w:pBdr>{border('bottom', _THIN, 2)}</w:pBdr>"
            layout = f'{KEEP_WITH_NEXT}{rule}<w:jc w:val="center"/>'
            span = f'<w:gridSpan w:val="{len(covered)}"/>' if len(covered) > 1 else ""
            content = paragraph("TableHeading", runs(text, _type_size(fit)), layout)
            yield _cell(sum(covered), f'{span}<w:vAlign w:val="bottom"/>', content)

    def _header_cells(self, fit: TableLayout) -> Iterator[str]:
        for column, width in zip(fit.columns, fit.widths, strict=True):
            content = self._content(self.header[column], HEADER, column, _type_size(fit))
            alignment = "left" if self.alignments[column] == "left" else "center"
            layout = f'{KEEP_WITH_NEXT}<w:jc w:val="{alignment}"/>'
            settings = _ruled("bottom") + '<w:vAlign w:val="bottom"/>'
            yield _cell(width, settings, paragraph("TableHeading", content, layout))

    def _stays_with_next(self, at: int) -> bool:
        """A short table stays whole. A long one breaks between variables, and not near its ends."""
        last = len(self.rows) - 1
        if at == last:
            return bool(self.table.note or self.table.footnotes)
        heads_levels = at + 1 in self.indented and any(
            earlier not in self.indented for earlier in range(max(at - 5, 0), at + 1)
        )
        return last < _MOST_ROWS_KEPT_TOGETHER or at in (0, last - 1) or heads_levels

    def _indent(self, at: int, column: int, width: int, size: int) -> str:
        if self.alignments[column] == "right":
            # The numbers end together, and as a block they are centred under their heading.
            spare = spare_width(width, self.body_needs[column].most, size)
            return f'<w:ind w:right="{spare // 2}"/>'
        is_indented = not column and at in self.indented
        return f'<w:ind w:left="{_INDENT_IN_EMS * size * 20:.0f}"/>' * is_indented

    def _body_cells(self, at: int, fit: TableLayout) -> Iterator[str]:
        start = KEEP_WITH_NEXT * self._stays_with_next(at)
        start += '<w:spacing w:before="0"/>' * (at in self.indented)
        settings = _ruled("top") if at == len(self.table.rows) else ""
        for column, width in zip(fit.columns, fit.widths, strict=True):
            layout = start + self._indent(at, column, width, fit.size)
            layout += f'<w:jc w:val="{self.alignments[column]}"/>'
            content = self._content(self.rows[at][column], at, column, _type_size(fit))
            yield _cell(width, settings, paragraph("TableText", content, layout))

    def grid(self, fit: TableLayout) -> str:
        is_spanned = self.spanners and any(self.spanners[column][1] for column in fit.columns)
        above = [self._spanning_cells(fit)] if is_spanned else []
        rows = [
            *(_row(cells, "<w:tblHeader/>") for cells in (*above, self._header_cells(fit))),
            *(_row(self._body_cells(at, fit)) for at in range(len(self.rows))),
        ]
        columns = "".join(f'<w:gridCol w:w="{width}"/>' for width in fit.widths)
        return (
            '<w:tbl><w:tblPr><w:tblStyle w:val="JournalTable"/>'
            f'<w:tblW w:w="{sum(fit.widths)}" w:type="dxa"/>{OUTER_RULES}'
            f'<w:tblLayout w:type="fixed"/>{CELL_MARGINS}<w:tblLook w:val="06A0"/></w:tblPr>'
            f"<w:tblGrid>{columns}</w:tblGrid>{''.join(rows)}</w:tbl>"
        )

    def notes(self) -> str:
        notes = [runs(plain(self.table.note, self.lang))] if self.table.note else []
        notes += [
            runs(footnote_letter(position), RAISED) + runs(f"\u00a0{plain(text, self.lang)}")
            for position, (text, _cells) in enumerate(self.table.footnotes)
        ]
        return "".join(
            paragraph("Note", note, KEEP_WITH_NEXT * (count < len(notes)))
            for count, note in enumerate(notes, 1)
        )


def _type_size(fit: TableLayout) -> str:
    return "" if fit.size == TABLE_SIZES[0] else font_size(fit.size)


def _ruled(side: str) -> str:
    return f"<w:tcBorders>{border(side, _THIN)}</w:tcBorders>"


def _cell(width: int, settings: str, content: str) -> str:
    return f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/>{settings}</w:tcPr>{content}</w:tc>'


def _row(cells: Iterator[str], settings: str = "") -> str:
    return f"<w:tr><w:trPr><w:cantSplit/>{settings}</w:trPr>{''.join(cells)}</w:tr>"
