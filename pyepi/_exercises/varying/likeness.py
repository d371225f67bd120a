"""Whether a student's numbers make the same problem as the teacher's.

A story, a correction or a teacher's own question may rely on what the results say.
"""

import math
from collections.abc import Iterator, Mapping
from enum import Enum
from typing import Any

from pyepi._exercises.exercise import Exercise, MultipleChoice, Numeric
from pyepi._exercises.solution import Solution
from pyepi._language.messages import Aside, Joined, Message
from pyepi._language.numerals import Number
from pyepi._report.blocks import Figure, Quotation, Sentence, Table

# How near to its threshold a p-value, and the limit of a ratio, may come.
_NEAR_ALPHA, _NEAR_ONE = 0.2, 0.01
_USUAL_ALPHA = 0.05


class Flaw(Enum):
    """Why a draw is put aside."""

    NUMBERS = "numbers"
    REFUSED = "refused"
    CAUTION = "caution"
    CONCLUSION = "conclusion"
    QUESTION = "question"
    UNCHANGED = "unchanged"


def _parts(text: Any) -> Iterator[Message | Number]:
    """The messages and numbers of texts or of blocks, without their asides."""
    if isinstance(text, Aside):
        return
    if isinstance(text, Number):
        yield text
    elif isinstance(text, Message):
        yield text
        yield from _parts(list(text.parts.values()))
    elif isinstance(text, Joined):
        yield from _parts(list(text.items))
    elif isinstance(text, Table):
        yield from _parts([list(row) for row in (*text.rows, text.footer)])
    elif isinstance(text, list | Figure | Sentence | Quotation):
        for item in text:
            yield from _parts(item)


def _wording(text: Any) -> set[str]:
    """Without the short phrases, which vary with how a number is written, as "p < 0.0001" does."""
    sources = (part.source for part in _parts(text) if isinstance(part, Message))
    return {
        source
        for source in sources
        if any(len(word) > 3 and word.isalpha() for word in source.split())
    }


def _side(value: float, threshold: float, near: float) -> int:
    """−2 or 2 if it is clear of the threshold, and −1, 0 or 1 if not."""
    side = (value > threshold) - (value < threshold)
    return side * 2 if abs(value - threshold) > near * threshold else side


def _sides(solution: Solution) -> dict[object, int]:
    """On which side of its threshold each figure of the answer lies."""
    alpha = solution.given.get("alpha") or 1 - solution.given.get("confidence", 1 - _USUAL_ALPHA)
    sides: dict[object, int] = {}
    for part in _parts(list(solution.told.answer)):
        if isinstance(part, Number) and (source := part.source):
            value, style = part.value, part.style
            for end, number in enumerate(value if isinstance(value, tuple) else [value]):
                if number is None:
                    continue
                if style.floor:
                    side = _side(number, alpha, _NEAR_ALPHA)
                elif style.landmark == 1 and not style.percent:
                    side = _side(number, 1, _NEAR_ONE)
                else:
                    side = _side(number, 0, 0)
                sides[source.key, source.path, end] = side
    return sides


def _state(value: Any) -> object:
    """What kind of result this is: a number, an interval, a verdict, or none."""
    if isinstance(value, bool) or value is None:
        return value
    if isinstance(value, str):
        return "text" if any(map(str.isdigit, value)) else value
    if isinstance(value, int | float):
        return "number" if math.isfinite(value) else "infinite"
    return "list"


def _states(values: Mapping[str, Any]) -> dict[str, object]:
    return {key: _state(value) for key, value in values.items()}


def _verdicts(exercise: Exercise) -> dict[str, object]:
    return {
        each.name: each.answer(exercise.solution())
        if isinstance(each, MultipleChoice)
        else each.right
        for each in exercise.questions
        if not isinstance(each, Numeric)
    }


def _notes(solution: Solution) -> set[str]:
    """A drawn row may happen to be the total of the others, and be left out as one."""
    inputs = solution.as_read
    return _wording([*inputs.notes.values(), inputs.cautions])


class Model:
    """The teacher's own exercise, against which each draw is held."""

    def __init__(self, exercise: Exercise) -> None:
        self._solution = solution = exercise.solution()
        self._notes, self._cautions = _notes(solution), _wording(list(solution.told.cautions))
        self._answer = _wording(list(solution.told.answer))
        self._sides, self._states = _sides(solution), _states(solution.values)
        self._verdicts = _verdicts(exercise)

    def _keeps_sides(self, solution: Solution) -> bool:
        sides = _sides(solution)
        return all(
            sides[key] * side >= side * side for key, side in self._sides.items() if key in sides
        )

    def flaw_of_results(self, solution: Solution) -> Flaw | None:
        """Raises `InputError` if the calculator refuses the draw."""
        is_alike = (
            _states(solution.values) == self._states
            and _wording(list(solution.told.answer)) == self._answer
            and self._keeps_sides(solution)
        )
        if not is_alike:
            return Flaw.CONCLUSION
        if _notes(solution) - self._notes or _wording([*solution.told.cautions]) != self._cautions:
            return Flaw.CAUTION
        return Flaw.UNCHANGED if solution.inputs == self._solution.inputs else None

    def flaw_of_questions(self, exercise: Exercise) -> Flaw | None:
        solution = exercise.solution()
        asked = (each.asked for each in exercise.questions if isinstance(each, Numeric))
        answers = (result.found_in(solution) for result in asked)
        if not all(answer is not None and math.isfinite(answer) for answer in answers):
            return Flaw.QUESTION
        return Flaw.CONCLUSION if _verdicts(exercise) != self._verdicts else None
