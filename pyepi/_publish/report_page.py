"""The page where the answers added to a report become a document."""

from collections.abc import Sequence

from pyepi._documents import accounts
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages
from pyepi._publish.page import Page

_ = Messages(__name__)


def report_packs(names: Sequence[str]) -> dict[str, list[str]]:
    """The root modules of the packs that only a report needs, the second on top of the first."""
    return {
        "report": ["pyepi._browser.report", *map(accounts.module_of, names)],
        "word": ["pyepi._browser.word", "pyepi._report.word"],
    }


def report_page(lang: Language, script: str) -> Page:
    """`script` is the address of the bundle that the page fetches for itself."""
    return Page(
        lang,
        "report/",
        "report.html",
        _("My report"),
        _("Gather your answers here, and download them as a Word document with its methods."),
        {"script": script},
        styles=["report"],
    )
