"""A lesson's Markdown as HTML. docs/lessons.md describes what it adds to CommonMark."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from markdown_it import MarkdownIt
from markdown_it.renderer import RendererHTML
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token
from markupsafe import Markup

from pyepi._calculators.shared.chi_square import INITIALS
from pyepi._language.conventions import Language
from pyepi._language.messages import plain
from pyepi._publish.course import pictures
from pyepi._publish.course.studies import LessonStudy
from pyepi._report.as_html import HtmlWriter
from pyepi._report.formulas.boxes import as_mathml, row, sign
from pyepi._report.markup import escape
from pyepi._report.steps import Step

_SPANS = {
    "math": re.compile(r"\$(?P<formula>[^$]+)\$(?P<punctuation> ?[,.;:)?]+)?"),
    "figure": re.compile(r"\{(?P<study>\w+)\.(?P<key>[^:{}]+)(?::(?P<style>\w+))?\}"),
}


class Formulas(NamedTuple):
    """The displayed formulas of one section of a lesson, and the keys to their symbols."""

    anchor: str
    title: str
    blocks: list[Markup]


class Lesson(NamedTuple):
    """`sections` has the anchor and title of each second-level heading."""

    html: Markup
    sections: Sequence[tuple[str, str]]
    formulas: Sequence[Formulas]


def folded(text: str) -> str:
    """Without case, accents or punctuation: for anchors and for alphabetical order."""
    letters = "".join(
        c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c)
    )
    return "-".join(re.findall(r"\w+", letters.lower()))


def _span(state: StateInline, silent: bool) -> bool:
    for kind, pattern in _SPANS.items():
        if found := pattern.match(state.src, state.pos, state.posMax):
            if not silent:
                state.push(kind, "", 0).meta = found.groupdict("")
            state.pos = found.end()
            return True
    return False


_PARSER = MarkdownIt("commonmark", {"html": False}).enable("table")
_PARSER.inline.ruler.before("emphasis", "span", _span)


class TypesetRenderer(RendererHTML):
    """Each public method writes the tokens of its name."""

    def __init__(self, lang: Language) -> None:
        super().__init__()
        self._lang = lang

    def text(self, tokens: Sequence[Token], idx: int, *_rest: Any) -> str:
        return escape(self._lang.typeset(tokens[idx].content))


class _Renderer(TypesetRenderer):
    def __init__(self, lang: Language, studies: Mapping[str, LessonStudy], home: str) -> None:
        super().__init__(lang)
        self._studies, self._home = studies, home
        self._writer = HtmlWriter(lang, marks_results=False)

    def math(self, tokens: Sequence[Token], idx: int, *_rest: Any) -> str:
        members = Step(None, tokens[idx].meta["formula"], words=INITIALS).typeset(self._lang)
        boxes = [box for terms in members for box in (sign("="), *terms)][1:]
        # A browser would otherwise break the line between a formula and its punctuation.
        punctuation = self._lang.typeset(tokens[idx].meta["punctuation"])
        return f'<span class="formula"><math>{as_mathml(row(*boxes))}</math>{punctuation}</span>'

    def figure(self, tokens: Sequence[Token], idx: int, *_rest: Any) -> str:
        study, key, style = (tokens[idx].meta[part] for part in ("study", "key", "style"))
        text = plain(self._studies[study].figure(key, style), self._lang)
        return f'<span data-figure="{escape(f"{study}.{key}")}">{escape(text)}</span>'

    def fence(self, tokens: Sequence[Token], idx: int, *_rest: Any) -> str:
        if tokens[idx].info == "symbols":
            return self._key(tokens[idx].content)
        lines = (line.rpartition(": ") for line in tokens[idx].content.splitlines())
        steps = [
            Step(self._lang.typeset(title) or None, formula, words=INITIALS)
            for title, _colon, formula in lines
        ]
        return f'<div class="pyepi-report formulas">{self._writer.blocks(steps)}</div>'

    def image(self, tokens: Sequence[Token], idx: int, *_rest: Any) -> str:
        caption = self.renderInline(tokens[idx].children or [], *_rest)
        return pictures.figure(str(tokens[idx].attrs["src"]), caption, self._studies, self._lang)

    def link_open(self, tokens: Sequence[Token], idx: int, *_rest: Any) -> str:
        target = str(tokens[idx].attrs["href"])
        address = self._study(target).link(self._lang) if target.startswith("@") else target
        stands_alone = idx == 0 and [token.level for token in tokens].count(0) == 2
        kind = ' class="button"' if stands_alone and target.startswith("@") else ""
        return f'<a href="{escape(self._home + address)}"{kind}>'

    def _key(self, lines: str) -> str:
        def inline(text: str) -> str:
            return self.render(_PARSER.parseInline(text), _PARSER.options, {})

        entries = (line.split(": ", 1) for line in lines.splitlines())
        rows = (
            f"<dt>{inline('$' + names.replace(', ', '$, $') + '$')}</dt><dd>{inline(meaning)}</dd>"
            for names, meaning in entries
        )
        return f'<dl class="symbols">{"".join(rows)}</dl>'

    def _study(self, target: object) -> LessonStudy:
        return self._studies[str(target).removeprefix("@")]


def _html(content: str) -> Token:
    return Token("html_block", "", 0, content=content)


def _arranged(tokens: Sequence[Token]) -> Iterator[Token]:
    """Folds the answer under each question, and lets tables scroll and pictures stand alone."""
    is_answer = False
    for token, following in zip(tokens, [*tokens[1:], _html("")], strict=True):
        if token.type == "heading_open":
            if is_answer:
                yield _html("</details>")
            if is_answer := token.tag == "h3" and following.content.endswith("?"):
                yield _html("<details>")
        if is_answer and token.tag == "h3":
            token.tag = "summary"
        elif token.type == "table_open":
            yield _html('<div class="scroll">')
        yield token
        if token.type == "table_close":
            yield _html("</div>")
    if is_answer:
        yield _html("</details>")


def _formulas(tokens: Sequence[Token], renderer: _Renderer, lang: Language) -> list[Formulas]:
    sections: list[Formulas] = []
    for at, token in enumerate(tokens):
        if token.type == "heading_open" and token.tag == "h2":
            title = tokens[at + 1].content
            sections.append(Formulas(folded(title), lang.typeset(title), []))
        elif sections and token.type == "fence":
            sections[-1].blocks.append(Markup(renderer.fence(tokens, at)))
    return [section for section in sections if section.blocks]


def anchored_sections(tokens: Sequence[Token], lang: Language) -> list[tuple[str, str]]:
    """Gives each second-level heading an anchor, and lists the anchors with their titles."""
    sections = []
    for opening, inline in pairwise(tokens):
        if opening.type == "heading_open" and opening.tag == "h2":
            opening.attrs["id"] = folded(inline.content)
            sections.append((folded(inline.content), lang.typeset(inline.content)))
    return sections


def render(source: str, lang: Language, studies: Mapping[str, LessonStudy], home: str) -> Lesson:
    """`home` leads from the lesson's page to the language's folder, where its links start."""
    tokens = _PARSER.parse(source)
    sections = anchored_sections(tokens, lang)
    for opening, inline, closing in zip(tokens, tokens[1:], tokens[2:], strict=False):
        if opening.type == "paragraph_open" and inline.content.startswith("!["):
            opening.hidden = closing.hidden = True
        elif opening.type == "th_open" and not inline.content:
            opening.tag = closing.tag = "td"
    renderer = _Renderer(lang, studies, home)
    html = renderer.render(list(_arranged(tokens)), _PARSER.options, {})
    return Lesson(Markup(html), sections, _formulas(tokens, renderer, lang))
