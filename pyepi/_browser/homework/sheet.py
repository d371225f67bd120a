"""The HTML of a homework, with none of its answers."""

from pyepi._browser.markup import Html, Writer
from pyepi._exercises.as_html import ExerciseWriter, in_points
from pyepi._exercises.exercise import Numeric
from pyepi._exercises.homework import Homework, Task
from pyepi._exercises.sitting import Sitting, Work
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages, Text, joined

_ = Messages(__name__)


def _rules(homework: Homework) -> list[Text]:
    return [
        _("You can change an answer as often as you like. The last one checked counts.")
        if homework.retries
        else _("You have one try at each question. An answer is final once you confirm it."),
        *([] if homework.hints else [_("There are no hints.")]),
        _("You can open an exercise's solution once you have finished it, which locks its answers.")
        if homework.solutions
        else _("The solutions are not shown."),
        *([_("Each student has different numbers.")] if homework.is_varied else []),
    ]


def head(homework: Homework, lang: Language) -> Html:
    """What goes under the title."""
    html, words = Writer(lang), ExerciseWriter(lang)
    size = _.plural("{n} exercise", "{n} exercises", len(homework.tasks))
    facts = joined(filter(None, [homework.teacher, size, in_points(homework.points)]), " · ")
    instructions = homework.instructions and Html(words.text(homework.instructions))
    return html.all(
        [
            html.tag("p", facts, class_="facts"),
            html.tag("p", instructions, class_="instructions") if instructions else None,
            html.tag("ul", *(html.tag("li", rule) for rule in _rules(homework)), class_="terms"),
        ]
    )


def _solution(html: Writer) -> Html:
    warning = _("Once you open the solution, you can no longer answer this exercise.")
    button = html.button("finish", None, _("Finish this exercise and open its solution"))
    return html.tag(
        "details",
        html.tag("summary", _("Solution")),
        html.tag("div", html.tag("p", warning), button, class_="gate"),
        html.tag("div", data_working=True, tabindex="-1"),
        class_="solution",
    )


def _exercise(sitting: Sitting, task: Task, number: int, heading: str) -> Html:
    html, homework = Writer(sitting.lang), sitting.homework
    exercise = sitting.marked(task, Work()).exercise
    # An erratum may quote an answer, so it waits for the solution.
    writer = ExerciseWriter(sitting.lang, homework.allowed._replace(solutions=False))
    title = html.tag(heading, html.tag("span", number, class_="number"), " ", task.title)
    return html.tag(
        "details",
        html.tag("summary", title, html.tag("span", class_="tally", data_points=True)),
        html.tag("div", Html(writer.to_answer(exercise, task.shares(exercise))), class_="problem"),
        _solution(html) if homework.solutions else None,
        class_="exercise",
        data_task=task.id,
        open=True,
    )


def sheet(sitting: Sitting, heading: str) -> Html:
    """`heading` is the element of the exercises' titles."""
    html, tasks = Writer(sitting.lang), sitting.homework.tasks
    typing = _(
        "Give counts exactly, and other results to three significant digits; keep four along the "
        "way. A proportion can be typed as 0.125, 12.5% or 1/8."
    )
    has_numbers = any(
        isinstance(question, Numeric)
        for task in tasks
        for question in sitting.marked(task, Work()).exercise.questions
    )
    standing = (html.tag("strong", data_mark=True), html.tag("span", data_answered=True))
    confirm = html.button("confirm", None, _("Confirm my answer"), class_="primary confirm")
    return html.all(
        [
            html.tag("p", typing, class_="terms") if has_numbers else None,
            html.tag(
                "p", *standing, class_="standing", role="status", data_checking=_("Checking…")
            ),
            *(_exercise(sitting, task, n, heading) for n, task in enumerate(tasks, 1)),
            html.tag("template", confirm, data_name="confirm"),
        ]
    )


def trial(sitting: Sitting) -> Html:
    """For a teacher, inside another page."""
    html, homework = Writer(sitting.lang), sitting.homework
    redraw = html.button("redraw", None, _("Another student's numbers"))
    note = html.tag("span", _("This is a trial: your answers are not saved."))
    return html.all(
        [
            html.tag("p", note, redraw if homework.is_varied else None, class_="trying"),
            html.tag("h3", homework.title) if "title" in homework.source else None,
            head(homework, sitting.lang),
            sheet(sitting, "h4" if "title" in homework.source else "h3"),
        ]
    )
