"""The formula sheets, which are made from the lessons."""

import ast
import re

import pytest

import pyepi
from pyepi._framework.chapters import CHAPTERS
from pyepi._language.conventions import language
from pyepi._numerics.continuous import ChiSquare
from pyepi._publish.course.markdown import render
from pyepi._publish.course.own import WHOLE_COURSE
from pyepi._publish.course.pages import course_pages
from pyepi._publish.course.studies import LESSONS
from pyepi._report.formulas.arithmetic import parse, work_out

ENGLISH, FRENCH = language("en"), language("fr")
Z = 1.959963984540054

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


def on_the_sheet(title, **numbers):
    """What a student finds with the formula whose title starts so, and a chi-square table."""
    lines = (line for c in CHAPTERS for part in fences(c, ENGLISH, "formula") for line in part)
    (line,) = (line for line in lines if line.startswith(title))
    formula = line.rpartition(" = ")[2]
    if lookup := re.match(r"Q\[chi\*\*2\](\(.*?\))", formula):
        area, df = work_out(parse(lookup[1]), numbers)
        formula = formula.replace(lookup[0], str(ChiSquare(df).lower_quantile(area)))
    found = work_out(parse(formula), {"z": Z, **numbers})
    return found if len(found) > 1 else found[0]


def test_the_formulas_of_intervals_give_what_r_gives():
    """prop.test, poisson.test, t.test, cor.test and mantelhaen.test."""
    wilson = on_the_sheet("For a proportion, even", x=2, n=45)
    assert wilson == pytest.approx((0.01227412671, 0.14827510769))
    rate = [on_the_sheet(f"Exact {end}", x=36, T=2400, alpha=0.05) for end in ("lower", "upper")]
    assert rate == pytest.approx([0.01050581559, 0.02076632270])
    deaths = {"O": 30, "r_i": [0.01, 0.04], "T_i": [3400, 1000], "alpha": 0.05}
    smr = [on_the_sheet(f"Its exact {end}", **deaths) for end in ("lower", "upper")]
    assert smr == pytest.approx([0.2735253246, 0.5787414243])
    groups = {"s_1": 1, "n_1": 3, "s_2": 40**0.5, "n_2": 5}
    error = on_the_sheet("Standard error of the difference (Welch)", **groups)
    assert on_the_sheet("Welch's degrees", SE=error, **groups) == pytest.approx(4.325259516)
    limits = on_the_sheet("Limits on Fisher's", r=0.79179465489, n=6)
    pearson = [on_the_sheet("Interval of r,", f=limit) for limit in limits]
    assert pearson == pytest.approx([-0.05530515967, 0.97611458012])
    # The strata are [[10, 20], [5, 40]] and [[8, 3], [12, 15]].
    terms = {"P": [50 / 75, 23 / 38], "R": [400 / 75, 120 / 38], "S": [100 / 75, 36 / 38]}
    variance = on_the_sheet("Variance of its logarithm (Robins", **terms)
    pooled = sum(terms["R"]) / sum(terms["S"])
    adjusted = on_the_sheet("Interval of the Mantel-Haenszel", OR_MH=pooled, V=variance)
    assert adjusted == pytest.approx((1.447238525, 9.577758980))


def test_the_standard_error_of_kappa_is_the_calculators():
    found = pyepi.cohen_kappa([[20, 2], [7, 30]])
    known = {"kappa": found.estimate, "P_e": found.expected_agreement, "n": 59}
    same = on_the_sheet("with, over the cells", d_i=[20, 30], r_i=[22, 37], c_i=[27, 32], **known)
    other = on_the_sheet("and over the other", x_ij=[2, 7], c_i=[27, 32], r_j=[37, 22], **known)
    error = on_the_sheet("Its standard error (Fleiss", U=same, V=other, **known)
    assert error == pytest.approx(found.se)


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
