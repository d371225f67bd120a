"""The pages of the quiz, the mistakes and the mock exam.

A request carries each `part` that it is about, with its `answers`: the `text` of each, and the
`lang` in which it was typed. A part that this release cannot ask gives `isOutdated`.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeAlias

from pyepi._browser.exercises import told
from pyepi._browser.revision.corrections import Corrections
from pyepi._exercises.as_html import ExerciseWriter
from pyepi._exercises.exercise import Allowed
from pyepi._exercises.marking import Verdict
from pyepi._exercises.revision import composing, grading
from pyepi._exercises.revision.parts import OutdatedError, drawn, part_from
from pyepi._exercises.revision.pool import source_from
from pyepi._language.conventions import Language, language
from pyepi._language.messages import plain

Request: TypeAlias = Mapping[str, Any]
Reply: TypeAlias = dict[str, Any]
_NO_ANSWER = Verdict("wrong", None, "")


def _entry(
    call: Callable[[Request, Language], Reply],
) -> Callable[[Request, Mapping[str, bytes]], Reply]:
    def entry(request: Request, _files: Mapping[str, bytes]) -> Reply:
        try:
            return call(request, language(request["lang"]))
        except OutdatedError:
            return {"isOutdated": True}

    return entry


@_entry
def compose(request: Request, _lang: Language) -> Reply:
    """The parts of a new paper of this `kind`, out of `sources`, and an exam's minutes."""
    sources, seed, minutes = list(map(source_from, request["sources"])), int(request["seed"]), 0
    if request["kind"] == "exam":
        parts, minutes = composing.exam(sources, request["minutes"], seed)
    elif request["kind"] == "quiz":
        standings = {skill: composing.Standing(*each) for skill, each in request["skills"].items()}
        parts = composing.quiz(sources, standings, seed)
    else:
        mistakes = [composing.Mistake(e, int(s), q) for e, s, q in request["mistakes"]]
        parts = composing.redo(sources, mistakes, seed)
    return {"parts": [part._asdict() for part in parts], "minutes": minutes}


def _readings(part: Request, lang: Language) -> dict[str, grading.Read]:
    """Each answer as `lang` would type it: 1,500 is not the same number in every language."""
    exercise, readings = drawn(part_from(part))[0], {}
    for question in exercise.questions:
        if answer := part["answers"].get(question.name):
            typed_in = language(answer["lang"])
            read = grading.read(question, exercise.solution(), answer["text"], typed_in)
            is_as_typed = typed_in.code == lang.code
            readings[question.name] = read._replace(text=answer["text"]) if is_as_typed else read
    return readings


def _as_read(part: Request, lang: Language) -> Reply:
    return {
        name: {"text": text, "fault": plain(fault, lang) if fault else ""}
        for name, (text, fault) in _readings(part, lang).items()
    }


@_entry
def read(request: Request, lang: Language) -> Reply:
    """Tells which answers cannot be read, and nothing of which are right."""
    return {"answers": _as_read(request["part"], lang)}


@_entry
def ask(request: Request, lang: Language) -> Reply:
    exercise, _seed = drawn(part_from(request["part"]))
    writer = ExerciseWriter(lang, Allowed(hints=request["kind"] != "exam", solutions=False))
    return {"html": writer.to_answer(exercise), "answers": _as_read(request["part"], lang)}


def _marked(
    part: Request, first: int, writer: Corrections
) -> tuple[Sequence[grading.Graded], Reply]:
    (exercise, seed), lang = drawn(part_from(part)), writer.lang
    answers = {name: read.text for name, read in _readings(part, lang).items()}
    graded = grading.grade(exercise, answers, lang, first)
    verdicts = {
        question.name: told(exercise, question, verdict or _NO_ANSWER, lang)
        for question, verdict, _points in graded
    }
    html = writer.part(exercise, graded, answers, first)
    return graded, {"seed": str(seed), "verdicts": verdicts, "html": html}


@_entry
def check(request: Request, lang: Language) -> Reply:
    """One part of a quiz, with its correction. An answer may have to be typed again."""
    part = request["part"]
    exercise, _seed = drawn(part_from(part))
    if not request.get("isFinal"):
        (question,) = exercise.questions
        text = _readings(part, lang).get(question.name, grading.Read("")).text
        verdict = grading.alone(question, exercise.solution(), text, lang)
        if verdict.status == "unreadable":
            return {"fault": plain(verdict.message, lang)}
    return _marked(part, 1, Corrections(lang, has_points=False))[1]


@_entry
def results(request: Request, lang: Language) -> Reply:
    """The `mark` of all the `parts`, and for each its verdicts and its folded correction."""
    writer = Corrections(lang, has_points=request["kind"] == "exam")
    every, replies = list[grading.Graded](), []
    for place, part in enumerate(request["parts"]):
        first = len(every) + 1
        graded, reply = _marked(part, first, writer)
        title = drawn(part_from(part))[0].title
        replies.append(reply | {"html": writer.fold(title, graded, first, place, reply["html"])})
        every += graded
    return {"mark": writer.mark(every), "parts": replies}


@_entry
def working(request: Request, lang: Language) -> Reply:
    """Without the key, which the correction has given."""
    exercise = drawn(part_from(request["part"]))[0]._replace(questions=())
    return {"html": ExerciseWriter(lang).worked(exercise, exercise.solution())}
