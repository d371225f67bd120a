"""Asking a question away from the others of its exercise."""

import re
from collections.abc import Collection

from pyepi._exercises.exercise import Exercise, MultipleAnswers, Question, in_sequence
from pyepi._language.conventions import SOURCE_LANGUAGE, language
from pyepi._language.messages import Messages, Text, plain

_ = Messages(__name__)

# In English. "This study" and "this table" point at the story.
_POINTS_BACK = re.compile(
    r"^And\b|\b(his|her|that far)\b"
    r"|\b(this|these) (?!(study|table|population|sample|size|test|trial|survey|model|estimates)\b)"
)


def in_english(text: Text) -> str:
    return plain(text, language(SOURCE_LANGUAGE))


def in_full(question: Question) -> Question:
    """With the prompt that its shorter `sequel` may have replaced."""
    sequel = None if isinstance(question, MultipleAnswers) else question.sequel
    return question._replace(prompt=sequel.replaced) if sequel and sequel.replaced else question


def leans_back(exercise: Exercise, place: int) -> bool:
    """Whether even its full prompt needs the question before. No concept question does."""
    prompt = in_english(in_full(exercise.questions[place]).prompt)
    return bool(place and exercise.calculator and _POINTS_BACK.search(prompt))


def cut_to(exercise: Exercise, names: Collection[str]) -> Exercise:
    """Those questions alone. The story recalls the ones on which the first of them leans."""
    every = list(map(in_full, exercise.questions))
    places = [place for place, question in enumerate(every) if question.name in names]
    start = places[0]
    while leans_back(exercise, start):
        start -= 1
    recalled = [
        _("An earlier question asked: “{prompt}”", prompt=question.prompt)
        for question in every[start : places[0]]
    ]
    return exercise._replace(
        story=[*exercise.story, *recalled],
        questions=in_sequence([every[place] for place in places]),
    )
