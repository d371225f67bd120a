"""Results that a teacher worked out on their own numbers, and that would be wrong on others."""

import re
from collections.abc import Iterator, Sequence

from pyepi._data.errors import UnreadableError
from pyepi._data.typed.numbers import Reading
from pyepi._exercises.answers import read_answer
from pyepi._exercises.exercise import Exercise, Numeric
from pyepi._exercises.files.entries import Entry, FormatError
from pyepi._exercises.files.figures import figure
from pyepi._exercises.files.linking import figures_on_offer, typed_figures
from pyepi._exercises.questions.common import level_of
from pyepi._exercises.questions.offered import offered
from pyepi._exercises.varying.story_figures import texts_in
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages, plain
from pyepi._language.numerals import Number

_ = Messages(__name__)

_FEWEST_DIGITS = 2
_FINE = re.compile(r"%|\d[.,]\d")
# The same result on the teacher's numbers, then on each draw.
Values = Sequence[float | None]


class StaleResultError(FormatError):
    """No figure between braces could take its place."""


def _results(questions: Sequence[object], exercises: Sequence[Exercise]) -> Iterator[Values]:
    for question in questions:
        if isinstance(question, Numeric) and question.asked.fixed is None:
            try:
                yield [question.asked.found_in(each.solution()) for each in exercises]
            except LookupError:
                # A draw can have fewer rows.
                continue


def _goes_stale(value: float, rounding: float, values: Values) -> bool:
    is_it, *is_still = (each is not None and abs(each - value) <= rounding for each in values)
    return is_it and not all(is_still)


class _Search:
    def __init__(self, lang: Language, exercises: Sequence[Exercise]) -> None:
        self._lang, self._exercises = lang, exercises
        self._solution = solution = exercises[0].solution()
        self._figures = figures_on_offer(solution)
        self._asked = list(_results(exercises[0].questions, exercises))
        self._usual = [*self._asked, *_results(list(offered(solution).values()), exercises)]

    def _is_result(self, text: str, lang: Language, *, may_be_whole: bool) -> bool:
        try:
            typed = read_answer(text, Reading(lang))
        except UnreadableError:
            return False
        z = level_of(self._solution).z
        is_critical = any(abs(each - typed.value) <= typed.rounding for each in (z, z * z))
        if (typed.digits or 0) < _FEWEST_DIGITS or is_critical:
            return False
        if _FINE.search(text):
            return any(_goes_stale(typed.value, typed.rounding, each) for each in self._usual)
        return may_be_whole and any(_goes_stale(typed.value, 0, each) for each in self._asked)

    def in_text(self, passage: Entry, *, may_be_whole: bool = False) -> None:
        """In a story, a whole number that happens to be an answer is most often something else."""
        for entry, text, lang in texts_in(passage, self._lang):
            for typed in typed_figures(text, self._figures, self._solution, lang):
                if not typed.names and self._is_result(typed.text, lang, may_be_whole=may_be_whole):
                    raise StaleResultError(
                        entry.path,
                        _(
                            "“{number}” is a result with your own numbers, and would be wrong with "
                            "a student's. Leave it out. If it is something else, put it between "
                            "braces.",
                            number=typed.text[:60],
                        ),
                    )

    def _is_a_figure_that_varies(self, answer: float) -> bool:
        solutions = [each.solution() for each in self._exercises]
        return any(
            isinstance(each.value, Number)
            and each.value.value == answer
            and any(figure(solution, each.name) != each.value for solution in solutions)
            for each in self._figures
        )

    def in_own_answer(self, entry: Entry, place: int) -> None:
        """A prompt that has plain numbers of its own may be a problem apart from the story."""
        if not isinstance(entry.value, int | float):
            return
        prompts = {plain(each.questions[place].prompt, self._lang) for each in self._exercises}
        text = str(entry.value)
        is_about_story = not re.search(r"\d", min(prompts)) and len(text) >= _FEWEST_DIGITS
        if len(prompts) > 1 or (
            is_about_story
            and (
                self._is_a_figure_that_varies(entry.value)
                or self._is_result(text, self._lang, may_be_whole=True)
            )
        ):
            raise entry.fault(
                _(
                    "This answer would stay as it is, while each student's numbers differ. Ask "
                    "for one of the calculator's results, or write a sum of inputs between braces. "
                    "If it is right for every student, write {answer}.",
                    answer=f"{{{text}}}",
                )
            )


def refuse_stale_results(source: Entry, lang: Language, exercises: Sequence[Exercise]) -> None:
    """`exercises` are the one that was written, then some of its draws."""
    search, listed = _Search(lang, exercises), source.under("questions")
    search.in_text(source.under("story"))
    search.in_text(source.under("correction"), may_be_whole=True)
    for place, question in enumerate(listed.items(0, len(listed.value))):
        if isinstance(question.value, dict) and question.under("ask"):
            search.in_text(question.under("prompt"))
            search.in_text(question.under("hint"))
        elif isinstance(question.value, dict):
            search.in_own_answer(question.under("answer"), place)
