"""The gradebook page: a homework and its class's files in, the marks out."""

import json
from binascii import b2a_base64
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import Any

from pyepi._browser.early import tell_early
from pyepi._browser.markup import Html, Writer
from pyepi._exercises.files.entries import FormatError
from pyepi._exercises.files.links import unpacked
from pyepi._exercises.files.loading import homework_from, read_homework
from pyepi._exercises.gradebook.names import maybe_the_same
from pyepi._exercises.gradebook.papers import MarkedPaper, marked_paper
from pyepi._exercises.gradebook.pile import File, Pile, SetAside, loose_files, sort_out
from pyepi._exercises.gradebook.tables import (
    common_mistakes,
    complete_rows,
    marks_table,
    questions_table,
)
from pyepi._exercises.hand_ins import HandIn
from pyepi._exercises.homework import Homework
from pyepi._language.conventions import Language, language
from pyepi._language.messages import Messages, Text, first_few, plain
from pyepi._language.numerals import Number
from pyepi._numerics.progress import report_progress
from pyepi._report.as_csv import to_csv
from pyepi._report.as_html import HtmlWriter
from pyepi._report.blocks import Table

_ = Messages(__name__)

_KINDS = {
    "duplicate": _("Duplicate"),
    "damaged": _("Damaged"),
    "foreign": _("Not this homework"),
    "large": _("Too large"),
}
_MOST_NAMED, _LONGEST_CELL = 10, 2_000
_CHANGED_SINCE = _(
    "If you have changed the homework since you gave it out, open the file that you saved then, "
    "or paste the link that the students received."
)
_DOWNLOADS = _("Both files also have each student's answers, and the right ones for their numbers.")


@lru_cache(maxsize=1)
def _opened(kind: str, given: bytes) -> tuple[Homework, dict[str, MarkedPaper | None]]:
    """With the papers marked so far, so that a late file costs that file alone."""
    if kind == "file":
        return read_homework(given), {}
    if kind == "link":
        return homework_from(unpacked(given.decode().rpartition("h=")[2].partition("&")[0])), {}
    return homework_from(json.loads(given)), {}


def _with_progress(files: Sequence[File | SetAside], lang: Language) -> Iterator[File | SetAside]:
    for done, file in enumerate(files):
        words = _("Marking file {n} of {total}…", n=done + 1, total=len(files))
        tell_early({"words": plain(words, lang), "share": done / len(files)}.copy)
        report_progress(done / len(files))
        yield file


def _named(papers: Sequence[MarkedPaper]) -> Text:
    return first_few((paper.hand_in.student for paper in papers), _MOST_NAMED, " ; ")


def _doubts(homework: Homework, papers: Sequence[MarkedPaper]) -> Iterator[Text]:
    for names in maybe_the_same(paper.hand_in.student for paper in papers):
        yield _(
            "These names differ only by a number, and may be one student's: {names}. Each has "
            "its own mark.",
            names=first_few(names, _MOST_NAMED, " ; "),
        )
    edition = homework.edition
    if earlier := [paper for paper in papers if paper.hand_in.edition != edition]:
        yield _(
            "These students answered another wording of the exercises: {names}. They are marked "
            "with the one that is open here, so check that no question or option has changed its "
            "place or its meaning.",
            names=_named(earlier),
        )
    if stray := [paper for paper in papers if paper.has_stray_answers]:
        yield _(
            "These students answered a question that is no longer in the homework, and get no "
            "points for it: {names}.",
            names=_named(stray),
        )


class _Gradebook(Writer):
    def _table(self, table: Table, name: str) -> Html:
        return self.tag("div", Html(HtmlWriter(self.lang).blocks([table])), data_table=name)

    def _set_aside(self, pile: Pile) -> Html:
        tag = self.tag
        items = (
            tag(
                "li",
                tag("span", _KINDS[kind], class_="kind"),
                " ",
                tag("bdi", file),
                tag("p", reason),
                data_kind=kind,
            )
            for file, kind, reason in pile.set_aside
        )
        count = len(pile.set_aside)
        heading = _.plural("{n} file is not counted", "{n} files are not counted", count)
        is_other = not pile.papers and any(each.kind == "foreign" for each in pile.set_aside)
        advice = tag("p", _CHANGED_SINCE, class_="hint") if is_other else None
        return tag("section", tag("h2", heading), advice, tag("ul", *items), class_="set-aside")

    def _mistakes(self, homework: Homework, papers: Sequence[MarkedPaper]) -> Html:
        tag = self.tag
        items = [
            tag(
                "li",
                tag("strong", _.plural("{n} student", "{n} students", count)),
                tag("p", question, class_="hint"),
                tag("p", remark),
            )
            for count, remark, question in common_mistakes(homework, papers)
        ]
        none = _("No answer matches one of the usual mistakes.")
        counting = _("A mistake counts once for each student who made it, even if they mended it.")
        return tag(
            "section",
            tag("h2", _("The class's commonest mistakes")),
            tag("p", counting if items else none, class_="hint"),
            tag("ul", *items, class_="mistakes") if items else None,
        )

    def whole(self, homework: Homework, pile: Pile) -> Html:
        tag, papers = self.tag, [paper for _file, paper in pile.papers]
        aside = self._set_aside(pile) if pile.set_aside else None
        if not papers:
            return self.all([aside])
        downloads = (
            tag(
                "button",
                _("Download for Excel"),
                type="button",
                class_="primary",
                data_action="xlsx",
            ),
            tag("button", _("Download as CSV"), type="button", data_action="csv"),
        )
        marks = tag(
            "section",
            tag("h2", _.plural("{n} student marked", "{n} students marked", len(papers))),
            *(tag("p", doubt, class_="notice warning") for doubt in _doubts(homework, papers)),
            tag("p", *downloads, class_="tools"),
            tag("p", _DOWNLOADS, class_="hint"),
            self._table(marks_table(homework, pile), "marks"),
        )
        quoted = _("Where numbers differ between students, a question is quoted with those of one.")
        questions = tag(
            "section",
            tag("h2", _("Question by question")),
            self._table(questions_table(homework, papers), "questions"),
            tag("p", quoted, class_="hint") if homework.is_varied else None,
        )
        lessons = tag("div", self._mistakes(homework, papers), questions)
        return self.all([aside, tag("div", marks, lessons, class_="results")])


def _workbook(homework: Homework, pile: Pile, lang: Language) -> str:
    """In base 64. A spreadsheet would take the answer 3/12 for a date in a CSV, and not here."""
    from pyepi._data.writing.workbook import workbook_of
    from pyepi._data.writing.worksheet import Headed

    def cell(text: Text) -> float | str | None:
        if isinstance(text, Number) and isinstance(text.value, int | float):
            return float(text.value)
        return None if text is None else plain(text, lang)[:_LONGEST_CELL]

    columns = [
        Headed(plain(heading, lang), list(map(cell, cells)))
        for heading, *cells in zip(*complete_rows(homework, pile), strict=True)
    ]
    return b2a_base64(workbook_of({plain(_("Marks"), lang): columns}), newline=False).decode()


def mark_files(request: Mapping[str, Any], files: Mapping[str, bytes]) -> dict[str, object]:
    """`files` has the `homework`, which is of `kind` file, link or draft, then those of `names`."""
    lang = language(request["lang"])
    try:
        homework, known = _opened(request["kind"], files["homework"])
    except FormatError as error:
        if request["kind"] == "draft":
            return {"refusal": plain(_("It is not finished, so nothing can be marked."), lang)}
        return {"refusal": plain(error.with_place, lang)}

    def marked(hand_in: HandIn) -> MarkedPaper | None:
        if (key := json.dumps(hand_in)) not in known:
            known[key] = marked_paper(homework, hand_in)
        return known[key]

    given = [(name, files[str(place)]) for place, name in enumerate(request["names"])]
    pile = sort_out(homework, _with_progress(list(loose_files(given)), lang), marked)
    count = len(pile.papers)
    return {
        "title": plain(homework.title, lang),
        "html": _Gradebook(lang).whole(homework, pile),
        "csv": to_csv(marks_table(homework, pile), lang) if pile.papers else None,
        "xlsx": _workbook(homework, pile, lang) if pile.papers else None,
        "words": plain(_.plural("{n} student marked", "{n} students marked", count), lang),
    }
