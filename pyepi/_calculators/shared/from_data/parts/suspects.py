"""The links that stratify one suspect of an outbreak by another."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from pyepi._calculators.shared.designs import DESIGN
from pyepi._calculators.shared.from_data.parts.fields import COUNT, EVENT, EXPOSED, OUTCOME
from pyepi._calculators.shared.from_data.parts.words import title
from pyepi._calculators.shared.pointers import pointer
from pyepi._data.counting import Split
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.fields import CONFIDENCE
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Messages, Text, on_screen
from pyepi._report.blocks import Sentence
from pyepi._stats.tables.outbreak import by_evidence

_ = Messages(__name__)

_MOST_RIVALS = 3


def _stratified(inputs: Inputs, exposure: Split, by: Split) -> Text:
    name, other = exposure.factor.name, by.factor.name
    given = {"entry": "data", "exposure": name, "strata": other}
    if inputs.get(EXPOSED):
        # The values listed for all the dishes need not all occur in this one.
        given["exposed"] = EXPOSED.write(list(exposure.yes), None)
    words = _("“{name}” by “{other}”", name=title(inputs, name), other=title(inputs, other))
    return pointer(words, "stratified", DATA, OUTCOME, EVENT, COUNT, DESIGN, CONFIDENCE, **given)


def offers_to_stratify(
    exposures: Sequence[Split], inputs: Inputs, values: Mapping[str, Any]
) -> Iterator[Sentence]:
    """The suspect against the others linked to the illness, or else against the next likeliest."""
    ratios, p = values.get("risk_ratio") or values["odds_ratio"], values["fisher.p"]
    raised = by_evidence((at for at, ratio in enumerate(ratios) if ratio and ratio > 1), p)
    if values["suspect"] is None or len(raised) < 2:
        return
    suspect, *others = raised
    linked = [at for at in others if p[at] < 1 - inputs[CONFIDENCE]]
    for rival in linked[:_MOST_RIVALS] or others[:1]:
        first, second = exposures[suspect], exposures[rival]
        offer = _(
            "Stratify {one}, then {other}: an exposure that merely goes with the source loses "
            "its high ratio.",
            one=_stratified(inputs, first, second),
            other=_stratified(inputs, second, first),
        )
        yield Sentence(on_screen(offer))
