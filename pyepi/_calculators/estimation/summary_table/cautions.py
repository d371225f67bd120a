"""What was left out of a summary table, and what may mislead in it."""

from collections.abc import Iterator, Mapping

from pyepi._calculators.estimation.summary_table.form import CATEGORICAL, MEANS, MEDIANS
from pyepi._calculators.estimation.summary_table.results import SummaryStudy
from pyepi._calculators.shared.data import setting
from pyepi._calculators.shared.labels import labelled
from pyepi._data.columns import Column
from pyepi._data.dataset import DataSet
from pyepi._data.errors import UnreadableError
from pyepi._data.lookalikes import lookalikes
from pyepi._data.looks import MOST_LEVELS, USUAL_LEVELS, may_be_codes
from pyepi._data.naming import in_quotes, rows_named, with_place
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Messages, Text, joined, on_screen
from pyepi._report.abridging import quoted
from pyepi._stats.summary_table.variables import CategoricalVariable, NumericVariable, is_skewed

_ = Messages(__name__)

_MOST_NAMED = 20
_MANY_MISSING = 0.2
_FEW_SUBJECTS = 5
_REASONS: Mapping[str, Text] = {
    "identifier": _("Identifiers"),
    "dates": _("Dates or times"),
    "free_text": _("Names or free text"),
    "empty": _("Empty columns"),
    "too_many_levels": _("More than {most} categories", most=MOST_LEVELS),
}


def _named(names: list[str]) -> Text:
    return quoted(list(map(labelled, names)), _MOST_NAMED)


def passed_over(data: DataSet, reasons: Mapping[str, str]) -> Iterator[Text]:
    kinds = [
        _("{reason}: {columns}.", reason=reason, columns=_named(names))
        for key, reason in _REASONS.items()
        if (names := [name for name, why in reasons.items() if why == key])
    ]
    if kinds:
        yield joined([_("As no variable was ticked, these columns were passed over."), *kinds], " ")
    for name, why in reasons.items():
        try:
            word = data.fact(name, Column.first_text) if why in ("mixed", "unreadable") else None
        except UnreadableError as error:
            told = _("“{column}” was passed over.", column=labelled(name))
            yield joined([told, error.message], " ")
        else:
            if word:
                yield _(
                    "“{column}” was passed over, because it mixes numbers and text such as {cell}. "
                    "Correct those cells or declare them missing. If it holds categories, tick it "
                    "under “{label}”.",
                    column=labelled(name),
                    cell=with_place(word.text, rows_named([word.row])),
                    label=CATEGORICAL.label,
                )


def _of_groups(study: SummaryStudy, data: DataSet, name: str) -> Iterator[Text]:
    column, table = data[name], study.table
    if count := len(column.missing):
        yield on_screen(
            _.plural(
                "{n} row has no value of “{column}”, and was left out. See {rows}.",
                "{n} rows have no value of “{column}”, and were left out. See {rows}.",
                count,
                column=labelled(name),
                rows=rows_named(list(map(column.row_number, column.missing))),
            )
        )
    sizes = dict(zip(table.groups, table.group_sizes, strict=True))
    if len(sizes) == 1:
        yield _("“{column}” has only one value, so nothing is compared.", column=labelled(name))
    elif small := [setting(name, level) for level, n in sizes.items() if n < _FEW_SUBJECTS]:
        yield _(
            "Fewer than 5 subjects are in {groups}. Such figures say little, and may let a reader "
            "recognise someone.",
            groups=quoted(small),
        )
    yield from _spellings(name, sizes)


def _spellings(name: str, counts: Mapping[str, int]) -> Iterator[Text]:
    if len(counts) <= USUAL_LEVELS and (alike := lookalikes(counts)):
        yield on_screen(
            _(
                "In “{column}”, these may be one category written in several ways: {spellings}. "
                "They are counted apart. To merge them, prepare the data.",
                column=labelled(name),
                spellings=joined((joined(map(in_quotes, each), " / ") for each in alike), ", "),
            )
        )


def _of_numbers(study: SummaryStudy, inputs: Inputs) -> Iterator[Text]:
    asked = [*(inputs.get(MEANS) or ()), *(inputs.get(MEDIANS) or ())]
    variables = study.table.variables
    numeric = {name: each for name, each in variables.items() if isinstance(each, NumericVariable)}
    if coded := [
        n
        for n, each in numeric.items()
        if n not in asked and may_be_codes(each.values or (), each.overall.n)
    ]:
        yield on_screen(
            _(
                "Treated as measurements, though they take only a few whole values: {columns}. If "
                "these are codes, tick them under “{label}”, in “More options”.",
                columns=_named(coded),
                label=CATEGORICAL.label,
            )
        )
    if skewed := [n for n, v in numeric.items() if v.shown == "mean" and is_skewed(v.skewness)]:
        yield _(
            "The mean is given as asked for {columns}, though the skewness is beyond ±1. The "
            "median may be more typical.",
            columns=_named(skewed),
        )
    if counted := [name for name in variables if name in asked and name not in numeric]:
        yield on_screen(
            _(
                "No mean or median is given for categories, nor for a column of 0 and 1: "
                "{columns}.",
                columns=_named(counted),
            )
        )


def cautions(study: SummaryStudy, inputs: Inputs) -> Iterator[Text]:
    data, table = inputs[DATA], study.table
    yield from map(on_screen, passed_over(data, table.passed_over))
    if study.group:
        yield from _of_groups(study, data, study.group)
    for name, variable in table.variables.items():
        if isinstance(variable, CategoricalVariable):
            counts = dict(zip(variable.levels, variable.overall.counts, strict=True))
            yield from _spellings(name, counts)
    yield from _of_numbers(study, inputs)
    most = _MANY_MISSING * table.rows_used
    if gappy := [name for name, each in table.variables.items() if each.overall.missing > most]:
        yield _(
            "More than a fifth of the values are missing for {columns}. The subjects with a known "
            "value may not be like the others.",
            columns=_named(gappy),
        )
