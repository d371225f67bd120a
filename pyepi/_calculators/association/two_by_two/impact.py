"""The fold on impact: fractions of cases, and the number needed to treat."""

import math
from collections.abc import Iterator

from pyepi._calculators.association.shared.impact import FRACTIONS
from pyepi._calculators.association.two_by_two.form import TwoByTwoStudy
from pyepi._calculators.association.two_by_two.results import derived_interval_key
from pyepi._calculators.shared.ratios import cells_of
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import COUNT, GENERAL, PERCENT, Number
from pyepi._report.blocks import Block, Sentence
from pyepi._report.steps import Step
from pyepi._report.values import Values, interval_label

_ = Messages(__name__)


def _fractions(study: TwoByTwoStudy, values: Values, kind: str) -> Iterator[Block]:
    ratio, key = study.ratio, f"{kind}_fraction_exposed"
    fraction, share = FRACTIONS[kind], values.show(key, PERCENT)
    parts = {
        "share": share,
        "interval": values.show_interval(
            derived_interval_key(study, values, key), PERCENT, study.confidence
        ),
        "group": study.exposed,
        "outcome": study.outcome,
    }
    if kind == "attributable":
        whole = "AF_p = AF_e * (a / (a + c))"
        note = _(
            "If the link is causal, it accounts for {share} of the cases of “{outcome}” in the "
            "group “{group}” ({interval}).",
            **parts,
        )
    else:
        exposed = "((a + b) / (a + b + c + d))" if study.has_risks else "(b / (b + d))"
        whole = f"PF_p = PF_e * {exposed}"
        note = _(
            "If the link is causal, the group “{group}” has {share} fewer cases of “{outcome}” "
            "than it would otherwise have had ({interval}).",
            **parts,
        )
    yield fraction.exposed_step(ratio.symbol, values[ratio.key], share, note)
    yield Step(
        fraction.in_population,
        whole,
        values.show(f"{kind}_fraction_population", PERCENT),
        note=_("This holds only if exposure is as frequent in the sample as in the population.")
        if study.has_risks
        else _(
            "This holds only if the disease is rare, and if the cases and the controls represent "
            "the ill and the well of the population."
        ),
        **{fraction.symbol: values[key]},
        **cells_of(study.table),
    )


def _rounded_up(value: float) -> Number:
    return Number(math.ceil(value - 1e-9) if math.isfinite(value) else value, COUNT)


def _needed_interval(values: Values) -> Text:
    treat, harm = values["nnt.ci"], values["nnh.ci"]
    if treat and harm:
        return _(
            "NNT {treat} to ∞ to NNH {harm}", treat=_rounded_up(treat[0]), harm=_rounded_up(harm[0])
        )
    low, high = map(_rounded_up, treat or harm)
    return _("{low} to {high}", low=low, high=high)


def _number_needed(study: TwoByTwoStudy, values: Values) -> Block:
    parts = {
        "label": interval_label(study.confidence),
        "limits": _needed_interval(values),
        "group": study.exposed,
        "outcome": study.outcome,
    }
    risks = {"R_1": values["risk_exposed"], "R_0": values["risk_unexposed"]}
    if values["risk_difference"] == 0:
        return Sentence(
            _(
                "The risks are equal, so the number needed to treat is infinite ({label}: "
                "{limits}).",
                **parts,
            )
        )
    if values["nnt"] is not None:
        note = _(
            "Rounded up: one case of “{outcome}” fewer for every {n} in the group “{group}” "
            "({label}: {limits}).",
            n=_rounded_up(values["nnt"]),
            **parts,
        )
        return Step(
            _("Number needed to treat"),
            "NNT = 1 / (R_0 - R_1)",
            values.show("nnt", GENERAL),
            note=note,
            **risks,
        )
    note = _(
        "Rounded up: one more case of “{outcome}” for every {n} in the group “{group}” "
        "({label}: {limits}).",
        n=_rounded_up(values["nnh"]),
        **parts,
    )
    return Step(
        _("Number needed to harm"),
        "NNH = 1 / (R_1 - R_0)",
        values.show("nnh", GENERAL),
        note=note,
        **risks,
    )


def impact(study: TwoByTwoStudy, values: Values) -> Iterator[Block]:
    for kind in FRACTIONS:
        if f"{kind}_fraction_exposed" in values:
            yield from _fractions(study, values, kind)
    if study.design == "cohort":
        yield _number_needed(study, values)
