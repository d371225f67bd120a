"""Concept questions on the exercises page, in a teacher's homework and on paper."""

import gzip
import io
import re
import zipfile

import pytest
from support.exercises import CONCEPTS, verdict
from support.reports import Page
from support.word import Word

from pyepi._browser import desk, exercises
from pyepi._exercises import catalogue, course, scorm
from pyepi._exercises.as_html import ExerciseWriter
from pyepi._exercises.exports.papers import papers
from pyepi._exercises.exports.printing import as_page
from pyepi._exercises.exports.word import as_word
from pyepi._exercises.files.loading import homework_from
from pyepi._exercises.marking import right_options
from pyepi._framework.chapters import CHAPTERS
from pyepi._language.conventions import language
from pyepi._language.messages import plain

FRENCH = language("fr")
NAME = "concepts-test-qualities"


def source(*entries):
    return {"format": "pyepi.homework", "version": 1, "language": "fr", "exercises": [*entries]}


def options_of(name):
    """Each option's question and id, whether it is right, and its words and reason in French."""
    exercise = CONCEPTS[name]
    for question in exercise.questions:
        right = right_options(question, exercise.solution())
        for key, label in question.options.items():
            words = (plain(text, FRENCH) for text in (label, question.reasons[key]))
            yield question.name, key, key in right, *words


def squeezed(text):
    return re.sub(r"\s+", " ", text)


def assert_explains_every_option(text, name):
    for _question, _key, is_right, label, reason in options_of(name):
        line = f"{'Vrai' if is_right else 'Faux'}. « {label} » : {reason}"
        assert squeezed(line) in squeezed(text)


@pytest.mark.parametrize("chapter", CHAPTERS, ids=lambda chapter: chapter.slug)
def test_a_wrong_choice_is_told_why_and_the_working_gives_every_reason(chapter):
    names = [each.id for each in catalogue.exercises(chapter) if each.id in CONCEPTS]
    assert names
    for name in names:
        for question, key, is_right, _label, reason in options_of(name):
            if not is_right:
                told = verdict(name, question, key, "fr")
                assert told.status == "wrong"
                assert reason in told.message
        request = {"chapter": chapter.number, "exercise": name, "seed": 1, "lang": "fr"}
        working = squeezed(Page(exercises.working(request, {})["html"]).text)
        for _question, _key, is_right, label, reason in options_of(name):
            truth = "Proposition exacte" if is_right else "Proposition inexacte"
            assert squeezed(truth + label + reason) in working


def test_a_correction_sets_apart_the_options_wrongly_ticked_or_missed():
    exercise = CONCEPTS[NAME]
    question = next(q for q in exercise.questions if len(right_options(q, exercise.solution())) > 1)
    ticked = [min(question.right), min(question.options.keys() - set(question.right))]
    html = ExerciseWriter(FRENCH).judged(question, exercise.solution(), ",".join(ticked))
    slips = sorted(re.findall('class="slip">(.*?)<', html))
    assert slips == ["cochée à tort"] + ["oubliée"] * (len(question.right) - 1)


def test_a_worksheet_has_the_options_and_only_its_key_the_reasons():
    named = source({"course": NAME})
    copy = desk.copied({"source": named, "index": 0}, {})

    def in_word(listed):
        return " ".join(each.text for each in Word(as_word(listed, FRENCH)).document.paragraphs)

    for given in (named, source(copy)):
        made = papers(homework_from(given), [1], FRENCH)
        for read in (in_word, lambda listed: Page(as_page(listed, FRENCH)).text):
            sheet, key = map(read, made)
            assert_explains_every_option(key, NAME)
            for *_option, label, reason in options_of(NAME):
                assert squeezed(label) in squeezed(sheet)
                assert squeezed(reason) not in squeezed(sheet)


@pytest.mark.parametrize(("name", "is_carried"), [(NAME, True), ("canteen-tuna", False)])
def test_a_scorm_package_carries_them_only_if_it_names_one(name, is_carried):
    assets = dict.fromkeys(scorm.carried_assets(), b"")
    assets[scorm.PLAYER] = gzip.compress(scorm.CARGO.encode())
    package = scorm.package(homework_from(source({"course": name})), FRENCH, assets)
    page = zipfile.ZipFile(io.BytesIO(package)).read("index.html").decode()
    assert (f'id="asset-{course.CONCEPTS_PACK}"' in page) == is_carried
