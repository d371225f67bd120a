"""A student's answers to one exercise, taken in order: does a wrong one follow from the others?"""

from collections.abc import Iterator
from functools import cached_property, partial

from pyepi._data.errors import InputError
from pyepi._exercises.answers import Answer
from pyepi._exercises.attempt import Attempt
from pyepi._exercises.carrying.possible import is_possible
from pyepi._exercises.carrying.reasoning import AsHeld, Held, Reasoning, exactly
from pyepi._exercises.exercise import Approach, MultipleChoice, Numeric
from pyepi._exercises.scheme import Scheme
from pyepi._exercises.solution import ResultKey, Solution

_DIGITS_ASKED = 3
# Under this, 0.5 is as likely to mean 0.5% as a half.
_SMALL_SHARE = 0.02
# An answer this many times too large would swamp whatever is added to it.
_ABSURD = 1e4
_NONE = frozenset[str]()


def _misread_table(solution: Solution, option: str) -> Solution | None:
    """The 2 × 2 table of a student who chose this option of the question "table"."""
    if solution.calculator != "two-by-two" or "a" not in solution.given:
        return None
    a, b, c, d = (solution.given[cell] for cell in "abcd")
    changes = {"totals": {"b": a + b, "d": c + d}, "transposed": {"b": c, "c": b}}.get(option)
    return solution.changed(**changes) if changes else None


def _as_typed(question: Numeric, answer: Answer) -> Held:
    value, origins = answer.value, frozenset([question.name])
    if question.kind.whole and question.kind.tolerance and value % 1 == 0:
        # A study size was rounded up.
        return Held(value, value - 0.999, value, origins)
    is_fine = not question.kind.whole and (answer.digits or 0) >= _DIGITS_ASKED
    rounding = answer.rounding if is_fine else 0
    return Held(value, value - rounding, value + rounding, origins)


def _figures(attempt: Attempt) -> Iterator[Held]:
    """The figures that a student may have carried on from a wrong answer.

    After a usual mistake, they may have kept more digits than they typed.
    """
    question, true = attempt.scheme.question, attempt.scheme.right.value
    if attempt.meant:
        yield _as_typed(question, attempt.meant.answer)
        if attempt.band and attempt.method:
            known = (band for band in attempt.scheme.mistaken if band.method == attempt.method)
            yield from (exactly(band.value, frozenset([question.name])) for band in known)
        return
    plain, *percentages = (meaning.answer for meaning in attempt.meanings)
    if abs(plain.value) > 1 or abs(true) < _SMALL_SHARE:
        yield from (_as_typed(question, answer) for answer in percentages)
    yield _as_typed(question, plain)


def _giving(value: float, _solution: Solution, _asked: ResultKey) -> float:
    return value


def _moved_mistakes(scheme: Scheme, value: float) -> Iterator[Approach]:
    """The usual mistakes in a limit, as they would fall around another one."""
    true, is_ratio = scheme.right.value, scheme.kind.style.landmark and not scheme.kind.centred
    for band in scheme.mistaken:
        moved = band.value * value / true if is_ratio and true else band.value + value - true
        if band.method:
            yield band.method._replace(work=partial(_giving, moved), excuse=None)


class OwnWork:
    """Takes a student's answers in order, and names the wrong ones that each follows from."""

    def __init__(self, solution: Solution) -> None:
        self._solution = solution
        self._answered: dict[ResultKey, list[Held]] = {}
        self._has_error = False
        self._misread: tuple[str, Solution] | None = None

    @cached_property
    def _reasoning(self) -> Reasoning:
        return Reasoning(self._solution, self._answered)

    def _sequels(self, asked: ResultKey) -> Iterator[Held]:
        if self._has_error:
            yield from self._reasoning.sequels(asked)
        if self._misread and (value := asked.found_in(self._misread[1])) is not None:
            yield exactly(value, frozenset([self._misread[0]]))

    def _follows(self, attempt: Attempt, sequel: Held) -> Answer | None:
        """The answer as it must be read, if it is this figure."""
        question = attempt.scheme.question
        if question.asked.estimate.key != question.asked.key:
            moved = list(_moved_mistakes(attempt.scheme, sequel.value))
            question = question._replace(mistakes=moved)
        band, meaning = attempt.place_in(Scheme(question, self._solution, sequel.value))
        if band and meaning:
            return meaning.answer if band.fit == "right" else None
        answers = (meaning.answer for meaning in attempt.meanings)
        is_loose = sequel.low < sequel.high and not question.kind.is_strict
        return next((a for a in answers if is_loose and sequel.low <= a.value <= sequel.high), None)

    def add_number(self, attempt: Attempt) -> frozenset[str]:
        question = attempt.scheme.question
        asked, own = question.asked, frozenset([question.name])
        if asked.fixed is not None:
            return _NONE
        if attempt.fit == "right":
            self._answered[asked] = [exactly(attempt.scheme.right.value)]
            return _NONE
        origins, figures = _NONE, list(_figures(attempt))
        for sequel in self._sequels(asked):
            if abs(sequel.value) < float("inf") and (answer := self._follows(attempt, sequel)):
                origins, figures = sequel.origins, [_as_typed(question, answer)]
                figures.append(sequel._replace(origins=own))
                break
        is_count = question.kind.whole and not question.kind.tolerance
        largest = _ABSURD * max(abs(attempt.scheme.right.value), 1)
        self._answered[asked] = [
            figure
            for figure in figures
            if is_possible(asked.key, figure.value) and abs(figure.value) < largest
            if not (is_count and figure.value % 1)
        ]
        self._has_error = True
        return origins

    def add_wrong_choice(self, question: MultipleChoice, option: str) -> frozenset[str]:
        try:
            if question.name == "table" and (table := _misread_table(self._solution, option)):
                self._misread = (question.name, table) if table.values else None
                return _NONE
            if self._has_error:
                held = AsHeld(self._reasoning)
                if question.answer(held) == option:
                    return frozenset(held.origins)
            if self._misread and question.answer(self._misread[1]) == option:
                return frozenset([self._misread[0]])
        except (InputError, LookupError, TypeError):
            # No conclusion can be drawn from the student's figures.
            return _NONE
        return _NONE
