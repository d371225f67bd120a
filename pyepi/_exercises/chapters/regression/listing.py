"""An exercise on a table of coefficients."""

from collections.abc import Sequence
from typing import NamedTuple

from pyepi._exercises.exercise import Exercise, Question
from pyepi._language.messages import Message, Messages, Text, joined
from pyepi._language.numerals import Number, Style
from pyepi._report.blocks import Table

_ = Messages(__name__)

INTERCEPT = "intercept"
MEANING_HINT = _(
    "A term compares subjects who differ by one unit of it, and by nothing else in the model."
)
EQUATION_HINT = _(
    "On the left is what this kind of model predicts. Each estimate multiplies its own term."
)


class Term(NamedTuple):
    """A line of a listing, with the term's value for the subject to predict for."""

    name: Message | str
    estimate: float
    se: float
    value: int | None = None

    @property
    def label(self) -> Text:
        return _("intercept") if self.name == INTERCEPT else self.name


def listing(
    name: str,
    title: Text,
    story: Sequence[Text],
    terms: Sequence[Term],
    questions: Sequence[Question],
    *,
    decimals: int = 4,
    erratum: Text = None,
    **inputs: object,
) -> Exercise:
    style = Style(1, decimals=decimals)
    table = Table(
        None,
        [_("Term"), _("Estimate"), _("Standard error")],
        [[term.label, Number(term.estimate, style), Number(term.se, style)] for term in terms],
    )
    lines = (joined([t.name, f"{t.estimate:.8f}", f"{t.se:.8f}"], "; ") for t in terms)
    inputs["table"] = joined(lines, "\n")
    if profile := [joined([t.name, str(t.value)], " = ") for t in terms if t.value is not None]:
        inputs["profile"] = joined(profile, "\n")
    return Exercise(name, title, [*story, table], "read-model", inputs, questions, erratum)
