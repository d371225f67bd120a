"""The page where a file is opened and prepared, for every calculator to use."""

from collections.abc import Sequence

from pyepi._calculators.shared.samples import SAMPLES
from pyepi._data.files.limits import MOST_BYTES_IN_BROWSER
from pyepi._framework.calculator import Calculator
from pyepi._framework.chapters import CHAPTERS, load
from pyepi._inputs.data.data_field import DATA
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages
from pyepi._publish.page import Page

_ = Messages(__name__)

DATA_PACKS = {"workbench": ["pyepi._browser.workbench"]}


def takes_data(calculator: Calculator) -> bool:
    return any(item is DATA for item in calculator.form.walk())


def data_page(lang: Language, names: Sequence[str], script: str) -> Page:
    """`script` is the address of the bundle that the page fetches for itself."""
    offered = (
        (
            chapter,
            [each for each in map(load, chapter.ids) if each.id in names and takes_data(each)],
        )
        for chapter in CHAPTERS
    )
    return Page(
        lang,
        "data/",
        "data.html",
        _("My data"),
        _("Open your table once, prepare it here, and use it in any calculator that takes data."),
        {
            "script": script,
            "samples": SAMPLES,
            "chapters": [(chapter, calculators) for chapter, calculators in offered if calculators],
            "most_bytes": MOST_BYTES_IN_BROWSER,
        },
        styles=["workbench"],
    )
