"""Fields for the columns and levels that an analysis picks from a data set.

    MARKER = OneColumn("marker", _("Test result"), holds="numbers")
    OUTCOME = OneColumn("outcome", _("True status"), holds="two_levels")
    EVENT = Level("event", _("Value that means diseased"), of=OUTCOME)
    FORM = Form(DATA, MARKER, OUTCOME, EVENT)

    with refusing_bad_cells(inputs):
        curve = statistic(inputs[DATA], inputs[MARKER], inputs[OUTCOME], inputs.get(EVENT))

A field comes after those that it depends on. `model_fields.py` has the predictors and their
settings; `_calculators/shared/data.py` has data for examples and for snippets.
"""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from typing import TypeVar, Unpack

from pyepi._data.columns import ColumnError, Factor
from pyepi._data.counting import values_in
from pyepi._data.dataset import DataSet
from pyepi._data.errors import InputError, UnreadableError, excerpt
from pyepi._data.events import event_among, event_of_status
from pyepi._data.lookalikes import lookalikes
from pyepi._data.typed.lists import split_names
from pyepi._data.typed.numbers import Reading
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.data.faults import refusing_column_faults
from pyepi._inputs.data.suiting import Holds, fit_of
from pyepi._inputs.items import Field, FieldOptions, Inputs
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages, Text, plain

_ = Messages(__name__)

_MOST_SPELLINGS = 20

T = TypeVar("T")

_MOST_PIECES, _MOST_PIECES_IN_A_NAME = 2_000, 21
_LONGEST_INTERACTION = 2_000


def _labels(data: DataSet) -> list[tuple[str, str]]:
    """How a list shows each column that has a label: Mother's weight (lwt)."""
    labels = ((name, data.label_of(name)) for name in data)
    return [(name, f"{label} ({name})") for name, label in labels if label not in ("", name)]


class Picked(Field[T]):
    """Something picked from the data. It is passed over until what it `depends_on` is sound.

    Its echo is what the page offers. When the data or an earlier pick have changed, `mended` is
    its text without what is no longer on offer.
    """

    depends_on: tuple[Field[object] | Field[str] | Field[list[str]], ...] = ()
    offers_columns = False

    def pick(self, raw: object, inputs: Inputs, reading: Reading) -> T:
        """Like `read`, with the data at hand."""
        raise NotImplementedError

    def read_among(self, raw: object, inputs: Inputs, reading: Reading) -> T:
        return self.pick(raw, inputs, reading)

    def offer(self, data: DataSet, inputs: Inputs) -> dict[str, object]:
        raise NotImplementedError

    def columns_used(self, inputs: Inputs) -> dict[str, Holds]:
        """The columns that this pick brings into the analysis, and what each must hold."""
        return {}

    def echo(self, inputs: Inputs) -> dict[str, object]:
        data = inputs.get(DATA)
        if data is None:
            return {self.name: None}
        labels = _labels(data) if self.offers_columns else []
        return {self.name: self.offer(data, inputs) | ({"labels": labels} if labels else {})}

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
            with refusing_column_faults(inputs[DATA], self.name):
                inputs.values[self.name] = self.pick(inputs.given[self.name], inputs, reading)
        except UnreadableError as error:
            inputs.errors.append(self.refuse(error.message))
        except InputError as error:
            inputs.errors.append(error)
        else:
            inputs.notes[self.name] = reading.told
            for name in self.columns_used(inputs):
                notes = inputs[DATA].notes_on(name)
                inputs.cautions += [note for note in notes if note not in inputs.cautions]


def use_column(raw: object, inputs: Inputs) -> str:
    """A column's name as the header spells it. Its cells are read, and their faults refused."""
    data = inputs[DATA]
    name = data.heading(str(raw).strip())
    if name is None:
        raise ColumnError("unknown_column", str(raw), choices=list(data))
    try:
        data[name]
    except UnreadableError as error:
        raise DATA.refuse(error.message) from None
    return name


def columns_in_use(inputs: Inputs) -> dict[str, Holds]:
    used: dict[str, Holds] = {}
    for field in inputs.fields.values():
        if isinstance(field, Picked) and field.name in inputs.values:
            used |= {
                name: holds
                for name, holds in field.columns_used(inputs).items()
                if name not in used
            }
    return used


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
    """The name of a column. `holds` decides the page's list; the statistic checks the cells."""

    offers_columns = True

    def __init__(
        self, name: str, label: Text, *, holds: Holds, **options: Unpack[FieldOptions]
    ) -> None:
        super().__init__(name, label, **options)
        self.holds = holds

    def pick(self, raw: object, inputs: Inputs, reading: Reading) -> str:
        return use_column(raw, inputs)

    def columns_used(self, inputs: Inputs) -> dict[str, Holds]:
        return {inputs[self]: self.holds}

    def chosen(self, data: DataSet, inputs: Inputs) -> str | None:
        return data.heading(str(inputs.given.get(self.name, "")).strip())

    def offer(self, data: DataSet, inputs: Inputs) -> dict[str, object]:
        chosen = self.chosen(data, inputs)
        fits = {name: fit_of(data, name, self.holds) for name in data}
        return self.listing(
            inputs,
            [name for name in data if fits[name] == "suits"],
            chosen,
            _("None") if self.optional else _("Choose a column"),
            [
                name
                for name, fit in fits.items()
                if fit == "nearly" or (fit, name) == ("no", chosen)
            ],
        )


def interaction_of(name: str, data: DataSet) -> tuple[str, str] | None:
    if name not in data:
        for colon in re.finditer(":", name[:_LONGEST_INTERACTION]):
            first, second = name[: colon.start()].strip(), name[colon.end() :].strip()
            if first in data and second in data:
                return first, second
    return None


def _whole_names(text: str, is_known: Callable[[str], bool]) -> list[str]:
    """Names on one line, where a name itself may hold a comma or a semicolon."""
    names = list(filter(None, split_names(text)))
    if all(map(is_known, names)) or "\n" in text or len(names) > _MOST_PIECES:
        return names
    pieces, names = re.split(r"([,;\t])", text)[: 2 * _MOST_PIECES], []
    while pieces:
        ends = range(min(len(pieces), _MOST_PIECES_IN_A_NAME) | 1, 0, -2)
        end = next((end for end in ends if is_known("".join(pieces[:end]).strip())), 1)
        names.append("".join(pieces[:end]).strip())
        del pieces[: end + 1]
    return list(filter(None, names))


def _is_known(name: str, data: DataSet) -> bool:
    return name in data or interaction_of(name, data) is not None


class Columns(Picked[list[str]]):
    """The names of several columns: a list, or text split at commas or lines."""

    widget = "columns"
    offers_columns = True

    def __init__(
        self, name: str, label: Text, *, holds: Holds = "predictor", **options: Unpack[FieldOptions]
    ) -> None:
        super().__init__(name, label, **options)
        self.holds = holds

    def columns_used(self, inputs: Inputs) -> dict[str, Holds]:
        return dict.fromkeys(inputs[self], self.holds)

    def names(self, raw: object, data: DataSet) -> list[str]:
        if not isinstance(raw, str):
            return [str(name) for name in (raw if isinstance(raw, Iterable) else [raw])]
        names = [raw] if raw.strip() in data else _whole_names(raw, partial(_is_known, data=data))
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
        """Those that can serve, and have no other part in the analysis, such as the outcome."""
        fields = (field for field in inputs.fields.values() if isinstance(field, OneColumn))
        taken = {field.chosen(data, inputs) for field in fields}
        given = set(self.given(data, inputs))
        return [
            name
            for name in data
            if name in given or (name not in taken and fit_of(data, name, self.holds) != "no")
        ]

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


class ColumnValues(Picked[str | list[str]]):
    """One value of a column, or a list, which means any of them. It is checked when it is used."""

    widget = "column"

    def levels(self, inputs: Inputs) -> Factor | None:
        """Those to choose from, if they are few enough."""
        raise NotImplementedError

    def default_shown(self, inputs: Inputs) -> Text:
        """What is taken if none is chosen."""
        raise NotImplementedError

    def as_offered(self, levels: Sequence[str]) -> Sequence[str]:
        return levels

    def _read(self, raw: object, inputs: Inputs) -> str | list[str]:
        if not isinstance(raw, str):
            return list(map(level_text, raw)) if isinstance(raw, Iterable) else level_text(raw)
        factor = self.levels(inputs)

        def is_level(text: str) -> bool:
            return level_named(factor, text) is not None

        if is_level(raw):
            return [raw.strip()] if raw.endswith("\n") else raw.strip()
        texts = _whole_names(raw, is_level)
        return texts if texts and ("\n" in raw or any(map(is_level, texts))) else raw.strip()

    def pick(self, raw: object, inputs: Inputs, reading: Reading) -> str | list[str]:
        return self._read(raw, inputs)

    def _spellings_left_aside(self, inputs: Inputs) -> Iterator[Text]:
        """With “positive” chosen, “pos” would count as a no."""
        factor = self.levels(inputs)
        if factor is None or not 2 < len(factor.levels) <= _MOST_SPELLINGS:
            return
        chosen = {level_named(factor, str(text)) for text in values_in(inputs[self])}
        counts = Counter(factor.codes)
        for group in lookalikes({level: counts[at] for at, level in enumerate(factor.levels)}):
            taken = next((level for level in group if level in chosen), None)
            for other in group:
                if taken and other not in chosen:
                    yield _(
                        "“{other}” may be another spelling of “{chosen}”, but was not counted with "
                        "it. If so, choose both, or merge them when preparing the data.",
                        other=excerpt(other),
                        chosen=excerpt(taken),
                    )

    def read_into(self, inputs: Inputs) -> None:
        super().read_into(inputs)
        if inputs.get(self) and self.is_ready(inputs):
            doubts = self._spellings_left_aside(inputs)
            inputs.cautions += [doubt for doubt in doubts if doubt not in inputs.cautions]

    def write(self, value: str | list[str], lang: Language | None) -> str:
        return value if isinstance(value, str) else "".join(f"{level}\n" for level in value)

    def offer(self, data: DataSet, inputs: Inputs) -> dict[str, object]:
        factor, default = self.levels(inputs), self.default_shown(inputs)
        raw = inputs.given.get(self.name, ())
        given = self._read(raw, inputs)
        named = [level_named(factor, str(text)) for text in values_in(given)]
        ticked = list(dict.fromkeys(filter(None, named)))
        text = ticked[0] if ticked and isinstance(given, str) else self.write(ticked, None)
        blank = _("{level} (by default)", level=default) if default else _("Choose a value")
        return {
            "options": self.as_offered(factor.levels if factor else ()),
            "chosen": text if None not in named else str(raw),
            "ticked": ticked,
            "blank": plain(blank, inputs.lang),
            "mended": text if None in named else None,
        }


class Level(ColumnValues):
    """The value of the column `of` that means yes. It is optional.

    The statistic checks it and supplies the default, since both depend on the rows used. Where no
    value clearly means yes, a page asks its user, unless a link brought the data and the column.
    """

    def __init__(self, name: str, label: Text, *, of: OneColumn, hint: Text = None) -> None:
        super().__init__(name, label, hint=hint, optional=True)
        self.of = of
        self.depends_on = (of,)

    def levels(self, inputs: Inputs) -> Factor | None:
        data = inputs[DATA]
        return data.listed_levels(self.of.chosen(data, inputs) or "")

    def _default(self, inputs: Inputs) -> str | None:
        factor = self.levels(inputs)
        if factor is None or (self.of.holds == "two_levels" and len(factor.levels) != 2):
            return None
        if self.of.holds != "two_levels":
            choice = event_of_status(factor.name, factor.levels)
            return factor.levels[choice.position] if choice and choice.is_clear else None
        if choice := event_among(factor.levels):
            return factor.levels[choice.position]
        return None if DATA.name in inputs.own or self.of.name in inputs.own else factor.levels[1]

    def as_offered(self, levels: Sequence[str]) -> Sequence[str]:
        """An outcome with more than two values is taken only with a list, if only of one."""
        needs_list = self.of.holds == "two_levels" and len(levels) > 2
        return [self.write([level], None) for level in levels] if needs_list else levels

    def default_shown(self, inputs: Inputs) -> Text:
        default = self._default(inputs)
        return default and excerpt(default)

    def read_into(self, inputs: Inputs) -> None:
        super().read_into(inputs)
        if self.name in inputs.given or not inputs.own or not self.is_ready(inputs):
            return
        factor = self.levels(inputs)
        if factor and len(factor.levels) == 2 and self._default(inputs) is None:
            first, second = map(excerpt, factor.levels)
            message = _(
                "Choose “{first}” or “{second}”: the data do not say which it is.",
                first=first,
                second=second,
            )
            inputs.errors.append(self.refuse(message))
