"""The lessons and their index, the list of simulations, the guide and the glossary."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from pyepi._framework.chapters import SIMULATIONS, Chapter, load
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages, Text, joined
from pyepi._publish.course.glossary import terms_by_initial
from pyepi._publish.course.guide import GUIDE
from pyepi._publish.course.markdown import Lesson, render
from pyepi._publish.course.own import WHOLE_COURSE, Course
from pyepi._publish.course.studies import LESSONS, studies
from pyepi._publish.page import Page, path_of

_ = Messages(__name__)


class Card(NamedTuple):
    path: str
    title: Text
    description: Text


_GUIDE = Card(
    "guide/",
    _("Which calculator do I need?"),
    _("A few questions on your aim, your design and your data lead to the right page."),
)
_GLOSSARY = Card(
    "glossary/", _("Glossary"), _("The terms of the course, defined, in French and English.")
)
_SIMULATIONS = Card(
    "simulations/",
    _("Simulations"),
    _("Studies where the truth is known, to project in class or to try for yourself."),
)
_INDEX = Card(
    "lessons/",
    _("Lessons"),
    _("The essentials of each chapter, with examples that open in the calculators."),
)


def _page(card: Card, lang: Language, template: str, **context: object) -> Page:
    return Page(lang, card.path, f"course/{template}", card.title, card.description, context)


def _cards(names: Iterable[str]) -> list[Card]:
    return [Card(path_of(name), load(name).title, load(name).summary) for name in names]


def lesson_of(chapter: Chapter, lang: Language) -> Lesson:
    source = (LESSONS / lang.code / f"{chapter.slug}.md").read_text("utf-8")
    return render(source, lang, studies(chapter.slug), home="../../")


def _lesson_page(chapter: Chapter, lang: Language, chapters: Sequence[Chapter]) -> Page:
    lesson, place = lesson_of(chapter, lang), chapters.index(chapter)
    # Every lesson ends with the usual slips and with questions, which say nothing of its subject.
    topics = joined((title for _anchor, title in lesson.sections[:-2]), "\u00a0· ")
    simulations = [name for name, own in SIMULATIONS.items() if own is chapter]
    return _page(
        Card(f"lessons/{chapter.slug}/", chapter.title, topics),
        lang,
        "lesson.html",
        chapter=chapter,
        lesson=lesson,
        calculators=_cards([*chapter.ids, *simulations]),
        adjacent=[other for at, other in enumerate(chapters) if abs(at - place) == 1],
    )


def course_pages(lang: Language, course: Course = WHOLE_COURSE) -> Iterator[Page]:
    lessons = [_lesson_page(chapter, lang, course.chapters) for chapter in course.chapters]
    simulations = _cards(name for name in SIMULATIONS if name not in course.left_out)
    yield from lessons
    aids = (_GUIDE, _GLOSSARY)
    yield _page(_INDEX, lang, "index.html", lessons=lessons, simulations=simulations, aids=aids)
    if simulations:
        yield _page(_SIMULATIONS, lang, "simulations.html", simulations=simulations)
    yield _page(_GUIDE, lang, "guide.html", guide=GUIDE.without(course.left_out))
    yield _page(_GLOSSARY, lang, "glossary.html", terms=terms_by_initial(lang))
