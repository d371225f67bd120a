"""The questions of an exercise's file: named from the catalogue, or its author's own."""

import re
from collections.abc import Mapping
from functools import cached_property, partial
from typing import Any, NamedTuple

from pyepi._data.errors import UnreadableError, excerpt
from pyepi._exercises import exercise as kinds
from pyepi._exercises.exercise import (
    Approach,
    Kind,
    MultipleAnswers,
    MultipleChoice,
    Numeric,
    Question,
    in_sequence,
)
from pyepi._exercises.files.entries import Entry
from pyepi._exercises.files.figures import figure
from pyepi._exercises.files.texts import Texts
from pyepi._exercises.questions.offered import offered
from pyepi._exercises.skills import SKILLS
from pyepi._exercises.solution import ResultKey, Solution
from pyepi._language.messages import Messages, Text, first_few
from pyepi._language.numerals import EXACT, LEVEL, Number

_ = Messages(__name__)

MOST_QUESTIONS, MOST_OPTIONS, MOST_POINTS = 60, 12, 1000
KINDS = {
    "count": kinds.COUNT,
    "size": kinds.SIZE,
    "mean": kinds.MEAN,
    "measure": kinds.MEASURE,
    "statistic": kinds.STATISTIC,
    "ratio": kinds.RATIO,
    "proportion": kinds.SHARE,
}
_SHARED = ("prompt", "hint", "points", "skill")
_OF_NUMBERS = ("kind", "tolerance", "mistakes")
_PERCENTAGE = re.compile(r"(\d{1,2}(?:[.,]\d{1,9})?)\s?%")
_BRACED = re.compile(r"\s*\{([^{}]*)\}\s*")
_NAMES_SHOWN, _MOST_DOTS = 25, 3


def read_points(entry: Entry) -> float:
    if not 0 < entry.number() <= MOST_POINTS:
        raise entry.fault(_("Give more than 0 points, and at most {n}.", n=MOST_POINTS))
    return entry.number()


def _with_tolerance(kind: Kind, entry: Entry) -> Kind:
    """Text such as "2%" is a share of the answer. A number is a margin, in the answer's unit."""
    if not entry:
        return kind
    strict = kind._replace(is_strict=True, centred=False)
    if not isinstance(entry.value, str):
        if entry.number() >= 0:
            return strict._replace(margin=entry.number())
    elif found := _PERCENTAGE.fullmatch(entry.value.strip()):
        return strict._replace(tolerance=float(found[1].replace(",", ".")) / 100)
    raise entry.fault(
        _(
            "Give a margin such as {margin}, or a share of the answer such as {share}.",
            margin="0.5",
            share='"2%"',
        )
    )


def _result_named(name: str, solution: Solution) -> ResultKey | None:
    """`risk_ratio.ci.0` is the first entry of the result `risk_ratio.ci`."""
    key, path = name, list[int]()
    while key not in solution.values:
        key, _dot, last = key.rpartition(".")
        if not re.fullmatch(r"0|[1-9][0-9]{0,5}", last):
            return None
        path.insert(0, int(last))
    value = solution[key]
    for index in path:
        value = value[index] if isinstance(value, list | tuple) and index < len(value) else None
    is_number = isinstance(value, int | float) and not isinstance(value, bool)
    return ResultKey(key, tuple(path)) if is_number and abs(value) < float("inf") else None


def _own_name(entry: Entry) -> str:
    """Like the catalogue's names, it may have dots between its parts."""
    for part in entry.string().split(".", _MOST_DOTS):
        entry._replace(value=part).identifier()
    return entry.string()


def _in_words(key: str, solution: Solution) -> Any:
    found = solution[key]
    return " ".join(map(str, found)) if isinstance(found, list | tuple) else found


class _Figure(NamedTuple):
    value: float
    is_share: bool = False


class _QuestionReader:
    def __init__(self, solution: Solution, texts: Texts) -> None:
        self.solution, self.texts = solution, texts

    @cached_property
    def _offered(self) -> Mapping[str, Question]:
        return offered(self.solution)

    @cached_property
    def _displayed(self) -> Mapping[str, Numeric]:
        from pyepi._exercises.questions.displayed import displayed

        return displayed(self.solution)

    def _named(self, entry: Entry) -> Question:
        name = entry.under("ask").string()
        if not self.solution.calculator:
            raise entry.under("ask").fault(_("This exercise has no calculator to ask."))
        if question := self._offered.get(name) or self._displayed.get(name):
            return question
        if result := _result_named(name, self.solution):
            if not entry.under("prompt"):
                raise entry.fault(_("This result has no ready question. Give it a “prompt”."))
            return Numeric(None, result, kinds.MEASURE, None)
        names = list({**self._offered, **self._displayed})
        raise entry.under("ask").fault(
            _(
                "With these inputs, there is no question called “{name}”. There are: {names}.",
                name=excerpt(name, 60),
                names=first_few(names, _NAMES_SHOWN, ", "),
            )
        )

    def _figure(self, entry: Entry) -> _Figure:
        """A number, or a figure between braces, which follows each student's numbers."""
        if not (isinstance(entry.value, str) and (found := _BRACED.fullmatch(entry.value))):
            return _Figure(entry.number())
        try:
            number = figure(self.solution, found[1].strip())
        except UnreadableError as error:
            raise entry.fault(error.message) from None
        if not (isinstance(number, Number) and isinstance(number.value, int | float)):
            raise entry.fault(_("“{name}” is not a number.", name=excerpt(found[1])))
        return _Figure(number.value, number.style.percent)

    def _mistake(self, entry: Entry, number: int) -> Approach:
        entry.table(("answer", "result", "remark"))
        answer, named = entry.under("answer"), entry.under("result")
        if bool(answer) == bool(named):
            raise entry.fault(_("Give either an “answer” or a “result”."))
        result = (
            ResultKey("", fixed=self._figure(answer).value)
            if answer
            else _result_named(named.string(), self.solution)
        )
        if result is None:
            raise named.fault(_("With these inputs, the calculator gives no such number."))
        remark = self.texts.needed(entry.under("remark"))
        return Approach(f"own-{number}", remark, lambda solution, _asked: result.found_in(solution))

    def _as_marked(self, question: Numeric, entry: Entry) -> Numeric:
        named, listed = entry.under("kind"), entry.under("mistakes")
        kind = KINDS[named.one_of(KINDS)] if named else question.kind
        if question.asked.fixed is not None:
            as_written = LEVEL if kind.style.percent else EXACT
            kind = kind._replace(style=as_written._replace(landmark=kind.style.landmark))
        own = enumerate(listed.items(0, MOST_OPTIONS) if listed else (), 1)
        return question._replace(
            kind=_with_tolerance(kind, entry.under("tolerance")),
            mistakes=[*(self._mistake(each, number) for number, each in own), *question.mistakes],
        )

    def _with_remarks(self, question: Numeric, entry: Entry) -> Numeric:
        known = dict.fromkeys(mistake.name for mistake in question.mistakes)
        if entry and not known:
            raise entry.fault(_("With these inputs, this question has no usual mistake to reword."))
        reworded = entry.table(known) if entry else {}
        remarks = {name: self.texts.needed(remark) for name, remark in reworded.items()}
        return question._replace(
            mistakes=[m._replace(remark=remarks.get(m.name, m.remark)) for m in question.mistakes]
        )

    def _from_catalogue(self, entry: Entry) -> Question:
        question = self._named(entry)
        if isinstance(question, Numeric):
            entry.table(("ask", *_SHARED, *_OF_NUMBERS, "remarks"))
            return self._as_marked(self._with_remarks(question, entry.under("remarks")), entry)
        entry.table(("ask", "id", *_SHARED, "options"))
        if entry.under("id"):
            question = question._replace(name=_own_name(entry.under("id")))
        reworded = entry.under("options").table(question.options) if entry.under("options") else {}
        labels = {key: self.texts.needed(label) for key, label in reworded.items()}
        return question._replace(options={**question.options, **labels})

    def _own_number(self, name: str, entry: Entry) -> Numeric:
        entry.table(("id", *_SHARED, "answer", *_OF_NUMBERS))
        answer, is_share = self._figure(entry.under("answer"))
        if entry.under("kind").value == "proportion" and not 0 <= answer <= 1:
            raise entry.under("answer").fault(_("Give a proportion from 0 to 1: 25% is 0.25."))
        kind = kinds.COUNT if answer % 1 == 0 else kinds.MEASURE
        kind = kinds.SHARE if is_share else kind
        return self._as_marked(
            Numeric(None, ResultKey(name, fixed=float(answer)), kind, None), entry
        )

    def _own_choice(self, name: str, entry: Entry) -> MultipleChoice | MultipleAnswers:
        entry.table(("id", *_SHARED, "options", "multiple"))
        options: dict[str, Entry] = {}
        for letter, option in zip(
            "abcdefghijkl", entry.under("options").items(2, MOST_OPTIONS), strict=False
        ):
            option.table(("id", "text", "right", "why"))
            key = option.under("id").identifier() if option.under("id") else letter
            if options.setdefault(key, option) is not option:
                raise option.fault(_("Another option already has the id “{id}”.", id=key))
        labels = {key: self.texts.needed(each.under("text")) for key, each in options.items()}
        reasons = {key: self.texts.optional(each.under("why")) for key, each in options.items()}
        right = [key for key, each in options.items() if each.under("right").flag(False)]
        if not right:
            raise entry.under("options").fault(_("No option is marked as right."))
        if entry.under("multiple").flag(False):
            return MultipleAnswers(name, None, labels, frozenset(right), None, reasons)
        if len(right) > 1:
            raise entry.under("options").fault(
                _("Several options are marked as right. Keep one, or add “multiple = true”.")
            )
        return MultipleChoice(name, None, labels, right[0], None, reasons)

    def _decided_by_result(self, name: str, entry: Entry) -> MultipleChoice:
        """The right option is the one whose id is a result in words, or such a list spelt out."""
        entry.table(("id", *_SHARED, "options", "result"))
        named, labels, reasons = entry.under("result"), dict[str, Text](), dict[str, Text]()
        for option in entry.under("options").items(2, MOST_OPTIONS):
            option.table(("id", "text", "why"))
            if (key := option.under("id").string()) in labels:
                raise option.fault(_("Another option already has the id “{id}”.", id=excerpt(key)))
            labels[key] = self.texts.needed(option.under("text"))
            reasons[key] = self.texts.optional(option.under("why"))
        right = _in_words(named.string(), self.solution)
        if not isinstance(right, str):
            raise named.fault(_("With these inputs, the calculator gives no such result in words."))
        if not right or right not in labels:
            raise named.fault(
                _("This result is “{id}”, and no option has that id.", id=excerpt(right))
            )
        return MultipleChoice(name, None, labels, partial(_in_words, named.string()), None, reasons)

    def question(self, entry: Entry, number: int) -> Question:
        if isinstance(entry.value, str):
            entry = entry._replace(value={"ask": entry.value})
        entry.table()
        name = _own_name(entry.under("id")) if entry.under("id") else f"q{number}"
        question: Question
        if entry.under("ask"):
            question = self._from_catalogue(entry)
        elif entry.under("options") and entry.under("result"):
            question = self._decided_by_result(name, entry)
        elif entry.under("options"):
            question = self._own_choice(name, entry)
        elif entry.under("answer"):
            question = self._own_number(name, entry)
        else:
            raise entry.fault(_("A question needs “ask”, “answer” or “options”."))
        prompt, hint, points, skill = map(entry.under, _SHARED)
        if prompt and prompt.value != "" and not isinstance(question, MultipleAnswers):
            question = question._replace(sequel=None)
        read_prompt = self.texts.optional if question.prompt else self.texts.needed
        return question._replace(
            prompt=read_prompt(prompt) or question.prompt,
            hint=self.texts.optional(hint) if hint else question.hint,
            points=read_points(points) if points else 1,
            skill=skill.one_of(SKILLS) if skill else question.skill,
        )


def names_asked(entry: Entry) -> list[str]:
    """Of questions that have been read: their ids, and their names in the catalogue."""
    tables = (each if isinstance(each, dict) else {"ask": each} for each in entry.value)
    return [each[key] for each in tables for key in ("ask", "id") if key in each]


def read_questions(entry: Entry, solution: Solution, texts: Texts) -> list[Question]:
    reader, questions = _QuestionReader(solution, texts), dict[str, Question]()
    for number, each in enumerate(entry.items(1, MOST_QUESTIONS), 1):
        question = reader.question(each, number)
        if questions.setdefault(question.name, question) is not question:
            raise each.fault(_("The question “{name}” is already asked.", name=question.name))
    return in_sequence(list(questions.values()))
