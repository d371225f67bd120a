"""The bank, marked as Moodle marks it, against the page."""

import math
import re
from decimal import ROUND_HALF_UP, Decimal
from functools import cache

import pytest
from support.exercises import CONCEPTS, EXERCISES, GENERATORS, verdict
from support.moodle import INTERFACES, boxes, clozes, read_response

from pyepi._data.errors import InputError
from pyepi._exercises import catalogue
from pyepi._exercises.exercise import Numeric
from pyepi._exercises.exports.moodle import question_bank
from pyepi._exercises.exports.variants import by_chapters
from pyepi._exercises.marking import mark, right_options
from pyepi._framework.chapters import CHAPTERS
from pyepi._language.conventions import language
from pyepi._language.messages import plain

SEEDS = range(1, 4)
each_language = pytest.mark.parametrize("code", ["en", "fr"])
each_exercise = pytest.mark.parametrize("name", [*EXERCISES, *GENERATORS])


@cache
def bank(code):
    """The text of each exercise in the bank, beside the exercise, by its id."""
    homework = by_chapters(CHAPTERS, True, language(code))
    drawn = (each.exercise(seed) for each in GENERATORS.values() for seed in SEEDS)
    listed, found = clozes(question_bank(homework, SEEDS, language(code))), {}
    fixed = (each for chapter in CHAPTERS for each in catalogue.exercises(chapter))
    for exercise, (title, text) in zip([*drawn, *fixed], listed, strict=True):
        assert title.startswith(plain(exercise.title, language(code)))
        found.setdefault(exercise.id, []).append((exercise, exercise.solution(), text))
    return found


def asked(name, code, *, numeric=True):
    for exercise, solution, text in bank(code)[name]:
        for question, box in zip(exercise.questions, boxes(text), strict=True):
            assert (box.kind == "NUMERICAL") == isinstance(question, Numeric)
            if isinstance(question, Numeric) == numeric:
                yield question, solution, box


def box_of(name, question_name):
    return next(box for question, _, box in asked(name, "en") if question.name == question_name)


def typed(value, digits, scale=1):
    """As a student rounds it: every whole digit, and halves away from zero."""
    exact = Decimal(f"{value:.12g}")
    place = Decimal(1).scaleb(min(exact.adjusted() + 1 - digits, 0))
    return f"{exact.quantize(place, ROUND_HALF_UP).scaleb(round(math.log10(scale))):f}"


def writings(question, value, digits):
    scales = (1, 100) if question.kind.style.percent else (1,)
    if question.kind.whole and value % 1 == 0:
        return [str(int(value))]
    return [typed(value, digits, scale) for scale in scales]


def on_page(question, solution, text, code="en"):
    """Typed with the language's decimal mark. The page asks what a count such as 6.075 means."""
    lang = language(code)
    exponent = "e0" if question.kind.whole and "." in text else ""
    return mark(question, solution, text.replace(".", lang.decimal) + exponent, lang)


def worked(approaches, question, solution):
    for approach in approaches:
        try:
            value = approach.work(solution, question.asked)
        except (InputError, ZeroDivisionError):
            continue
        if value is not None and math.isfinite(value):
            yield approach, value


def sound_values(question, solution):
    excused = [each for each in question.mistakes if each.as_excused(solution)]
    others = worked([*question.also, *excused], question, solution)
    return [question.asked.of(solution), *(value for _approach, value in others)]


def could_be_right(question, value, sound):
    """Whether three digits fail to tell it from a sound figure, or from one within 0.2% of it."""
    if question.kind.whole:
        return any(abs(value - s) <= 0.002 * s or value == round(s) > 9 for s in sound)
    figure = float(typed(value, 3))
    ends = (sorted(float(typed(s * slip, 3)) for slip in (0.998, 1.002)) for s in sound)
    return any(low <= figure <= high for low, high in ends)


@each_language
@each_exercise
def test_page_and_bank_credit_every_sound_answer(name, code):
    for question, solution, box in asked(name, code):
        for value in sound_values(question, solution):
            for text in (t for digits in (3, 4, 5, 9) for t in writings(question, value, digits)):
                assert on_page(question, solution, text, code).status == "right", text
                for interface in INTERFACES:
                    assert box.graded(text, interface).is_right, (question.name, text)


@each_language
@each_exercise
def test_page_and_bank_agree_on_every_mistake_and_credit_none(name, code):
    lang = language(code)
    for question, solution, box in asked(name, code):
        sound = sound_values(question, solution)
        for mistake, value in worked(question.mistakes, question, solution):
            for text in (t for digits in (3, 4, 6) for t in writings(question, value, digits)):
                page, moodle = on_page(question, solution, text, code), box.graded(text, code)
                where = question.name, mistake.name, text
                assert moodle.is_right == (page.status == "right"), where
                assert moodle.feedback in plain(page.message, lang), where
                if not could_be_right(question, value, sound):
                    assert not moodle.is_right, where
                    assert moodle.feedback, where


@each_exercise
def test_the_bank_credits_a_number_if_the_page_credits_some_way_of_writing_it(name):
    for question, solution, box in asked(name, "en"):
        value = question.asked.of(solution)
        nearby = (value * (1 + step / 400) for step in range(-12, 13))
        for text in {t for v in nearby for d in (2, 3, 4) for t in writings(question, v, d)}:
            short = f"{Decimal(text).normalize():f}"
            ways = {short, *(typed(float(text), digits) for digits in range(2, 5))}
            marks = (
                on_page(question, solution, way).status for way in ways if float(way) == float(text)
            )
            assert box.graded(text).is_right == ("right" in marks), (question.name, text)


@each_language
@each_exercise
def test_the_key_is_rounded_and_right(name, code):
    for question, solution, box in asked(name, code):
        value = question.asked.of(solution)
        if question.kind.whole:
            assert float(box.key) == value
        else:
            assert float(box.key) == pytest.approx(value, rel=0.005)
            assert len(Decimal(box.key).as_tuple().digits) <= (5 if abs(value) > 100 else 4)
    for question, solution, box in asked(name, code, numeric=False):
        labels = {key: plain(label, language(code)) for key, label in question.options.items()}
        assert [each.answer for each in box.alternatives] == list(labels.values())
        right = [each.answer for each in box.alternatives if each.is_right]
        assert right == [labels[question.answer(solution)]]


@each_language
def test_a_concept_question_keeps_its_options_reasons_and_key(code):
    lang = language(code)
    for name in CONCEPTS:
        for question, solution, box in asked(name, code, numeric=False):
            right = right_options(question, solution)
            assert [(each.answer, each.feedback, each.is_right) for each in box.alternatives] == [
                (plain(label, lang), plain(question.reasons[key], lang), key in right)
                for key, label in question.options.items()
            ]


@pytest.mark.parametrize(
    ("name", "question", "text", "is_right"),
    [
        ("infarction-aspirin", "odds_ratio", "0.546", True),
        ("infarction-aspirin", "odds_ratio", "0.550", False),
        ("infarction-aspirin", "odds_ratio", "0.55", False),
        ("infarction-aspirin", "odds_ratio", "0.54", False),
        ("infarction-aspirin", "risk_ratio", "0.550", True),
        ("infarction-aspirin", "risk_ratio", "0.546", False),
        ("creatine-kinase-by-prevalence", "npv.0", "0.9981", True),
        ("creatine-kinase-by-prevalence", "npv.0", "99.81", True),
        ("creatine-kinase-by-prevalence", "npv.0", "1.0", False),
        ("angiography-complications", "odds_ratio.age.ci.0", "1.02", True),
        ("angiography-complications", "odds_ratio.age.ci.0", "1.03", False),
        ("size-mean-systolic-both", "n", "1", False),
    ],
)
def test_close_calls(name, question, text, is_right):
    assert box_of(name, question).graded(text).is_right == is_right
    assert (verdict(name, question, text).status == "right") == is_right


def test_a_proportion_s_key_has_three_digits():
    assert box_of("factor-e-cohort", "risk_exposed").key == "0.0844"


@pytest.mark.parametrize(("code", "words"), [("en", "decimal point"), ("fr", "point décimal")])
def test_students_are_told_to_type_what_every_interface_reads(code, words):
    assert read_response("1,67", "en") == 167
    for _exercise, _solution, text in (each for listed in bank(code).values() for each in listed):
        if "NUMERICAL" not in text:
            continue
        rule = re.search(r"<p><em>([^<]*)</em></p><ol>", text)[1]
        assert words in rule
        for interface in INTERFACES:
            examples = re.findall(r"\d[\d.,]*\d", rule)
            assert [read_response(each, interface) for each in examples] == [0.125, 12.5]
