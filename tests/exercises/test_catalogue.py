"""The ready questions, on inputs that the course never uses."""

import re
from random import Random

import pytest

from pyepi._data.errors import InputError
from pyepi._exercises.exercise import Numeric
from pyepi._exercises.marking import mark
from pyepi._exercises.questions.offered import CALCULATORS, offered
from pyepi._exercises.scheme import Scheme
from pyepi._exercises.solution import Solution
from pyepi._framework.chapters import load
from pyepi._inputs.fields import Choice
from pyepi._language.conventions import language
from pyepi._language.messages import plain

ENGLISH, FRENCH = language("en"), language("fr")
SETTINGS = {
    "confidence": (0.9, 0.99, 0.4),
    "alpha": (0.01, 0.2, 0.6),
    "power": (0.5, 0.85, 0.99),
    "design_effect": (1, 2.5),
    "ratio": (0.3, 1, 3),
}


def untidy(value, dice):
    if isinstance(value, list):
        return [untidy(item, dice) for item in value]
    if isinstance(value, bool) or not isinstance(value, int | float) or dice.random() < 0.6:
        return value
    if isinstance(value, float) and value < 1:
        return dice.choice([0.0, 1.0, 0.5, 1e-6, 0.999, round(dice.random(), 3)])
    return dice.choice([0, 0, 1, 2, value + 1, value * 7, -value, value * dice.choice([1, 0.37])])


def untidy_solutions(name, count):
    """Each example, then seeded changes to them that the calculator accepts."""
    calculator, dice = load(name), Random(name)
    fields = {field.name: field for field in calculator.form.fields()}
    for _attempt in range(40 * count):
        inputs = dict(dice.choice(calculator.examples).inputs)
        inputs = {key: untidy(value, dice) for key, value in inputs.items()}
        inputs |= {key: dice.choice(SETTINGS[key]) for key in SETTINGS if key in fields}
        if isinstance(fields.get("design"), Choice):
            inputs["design"] = dice.choice(list(fields["design"].options))
        if isinstance(inputs.get("times"), str):
            times = ["0", "0*", "0.25", "0.25*", "1.5", "3", "3*", "1200.5", "2000000*"]
            inputs["times"] = ", ".join(dice.choices(times, k=dice.randint(1, 9)))
        solution = Solution(name, inputs)
        try:
            solution["n"]
        except InputError:
            continue
        yield solution
        if not (count := count - 1):
            return
    raise AssertionError(f"{name} accepts too few of these inputs")


def words(question, lang):
    others = (
        [each.remark for each in (*question.mistakes, *question.also)]
        if isinstance(question, Numeric)
        else question.options.values()
    )
    return " ".join(plain(t, lang) for t in (question.prompt, question.hint, *others) if t)


def check(solution, most):
    questions = list(offered(solution).values())
    for question in questions:
        text = words(question, ENGLISH)
        assert not re.search(r"1\.96\b|95% (conf|int)|[^.\d]5% level|3\.84|[{}]|None", text), text
        assert words(question, FRENCH) != text
    for question in Random(0).sample(questions, min(most, len(questions))):
        if isinstance(question, Numeric):
            assert Scheme(question, solution).bands
            right = repr(question.asked.of(solution))
        else:
            right = question.answer(solution)
        assert mark(question, solution, right, ENGLISH).status == "right", question.name


@pytest.mark.parametrize("name", CALCULATORS)
def test_untidy_inputs_give_questions_that_follow_the_level_and_can_be_marked(name):
    is_fitted = all("data" in example.inputs for example in load(name).examples)
    for solution in untidy_solutions(name, 1 if is_fitted else 6):
        check(solution, 3 if is_fitted else 8)
