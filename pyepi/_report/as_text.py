"""Blocks as plain text, for a terminal."""

from collections.abc import Iterable, Iterator
from textwrap import fill, indent

from pyepi._language.conventions import Language
from pyepi._language.messages import Messages, Text, joined, plain
from pyepi._report import sections
from pyepi._report.blocks import (
    HEADER,
    Block,
    Figure,
    Findings,
    Fold,
    Heading,
    Quotation,
    Sentence,
    Table,
)
from pyepi._report.formulas.boxes import as_text
from pyepi._report.plots.canvas import Plot
from pyepi._report.steps import Step
from pyepi._report.table_layout import footnote_letter, footnote_marks, spanning_row

_ = Messages(__name__)

_WIDTH = 88


def labelled(label: Text, text: Text) -> Text:
    return _("{label}: {text}", label=label, text=text)


class TextWriter:
    def __init__(self, lang: Language) -> None:
        self.lang = lang

    def paragraph(self, text: Text) -> str:
        return fill(plain(text, self.lang), _WIDTH, break_on_hyphens=False)

    def title(self, text: Text, rule: str) -> str:
        title = plain(text, self.lang)
        return f"{title}\n{rule * len(title)}"

    def _cells(self, table: Table) -> list[list[str]]:
        rows = [table.header, *table.rows, *([table.footer] if table.footer else [])]
        cells = [[plain(cell, self.lang) for cell in row] for row in rows]
        for (at, column), letters in footnote_marks(table).items():
            cells[at - HEADER][column] += f" [{letters}]"
        for at in table.indented:
            cells[at - HEADER][0] = "  " + cells[at - HEADER][0]
        return cells

    def _spanners(self, table: Table, widths: list[int]) -> str:
        """Widens the columns that are too narrow for the heading above them."""
        parts, first = [], 0
        for text, span in spanning_row(table):
            heading, room = plain(text, self.lang), sum(widths[first : first + span]) + 2 * span - 2
            widths[first] += max(len(heading) - room, 0)
            parts.append(heading.center(room, "-" if heading else " "))
            first += span
        return "  " + "  ".join(parts).rstrip()

    def _table(self, table: Table) -> Iterator[str]:
        cells = self._cells(table)
        widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
        if table.caption:
            yield self.paragraph(table.caption)
        if table.spanners:
            yield self._spanners(table, widths)
        for head, *rest in cells:
            aligned = map(str.rjust, rest, widths[1:])
            yield "  " + "  ".join([head.ljust(widths[0]), *aligned]).rstrip()
        if table.note:
            yield self.paragraph(table.note)
        for position, footnote in enumerate(table.footnotes):
            yield self.paragraph(joined([f"[{footnote_letter(position)}]", footnote.text], " "))

    def _step(self, step: Step) -> Iterator[str]:
        members = ["".join(map(as_text, terms)) for terms in step.typeset(self.lang)]
        if step.result:
            members.append(plain(step.result, self.lang))
        if step.title:
            yield self.paragraph(step.title)
        yield "  " + " = ".join(members[:2])
        yield from (f"    = {member}" for member in members[2:])
        if step.note:
            yield indent(self.paragraph(step.note), "  ")

    def _block(self, block: Block) -> str:
        match block:
            case Figure(label, value, detail):
                line = plain(labelled(label, value), self.lang)
                return f"{line} ({plain(detail, self.lang)})" if detail else line
            case Sentence(text):
                return self.paragraph(text)
            case Heading(text):
                return self.title(text, "·")
            case Quotation(label, text):
                return self.paragraph(labelled(label, text))
            case Table():
                return "\n".join(self._table(block))
            case Fold(title, blocks):
                return "\n\n".join([self.title(title, "-"), *self.blocks(blocks)])
            case Step():
                return "\n".join(self._step(block))
            case Plot():
                return self.paragraph(labelled(block.title, block.description))

    def blocks(self, blocks: Iterable[Block]) -> list[str]:
        return [self._block(block) for block in blocks]

    def report(self, title: Text, findings: Findings) -> str:
        parts = [
            self.title(title, "="),
            *self.blocks(findings.answer),
            *(self.paragraph(labelled(sections.CAUTION, text)) for text in findings.cautions),
            *self.blocks(block for block in findings.pictures if not isinstance(block, Plot)),
            *self.blocks([Fold(sections.WORKING, findings.working), *findings.folds]),
            self.title(sections.PYTHON, "-"),
            findings.python.source(),
        ]
        return "\n\n".join(parts)
