"""Composing a quiz, a round of mistakes and a mock exam, and marking them."""

import json
import re
from collections import Counter
from pathlib import Path

import pytest
from support.exercises import CONCEPTS, EXERCISES, GENERATORS, solved

from pyepi._browser import revision
from pyepi._exercises.exercise import MultipleAnswers, Numeric
from pyepi._exercises.marking import right_options
from pyepi._exercises.revision import composing
from pyepi._exercises.revision.composing import Mistake, Standing
from pyepi._exercises.revision.grading import grade
from pyepi._exercises.revision.parts import Part, drawn
from pyepi._exercises.revision.wording import cut_to, in_english
from pyepi._language.conventions import language
from pyepi._publish.revision_pages import sources

SOURCES = {source.id: source for source in sources()}
SEEDS = range(1, 41)
SAMPLE = Path(__file__).parent / "samples" / "revision-1.json"
EN = language("en")


def asked(parts):
    return [
        (SOURCES[part.exercise], question)
        for part in parts
        for question in SOURCES[part.exercise].questions
        if question.name in part.questions
    ]


def seconds(parts):
    stories = sum(SOURCES[part.exercise].seconds for part in parts)
    return stories + sum(question.seconds for _source, question in asked(parts))


def skills_in(parts):
    return {question.skill for _source, question in asked(parts)}


def of_chapters(*numbers):
    return [source for source in sources() if source.chapter in numbers]


def part(name, seed, *questions, lang="en", **answers):
    """As a page sends it. `_0` is the answer to its first question."""
    typed = {questions[int(at[1:])]: {"text": text, "lang": lang} for at, text in answers.items()}
    return Part(name, SOURCES[name].chapter, seed, seed, questions)._asdict() | {"answers": typed}


def call(entry, kind="exam", lang="en", **request):
    return getattr(revision, entry)({"kind": kind, "lang": lang, **request}, {})


def words(html):
    return " ".join(re.sub("<[^>]+>", " ", html).split())


def test_a_quiz_fits_ten_minutes_mixes_chapters_and_kinds_and_repeats_nothing():
    quizzes = [composing.quiz(sources(), {}, seed) for seed in SEEDS]
    for parts in quizzes:
        assert 8.5 * 60 <= seconds(parts) <= 10 * 60
        assert all(len(each.questions) == 1 for each in parts)
        assert len(skills_in(parts)) == len(parts) >= 5
        assert len({each.chapter for each in parts}) >= 4
        assert parts[0].exercise in CONCEPTS
        assert any(each.exercise in GENERATORS for each in parts)
    assert len({tuple(parts) for parts in quizzes}) == len(SEEDS)
    assert composing.quiz(sources(), {}, 1) == quizzes[0]


def test_the_three_skills_most_missed_are_in_every_quiz():
    standings = {
        "odds-ratio": Standing(3, 0),
        "censoring": Standing(2, 0),
        "predictive-values": Standing(2, 0),
        "impact": Standing(1, 0),
    }
    for seed in SEEDS:
        skills = skills_in(composing.quiz(sources(), standings, seed))
        assert skills >= {"odds-ratio", "censoring", "predictive-values"}


def test_a_skill_unseen_for_a_month_comes_far_more_often_than_one_seen_today():
    skills = sorted({q.skill for source in sources() for q in source.questions})

    def times_asked(days):
        standings = dict.fromkeys(skills, Standing(0, 0))
        standings |= dict.fromkeys(skills[::6], Standing(0, days))
        quizzes = (composing.quiz(sources(), standings, seed) for seed in SEEDS)
        return sum(len(skills_in(parts) & set(skills[::6])) for parts in quizzes)

    assert times_asked(30) > 2 * times_asked(0)


@pytest.mark.parametrize("chapter", sorted({source.chapter for source in sources()}))
def test_one_chapter_alone_gives_a_quiz_and_an_exam_with_nothing_asked_twice(chapter):
    elsewhere = {"odds-ratio": Standing(5, 0), "censoring": Standing(5, 0)}
    exam, minutes = composing.exam(of_chapters(chapter), 60, 1)
    assert 0 <= 60 * minutes - seconds(exam) < 5 * 60
    for parts in (composing.quiz(of_chapters(chapter), elsewhere, 1), exam):
        assert {each.chapter for each in parts} == {chapter}
        questions = asked(parts)
        assert len({(source.id, q.name) for source, q in questions}) == len(questions) >= 4
        sets = (each for each in parts if each.exercise in CONCEPTS)
        ideas = Counter((each.exercise, skill) for each in sets for skill in skills_in([each]))
        assert set(ideas.values()) == {1}
        assert len({(p.exercise, p.seed) for p in parts if p.exercise in GENERATORS}) == sum(
            p.exercise in GENERATORS for p in parts
        )


@pytest.mark.parametrize("minutes", composing.EXAM_MINUTES)
def test_an_exam_fills_its_time_with_ideas_then_problems(minutes):
    for seed in SEEDS[:5]:
        parts, given = composing.exam(sources(), minutes, seed)
        assert given == minutes
        assert 60 * (minutes - 2) <= seconds(parts) <= 60 * minutes
        kinds = [SOURCES[each.exercise].is_drawn for each in parts]
        assert kinds == sorted(kinds)
        assert set(kinds) == {True, False}
        assert max(len(each.questions) for each in parts) > 1
        assert len({each.chapter for each in parts}) >= 5


def test_mistakes_come_back_with_new_numbers_where_there_are_any():
    mistakes = [
        Mistake("canteen-tuna", 1, "odds_ratio"),
        Mistake("new-cohort", 12, "risk_ratio"),
        Mistake("withdrawn", 1, "q1"),
        Mistake("canteen-tuna", 1, "withdrawn"),
        Mistake("canteen-tuna", 1, "chi_square.stat"),
    ]
    parts = composing.redo(sources(), mistakes, 1)
    assert [(each.exercise, *each.questions, each.seed == each.known_seed) for each in parts] == [
        ("canteen-tuna", "chi_square.stat", True),
        ("canteen-tuna", "odds_ratio", True),
        ("new-cohort", "risk_ratio", False),
    ]
    many = [Mistake(name, 1, each.questions[0].name) for name, each in CONCEPTS.items()]
    assert len(composing.redo(sources(), many, 1)) == composing.MOST_MISTAKES


def test_a_question_that_some_draws_lack_is_asked_on_one_that_has_it():
    name, used = solved("new-survival")[0].questions[2].name, []
    for seed in range(100, 103):
        exercise, found = drawn(Part("new-survival", 8, seed, 1, (name,)))
        assert [each.name for each in exercise.questions] == [name]
        assert exercise.inputs == GENERATORS["new-survival"].exercise(found).inputs
        used.append(found != seed)
    assert any(used)


def test_a_question_taken_alone_has_its_full_prompt_or_recalls_the_one_before():
    def prompts(name, *questions):
        return [in_english(q.prompt) for q in cut_to(solved(name)[0], questions).questions]

    assert re.search("upper limit .* odds ratio", prompts("canteen-tuna", "odds_ratio.ci.1")[0])
    limits = prompts("canteen-tuna", "odds_ratio.ci.0", "odds_ratio.ci.1")
    assert re.search("lower limit .* odds ratio", limits[0])
    assert limits[1] == "And the upper limit?"
    story = cut_to(EXERCISES["citalopram"], ["prediction.original_scale"]).story
    assert "A woman takes 50" in in_english(story[-1])


def test_nothing_that_opens_a_part_points_back():
    for source in filter(lambda each: each.is_mixed, sources()):
        exercise = solved(source.id)[0]
        for question in filter(lambda each: each.can_open, source.questions):
            alone = cut_to(exercise, [question.name])
            assert alone.story == list(exercise.story)
            prompt = in_english(alone.questions[0].prompt)
            assert not re.search(r"^And\b|(previous|last) question|limit of its\b", prompt), prompt


def test_every_answer_right_gives_twenty_and_none_gives_zero():
    def right(question, solution):
        if isinstance(question, Numeric):
            return f"{question.asked.of(solution):.6g}"
        return ",".join(right_options(question, solution))

    blank, full = [], []
    for each in composing.exam(sources(), 40, 3)[0]:
        exercise = drawn(each)[0]
        answers = {
            q.name: {"text": right(q, exercise.solution()), "lang": "en"}
            for q in exercise.questions
        }
        blank.append(each._asdict() | {"answers": {}})
        full.append(each._asdict() | {"answers": answers})
    assert words(call("results", parts=full)["mark"]).startswith("20 / 20")
    assert words(call("results", parts=blank)["mark"]).startswith("0 / 20")


def test_several_right_answers_earn_less_for_each_option_in_error():
    options = dict.fromkeys("abcde", "An option")
    question = MultipleAnswers("q", "Which?", options, frozenset("ab"), None)
    exercise = next(iter(CONCEPTS.values()))._replace(questions=[question])
    points = {"a,b": 1, "a": 0.5, "a,b,c": 0.5, "a,c": 0.2, "c": 0, "a,b,c,d,e": 0, "": 0}
    assert {text: grade(exercise, {"q": text}, EN)[0].points for text in points} == points


def test_an_error_costs_once_and_its_usual_mistake_is_told():
    # 91 of 386 against 177 of 977: the risk ratio is 1.30, and the odds ratio 1.39.
    names = ("risk_ratio", "risk_ratio.ci.0")
    parts = [
        part("describe-five-weights", 1, "mean", _0="fifty"),
        part("heart-disease-cholesterol", 1, *names, _0="1.394", _1="1.115"),
    ]
    reply = call("results", parts=parts)
    assert words(reply["mark"]) == "6.67 / 20 1 point out of 3"
    first, second = reply["parts"]
    assert "could not be read" in first["html"]
    assert second["verdicts"]["risk_ratio"]["mistake"] == "odds-for-risks"
    assert "Right, given your answer to question 2" in second["html"]
    assert "Your answer 1.394 Right answer 1.30" in words(second["html"])


def test_an_exam_tells_what_it_cannot_read_and_nothing_of_what_is_right():
    # 174 is right to three digits, which the exercises page tells by asking for more.
    def reading(text):
        sent = part("mean-ci-cholesterol", 1, "mean.ci.0", _0=text)
        return call("read", part=sent)["answers"]["mean.ci.0"]["fault"]

    limit = solved("mean-ci-cholesterol")[0].questions[1].asked.of(solved("mean-ci-cholesterol")[1])
    assert [reading(text) for text in (f"{limit:.3g}", str(limit), "5")] == ["", "", ""]
    assert reading("1/") == "A fraction needs a number on each side, as in 3/8."
    sent = part("new-cohort", 12, "risk_ratio")
    assert "Hint" not in call("ask", part=sent)["html"]
    assert "Hint" in call("ask", "quiz", part=sent)["html"]


def test_an_answer_keeps_its_value_in_another_language_and_stays_text():
    sent = part("heart-disease-cholesterol", 1, "risk_ratio", lang="fr", _0="1,301")
    assert call("ask", lang="fr", part=sent)["answers"]["risk_ratio"]["text"] == "1,301"
    assert call("ask", part=sent)["answers"]["risk_ratio"]["text"] == "1.301"
    assert call("check", "quiz", part=sent)["verdicts"]["risk_ratio"]["status"] == "right"
    marked = call("results", parts=[part("canteen-tuna", 1, "odds_ratio", _0="<b>2")])
    assert "<b>" not in marked["parts"][0]["html"]


def test_a_quiz_asks_again_for_what_it_cannot_read_and_explains_every_option():
    name, exercise = next(iter(CONCEPTS.items()))
    question = exercise.questions[0]
    sent = part(name, 1, question.name)
    assert call("check", "quiz", part=sent) == {"fault": "Choose an answer first."}
    given_up = call("check", "quiz", part=sent, isFinal=True)
    assert given_up["verdicts"][question.name]["status"] == "wrong"
    assert given_up["html"].count('class="why"') == len(question.options)


def test_papers_stored_in_version_1_are_still_marked():
    papers = json.loads(SAMPLE.read_bytes())["papers"]
    assert words(call("results", parts=papers["exam"]["parts"])["mark"]).startswith("10 / 20")
    assert words(call("results", "quiz", parts=papers["quiz"]["parts"])["mark"]).startswith("1 / 2")
    gone = part("canteen-tuna", 1, "withdrawn")
    assert call("ask", part=gone) == call("ask", part=gone | {"exercise": "x"})
    assert call("ask", part=gone) == {"isOutdated": True}
