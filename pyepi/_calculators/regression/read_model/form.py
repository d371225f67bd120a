"""The form for a published table of coefficients."""

from collections.abc import Collection, Iterator, Mapping
from typing import Literal

from pyepi._calculators.shared.models.fitting import FOCUS
from pyepi._data.errors import UnreadableError, excerpt
from pyepi._data.typed.listings import CoefficientTable, read_coefficient_table
from pyepi._data.typed.numbers import Reading, read_value, write_number
from pyepi._data.typed.pairs import split_pairs
from pyepi._data.words import matching
from pyepi._framework.calculator import Lapse
from pyepi._inputs.fields import CONFIDENCE, Choice, Proportion, Whole
from pyepi._inputs.items import Field, Inputs, is_blank
from pyepi._inputs.layout import Form, More, When
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages
from pyepi._stats.models.published import profile_names

_ = Messages(__name__)


class Coefficients(Field[CoefficientTable]):
    widget = "list"

    def read(self, raw: object, reading: Reading) -> CoefficientTable:
        return read_coefficient_table(raw, reading)

    def write(self, value: CoefficientTable, lang: Language | None) -> str:
        def line(term: str) -> str:
            numbers = (column[term] for column in value if term in column)
            return "; ".join([term, *(write_number(number, lang) for number in numbers)])

        return "\n".join(map(line, value.estimates))


def _typed_pairs(text: str, terms: Collection[str]) -> Iterator[tuple[str, str]]:
    for name, number in split_pairs(text, lambda name: matching(name, terms) is not None):
        if name is None:
            raise UnreadableError(_("Write “{text}” as term=value.", text=excerpt(number)))
        yield name, number


class TermValues(Field[dict[str, float]]):
    """A number for some terms: a mapping, or text such as `age=47,5; smoker=1`."""

    widget = "list"

    def read_into(self, inputs: Inputs) -> None:
        self.read_by(lambda raw, reading: self.read_among(raw, inputs, reading), inputs)

    def read_among(self, raw: object, inputs: Inputs, reading: Reading) -> dict[str, float]:
        table = inputs.get(TABLE)
        terms = profile_names(table.estimates) if table else []
        numbers: dict[str, float] = {}
        for name, given in (
            raw.items() if isinstance(raw, Mapping) else _typed_pairs(str(raw), terms)
        ):
            term = matching(str(name).strip(), terms) or str(name).strip()
            if term in numbers:
                raise UnreadableError(_("“{term}” is given twice.", term=excerpt(term)))
            try:
                if not is_blank(given):
                    numbers[term] = read_value(given, reading)
            except UnreadableError as error:
                message = _("{term}: {fault}", term=excerpt(term), fault=error.message)
                raise UnreadableError(message) from None
        return numbers

    def write(self, value: dict[str, float], lang: Language | None) -> str:
        return "\n".join(f"{term} = {write_number(number, lang)}" for term, number in value.items())


class TermName(Field[str]):
    def read(self, raw: object, reading: Reading) -> str:
        return str(raw).strip()

    def write(self, value: str, lang: Language | None) -> str:
        return value


MODEL: Choice[Literal["linear", "logistic", "cox"]] = Choice(
    "model", _("Model"), {"linear": _("Linear"), "logistic": _("Logistic"), "cox": _("Cox")}
)
TABLE = Coefficients(
    "table",
    _("Table of coefficients"),
    hint=_("A line for each term: its name; its estimate; its standard error, if known."),
)
PROFILE = TermValues(
    "profile",
    _("Predict for this profile"),
    hint=_("A line for each term, such as age = 60. Use 1 for yes and 0 for no."),
    optional=True,
)
RESIDUAL_DF = Whole(
    "residual_df",
    _("Degrees of freedom of the error"),
    at_least=1,
    hint=_("On the line “Error” of the analysis of variance."),
    optional=True,
)
TRANSFORM: Choice[Literal["none", "log", "log10"]] = Choice(
    "outcome_transform",
    _("Scale of the outcome"),
    {"none": _("As measured"), "log": _("Natural logarithm"), "log10": _("Base-10 logarithm")},
    default="none",
)
BASELINE = Proportion(
    "baseline_survival",
    _("Baseline survival S₀"),
    zero=False,
    hint=_("At the time of interest, with every term at 0."),
    optional=True,
)
TERM = TermName(
    FOCUS.name, FOCUS.label, hint=_("The first, unless you name another."), optional=True
)

FORM = Form(
    MODEL,
    TABLE,
    When(MODEL, "linear", TRANSFORM, RESIDUAL_DF),
    PROFILE,
    When(MODEL, "cox", BASELINE),
    More(TERM, CONFIDENCE),
)
LAPSE = Lapse([TRANSFORM, RESIDUAL_DF, PROFILE, BASELINE, TERM], with_data=[TABLE])
