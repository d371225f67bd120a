"""A course file, and the pages that it gives."""

import json
import re
from collections import defaultdict
from pathlib import Path
from urllib.parse import urljoin
from xml.etree import ElementTree

import pytest
from support.reports import Page

from pyepi._cli import main
from pyepi._exercises.files.links import unpacked
from pyepi._framework.chapters import CHAPTERS
from pyepi._language.conventions import language
from pyepi._publish import offline
from pyepi._publish.build import Settings, page_bodies
from pyepi._publish.course.file import read_course
from pyepi._publish.course.links import missing_paths, without_links
from pyepi._publish.course.logo import read_logo
from pyepi._publish.course.own import WHOLE_COURSE
from pyepi._publish.course.pages import course_pages
from pyepi._publish.exercise_pages import fetched_later
from pyepi._publish.search.entries import entries_of

SAMPLE = Path(__file__).with_name("samples") / "course-1.toml"
EXAMPLES = Path(__file__).parents[2] / "docs" / "examples"
HEAD = 'format = "pyepi.course"\nversion = 1\nlanguage = "en"\n'


@pytest.fixture(scope="module")
def course():
    return read_course(SAMPLE)


@pytest.fixture(scope="module")
def pages(course):
    bodies = page_bodies(Settings(course=course), defaultdict(str), "http://127.0.0.1/")
    return {page.address: (page, body) for page, body in bodies}


def links(address, body):
    return {urljoin(f"/{address}", href)[1:] for href in re.findall(r' href="([^"#]*)', body)}


def test_every_link_leads_to_a_page_and_every_page_is_linked(pages):
    linked = {link for address, (_page, body) in pages.items() for link in links(address, body)}
    assert linked - {"pyepi-offline.html"} == pages.keys()


def test_only_the_chosen_chapters_are_there_with_their_numbers(pages):
    def body(path):
        return pages[f"en/{path}"][1]

    assert {"en/kaplan-meier/", "fr/lessons/study-size/"} < pages.keys()
    assert not {"en/two-by-two/", "fr/lessons/association/", "en/simulations/"} & pages.keys()
    for path in ("", "exercises/"):
        assert re.findall(r'id="chapter-(\d+)"', body(path)) == ["3", "8"]
    assert re.findall(r"<strong>(\d+)\. ", body("lessons/")) == ["3", "8"]
    assert 'href="../survival/" rel="next"' in body("lessons/study-size/")
    assert "Work out how many subjects" in body("guide/")
    assert "Assess a diagnostic test" not in body("guide/")
    assert "know from logistic regression." in body("lessons/survival/")
    assert set(re.findall(r"Lesson (\d+)", body("glossary/"))) == {"3", "8"}


def test_a_course_can_keep_the_chapter_that_has_no_calculator_and_no_other(tmp_path):
    (tmp_path / "course.toml").write_text(HEAD + "chapters = [10]", "utf-8")
    settings = Settings(course=read_course(tmp_path / "course.toml"))
    bodies = {page.address: body for page, body in page_bodies(settings, defaultdict(str), "")}
    linked = {link for address, body in bodies.items() for link in links(address, body)}
    assert linked - {"pyepi-offline.html"} == bodies.keys()
    assert "fr/lessons/reading-a-study/" in linked
    assert not {"fr/guide/", "fr/two-by-two/"} & linked
    assert ">Calculators<" not in bodies["en/"]


def test_a_lesson_on_its_own_links_to_no_other_chapter():
    lessons = [page for page in course_pages(language("en")) if "chapter" in page.context]
    for page, chapter in zip(lessons, CHAPTERS, strict=True):
        missing = missing_paths(WHOLE_COURSE._replace(chapters=[chapter]))
        body = without_links(page.body(), page.path, missing)
        assert not links(page.path, body) & missing
        assert {f"{name}/" for name in chapter.ids} <= links(page.path, body)
        if chapter.slug == "sampling":
            assert "See a bias defeat" in page.body()
            assert "See a bias defeat" not in body


def test_each_homework_is_on_the_home_page_and_carried_by_its_own(course, pages):
    assert list(course.homework) == ["homework-1", "td-2"]
    for name, homework in course.homework.items():
        assert f"fr/homework/{name}/" in links("fr/", pages["fr/"][1])
        (link,) = re.findall(r'data-link="([^"]*)"', pages[f"fr/homework/{name}/"][1])
        assert unpacked(link) == homework.source


def test_the_title_is_text_in_each_language(course, pages):
    title, (home, body) = "Épidémiologie <b>& santé</b>", pages["fr/"]
    assert Page(str(body)).text.count(title) == 2
    assert home.full_title == title
    assert pages["en/glossary/"][0].full_title == "Glossary · Epidemiology & health"
    assert json.loads(offline.installation_files(course)["manifest.json"])["name"] == title


def test_a_logo_is_published_only_as_an_image(course, pages):
    files = offline.installation_files(course)
    (shown,) = re.findall(r'<img class="logo" src="\.\./([^"]*)"', pages["en/"][1])
    (icon,) = json.loads(files["manifest.json"])["icons"]
    for address, width in ((shown, "300"), (icon["src"], "100")):
        root = ElementTree.fromstring(files[address])
        assert {each.tag.partition("}")[2] for each in root.iter()} <= {"svg", "rect", "image"}
        assert root.get("width") == width
    png = files["icon-192.png"]
    assert read_logo(png).square_png == ("logo.png", png)


def test_the_example_is_read():
    assert list(read_course(EXAMPLES / "course.toml").homework) == ["association"]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ('title = "A"', "c.toml: This is not a course file"),
        (HEAD.replace("1", "2"), "Line 2, “version”: This course file needs a newer"),
        (HEAD + 'titel = "A"', "Line 4, “titel”: This name is not known"),
        (HEAD + "title = A", "Line 4: This is not valid TOML"),
        (HEAD + "chapters = []", "Line 4, “chapters”: Give at least 1"),
        (HEAD + "chapters = [1, 11]", "item 2: Give a chapter"),
        (HEAD + "chapters = [true]", "item 1: Give a chapter"),
        (HEAD + "chapters = [4, 4]", "Chapter 4 is already listed"),
        (HEAD + 'logo = "none.png"', "Line 4, “logo”: The file"),
        (HEAD + 'logo = "page.svg"', "not a whole PNG"),
        (HEAD + 'logo = "cut.png"', "not a whole PNG"),
        (HEAD + 'homework = ["none.toml"]', "cannot be read"),
        (HEAD + 'homework = ["bad.toml"]', "bad.toml: Line 2, “version”"),
        (HEAD + 'homework = ["h.toml", "h.toml"]', "already has the id “h”"),
        (HEAD + '[[homework]]\nfile = "h.toml"\nid = "../up"', "Line 6, “homework”, item 1, “id”"),
    ],
)
def test_a_fault_is_placed_and_nothing_is_built(tmp_path, capsys, text, said):
    files = {
        "c.toml": text.encode(),
        "page.svg": b"<html><script>alert(1)</script></html>",
        "cut.png": b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR",
        "bad.toml": b'format = "pyepi.homework"\nversion = 0',
        "h.toml": (EXAMPLES / "homework.toml").read_bytes(),
    }
    for name, content in files.items():
        (tmp_path / name).write_bytes(content)
    assert main(["site", str(tmp_path / "site"), "--course", str(tmp_path / "c.toml")]) == 2
    assert said in capsys.readouterr().err
    assert not (tmp_path / "site").exists()


@pytest.mark.parametrize("kind", ["quiz", "mistakes", "exam"])
def test_revision_draws_on_the_chosen_chapters_alone(pages, kind):
    (carried,) = re.findall("data-sources>(.*)</script>", pages[f"en/exercises/{kind}/"][1])
    assert set(re.findall(r'"chapter":(\d+)', carried)) == {"3", "8"}


def test_the_search_finds_nothing_of_the_chapters_left_out(pages):
    found = {
        entry.address
        for page, body in pages.values()
        if page.lang.code == "en"
        for entry in entries_of(page, body)
    }
    assert {"kaplan-meier/", "lessons/survival/", "exercises/#exercise=new-survival"} < found
    assert not {"two-by-two/", "lessons/association/", "exercises/#exercise=new-cohort"} & found


def test_scripts_are_sent_the_questions_of_the_chosen_chapters_only(course):
    names = [name for name, _content in fetched_later(course) if "-fr" in name]
    assert names == ["catalogue-fr", "questions-fr-3", "questions-fr-8"]
