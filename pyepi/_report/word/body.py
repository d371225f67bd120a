"""A document's sections and blocks as Word's paragraphs, tables and pictures."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import assert_never

from pyepi._language.conventions import Language
from pyepi._language.messages import Messages, Text, joined, plain
from pyepi._numerics.progress import report_progress
from pyepi._report import captions, sections
from pyepi._report.as_text import labelled
from pyepi._report.blocks import Block, Figure, Fold, Heading, Quotation, Sentence, Table
from pyepi._report.document import Document, Section
from pyepi._report.formulas.boxes import Box
from pyepi._report.plots.canvas import Plot
from pyepi._report.steps import Step
from pyepi._report.word.equations import equation_lines
from pyepi._report.word.figures import inline_picture
from pyepi._report.word.pages import Passage, on_pages
from pyepi._report.word.tables import TableWriter
from pyepi._report.word.text import KEEP_WITH_NEXT, STRONG, field, lines_of, paragraph, runs

_ = Messages(__name__)

_DEEPEST_HEADING = 3
_UNDER_PICTURE = '<w:spacing w:before="60" w:after="280"/><w:jc w:val="center"/>'
_GAP = paragraph("Gap", "")


def _unfolded(blocks: Iterable[Block]) -> Iterator[Block]:
    for block in blocks:
        yield block
        if isinstance(block, Fold):
            yield from _unfolded(block.blocks)


class BodyWriter:
    """`media` collects the pictures' files, by name."""

    def __init__(self, lang: Language) -> None:
        self.lang = lang
        self.media: dict[str, bytes] = {}
        self._counts: Counter[str] = Counter()
        self._bookmarks: dict[str, str] = {}
        self._heading_above: Text = ""
        self._pictures = 0

    def _next(self, kind: str) -> int:
        self._counts[kind] += 1
        return self._counts[kind]

    def _runs(self, text: Text, look: str = "") -> str:
        return runs(plain(text, self.lang), look)

    def _heading(self, text: Text, level: int, bookmark: str = "") -> Passage:
        self._heading_above, content = text, self._runs(text)
        if bookmark:
            number = self._next("bookmark")
            start = f'<w:bookmarkStart w:id="{number}" w:name="{bookmark}"/>'
            content = f'{start}{content}<w:bookmarkEnd w:id="{number}"/>'
        return Passage(
            paragraph(f"Heading{min(level, _DEEPEST_HEADING)}", content), is_heading=True
        )

    def _labelled(self, style: str, label: Text, text: Text) -> Passage:
        content = self._runs(joined([label, ". "], ""), STRONG) + self._runs(text)
        return Passage(paragraph(style, content))

    def _caption(self, kind: Text, text: Text, layout: str = "") -> str:
        name = plain(kind, self.lang)
        number = field(f"SEQ {name} \\* ARABIC", str(self._next(name)), STRONG)
        before, after = plain(captions.numbered(kind, "#"), self.lang).split("#")
        content = runs(before, STRONG) + number + runs(f"{after} ", STRONG)
        return paragraph("Caption", content + self._runs(text or self._heading_above), layout)

    def _plain_caption(self, text: Text) -> str:
        return paragraph("Caption", self._runs(text, STRONG), KEEP_WITH_NEXT)

    def _figure(self, figure: Figure) -> Passage:
        content = self._runs(labelled(figure.label, "")) + self._runs(figure.value, STRONG)
        if figure.detail:
            content += runs(f" ({plain(figure.detail, self.lang)})")
        return Passage(paragraph("KeyFigure", content))

    def table(self, table: Table) -> Passage:
        writer, name = TableWriter(table, self.lang, self._bookmarks), table.caption
        if table.is_numbered:
            caption = self._caption(captions.TABLE, table.caption, KEEP_WITH_NEXT)
            number = str(self._counts[plain(captions.TABLE, self.lang)])
            name = joined([captions.TABLE, number], "\u00a0")
        else:
            caption = self._plain_caption(name) if name else ""
        again, fits = self._plain_caption(_("{table} (continued)", table=name or "")), writer.fits()
        grids = again.join(map(writer.grid, fits))
        return Passage(caption + grids + writer.notes() + _GAP, fits[0].is_sideways)

    def _plot(self, plot: Plot) -> Passage:
        number = self._next("picture")
        run, media = inline_picture(plot, number, self.lang)
        self.media |= media
        report_progress(number / self._pictures)
        return Passage(
            paragraph("Picture", run) + self._caption(captions.FIGURE, plot.title, _UNDER_PICTURE)
        )

    def _step(self, step: Step) -> Passage:
        members = step.typeset(self.lang)
        if step.result:
            members.append((Box("mn", plain(step.result, self.lang)),))
        parts = [("BodyText", self._runs(step.title))] if step.title else []
        parts += [("Equation", line) for line in equation_lines(members)]
        parts += [("Note", self._runs(step.note))] if step.note else []
        return Passage(
            "".join(
                paragraph(style, content, KEEP_WITH_NEXT * (count < len(parts)))
                for count, (style, content) in enumerate(parts, 1)
            )
        )

    def _block(self, block: Block, level: int) -> Iterator[Passage]:
        match block:
            case Figure():
                yield self._figure(block)
            case Sentence(text):
                lines = filter(str.strip, lines_of(plain(text, self.lang)))
                yield from (Passage(paragraph("BodyText", runs(line))) for line in lines)
            case Heading(text):
                yield self._heading(text, level)
            case Quotation(label, text):
                yield self._labelled("Quote", label, text)
            case Table():
                yield self.table(block)
            case Fold(title, blocks, anchor):
                yield self._heading(title, level, self._bookmarks.get(anchor, ""))
                yield from self._blocks(blocks, level + 1)
            case Step():
                yield self._step(block)
            case Plot():
                yield self._plot(block)
            case _:
                assert_never(block)

    def _blocks(self, blocks: Sequence[Block], level: int) -> Iterator[Passage]:
        for block in blocks:
            yield from self._block(block, level)

    def _section(self, section: Section) -> Iterator[Passage]:
        title, blocks, cautions = section
        anchors = (block.anchor for block in _unfolded(blocks) if isinstance(block, Fold))
        self._bookmarks = {name: f"working_{self._next('anchor')}" for name in anchors if name}
        end = section.place_of_cautions
        yield self._heading(title, 1)
        yield from self._blocks(blocks[:end], 2)
        yield from (self._labelled("Caution", sections.CAUTION, text) for text in cautions)
        yield from self._blocks(blocks[end:], 2)

    def document(self, document: Document) -> str:
        blocks = _unfolded(block for section in document.sections for block in section.blocks)
        self._pictures = sum(isinstance(block, Plot) for block in blocks)
        passages = [Passage(paragraph("Title", self._runs(document.title)), is_heading=True)]
        for section in document.sections:
            passages += self._section(section)
        if document.references:
            passages.append(self._heading(captions.REFERENCES, 1))
            passages += (Passage(paragraph("Bibliography", runs(r))) for r in document.references)
        return on_pages(passages)
