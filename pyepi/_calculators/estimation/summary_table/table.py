"""The table as a journal prints it, and with a number in each cell for its download."""

from collections.abc import Iterator, Sequence
from functools import partial

from pyepi._calculators.estimation.summary_table.footnotes import SKEWED, TEST_NAMES, why_this_test
from pyepi._calculators.estimation.summary_table.results import (
    GroupColumn,
    SummaryStudy,
    anchor_of,
    categories_in,
    numbers_in,
    style_of,
)
from pyepi._calculators.shared.labels import labelled, titled
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import COUNT, JOURNAL_P, Number
from pyepi._report.blocks import Footnote, Spanner, Table
from pyepi._report.names import whole_level
from pyepi._stats.summary_table.variables import (
    CategoricalVariable,
    NumericVariable,
    Variable,
    is_skewed,
)

_ = Messages(__name__)

MEAN, SD, MEDIAN = _("mean"), _("SD"), _("median")
_MISSING = _("Missing")
_VARIABLE = _("Variable")
_FIGURES: tuple[Text, ...] = ("n", "%", MEAN, SD, MEDIAN, "Q1", "Q3")


def _with_brackets(figure: Text, aside: Text) -> Text:
    return joined([figure, " (", aside, ")"], "")


def _numbers_row(study: SummaryStudy, name: str, variable: NumericVariable) -> list[Text]:
    style = style_of(variable, variable.shown)
    summaries = [numbers_in(variable, group) for group in study.columns]
    # A dash between two numbers would be taken for a minus sign beside a true one.
    has_minus = any(each.quartiles and each.quartiles[0] < 0 for each in summaries)

    def cell(group: GroupColumn) -> Text:
        centre = study.show(variable.shown, name, group, style)
        if centre.value is None:
            return centre
        if variable.shown == "mean":
            return _with_brackets(centre, study.show("sd", name, group, style))
        ends = [study.show("quartiles", name, group, style, end) for end in (0, 1)]
        between = _("{q1} to {q3}", q1=ends[0], q3=ends[1]) if has_minus else joined(ends, "–")
        return _with_brackets(centre, between)

    statistic = _("mean (SD)") if variable.shown == "mean" else _("median (Q1–Q3)")
    return [joined([titled(name), statistic], ", "), *map(cell, study.columns)]


def _level_rows(
    study: SummaryStudy, name: str, variable: CategoricalVariable
) -> Iterator[list[Text]]:
    def cell(level: int, group: GroupColumn) -> Text:
        count, share = (study.show_level(key, name, level, group) for key in ("counts", "shares"))
        return share if share.value is None else _with_brackets(count, share)

    for level, text in enumerate(variable.levels):
        yield [whole_level(text), *(cell(level, group) for group in study.columns)]


def _rows(study: SummaryStudy, name: str, variable: Variable) -> Iterator[list[Text]]:
    if isinstance(variable, NumericVariable):
        yield _numbers_row(study, name, variable)
    else:
        yield [joined([titled(name), "n\u00a0(%)"], ", "), *[""] * len(study.columns)]
        yield from _level_rows(study, name, variable)
    if variable.overall.missing:
        yield [_MISSING, *(study.show("missing", name, group, COUNT) for group in study.columns)]


def _figures(variable: Variable, group: GroupColumn) -> list[list[Text]]:
    """The lines of one group: the known values, each level, and the missing ones."""
    lines: list[list[Text]]
    if isinstance(variable, NumericVariable):
        own = numbers_in(variable, group)
        lines = [[own.n, None, own.mean, own.sd, own.median, *(own.quartiles or ())], [own.missing]]
    else:
        counted = categories_in(variable, group)
        pairs = zip(counted.counts, counted.shares, strict=True)
        levels: list[list[Text]] = [[k, share and 100 * share] for k, share in pairs]
        lines = [[counted.n], *levels, [counted.missing]]
    return [line + [None] * (len(_FIGURES) - len(line)) for line in lines]


def _complete(study: SummaryStudy, titles: Sequence[Text], group: Text) -> Iterator[Sequence[Text]]:
    columns = study.columns
    names = [c.name if c.at is None else joined([group, c.name], " = ") for c in columns]
    heads = [joined([name, figure], ", ") for name in names for figure in _FIGURES]
    yield [_VARIABLE, _("Category"), *heads, *(["p", _("Test")] if study.has_tests else ())]
    blanks = [None] * (len(_FIGURES) - 1)
    yield [_("Subjects"), None, *(cell for c in columns for cell in (study.size(c), *blanks))]
    for title, variable in zip(titles, study.table.variables.values(), strict=True):
        levels = variable.levels if isinstance(variable, CategoricalVariable) else ()
        done = variable.test
        test: list[Text] = [done.p, TEST_NAMES[done.name]] if done and done.details else []
        lines = zip(*(_figures(variable, column) for column in columns), strict=True)
        for level, line in zip([None, *levels, _MISSING], lines, strict=True):
            figures = (figure for part in line for figure in part)
            yield [title, level, *figures, *(test if level is None else ())]


def _note(study: SummaryStudy) -> Text:
    variables = study.table.variables.values()
    shown = {each.shown if isinstance(each, NumericVariable) else "counts" for each in variables}
    has_gaps = any(isinstance(v, CategoricalVariable) and v.overall.missing for v in variables)
    notes = [
        *([_("SD: standard deviation.")] if "mean" in shown else ()),
        *([_("Q1–Q3: first and third quartiles.")] if "median" in shown else ()),
        *([_("Percentages are of the known values in each column.")] if has_gaps else ()),
    ]
    return joined(notes, " ") if notes else None


def _is_median_for_skewness(variable: Variable) -> bool:
    if not isinstance(variable, NumericVariable):
        return False
    return variable.shown == "median" and is_skewed(variable.skewness)


def _add(footnotes: list[Footnote], text: Text, cell: tuple[int, int]) -> None:
    for at, footnote in enumerate(footnotes):
        if footnote.text == text:
            footnotes[at] = Footnote(text, [*footnote.cells, cell])
            return
    footnotes.append(Footnote(text, [cell]))


def journal_table(study: SummaryStudy) -> Table:
    columns = study.columns
    sizes: list[Number] = list(map(study.size, columns))
    header: list[Text] = [
        _VARIABLE,
        *(
            _with_brackets(column.name, joined(["n", size], "\u00a0=\u00a0"))
            for column, size in zip(columns, sizes, strict=True)
        ),
        *(["p"] if study.has_tests else ()),
    ]
    rows: list[list[Text]] = []
    links: dict[int, str] = {}
    footnotes: list[Footnote] = []
    for position, (name, variable) in enumerate(study.table.variables.items()):
        first = len(rows)
        links[first] = anchor_of(position)
        rows += (row + [""] * study.has_tests for row in _rows(study, name, variable))
        if _is_median_for_skewness(variable):
            _add(footnotes, SKEWED, (first, 0))
        if variable.test:
            rows[first][-1] = study.values.show(f"p.{name}", JOURNAL_P)
            _add(footnotes, why_this_test(variable.test), (first, len(header) - 1))
    group = titled(study.group) if study.group else None
    caption = _("Characteristics of the subjects")
    if study.group:
        caption = _("Characteristics of the subjects, by “{group}”", group=labelled(study.group))
    first_group = len(columns) - len(study.groups) + 1
    return Table(
        caption,
        header,
        rows,
        note=_note(study),
        complete=partial(_complete, study, list(map(titled, study.table.variables)), group),
        spanners=[Spanner(group, first_group, len(columns))] if group else (),
        indented=set(range(len(rows))) - links.keys(),
        footnotes=footnotes,
        links=links,
    )
