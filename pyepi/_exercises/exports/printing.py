"""Worksheets or their key as HTML to print: in the teachers' page, or as a page of their own."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from pyepi._exercises.exports.markup import StaticWriter
from pyepi._exercises.exports.papers import NAME, Paper, PrintedQuestion, Problem
from pyepi._language.conventions import Language
from pyepi._language.messages import Text, plain
from pyepi._report.blocks import Table
from pyepi._report.markup import escape

PAPER_STYLES = Path(__file__).with_name("papers.css")
_PAGE_STYLE = "body { margin: 0 auto; max-width: 50rem; font-family: Georgia, serif }"


class _HtmlPaperWriter(StaticWriter):
    def _paragraphs(self, kind: str, texts: Iterable[Text]) -> str:
        return "".join(f'<p class="{kind}">{self.text(text)}</p>' for text in texts)

    def _worth(self, worth: Text) -> str:
        return f' <span class="worth">{self.text(worth)}</span>'

    def _item(self, item: PrintedQuestion) -> str:
        asked = self.text(item.prompt) + self._worth(item.worth)
        notes = self._paragraphs("note", item.notes)
        if item.answer is not None:
            return f"<li><p>{asked} <strong>{self.text(item.answer)}</strong></p>{notes}</li>"
        options = "".join(f"<li>{self.text(option)}</li>" for option in item.options)
        room = f'<ul class="ticks">{options}</ul>' if options else '<div class="room"></div>'
        return f"<li><p>{asked}</p>{notes}{room}</li>"

    def _prose(self, parts: Sequence[Text | Table]) -> str:
        return f'<div class="prose">{self._parts(parts)}</div>' if parts else ""

    def _problem(self, problem: Problem) -> str:
        return (
            f"<section><h3>{self.text(problem.heading)}{self._worth(problem.worth)}</h3>"
            f"{self._prose(problem.story)}<ol>{''.join(map(self._item, problem.items))}</ol>"
            f"{self._prose(problem.correction)}</section>"
        )

    def paper(self, paper: Paper) -> str:
        name = f'<p class="owner">{self.text(NAME)}</p>' * paper.asks_name
        return (
            f'<article class="paper pyepi-report"><h2>{self.text(paper.title)}</h2>'
            f"{self._paragraphs('details', [paper.details])}{name}"
            f"{self._paragraphs('rules', paper.instructions)}"
            f"{''.join(map(self._problem, paper.problems))}</article>"
        )


def as_html(papers: Iterable[Paper], lang: Language) -> str:
    """To go inside an element of the class "papers"."""
    return "".join(map(_HtmlPaperWriter(lang).paper, papers))


def as_page(papers: Sequence[Paper], lang: Language) -> str:
    """A whole page, which needs no script and no other file."""
    # The teachers' page never calls this, and does not download that module.
    from pyepi._report.report import STYLESHEET

    styles = "".join(sheet.read_text("utf-8") for sheet in (STYLESHEET, PAPER_STYLES))
    return (
        f'<!doctype html>\n<html lang="{lang.code}"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{escape(plain(papers[0].title, lang))}</title>"
        f"<style>{_PAGE_STYLE}\n{styles}</style></head>"
        f'<body><main class="papers">{as_html(papers, lang)}</main></body></html>\n'
    )
