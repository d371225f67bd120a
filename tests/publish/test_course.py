"""The lessons, the glossary and the guide."""

import re
from collections import Counter
from functools import cache
from html import unescape
from urllib.parse import parse_qsl, urljoin

import pytest
from support import reports

import pyepi
from pyepi._framework.chapters import CHAPTERS, SIMULATIONS, load
from pyepi._language.conventions import language
from pyepi._publish.course.diagrams.reading_a_study import MARGIN_IN_POINTS
from pyepi._publish.course.glossary import entries, terms_by_initial
from pyepi._publish.course.markdown import render
from pyepi._publish.course.pages import course_pages, lesson_of
from pyepi._publish.course.studies import LESSONS, LessonStudy, studies
from pyepi._publish.exercise_pages import exercise_pages
from pyepi._publish.page import path_of
from pyepi._report.values import plain_values

ENGLISH, FRENCH = language("en"), language("fr")
NAME_AT = {path_of(name): name for name in [*pyepi.calculators(), *SIMULATIONS]}
STROKE = {"stroke": LessonStudy("two-by-two", inputs={"a": 171, "b": 3264, "c": 117, "d": 4320})}

each_chapter = pytest.mark.parametrize("chapter", CHAPTERS, ids=lambda chapter: chapter.slug)
each_language = pytest.mark.parametrize("lang", [ENGLISH, FRENCH], ids=["en", "fr"])


def source_of(chapter, lang):
    return (LESSONS / lang.code / f"{chapter.slug}.md").read_text("utf-8")


@cache
def bodies(lang):
    return {page.path: str(page.body()) for page in course_pages(lang)}


def links(html, path):
    """Each link's page, from the language's folder, and its fragment."""
    targets = (urljoin(f"/{path}", unescape(href)) for href in re.findall('href="(.*?)"', html))
    return [tuple(target[1:].partition("#")[::2]) for target in targets]


def lesson_links(chapter, lang):
    return links(lesson_of(chapter, lang).html, f"lessons/{chapter.slug}/")


def numbers_computed(path, fragment, lang):
    """What a link computes, without the keys and names, which follow the language."""
    calculator = load(NAME_AT[path])
    inputs = calculator.form.read(dict(parse_qsl(fragment)), lang)
    assert not inputs.errors
    assert not any(inputs.notes.values())
    values = map(repr, plain_values(calculator.tell(inputs).values).values())
    return [value for value in values if "'" not in value and '"' not in value]


def digits(text, lang):
    plain = text.replace(lang.list_separator, " ").replace(lang.thousands, "")
    return re.findall(r"−?\d[\d.]*", plain.replace(lang.decimal, "."))


@each_chapter
def test_languages_show_the_same_figures(chapter):
    def figures(lang):
        found = re.findall('data-figure="(.*?)">(.*?)<', lesson_of(chapter, lang).html)
        return sorted((key, digits(text, lang)) for key, text in found)

    assert len(figures(ENGLISH)) > 10
    assert figures(ENGLISH) == figures(FRENCH)


@each_chapter
def test_languages_have_the_same_outline_and_formulas(chapter):
    def outline(lang):
        return re.findall(
            "<(h2|h3|summary|blockquote|tr|li|svg)[ >]", lesson_of(chapter, lang).html
        )

    def formulas(lang):
        fences = "".join(re.findall("```formula\n(.*?)```", source_of(chapter, lang), re.DOTALL))
        return [re.sub(r"_\w{3,}", "", line.rpartition(": ")[2]) for line in fences.splitlines()]

    assert outline(ENGLISH) == outline(FRENCH)
    assert formulas(ENGLISH) == formulas(FRENCH) != []


@each_chapter
def test_links_compute_and_give_the_same_results_in_both_languages(chapter):
    english, french = lesson_links(chapter, ENGLISH), lesson_links(chapter, FRENCH)
    assert [path for path, _inputs in english] == [path for path, _inputs in french]
    presets = [(*link, other) for link, (_, other) in zip(english, french, strict=True) if link[1]]
    assert presets
    for path, in_english, in_french in presets:
        if path == "exercises/":
            assert in_english == in_french
            continue
        wanted = numbers_computed(path, in_english, ENGLISH)
        assert wanted
        assert numbers_computed(path, in_french, FRENCH) == wanted


@each_chapter
def test_a_lesson_leads_to_all_its_calculators_and_uses_all_its_studies(chapter):
    assert set(chapter.ids) <= {NAME_AT.get(path) for path, _ in lesson_links(chapter, ENGLISH)}
    used = re.findall(r"(?:\{|\(@)(\w+)", source_of(chapter, ENGLISH))
    assert set(used) == studies(chapter.slug).keys()


@each_chapter
def test_no_result_is_typed(chapter):
    """The only numbers typed are whole conventions, such as 5% or 30 subjects."""

    def typed(lang):
        prose = re.sub(r"(?s)```.*?```|\$.*?\$|\{.*?\}", "", source_of(chapter, lang))
        return Counter(re.findall(r"\d+(?:[.,]\d+)?", prose))

    assert typed(ENGLISH) == typed(FRENCH)
    assert all(number.isdigit() and int(number) < 100 for number in typed(ENGLISH))


@each_language
def test_pages_read_cleanly_and_link_to_pages_that_exist(lang):
    pages = {*NAME_AT, *bodies(lang), *(page.path for page in exercise_pages(lang, ""))}
    for path, body in bodies(lang).items():
        main = body.partition("<main")[2].partition("</main>")[0]
        assert not re.search(r"[{}$@`*|]{2}|[{}$@`]|\bNone\b", reports.Page(main).text), path
        for target, fragment in links(main, path):
            assert target in pages, (path, target)
            assert target != path or f'id="{fragment}"' in main


def test_the_examples_bear_out_what_the_lessons_say_of_them():
    def found(lesson, study, key):
        return studies(lesson)[study].values[key]

    def holds(value, *where):
        low, high = found(*where)
        return low <= value <= high

    assert not holds(
        found("estimation", "smokers", "reference"), "estimation", "smokers", "proportion.ci"
    )
    assert found("estimation", "rare", "proportion.ci")[0] == 0
    assert found("association", "treatments", "chi_square.p") > 0.05
    assert found("association", "peas", "chi_square.p") > 0.5
    assert found("association", "canteen", "suspect") == "Tuna"
    assert found("association", "canteen", "rank")[0] == 1
    assert found("association", "alcohol", "trend_direction") == "increasing"
    assert found("confounding", "age", "interaction.p") > 0.05
    assert all(low < 1 < high for low, high in found("confounding", "trials", "study_effect.ci"))
    assert not holds(1, "confounding", "trials", "fixed.ci")
    assert holds(1, "regression", "allergy", "odds_ratio.spermidine.ci")
    assert found("regression", "model", "odds_ratio.x.ci") == pytest.approx(
        found("regression", "table", "odds_ratio.ci")
    )


def test_the_trials_bear_out_what_the_lesson_on_reading_says_of_them():
    trials = {name: study.values for name, study in studies("reading-a-study").items()}
    assert trials["allotted"]["risk_ratio"] == 1 > trials["adherent"]["risk_ratio.ci"][1]
    a, b, c, d = (trials[n]["risk_difference.ci"] for n in ("better", "close", "small", "worse"))
    margin = MARGIN_IN_POINTS / 100
    assert max(a[1], b[0], c[0]) < 0 < b[1] < margin < min(c[1], d[0])
    for key in ("risk_exposed", "risk_unexposed"):
        assert trials["close"][key] == trials["small"][key]
    assert f"a margin of {MARGIN_IN_POINTS} points" in source_of(CHAPTERS[9], ENGLISH)


def test_a_figure_and_a_link_come_from_the_inputs():
    source = "RR : {stroke.risk_ratio:ratio} ({stroke.risk_ratio.ci:ratio}), l'[exemple](@stroke)"
    html = render(source, FRENCH, STROKE, "../").html
    assert html.striptags() == "RR : 1,89 (IC à 95 % : 1,50 à 2,38), l’exemple"
    assert '<a href="../two-by-two/#a=171&amp;b=3264&amp;c=117&amp;d=4320">' in html


def test_formulas_follow_the_language():
    html = render("$SE = 1.5 * x_1$\n\n```formula\nTitre: df = n - 1\n```", FRENCH, {}, "").html
    assert all(part in html for part in ("<mi>ES</mi>", "<mn>1,5</mn>", "<mi>ddl</mi>", "Titre"))


def test_a_question_folds_its_answer_and_no_more():
    html = render("### Why?\n\nBecause.\n\n### Next\n\nText", ENGLISH, {}, "").html
    assert html.replace("\n", "") == (
        "<details><summary>Why?</summary><p>Because.</p></details><h3>Next</h3><p>Text</p>"
    )


def test_markup_in_a_lesson_stays_text():
    assert "<script" not in render("<script>alert(1)</script>", ENGLISH, {}, "").html


@pytest.mark.parametrize("source", ["{stroke.risk_ration}", "{stroke.nnt}", "[a](@strokes)"])
def test_a_slip_in_a_lesson_stops_the_build(source):
    with pytest.raises(LookupError):
        render(source, ENGLISH, STROKE, "")


@each_language
def test_the_guide_reaches_every_calculator(lang):
    main = bodies(lang)["guide/"].partition("<main")[2].partition("</main>")[0]
    reached = links(main, "guide/")
    assert reached.pop() == ("lessons/reading-a-study/", "")
    assert {NAME_AT[path] for path, _inputs in reached} == set(pyepi.calculators())
    assert all(numbers_computed(path, inputs, lang) for path, inputs in reached if inputs)
    assert [dict(parse_qsl(inputs))["design"] for _path, inputs in reached if inputs] == [
        "case-control",
        "cross-sectional",
    ]


def test_the_glossary_has_every_term_in_both_languages():
    english, french = (
        {c: list(terms) for c, terms in entries(code).items()} for code in ("en", "fr")
    )
    assert english == french
    assert list(english) == [chapter.slug for chapter in CHAPTERS]
    keys = [key for terms in english.values() for key in terms]
    assert len(keys) == len(set(keys))


def test_the_glossary_sorts_accented_letters_with_plain_ones():
    first, second, *_others = terms_by_initial(FRENCH)["E"]
    assert (first.name, second.name) == ("Écart réduit", "Écart-type")
    assert second.elsewhere == {"en": "Standard deviation (SD)"}
