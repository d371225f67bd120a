"""Concluding on an exposure, from a test and the interval of a ratio."""

from pyepi._calculators.shared.significance import level_of
from pyepi._calculators.shared.verdicts import Conclusion, Shown
from pyepi._language.messages import Messages, Text, joined

_ = Messages(__name__)


def _reading(ratio: Shown, *, is_higher: bool, of_a_disease: bool) -> Text:
    if not ratio.excludes_null:
        return _("The interval of the ratio includes 1.")
    if not of_a_disease:
        return _("The interval of the ratio excludes 1.")
    if is_higher:
        return _("The interval lies above 1: the exposure behaves as a risk factor.")
    return _("The interval lies below 1: the exposure behaves as a protective factor.")


def conclusion(
    verdict: Conclusion,
    test: Text,
    ratio: Shown,
    *,
    is_higher: bool,
    finding: Text = None,
    of_a_disease: bool = True,
) -> Text:
    """`is_higher` is the side of the first group, and `finding` says it in the groups' names.

    Under the user's own headings the first group may not be the exposed, nor the outcome a
    disease: `of_a_disease` is then false, and nothing is called a risk or a protection.
    """
    parts = {"alpha": level_of(verdict.confidence), "test": test}
    if verdict.is_significant:
        usual = (
            _("the disease is more frequent in the exposed than in the unexposed")
            if is_higher
            else _("the disease is less frequent in the exposed than in the unexposed")
        )
        text = _("At the {alpha} level, {finding} ({test}).", finding=finding or usual, **parts)
    else:
        text = _(
            "At the {alpha} level, no association is shown ({test}), which does not prove there is "
            "none.",
            **parts,
        )
    if ratio.limits is None or verdict.is_at_odds_with(ratio):
        return text
    return joined([text, _reading(ratio, is_higher=is_higher, of_a_disease=of_a_disease)], " ")
