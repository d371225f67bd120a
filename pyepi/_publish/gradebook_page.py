"""The page where a teacher marks the files that a class handed in."""

from pyepi._language.conventions import Language
from pyepi._language.messages import Messages
from pyepi._publish.page import Page

_ = Messages(__name__)


def gradebook_page(lang: Language, script: str) -> Page:
    """`script` is the address of the bundle that the page fetches for itself."""
    return Page(
        lang,
        "teachers/marks/",
        "gradebook.html",
        _("Gradebook"),
        _("Drop your students' files here, to get their marks and the class's commonest mistakes."),
        {"script": script},
        styles=["gradebook"],
    )
