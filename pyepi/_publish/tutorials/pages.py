"""The tutorials' pages and their index. The single file has no room for their pictures."""

from collections.abc import Iterator

from pyepi._language.conventions import Language, language, language_codes
from pyepi._language.messages import Messages
from pyepi._publish.course.own import Course
from pyepi._publish.page import Page
from pyepi._publish.tutorials.markdown import rendered
from pyepi._publish.tutorials.sources import INDEX, Tutorial, tutorials_of

_ = Messages(__name__)


def _page(tutorial: Tutorial, lang: Language) -> Page:
    text = rendered(tutorial.slug, lang)
    return Page(
        lang,
        tutorial.path,
        "tutorials/tutorial.html",
        text.title,
        text.description,
        {"text": text, "start": tutorial.start},
        in_single_file=False,
        styles=["lesson", "tutorial"],
    )


def tutorial_pages(lang: Language, course: Course) -> Iterator[Page]:
    pages = [_page(tutorial, lang) for tutorial in tutorials_of(course)]
    yield from pages
    if pages:
        yield Page(
            lang,
            INDEX,
            "tutorials/index.html",
            _("Tutorials"),
            _("A whole piece of work from start to finish, step by step and with pictures."),
            {"tutorials": pages},
            in_single_file=False,
        )


def tutorial_pictures(course: Course) -> Iterator[tuple[str, bytes]]:
    """Each with its name as an asset."""
    for tutorial in tutorials_of(course):
        for lang in map(language, language_codes()):
            yield from rendered(tutorial.slug, lang).pictures.items()
