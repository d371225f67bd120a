"""Marking one answer, and wording the verdict."""

from typing import Literal, NamedTuple

from pyepi._data.errors import UnreadableError
from pyepi._data.typed.numbers import Reading
from pyepi._exercises.answers import Answer, read_answer
from pyepi._exercises.exercise import MultipleChoice, Numeric, Question
from pyepi._exercises.scheme import Fit, Scheme, Target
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
    """`method` names the mistake or other method recognised; `neutral` is the answer to keep."""

    status: Literal["right", "wrong", "unreadable"]
    message: Text
    neutral: str
    method: str | None = None


def right_answer(question: Question, solution: Solution) -> Text:
    if isinstance(question, MultipleChoice):
        return question.options[question.answer(solution)]
    return Number(question.asked.of(solution), question.kind.style)


def _best_fit(scheme: Scheme, answer: Answer) -> tuple[Fit, Target | None, list[Text]]:
    """A proportion typed with no sign, such as 35, may be a percentage."""
    fit, target = scheme.fit(answer)
    if fit == "wrong" and answer.bare and scheme.kind.style.percent:
        percentage = answer.as_percentage()
        fit, target = scheme.fit(percentage)
        if fit != "wrong":
            shown = Number(percentage.value, LEVEL)
            return fit, target, [_("Your answer was read as {percentage}.", percentage=shown)]
    return fit, target, []


def _mark_number(question: Numeric, solution: Solution, text: str, lang: Language) -> Verdict:
    reading = Reading(lang)
    try:
        answer = read_answer(text, reading, whole=question.kind.whole)
    except UnreadableError as error:
        return Verdict("unreadable", error.message, text)
    scheme = Scheme(question, solution)
    fit, target, notes = _best_fit(scheme, answer)
    method = target.method if target else None
    sentences = [RIGHT if fit == "right" else WRONG]
    remarks = [method.remark] if method else [_ADVICE[fit]] if fit in _ADVICE else []
    if fit == "right":
        remarks.append(_("The calculator gives {value}.", value=scheme.shown))
    else:
        notes = [*reading.notes, *notes]
    return Verdict(
        "right" if fit == "right" else "wrong",
        joined([*sentences, *remarks, *notes[:1]], " "),
        answer.neutral,
        method.name if method else None,
    )


def mark(question: Question, solution: Solution, text: str, lang: Language) -> Verdict:
    """`text` is what was typed in `lang`, or the key of the option chosen."""
    if isinstance(question, Numeric):
        if not text.strip():
            return Verdict("unreadable", _("Type your answer first."), "")
        return _mark_number(question, solution, text, lang)
    if text not in question.options:
        return Verdict("unreadable", _("Choose an answer first."), "")
    if text == question.answer(solution):
        return Verdict("right", RIGHT, text)
    return Verdict("wrong", joined([WRONG, question.hint], " "), text)
