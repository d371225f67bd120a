import pytest
from support.exercises import CONCEPTS, EXERCISES, GENERATORS

from pyepi._browser.exercises import check
from pyepi._exercises import catalogue, training
from pyepi._exercises.exercise import Numeric
from pyepi._exercises.files.entries import FormatError
from pyepi._exercises.files.loading import homework_from
from pyepi._exercises.parts import MOVED, in_parts
from pyepi._exercises.skills import SKILLS
from pyepi._exercises.training import skill_of, skill_of_mistake, skills_of
from pyepi._framework.chapters import CHAPTER_OF
from pyepi._language.conventions import language
from pyepi._publish.course.sections import lesson_address

EVERY = {**EXERCISES, **CONCEPTS, **{name: each.exercise(1) for name, each in GENERATORS.items()}}
ASKED = [(exercise, question) for exercise in EVERY.values() for question in exercise.questions]
MISTAKES = [(e, q, m.name) for e, q in ASKED if isinstance(q, Numeric) for m in q.mistakes]


def test_every_question_and_usual_mistake_has_a_skill_and_every_skill_has_questions():
    assert {skill_of(*each) for each in ASKED} == set(SKILLS)
    assert {skill_of_mistake(*each) for each in MISTAKES} <= set(SKILLS)


def test_every_calculator_has_a_skill_and_every_mistake_listed_exists():
    assert set(training._OF_CALCULATOR) == set(CHAPTER_OF)
    assert set(training._OF_CALCULATOR.values()) <= set(SKILLS)
    assert set(training._OF_MISTAKE) - {name for *_, name in MISTAKES} == {"odds-ratio-in-strata"}


@pytest.mark.parametrize(
    ("name", "skills"),
    [
        ("canteen-tuna", ["chi-square", "odds-ratio", "ratio-interval", "p-values"]),
        ("new-cox", ["hazard-ratio", "model-listing", "p-values"]),
        ("new-survival", ["kaplan-meier", "censoring"]),
        ("new-confounding", ["stratified-analysis", "confounding", "interaction"]),
        ("new-critical-value", ["test-tables"]),
    ],
)
def test_an_exercise_s_subject_comes_first(name, skills):
    assert skills_of(EVERY[name]) == skills


def test_a_mistake_can_belong_to_another_skill_than_its_question():
    """The risk ratio is 2.21 and the odds ratio 3.38."""
    request = {"chapter": 4, "exercise": "new-risks-and-odds", "seed": 3, "lang": "fr"}
    answers = {"risk_exposed": "49 %", "risk_ratio": "3,38", "odds_ratio": "2,21"}
    told = check({**request, "answers": answers}, {})
    assert [(each["skill"], each["mistake"], each["mistake_skill"]) for each in told.values()] == [
        ("risk-ratio", "", ""),
        ("risk-ratio", "odds-for-risks", "odds-ratio"),
        ("odds-ratio", "risks-for-odds", "odds-ratio"),
    ]


def test_every_skill_leads_to_a_section_in_both_languages():
    french = {name: lesson_address(name, language("fr")) for name in SKILLS}
    assert french["odds-ratio"] == "lessons/association/#l-odds-ratio"
    assert french["censoring"] == "lessons/survival/#la-censure"


def homework(entry):
    head = {"format": "pyepi.homework", "version": 1, "language": "en"}
    return homework_from({**head, "exercises": [entry]}).tasks[0].exercise(1)


def test_a_teacher_s_question_can_name_its_skill():
    own = {"prompt": "How many?", "answer": 3}
    exercise = homework({"title": "T", "story": "S", "questions": [own | {"skill": "impact"}, own]})
    assert [skill_of(exercise, each) for each in exercise.questions] == ["impact", None]
    with pytest.raises(FormatError):
        homework({"title": "T", "story": "S", "questions": [own | {"skill": "juggling"}]})


def test_the_long_exercise_is_practised_in_parts_and_stays_whole_in_a_homework():
    whole = homework({"course": "angiography-complications"})
    parts = in_parts(whole)
    homes = {question.name: part.id for part in parts for question in part.questions}
    assert [len(part.questions) for part in parts] == [11, 8, 8, 3]
    assert (len(whole.questions), set(homes)) == (30, {each.name for each in whole.questions})
    assert parts[0].id == whole.id
    assert {whole.id: {name: home for name, home in homes.items() if home != whole.id}} == MOVED
    found = catalogue.find(CHAPTER_OF["read-model"], "angiography-stent", 1)
    assert found.questions[0].name == "coefficient.stent.chi_square"
