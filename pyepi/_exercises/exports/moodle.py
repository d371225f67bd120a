"""A question bank in Moodle XML. Each exercise is one question of the "embedded answers" type.

https://docs.moodle.org/en/Moodle_XML_format
"""

from collections.abc import Collection, Sequence

from pyepi import __version__
from pyepi._exercises.as_html import in_points
from pyepi._exercises.exercise import Numeric, Question
from pyepi._exercises.exports.cloze import BoxWriter, inert
from pyepi._exercises.exports.variants import Variant, variants
from pyepi._exercises.files.texts import UNPRINTABLE
from pyepi._exercises.homework import Homework
from pyepi._exercises.solution import Solution
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages, Text, plain
from pyepi._report.markup import escape

_ = Messages(__name__)

_LARGEST_SCALE = 100
# Moodle reads a comma by the language of the student's interface, and a point alike in all.
_INSTRUCTIONS = _(
    "Give counts exactly, and other results to three significant digits; keep four along the way. "
    "Type a decimal point, never a comma, and nothing between thousands. "
    "Type a proportion as {share} or as {percentage}, with no % sign.",
    share="0.125",
    percentage="12.5",
)


def _scale(points: Collection[float]) -> int:
    """Moodle's weights are whole numbers, so every question's points are multiplied by this."""
    for scale in range(1, _LARGEST_SCALE):
        if all(abs(each * scale - round(each * scale)) < 1e-9 for each in points):
            return scale
    return _LARGEST_SCALE


def _html(tag: str, html: str) -> str:
    return f'<{tag} format="html"><text>{escape(html)}</text></{tag}>'


class _Bank:
    def __init__(self, homework: Homework, seed: int, lang: Language) -> None:
        self.homework, self.lang = homework, lang
        shares = (task.shares(task.exercise(seed)) for task in homework.tasks)
        self.scale = _scale({points for share in shares for points in share.values()})
        self.writer = BoxWriter(lang, homework.allowed)

    def _name(self, text: Text) -> str:
        """Moodle removes from a name whatever looks like a tag."""
        return escape(plain(text, self.lang).replace("\n", " ").replace("<", "&lt;"))

    def category(self, *names: Text) -> str:
        # A slash in a name is doubled, and a space parts it from the slash between two names.
        steps = (self._name(name).replace("/", "//") for name in (self.homework.title, *names))
        path = "/".join(" " * (s[0] == "/") + s + " " * (s[-1] == "/") for s in steps)
        return (
            f'<question type="category"><category><text>$course$/top/pyepi/{path}</text>'
            "</category></question>"
        )

    def description(self, text: Text) -> str:
        return (
            f'<question type="description"><name><text>{self._name(_("Instructions"))}</text>'
            f"</name>{_html('questiontext', inert(f'<p>{self.writer.text(text)}</p>'))}</question>"
        )

    def _asked(self, question: Question, solution: Solution, points: float) -> str:
        box = self.writer.box(question, solution, max(round(points * self.scale), 1))
        return f"<li>{inert(self.writer.prompt(question))} {box}{self.writer.hint(question)}</li>"

    def question(self, variant: Variant) -> str:
        (task, exercise, seed), writer = variant, self.writer
        solution, shares, questions = exercise.solution(), task.shares(exercise), exercise.questions
        name = exercise.title
        if seed:
            name = _("{title} (seed {seed})", title=name, seed=str(seed))
        # Moodle has none of our styles, and without rules "189" and "10 845" would run together.
        story = writer.story(exercise).replace("<table>", '<table border="1" cellpadding="6">')
        if any(isinstance(question, Numeric) for question in questions):
            story += f"<p><em>{writer.text(_INSTRUCTIONS)}</em></p>"
        asked = "".join(self._asked(each, solution, shares[each.name]) for each in questions)
        key = writer.key(exercise, solution) if self.homework.solutions else ""
        return (
            f'<question type="cloze"><name><text>{self._name(name)}</text></name>'
            f"{_html('questiontext', f'{inert(story)}<ol>{asked}</ol>')}"
            f"{_html('generalfeedback', inert(key))}"
            f"<penalty>{0 if self.homework.retries else 1}</penalty></question>"
        )


def question_bank(homework: Homework, seeds: Sequence[int], lang: Language) -> str:
    """The variants of an exercise share a category, from which a quiz can draw one at random."""
    bank, lines = _Bank(homework, seeds[0], lang), []
    by_task: list[list[str]] = [[] for _task in homework.tasks]
    for exercises in variants(homework, seeds):
        for written, variant in zip(by_task, exercises, strict=True):
            if variant.seed or not written:
                written.append(bank.question(variant))
    if homework.instructions:
        lines += [bank.category(), bank.description(homework.instructions)]
    for number, (task, written) in enumerate(zip(homework.tasks, by_task, strict=True), 1):
        # Moodle sorts categories as text.
        place = str(number).zfill(len(str(len(by_task))))
        name = _(
            "{place}. {title} ({points})",
            place=place,
            title=task.title,
            points=in_points(task.points),
        )
        lines += [bank.category(name), *written]
    opening = ['<?xml version="1.0" encoding="UTF-8"?>', "<quiz>", f"<!-- pyepi {__version__} -->"]
    xml = "\n".join([*opening, *lines, "</quiz>", ""])
    # An author's texts are refused with such a character, but a data set's cells are not.
    return UNPRINTABLE.sub("\ufffd", xml)
