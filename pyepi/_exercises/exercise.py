"""What an exercise is made of: a story, a calculator's inputs, and questions on its results."""

from collections.abc import Callable, Mapping, Sequence
from itertools import pairwise
from types import MappingProxyType
from typing import Any, NamedTuple, TypeAlias

from pyepi._exercises.solution import ResultKey, Solution
from pyepi._language import numerals
from pyepi._language.messages import Text
from pyepi._language.numerals import Style
from pyepi._report.blocks import Table


class Kind(NamedTuple):
    """How a number is shown and marked.

    `tolerance` is the share of it that rounding along the way may cost. With `centred` it is a
    share of a confidence limit's distance from its estimate. A teacher's own tolerance `is_strict`,
    so that no rounding is allowed on top of it. It may be a `margin` in the figure's own unit.
    """

    style: Style
    tolerance: float
    whole: bool = False
    centred: bool = False
    is_strict: bool = False
    margin: float | None = None


COUNT = Kind(numerals.EXACT, 0, whole=True)
# Wide enough for z taken as 1.96, 1.28 and 0.84.
SIZE = Kind(numerals.EXACT, 0.002, whole=True)
MEAN = Kind(numerals.GENERAL, 0.001)
MEAN_LIMIT = Kind(numerals.GENERAL, 0.02, centred=True)
MEASURE = Kind(numerals.GENERAL, 0.005)
STATISTIC = Kind(numerals.STATISTIC, 0.01)
RATIO = Kind(Style(3, decimals=2, landmark=1), 0.005)
RATIO_LIMIT = RATIO._replace(tolerance=0.01)
SHARE = Kind(numerals.PERCENT, 0.01)
SHARE_LIMIT = Kind(numerals.PERCENT, 0.02, centred=True)
# A statistic rounded to three digits moves its p-value by this much.
P_VALUE = Kind(numerals.P_VALUE._replace(digits=3), 0.03)


class Approach(NamedTuple):
    """Another way to the result asked for, sound or mistaken, and what to tell whoever took it.

    On data where a mistake is a shortcut that the course allows, `excuse` gives another remark.
    """

    name: str
    remark: Text
    work: Callable[[Solution, ResultKey], float | None]
    excuse: Callable[[Solution], Text] | None = None

    def as_excused(self, solution: Solution) -> "Approach | None":
        remark = self.excuse and self.excuse(solution)
        return self._replace(remark=remark) if remark else None


class Sequel(NamedTuple):
    """A shorter prompt, for when the question comes just `after` the one of that name.

    Once it is in use, `replaced` is the prompt that stands alone.
    """

    after: str
    prompt: Text
    replaced: Text = None


class Numeric(NamedTuple):
    """A question whose answer is a number. `also` are other methods that earn the mark.

    If several `mistakes` give the student's figure, the first one is explained.
    """

    prompt: Text
    asked: ResultKey
    kind: Kind
    hint: Text
    mistakes: Sequence[Approach] = ()
    also: Sequence[Approach] = ()
    points: float = 1
    sequel: Sequel | None = None
    skill: str | None = None

    @property
    def name(self) -> str:
        return ".".join([self.asked.key, *map(str, self.asked.path)])


class MultipleChoice(NamedTuple):
    """`right` is the key of the right option, or finds it in the results.

    `reasons` say why an option is right or wrong.
    """

    name: str
    prompt: Text
    options: Mapping[str, Text]
    right: str | Callable[[Solution], str]
    hint: Text
    reasons: Mapping[str, Text] = MappingProxyType({})
    points: float = 1
    sequel: Sequel | None = None
    skill: str | None = None

    def answer(self, solution: Solution) -> str:
        return self.right if isinstance(self.right, str) else self.right(solution)


class MultipleAnswers(NamedTuple):
    """The mark needs every option in `right`, and no other. An answer joins keys with commas."""

    name: str
    prompt: Text
    options: Mapping[str, Text]
    right: frozenset[str]
    hint: Text
    reasons: Mapping[str, Text] = MappingProxyType({})
    points: float = 1
    skill: str | None = None


Question: TypeAlias = Numeric | MultipleChoice | MultipleAnswers


def in_sequence(questions: Sequence[Question]) -> list[Question]:
    """The questions, using the shorter prompt of any that follows the question its sequel names."""
    worded = list(questions)
    for place, (before, question) in enumerate(pairwise(questions), 1):
        if isinstance(question, MultipleAnswers):
            continue
        if (sequel := question.sequel) and sequel.after == before.name:
            in_use = sequel._replace(replaced=sequel.replaced or question.prompt)
            worded[place] = question._replace(prompt=sequel.prompt, sequel=in_use)
    return worded


class Allowed(NamedTuple):
    """What a student may do. The course's own page allows everything."""

    hints: bool = True
    retries: bool = True
    solutions: bool = True


EVERYTHING = Allowed()


class StoryData(Table):
    """A story's data set, whole, which a student may need to take into a calculator.

    Its first column numbers the rows.
    """


class Exercise(NamedTuple):
    """`erratum` says why a student's printed notes may give another figure.

    `correction` is its author's own working, which is shown with the answers.
    """

    id: str
    title: Text
    story: Sequence[Text | Table]
    calculator: str | None
    inputs: Mapping[str, Any]
    questions: Sequence[Question]
    erratum: Text = None
    correction: Sequence[Text] = ()
    solved: Solution | None = None

    def solution(self) -> Solution:
        if self.solved and self.solved.inputs is self.inputs:
            return self.solved
        return Solution(self.calculator, self.inputs)
