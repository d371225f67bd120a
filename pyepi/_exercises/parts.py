"""A long exercise in several parts, for the student who practises alone.

A homework that names it still has it whole, so that its marks stay as they were.
"""

from collections.abc import Sequence
from typing import NamedTuple

from pyepi._exercises.exercise import Exercise
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)


class _Part(NamedTuple):
    id: str
    subject: Text
    questions: Sequence[str]


def _on(*terms: str) -> list[str]:
    asked = "coefficient.{}.chi_square odds_ratio.{} odds_ratio.{}.ci.0 odds_ratio.{}.ci.1"
    return [name.format(term) for term in terms for name in asked.split()]


# The first part keeps the id of the whole.
_PARTS = {
    "angiography-complications": (
        _Part(
            "angiography-complications",
            _("the model, sex and age"),
            ["fitted_on", "equation", *_on("sex", "age"), "meaning"],
        ),
        _Part("angiography-angina", _("angina"), _on("stable_angina", "unstable_angina")),
        _Part("angiography-stent", _("stent and hypertension"), _on("stent", "hypertension")),
        _Part(
            "angiography-prediction",
            _("concluding and predicting"),
            ["significant", "linear_predictor", "prediction.complement"],
        ),
    )
}

WHOLE_OF = {part.id: whole for whole, parts in _PARTS.items() for part in parts}
# Saved answers follow their question to its part.
MOVED = {
    whole: {name: part.id for part in parts[1:] for name in part.questions}
    for whole, parts in _PARTS.items()
}


def in_parts(exercise: Exercise) -> list[Exercise]:
    """Most exercises are their own one part."""
    questions = {question.name: question for question in exercise.questions}
    return [
        exercise._replace(
            id=part.id,
            title=_("{title}: {subject}", title=exercise.title, subject=part.subject),
            questions=[questions[name] for name in part.questions],
        )
        for part in _PARTS.get(exercise.id, ())
    ] or [exercise]
