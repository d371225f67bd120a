"""What worksheets and their key say, whether they are then printed or written for Word."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from pyepi import __version__
from pyepi._exercises.as_html import SEVERAL, beside_answer, in_points
from pyepi._exercises.exercise import MultipleAnswers, Numeric, Question, StoryData
from pyepi._exercises.exports.variants import Variant, variants
from pyepi._exercises.homework import Homework
from pyepi._exercises.marking import right_answer
from pyepi._exercises.scheme import Scheme
from pyepi._exercises.solution import Solution
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages, Text, joined, plain
from pyepi._language.numerals import Number, Style
from pyepi._report.blocks import Table

_ = Messages(__name__)

NAME = _("Name:")
_DIGITS = _(
    "Give counts exactly, and other results to three significant digits; keep four along the way."
)
_DIGITS_OF_A_RANGE = 8
_GUTTER = "│"
_LONG_TABLE, _COLUMNS_ACROSS, _LETTERS_ACROSS = 20, 12, 72


class PrintedQuestion(NamedTuple):
    """A question. On a key it has its `answer`; on a worksheet, `options` or else room to write."""

    prompt: Text
    worth: Text
    notes: Sequence[Text]
    options: Sequence[Text] = ()
    answer: Text = None


class Problem(NamedTuple):
    heading: Text
    worth: Text
    story: Sequence[Text | Table]
    items: Sequence[PrintedQuestion]
    correction: Sequence[Text | Table] = ()


class Paper(NamedTuple):
    title: Text
    details: Text
    instructions: Sequence[Text]
    problems: Sequence[Problem]
    asks_name: bool = False


class Papers(NamedTuple):
    worksheet: list[Paper]
    key: list[Paper]


def _worth(points: float) -> Text:
    return joined(["(", in_points(points), ")"], "")


def _side_by_side(part: Text | Table, lang: Language) -> Text | Table:
    """A long and narrow data set goes on in further columns, which saves each student pages."""
    if not isinstance(part, StoryData) or len(part.rows) <= _LONG_TABLE:
        return part
    columns = list(zip(part.header, *part.rows, strict=True))
    letters = sum(max(len(plain(cell, lang)) for cell in column) + 1 for column in columns)
    blocks = max(1, min(_COLUMNS_ACROSS // len(columns), _LETTERS_ACROSS // letters))
    height = math.ceil(len(part.rows) / blocks)
    padded = [*part.rows, *[[""] * len(columns)] * (height * blocks - len(part.rows))]
    lines = [[part.header] * blocks, *(padded[line::height] for line in range(height))]
    header, *rows = ([cell for row in line for cell in (_GUTTER, *row)][1:] for line in lines)
    return Table(part.caption, header, rows)


def _to_answer(question: Question, points: float, *, with_hint: bool) -> PrintedQuestion:
    notes: list[Text] = [SEVERAL] if isinstance(question, MultipleAnswers) else []
    if with_hint and question.hint:
        notes.append(_("Hint: {hint}", hint=question.hint))
    options = [] if isinstance(question, Numeric) else list(question.options.values())
    return PrintedQuestion(question.prompt, _worth(points), notes, options)


def _own_tolerance(question: Question, solution: Solution) -> list[Text]:
    if not (isinstance(question, Numeric) and question.kind.is_strict):
        return []
    band = Scheme(question, solution).right
    style = Style(_DIGITS_OF_A_RANGE, trim=True, percent=question.kind.style.percent)
    low, high = (Number(band.value + side * band.margin, style) for side in (-1, 1))
    return [_("Accepted from {low} to {high}.", low=low, high=high)] if band.margin else []


def _answered(
    question: Question, points: float, solution: Solution, lang: Language
) -> PrintedQuestion:
    notes = [*beside_answer(question, solution, lang), *_own_tolerance(question, solution)]
    return PrintedQuestion(
        question.prompt, _worth(points), notes, answer=right_answer(question, solution)
    )


class _PaperComposer:
    def __init__(self, homework: Homework, lang: Language) -> None:
        self.homework, self.lang = homework, lang
        self.papers = Papers([], [])
        self._known: dict[tuple[str, int | None], tuple[Problem, Problem]] = {}

    def _problems(self, number: int, variant: Variant) -> tuple[Problem, Problem]:
        """For the worksheet, then for the key."""
        task, exercise, seed = variant
        if (task.id, seed) not in self._known:
            heading = _("Exercise {number}. {title}", number=number, title=exercise.title)
            solution, shares = exercise.solution(), task.shares(exercise)
            scored = [(question, shares[question.name]) for question in exercise.questions]
            asked = [_to_answer(*each, with_hint=self.homework.hints) for each in scored]
            answered = [_answered(*each, solution, self.lang) for each in scored]
            correction = [*exercise.correction, *filter(None, [exercise.erratum])]
            story = [_side_by_side(part, self.lang) for part in exercise.story]
            self._known[task.id, seed] = (
                Problem(heading, _worth(task.points), story, asked),
                Problem(heading, _worth(task.points), (), answered, correction),
            )
        return self._known[task.id, seed]

    def add(self, label: Text, exercises: Sequence[Variant]) -> None:
        """Only the key names the seed, since the exercises page gives the answers to any seed."""
        title, teacher = self.homework.title, self.homework.teacher
        problems = [self._problems(*numbered) for numbered in enumerate(exercises, 1)]
        asked, answered = zip(*problems, strict=True)
        total = in_points(sum(variant.task.points for variant in exercises))
        details = list(filter(None, [label, teacher, total, f"pyepi {__version__}"]))
        seeds = {variant.seed for variant in exercises if variant.seed}
        secret = [_("Seed {seed}", seed=str(seed)) for seed in seeds]
        has_numbers = any(not item.options for problem in asked for item in problem.items)
        rules = list(filter(None, [self.homework.instructions, _DIGITS if has_numbers else None]))
        self.papers.worksheet.append(
            Paper(title, joined(details, " · "), rules, asked, asks_name=True)
        )
        heading = _("Answer key: {title}", title=title)
        self.papers.key.append(Paper(heading, joined([*details, *secret], " · "), (), answered))


def papers(
    homework: Homework, seeds: Sequence[int], lang: Language, *, fixed_apart: bool = False
) -> Papers:
    """A worksheet and a key for each seed, or one of each if no exercise varies.

    `fixed_apart` is for whole chapters, whose sheets would be long: the exercises that do not vary
    come once, on a last sheet, and there are no hints.
    """
    writer, fixed = (
        _PaperComposer(homework._replace(hints=homework.hints and not fixed_apart), lang),
        [],
    )
    for number, exercises in enumerate(variants(homework, seeds), 1):
        label = _("Worksheet {number}", number=number) if homework.is_varied else None
        if fixed_apart and homework.is_varied:
            fixed = [variant for variant in exercises if not variant.seed]
            writer.add(label, [variant for variant in exercises if variant.seed])
        else:
            writer.add(label, exercises)
    if fixed:
        writer.add(_("Exercises from the course"), fixed)
    return writer.papers
