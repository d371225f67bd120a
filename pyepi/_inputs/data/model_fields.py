"""The predictors of a model, and the settings that go with each.

    PROFILE = Profile()  # or Profile(also=STRATA), where the person has a stratum too
    FORM = Form(DATA, OUTCOME, PREDICTORS, More(CATEGORICAL, REFERENCE, PROFILE, CONFIDENCE))

    fit = model(
        inputs[DATA],
        predictors=inputs[PREDICTORS],        # ["age", "smoker", "age:smoker"]
        categorical=inputs.get(CATEGORICAL),  # ["stage"]
        reference=inputs.get(REFERENCE),      # {"smoker": "no"}
    )
    person = inputs.get(PROFILE)              # {"age": 47.5, "smoker": "no"}

Names come back as the header spells them. Levels are checked by the model, on the rows it uses.
"""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import combinations, islice, product

from pyepi._data.columns import Column
from pyepi._data.dataset import DataSet
from pyepi._data.errors import UnreadableError, excerpt
from pyepi._data.typed.numbers import Reading, read_value, write_number
from pyepi._data.typed.pairs import pairs_in
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.data.fields import (
    Columns,
    OneColumn,
    OneOf,
    Picked,
    interaction_of,
    level_named,
    level_text,
    use_column,
)
from pyepi._inputs.data.suiting import Holds
from pyepi._inputs.items import Inputs, is_blank
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages, Text, plain
from pyepi._stats.models.design import term_named

_ = Messages(__name__)

_MOST_OFFERED = 300


class Predictors(Columns):
    """Columns, and interactions of two of them written `a:b`."""

    def pick(self, raw: object, inputs: Inputs, reading: Reading) -> list[str]:
        data = inputs[DATA]
        predictors = (
            ":".join(use_column(part, inputs) for part in interaction_of(name, data) or [name])
            for name in dict.fromkeys(self.names(raw, data))
        )
        return list(dict.fromkeys(predictors))

    def columns_used(self, inputs: Inputs) -> dict[str, Holds]:
        data = inputs[DATA]
        declared = CATEGORICAL.given(data, inputs)
        return {
            name: "levels" if name in declared or data[name].is_categorical else "predictor"
            for name in inputs[self]
            if name in data
        }

    def given(self, data: DataSet, inputs: Inputs) -> list[str]:
        return [
            ":".join(data.heading(part) or part for part in interaction_of(name, data) or [name])
            for name in super().given(data, inputs)
        ]

    def columns(self, data: DataSet, inputs: Inputs) -> list[str]:
        return list(dict.fromkeys(name for name in self.given(data, inputs) if name in data))

    def chosen(self, data: DataSet, inputs: Inputs) -> list[str]:
        columns = set(self.columns(data, inputs))
        given = self.given(data, inputs)
        return [name for name in given if columns.issuperset(interaction_of(name, data) or [name])]

    def offer(self, data: DataSet, inputs: Inputs) -> dict[str, object]:
        given = set(self.given(data, inputs))
        pairs = islice(combinations(self.columns(data, inputs), 2), _MOST_OFFERED)
        new = [f"{a}:{b}" for a, b in pairs if given.isdisjoint([f"{a}:{b}", f"{b}:{a}"])]
        return super().offer(data, inputs) | {"interactions": new}


PREDICTORS = Predictors("predictors", _("Predictors"))


class Categorical(Columns):
    """Those of the predictors whose numbers are the codes of categories."""

    depends_on = (PREDICTORS,)

    def columns_used(self, inputs: Inputs) -> dict[str, Holds]:
        return {}

    def options(self, data: DataSet, inputs: Inputs) -> list[str]:
        given = self.given(data, inputs)
        return [
            name
            for name in PREDICTORS.columns(data, inputs)
            if name in given or (data.readable(name) and data.fact(name, Column.kind) != "text")
        ]


CATEGORICAL = Categorical(
    "categorical",
    _("Numbers that stand for categories"),
    hint=_("Each category is then compared with a reference category."),
    optional=True,
)


def _is_factor(name: str, data: DataSet, inputs: Inputs) -> bool:
    column = data.readable(name)
    declared = inputs.get(CATEGORICAL) or CATEGORICAL.given(data, inputs)
    return name in declared or bool(column and (column.words or column.is_categorical))


def _typed_pairs(text: str, data: DataSet) -> Iterator[tuple[str, str]]:
    for name, value in pairs_in(text, data):
        if name is None:
            raise UnreadableError(_("Write “{text}” as column=value.", text=excerpt(value)))
        yield name, value


class ColumnSettings(Picked[dict[str, float | str]]):
    """A value for some columns: a mapping, or text such as `age=47,5; smoker=no`."""

    widget = "settings"
    offers_columns = True
    depends_on = (PREDICTORS,)

    def value(self, column: str, raw: object, inputs: Inputs, reading: Reading) -> float | str:
        return level_text(raw)

    def pick(self, raw: object, inputs: Inputs, reading: Reading) -> dict[str, float | str]:
        pairs = raw.items() if isinstance(raw, Mapping) else _typed_pairs(str(raw), inputs[DATA])
        settings: dict[str, float | str] = {}
        for name, given in pairs:
            column = use_column(name, inputs)
            if column in settings:
                raise UnreadableError(_("“{column}” is given twice.", column=excerpt(column)))
            if not is_blank(given):
                settings[column] = self.value(column, given, inputs, reading)
        return settings

    def write(self, value: dict[str, float | str], lang: Language | None) -> str:
        return "\n".join(
            f"{name}={given if isinstance(given, str) else write_number(given, lang)}"
            for name, given in value.items()
        )

    def columns(self, data: DataSet, inputs: Inputs) -> dict[str, bool]:
        """The columns that take a value, and whether that is a level."""
        columns = PREDICTORS.columns(data, inputs)
        return {name: True for name in columns if _is_factor(name, data, inputs)}

    def blank(self, levels: tuple[str, ...]) -> Text:
        return _("{level} (by default)", level=excerpt(levels[0])) if levels else ""

    def given(self, data: DataSet, inputs: Inputs) -> dict[str, str]:
        raw = inputs.given.get(self.name, "")
        with suppress(UnreadableError):
            pairs = raw.items() if isinstance(raw, Mapping) else _typed_pairs(str(raw), data)
            return {data.heading(str(name).strip()) or name: level_text(v) for name, v in pairs}
        return {}

    def offer(self, data: DataSet, inputs: Inputs) -> dict[str, object]:
        given, rows = self.given(data, inputs), []
        kept: dict[str, float | str] = {}
        for name, takes_level in self.columns(data, inputs).items():
            factor = data.listed_levels(name) if takes_level else None
            text = given.get(name, "")
            if value := level_named(factor, text) if factor else text:
                kept[name] = value
            rows.append(
                {
                    "name": name,
                    "options": factor and factor.levels,
                    "chosen": value or text,
                    "blank": plain(self.blank(factor.levels if factor else ()), inputs.lang),
                }
            )
        return {"rows": rows, "mended": None if len(kept) == len(given) else self.write(kept, None)}


REFERENCE = ColumnSettings("reference", _("Reference categories"), optional=True)


class Profile(ColumnSettings):
    """The person to predict for: a number or a level for each predictor, and a level of `also`."""

    def __init__(self, *, label: Text = None, also: OneColumn | None = None) -> None:
        super().__init__("profile", label or _("Predict for this profile"), optional=True)
        self.also = also

    def columns(self, data: DataSet, inputs: Inputs) -> dict[str, bool]:
        columns = {
            name: _is_factor(name, data, inputs) for name in PREDICTORS.columns(data, inputs)
        }
        also = self.also and self.also.chosen(data, inputs)
        return columns | {also: True} if also else columns

    def blank(self, levels: tuple[str, ...]) -> Text:
        return ""

    def value(self, column: str, raw: object, inputs: Inputs, reading: Reading) -> float | str:
        also = self.also and inputs.get(self.also)
        if column == also or _is_factor(column, inputs[DATA], inputs):
            return level_text(raw)
        try:
            return read_value(raw, reading)
        except UnreadableError as error:
            message = _("{column}: {fault}", column=excerpt(column), fault=error.message)
            raise UnreadableError(message) from None


def _terms(predictor: str, data: DataSet, inputs: Inputs) -> Iterator[str]:
    """The names that a model will give to the terms of a predictor."""
    references = REFERENCE.given(data, inputs)

    def of_column(name: str) -> list[str]:
        factor = data.listed_levels(name) if _is_factor(name, data, inputs) else None
        if not factor or not factor.levels:
            return [name]
        reference = level_named(factor, references.get(name, "")) or factor.levels[0]
        return [f"{name}[{level}]" for level in factor.levels if level != reference]

    return map(":".join, product(*map(of_column, interaction_of(predictor, data) or [predictor])))


class TermChoice(OneOf):
    """One term of the model, such as `age` or `stage[II]`. The model checks it."""

    def pick(self, raw: object, inputs: Inputs, reading: Reading) -> str:
        return str(raw).strip()

    def offer(self, data: DataSet, inputs: Inputs) -> dict[str, object]:
        predictors = PREDICTORS.chosen(data, inputs)
        every = (term for name in predictors for term in _terms(name, data, inputs))
        terms = list(islice(every, _MOST_OFFERED))
        named = term_named(terms, str(inputs.given.get(self.name, "")))
        return self.listing(inputs, terms, named, _("The first"))
