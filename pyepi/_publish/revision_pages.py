"""The pages of the quiz, the mistakes and the mock exam."""

from collections.abc import Iterator
from functools import cache, partial

from pyepi._exercises.revision.composing import EXAM_MINUTES
from pyepi._exercises.revision.pool import PooledExercise, source_of
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages
from pyepi._publish.course.own import Course
from pyepi._publish.exercise_pages import exercise_packs, practice, to_practise
from pyepi._publish.page import Page

_ = Messages(__name__)

_PAGES = {
    "quiz": (
        _("Ten-minute quiz"),
        _(
            "Sums and ideas from several chapters. It asks more often about the skills that you "
            "got wrong, or have not seen for a while."
        ),
    ),
    "mistakes": (
        _("Redo my mistakes"),
        _("The questions that you still have wrong, asked again."),
    ),
    "exam": (
        _("Mock exam"),
        _("Against the clock and with no hints. Your mark and the corrections come at the end."),
    ),
}


@cache
def sources() -> list[PooledExercise]:
    return [
        source_of(exercise, chapter.number, is_drawn)
        for chapter, listed in to_practise()
        for exercise, is_drawn in listed
    ]


def revision_pack() -> dict[str, list[str]]:
    """A page adds the pack of a question's calculator when it comes to that question."""
    return {"revision": ["pyepi._browser.revision", *exercise_packs()["exercises"]]}


def revision_pages(lang: Language, script: str, course: Course) -> Iterator[Page]:
    """`script` is the address of the bundle that they fetch for themselves."""
    chapters = {chapter.number for chapter in course.chapters}
    offered = [source for source in sources() if source.chapter in chapters]
    for kind, (title, description) in _PAGES.items():
        context = {
            "kind": kind,
            "script": script,
            "lengths": EXAM_MINUTES,
            "practice": partial(practice, lang),
            "sources": [each._asdict() for each in offered if kind == "mistakes" or each.is_mixed],
        }
        styles = ["questions", "skills", "revision"]
        path = f"exercises/{kind}/"
        yield Page(lang, path, "revision.html", title, description, context, styles=styles)
