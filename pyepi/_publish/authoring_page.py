"""The page where a teacher writes one exercise."""

from pyepi._language.conventions import Language
from pyepi._language.messages import Messages
from pyepi._publish.page import Page

_ = Messages(__name__)

AUTHORING_PACKS = {"authoring": ["pyepi._browser.authoring"]}


def authoring_page(lang: Language, script: str) -> Page:
    """`script` is the address of the bundle that the page fetches for itself."""
    return Page(
        lang,
        "teachers/exercise/",
        "authoring.html",
        _("My exercise"),
        _("Write the story, choose the questions, and try them as a student would."),
        {"script": script},
        styles=["questions", "homework", "authoring"],
    )
