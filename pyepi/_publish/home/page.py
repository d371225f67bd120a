"""The home page: a live 2 × 2 table, four ways in, and a card for each calculator."""

from collections.abc import Sequence

from pyepi._browser import home
from pyepi._calculators.association.two_by_two.form import (
    EXPOSED,
    NO_OUTCOME,
    OUTCOME,
    UNEXPOSED,
    A,
    B,
    C,
    D,
)
from pyepi._framework.chapters import CHAPTERS, load
from pyepi._framework.typed_text import example_texts
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages
from pyepi._publish.course.own import Course
from pyepi._publish.home.pictures import picture_of
from pyepi._publish.page import Page

_ = Messages(__name__)

HOME_PACKS = {"home": [home.__name__]}
# What nearly every course of epidemiology teaches and examines.
_ESSENTIALS = (
    "two-by-two",
    "diagnostic-test",
    "proportion-ci",
    "chi-square",
    "compare-means",
    "size-two-proportions",
    "stratified",
    "kaplan-meier",
)


def _live_table(lang: Language) -> dict[str, object]:
    calculator = load(home.CALCULATOR)
    texts = example_texts(calculator, calculator.examples[0], lang)
    counts = {cell.name: texts[cell.name] for cell in (A, B, C, D)}
    return {
        "columns": [OUTCOME.default, NO_OUTCOME.default],
        "rows": [(EXPOSED.default, (A, B)), (UNEXPOSED.default, (C, D))],
        "counts": counts,
        "answer": home.work({"counts": counts, "lang": lang.code}, {})["answer"],
    }


def home_page(lang: Language, names: Sequence[str], script: str, course: Course) -> Page:
    """`names` are the calculators that have a page, and `script` is the live table's bundle."""
    return Page(
        lang,
        "",
        "home.html",
        course.title or _("The epidemiology course that computes"),
        course.description
        or _(
            "Calculators that show their working with your own numbers. "
            "Your data never leave your device."
        ),
        {
            "script": script,
            "table": _live_table(lang) if home.CALCULATOR in names else None,
            "essentials": [load(name) for name in _ESSENTIALS if name in names],
            "chapters": [
                (chapter, [load(name) for name in chapter.ids if name in names])
                for chapter in CHAPTERS
                if any(name in names for name in chapter.ids)
            ],
            "picture_of": picture_of,
        },
        styles=["home"],
    )
