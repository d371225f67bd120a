"""What a cluster sample is worth, in subjects of a simple random one."""

from pyepi._calculators.shared.sampling import EFFECT_WORDS
from pyepi._language.messages import Messages
from pyepi._language.numerals import Style
from pyepi._report.blocks import Figure
from pyepi._report.steps import Step
from pyepi._report.values import Values

_ = Messages(__name__)

CLUSTERED = _("Clusters")
ICC_WORDS = {"ICC": _("ICC"), **EFFECT_WORDS}
_EFFECTIVE_SIZE = _("Effective sample size")
_SUBJECTS = Style(3, trim=True)


def effective_figures(values: Values, n: int | None) -> list[Figure]:
    if values["effective_n"] is None:
        return []
    return [Figure(_EFFECTIVE_SIZE, values.show("effective_n", _SUBJECTS), _("for n = {n}", n=n))]


def effective_steps(values: Values, n: int | None) -> list[Step]:
    if values["effective_n"] is None:
        return []
    step = Step(
        _EFFECTIVE_SIZE,
        "n / deff",
        values.show("effective_n", _SUBJECTS),
        note=_(
            "In a large population, a simple random sample of this size would have the same "
            "precision."
        ),
        words=EFFECT_WORDS,
        n=n,
        deff=values["design_effect"],
    )
    return [step]
