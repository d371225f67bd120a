"""Marking one answer, and wording the verdict."""

from collections.abc import Mapping
from typing import Literal, NamedTuple

from pyepi._data.errors import UnreadableError
from pyepi._data.typed.numbers import Reading
from pyepi._exercises.answers import Answer, read_answer
from pyepi._exercises.exercise import (
    Approach,
    Exercise,
    MultipleAnswers,
    MultipleChoice,
    Numeric,
    Question,
)
from pyepi._exercises.scheme import Fit, Scheme
from pyepi._exercises.solution import Solution
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import LEVEL, Number

_ = Messages(__name__)

RIGHT = _("Right.")
WRONG = _("Not yet.")
_ADVICE: dict[Fit, Text] = {
    "coarse": _("This is rounded too much to tell. Give three significant digits."),
    "near": _("You are close. Check the formula, and keep four digits along the way."),
    "wrong": _("Try again, or open the hint."),
}


class Verdict(NamedTuple):
    """`method` names the mistake or other method recognised; `neutral` is the answer to keep.

    `remark` is what is said of that method. An answer that `is_carried` is right only as the sequel
    of an earlier wrong one.
    """

    status: Literal["right", "wrong", "unreadable"]
    message: Text
    neutral: str
    method: str | None = None
    remark: Text = None
    is_carried: bool = False


def right_answer(question: Question, solution: Solution) -> Text:
    if isinstance(question, MultipleChoice):
        return question.options[question.answer(solution)]
    if isinstance(question, MultipleAnswers):
        return joined(label for key, label in question.options.items() if key in question.right)
    return Number(question.asked.of(solution), question.kind.style)


def remark_on(fit: Fit, method: Approach | None) -> Text:
    return method.remark if method else _ADVICE.get(fit)


def _best_fit(scheme: Scheme, answer: Answer) -> tuple[Fit, Approach | None, list[Text]]:
    """A proportion typed with no sign, such as 35, may be a percentage."""
    readings: list[tuple[Answer, list[Text]]] = [(answer, [])]
    if answer.bare and scheme.kind.style.percent:
        percentage = answer.as_percentage()
        shown = Number(percentage.value, LEVEL)
        note = _("Your answer was read as {percentage}.", percentage=shown)
        readings.append((percentage, [note]))
    for reading, notes in readings:
        if band := scheme.band_of(reading):
            return band.fit, band.method, notes
    for reading, notes in readings:
        if (fit := scheme.miss(reading)) != "wrong":
            return fit, None, notes
    return "wrong", None, []


def _mark_number(question: Numeric, solution: Solution, text: str, lang: Language) -> Verdict:
    reading = Reading(lang)
    try:
        answer = read_answer(text, reading, whole=question.kind.whole)
    except UnreadableError as error:
        return Verdict("unreadable", error.message, text)
    scheme = Scheme(question, solution)
    fit, method, notes = _best_fit(scheme, answer)
    sentences = [RIGHT if fit == "right" else WRONG]
    remarks = [remark] if (remark := remark_on(fit, method)) else []
    if fit == "right":
        remarks.append(_("The calculator gives {value}.", value=scheme.shown))
    else:
        notes = [*reading.notes, *notes]
    return Verdict(
        "right" if fit == "right" else "wrong",
        joined([*sentences, *remarks, *notes[:1]], " "),
        answer.neutral,
        method.name if method else None,
        method.remark if method else None,
    )


def mark(question: Question, solution: Solution, text: str, lang: Language) -> Verdict:
    """`text` is what was typed in `lang`, or the key of the option chosen."""
    if isinstance(question, Numeric):
        if not text.strip():
            return Verdict("unreadable", _("Type your answer first."), "")
        return _mark_number(question, solution, text, lang)
    several = isinstance(question, MultipleAnswers)
    chosen = set(text.split(",")) if several else {text}
    if not chosen <= question.options.keys():
        return Verdict("unreadable", _("Choose an answer first."), "")
    right = question.right if isinstance(question, MultipleAnswers) else {question.answer(solution)}
    if chosen == right:
        return Verdict("right", RIGHT, text)
    return Verdict("wrong", joined(filter(None, [WRONG, question.hint]), " "), text)


def mark_all(
    exercise: Exercise, solution: Solution, answers: Mapping[str, str], lang: Language
) -> dict[str, Verdict]:
    """The verdict on each question that has an answer, by name."""
    return {
        question.name: mark(question, solution, answers[question.name], lang)
        for question in exercise.questions
        if question.name in answers
    }
