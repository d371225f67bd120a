"""An iPhone's keypads have no %, / or minus sign, so only a count may call one up."""

import re

import pytest
from support.exercises import EXERCISES, GENERATORS, solved, verdict

from pyepi._exercises.as_html import ExerciseWriter
from pyepi._exercises.exercise import Numeric
from pyepi._language.conventions import language


@pytest.mark.parametrize("name", [*EXERCISES, *GENERATORS])
def test_counts_get_the_keypad_and_all_else_the_whole_keyboard(name):
    exercise, solution = solved(name)
    keyboards = re.findall(r'inputmode="(\w+)"', ExerciseWriter(language("en")).to_answer(exercise))
    questions = [each for each in exercise.questions if isinstance(each, Numeric)]
    for question, keyboard in zip(questions, keyboards, strict=True):
        assert keyboard == ("numeric" if question.kind.whole else "text")
        right = question.asked.of(solution)
        typed = f"{abs(right):.0f}" if keyboard == "numeric" else f"{right:.6e}"
        assert verdict(name, question.name, typed).status == "right", question.name
