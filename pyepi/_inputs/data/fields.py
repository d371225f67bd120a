"""Fields for the columns and levels that an analysis picks from a data set.

    MARKER = OneColumn("marker", _("Test result"), holds="numbers")
    OUTCOME = OneColumn("outcome", _("True status"), holds="two_levels")
    EVENT = Level("event", _("Value that means diseased"), of=OUTCOME)
    FORM = Form(DATA, MARKER, OUTCOME, EVENT)

    with refusing_column_faults():
        curve = statistic(inputs[DATA], inputs[MARKER], inputs[OUTCOME], inputs.get(EVENT))

A field comes after those that it depends on. `model_fields.py` has the predictors and their
settings; `_calculators/shared/data.py` has data for examples and for snippets.
"""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import Literal, TypeVar, Unpack

from pyepi._data.columns import ColumnError, Factor
from pyepi._data.dataset import DataSet
from pyepi._data.errors import InputError, UnreadableError, excerpt
from pyepi._data.typed.lists import split_names
from pyepi._data.typed.numbers import Reading
from pyepi._inputs.data.data_field import DATA, MOST_NOTES
from pyepi._inputs.data.faults import refusing_column_faults
from pyepi._inputs.items import Field, FieldOptions, Inputs
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages, Text, plain

_ = Messages(__name__)

T = TypeVar("T")
Holds = Literal["anything", "numbers", "levels", "two_levels"]

_USUAL_LEVELS = 30


class Picked(Field[T]):
    """Something picked from the data. It is passed over until what it `depends_on` is sound.

    Its echo is what the page offers. When the data or an earlier pick have changed, `mended` is
    its text without what is no longer on offer.
    """

    depends_on: tuple[Field[object] | Field[str] | Field[list[str]], ...] = ()

    def pick(self, raw: object, inputs: Inputs, reading: Reading) -> T:
        """Like `read`, with the data at hand."""
        raise NotImplementedError

    def read_among(self, raw: object, inputs: Inputs, reading: Reading) -> T:
        return self.pick(raw, inputs, reading)

    def offer(self, data: DataSet, inputs: Inputs) -> dict[str, object]:
        raise NotImplementedError

    def echo(self, inputs: Inputs) -> dict[str, object]:
        data = inputs.get(DATA)
        return {self.name: None if data is None else self.offer(data, inputs)}

    def is_ready(self, inputs: Inputs) -> bool:
        needed = [DATA.name, *(field.name for field in self.depends_on if not field.optional)]
        return all(name in inputs.values for name in needed)

    def read_into(self, inputs: Inputs) -> None:
        inputs.fields[self.name] = self
        if not self.is_ready(inputs):
            return
        if self.name not in inputs.given:
            if not self.optional:
                inputs.errors.append(self.refuse(_("Choose from the columns of the data.")))
            return
        reading = Reading(inputs.lang)
        try:
            with refusing_column_faults(self.name):
                inputs.values[self.name] = self.pick(inputs.given[self.name], inputs, reading)
        except UnreadableError as error:
            inputs.errors.append(self.refuse(error.message))
        except InputError as error:
            inputs.errors.append(error)
        else:
            inputs.notes[self.name] = reading.notes[:2]


def use_column(raw: object, inputs: Inputs) -> str:
    """A column's name as the header spells it. Its cells are read, and their faults refused."""
    data = inputs[DATA]
    name = data.heading(str(raw).strip())
    if name is None:
        raise ColumnError("unknown_column", str(raw), choices=list(data))
    try:
        found = data.notes_on(name)
    except UnreadableError as error:
        raise DATA.refuse(error.message) from None
    notes = inputs.notes[DATA.name]
    notes += [note for note in found if note not in notes][: MOST_NOTES - len(notes)]
    return name


def level_named(factor: Factor | None, text: str) -> str | None:
    """A level as the data spell it."""
    with suppress(ColumnError):
        return factor.levels[factor.find(text)] if factor else None
    return None


class OneOf(Picked[str]):
    """One name, which the page offers in a list."""

    widget = "column"

    def write(self, value: str, lang: Language | None) -> str:
        return value

    def listing(
        self,
        inputs: Inputs,
        options: Sequence[str],
        chosen: str | None,
        blank: Text,
        others: Sequence[str] = (),
    ) -> dict[str, object]:
        """`blank` says what no choice means, and `others` are offered after the likely ones."""
        given = str(inputs.given.get(self.name, ""))
        return {
            "options": options,
            "others": others,
            "chosen": chosen or given,
            "blank": plain(blank, inputs.lang),
            "mended": "" if given and not chosen else None,
        }


class OneColumn(OneOf):
    """The name of a column. `holds` orders the page's list; the statistic checks the cells."""

    def __init__(
        self, name: str, label: Text, *, holds: Holds = "anything", **options: Unpack[FieldOptions]
    ) -> None:
        super().__init__(name, label, **options)
        self.holds = holds

    def pick(self, raw: object, inputs: Inputs, reading: Reading) -> str:
        return use_column(raw, inputs)

    def chosen(self, data: DataSet, inputs: Inputs) -> str | None:
        return data.heading(str(inputs.given.get(self.name, "")).strip())

    def _suits(self, data: DataSet, name: str) -> bool:
        column = data.readable(name)
        if column is None or self.holds == "anything":
            return column is not None
        if self.holds == "numbers":
            return not column.words
        return not column.has_more_values_than(2 if self.holds == "two_levels" else _USUAL_LEVELS)

    def offer(self, data: DataSet, inputs: Inputs) -> dict[str, object]:
        suits = {name: self._suits(data, name) for name in data}
        return self.listing(
            inputs,
            [name for name in data if suits[name]],
            self.chosen(data, inputs),
            _("None") if self.optional else _("Choose a column"),
            [name for name in data if not suits[name]],
        )


class Columns(Picked[list[str]]):
    """The names of several columns: a list, or text split at commas or lines."""

    widget = "columns"

    def names(self, raw: object, data: DataSet) -> list[str]:
        if not isinstance(raw, str):
            return [str(name) for name in (raw if isinstance(raw, Iterable) else [raw])]
        names = [raw] if raw.strip() in data else list(filter(None, split_names(raw)))
        if not names:
            raise UnreadableError(_("Choose from the columns of the data."))
        return names

    def pick(self, raw: object, inputs: Inputs, reading: Reading) -> list[str]:
        names = dict.fromkeys(self.names(raw, inputs[DATA]))
        return list(dict.fromkeys(use_column(name, inputs) for name in names))

    def write(self, value: list[str], lang: Language | None) -> str:
        if any(mark in name for name in value for mark in ",;\t"):
            return "".join(f"{name}\n" for name in value)
        return ", ".join(value)

    def given(self, data: DataSet, inputs: Inputs) -> list[str]:
        """The names given, as the header spells those that it has."""
        with suppress(UnreadableError):
            names = self.names(inputs.given.get(self.name, ()), data)
            return [data.heading(name.strip()) or name for name in names]
        return []

    def options(self, data: DataSet, inputs: Inputs) -> list[str]:
        return list(data)

    def chosen(self, data: DataSet, inputs: Inputs) -> list[str]:
        options = set(self.options(data, inputs))
        return [name for name in self.given(data, inputs) if name in options]

    def offer(self, data: DataSet, inputs: Inputs) -> dict[str, object]:
        given, chosen = self.given(data, inputs), self.chosen(data, inputs)
        return {
            "options": self.options(data, inputs),
            "chosen": given,
            "mended": None if chosen == given else self.write(chosen, None),
        }


def level_text(raw: object) -> str:
    return str(int(raw) if isinstance(raw, bool) else raw).strip()


class Level(OneOf):
    """A value of the column `of`, such as the one that means the event. It is optional.

    The statistic checks it and supplies the default, since both depend on the rows used.
    """

    def __init__(self, name: str, label: Text, *, of: OneColumn, hint: Text = None) -> None:
        super().__init__(name, label, hint=hint, optional=True)
        self.of = of
        self.depends_on = (of,)

    def pick(self, raw: object, inputs: Inputs, reading: Reading) -> str:
        return level_text(raw)

    def _blank(self, factor: Factor | None) -> Text:
        has_two = factor and self.of.holds == "two_levels" and len(factor.levels) == 2
        if factor and (has_two or factor.values == (0, 1)):
            return _("{level} (by default)", level=excerpt(factor.levels[-1]))
        return _("Choose a value")

    def offer(self, data: DataSet, inputs: Inputs) -> dict[str, object]:
        factor = data.listed_levels(self.of.chosen(data, inputs) or "")
        chosen = level_named(factor, level_text(inputs.given.get(self.name, "")))
        return self.listing(inputs, factor.levels if factor else (), chosen, self._blank(factor))
