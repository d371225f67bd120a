"""The course's path: the two links, each stratum, interaction, then the pooled odds ratio."""

from collections.abc import Iterator, Sequence
from typing import Any

from pyepi._calculators.confounding.shared.pooling import mean_error_step, mean_steps, spread_step
from pyepi._calculators.confounding.stratified.answer import CHANGE, CRUDE, forest
from pyepi._calculators.confounding.stratified.form import STRATUM, Study
from pyepi._calculators.shared.chi_square import test_summary
from pyepi._calculators.shared.designs import NO_RISK_IN_CASE_CONTROL
from pyepi._calculators.shared.ratios import (
    ODDS_RATIO,
    RATIO_OF,
    cross_product_step,
    log_interval_step,
)
from pyepi._calculators.shared.verdicts import Conclusion, Shown
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import GENERAL, P_VALUE, PERCENT, RATIO, STATISTIC, Number
from pyepi._report.abridging import shortened
from pyepi._report.blocks import Block, Fold, Heading, Sentence, Table
from pyepi._report.steps import Step
from pyepi._report.values import Values, interval_label
from pyepi._stats.tables.mantel_haenszel import gap_and_variance
from pyepi._stats.tables.pooling import corrected_cells
from pyepi._stats.tables.two_by_two import TwoByTwo

_ = Messages(__name__)

_T_IS_TOTAL = _("t is the total of a stratum.")


def _columns(tables: Sequence[TwoByTwo]) -> dict[str, Any]:
    counts = [(*table.cells, table.total) for table in tables]
    return {letter: [row[i] for row in counts] for i, letter in enumerate("abcdt")}


def _link_test(study: Study, values: Values, key: str, label: Text) -> Sentence:
    if values[f"{key}.p"] is None:
        return Sentence(_("{label}: no test, since only one stratum holds subjects.", label=label))
    parts = {"label": label, "test": test_summary(values, key)}
    if study.is_significant(values[f"{key}.p"]):
        text: Text = _("{label}: a link is shown ({test}).", **parts)
    else:
        text = _("{label}: no link is shown ({test}).", **parts)
    if values[f"{key}_odds_ratio"] is not None:
        first, second = (name for name, stratum in study.strata if stratum.table.total)
        ratio = _(
            "For “{first}” against “{second}”, the odds ratio is {ratio} ({interval}).",
            first=first,
            second=second,
            ratio=values.show(f"{key}_odds_ratio", RATIO),
            interval=values.show_interval(f"{key}_odds_ratio.ci", RATIO, study.confidence),
        )
        shown = Shown(ODDS_RATIO.name, values[f"{key}_odds_ratio.ci"], 1)
        doubt = Conclusion.of(values, f"{key}.p", study.confidence).disagreement(shown)
        text = joined([text, ratio, *doubt], " ")
    return Sentence(text)


def _links(study: Study, values: Values) -> Iterator[Block]:
    yield Heading(
        _("Is “{factor}” linked to both the disease and the exposure?", factor=study.factor)
    )
    rows: list[list[Text]] = [
        [
            name,
            table.total,
            Number(table.cases / table.total, PERCENT),
            Number(table.exposed / table.total, PERCENT),
        ]
        for name, stratum in study.strata
        if (table := stratum.table).total
    ]
    header = [STRATUM, _("Subjects"), _("Ill") if study.has_risks else _("Cases"), _("Exposed")]
    note = _(
        "A confounder has both links. A link may be real without being significant, so the "
        "comparison of crude and adjusted ratios has the last word."
    )
    yield shortened(Table(_("Disease and exposure in each stratum"), header, rows, note=note))
    yield _link_test(study, values, "confounder_disease", _("With the disease"))
    yield _link_test(study, values, "confounder_exposure", _("With the exposure"))


def _each_stratum(study: Study, values: Values) -> Iterator[Block]:
    yield Heading(_("The odds ratio in each stratum"))
    name, first = study.informative[0]
    yield cross_product_step(
        _("In the stratum “{name}”; the others follow likewise", name=name),
        first.table,
        Number(first.odds_ratio.estimate, RATIO),
    )
    rows: list[list[Text]] = [
        [name, *stratum.table.cells, values.show("stratum_odds_ratio", RATIO, position)]
        for position, (name, stratum) in enumerate(study.strata)
    ]
    crude: list[Text] = [CRUDE, *study.analysis.crude.cells, values.show("crude_odds_ratio", RATIO)]
    note = _(
        "a and b are the exposed, ill and well; c and d are the unexposed, ill and well. The "
        "crude table adds up all the strata."
    )
    yield shortened(Table(_("Counts and odds ratios"), [STRATUM, *"abcd", "OR"], rows, crude, note))


def _weights(study: Study) -> list[float]:
    return [s.weight for s in study.analysis.strata if s.weight is not None]


def _interaction(study: Study, values: Values) -> Iterator[Block]:
    yield Heading(_("Is there an interaction? Woolf's test"))
    name, first = study.informative[0]
    a, b, c, d = corrected_cells(first.table)
    yield Step(
        _("Weight of the stratum “{name}”: the inverse of the variance of y = ln OR", name=name),
        "w = 1 / (1 / a + 1 / b + 1 / c + 1 / d)",
        Number(first.weight, GENERAL),
        a=a,
        b=b,
        c=c,
        d=d,
    )
    rows: list[list[Text]] = [[name, s.log_odds_ratio, s.weight] for name, s in study.informative]
    yield shortened(Table(_("Logarithms and weights"), [STRATUM, "y = ln OR", "w"], rows))
    logarithms = [s.log_odds_ratio for s in study.analysis.strata if s.log_odds_ratio is not None]
    weights, mean = _weights(study), study.analysis.woolf_log_odds_ratio
    yield from mean_steps(logarithms, weights, mean)
    if values["interaction.p"] is None:
        yield Sentence(_("With one informative stratum, there is nothing to compare it with."))
        return
    test = test_summary(values, "interaction")
    note = (
        _(
            "{test}: the odds ratios differ. The pooled values below are only averages of unlike "
            "effects.",
            test=test,
        )
        if study.has_interaction
        else _("{test}: the odds ratios are not shown to differ, so they may be pooled.", test=test)
    )
    yield spread_step(values, "interaction", "chi**2", logarithms, weights, mean, note)


def _mantel_haenszel(study: Study, values: Values) -> Iterator[Block]:
    yield Heading(_("Pooling by Mantel-Haenszel"))
    tables = [stratum.table for _name, stratum in study.informative]
    yield Step(
        _("Add up the cross products, each divided by its stratum's total"),
        "OR_MH = sum((a * d) / t) / sum((b * c) / t)",
        values.show("mh_odds_ratio", RATIO),
        note=_T_IS_TOTAL,
        **_columns(tables),
    )
    if values["mh_odds_ratio.ci"] is not None:
        note = _("The standard error is that of Robins, Breslow and Greenland.")
        yield log_interval_step(values, "mh_odds_ratio", "OR_MH", study.confidence, note=note)
    gaps, variances = zip(*map(gap_and_variance, tables), strict=True)
    yield Step(
        _("Test the association within strata"),
        "chi**2 = (sum(g))**2 / sum(v)",
        values.show("cmh.stat", STATISTIC),
        note=_(
            "In each stratum, g = (ad − bc)/t is the gap between a and its expected count, and v "
            "is the product of the four margins over t²(t − 1). With 1 degree of freedom, {p}.",
            p=values.show_p("cmh.p"),
        ),
        g=gaps,
        v=variances,
    )


def _woolf(study: Study, values: Values) -> Iterator[Block]:
    yield Heading(_("Pooling by Woolf"))
    yield Step(
        _("Turn the weighted mean of the logarithms back into a ratio"),
        "OR_W = exp(y_bar)",
        values.show("woolf_odds_ratio", RATIO),
        y_bar=study.analysis.woolf_log_odds_ratio,
    )
    yield mean_error_step(values, "woolf_odds_ratio", _weights(study))
    yield log_interval_step(values, "woolf_odds_ratio", "OR_W", study.confidence)


def working(study: Study, values: Values) -> Iterator[Block]:
    for part in (_links, _each_stratum, _interaction, _mantel_haenszel, _woolf):
        yield from part(study, values)
    if values["crude_change"]:
        yield Heading(_("Crude against adjusted"))
        yield Step(
            _("How far the crude odds ratio lies from the adjusted one"),
            "Delta = OR_crude / OR_MH - 1",
            values.show("crude_change", CHANGE),
            words={"crude": _("crude")},
            OR_crude=values["crude_odds_ratio"],
            OR_MH=values["mh_odds_ratio"],
        )


def _risks(study: Study, values: Values) -> Iterator[Block]:
    if not study.has_risks:
        yield Sentence(NO_RISK_IN_CASE_CONTROL)
        return
    ratio = RATIO_OF[study.design]
    tables = [s.table for s in study.analysis.strata if s.table.exposed and s.table.unexposed]
    yield forest(study, values, ratio)
    yield Step(
        _("{name}, adjusted by Mantel-Haenszel", name=ratio.name),
        f"{ratio.symbol}_MH = sum((a * (c + d)) / t) / sum((c * (a + b)) / t)",
        values.show("mh_risk_ratio", RATIO),
        note=_T_IS_TOTAL,
        **_columns(tables),
    )
    if values["mh_risk_ratio.ci"] is not None:
        note = _("The standard error is that of Greenland and Robins.")
        yield log_interval_step(
            values, "mh_risk_ratio", f"{ratio.symbol}_MH", study.confidence, note=note
        )
    yield Step(
        _("Adjusted difference between the exposed and the unexposed"),
        "Delta_MH = sum((a * d - b * c) / t) / sum(((a + b) * (c + d)) / t)",
        values.show("mh_risk_difference", PERCENT),
        note=_(
            "{interval}, with Sato's standard error.",
            interval=values.show_interval("mh_risk_difference.ci", PERCENT, study.confidence),
        ),
        **_columns(tables),
    )


def _methods(study: Study, values: Values) -> Iterator[Block]:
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
    tests = (
        (_("Association (Cochran-Mantel-Haenszel)"), "cmh"),
        (_("Interaction (Woolf)"), "interaction"),
        (_("Interaction (Breslow-Day-Tarone)"), "breslow_day_tarone"),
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


def folds(study: Study, values: Values) -> list[Fold]:
    title = _("Adjusted prevalences") if study.design == "cross-sectional" else _("Adjusted risks")
    return [
        Fold(title, list(_risks(study, values))),
        Fold(_("Methods compared"), list(_methods(study, values))),
    ]
