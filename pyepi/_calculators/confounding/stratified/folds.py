"""The other measures and methods of a stratified analysis."""

from collections.abc import Iterator

from pyepi._calculators.confounding.stratified.answer import CRUDE, crude_and_adjusted, forest
from pyepi._calculators.confounding.stratified.form import BY_ODDS, StratifiedStudy
from pyepi._calculators.confounding.stratified.scales import ODDS, RISKS, SCALE_OF
from pyepi._calculators.confounding.stratified.working import (
    columns_of,
    compared_tables,
    pooling_steps,
)
from pyepi._calculators.shared.designs import NO_RISK_IN_CASE_CONTROL
from pyepi._language.messages import Messages
from pyepi._language.numerals import P_VALUE, PERCENT, RATIO, STATISTIC
from pyepi._report.blocks import Block, Fold, Sentence, Table
from pyepi._report.steps import Step
from pyepi._report.values import Values, interval_label

_ = Messages(__name__)


def _risks(study: StratifiedStudy, values: Values) -> Iterator[Block]:
    if not study.has_risks:
        yield Sentence(NO_RISK_IN_CASE_CONTROL)
        return
    if study.scale is ODDS:
        scale = SCALE_OF[study.design]
        yield forest(study._replace(scale=scale), values)
        yield from pooling_steps(study, values, scale)
    yield Step(
        _("Adjusted difference between the exposed and the unexposed"),
        "Delta_MH = sum((a * d - b * c) / t) / sum(((a + b) * (c + d)) / t)",
        values.show("mh_risk_difference", PERCENT),
        note=_(
            "{interval}, with Sato's standard error.",
            interval=values.show_interval("mh_risk_difference.ci", PERCENT, study.confidence),
        ),
        **columns_of(compared_tables(study)),
    )


def _odds(study: StratifiedStudy, values: Values) -> Iterator[Block]:
    yield crude_and_adjusted(study, values, ODDS)
    yield from pooling_steps(study, values, ODDS)
    yield Sentence(
        _("For the whole working on odds ratios, tick “{option}”.", option=BY_ODDS.label)
    )


def _methods(study: StratifiedStudy, values: Values) -> Iterator[Block]:
    ratios = (
        (CRUDE, "crude_odds_ratio"),
        ("Mantel-Haenszel", "mh_odds_ratio"),
        ("Woolf", "woolf_odds_ratio"),
    )
    yield Table(
        _("Odds ratios"),
        [_("Method"), "OR", interval_label(study.confidence)],
        [[name, values.show(key, RATIO), values.show(f"{key}.ci", RATIO)] for name, key in ratios],
        note=_("SAS calls Woolf's estimate “logit”, and OpenEpi “directly adjusted”."),
    )
    tests = [
        (_("Association (Cochran-Mantel-Haenszel)"), "cmh"),
        (_("Interaction on the odds ratios (Woolf)"), "interaction"),
        (_("Interaction on the odds ratios (Breslow-Day-Tarone)"), "breslow_day_tarone"),
    ]
    if study.has_risks:
        ratios_of_risks = SCALE_OF[study.design].the_ratios
        tests.append(
            (_("Interaction on {ratios} (Woolf)", ratios=ratios_of_risks), RISKS.interaction)
        )
    yield Table(
        _("Tests"),
        [_("Test"), "χ²", _("df"), "p"],
        [
            [
                name,
                values.show(f"{key}.stat", STATISTIC),
                values.show(f"{key}.df"),
                values.show(f"{key}.p", P_VALUE),
            ]
            for name, key in tests
        ],
        note=_(
            "R's mantelhaen.test corrects for continuity unless told not to. SAS leaves Tarone's "
            "correction out of the Breslow-Day test unless asked."
        ),
    )


def folds(study: StratifiedStudy, values: Values) -> Iterator[Fold]:
    title = _("Adjusted prevalences") if study.design == "cross-sectional" else _("Adjusted risks")
    yield Fold(title, list(_risks(study, values)))
    if study.scale is not ODDS:
        yield Fold(_("Odds ratios"), list(_odds(study, values)))
    yield Fold(_("Methods compared"), list(_methods(study, values)))
