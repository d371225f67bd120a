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
        _("From the files that your students hand in to their marks, and the class's mistakes."),
        {"script": script},
        styles=["gradebook"],
    )
