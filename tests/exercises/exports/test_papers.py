"""Worksheets and their key, to print and for Word."""

import re

import pytest
from support.homework_page import homework_source
from support.reports import Page
from support.word import Word

from pyepi._exercises.exports.papers import papers
from pyepi._exercises.exports.printing import as_page
from pyepi._exercises.exports.variants import variants
from pyepi._exercises.exports.word import as_word
from pyepi._exercises.files.loading import homework_from
from pyepi._language.conventions import language
from pyepi._language.messages import plain
from pyepi._numerics.progress import listening

ENGLISH = language("en")
SEEDS = (424242, 424243)


def made(lang=ENGLISH, **changes):
    return papers(homework_from(homework_source(**changes)), SEEDS, lang)


def in_word(listed, lang=ENGLISH):
    word = Word(as_word(listed, lang))
    word.assert_sound()
    return "\n".join(paragraph.text for paragraph in word.document.paragraphs)


def in_page(listed, lang=ENGLISH):
    return Page(as_page(listed, lang).partition("<body>")[2]).text


@pytest.fixture(params=[in_word, in_page])
def read(request):
    return lambda *given: re.sub(r"\s+", " ", request.param(*given))


def test_a_worksheet_asks_and_only_the_key_answers(read):
    sheet, key = map(read, made())
    for words in (
        "Risks <b>&</b> </script> ratios",
        "Worksheet 2 · The teaching team · 12 points",
        "Exercise 1. Calves (6 points)",
        "What is the risk ratio? (2 points)",
    ):
        assert words in sheet
        assert words in key
    for words in ("Name:", "Work on paper first.", "45 fall ill", "Several answers may be right."):
        assert sheet.count(words) == len(SEEDS)
    for secret in ("424242", "424243", "(2 points) 2.50", "(1 point) 320", "Four subjects for"):
        assert secret in key
        assert secret not in sheet


def test_hints_are_printed_only_if_they_are_allowed(read):
    assert "Hint: Count the cases too." in read(made().worksheet)
    assert "Hint" not in read(made(hints=False).worksheet)


def test_the_key_is_whole_even_if_students_may_not_see_solutions(read):
    question = {"prompt": "Part ?", "answer": 0.25, "kind": "proportion", "tolerance": 0.02}
    exercise = {"title": "Lot", "questions": [question], "correction": "Un sur quatre."}
    french = language("fr")
    key = read(made(french, exercises=[exercise], solutions=False).key, french)
    assert key.count("Réponse acceptée de 23 % à 27 %.") == key.count("Un sur quatre.") == 1
    assert "Graine" not in key


def test_in_word_each_variant_starts_a_page_and_has_its_own_table():
    word = Word(as_word(made().worksheet, ENGLISH))
    assert len(word.document.sections) == len(SEEDS)
    assert word.find("//w:pgNumType/@w:start") == ["1"]
    drawn = homework_from(homework_source()).tasks[1]
    assert [table[1][1] for table in word.tables] == [
        str(drawn.exercise(seed).inputs["a"]) for seed in SEEDS
    ]
    assert word.text.count("☐The odds ratio") == len(SEEDS)


def test_a_long_data_set_is_printed_whole_in_columns_side_by_side():
    rows = [(100 + n, 500 + n * n % 37) for n in range(1, 42)]
    data = "x,y\n" + "".join(f"{x},{y}\n" for x, y in rows)
    inputs = {"data": data, "outcome": "y", "predictors": "x"}
    exercise = {"title": "Line", "calculator": "linear-regression", "inputs": inputs}
    sheet = made(exercises=[exercise | {"questions": ["coefficient.x"]}]).worksheet[0]
    table = sheet.problems[0].story[0]
    assert (len(table.rows), len(table.header)) == (11, 15)
    cells = [[plain(cell, ENGLISH) for cell in row] for row in table.rows]
    read = [row[at : at + 3] for at in range(0, 15, 4) for row in cells if row[at]]
    assert read == [[str(x - 100), str(x), str(y)] for x, y in rows]


def test_an_exercise_s_own_progress_stays_within_its_variant():
    ranks = {
        "id": "ranks",
        "title": "Ranks",
        "story": [{"show": "data"}],
        "calculator": "rank-test",
        "inputs": {"values1": [12, 15, 19, 31, 22], "values2": [8, 9, 11, 14, 16]},
        "questions": ["shift"],
        "vary": True,
    }
    homework, heard = homework_from(homework_source(exercises=[ranks])), []
    with listening(heard.append):
        reached = [heard[-1] for _variant in variants(homework, SEEDS)]
    assert 0 < reached[0] <= 0.5 < reached[1] <= 1
