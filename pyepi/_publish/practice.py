"""The list of exercises and of the skills that they train, for pages and their scripts."""

from collections.abc import Iterable, Sequence
from statistics import fmean
from typing import Any

from pyepi._exercises.exercise import Approach, Exercise, Numeric, Question
from pyepi._exercises.parts import MOVED
from pyepi._exercises.skills import SKILLS
from pyepi._exercises.training import skill_of, skill_of_mistake, skills_of
from pyepi._language.conventions import Language
from pyepi._language.messages import Text, plain
from pyepi._publish.course.sections import lesson_address

_MOST_IN_A_TITLE = 3
_ASKING_THE_DESIGN = {"study-design", "naming-designs"}
_TELLING_THE_DESIGN = {"risk-ratio", "impact", "matched-pairs", "trials", "non-inferiority"}


def trained_by(exercise: Exercise) -> list[Text]:
    """The skills to show with its title. None may tell a design that a question asks for."""
    skills = skills_of(exercise)
    if exercise.story and _ASKING_THE_DESIGN.intersection(skills):
        telling = _TELLING_THE_DESIGN
        if any(question.name == "design" for question in exercise.questions):
            telling = telling | {"odds-ratio"}
        skills = [each for each in skills if each not in telling]
    return [SKILLS[each].name for each in skills[:_MOST_IN_A_TITLE]]


def _mistakes(question: Question) -> Sequence[Approach]:
    return question.mistakes if isinstance(question, Numeric) else ()


def _drill(skill: str, drawn: Iterable[Exercise]) -> str:
    """The generator where the largest share of questions train the skill or can trip on it."""

    def share(exercise: Exercise) -> float:
        return fmean(
            skill_of(exercise, question) == skill
            or any(
                skill_of_mistake(exercise, question, m.name) == skill for m in _mistakes(question)
            )
            for question in exercise.questions
        )

    best = max((each for each in drawn if skill in skills_of(each)), key=share, default=None)
    return best.id if best else ""


def _in_words(exercises: Iterable[Exercise], lang: Language) -> dict[str, str]:
    """By name, or by exercise, question and name where the same name has other words."""
    words: dict[str, str] = {}
    for exercise in exercises:
        for question in exercise.questions:
            for mistake in _mistakes(question):
                said = plain(mistake.remark, lang)
                if words.setdefault(mistake.name, said) != said:
                    words[f"{exercise.id} {question.name} {mistake.name}"] = said
    return words


def for_scripts(listed: Sequence[tuple[int, Exercise, bool]], lang: Language) -> dict[str, Any]:
    """The skills that `parts/skills.html` lists, and the catalogue that its scripts fetch.

    Each exercise comes between its chapter's number and whether it draws new numbers.
    """
    exercises = [exercise for _chapter, exercise, _is_drawn in listed]
    drawn = [exercise for _chapter, exercise, is_drawn in listed if is_drawn]
    trained = {skill for exercise in exercises for skill in skills_of(exercise)}
    return {
        "skills": [
            (skill, lesson_address(skill.id, lang), _drill(skill.id, drawn))
            for skill in SKILLS.values()
            if skill.id in trained
        ],
        "catalogue": {
            "exercises": [
                [
                    exercise.id,
                    plain(exercise.title, lang),
                    chapter,
                    is_drawn,
                    {each.name: skill_of(exercise, each) for each in exercise.questions},
                ]
                for chapter, exercise, is_drawn in listed
            ],
            "mistakes": _in_words(exercises, lang),
            "moved": MOVED,
        },
    }
