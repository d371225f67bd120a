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

import re
from collections.abc import Iterator, Mapping

from pyepi._inputs.data.dataset import DataSet
from pyepi._inputs.data.fields import DATA, Columns, OneColumn, Picked, level_text, use_column
from pyepi._inputs.errors import UnreadableError, excerpt
from pyepi._inputs.items import Inputs, is_blank
from pyepi._inputs.numbers import Reading, read_number, write_number
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)

_LONGEST_TEXT = 20_000
_END_OF_PAIR = re.compile(r";|,(?=[^,;=]*=)")


def _interaction(name: str, data: DataSet) -> tuple[str, str] | None:
    if name not in data:
        for colon in re.finditer(":", name[:_LONGEST_TEXT]):
            first, second = name[: colon.start()].strip(), name[colon.end() :].strip()
            if first in data and second in data:
                return first, second
    return None


class Predictors(Columns):
    """Columns, and interactions of two of them written `a:b`."""

    def pick(self, raw: object, inputs: Inputs, reading: Reading) -> list[str]:
        data = inputs[DATA]
        predictors = (
            ":".join(use_column(part, inputs) for part in _interaction(name, data) or [name])
            for name in dict.fromkeys(self.names(raw, data))
        )
        return list(dict.fromkeys(predictors))


PREDICTORS = Predictors("predictors", _("Predictors"))


class Categorical(Columns):
    """Those of the predictors whose numbers are the codes of categories."""

    depends_on = (PREDICTORS,)


CATEGORICAL = Categorical(
    "categorical",
    _("Numbers that stand for categories"),
    hint=_("Each category is then compared with a reference category."),
    optional=True,
)


def _is_whole_pair(line: str, data: DataSet) -> bool:
    """Whether a line is one column and one of its words, whatever marks they contain."""
    name, _equals, level = (part.strip() for part in line.partition("="))
    return name in data and level in (data[name].words or ())


def _split_pair(pair: str, data: DataSet) -> tuple[str, str]:
    cuts = [equals.start() for equals in re.finditer("=", pair)]
    if not cuts:
        raise UnreadableError(_("Write “{text}” as column=value.", text=excerpt(pair)))
    cut = next((cut for cut in cuts if pair[:cut].strip() in data), cuts[0])
    return pair[:cut], pair[cut + 1 :]


def _typed_pairs(text: str, data: DataSet) -> Iterator[tuple[str, str]]:
    if len(text) > _LONGEST_TEXT:
        raise UnreadableError(_("This is too long: the limit is {n} characters.", n=_LONGEST_TEXT))
    for line in text.splitlines():
        pairs = [line] if _is_whole_pair(line, data) else _END_OF_PAIR.split(line)
        yield from (_split_pair(pair, data) for pair in pairs if pair.strip())


class Settings(Picked[dict[str, float | str]]):
    """A value for some columns: a mapping, or text such as `age=47,5; smoker=no`."""

    widget = "settings"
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


REFERENCE = Settings("reference", _("Reference categories"), optional=True)


class Profile(Settings):
    """The person to predict for: a number or a level for each predictor, and a level of `also`."""

    def __init__(self, *, label: Text = None, also: OneColumn | None = None) -> None:
        super().__init__("profile", label or _("Predict for this profile"), optional=True)
        self.also = also

    def is_factor(self, column: str, inputs: Inputs) -> bool:
        declared = [*(inputs.get(CATEGORICAL) or ()), self.also and inputs.get(self.also)]
        return column in declared or inputs[DATA][column].kind() != "numbers"

    def value(self, column: str, raw: object, inputs: Inputs, reading: Reading) -> float | str:
        if self.is_factor(column, inputs):
            return level_text(raw)
        try:
            return read_number(raw, reading).value
        except UnreadableError as error:
            message = _("{column}: {fault}", column=excerpt(column), fault=error.message)
            raise UnreadableError(message) from None
