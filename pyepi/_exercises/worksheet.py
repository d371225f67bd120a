"""Worksheets to print, and their answer key as a separate document."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from pyepi._exercises.as_html import ExerciseWriter
from pyepi._exercises.assignment import Assignment
from pyepi._exercises.exercise import Exercise, Numeric, Question
from pyepi._framework.chapters import Chapter
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages, Text
from pyepi._numerics.progress import report_progress

_ = Messages(__name__)


class Papers(NamedTuple):
    worksheet: str
    key: str


def _question(writer: ExerciseWriter, question: Question) -> str:
    if isinstance(question, Numeric):
        return f'<li><p>{writer.text(question.prompt)}<span class="blank"></span></p></li>'
    options = "".join(f"<li>{writer.text(label)}</li>" for label in question.options.values())
    return f'<li><p>{writer.text(question.prompt)}</p><ul class="ticks">{options}</ul></li>'


def _papers(
    writer: ExerciseWriter, title: Text, note: Text, exercises: Sequence[tuple[Chapter, Exercise]]
) -> Papers:
    asked, answered = [], []
    for number, (_chapter, exercise) in enumerate(exercises, 1):
        heading = f"<h3>{number}. {writer.text(exercise.title)}</h3>"
        questions = "".join(_question(writer, question) for question in exercise.questions)
        asked.append(f"<section>{heading}{writer.story(exercise)}<ol>{questions}</ol></section>")
        answered.append(f"<section>{heading}{writer.key(exercise, exercise.solution())}</section>")

    def paper(heading: Text, lead: str, sections: Iterable[str]) -> str:
        return (
            f'<article class="paper pyepi-report"><h2>{writer.text(heading)}</h2>'
            f'<p class="owner">{lead}</p>{"".join(sections)}</article>'
        )

    rule = writer.text(
        _(
            "Give counts exactly, and other results to three significant digits; keep four along "
            "the way."
        )
    )
    name = f'{writer.text(_("Name:"))}<span class="blank"></span><br><em>{rule}</em>'
    return Papers(
        paper(title, name, asked),
        paper(_("Answer key: {title}", title=title), writer.text(note), answered),
    )


def worksheets(assignment: Assignment, lang: Language) -> Papers:
    """Only the key names the seed, since the exercises page gives the answers to any seed."""
    writer, papers = ExerciseWriter(lang), []
    for number, seed in enumerate(assignment.seeds, 1):
        title, note = _("Worksheet {number}", number=number), _("Seed {seed}", seed=str(seed))
        papers.append(_papers(writer, title, note, list(assignment.drawn(seed))))
        report_progress(number / assignment.variants)
    if fixed := list(assignment.from_course()):
        papers.append(_papers(writer, _("Exercises from the course"), "", fixed))
    return Papers("".join(p.worksheet for p in papers), "".join(p.key for p in papers))
