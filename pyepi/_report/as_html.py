"""Blocks as HTML. Every piece of text passes through `escape`."""

from collections.abc import Iterable, Mapping
from functools import lru_cache
from itertools import groupby

from pyepi._language.conventions import Language
from pyepi._language.messages import Message, PointingWords, Text, pieces, plain, written
from pyepi._language.numerals import REMEMBERED, Number, Source
from pyepi._numerics.lazy_columns import LazyColumn
from pyepi._report import sections
from pyepi._report.as_json import to_json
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
from pyepi._report.formulas.boxes import as_mathml, row, sign
from pyepi._report.markup import escape
from pyepi._report.plots.canvas import Plot
from pyepi._report.steps import Step
from pyepi._report.table_layout import footnote_letter, footnote_marks, spanning_row

_Marks = Mapping[tuple[int, int], str]

_LONGEST_LIST_IN_PAGE = 500
_LONGEST_UNBROKEN_CELL = 28
_LONGEST_UNBROKEN_HEAD = 9
_LONGEST_VALUE_IN_NARROW_CARD = 7
_LONGEST_WORD_IN_CARD = 16


@lru_cache(REMEMBERED, typed=True)
def _entry_attribute(*entry: object) -> str:
    return f' data-entry="{escape(to_json(entry))}"'


def _pointing(words: PointingWords) -> str:
    """Only a page's script knows the address, and which inputs may enter it."""
    _words, calculator, carried, given = words.pointer
    target = to_json({"calculator": calculator, "carried": carried, "given": given})
    return f'<a data-pointer="{escape(target)}">{escape(words)}</a>'


class HtmlWriter:
    """`tables` collects those written, in order, so that a page can ask for one as CSV."""

    def __init__(self, lang: Language, *, marks_results: bool = True) -> None:
        self.lang = lang
        self.tables: list[Table] = []
        self._marks_results = marks_results
        self._lists_given: set[str] = set()

    def _provenance(self, number: Number, source: Source) -> str:
        """A result carries its key and value; a list does so once, on its first entry shown."""
        key, whole, path = source
        attributes = _entry_attribute(key, *path) if path else ""
        is_long = (
            isinstance(whole, list | tuple | LazyColumn) and len(whole) > _LONGEST_LIST_IN_PAGE
        )
        if not path or not (key in self._lists_given or is_long):
            attributes += f' data-key="{escape(key)}" data-value="{escape(to_json(whole))}"'
            self._lists_given.add(key)
        return attributes

    def _number(self, number: Number) -> str:
        text = escape(written(number, self.lang))
        if number.source is None or not self._marks_results:
            return text
        return f'<span class="value"{self._provenance(number, number.source)}>{text}</span>'

    def inline(self, text: Text) -> str:
        if isinstance(text, str):
            return _pointing(text) if isinstance(text, PointingWords) else escape(text)
        if isinstance(text, Number):
            return self._number(text)
        return "".join([self.inline(piece) for piece in pieces(text, self.lang)])

    def _element(self, tag: str, text: Text, attributes: str = "") -> str:
        return "" if text is None else f"<{tag}{attributes}>{self.inline(text)}</{tag}>"

    def _figure(self, figure: Figure) -> str:
        is_long = (
            len(plain(figure.value, self.lang)) > _LONGEST_VALUE_IN_NARROW_CARD
            or max(map(len, plain(figure.label, self.lang).split(" "))) > _LONGEST_WORD_IN_CARD
        )
        kind = ' class="long"' if is_long else ""
        return (
            f"<div{kind}><dt>{self.inline(figure.label)}</dt>"
            f'<dd class="estimate">{self.inline(figure.value)}</dd>'
            f"{self._element('dd', figure.detail)}</div>"
        )

    def _cell(self, cell: Text, mark: str) -> str:
        wordy = isinstance(cell, Message | str) and (
            len(plain(cell, self.lang)) > _LONGEST_UNBROKEN_CELL
        )
        return ('<td class="words">' if wordy else "<td>") + self.inline(cell) + mark + "</td>"

    def _row(self, table: Table, at: int, marks: _Marks) -> str:
        head, *rest = table.rows[at] if at < len(table.rows) else table.footer
        kind = ' class="words"' if len(plain(head, self.lang)) > _LONGEST_UNBROKEN_HEAD else ""
        name = self.inline(head)
        if at in table.links:
            name = f'<a href="#{escape(table.links[at])}" class="to-working">{name}</a>'
        others = "".join(
            [self._cell(cell, marks.get((at, column), "")) for column, cell in enumerate(rest, 1)]
        )
        start = '<tr class="indented">' if at in table.indented else "<tr>"
        return f'{start}<th scope="row"{kind}>{name}{marks.get((at, 0), "")}</th>{others}</tr>'

    def _header(self, table: Table, marks: _Marks) -> str:
        above = "".join(
            f'<th scope="col" colspan="{span}">{self.inline(text)}</th>' if text else "<td></td>"
            for text, span in spanning_row(table)
        )
        cells = "".join(
            f'<th scope="col">{self.inline(cell)}{marks.get((HEADER, column), "")}</th>'
            if cell
            else "<td></td>"
            for column, cell in enumerate(table.header)
        )
        spanners = above and f'<tr class="spanners">{above}</tr>'
        return f"<thead>{spanners}<tr>{cells}</tr></thead>"

    def _table(self, table: Table) -> str:
        self.tables.append(table)
        marks = {cell: f"<sup>{letters}</sup>" for cell, letters in footnote_marks(table).items()}
        count = len(table.rows)
        body = "".join([self._row(table, at, marks) for at in range(count)])
        footer = f"<tfoot>{self._row(table, count, marks)}</tfoot>" if table.footer else ""
        footnotes = "".join(
            f'<p class="note"><sup>{footnote_letter(position)}</sup> {self.inline(text)}</p>'
            for position, (text, _cells) in enumerate(table.footnotes)
        )
        start = '<table class="paired">' if table.paired else "<table>"
        return (
            f'<figure class="table">{self._element("figcaption", table.caption)}'
            f'<div class="scroll">{start}{self._header(table, marks)}'
            f"<tbody>{body}</tbody>{footer}</table></div>"
            f"{self._note(table.note)}{footnotes}</figure>"
        )

    def _note(self, note: Text) -> str:
        return self._element("p", note, ' class="note"')

    def _step(self, step: Step) -> str:
        members = []
        for position, (first, *others) in enumerate(step.typeset(self.lang)):
            terms = (row(sign("="), first) if position else first, *others)
            members.append(
                "".join(f'<math displaystyle="true">{as_mathml(term)}</math>' for term in terms)
            )
        if step.result:
            members.append(
                f'<math><mo>=</mo></math><b class="result">{self.inline(step.result)}</b>'
            )
        equation = "".join(f'<span class="member">{member}</span>' for member in members)
        title = self._element("p", step.title, ' class="title"')
        return (
            f'<div class="step">{title}<div class="equation scroll">{equation}</div>'
            f"{self._note(step.note)}</div>"
        )

    def _fold(self, title: Text, content: str, attributes: str = "") -> str:
        return f"<details{attributes}><summary>{self.inline(title)}</summary>{content}</details>"

    def _block(self, block: Block) -> str:
        match block:
            case Figure():
                return self._figure(block)
            case Sentence():
                return self._element("p", block.text)
            case Heading():
                return self._element("h3", block.text)
            case Quotation():
                label, text = self.inline(block.label), self.inline(block.text)
                return (
                    f'<figure class="quotation"><figcaption>{label}</figcaption>'
                    f"<blockquote>{text}</blockquote></figure>"
                )
            case Table():
                return self._table(block)
            case Fold():
                anchor = block.anchor and f' id="{escape(block.anchor)}"'
                return self._fold(block.title, self.blocks(block.blocks), anchor)
            case Step():
                return self._step(block)
            case Plot():
                caption = self._element("figcaption", block.title)
                return f'<figure class="plot">{caption}{block.svg(self.lang)}</figure>'

    def blocks(self, blocks: Iterable[Block]) -> str:
        parts = []
        for are_figures, run in groupby(blocks, key=lambda block: isinstance(block, Figure)):
            content = "".join(map(self._block, run))
            parts.append(f'<dl class="figures">{content}</dl>' if are_figures else content)
        return "".join(parts)

    def _section(self, kind: str, content: str, title: Text = None) -> str:
        heading = self._element("h2", title)
        return f'<section class="{kind}">{heading}{content}</section>' if content else ""

    def report(self, findings: Findings) -> str:
        caution = self._element("strong", sections.CAUTION)
        cautions = "".join(
            f'<p class="caution">{caution} {self.inline(text)}</p>' for text in findings.cautions
        )
        code = f'<pre class="scroll"><code>{escape(findings.python.source())}</code></pre>'
        python = self._fold(sections.PYTHON, code, ' class="python"')
        return (
            f'<div class="pyepi-report" lang="{self.lang.code}">'
            + self._section("answer", self.blocks(findings.answer), sections.ANSWER)
            + self._section("cautions", cautions)
            + self._section("pictures", self.blocks(findings.pictures))
            + self._section("working", self.blocks(findings.working), sections.WORKING)
            + self._section("folds", self.blocks(findings.folds) + python, sections.FURTHER)
            + "</div>"
        )
