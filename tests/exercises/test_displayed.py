"""Any number that a report shows can be asked for."""

import json
import math
import re
from html import unescape

import pytest

from pyepi._exercises.exercise import COUNT, P_VALUE, RATIO, RATIO_LIMIT, SHARE, SIZE
from pyepi._exercises.marking import mark, right_answer
from pyepi._exercises.questions.displayed import displayed
from pyepi._exercises.questions.displayed.prompts import UNNAMED
from pyepi._exercises.solution import ResultKey, Solution
from pyepi._framework.chapters import CHAPTER_OF, load
from pyepi._language.conventions import language
from pyepi._language.messages import plain
from pyepi._report.as_html import HtmlWriter

EN, FR = language("en"), language("fr")


def example(calculator, number=0):
    return Solution(calculator, load(calculator).examples[number].inputs)


def words(text, lang=EN):
    return re.sub(r"\s", " ", plain(text, lang)).replace("’", "'")


def marked_in_page(solution):
    """The names of the finite numbers that carry a key in the report's HTML."""
    html, names = HtmlWriter(EN).report(solution.told), set()
    for entry, key in re.findall(r'"value"(?: data-entry="(.*?)")?(?: data-key="(.*?)")?', html):
        key, *path = json.loads(unescape(entry)) if entry else [unescape(key)]
        value = solution[key]
        for index in path:
            value = value and value[index]
        sides = enumerate(value) if isinstance(value, list | tuple) else [(None, value)]
        names |= {
            ".".join(str(part) for part in (key, *path, side) if part is not None)
            for side, number in sides
            if number is not None and math.isfinite(number)
        }
    return names


@pytest.mark.parametrize("calculator", CHAPTER_OF)
def test_every_number_shown_has_a_question_of_its_own_that_its_figure_answers(calculator):
    solution = example(calculator)
    questions = displayed(solution)
    assert set(questions) == marked_in_page(solution)
    for lang in (EN, FR):
        prompts = [plain(question.prompt, lang) for question in questions.values()]
        assert len(set(prompts)) == len(prompts)
        for prompt in prompts:
            assert not prompt.startswith(plain(UNNAMED, lang))
            assert not re.search(r"[{}_]|, (no\.|nº)\s\d+$", prompt), prompt
    for question in questions.values():
        assert not question.hint or plain(question.hint, FR)
        typed = re.sub(r"\s×\s10.*", "", shown := plain(right_answer(question, solution), FR))
        text = shown if typed == shown else repr(question.asked.of(solution))
        assert mark(question, solution, text, FR).status == "right", (question.name, text)


@pytest.mark.parametrize(
    ("calculator", "number", "name", "kind", "prompt"),
    [
        ("two-by-two", 0, "risk_exposed", SHARE, "Risque dans le groupe « Fumeurs »"),
        (
            "two-by-two",
            0,
            "odds_ratio.ci.exact.1",
            RATIO_LIMIT,
            "Odds ratio : borne supérieure de l'intervalle de confiance à 95 % (méthode exacte)",
        ),
        ("two-by-two", 0, "fisher.p", P_VALUE, "Test exact de Fisher : valeur p"),
        (
            "logistic-regression",
            0,
            "odds_ratio.smoker[yes]",
            RATIO,
            "Odds ratio pour « fumeur[oui] »",
        ),
        ("kaplan-meier", 0, "table.at_risk.0", COUNT, "Nombre de sujets à risque (t = 7)"),
        (
            "size-cohort",
            0,
            "total.kelsey",
            SIZE,
            "Nombre total de sujets nécessaire (formule de Kelsey)",
        ),
    ],
)
def test_a_prompt_names_its_figure(calculator, number, name, kind, prompt):
    question = displayed(example(calculator, number))[name]
    assert (words(question.prompt, FR), question.kind) == (prompt, kind)


def test_only_a_ratio_has_the_standard_error_of_a_logarithm():
    assert words(displayed(example("kappa"))["kappa.se"].prompt) == "Kappa: standard error"
    assert "logarithm" in words(displayed(example("two-by-two"))["odds_ratio.se"].prompt)


def test_a_hint_is_in_symbols_and_serves_every_row():
    questions = displayed(example("outbreak"))
    assert words(questions["odds_ratio.ci.2.0"].hint) == (
        "CI = OR × exp(±z × SE), where SE = √(1 / a + 1 / b + 1 / c + 1 / d) and OR = (a·d) / (b·c)"
    )
    assert questions["fisher.p.0"].hint is None
    assert displayed(example("linear-regression"))["coefficient.intercept"].hint is None


def test_odd_names_and_levels_are_told_apart():
    rows = "".join(f"{i % 7},{i * i % 5},{(i * 3) % 11}\n" for i in range(30))
    inputs = {"data": "city,p,y\n" + rows, "outcome": "y", "predictors": ["city", "p"]}
    questions = displayed(Solution("linear-regression", {**inputs, "confidence": 0.9}))
    assert words(questions["coefficient.p"].prompt) == "Coefficient for “p”"
    assert words(questions["coefficient.p.p"].prompt) == "Coefficient for “p”: p-value"
    limit = questions["coefficient.city.ci.0"]
    assert words(limit.prompt).endswith("“city”: lower limit of the 90% confidence interval")
    assert limit.asked.estimate == ResultKey("coefficient.city")


def test_what_is_infinite_or_undefined_is_not_asked():
    solution = Solution("two-by-two", {"a": 5, "b": 5, "c": 0, "d": 10})
    questions = displayed(solution)
    assert "risk_ratio" not in questions
    assert mark(questions["risk_unexposed"], solution, "0", EN).status == "right"


@pytest.mark.parametrize(
    ("cells", "text", "status"),
    [
        # χ² = 21.95, p = 2.8 × 10⁻⁶.
        *(((45, 105, 36, 264), t, "right") for t in ("< 0.0001", "p<0.001", "0", "2.8e-6")),
        ((45, 105, 36, 264), "0.001", "wrong"),
        ((45, 105, 36, 264), "<0.000001", "wrong"),
        ((45, 105, 36, 264), "< 0.05", "unreadable"),
        # χ² = 6.667, p = 0.00982.
        ((20, 10, 10, 20), "p = 0.0098", "right"),
        *(((20, 10, 10, 20), text, "wrong") for text in ("0", "<0.001", "0.02")),
    ],
)
def test_a_small_p_value_may_be_given_as_a_bound(cells, text, status):
    solution = Solution("two-by-two", dict(zip("abcd", cells, strict=True)))
    assert mark(displayed(solution)["chi_square.p"], solution, text, EN).status == status
