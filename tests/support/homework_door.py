"""Runs natively, and as a module of `pyepi._browser` beside the packs that a student is sent."""

from pyepi._exercises.as_html import ExerciseWriter
from pyepi._exercises.files.entries import Entry
from pyepi._exercises.files.inputs import solved
from pyepi._exercises.files.loading import read_task
from pyepi._exercises.files.texts import Texts
from pyepi._exercises.homework import digest_of_numbers
from pyepi._exercises.marking import mark_all
from pyepi._exercises.questions.displayed import displayed
from pyepi._exercises.questions.offered import offered
from pyepi._language.conventions import language
from pyepi._language.messages import plain


def seen(request, _files):
    """One student's numbers, questions, key and verdicts."""
    lang = language("en")
    solution = solved(request["calculator"], Entry(request["inputs"]), Texts(lang))
    names = list(dict.fromkeys([*list(offered(solution))[:6], *list(displayed(solution))[:6]]))
    questions = names or [{"prompt": "How many?", "answer": 4}]
    source = {"title": "T", **request, "questions": questions, "vary": True}
    exercise, writer = read_task(Entry(source), lang, 1).exercise(7), ExerciseWriter(lang)
    answers = {question.name: "0.5" for question in exercise.questions[:3]}
    verdicts = mark_all(exercise, exercise.solution(), answers, lang).values()
    return [
        digest_of_numbers([exercise]),
        writer.to_answer(exercise),
        writer.key(exercise, exercise.solution()),
        [plain(verdict.message, lang) for verdict in verdicts],
    ]
