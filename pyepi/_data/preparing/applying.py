"""What each kind of step does to a data set."""

import math
from array import array
from bisect import bisect_right
from collections.abc import Callable, Iterable, Mapping, Sequence
from copy import copy
from typing import NamedTuple

from pyepi._data.columns import Column
from pyepi._data.dataset import Applied, DataSet, distinct
from pyepi._data.dates import HOUR, DateError, holds_dates
from pyepi._data.doubts import how_to_prepare
from pyepi._data.errors import StepError, UnreadableError, excerpt
from pyepi._data.files.limits import check_shape
from pyepi._data.naming import rows_named, some_of
from pyepi._data.preparing.cells import (
    MISSING,
    Cell,
    cell_of,
    cells_of,
    column_from,
    heading_in,
    key_in,
    key_of,
    keys_of,
    numbers_of,
)
from pyepi._data.preparing.evaluating import Evaluation
from pyepi._data.preparing.formulas import ColumnName, parse_formula
from pyepi._data.preparing.sentences import class_labels, not_found, sentence_of
from pyepi._data.preparing.steps import MOST_STEPS, ends_of, read_step, read_steps
from pyepi._data.preparing.units import TIME_UNITS, UNITS
from pyepi._data.study import Step
from pyepi._data.words import folded, spell_number
from pyepi._data.yearless import on_one_calendar
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages, Text, joined, plain

_ = Messages(__name__)


class _Done(NamedTuple):
    data: DataSet
    column: str | None = None
    remarks: Sequence[Text] = ()
    dates: Sequence[str] = ()


def _target(data: DataSet, step: Step) -> str:
    """The heading of the column to write."""
    name: str = step.get("into") or step["column"]
    if name not in data:
        check_shape(1, len(data) + 1)
    return data.heading(name) or name


def _with_version(data: DataSet, source: str, column: Column) -> DataSet:
    data = data.with_column(column, version_of=source)
    return data if column.name == source else data.with_label(column.name, "", "")


def _with_result(
    data: DataSet, column: Column, sources: Iterable[str], notes: Sequence[Text] = ()
) -> DataSet:
    """What is doubtful in the `sources` of a column is told of the column too."""

    def inherited() -> list[Text]:
        return distinct(
            [*notes, *(note for name in sources for note in data.notes_on(name, how_to_prepare))]
        )

    return data.with_column(column, notes=inherited).with_label(column.name, "", "")


def _folded_words(cells: Iterable[Cell]) -> frozenset[str]:
    return frozenset(folded(cell) for cell in set(cells) if isinstance(cell, str))


def _replaced(
    column: Column,
    name: str,
    new: Mapping[Cell, Cell],
    spelt: Mapping[Cell, str],
    rows: Sequence[int],
) -> Column:
    """`new` has the new cell for some keys, and `spelt` the spelling of the new numbers."""
    old = cells_of(column)
    marks = {}
    for mark, places in column.marks.items():
        # A word that was read as missing, such as ND, can still be given a value.
        if key_of(mark) in new:
            for row in places:
                old[row] = mark
        elif MISSING not in new:
            marks[mark] = places
    cells = list(map(new.get, keys_of(old), old))

    def spelling(row: int) -> str:
        return spelt.get(cells[row]) or column.text(row)

    result = column_from(name, cells, rows, spelling)
    result.marks = marks | result.marks
    result.given = column.given | _folded_words(new.values())
    if spelt and column.words and not result.words:
        # Words that were all given numbers, such as scores, have become a quantity.
        return result
    result.is_categorical = column.is_categorical
    order = dict.fromkeys(key_of(new.get(key, key)) for key in column.order)
    result.order = [key for key in order if key != MISSING]
    return result


def _missing(data: DataSet, step: Step, lang: Language) -> _Done:
    def without(column: Column) -> Column:
        keys = {key_in(column, value, lang) for value in step["values"]} - {MISSING}
        words = keys_of([*set(column.words or ()), *column.marks])
        if keys.isdisjoint(column.numbers) and keys.isdisjoint(words):
            return column
        return _replaced(column, column.name, dict.fromkeys(keys, MISSING), {}, data.row_numbers)

    if "column" not in step:
        return _Done(data.changing(dict.fromkeys(data, without)))
    name = step["column"]
    return _Done(_with_version(data, name, without(data[name])), name)


def _spelling(value: float | str) -> str:
    return value.strip() if isinstance(value, str) else spell_number(value)


def _recode(data: DataSet, step: Step, lang: Language) -> _Done:
    source, name = data[step["column"]], _target(data, step)
    present = {*keys_of([*set(cells_of(source)), *source.marks]), MISSING}
    new: dict[Cell, Cell] = {}
    spelt: dict[Cell, str] = {}
    absent = []
    for old, value in step["values"].items():
        key, cell = key_in(source, old, lang), cell_of(value, lang)
        if key_of(new.setdefault(key, cell)) != key_of(cell):
            raise UnreadableError(
                _(
                    "“{text}” is given two new values. Letter case does not tell values apart.",
                    text=excerpt(old),
                )
            )
        if isinstance(cell, float):
            spelt.setdefault(cell, _spelling(value))
        if key not in present:
            absent.append(old)
    # Cells that already have a new value take its spelling.
    respelt = {key_of(cell): cell for cell in new.values() if cell and isinstance(cell, str)}
    column = _replaced(source, name, respelt | new, spelt, data.row_numbers)
    remarks = [not_found(absent, source.name)] if absent else []
    return _Done(_with_version(data, source.name, column), name, remarks)


def _order(data: DataSet, step: Step, lang: Language) -> _Done:
    source = data[step["column"]]
    keys = [key_in(source, level, lang) for level in step["levels"]]
    _check_levels(step["levels"], keys)
    present = set(keys_of(list(set(cells_of(source))))) - {MISSING}
    absent = [level for level, key in zip(step["levels"], keys, strict=True) if key not in present]
    remarks = [not_found(absent, source.name)] if absent else []
    if unlisted := present.difference(keys):
        levels = source.factor().levels
        if absent:
            # One level unknown and another forgotten is most likely a slip.
            raise UnreadableError(
                _("{fault} It has: {levels}.", fault=remarks[0], levels=some_of(levels))
            )
        remarks.append(
            _.plural(
                "The level that is not listed comes last.",
                "The {n} levels that are not listed come last.",
                len(unlisted),
            )
        )
    column = copy(source)
    column.name, column.is_categorical = _target(data, step), True
    column.order = list(dict.fromkeys([*keys, *source.order]))
    return _Done(_with_version(data, source.name, column), column.name, remarks)


def _check_levels(levels: Sequence[float | str], keys: Sequence[Cell]) -> None:
    seen: set[Cell] = set()
    for level, key in zip(levels, keys, strict=True):
        if key == MISSING:
            raise UnreadableError(
                _(
                    "“{text}” stands for a missing value, and cannot be a level.",
                    text=excerpt(level),
                )
            )
        if key in seen:
            raise UnreadableError(_("“{text}” is given twice.", text=excerpt(level)))
        seen.add(key)


def _classes(data: DataSet, step: Step, lang: Language) -> _Done:
    source, name, cuts, labels = step["column"], _target(data, step), step["cuts"], step["labels"]
    if len(labels) != len(cuts) + 1:
        raise UnreadableError(
            _("These cuts make {n} classes. Give a label for each.", n=len(cuts) + 1)
        )
    levels = [cell_of(label, lang) for label in labels]
    keys = keys_of(cells_of(column_from(name, levels, ())))
    _check_levels(labels, keys)
    cells = [levels[bisect_right(cuts, x)] if x == x else MISSING for x in numbers_of(data[source])]
    spelt = dict(zip(levels, labels, strict=True))
    column = column_from(name, cells, data.row_numbers, lambda row: spelt[cells[row]])
    column.is_categorical, column.order, column.given = True, keys, _folded_words(levels)
    result = _with_result(data, column, [source])
    if name == source:
        result = result.with_label(name, data.label_of(name), data.unit_of(name))
    return _Done(result, name)


def _duration(data: DataSet, step: Step, lang: Language) -> _Done:
    ends = ends_of(step)
    names = [heading_in(data, name) for name in (step["start"], *ends)]
    # A date of birth would not tell the year of an illness.
    needs_year = any(holds_dates(data[name]) for name in names)
    read = [data.read_dates(name, needs_year=needs_year) for name in names]
    (start, end, *others), guesses = on_one_calendar([dates.moments for dates in read])
    for other in others:
        end = [a if a == a else b for a, b in zip(end, other, strict=True)]
    unit = UNITS[step["unit"]].size * HOUR
    times = array("d", [(b - a) / unit for a, b in zip(start, end, strict=True)])
    if negative := [row for row, time in enumerate(times) if time < 0]:
        first, rows = negative[0], rows_named([data.row_numbers[row] for row in negative])
        if guesses:
            fault = _(
                "The end then comes before the start in {rows}. If these dates are right, write "
                "the year in every date.",
                rows=rows,
            )
            raise UnreadableError(joined([guesses[0], fault], " "))
        raise UnreadableError(
            _(
                "The end comes before the start in {rows}: “{end}” is before “{start}”. Correct "
                "the dates, or take these rows out in an earlier step.",
                rows=rows,
                start=excerpt(data[names[0]].text(first)),
                end=excerpt(next(filter(None, (data[name].text(first) for name in names[1:])))),
            )
        )
    column = Column(_target(data, step), times, row_numbers=data.row_numbers)
    notes = [*(note for dates in read for note in dates.notes), *guesses]
    result, word = _with_result(data, column, names, notes), plain(TIME_UNITS[step["unit"]], lang)
    is_in_name = any(each in column.name.lower() for each in (word, step["unit"]))
    return _Done(result.with_label(column.name, "", "" if is_in_name else word), column.name)


def _date_columns(data: DataSet, evaluation: Evaluation) -> list[str]:
    return [name for name in evaluation.columns if holds_dates(data[name])]


def _compute(data: DataSet, step: Step, lang: Language) -> _Done:
    name, tree = _target(data, step), parse_formula(step["formula"])
    if isinstance(tree, ColumnName):
        source = heading_in(data, tree.name)
        column = copy(data[source])
        column.name = name
        return _Done(_with_version(data, source, column), name)
    evaluation = Evaluation(data, lang)
    column = evaluation.column(tree, name)
    if column.words:
        sources = (data[source] for source in evaluation.columns)
        copied = (_folded_words(source.words or ()) - source.given for source in sources)
        column.given = _folded_words(column.words).difference(*copied)
    result = _with_result(data, column, list(evaluation.columns), evaluation.notes)
    if undefined := set(column.missing).difference(*(data[n].missing for n in evaluation.columns)):
        rows = rows_named([data.row_numbers[row] for row in sorted(undefined)])
        evaluation.remarks.append(
            _("The formula gives no value in {rows}, though nothing is missing there.", rows=rows)
        )
    return _Done(result, name, evaluation.remarks, _date_columns(data, evaluation))


def _keep(data: DataSet, step: Step, lang: Language) -> _Done:
    evaluation = Evaluation(data, lang)
    truths = evaluation.condition(parse_formula(step["formula"]))
    rows = [row for row, truth in enumerate(truths) if truth == 1]
    if not rows:
        raise UnreadableError(joined([_("No row meets this condition."), *evaluation.remarks], " "))
    result, remarks = data.with_rows(rows), evaluation.remarks
    # These columns decide the rows of every analysis, whichever columns it uses.
    doubts = [note for name in evaluation.columns for note in result.notes_on(name, how_to_prepare)]
    result.notes = distinct([*data.notes, *evaluation.notes, *doubts])
    if unknown := sum(map(math.isnan, truths)):
        remarks.append(
            _.plural(
                "In {n} row taken out, a missing value left the condition undecided.",
                "In {n} rows taken out, a missing value left the condition undecided.",
                unknown,
            )
        )
    return _Done(result, None, remarks, _date_columns(data, evaluation))


def _unique(data: DataSet, step: Step, _lang: Language) -> _Done:
    """Rows with no value are all kept, since nothing says that they are one subject."""
    keys = keys_of(cells_of(data[step["column"]]))
    first = dict(zip(reversed(keys), reversed(range(len(keys))), strict=True))
    rows = [row for row, key in enumerate(keys) if first[key] == row or key == MISSING]
    return _Done(data.with_rows(rows))


def _label(data: DataSet, step: Step, _lang: Language) -> _Done:
    name = step["column"]
    return _Done(data.with_label(name, step.get("label", ""), step.get("unit", "")), name)


def _name(data: DataSet, step: Step, lang: Language) -> _Done:
    """Recodes, orders and labels at once. A name that a corrected file no longer needs is told."""
    name, values, names = step["column"], step["values"], step["names"]
    _check_levels(values, [key_in(data[name], value, lang) for value in values])
    for each in names:
        _check_levels([each], [cell_of(each, lang)])
    named = _recode(data, {"column": name, "values": dict(zip(values, names, strict=True))}, lang)
    column = named.data[name]
    present = set(keys_of(list(set(cells_of(column)))))
    levels = {key: each for each in names if (key := key_in(column, each, lang)) in present}
    ordered = _order(named.data, {"column": name, "levels": list(levels.values())}, lang)
    label = step.get("label", data.label_of(name))
    result = ordered.data.with_label(name, label, data.unit_of(name))
    return _Done(result, name, [*named.remarks, *ordered.remarks])


def _convert(data: DataSet, step: Step, lang: Language) -> _Done:
    source, name = step["column"], _target(data, step)
    old, new = UNITS[step["from"]], UNITS[step["to"]]
    # Rounding makes 1.1 m exactly 110 cm, which matters at the limit of a class.
    numbers = array(
        "d", [float(f"{x * old.size / new.size:.15g}") for x in numbers_of(data[source])]
    )
    if any(map(math.isinf, numbers)):
        raise UnreadableError(_("A value of “{column}” is too large.", column=excerpt(source)))
    result = _with_result(data, Column(name, numbers, row_numbers=data.row_numbers), [source])
    result = result.with_label(name, data.label_of(source), plain(new.name, lang))
    known = {plain(unit.name, lang): key for key, unit in UNITS.items()}
    if known.get(data.unit_of(source), step["from"]) == step["from"]:
        return _Done(result, name)
    doubt = _(
        "The unit of “{column}” was {unit}, but its values were taken to be in {old}. Check that "
        "they are not converted twice.",
        column=excerpt(source),
        unit=data.unit_of(source),
        old=old.name,
    )
    return _Done(result, name, [doubt])


_KINDS: Mapping[str, Callable[[DataSet, Step, Language], _Done]] = {
    "missing": _missing,
    "recode": _recode,
    "order": _order,
    "classes": _classes,
    "duration": _duration,
    "compute": _compute,
    "keep": _keep,
    "unique": _unique,
    "label": _label,
    "name": _name,
    "convert": _convert,
}


def _completed(data: DataSet, step: Step, lang: Language) -> Step:
    filled = dict(step)
    if "column" in step:
        filled["column"] = heading_in(data, step["column"])
    if step["step"] == "classes" and "labels" not in step:
        filled["labels"] = class_labels(step["cuts"], lang)
    return filled


def apply_step(data: DataSet, step: object, lang: Language, number: int | None = None) -> DataSet:
    """`lang` is that of default labels, and of numbers given as text. Raises `StepError`.

    The step's `number` is, unless given, one more than the steps that the data have been through.
    """
    number = number or len(data.preparation) + 1
    try:
        if len(data.preparation) >= MOST_STEPS:
            raise UnreadableError(_("There are more than {n} steps.", n=MOST_STEPS))
        filled = _completed(data, read_step(step), lang)
        result, column, remarks, dates = _KINDS[filled["step"]](data, filled, lang)
    except DateError as error:
        field = error.field if error.holds_dates else "prepare"
        raise StepError(number, error.message, field) from None
    except UnreadableError as error:
        raise StepError(number, error.message) from None
    sentence = sentence_of(filled, dates)
    if "into" in filled and column in data and column != filled.get("column"):
        sentence = _("{sentence} It replaces the column that had this name.", sentence=sentence)
    applied = Applied(filled, sentence, column, data.rows, result.rows, distinct(remarks))
    result.preparation = (*data.preparation, applied)
    return result


def prepare(data: DataSet, steps: object, lang: Language) -> DataSet:
    """`steps` is a list, or its JSON text. Raises `StepError`."""
    for number, step in enumerate(read_steps(steps), 1):
        data = apply_step(data, step, lang, number)
    return data
