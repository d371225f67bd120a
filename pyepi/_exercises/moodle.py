"""A question bank in Moodle XML. Each exercise is one question of the "embedded answers" type.

https://docs.moodle.org/en/Moodle_XML_format
https://docs.moodle.org/en/Embedded_Answers_(Cloze)_question_type
"""

from collections.abc import Iterable, Sequence

from pyepi._exercises.as_html import ExerciseWriter
from pyepi._exercises.assignment import Assignment
from pyepi._exercises.exercise import Exercise, MultipleAnswers, MultipleChoice, Numeric, Question
from pyepi._exercises.marking import remark_on
from pyepi._exercises.scheme import Band, Scheme
from pyepi._exercises.solution import Solution
from pyepi._framework.chapters import Chapter
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages, Text, plain
from pyepi._language.numerals import rounded
from pyepi._numerics.progress import report_progress
from pyepi._report.markup import escape

_ = Messages(__name__)

_CLOZE_MARKS = str.maketrans({mark: f"&#{ord(mark)};" for mark in "{}~\\"} | {"#": "\\#"})
# Moodle reads a comma by the language of the student's interface, and a point alike in all.
_INSTRUCTIONS = _(
    "Give counts exactly, and other results to three significant digits; keep four along the way. "
    "Type a decimal point, never a comma, and nothing between thousands. "
    "Type a proportion as {share} or as {percentage}, with no % sign.",
    share="0.125",
    percentage="12.5",
)


def _says_the_same(band: Band, others: Iterable[Band]) -> bool:
    first = next((other for other in others if other.holds(band.value)), None)
    return first is not None and (first.fit, first.method) == (band.fit, band.method)


def _needed(bands: Sequence[Band]) -> list[Band]:
    """Moodle cannot count the digits typed, which leaves many bands with nothing to add."""
    kept: list[Band] = []
    for place, band in enumerate(bands):
        is_hidden = any(each.gap(band.value) + band.margin <= each.margin for each in kept)
        if not is_hidden and (band.margin or not _says_the_same(band, bands[place + 1 :])):
            kept.append(band)
    return kept


def _alternatives(scheme: Scheme) -> list[Band]:
    """The scheme's bands, after the key: Moodle shows the first that is right as the answer."""
    style = scheme.kind.style
    key = Band("right", float(rounded(scheme.right.value, style._replace(percent=False))), 0)
    # To Moodle 0.55 is 0.550, so where that is a mistake's figure, the mistake is told.
    mistakes = [band for band in scheme.bands if band.fit == "mistake" and not band.digits]
    bands = _needed(
        [
            band
            for band in scheme.bands
            if band.fit != "coarse" or not any(mistake.holds(band.value) for mistake in mistakes)
        ]
    )
    if style.percent:
        bands += [band._replace(value=100 * band.value, margin=100 * band.margin) for band in bands]
    return [key, *(band for band in bands if band._replace(digits=None) != key)]


class _Bank:
    def __init__(self, lang: Language) -> None:
        self.lang, self.writer = lang, ExerciseWriter(lang)

    def _cloze_text(self, text: Text) -> str:
        """Moodle decodes entities once on import, and then shows the text as HTML."""
        shown = plain(text, self.lang).replace("&", "&amp;").replace("<", "&lt;")
        return shown.replace("&", "&amp;").translate(_CLOZE_MARKS)

    def _numerical(self, question: Numeric, solution: Solution) -> str:
        parts = []
        for band in _alternatives(Scheme(question, solution)):
            credit = "=" if band.fit == "right" else "%0%"
            remark = remark_on(band.fit, band.method)
            feedback = f"#{self._cloze_text(remark)}" if remark else ""
            parts.append(f"{credit}{band.value:.12g}:{band.margin:.12g}{feedback}")
        return f"{{1:NUMERICAL:{'~'.join(parts)}}}"

    def _multichoice(self, question: MultipleChoice | MultipleAnswers, solution: Solution) -> str:
        several = isinstance(question, MultipleAnswers)
        right = (
            question.right if isinstance(question, MultipleAnswers) else {question.answer(solution)}
        )
        options = (
            f"={self._cloze_text(label)}"
            if key in right
            else f"%0%{self._cloze_text(label)}#{self._cloze_text(question.hint)}"
            for key, label in question.options.items()
        )
        return f"{{1:{'MULTIRESPONSE' if several else 'MULTICHOICE_V'}:{'~'.join(options)}}}"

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
