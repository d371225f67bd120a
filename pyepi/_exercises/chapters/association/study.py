"""An exercise on one 2 × 2 table."""

from collections.abc import Sequence

from pyepi._exercises.exercise import Exercise, Question
from pyepi._exercises.questions import tables as ask
from pyepi._exercises.questions.common import direction
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)

_LABELS = ("exposed_label", "unexposed_label", "outcome_label", "no_outcome_label")
CASES = _("Cases"), _("Controls")
CASE_CONTROL: list[Question] = [
    ask.HAS_RISK_RATIO,
    *ask.CHI_SQUARE,
    *ask.ODDS_RATIO,
    direction("odds_ratio"),
]


def study(
    name: str,
    title: Text,
    story: Text,
    cells: Sequence[int],
    labels: Sequence[Text],
    questions: Sequence[Question],
    *,
    design: str = "cohort",
    table: bool = True,
    exposed_last: bool = False,
    erratum: Text = None,
) -> Exercise:
    """Without `table`, the student builds it from the story."""
    inputs = {
        **dict(zip("abcd", cells, strict=True)),
        **dict(zip(_LABELS, labels, strict=True)),
        "design": design,
    }
    if not table:
        questions = [ask.which_table(cells), *questions]
        return Exercise(name, title, [story], "two-by-two", inputs, questions, erratum)
    counts = ask.fourfold(cells, labels)
    shown = counts._replace(rows=counts.rows[::-1]) if exposed_last else counts
    return Exercise(name, title, [story, shown], "two-by-two", inputs, questions, erratum)
