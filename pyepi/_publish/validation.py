"""The validation page: every case is run when the site is built, and the page says how it went."""

import json
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from typing import NamedTuple

from pyepi._data.errors import InputError
from pyepi._data.files.limits import MEGABYTE, MOST_BYTES_IN_BROWSER
from pyepi._framework.chapters import CHAPTER_OF, CHAPTERS, load
from pyepi._inputs.fields import LARGEST_COUNT
from pyepi._inputs.sequences import LONGEST_LIST, MOST_COLUMNS, MOST_ROWS
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import Number, Style
from pyepi._publish.cases import (
    TOLERANCE,
    Case,
    EntryCheck,
    all_cases,
    compare,
    has_its_caution,
    may_be_refused,
    run_case,
)
from pyepi._publish.page import Page
from pyepi._report.blocks import Figure
from pyepi._stats.models.design import MAX_LEVELS, MAX_TERMS

_ = Messages(__name__)

# The cases are written with 15 significant digits, so a smaller difference means nothing.
_DIFFERENCE = Style(2, trim=True, floor=1e-14)


class CaseTally(NamedTuple):
    """Cases run, those that failed, numbers compared, and the largest relative difference."""

    cases: int
    failed: int
    figures: int
    largest: float

    @property
    def difference(self) -> Number:
        return Number(self.largest, _DIFFERENCE)


def _comparisons(case: Case) -> list[EntryCheck]:
    try:
        report = run_case(case)
    except InputError as error:
        return [EntryCheck(may_be_refused(case, error.field, str(error)))]
    is_told = "caution" not in case or has_its_caution(
        case, json.loads(report.to_json())["cautions"]
    )
    if "error" in case or not is_told:
        return [EntryCheck(False)]
    return [entry for _key, entry in compare(case, report.values)]


def tally_of_case(case: Case) -> CaseTally:
    entries = _comparisons(case)
    differences = [entry.difference for entry in entries if entry.difference is not None]
    failed = not all(entry.agrees for entry in entries)
    return CaseTally(1, int(failed), len(differences), max(differences, default=0))


def _together(tallies: Iterable[CaseTally]) -> CaseTally:
    cases, failed, figures, largest = zip(*tallies, strict=True)
    return CaseTally(sum(cases), sum(failed), sum(figures), max(largest))


@cache
def tally_of(name: str) -> CaseTally:
    return _together(tally_of_case(case) for case in all_cases() if case["calculator"] == name)


def _limits() -> Iterator[Text]:
    yield _("A count goes up to {count}.", count=LARGEST_COUNT)
    yield _(
        "A list holds up to {values} values, and a table of counts {rows} rows by {columns} "
        "columns.",
        values=LONGEST_LIST,
        rows=MOST_ROWS,
        columns=MOST_COLUMNS,
    )
    yield _("A data file can be up to {size} MB.", size=MOST_BYTES_IN_BROWSER // MEGABYTE)
    yield _(
        "A model has at most {terms} terms, and a predictor {levels} categories.",
        terms=MAX_TERMS,
        levels=MAX_LEVELS,
    )


def _punctuated(compared_with: Text) -> Text:
    """A plain "R: lm; SciPy: linregress" is not translated, but takes the language's spacing."""
    if not isinstance(compared_with, str):
        return compared_with
    if "; " in compared_with:
        first, rest = map(_punctuated, compared_with.split("; ", 1))
        return _("{first}; {rest}", first=first, rest=rest)
    program, colon, functions = compared_with.partition(": ")
    return _("{program}: {functions}", program=program, functions=functions) if colon else program


def validation_page(lang: Language, names: Sequence[str]) -> Page:
    # A course that shows no calculator still computes with them, in its lesson and its homework.
    names = names or list(CHAPTER_OF)
    total = _together(map(tally_of, names))
    context = {
        "total": total,
        "summary": [
            Figure(_("Calculators"), len(names)),
            Figure(_("Test cases"), total.cases),
            Figure(_("Figures compared"), total.figures),
            Figure(_("Largest relative difference"), total.difference),
        ],
        "tolerance": Number(TOLERANCE, _DIFFERENCE),
        "limits": list(_limits()),
        "compared_with": {name: _punctuated(load(name).method.compared_with) for name in names},
        "chapters": [
            (chapter, [(load(name), tally_of(name)) for name in chapter.ids if name in names])
            for chapter in CHAPTERS
        ],
    }
    description = _("The method of each calculator, and how closely its results agree with R's.")
    return Page(
        lang, "validation/", "validation.html", _("Validation and limits"), description, context
    )
