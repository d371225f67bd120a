"""Which tutorials there are, and where their text and pictures lie."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from pyepi._language.conventions import Language
from pyepi._publish.course.own import Course

# A wheel carries the files beside this one; a checkout has them in its manual.
_PACKAGED = Path(__file__).with_name("files")
_FOLDER = _PACKAGED if _PACKAGED.is_dir() else Path(__file__).parents[3] / "docs" / "tutorials"

INDEX = "tutorials/"


class Tutorial(NamedTuple):
    """`start` is the page of its first step, under a language's folder."""

    slug: str
    start: str
    calculators: Sequence[str]

    @property
    def path(self) -> str:
        return f"{INDEX}{self.slug}/"


TUTORIALS = (
    Tutorial(
        "spreadsheet-to-document", "data/", ("summary-table", "kaplan-meier", "cox-regression")
    ),
    Tutorial("exercise-to-marks", "two-by-two/", ("two-by-two",)),
)


def tutorials_of(course: Course) -> list[Tutorial]:
    """Those that can be followed: the course has every calculator that they use."""
    return [each for each in TUTORIALS if set(each.calculators).isdisjoint(course.left_out)]


def source_path(slug: str, lang: Language) -> Path:
    return _FOLDER / lang.code / f"{slug}.md"


def picture_path(target: str, lang: Language) -> Path:
    """`target` is as the Markdown has it."""
    return _FOLDER / lang.code / target
