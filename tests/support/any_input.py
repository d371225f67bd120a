"""Inputs for any calculator, drawn from the fields that it declares.

The draws come from a seeded `Random`: a few dozen of them are more varied than as many examples
from Hypothesis, which starts with near copies of the simplest one.
"""

import json
import math
from functools import singledispatchmethod

from pyepi._calculators.estimation.summary_table.form import Treatment, Variables
from pyepi._calculators.regression.read_model.form import Coefficients, TermName, TermValues
from pyepi._data.preparing.formulas import quote_column
from pyepi._data.typed.numbers import write_number
from pyepi._inputs.count_table import CountTable
from pyepi._inputs.data.data_field import Data, MissingCodes, Sheet, Steps
from pyepi._inputs.data.date_fields import DateAndTime
from pyepi._inputs.data.fields import Columns, Level, OneColumn
from pyepi._inputs.data.levels import YesValues
from pyepi._inputs.data.model_fields import (
    Categorical,
    ColumnSettings,
    Predictors,
    Profile,
    TermChoice,
)
from pyepi._inputs.fields import Choice, Confidence, Flag, Label, Proportion, Real, Whole
from pyepi._inputs.items import Field
from pyepi._inputs.layout import When
from pyepi._inputs.measurements import OrMissing
from pyepi._inputs.sequences import Many, Names, OneOrMany, listed
from pyepi._inputs.subjects import Subjects
from pyepi._inputs.survival_times import SurvivalTimes
from support import any_data
from support.oddities import JUNK, JUNK_TEXT, MARKUP, NAMES

_FREE_TEXT = (Label, Names, Sheet, Subjects)
# The largest draws and lists are slow, and have tests of their own.
_SLOW_COUNTS = range(2_001, 1_000_000)


class Drawing:
    """One filling of a form. `wildness` is the chance that a value is at the edge of its range."""

    def __init__(self, random, form, wildness):
        self.random, self.form, self.wildness = random, form, wildness
        self.rows = self.edge_or([1, 2, 13, 31], random.randint(2, 6))
        self.given, self.columns, self.terms, self.steps = {}, {}, [], []

    def is_wild(self):
        return self.random.random() < self.wildness

    def edge_or(self, edges, usual):
        return self.random.choice(edges) if self.is_wild() else usual

    def name(self, position):
        return self.edge_or(NAMES, MARKUP) + "abcdefghij"[position % 10] * (1 + position // 10)

    def fill(self, item):
        if isinstance(item, When):
            key = self.given.get(item.choice.name, item.choice.default)
            if key is None or item.choice.write(key, None) not in item.keys:
                return
        elif isinstance(item, Field):
            is_required = item.default is None and not item.optional
            is_needed = is_required or isinstance(item, Choice | YesValues)
            if is_needed or self.random.random() < 0.5:
                self.given[item.name] = self.value(item)
        for child in item.children:
            self.fill(child)

    @singledispatchmethod
    def value(self, field):
        raise NotImplementedError(f"there is no way to draw a {type(field).__name__}")

    @value.register
    def _whole(self, field: Whole):
        low, high = field.at_least, field.at_most
        edges = [low, low, low + 1, low + 2, min(high, 10**9 - 1), high]
        usual = min(high, low + int(10 ** self.random.uniform(0, 3)) - 1)
        return self.edge_or([count for count in edges if count not in _SLOW_COUNTS], usual)

    @value.register
    def _real(self, field: Real):
        low = max(b for b in (field.above, field.at_least, -field.sizes[1]) if b is not None)
        high = min(b for b in (field.below, field.at_most, field.sizes[1]) if b is not None)
        sizes = [0, 1e-12, 1e-6, 0.5, 1 - 1e-9, 1, 1 + 1e-9, 1e6, 1e15, *field.sizes]
        edges = [low, high, math.nextafter(high, 0), *sizes, *(-size for size in sizes)]
        edges = [x for x in edges if low <= x <= high and x not in (field.above, field.below)]
        if isinstance(field, Confidence):
            usual = self.random.choice([0.8, 0.9, 0.95, 0.99])
        elif isinstance(field, Proportion):
            usual = self.random.randint(1, 99) / 100
        else:
            usual = round(10 ** self.random.uniform(-1, 2), self.random.choice([0, 1, 3]))
            usual *= -1 if low < 0 and self.random.random() < 0.2 else 1
        return self.edge_or(edges, min(high, max(low, usual)))

    @value.register
    def _choice(self, field: Choice):
        return self.random.choice(list(field.options))

    @value.register
    def _flag(self, field: Flag):
        return self.random.random() < 0.5

    @value.register
    def _label(self, field: Label):
        return self.name(self.random.randrange(10))

    @value.register
    def _names(self, field: Names):
        return [self.name(position) for position in range(self.rows)]

    @value.register
    def _subjects(self, field: Subjects):
        return [self.name(position) for position in range(self.rows * 10)]

    @value.register
    def _many(self, field: Many):
        length = self.rows * (self.random.choice([1, 1, 6]) if field.name == "values" else 1)
        if self.is_wild() and self.is_wild():
            return [self.value(field.item)] * length
        return [self.value(field.item) for _ in range(length)]

    @value.register
    def _or_missing(self, field: OrMissing):
        return None if self.is_wild() and self.is_wild() else self.value(field.item)

    @value.register
    def _one_or_many(self, field: OneOrMany):
        return self.value(self.random.choice([field.item, field.many]))

    @value.register
    def _count_table(self, field: CountTable):
        width = field.width or self.rows
        return [[self.value(field.cell) for _ in range(width)] for _ in range(self.rows)]

    @value.register
    def _survival_times(self, field: SurvivalTimes):
        def times():
            drawn = (self.value(field.many.item.number) for _ in range(self.rows))
            return [f"{time!r}{self.edge_or('*', self.random.choice('  *'))}" for time in drawn]

        groups = self.random.choice([0, 1, 2, 2, 3, 8])
        return {self.name(position): times() for position in range(groups)} or times()

    @value.register
    def _coefficients(self, field: Coefficients):
        self.terms = [self.name(position) for position in range(self.rows)]
        estimate, error = Real("estimate", None), Real("error", None, above=0)
        numbers = self.random.choice([[estimate], [estimate, error], [estimate, error]])
        return "\n".join(
            ";".join([term, *(repr(self.value(number) / 20) for number in numbers)])
            for term in self.random.choice([[], ["intercept"], ["intercept"]]) + self.terms
        )

    @value.register
    def _term_values(self, field: TermValues):
        return {term: self.value(Real(term, None)) for term in self.terms}

    @value.register
    def _term_name(self, field: TermName):
        return self.random.choice(self.terms or [MARKUP])

    @value.register
    def _data(self, field: Data):
        """The fields that pick columns add them to this table."""
        self.subjects = self.edge_or([1, 2, 3, 5, 8], self.random.randint(20, 60))
        self.columns = {}
        return self.columns

    @value.register
    def _sheet(self, field: Sheet):
        return None

    @value.register
    def _missing_codes(self, field: MissingCodes):
        return self.random.sample([999, -1, "?", MARKUP, self.edge_or([0, 1], 99)], 2)

    @value.register
    def _steps(self, field: Steps):
        """Each column that is picked may add a step to this list."""
        return self.steps

    def step_on(self, name):
        cell = self.random.choice(self.columns[name])
        old = "NA" if cell is None else str(cell)
        steps = [
            {"step": "label", "column": name, "label": self.name(3), "unit": self.name(4)},
            {"step": "order", "column": name, "levels": [cell]},
            {"step": "keep", "formula": f"not missing({quote_column(name)})"},
            {"step": "recode", "column": name, "values": {old: self.edge_or(NAMES, cell)}},
        ]
        wild = [
            {"step": "classes", "column": name, "cuts": [3]},
            {"step": "unique", "column": name},
        ]
        return self.edge_or(wild, self.random.choice(steps))

    def new_column(self, holds):
        name = self.name(len(self.columns))
        self.columns[name] = any_data.column(self, holds)
        if self.random.random() < 0.5:
            self.steps.append(self.step_on(name))
        return name

    @value.register
    def _one_column(self, field: OneColumn):
        return self.new_column(field.holds)

    @value.register
    def _date_and_time(self, field: DateAndTime):
        edges = ["0001-01-01", "9999-12-31 23:59", "05/03/25", "2025-02-30"]
        return self.edge_or(edges, self.random.choice(["2024-12-19", "2025-01-15 20:00"]))

    @value.register
    def _level(self, field: Level):
        return self.random.choice(self.columns[self.given[field.of.name]])

    @value.register
    def _columns(self, field: Columns):
        return [self.new_column(field.holds) for _ in range(self.random.randint(1, 2))]

    @value.register
    def _yes_values(self, field: YesValues):
        names = (name for of in field.of for name in listed(self.given[of.name]))
        return [self.random.choice(self.columns[name]) for name in names]

    @value.register
    def _predictors(self, field: Predictors):
        kinds = self.random.choices(["numbers", "numbers", "two_levels", "levels"], k=3)
        self.terms = [self.new_column(kind) for kind in kinds[: self.random.randint(1, 3)]]
        interacts = len(self.terms) > 1 and self.random.random() < 0.3
        return self.terms + [":".join(self.terms[:2])] * interacts

    @value.register
    def _variables(self, field: Variables):
        kinds = self.random.choices(["numbers", "numbers", "two_levels", "levels"], k=4)
        self.terms = [self.new_column(kind) for kind in kinds]
        return self.terms

    @value.register
    def _treatment(self, field: Treatment):
        return [self.random.choice(self.terms) if self.terms else self.new_column("numbers")]

    @value.register
    def _categorical(self, field: Categorical):
        return [name for name in self.terms if len(set(self.columns[name])) < 4 or self.is_wild()]

    @value.register
    def _reference(self, field: ColumnSettings):
        cells = {name: self.random.choice(self.columns[name]) for name in self.terms}
        return {name: cell for name, cell in cells.items() if isinstance(cell, str)}

    @value.register
    def _profile(self, field: Profile):
        also = field.also and self.given.get(field.also.name)
        cells = {name: self.random.choice(self.columns[name]) for name in self.terms}
        return {
            name: cell if isinstance(cell, str) else self.edge_or([0, -1e6, 1e30, 1e300], cell)
            for name, cell in cells.items()
        } | ({also: self.random.choice(self.columns[also])} if also else {})

    @value.register
    def _term(self, field: TermChoice):
        return self.random.choice(self.terms)


def _afresh(drawing):
    drawing.fill(drawing.form)
    return drawing.given


def _varied(drawing, example, lang):
    """An example with a few inputs drawn again, which keeps most of what ties inputs together."""
    given = example.given(lang)
    read = drawing.form.read(given, lang)
    lists = [value for value in read.values.values() if isinstance(value, list)]
    drawing.rows = len(lists[0]) if lists else drawing.rows
    kinds = (Whole, Real, Label, Names, Many, OneOrMany, CountTable, SurvivalTimes, DateAndTime)
    fields = [field for field in read.fields.values() if isinstance(field, kinds)]
    for field in drawing.random.choices(fields, k=drawing.random.randint(1, 3) if fields else 0):
        given[field.name] = drawing.value(field)
    return given


def _spoilt(random, value, junk):
    """Junk in place of a value, or of one of its entries."""
    if isinstance(value, list | dict) and value and random.random() < 0.6:
        spoilt = value.copy()
        at = random.choice(list(value) if isinstance(value, dict) else range(len(value)))
        spoilt[at] = _spoilt(random, value[at], junk)
        return spoilt
    return random.choice(junk)


def any_input(calculator, random, lang):
    """Python values for a calculator: ordinary, extreme, or with junk among them."""
    drawing = Drawing(random, calculator.form, random.choice([0, 0, 0.1, 0.3, 0.7]))
    if random.random() < 0.4:
        given = _varied(drawing, random.choice(calculator.examples), lang)
    else:
        given = _afresh(drawing)
    if random.random() < 0.15:
        field = random.choice(list(calculator.form.fields()))
        is_text = isinstance(field, (*_FREE_TEXT, Data))
        junk = JUNK_TEXT if is_text else JUNK + JUNK_TEXT
        given[field.name] = _spoilt(random, given.get(field.name), junk)
    return given


def _typed(value, lang, separator=";"):
    if isinstance(value, list):
        is_table = any(isinstance(item, list) for item in value)
        separator = "\n" if is_table else separator
        return "".join(_typed(item, lang) + separator for item in value)
    if isinstance(value, float) and math.isfinite(value):
        return write_number(value, lang)
    return "" if value is None else str(value)


def as_typed(calculator, given, lang):
    """The same inputs as the text of a page's form."""
    fields = {field.name: field for field in calculator.form.fields()}

    def text(field, value):
        if isinstance(field, Steps):
            return json.dumps(value, default=str)
        if not isinstance(value, dict):
            return _typed(value, lang, "\n" if isinstance(field, Names | YesValues) else ";")
        if isinstance(field, Data) and all(isinstance(cells, list) for cells in value.values()):
            return any_data.as_csv(value, lambda cell: _typed(cell, lang))
        sign = ":" if isinstance(field, SurvivalTimes) else "="
        return "\n".join(f"{name}{sign}{_typed(item, lang)}" for name, item in value.items())

    return {name: text(fields[name], value) for name, value in given.items()}
