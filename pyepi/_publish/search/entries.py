"""What the search can find in one language, read from the pages of a build."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from pyepi._exercises.exercise import Exercise, Numeric
from pyepi._framework.chapters import CHAPTERS, SIMULATIONS, Chapter, load
from pyepi._language.messages import Messages, Text, joined
from pyepi._publish.course.glossary import terms_by_initial
from pyepi._publish.exercise_pages import to_practise
from pyepi._publish.page import Page
from pyepi._publish.practice import trained_by
from pyepi._publish.search.passages import PagePassage, passages
from pyepi._report.blocks import Table

_ = Messages(__name__)

_LESSONS = {f"lessons/{chapter.slug}/": chapter for chapter in CHAPTERS}
# Every lesson ends with the usual slips and with questions, whose headings name no subject.
_CLOSING_SECTIONS = 2
# The footer's link to the single file, which the single file itself lacks.
OFFLINE = "#offline"


class SearchEntry(NamedTuple):
    """`label` says what kind of page it is. `title` and `summary` are both shown and searched."""

    kind: str
    label: Text
    address: str
    title: Text
    summary: Text
    text: Sequence[Text] = ()
    keywords: Sequence[Text] = ()


def _texts(read: Sequence[PagePassage]) -> list[str]:
    return [passage.text for passage in read]


def _calculator(page: Page, read: Sequence[PagePassage]) -> SearchEntry:
    calculator = page.context["calculator"]
    is_simulation = calculator.id in SIMULATIONS
    return SearchEntry(
        "simulation" if is_simulation else "calculator",
        _("Simulation") if is_simulation else _("Calculator"),
        str(page.path),
        page.title,
        page.description,
        _texts(read),
        [calculator.keywords],
    )


def _lesson(page: Page, read: Sequence[PagePassage], chapter: Chapter) -> Iterator[SearchEntry]:
    label = _("Lesson {number}", number=chapter.number)
    titles = dict(page.context["lesson"].sections)
    sections: dict[str, list[PagePassage]] = {"": []}
    for passage in read:
        sections |= {anchor: [] for anchor in passage.ids if anchor in titles}
        sections[next(reversed(sections))].append(passage)
    subjects = list(titles)[:-_CLOSING_SECTIONS]
    rest = [each for anchor, own in sections.items() if anchor not in subjects for each in own]
    keywords = [label, _("Chapter {number}", number=chapter.number)]
    yield SearchEntry(
        "lesson", label, str(page.path), page.title, page.description, _texts(rest), keywords
    )
    for anchor in subjects:
        own = sections[anchor][1:]
        headings = [passage.text for passage in own if passage.is_heading]
        address = f"{page.path}#{anchor}"
        yield SearchEntry(
            "lesson", label, address, titles[anchor], page.title, _texts(own), headings
        )


def _terms(page: Page) -> Iterator[SearchEntry]:
    terms = [term for group in terms_by_initial(page.lang).values() for term in group]
    for term in sorted(terms, key=lambda term: term.key):
        yield SearchEntry(
            "term", _("Glossary"), f"{page.path}#term-{term.key}", term.name, term.definition
        )


def _exercise(page: Page, exercise: Exercise) -> SearchEntry:
    skills = trained_by(exercise)
    ideas = [each.prompt for each in exercise.questions if not isinstance(each, Numeric)]
    return SearchEntry(
        "exercise",
        _("Exercise"),
        f"{page.path}#exercise={exercise.id}",
        exercise.title,
        joined(skills, "\u00a0· "),
        [*(each for each in exercise.story if not isinstance(each, Table)), *ideas],
        [*skills, load(exercise.calculator).title] if exercise.calculator else skills,
    )


def _other(page: Page, read: Sequence[PagePassage]) -> SearchEntry:
    headings = [passage.text for passage in read if passage.is_heading]
    return SearchEntry("page", _("Page"), str(page.path), page.title, page.description, headings)


def _offline() -> SearchEntry:
    """No page is about this, so the summary is the answer."""
    summary = _(
        "Once “Ready offline” shows at the top, the site works with no connection."
        " You can also download it as one file."
    )
    return SearchEntry("page", _("Page"), OFFLINE, _("Using the site offline"), summary)


def entries_of(page: Page, body: str) -> Iterator[SearchEntry]:
    """A chapter's part of the formula sheet has none."""
    if page.path == "":
        yield _offline()
    if not page.path or re.fullmatch("formulas/.+", page.path):
        return
    read = passages(body)
    if page.path in _LESSONS:
        yield from _lesson(page, read, _LESSONS[page.path])
    elif "calculator" in page.context:
        yield _calculator(page, read)
    else:
        yield _other(page, read)
    if page.path == "glossary/":
        yield from _terms(page)
    elif page.path == "exercises/":
        for chapter, listed in to_practise():
            if chapter in page.course.chapters:
                yield from (_exercise(page, each.exercise) for each in listed)
