"""The answer of the stratified analysis, its cautions and its forest plot."""

from collections.abc import Iterator

from pyepi._calculators.confounding.stratified.form import Study
from pyepi._calculators.shared.association import conclusion
from pyepi._calculators.shared.ratios import ODDS_RATIO, RATIO_AXIS_LABEL, RATIO_OF, Ratio
from pyepi._calculators.shared.verdicts import Conclusion, Shown
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import P_VALUE, RATIO, Number, Style
from pyepi._report.abridging import quoted
from pyepi._report.blocks import Block, Figure, Sentence
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.rows import Forest, ForestRow, Measure
from pyepi._report.values import Values, interval_label
from pyepi._stats.tables.chi_square import LEAST_EXPECTED, expected_counts
from pyepi._stats.tables.stratified import relative_change

_ = Messages(__name__)

CRUDE = _("Crude")
_USUAL_MARK = 0.1
CHANGE = Style(2, percent=True, landmark=_USUAL_MARK)


def _is_large(change: float | None) -> bool:
    return change is not None and abs(change) >= _USUAL_MARK


def _risk_ratio_holds_still(study: Study, values: Values) -> bool:
    change = relative_change(values.get("crude_risk_ratio"), values.get("mh_risk_ratio"))
    return study.has_risks and change is not None and not _is_large(change)


def _confounding(study: Study, values: Values) -> Text:
    change = values["crude_change"]
    parts = {"gap": Number(abs(change), CHANGE), "factor": study.factor}
    if not _is_large(change):
        return _(
            "The crude odds ratio is within 10% of the adjusted one: there is little sign of "
            "confounding by “{factor}”.",
            **parts,
        )
    if _risk_ratio_holds_still(study, values):
        return _(
            "The crude odds ratio differs from the adjusted one by {gap}, but adjusting moves the "
            "ratio of proportions by under 10%. With a common disease, odds ratios can differ "
            "without any confounding.",
            **parts,
        )
    crude, adjusted = values["crude_odds_ratio"], values["mh_odds_ratio"]
    if min(crude, adjusted) < 1 < max(crude, adjusted):
        return _(
            "The crude odds ratio lies on the other side of 1, which points to confounding by "
            "“{factor}”.",
            **parts,
        )
    if change > 0:
        return _(
            "The crude odds ratio is {gap} higher, beyond the usual mark of 10%: this points to "
            "confounding by “{factor}”.",
            **parts,
        )
    return _(
        "The crude odds ratio is {gap} lower, beyond the usual mark of 10%: this points to "
        "confounding by “{factor}”.",
        **parts,
    )


def _extremes(study: Study) -> tuple[int, int]:
    """The positions of the informative strata with the lowest and the highest odds ratio."""
    ranked = sorted(
        (stratum.odds_ratio.estimate or 0, position)
        for position, stratum in enumerate(study.analysis.strata)
        if stratum.weight is not None
    )
    return ranked[0][1], ranked[-1][1]


def _apart(study: Study, values: Values) -> Iterator[Block]:
    """The answer when the strata differ, and no adjusted ratio stands for them all."""
    lowest, highest = _extremes(study)
    for at in sorted((lowest, highest)):
        yield Figure(
            _("Odds ratio in “{name}”", name=study.names[at]),
            values.show("stratum_odds_ratio", RATIO, at),
            values.show_interval("stratum_odds_ratio.ci", RATIO, study.confidence, at),
        )
    yield _interaction_figure(study, values)
    yield Sentence(
        _(
            "The odds ratio depends on “{factor}”: it goes from {low} in the stratum “{lowest}” "
            "to {high} in the stratum “{highest}”. This is an interaction: report the strata "
            "apart, for no single adjusted value describes them all.",
            factor=study.factor,
            low=values.show("stratum_odds_ratio", RATIO, lowest),
            lowest=study.names[lowest],
            high=values.show("stratum_odds_ratio", RATIO, highest),
            highest=study.names[highest],
        )
    )


def _adjusted_intervals(study: Study, values: Values) -> Iterator[Shown]:
    yield Shown(ODDS_RATIO.name, values["mh_odds_ratio.ci"], 1)
    if study.has_risks:
        yield Shown(RATIO_OF[study.design].name, values["mh_risk_ratio.ci"], 1)


def _conclusion(study: Study, values: Values) -> Text:
    adjusted = _(
        "With “{factor}” held constant, the odds ratio is {ratio}.",
        factor=study.factor,
        ratio=values.show("mh_odds_ratio", RATIO),
    )
    verdict = Conclusion.of(values, "cmh.p", study.confidence)
    test = _("Mantel-Haenszel test, {p}", p=verdict.p_text)
    ratio = next(_adjusted_intervals(study, values))
    found = conclusion(verdict, test, ratio, is_higher=values["mh_odds_ratio"] > 1)
    return joined([adjusted, found], " ")


def _interaction_figure(study: Study, values: Values) -> Figure:
    if values["interaction.p"] is None:
        detail = _("needs two informative strata")
    elif study.has_interaction:
        detail = _("the strata differ")
    else:
        detail = _("no difference shown between strata")
    return Figure(_("Test of interaction, p"), values.show("interaction.p", P_VALUE), detail)


def _pooled(study: Study, values: Values) -> Iterator[Block]:
    yield values.figure(
        _("Adjusted odds ratio (Mantel-Haenszel)"), "mh_odds_ratio", RATIO, study.confidence
    )
    yield values.figure(_("Crude odds ratio"), "crude_odds_ratio", RATIO, study.confidence)
    yield _interaction_figure(study, values)
    yield Sentence(_conclusion(study, values))
    if values["mh_odds_ratio.ci"] is not None:
        yield Sentence(_confounding(study, values))
    if study.has_risks:
        yield Sentence(
            _(
                "{name}: {crude} crude, and {adjusted} adjusted ({interval}).",
                name=RATIO_OF[study.design].name,
                crude=values.show("crude_risk_ratio", RATIO),
                adjusted=values.show("mh_risk_ratio", RATIO),
                interval=values.show_interval("mh_risk_ratio.ci", RATIO, study.confidence),
            )
        )


def answer(study: Study, values: Values) -> Iterator[Block]:
    return (_apart if study.has_interaction else _pooled)(study, values)


def cautions(study: Study, values: Values) -> Iterator[Text]:
    if idle := [name for name, stratum in study.strata if stratum.weight is None]:
        yield _(
            "A stratum with an empty row or column says nothing about the odds ratio, and counts "
            "only in the crude one: {names}.",
            names=quoted(idle),
        )
    if zeros := [name for name, stratum in study.informative if 0 in stratum.table.cells]:
        yield _(
            "A cell is 0 in {names}. For Woolf's method and the test of interaction, 0.5 was "
            "added to the four cells there. Mantel-Haenszel needs nothing added, and is the one "
            "to trust for pooling.",
            names=quoted(zeros),
        )
    elif any(
        min(map(min, expected_counts(stratum.table.rows))) < LEAST_EXPECTED
        for _name, stratum in study.informative
    ):
        yield _(
            "A stratum has an expected count under 5. For pooling, trust Mantel-Haenszel over "
            "Woolf. The test of interaction can easily miss a difference between small strata."
        )
    woolf, breslow = values["interaction.p"], values["breslow_day_tarone.p"]
    if breslow is not None and study.is_significant(woolf) != study.is_significant(breslow):
        yield _(
            "The Breslow-Day test of interaction ({p}) does not agree with Woolf's. The "
            "conclusion follows Woolf's, but look at each stratum.",
            p=values.show_p("breslow_day_tarone.p"),
        )
    if not study.has_interaction:
        verdict = Conclusion.of(values, "cmh.p", study.confidence)
        yield from verdict.disagreement(*_adjusted_intervals(study, values))


def forest(study: Study, values: Values, ratio: Ratio = ODDS_RATIO) -> Forest:
    def measure(prefix: str, *path: int) -> Measure:
        key = f"{prefix}_{ratio.key}"
        return Measure(values.show(key, RATIO, *path), values.show(f"{key}.ci", RATIO, *path))

    rows = [
        ForestRow(name, measure("stratum", position))
        for position, name in enumerate(study.names)
        if values[f"stratum_{ratio.key}"][position] is not None
    ]
    parts = {"name": ratio.name, "label": interval_label(study.confidence)}
    if study.has_interaction:
        title = _("{name} in each stratum, with {label}", **parts)
    else:
        title = _("{name} in each stratum, crude and adjusted, with {label}", **parts)
        rows.append(ForestRow(CRUDE, measure("crude"), summary=True))
        rows.append(ForestRow(_("Adjusted (M-H)"), measure("mh"), summary=True))
    return Forest(title, rows, Axis(RATIO_AXIS_LABEL, log=True))
