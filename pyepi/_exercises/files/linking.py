"""The figures that a text can use, and linking to them the numbers that a teacher typed."""

import math
import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from pyepi._data.typed.numbers import parse_number
from pyepi._exercises.files.figures import entries_of, figure, item_of, leaves
from pyepi._exercises.files.shown_data import applying, grid_headings, heading_of, labels_of
from pyepi._exercises.solution import Solution
from pyepi._inputs.fields import Proportion, Real, Whole
from pyepi._inputs.grids import Crosstab, Grid
from pyepi._inputs.items import Field, Inputs
from pyepi._inputs.survival_times import SurvivalTimes
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import Number

_ = Messages(__name__)

_MOST_ROWS, _LONGEST_LIST, _MOST_CATEGORIES = 12, 200, 6
_DIGITS = r"(?:[1-9]\d{0,2}(?:[ \xa0\u202f]\d{3})+(?!\d)|\d+)(?:[.,]\d+)*"
_PER_CENT = r"\s?%|\s(?:per\s?cent|pour\s?cent|p\.\s?(?:cent|100))"
# Braces are passed over, and so are the digits of H5N1, COVID-19, 12/03 and 40-49.
_NUMBER = re.compile(
    rf"\{{\{{|\}}\}}|\{{[^{{}}]*\}}|(?<![\w/])(?<!\w[-–:])(?<!\d[.,])([-−]?{_DIGITS}(?:{_PER_CENT})?)"
    r"(?![\w/]|[-–:.,]\d|-\w)"
)
_DURATION = re.compile(
    r"\s(?:years?|months?|weeks?|days?|hours?|ans?|années?|mois|semaines?|jours?|heures?)\b"
)
_UP_TO = re.compile(r"\s(?:to|and|à|et)\s(\d+)")
_AGED = re.compile(r"\b(?:aged|[âa]gée?s? de)\s(?:\d+\s(?:to|à)\s)?$", re.IGNORECASE)
_BETWEEN_ITEMS = re.compile(r"\s?[,;]?\s?(?:and |et )?")
_USUAL_SUMS = (
    ("n", "-", "events"),
    ("tested", "-", "positives"),
    ("n1", "+", "n2"),
    ("events1", "+", "events2"),
    ("n_exposed", "+", "n_unexposed"),
    ("n_cases", "+", "n_controls"),
)


class StoryFigure(NamedTuple):
    """`name` goes between braces."""

    name: str
    label: Text
    value: Text


class TypedFigure(NamedTuple):
    """A number in a text, with the `names` of the figures that have its value."""

    text: str
    start: int
    names: Sequence[str]


class Linked(NamedTuple):
    """`ambiguous` gives, for a number as it was typed, the names that it could stand for.

    The numbers that are `unlinked` match no figure. Both kinds are left as they were.
    """

    text: str
    ambiguous: Mapping[str, Sequence[str]]
    unlinked: Sequence[str]


Named = Iterator[tuple[str, Text]]


def _both(first: Text, second: Text) -> Text:
    return joined([first, second], " · ")


def _total(label: Text) -> Text:
    return _both(label, _("total"))


def _of_crosstab(item: Crosstab, inputs: Inputs) -> Named:
    top, bottom, left, right = (heading_of(each, inputs) for each in (*item.rows, *item.columns))
    a, b, c, d = (cell.name for cell in item.cells)
    yield from {a: _both(top, left), b: _both(top, right)}.items()
    yield from {c: _both(bottom, left), d: _both(bottom, right)}.items()
    for first, second, label in ((a, b, top), (c, d, bottom), (a, c, left), (b, d, right)):
        yield f"{first} + {second}", _total(label)
    yield f"{a} + {b} + {c} + {d}", _("Grand total")


def _of_table(name: str, rows: Sequence[Text], columns: Sequence[Text], is_2x2: bool) -> Named:
    for i, row in enumerate(rows):
        yield from ((f"{name}.{i}.{j}", _both(row, column)) for j, column in enumerate(columns))
        for j, k in ((0, 1), (2, 3), (0, 2), (1, 3)) if is_2x2 else ():
            yield (
                f"{name}.{i}.{j} + {name}.{i}.{k}",
                _both(row, joined(columns[j : k + 1 : k - j], " + ")),
            )
        yield f"sum({name}.{i})", _total(row)
    for j, column in enumerate(columns if len(rows) > 1 else ()):
        yield " + ".join(f"{name}.{i}.{j}" for i in range(len(rows))), _total(column)


def _of_grid(grid: Grid, inputs: Inputs) -> Named:
    rows, columns = grid_headings(grid, inputs)
    rows = rows if len(rows) <= _MOST_ROWS else []
    if grid.table:
        yield from _of_table(grid.name, rows, columns[:_MOST_ROWS], grid.table.width == 4)
        if len(inputs[grid.table]) > 1:
            yield f"sum({grid.name})", _("Grand total")
        return
    for field, column in zip(grid.lists, columns, strict=True):
        if field.name in inputs.values:
            yield from ((f"{field.name}.{i}", _both(row, column)) for i, row in enumerate(rows))
            is_additive = isinstance(field.item, Whole) or field.name == "person_time"
            if is_additive and len(inputs[field]) > 1:
                yield f"sum({field.name})", _total(column)
    if "non_cases" in inputs.values:
        yield from ((f"cases.{i} + non_cases.{i}", _total(row)) for i, row in enumerate(rows))
        yield "sum(cases) + sum(non_cases)", _("Grand total")


def _of_field(field: Field[Any], label: Text, inputs: Inputs) -> Named:
    name, value = field.name, inputs[field]
    if field.takes_bytes:
        yield f"count({name})", _("Rows of data")
    elif hasattr(value, "estimates"):
        for i, (term, row) in enumerate(zip(value.estimates, entries_of(value), strict=True)):
            headings = (_("Estimate"), _("Standard error"))[: len(row)]
            yield from ((f"{name}.{i}.{j}", _both(term, each)) for j, each in enumerate(headings))
    elif isinstance(field, SurvivalTimes):
        for i, group in enumerate(value):
            reference = name if group is None else f"{name}.{i}"
            yield reference, group or label
            yield f"count({reference})", _both(group or label, _("how many"))
    elif isinstance(value, dict):
        numbers = (i for i, each in enumerate(value.values()) if not isinstance(each, str))
        yield from ((f"{name}.{i}", list(value)[i]) for i in numbers)
    elif isinstance(item_of(field), Whole | Real):
        if not isinstance(value, list):
            if value != field.default or isinstance(field, Proportion):
                yield name, label
        elif field.optional or isinstance(item_of(field), Proportion) or len(value) == 1:
            places = range(min(len(value), _MOST_ROWS))
            yield from ((f"{name}.{i}", _both(label, str(i + 1))) for i in places)
        else:
            yield from [(name, label)] * (len(value) <= _LONGEST_LIST)
            yield f"count({name})", _both(label, _("how many"))


def _named(solution: Solution, inputs: Inputs) -> Named:
    form, done = solution.declared.form, set[str]()
    labels = labels_of(solution, inputs)
    for item in applying(form.children, inputs):
        if isinstance(item, Crosstab):
            yield from _of_crosstab(item, inputs)
        elif isinstance(item, Grid):
            yield from _of_grid(item, inputs)
        elif isinstance(item, Field) and item.name in inputs.values.keys() - done:
            yield from _of_field(item, labels[item.name], inputs)
        if isinstance(item, Crosstab | Grid):
            done |= {field.name for field in item.fields()}
    for first, sign, second in _USUAL_SUMS:
        if all(isinstance(inputs.values.get(name), int) for name in (first, second)):
            label = joined([labels[first], labels[second]], " + " if sign == "+" else " − ")
            yield f"{first} {sign} {second}", label


def figures_on_offer(solution: Solution, lang: Language | None = None) -> list[StoryFigure]:
    """The numeric inputs and their usual totals. `lang` picks among translated names."""
    if not solution.calculator:
        return []
    named = dict(_named(solution, solution.read(lang) if lang else solution.as_read))
    return [StoryFigure(name, label, figure(solution, name)) for name, label in named.items()]


def counts_of_rows(solution: Solution) -> Iterator[StoryFigure]:
    """How many rows of a data set are in each category of its columns."""
    data = solution.given.get("data", ()) if solution.calculator else ()
    for column in data:
        levels = data[column].factor().levels
        for level in levels if len(levels) <= _MOST_CATEGORIES else ():
            if not re.search("[{},=]", column + level):
                name = f"count(data.{column} = {level})"
                label = _both(f"{column} = {level}", _("how many"))
                yield StoryFigure(name, label, figure(solution, name))


def _value(found: re.Match[str], lang: Language) -> tuple[float, bool]:
    typed = parse_number(re.sub(_PER_CENT, "%", found[1]), lang)
    return (typed.value, typed.percent) if typed else (math.nan, False)


def _is_duration(found: re.Match[str], value: float) -> bool:
    """As 18 is in "18 years", "18 to 65 years" and "aged 18"."""
    text, end = found.string, found.end()
    if (rest := _UP_TO.match(text, end)) and float(rest[1]) > value:
        end = rest.end()
    start = found.start()
    return bool(_DURATION.match(text, end) or _AGED.search(text, max(start - 30, 0), start))


def _names_for(
    found: re.Match[str], figures: Sequence[StoryFigure], solution: Solution, lang: Language
) -> list[str]:
    value, is_percent = _value(found, lang)
    is_duration = _is_duration(found, value)
    names = []
    for name, _label, number in figures:
        if isinstance(number, Number) and number.value == value:
            field = solution.as_read.fields.get(re.split(r"[ .]", name)[0])
            is_count = field is None or isinstance(item_of(field), Whole)
            fits = (
                number.style.percent
                if is_percent
                else not (number.style.percent and value % 1 == 0)
            )
            if fits and not (is_duration and is_count):
                names.append(name)
    return names


def _list_at(
    numbers: Sequence[re.Match[str]], lists: Mapping[str, list[Any]], lang: Language
) -> tuple[str, int] | None:
    """The list that the first of these numbers spell out, and its length."""
    for name, values in lists.items():
        run = numbers[: len(values)]
        if len(run) == len(values) and all(
            _value(found, lang)[0] == value for found, value in zip(run, values, strict=True)
        ):
            gaps = (a.string[a.end() : b.start()] for a, b in pairwise(run))
            if all(map(_BETWEEN_ITEMS.fullmatch, gaps)):
                return name, len(values)
    return None


def typed_figures(
    text: str, figures: Sequence[StoryFigure], solution: Solution, lang: Language
) -> Iterator[TypedFigure]:
    """Each number or list outside braces. "10 years" is never taken for a count."""
    lists = {
        name: [item for _path, item in leaves(value)]
        for name, _label, _value in figures
        if isinstance(value := solution.given.get(name), list)
    }
    numbers = [found for found in _NUMBER.finditer(text) if found[1]]
    while numbers:
        run = _list_at(numbers, lists, lang)
        names = [run[0]] if run else _names_for(numbers[0], figures, solution, lang)
        length = run[1] if run else 1
        start, end = numbers[0].start(), numbers[length - 1].end()
        yield TypedFigure(text[start:end], start, names)
        del numbers[:length]


def linked(
    text: str, solution: Solution, lang: Language, more: Sequence[StoryFigure] = ()
) -> Linked:
    """A number is linked if just one figure has its value, among those on offer and `more`.

    A whole number that comes twice may be two things: "on 12 farms, 12 cows were positive".
    """
    pieces, end, ambiguous, unlinked = [], 0, {}, []
    numbers = list(typed_figures(text, [*figures_on_offer(solution), *more], solution, lang))
    times = Counter(typed.text for typed in numbers if typed.names and typed.text.isdigit())
    for typed in numbers:
        if len(typed.names) == 1 and times[typed.text] < 2:
            pieces += [text[end : typed.start], f"{{{typed.names[0]}}}"]
            end = typed.start + len(typed.text)
        elif typed.names:
            ambiguous[typed.text] = typed.names
        else:
            unlinked.append(typed.text)
    return Linked("".join([*pieces, text[end:]]), ambiguous, list(dict.fromkeys(unlinked)))
