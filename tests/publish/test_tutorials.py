"""The tutorials say what the screen says, in each language, and the site builds them."""

import re
from collections import defaultdict
from functools import cache
from pathlib import Path

import pytest
from babel.messages.pofile import read_po
from PIL import Image

from pyepi._framework.chapters import CHAPTER_OF, CHAPTERS
from pyepi._language.conventions import LOCALE, SOURCE_LANGUAGE, language, language_codes
from pyepi._publish.course.links import missing_paths, without_links
from pyepi._publish.course.own import WHOLE_COURSE
from pyepi._publish.report_page import report_page
from pyepi._publish.tutorials.pages import tutorial_pages
from pyepi._publish.tutorials.sources import TUTORIALS, picture_path, source_path

SLUGS = [tutorial.slug for tutorial in TUTORIALS]
TRANSLATED = [code for code in language_codes() if code != SOURCE_LANGUAGE]


def source(slug, code):
    return source_path(slug, language(code)).read_text("utf-8")


def labels(slug, code):
    return [" ".join(bold.split()) for bold in re.findall(r"\*\*([^*]+)\*\*", source(slug, code))]


def pictures(text):
    return re.findall(r"!\[[^]]+\]\((.+)\)", text)


@cache
def translations(code):
    found = defaultdict(set)
    for path in Path(LOCALE, code).rglob("*.po"):
        with path.open("rb") as file:
            for message in read_po(file):
                found[message.id].add(message.string)
    return found


@pytest.mark.parametrize("code", TRANSLATED)
@pytest.mark.parametrize("slug", SLUGS)
def test_words_in_bold_are_the_same_labels_of_the_interface_in_both_languages(slug, code):
    pairs = list(zip(labels(slug, SOURCE_LANGUAGE), labels(slug, code), strict=True))
    assert len(pairs) > 10
    assert [pair for pair in pairs if pair[1] not in translations(code)[pair[0]]] == []


@pytest.mark.parametrize("code", TRANSLATED)
@pytest.mark.parametrize("slug", SLUGS)
def test_a_translation_has_the_same_steps_paragraphs_and_pictures(slug, code):
    def outline(text):
        blocks = text.split("\n\n")
        return [pictures(block) or re.match(r"(#+ (\d\.)?|[->] )?", block)[0] for block in blocks]

    assert outline(source(slug, code)) == outline(source(slug, SOURCE_LANGUAGE))


@pytest.mark.parametrize("code", language_codes())
def test_the_pictures_are_those_in_use_and_every_link_leads_to_a_file(code):
    folder, text = picture_path("", language(code)), "".join(source(slug, code) for slug in SLUGS)
    assert {folder / target for target in pictures(text)} == set(folder.glob("pictures/*"))
    assert [link for link in re.findall(r"\]\((.+?)\)", text) if not (folder / link).exists()] == []


@pytest.mark.parametrize("slug", SLUGS)
def test_a_page_has_small_lazy_pictures_with_their_sizes_and_no_link_to_the_manual(slug):
    french = language("fr")
    (page,) = (each for each in tutorial_pages(french, WHOLE_COURSE) if slug in each.path)
    body, sizes = page.body(), []
    for target in pictures(source(slug, "fr")):
        assert picture_path(target, french).stat().st_size < 50_000
        with Image.open(picture_path(target, french)) as picture:
            sizes.append(tuple(map(str, picture.size)))
    assert re.findall(r'width="(\d+)" height="(\d+)" alt="[^"]+" loading="lazy"', body) == sizes
    assert "appuyez sur <strong>" in body
    assert "\u00a0: " in page.context["text"].html
    assert ".md" not in body
    assert "Le manuel" not in body


@pytest.mark.parametrize(
    ("chapters", "kept"),
    [
        (CHAPTERS, ["tutorials/", *(f"tutorials/{slug}/" for slug in SLUGS)]),
        ([CHAPTER_OF["two-by-two"]], ["tutorials/", "tutorials/exercise-to-marks/"]),
        ([CHAPTER_OF["cox-regression"]], []),
    ],
)
def test_a_course_has_only_the_tutorials_that_its_calculators_allow(chapters, kept):
    english, course = language("en"), WHOLE_COURSE._replace(chapters=chapters)
    assert {page.path for page in tutorial_pages(english, course)} == set(kept)
    body = without_links(report_page(english, "").body(), "report/", missing_paths(course))
    assert ("Tutorials" in body) == bool(kept)
    assert ("from a spreadsheet to a document" in body) == (chapters is CHAPTERS)
