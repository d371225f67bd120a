"""Exercises made from the calculators' examples, and what every student's copy must satisfy."""

import math

from pyepi._exercises.exercise import MultipleChoice, Numeric
from pyepi._exercises.files.entries import Entry
from pyepi._exercises.files.figures import entries_of, leaves
from pyepi._exercises.files.inputs import solved, stored_inputs
from pyepi._exercises.files.loading import read_task
from pyepi._exercises.files.texts import Texts
from pyepi._exercises.marking import mark, right_answer
from pyepi._exercises.questions.displayed import displayed
from pyepi._exercises.questions.offered import offered
from pyepi._exercises.varying import bounds_on_offer
from pyepi._framework.chapters import load
from pyepi._framework.running import run
from pyepi._framework.typed_text import example_texts
from pyepi._language.conventions import language
from pyepi._language.messages import plain
from pyepi._report.values import plain_values

EN, FR = language("en"), language("fr")
OWN_QUESTION = {"prompt": "How many legs has a cow?", "answer": 4}


def task_of(calculator, inputs, questions=(OWN_QUESTION,), lang=EN, **more):
    source = {"title": "T", "calculator": calculator, "inputs": inputs, **more}
    return read_task(Entry({**source, "questions": list(questions)}), lang, 1)


def example_inputs(name, number=0, lang=EN):
    calculator = load(name)
    return stored_inputs(
        name, example_texts(calculator, calculator.examples[number], lang), {}, lang
    )


def varied_example(name, number=0):
    """The task, and its exercise as written. It asks the whole catalogue, and a few results."""
    inputs = example_inputs(name, number)
    solution = solved(name, Entry(inputs), Texts(EN))
    asked = list(dict.fromkeys([*list(offered(solution))[:50], *list(displayed(solution))[:6]]))
    asked = asked or [OWN_QUESTION]
    return task_of(name, inputs, asked, vary=True), task_of(name, inputs, asked).exercise(1)


def numbers_of(solution, name):
    """Those of an input, or of a column such as `data.age`."""
    name, _dot, column = name.partition(".")
    value = list(solution.given[name][column]) if column else entries_of(solution.given[name])
    return [getattr(each, "time", each) for _path, each in leaves(value) if each is not None]


def result_numbers(values, without=()):
    """In order of size, since their keys may be translated."""
    kept = plain_values({key: value for key, value in values.items() if key not in without})
    numbers = (each for _path, each in leaves(list(kept.values())))
    return sorted(each for each in numbers if isinstance(each, int | float))


def check_draw(exercise, written):
    """Gives its answers. The calculator is run afresh, through its public door and in French."""
    solution, model = exercise.solution(), written.solution()
    afresh = run(exercise.calculator, exercise.inputs, "fr")
    assert result_numbers(afresh.values) == result_numbers(solution.values)
    assert len(solution.told.cautions) <= len(model.told.cautions)
    assert exercise.inputs != written.inputs
    for bounds in bounds_on_offer(model):
        numbers = numbers_of(solution, bounds.name)
        if bounds.is_held:
            assert numbers == numbers_of(model, bounds.name)
        else:
            assert bounds.low <= min(numbers) <= max(numbers) <= bounds.high, bounds
    for setting in ("confidence", "alpha"):
        assert solution.given.get(setting) == model.given.get(setting)
    answers = []
    for question, original in zip(exercise.questions, written.questions, strict=True):
        assert question.name == original.name
        if isinstance(question, Numeric):
            assert math.isfinite(question.asked.of(solution))
            answers.append(text := plain(right_answer(question, solution), FR))
            assert mark(question, solution, text, FR).status == "right", (question.name, text)
        elif isinstance(question, MultipleChoice):
            assert question.answer(solution) == original.answer(model)
    return tuple(answers)
