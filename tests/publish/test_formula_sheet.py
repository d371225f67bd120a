"""The formula sheets, which are made from the lessons."""

import ast
import re

import pytest

from pyepi._framework.chapters import CHAPTERS
from pyepi._language.conventions import language
from pyepi._publish.course.markdown import render
from pyepi._publish.course.own import WHOLE_COURSE
from pyepi._publish.course.pages import course_pages
from pyepi._publish.course.studies import LESSONS
from pyepi._report.formulas.arithmetic import parse

ENGLISH, FRENCH = language("en"), language("fr")

each_language = pytest.mark.parametrize("lang", [ENGLISH, FRENCH], ids=["en", "fr"])


def steps(page):
    return re.findall(r'<div class="step">.*?</div>', str(page.body()))


def fences(chapter, lang, kind):
    """The lines of each section of a lesson."""
    source = (LESSONS / lang.code / f"{chapter.slug}.md").read_text("utf-8")
    return [
        "".join(re.findall(f"(?s)```{kind}\n(.*?)```", section)).splitlines()
        for section in source.split("\n## ")
    ]


def symbols(expression):
    nodes = list(ast.walk(parse(expression)))
    called = {node.func for node in nodes if isinstance(node, ast.Call)}
    return {node.id for node in nodes if isinstance(node, ast.Name) and node not in called}


@each_language
def test_the_sheets_have_every_formula_of_the_lessons_and_no_other(lang):
    pages = {page.path: page for page in course_pages(lang)}
    taught = {chapter.slug: steps(pages[f"lessons/{chapter.slug}/"]) for chapter in CHAPTERS}
    assert steps(pages["formulas/"]) == [step for each in taught.values() for step in each]
    for slug, own in taught.items():
        assert own
        assert steps(pages[f"formulas/{slug}/"]) == own
        assert f'href="../../formulas/{slug}/"' in pages[f"lessons/{slug}/"].body()
    assert 'href="../formulas/"' in pages["lessons/"].body()


@each_language
@pytest.mark.parametrize("chapter", CHAPTERS, ids=lambda chapter: chapter.slug)
def test_every_formula_has_a_title_and_every_symbol_a_meaning(chapter, lang):
    """From its own formula, or from the key of this section or of an earlier one."""
    known = set()
    for formulas, key in zip(
        fences(chapter, lang, "formula"), fences(chapter, lang, "symbols"), strict=True
    ):
        assert formulas or not key
        named = [name for line in key for name in line.partition(": ")[0].split(", ")]
        titled = [line.rpartition(": ")[::2] for line in formulas]
        named += [formula.split(" = ")[0] for _title, formula in titled]
        known = known.union(*map(symbols, named))
        for title, formula in titled:
            assert title, formula
            assert set().union(*map(symbols, formula.split(" = "))) <= known, formula


@pytest.mark.parametrize("chapter", CHAPTERS, ids=lambda chapter: chapter.slug)
def test_languages_explain_as_many_symbols(chapter):
    english, french = (map(len, fences(chapter, lang, "symbols")) for lang in (ENGLISH, FRENCH))
    assert list(english) == list(french)


def test_a_key_goes_with_its_formulas():
    source = "## A\n\n```formula\nT: y = SE\n```\n\n```symbols\nSE, x: l'erreur\n```\n\n## B"
    lesson = render(source, FRENCH, {}, "")
    ((anchor, _title, [_formulas, key]),) = lesson.formulas
    assert (anchor, key.striptags()) == ("a", "ES, xl’erreur")
    assert key in lesson.html


def test_a_course_has_the_formulas_of_its_own_chapters():
    course = WHOLE_COURSE._replace(chapters=[CHAPTERS[7]])
    sheets = [page for page in course_pages(ENGLISH, course) if page.path.startswith("formulas/")]
    assert [page.path for page in sheets] == ["formulas/", "formulas/survival/"]
    assert re.findall('<h2 id="(.*?)"', sheets[0].body()) == ["survival"]
