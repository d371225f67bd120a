"""The answer of a model that has no finite estimate."""

from collections.abc import Sequence

from pyepi._calculators.shared.chi_square import test_figure
from pyepi._calculators.shared.models.cautions import no_finite_estimate
from pyepi._calculators.shared.models.terms import Terms
from pyepi._language.messages import Messages
from pyepi._report.blocks import Block, Figure, Sentence

_ = Messages(__name__)


def no_estimate_answer(terms: Terms, culprits: Sequence[str]) -> list[Block]:
    """What is missing and why, with the score test, which needs no estimate."""
    score = test_figure(terms.values, "score", _("Score test that no predictor has any effect"))
    return [
        Figure(terms.scale.name, None, _("no finite estimate")),
        *([] if terms.values["score.stat"] is None else [score]),
        Sentence(no_finite_estimate(culprits)),
    ]
