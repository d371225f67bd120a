"""The form of the concept questions: each option is explained, and none can be guessed."""

from collections import Counter
from pathlib import Path

import pytest
from support.exercises import CONCEPTS
from support.guessing import Choice, giveaways

from pyepi._exercises import catalogue, course
from pyepi._exercises.exercise import MultipleAnswers
from pyepi._exercises.marking import right_options
from pyepi._exercises.skills import SKILLS
from pyepi._framework.chapters import CHAPTERS
from pyepi._language.conventions import language, language_codes
from pyepi._language.messages import plain

FILES = {c.slug: found for c in CHAPTERS if (found := course.source(c.package + course.CONCEPTS))}
QUESTIONS = [question for exercise in CONCEPTS.values() for question in exercise.questions]
each_concept = pytest.mark.parametrize("name", CONCEPTS)
each_language = pytest.mark.parametrize("code", language_codes())


def choices(names, code):
    lang, found = language(code), []
    for exercise in map(CONCEPTS.get, names):
        before = frozenset()
        for question in exercise.questions:
            ids = list(question.options)
            right = frozenset(map(ids.index, right_options(question, exercise.solution())))
            options = [plain(text, lang) for text in question.options.values()]
            several = isinstance(question, MultipleAnswers)
            found.append(Choice(plain(question.prompt, lang), options, ids, right, before, several))
            before = right
    return found


def ids_in(slug):
    return [exercise["id"] for exercise in FILES[slug]["exercises"]]


def test_the_concept_files_hold_the_concept_exercises_and_no_other():
    assert [name for slug in FILES for name in ids_in(slug)] == list(CONCEPTS)
    assert not any(exercise.calculator for exercise in CONCEPTS.values())


@each_concept
def test_each_option_has_an_id_and_a_reason_in_every_language(name):
    for question in catalogue.source_of(name)["questions"]:
        assert question.keys() >= {"id", "skill"}
        options = question["options"]
        assert all("id" in option for option in options), question["id"]
        assert len(options) in ({5} if question.get("multiple") else {4, 5}), question["id"]
        texts = [question["prompt"], question.get("hint", question["prompt"])]
        texts += [option[part] for option in options for part in ("text", "why")]
        for code in language_codes():
            assert all(text[code].strip() for text in texts), question["id"]
            assert len({option["text"][code] for option in options}) == len(options)


@pytest.mark.parametrize("slug", FILES)
def test_each_skill_of_a_chapter_has_two_questions_or_more(slug):
    asked = Counter(question.skill for question in QUESTIONS)
    assert [s.id for s in SKILLS.values() if s.lesson == slug and asked[s.id] < 2] == []


def test_the_number_of_options_to_tick_cannot_be_foreseen():
    sizes = Counter(len(each.right) for each in QUESTIONS if isinstance(each, MultipleAnswers))
    assert sizes.keys() == {1, 2, 3, 4, 5}
    assert max(sizes.values()) < sizes.total() / 2


@each_language
def test_no_way_of_guessing_beats_chance_over_the_course(code):
    assert giveaways(choices(CONCEPTS, code)) == []


@each_language
@pytest.mark.parametrize("slug", FILES)
def test_nor_within_a_chapter(slug, code):
    assert giveaways(choices(ids_in(slug), code)) == []


@each_language
def test_every_key_is_the_answer_of_a_model_that_had_not_seen_it(code):
    lines = (Path(__file__).parent / "blind_answers" / f"{code}.txt").read_text("utf-8")
    answers = dict(line.split(": ") for line in lines.splitlines())
    assert {name: set(ids.split()) for name, ids in answers.items()} == {
        f"{name}/{question.name}": right_options(question, exercise.solution())
        for name, exercise in CONCEPTS.items()
        for question in exercise.questions
    }


def rigged(right_text, wrong_text, places, is_multiple=False):
    options = [[right_text if p in right else wrong_text for p in range(5)] for right in places]
    return [
        Choice("", texts, list("abcde"), frozenset(right), frozenset(), is_multiple)
        for texts, right in zip(options, places, strict=True)
    ]


IN_TURN = [{place % 5} for place in range(20)]


@pytest.mark.parametrize(
    ("questions", "told"),
    [
        (rigged("It rises a lot", "It falls", IN_TURN), "the longest"),
        (rigged("It rises", "It falls a lot", IN_TURN), "the shortest"),
        (rigged("It often rises", "It never rises", IN_TURN), "absolute words"),
        (rigged("Il peut monter", "Il va baisser.", IN_TURN), "cautious words"),
        (rigged("It rises", "It falls", [{2}] * 8 + IN_TURN[:5]), "place 3"),
        (rigged("It rises", "It falls", [{0, 2}, {1, 3, 4}] * 8, True), "ticking"),
    ],
)
def test_a_giveaway_is_noticed(questions, told):
    assert any(each.startswith(told) for each in giveaways(questions))
    assert giveaways(rigged("It rises", "It falls", IN_TURN)) == []
