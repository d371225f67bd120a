"""The report on a standardisation."""

import math

from pyepi._calculators.confounding.standardisation.direct import FEW_EVENTS, tell_direct
from pyepi._calculators.confounding.standardisation.form import (
    EXPECTED,
    OBSERVED,
    Strata,
    read_strata,
)
from pyepi._calculators.confounding.standardisation.indirect import tell_indirect
from pyepi._inputs.fields import CONFIDENCE
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Messages
from pyepi._report.blocks import Figure, Findings, Heading
from pyepi._report.snippets import Snippet
from pyepi._report.values import Values
from pyepi._stats.standardisation import expected_events

_ = Messages(__name__)


def _crude_results(strata: Strata) -> Values:
    per = strata.unit.per
    values = Values(
        rates=[x / time * per for x, time in zip(strata.events, strata.times, strict=True)],
        crude_rate=sum(strata.events) / math.fsum(strata.times) * per,
    )
    if strata.reference_rates:
        values["observed"] = sum(strata.events)
        values["expected"] = expected_events(
            person_time=strata.times, reference_rates=strata.reference_rates, per=per
        )
    return values


def _together(direct: Findings, indirect: Findings) -> Findings:
    first, second = direct.python, indirect.python
    lead, other = (
        (indirect, direct) if direct.values["observed"] in range(FEW_EVENTS) else (direct, indirect)
    )
    return Findings(
        direct.values,
        answer=sorted(
            [*lead.answer, *other.answer], key=lambda block: not isinstance(block, Figure)
        ),
        cautions=direct.cautions,
        pictures=[*lead.pictures, *other.pictures],
        working=[
            Heading(_("Direct method")),
            *direct.working,
            Heading(_("Indirect method")),
            *indirect.working,
        ],
        folds=indirect.folds,
        python=Snippet(
            f"{first.code}\n{second.code}", {**first.shows, **second.shows}, **second.inputs
        ),
    )


def tell(inputs: Inputs) -> Findings:
    strata, confidence = read_strata(inputs), inputs[CONFIDENCE]
    values = (
        _crude_results(strata)
        if strata
        else Values(observed=inputs[OBSERVED], expected=inputs[EXPECTED])
    )
    if not (strata and strata.standard):
        return tell_indirect(strata, values, confidence)
    direct = tell_direct(strata, strata.standard, values, confidence)
    return (
        _together(direct, tell_indirect(strata, values, confidence))
        if strata.reference_rates
        else direct
    )
