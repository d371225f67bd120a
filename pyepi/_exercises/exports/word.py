"""Worksheets or their key as a Word document, where each starts on a new page."""

from collections.abc import Iterable, Iterator, Sequence

from pyepi._exercises.exports.papers import NAME, Paper, PrintedQuestion, Problem
from pyepi._language.conventions import Language
from pyepi._language.messages import Text, plain
from pyepi._report.blocks import Table
from pyepi._report.word.body import BodyWriter
from pyepi._report.word.package import packaged
from pyepi._report.word.pages import TEXT_WIDTH, Passage, on_pages
from pyepi._report.word.text import ITALIC, KEEP_WITH_NEXT, STRONG, font_size, paragraph, runs

_STEP = 425
_TAB = "<w:r><w:tab/></w:r>"
_SYMBOLS = "Segoe UI Symbol"
_BOX = runs("☐", f'<w:rFonts w:ascii="{_SYMBOLS}" w:hAnsi="{_SYMBOLS}" w:eastAsia="{_SYMBOLS}"/>')
_DOTS = f'<w:tabs><w:tab w:val="right" w:leader="dot" w:pos="{TEXT_WIDTH}"/></w:tabs>'
_SMALL = font_size(10)
_PLAIN_AND_SMALL = f'<w:b w:val="0"/><w:bCs w:val="0"/>{_SMALL}'


def _layout(before: int, steps: int, *, hangs: bool = False) -> str:
    """`before` is in points."""
    hanging = f' w:hanging="{_STEP}"' * hangs
    return (
        f'<w:spacing w:before="{before * 20}" w:after="0"/>'
        f'<w:ind w:left="{steps * _STEP}"{hanging}/>'
    )


class _WordPaperWriter:
    def __init__(self, lang: Language) -> None:
        self.lang = lang

    def _runs(self, text: Text, look: str = "") -> str:
        return runs(plain(text, self.lang), look)

    def _worth(self, worth: Text) -> str:
        return runs(" ") + runs(plain(worth, self.lang).replace(" ", "\u00a0"), _PLAIN_AND_SMALL)

    def _prose(self, parts: Iterable[Text | Table]) -> Iterator[Passage]:
        for part in parts:
            if isinstance(part, Table):
                yield BodyWriter(self.lang).table(part._replace(is_numbered=False))
            else:
                yield Passage(paragraph("BodyText", self._runs(part)))

    def _item(self, number: int, item: PrintedQuestion) -> Passage:
        asked = runs(f"{number}.") + _TAB + self._runs(item.prompt)
        asked += self._worth(item.worth)
        if item.answer is not None:
            asked += runs(" ") + self._runs(item.answer, STRONG)
        lines = [(asked, _layout(8, 1, hangs=True))]
        lines += [(self._runs(note, ITALIC + _SMALL), _layout(0, 1)) for note in item.notes]
        for option in item.options:
            lines.append((_BOX + _TAB + self._runs(option), _layout(2, 2, hangs=True)))
        if item.answer is None and not item.options:
            lines.append((_TAB, _DOTS + _layout(18, 1)))
        return Passage(
            "".join(
                paragraph("BodyText", content, KEEP_WITH_NEXT * (count < len(lines)) + layout)
                for count, (content, layout) in enumerate(lines, 1)
            )
        )

    def _problem(self, problem: Problem) -> Iterator[Passage]:
        heading = self._runs(problem.heading) + self._worth(problem.worth)
        yield Passage(paragraph("Heading1", heading), is_heading=True)
        yield from self._prose(problem.story)
        yield from (self._item(*numbered) for numbered in enumerate(problem.items, 1))
        yield from self._prose(problem.correction)

    def paper(self, paper: Paper) -> list[Passage]:
        head = paragraph("Title", self._runs(paper.title), '<w:spacing w:after="80"/>')
        head += paragraph("BodyText", self._runs(paper.details))
        if paper.asks_name:
            layout = _DOTS + '<w:spacing w:before="360"/>'
            head += paragraph("BodyText", self._runs(NAME) + runs(" ") + _TAB, layout)
        head += "".join(paragraph("BodyText", self._runs(t, ITALIC)) for t in paper.instructions)
        problems = (passage for problem in paper.problems for passage in self._problem(problem))
        return [Passage(head, is_heading=True), *problems]


def as_word(papers: Sequence[Paper], lang: Language) -> bytes:
    body = on_pages(*map(_WordPaperWriter(lang).paper, papers))
    return packaged(plain(papers[0].title, lang), body, {}, lang)
