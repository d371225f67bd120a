"""The lessons and their index, formula sheets, list of simulations, guide and glossary."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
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
_FORMULAS = Card(
    "formulas/",
    _("Formula sheet"),
    _("The formulas of the lessons with their symbols, to print whole or by chapter."),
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


@cache
def _lesson(slug: str, lang: Language) -> Lesson:
    source = (LESSONS / lang.code / f"{slug}.md").read_text("utf-8")
    return render(source, lang, studies(slug), home="../../")


def lesson_of(chapter: Chapter, lang: Language) -> Lesson:
    return _lesson(chapter.slug, lang)


def _lesson_page(
    chapter: Chapter, lang: Language, chapters: Sequence[Chapter], script: str
) -> Page:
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
        script=script,
        calculators=_cards([*chapter.ids, *simulations]),
        adjacent=[other for at, other in enumerate(chapters) if abs(at - place) == 1],
    )._replace(styles=["lesson", "sliders"])


def _formula_sheets(lang: Language, chapters: Sequence[Chapter], script: str) -> Iterator[Page]:
    """One for the whole course, then one for each chapter."""
    parts = [(each, found) for each in chapters if (found := lesson_of(each, lang).formulas)]

    def sheet(card: Card, shown: object) -> Page:
        listed = [chapter for chapter, _formulas in parts]
        page = _page(card, lang, "formulas.html", parts=shown, chapters=listed, script=script)
        return page._replace(styles=["formulas"])

    yield sheet(_FORMULAS, parts)
    for chapter, formulas in parts:
        title = _("Formula sheet: {chapter}", chapter=chapter.title)
        card = Card(f"formulas/{chapter.slug}/", title, _FORMULAS.description)
        yield sheet(card, [(chapter, formulas)])


def course_pages(lang: Language, course: Course = WHOLE_COURSE, script: str = "") -> Iterator[Page]:
    """`script` is the address of the bundle that lessons and formula sheets fetch."""
    lessons = [_lesson_page(chapter, lang, course.chapters, script) for chapter in course.chapters]
    simulations = _cards(name for name in SIMULATIONS if name not in course.left_out)
    yield from lessons
    yield from _formula_sheets(lang, course.chapters, script)
    guide = GUIDE.without(course.left_out)
    aids = (_FORMULAS, _GUIDE, _GLOSSARY) if guide.answers else (_FORMULAS, _GLOSSARY)
    yield _page(_INDEX, lang, "index.html", lessons=lessons, simulations=simulations, aids=aids)
    if simulations:
        yield _page(_SIMULATIONS, lang, "simulations.html", simulations=simulations)
    if guide.answers:
        yield _page(_GUIDE, lang, "guide.html", guide=guide)
    yield _page(_GLOSSARY, lang, "glossary.html", terms=terms_by_initial(lang))
