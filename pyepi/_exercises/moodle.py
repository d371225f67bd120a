"""A question bank in Moodle XML. Each exercise is one question of the "embedded answers" type.

https://docs.moodle.org/en/Moodle_XML_format
https://docs.moodle.org/en/Embedded_Answers_(Cloze)_question_type
"""

from collections.abc import Iterator

from pyepi._exercises.answers import Answer
from pyepi._exercises.as_html import ExerciseWriter
from pyepi._exercises.assignment import Assignment
from pyepi._exercises.exercise import Exercise, MultipleChoice, Numeric, Question
from pyepi._exercises.scheme import FEWEST_DIGITS, Scheme, Target
from pyepi._exercises.solution import Solution
from pyepi._framework.chapters import Chapter
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages, Text, plain
from pyepi._language.numerals import Style, rounded
from pyepi._numerics.progress import report_progress
from pyepi._report.markup import escape

_ = Messages(__name__)

_CLOZE_MARKS = str.maketrans({mark: f"&#{ord(mark)};" for mark in "{}~\\"} | {"#": "\\#"})
_INSTRUCTIONS = _(
    "Give counts exactly, and other results to three significant digits. "
    "Type a proportion as 0.125 or as 12.5, with no % sign."
)


def _alternatives(scheme: Scheme, target: Target) -> Iterator[tuple[float, float]]:
    """Values and their margins. Moodle cannot count the digits typed, so roundings are listed."""
    yield target.value, target.tolerance
    for digits in (FEWEST_DIGITS, FEWEST_DIGITS + 1):
        value = float(rounded(target.value, Style(digits)))
        is_well_inside = target.gap(value) <= target.tolerance / 2
        if not is_well_inside and scheme.fit(Answer(value, digits, True, ""))[1] == target:
            yield value, 0


class _Bank:
    def __init__(self, lang: Language) -> None:
        self.lang, self.writer = lang, ExerciseWriter(lang)

    def _cloze_text(self, text: Text) -> str:
        return (
            plain(text, self.lang)
            .replace("&", "&amp;")
            .replace("<", "&lt;")
            .translate(_CLOZE_MARKS)
        )

    def _numerical(self, question: Numeric, solution: Solution) -> str:
        scheme, parts = Scheme(question, solution), []
        # Moodle takes the first alternative that fits, so these are in the order of `mark`.
        for scale in (1, 100) if question.kind.style.percent else (1,):
            for target in (*scheme.accepted, *scheme.mistaken):
                credit = "=" if target in scheme.accepted else "%0%"
                remark = f"#{self._cloze_text(target.method.remark)}" if target.method else ""
                parts += [
                    f"{credit}{value * scale:.10g}:{margin * scale:.4g}{remark}"
                    for value, margin in _alternatives(scheme, target)
                ]
        return f"{{1:NUMERICAL:{'~'.join(parts)}}}"

    def _multichoice(self, question: MultipleChoice, solution: Solution) -> str:
        right = question.answer(solution)
        options = (
            f"={self._cloze_text(label)}"
            if key == right
            else f"%0%{self._cloze_text(label)}#{self._cloze_text(question.hint)}"
            for key, label in question.options.items()
        )
        return f"{{1:MULTICHOICE_V:{'~'.join(options)}}}"

    def _asked(self, question: Question, solution: Solution) -> str:
        box = (
            self._numerical(question, solution)
            if isinstance(question, Numeric)
            else self._multichoice(question, solution)
        )
        return f"<li>{self.writer.text(question.prompt)} {box}</li>"

    def category(self, chapter: Chapter, title: Text) -> str:
        names = (
            "pyepi",
            f"{chapter.number}. {plain(chapter.title, self.lang)}",
            plain(title, self.lang),
        )
        path = "/".join(name.replace("/", "//") for name in names)
        return (
            f'<question type="category"><category><text>$course$/top/{escape(path)}</text>'
            "</category></question>"
        )

    def question(self, exercise: Exercise, name: Text) -> str:
        solution, writer = exercise.solution(), self.writer
        asked = "".join(self._asked(question, solution) for question in exercise.questions)
        # Moodle has none of our styles, and without rules "189" and "10 845" would run together.
        story = writer.story(exercise).replace("<table>", '<table border="1" cellpadding="6">')
        text = f"{story}<p><em>{writer.text(_INSTRUCTIONS)}</em></p><ol>{asked}</ol>"
        return (
            f'<question type="cloze"><name><text>{writer.text(name)}</text></name>'
            f'<questiontext format="html"><text>{escape(text)}</text></questiontext>'
            f'<generalfeedback format="html"><text>{escape(writer.key(exercise, solution))}</text>'
            "</generalfeedback></question>"
        )


def question_bank(assignment: Assignment, lang: Language) -> str:
    """The variants of an exercise share a category, from which a quiz can draw one at random."""
    bank = _Bank(lang)
    categories: dict[str, list[str]] = {}
    for chapter, exercise in assignment.from_course():
        category = bank.category(chapter, _("Exercises from the course"))
        categories.setdefault(category, []).append(bank.question(exercise, exercise.title))
    for done, seed in enumerate(assignment.seeds, 1):
        for chapter, exercise in assignment.drawn(seed):
            name = _("{title} (seed {seed})", title=exercise.title, seed=str(seed))
            category = bank.category(chapter, exercise.title)
            categories.setdefault(category, []).append(bank.question(exercise, name))
        report_progress(done / assignment.variants)
    lines = [line for category, questions in categories.items() for line in (category, *questions)]
    return "\n".join(['<?xml version="1.0" encoding="UTF-8"?>', "<quiz>", *lines, "</quiz>", ""])
