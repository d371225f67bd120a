"""Marking an exercise's answers, and wording the verdicts."""

from collections.abc import Collection, Mapping, Sequence
from typing import Literal, NamedTuple

from pyepi._data.errors import UnreadableError
from pyepi._exercises.attempt import Attempt
from pyepi._exercises.carrying.own_work import OwnWork
from pyepi._exercises.exercise import (
    EVERYTHING,
    Allowed,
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
from pyepi._language.messages import Messages, Text, joined, listed
from pyepi._language.numerals import Number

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


def _opening(is_right: bool, allowed: Allowed) -> Text:
    if is_right:
        return RIGHT
    return WRONG if allowed.retries else _("This is not the right answer.")


def _advice(fit: Fit, question: Numeric, allowed: Allowed) -> Text:
    """Says nothing of a second try or a hint that the student cannot have."""
    if fit == "coarse" and question.kind.is_strict:
        return _("More digits are needed.")
    if fit == "coarse" and not allowed.retries:
        return _("It is rounded too much: three significant digits were needed.")
    if fit != "wrong":
        return _ADVICE.get(fit)
    if not allowed.retries:
        return None
    return _ADVICE[fit] if allowed.hints and question.hint else _("Try again.")


def _said(*sentences: Text) -> Text:
    return joined(filter(None, sentences), " ")


def _mark_number(
    question: Numeric, solution: Solution, text: str, lang: Language, allowed: Allowed
) -> tuple[Verdict, Attempt | None]:
    if not text.strip():
        return Verdict("unreadable", _("Type your answer first."), ""), None
    try:
        attempt = Attempt(Scheme(question, solution), text, lang)
    except UnreadableError as error:
        return Verdict("unreadable", error.message, text), None
    if attempt.needs_more_digits:
        request = _("More digits are needed to mark this answer.")
        return Verdict("unreadable", request, attempt.neutral), None
    fit, method = attempt.fit, attempt.method
    remarks = [method.remark if method else _advice(fit, question, allowed)]
    if fit == "right" and allowed.solutions and question.asked.fixed is None:
        remarks.append(_("The calculator gives {value}.", value=attempt.scheme.shown))
    verdict = Verdict(
        "right" if fit == "right" else "wrong",
        _said(_opening(fit == "right", allowed), *remarks, attempt.note),
        attempt.neutral,
        method.name if method else None,
        method.remark if method else None,
    )
    return verdict, attempt


def right_options(question: MultipleChoice | MultipleAnswers, solution: Solution) -> set[str]:
    if isinstance(question, MultipleAnswers):
        return set(question.right)
    return {question.answer(solution)}


def _reasons_for(question: MultipleChoice | MultipleAnswers, keys: Collection[str]) -> list[Text]:
    """Each after the words of its option, in the order of the options."""
    return [
        _("“{option}”: {reason}", option=label, reason=reason)
        for key, label in question.options.items()
        if key in keys and (reason := question.reasons.get(key))
    ]


def reasons_in_key(question: MultipleChoice | MultipleAnswers, solution: Solution) -> list[Text]:
    """Each says first whether its option is right, which a reason may leave unsaid."""
    right = right_options(question, solution)
    return [
        _said(_("True.") if key in right else _("False."), reason)
        for key in question.options
        for reason in _reasons_for(question, [key])
    ]


def _mark_choice(
    question: MultipleChoice | MultipleAnswers, solution: Solution, text: str, allowed: Allowed
) -> Verdict:
    several = isinstance(question, MultipleAnswers)
    chosen = set(text.split(",")) if several else {text}
    if not chosen <= question.options.keys():
        return Verdict("unreadable", _("Choose an answer first."), "")
    right = right_options(question, solution)
    neutral = ",".join(key for key in question.options if key in chosen)
    told = chosen if chosen == right else chosen - right
    reasons = _reasons_for(question, told) if several else [question.reasons.get(text)]
    if chosen == right:
        return Verdict("right", joined([RIGHT, *filter(None, reasons)], "\n"), neutral)
    remark = joined(reasons, "\n") if any(reasons) else None
    # Why one option is wrong often tells which is right.
    why: Text = remark if allowed.solutions else None
    if chosen < right and allowed.solutions:
        why = _("At least one right option is missing.")
    hint = question.hint if allowed.hints else None
    message = _said(_opening(False, allowed), why or hint)
    return Verdict("wrong", message, neutral, remark=remark)


def mark(
    question: Question, solution: Solution, text: str, lang: Language, allowed: Allowed = EVERYTHING
) -> Verdict:
    """`text` is what was typed in `lang`, or the keys of the options chosen."""
    if isinstance(question, Numeric):
        return _mark_number(question, solution, text, lang, allowed)[0]
    return _mark_choice(question, solution, text, allowed)


def _as_carried(verdict: Verdict, numbers: Sequence[int], allowed: Allowed) -> Verdict:
    """It gives no figure, since the student may yet try the earlier question again."""
    reason = _.plural(
        "Right, given your answer to question {numbers}: the same error does not cost you twice.",
        "Right, given your answers to questions {numbers}: the same error does not cost you twice.",
        len(numbers),
        numbers=listed(numbers),
    )
    warning = _("If you correct an earlier answer, work this one out again.")
    message = _said(reason, warning if allowed.retries else None)
    return Verdict("right", message, verdict.neutral, is_carried=True)


def mark_all(
    exercise: Exercise,
    solution: Solution,
    answers: Mapping[str, str],
    lang: Language,
    allowed: Allowed = EVERYTHING,
    first: int = 1,
) -> dict[str, Verdict]:
    """The verdict on each question that has an answer, by name.

    A wrong answer is right after all if it follows from wrong answers to earlier questions. Its
    verdict gives their numbers, counted from `first`.
    """
    verdicts, work = dict[str, Verdict](), OwnWork(solution)
    numbers = {question.name: n for n, question in enumerate(exercise.questions, first)}
    for question in exercise.questions:
        if (text := answers.get(question.name)) is None:
            continue
        origins = frozenset[str]()
        if isinstance(question, Numeric):
            verdict, attempt = _mark_number(question, solution, text, lang, allowed)
            if attempt:
                origins = work.add_number(attempt)
        else:
            verdict = _mark_choice(question, solution, text, allowed)
            if verdict.status == "wrong" and isinstance(question, MultipleChoice):
                origins = work.add_wrong_choice(question, text)
        if origins:
            verdict = _as_carried(verdict, sorted(numbers[name] for name in origins), allowed)
        verdicts[question.name] = verdict
    return verdicts
