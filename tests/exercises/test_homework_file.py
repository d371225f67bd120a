"""Reading and writing a homework file, and the link that carries one."""

import copy
import random
import re
import tomllib
from pathlib import Path

import pytest
from support.oddities import JUNK

from pyepi._exercises.as_html import ExerciseWriter
from pyepi._exercises.files.entries import FormatError
from pyepi._exercises.files.links import packed, unpacked
from pyepi._exercises.files.loading import homework_from, read_homework
from pyepi._exercises.files.toml_text import written
from pyepi._exercises.homework import seed_of
from pyepi._language.conventions import language
from pyepi._language.messages import plain

SAMPLES = Path(__file__).with_name("samples")
DOCS = Path(__file__).parents[2] / "docs"
TEXT = (SAMPLES / "homework-1.toml").read_text("utf-8")
EN, FR = language("en"), language("fr")


def edited(old, new):
    assert old in TEXT
    return read_homework(TEXT.replace(old, new).encode())


def refusal(old, new):
    with pytest.raises(FormatError) as caught:
        edited(old, new)
    return plain(caught.value.with_place, EN)


def test_a_file_of_version_1_opens_whole():
    homework = read_homework(TEXT.encode())
    assert plain(homework.teacher, EN) == "Service d’épidémiologie"
    assert (homework.hints, homework.retries, homework.solutions) == (False, True, True)
    tasks = [(task.id, task.points) for task in homework.tasks]
    assert tasks == [("veaux", 6), ("exercise-2", 2), ("canteen-tuna", 2)]
    calves = homework.tasks[0].exercise(1)
    assert [plain(calves.title, lang) for lang in (FR, EN)] == ["Colostrum", "Colostrum in calves"]
    sentence, table = calves.story
    assert plain(sentence, FR) == "Étude fictive\u00a0: 30 veaux exposés sont malades {sic}."
    assert [plain(row[1], FR) for row in table.rows] == ["30", "10"]
    shares = homework.tasks[0].shares(calves)
    assert shares == {"risk_exposed": 1.5, "risk_unexposed": 1.5, "odds_ratio": 3}


def test_a_link_of_version_1_opens_whole():
    link = (SAMPLES / "homework-link-1.txt").read_text("utf-8")
    assert unpacked(link) == tomllib.loads(TEXT) == unpacked(packed(tomllib.loads(TEXT)))


def test_a_link_cut_anywhere_is_refused():
    link = packed(tomllib.loads(TEXT))
    for length in range(len(link)):
        with pytest.raises(FormatError):
            unpacked(link[:length])


def test_the_manuals_example_is_a_homework():
    example = re.search(r"```toml\n(.*?)```", (DOCS / "homework-file.md").read_text("utf-8"), re.S)
    assert read_homework(example[1].encode()).points == 3


def test_what_is_written_reads_back_the_same():
    source = tomllib.loads(TEXT) | {"instructions": 'One "line",\n\\ and """another""" \t{x}'}
    assert read_homework(written(source).encode()).source == source


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_by_notepad_opens(encoding):
    assert read_homework(TEXT.replace("\n", "\r\n").encode(encoding)).source == tomllib.loads(TEXT)


def test_another_encoding_is_refused_and_not_misread():
    with pytest.raises(FormatError) as caught:
        read_homework(TEXT.encode("cp1252"))
    assert plain(caught.value.with_place, EN).startswith("Line 5: This is not text in UTF-8.")


@pytest.mark.parametrize(
    ("old", "new", "start"),
    [
        ('"pyepi.homework"', '"other"', "This is not a homework file"),
        ("version = 1", "version = 2", "Line 2, “version”: This homework needs a newer version"),
        ('language = "fr"', "", "Homework, “language”: This is missing."),
        ("hints = false", 'hints = "no"', "Line 6, “hints”: This must be true or false."),
        ("hints = false", "hint = false", "Line 6, “hint”: This name is not known here."),
        ("hints = false", "title = 1", "Line 6: This name was already given a value."),
        ("hints = false", "instructions = 2027-01-31", "Line 6, “instructions”: Put this value"),
        ("title.en", "title.de", "Line 11, exercise 1, “title”, “de”: This name is not known"),
        ("points = 6", "points = 6,5", "Line 12: This is not valid TOML."),
        ("points = 6", "points = 0", "Line 12, exercise 1, “points”: Give more than 0"),
        ('"two-by-two"', '"os.system"', "Line 13, exercise 1, “calculator”: “os.system” is not"),
        ("b = 70", "b = -70", "Line 14, exercise 1, “inputs”, “b”: Type a whole number"),
        ("{a} veaux", "{a veaux", "Line 16, exercise 1, “story”, item 1: A brace has no partner."),
        ('"risk_unexposed"', '"risk"', "Line 21, exercise 1, question 2, “ask”: With these inputs"),
        ('"risk_unexposed"', '"risk_exposed"', "Line 21, exercise 1, question 2: The question"),
        ('title = "Sans calculateur"', "", "Line 25, exercise 2, “title”: This is missing."),
        ("answer = 320", 'answer = "320"', "Line 30, exercise 2, question 1, “answer”: This must"),
        ("answer = 320", 'ask = "n"', "Line 30, exercise 2, question 1, “ask”: This exercise has"),
        ("multiple = true", "", "Line 36, exercise 2, question 2, “options”: Several options"),
        ("canteen-tuna", "tuna", "Line 39, exercise 3, “course”: The course has no exercise"),
        ('"veaux"', '"canteen-tuna"', "Line 38, exercise 3: Another exercise already has the id"),
    ],
)
def test_a_mistake_is_refused_with_its_place_and_cause(old, new, start):
    assert refusal(old, new).startswith(start)


@pytest.mark.parametrize("code", ["__import__('os').getcwd()", "a.__class__", "a ** 9 ** 9"])
def test_what_stands_between_braces_is_never_run(code):
    assert refusal("{a} veaux", f"{{{code}}} veaux").startswith("Line 16, exercise 1, “story”")


def test_every_text_stays_text():
    markup = "<img src=x onerror=alert(1)>&amp;"
    text = re.sub(r'((?:prompt|text|remark) = "|\["|  "É)', rf"\1{markup}", TEXT)
    for task in read_homework(text.encode()).tasks[:2]:
        exercise, writer = task.exercise(1), ExerciseWriter(FR)
        html = writer.to_answer(exercise) + writer.key(exercise, exercise.solution())
        assert "<img" not in html
        assert "&lt;img src=x onerror=alert(1)&gt;&amp;amp;" in html


def _places(value):
    for key in value if isinstance(value, dict) else range(len(value)):
        yield value, key
        if isinstance(value[key], dict | list):
            yield from _places(value[key])


@pytest.mark.parametrize("path", [SAMPLES / "homework-1.toml", DOCS / "examples" / "homework.toml"])
def test_any_value_anywhere_is_used_or_refused(path):
    draws, whole, refused = random.Random(1), tomllib.loads(path.read_text("utf-8")), 0
    for _attempt in range(150):
        source = copy.deepcopy(whole)
        within, key = draws.choice(list(_places(source)))
        within[key] = draws.choice([*JUNK, {"en": 1}, {"fr": "{"}, [[]], {"rows": []}, 10**400])
        try:
            tasks = homework_from(source).tasks
        except FormatError as error:
            refused += bool(plain(error.with_place, FR))
            continue
        for task in tasks:
            exercise = task.exercise(2)
            assert ExerciseWriter(FR).key(exercise, exercise.solution())
    assert refused > 75


def test_a_name_gives_the_same_seed_however_it_is_typed():
    assert seed_of("Léa Dupont") == seed_of("  DUPONT, Lea ") == 841_255
    assert seed_of("Léo Dupont") != seed_of("Léa Dupont") != seed_of("Léa Dupont 2")
