"""Where a student stands, as the page shows it and as a platform keeps it."""

from typing import Any

from pyepi._exercises.homework import Task
from pyepi._exercises.marking import RIGHT
from pyepi._exercises.scoring import shown_points
from pyepi._exercises.sitting import Sitting, Work
from pyepi._exercises.suspending import suspended
from pyepi._language.messages import Messages, Text, joined, plain

_ = Messages(__name__)

_NOT_KEPT = _("The platform kept this mark, but had no room for the answer itself.")


def _out_of(points: float, most: float) -> Text:
    return joined(map(shown_points, (points, most)), "\N{NBSP}/\N{NBSP}")


def _exercise(sitting: Sitting, task: Task, work: Work) -> dict[str, Any]:
    marked, answers = sitting.marked(task, work), sitting.counted(task, work)
    outcomes, still_open = sitting.outcomes(task, work), sitting.open_questions(task, work)

    def told(name: str) -> dict[str, object]:
        if name not in outcomes:
            return {"text": "", "status": "", "message": ""}
        opening = RIGHT if outcomes[name] else _("This is not the right answer.")
        verdict = marked.verdicts.get(name)
        message = verdict.message if verdict else joined([opening, _NOT_KEPT], " ")
        return {
            "text": answers.get(name, ""),
            "status": "right" if outcomes[name] else "wrong",
            "message": plain(message, sitting.lang),
        }

    names = [question.name for question in marked.exercise.questions]
    return {
        "points": plain(_out_of(sitting.points(task, work), task.points), sitting.lang),
        "isSolved": all(map(outcomes.get, names)),
        "isDone": sitting.is_done(task, work),
        "isFinished": task.id in work.finished,
        "questions": {name: {**told(name), "isOpen": name in still_open} for name in names},
    }


def standing(sitting: Sitting, work: Work) -> dict[str, Any]:
    homework, lang = sitting.homework, sitting.lang
    exercises = {task.id: _exercise(sitting, task, work) for task in homework.tasks}
    questions = [each for shown in exercises.values() for each in shown["questions"].values()]
    answered = sum(bool(each["status"]) for each in questions)
    left = sum(each["isOpen"] and not each["status"] for each in questions)
    warning = _.plural(
        "{n} question has no checked answer, and earns nothing.",
        "{n} questions have no checked answer, and earn nothing.",
        left,
    )
    return {
        "work": work.as_json(),
        "exercises": exercises,
        "mark": plain(_("Mark: {mark}", mark=_out_of(sitting.total(work), homework.points)), lang),
        "answered": plain(_("Answered: {n} of {all}", n=answered, all=len(questions)), lang),
        "unanswered": plain(warning, lang) if left else "",
    }


def for_platform(sitting: Sitting, work: Work) -> dict[str, object]:
    """`score` is out of 100, with a decimal point in any language."""
    homework, kept = sitting.homework, suspended(sitting, work)
    numbers = [n for n, task in enumerate(homework.tasks, 1) if task in kept.shortened]
    shortened = _.plural(
        "The platform has no room for all your answers. Your marks are all kept, but when you come "
        "back you will not see what you typed in exercise {numbers}.",
        "The platform has no room for all your answers. Your marks are all kept, but when you come "
        "back you will not see what you typed in exercises {numbers}.",
        len(numbers),
        numbers=joined(numbers, ", "),
    )
    return {
        "score": f"{round(100 * sitting.total(work) / homework.points, 2):g}",
        "isDone": all(sitting.is_done(task, work) for task in homework.tasks),
        "suspended": kept.text,
        "shortened": plain(shortened, sitting.lang) if numbers else "",
    }
