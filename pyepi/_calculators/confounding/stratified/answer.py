"""The answer of the stratified analysis, its cautions and its forest plot."""

from collections.abc import Iterator

from pyepi._calculators.confounding.stratified.form import StratifiedStudy
from pyepi._calculators.confounding.stratified.scales import ODDS, RISKS, SCALE_OF, RatioScale
from pyepi._calculators.shared.association import conclusion
from pyepi._calculators.shared.ratios import RATIO_AXIS_LABEL
from pyepi._calculators.shared.verdicts import Conclusion, Shown
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import P_VALUE, RATIO, Number, Style
from pyepi._report.abridging import quoted
from pyepi._report.blocks import Block, Figure, Sentence
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.rows import Forest, ForestRow, Measure
from pyepi._report.values import Values, interval_label
from pyepi._stats.tables.chi_square import LEAST_EXPECTED, expected_counts

_ = Messages(__name__)

CRUDE = _("Crude")
_USUAL_MARK = 0.1
CHANGE = Style(2, percent=True, landmark=_USUAL_MARK)


def _is_large(change: float | None) -> bool:
    return change is not None and abs(change) >= _USUAL_MARK


def _risk_ratio_holds_still(values: Values) -> bool:
    change = values.get(RISKS.change)
    return change is not None and not _is_large(change)


def _confounding(study: StratifiedStudy, values: Values) -> Text:
    scale = study.scale
    change = values[scale.change]
    parts = {"gap": Number(abs(change), CHANGE), "factor": study.factor, "ratio": scale.the_ratio}
    if not _is_large(change):
        return _(
            "Before adjustment, {ratio} is within 10% of its adjusted value: there is little sign "
            "of confounding by “{factor}”.",
            **parts,
        )
    if _risk_ratio_holds_still(values):
        return _(
            "The crude odds ratio differs from the adjusted one by {gap}, but adjusting moves the "
            "ratio of proportions by under 10%. With a common disease, odds ratios can differ "
            "without any confounding.",
            **parts,
        )
    crude, adjusted = values[scale.key("crude")], values[scale.key("mh")]
    if min(crude, adjusted) < 1 < max(crude, adjusted):
        return _(
            "Before adjustment, {ratio} lies on the other side of 1, which points to confounding "
            "by “{factor}”.",
            **parts,
        )
    if change > 0:
        return _(
            "Before adjustment, {ratio} is {gap} higher, beyond the usual mark of 10%: this points "
            "to confounding by “{factor}”.",
            **parts,
        )
    return _(
        "Before adjustment, {ratio} is {gap} lower, beyond the usual mark of 10%: this points to "
        "confounding by “{factor}”.",
        **parts,
    )


def _apart(study: StratifiedStudy, values: Values) -> Iterator[Block]:
    """The answer when the strata differ, and no adjusted ratio stands for them all."""
    key = study.scale.key("stratum")
    (_low, lowest), *_between, (_high, highest) = sorted(
        (values[key][position], position)
        for position, stratum in enumerate(study.analysis.strata)
        if stratum.weight is not None
    )
    for at in sorted((lowest, highest)):
        yield Figure(
            _("{ratio} in “{name}”", ratio=study.scale.ratio.name, name=study.names[at]),
            values.show(key, RATIO, at),
            values.show_interval(f"{key}.ci", RATIO, study.confidence, at),
        )
    yield _interaction_figure(study, values)
    yield Sentence(
        _(
            "Here {ratio} depends on “{factor}”: it goes from {low} in the stratum “{lowest}” "
            "to {high} in the stratum “{highest}”. This is an interaction: report the strata "
            "apart, for no single adjusted value describes them all.",
            ratio=study.scale.the_ratio,
            factor=study.factor,
            low=values.show(key, RATIO, lowest),
            lowest=study.names[lowest],
            high=values.show(key, RATIO, highest),
            highest=study.names[highest],
        )
    )


def _adjusted_intervals(study: StratifiedStudy, values: Values) -> list[Shown]:
    """The leading ratio's, then that of the design's own ratio, if it is another."""
    scales = {scale.key("mh"): scale for scale in (study.scale, SCALE_OF[study.design])}
    return [Shown(scale.ratio.name, values[f"{key}.ci"], 1) for key, scale in scales.items()]


def _conclusion(study: StratifiedStudy, values: Values) -> Text:
    key = study.scale.key("mh")
    adjusted = _(
        "With “{factor}” held constant, {ratio} is {value}.",
        factor=study.factor,
        ratio=study.scale.the_ratio,
        value=values.show(key, RATIO),
    )
    verdict = Conclusion.of(values, "cmh.p", study.confidence)
    test = _("Mantel-Haenszel test, {p}", p=verdict.p_text)
    shown = _adjusted_intervals(study, values)[0]
    found = conclusion(verdict, test, shown, is_higher=values[key] > 1)
    return joined([adjusted, found], " ")


def _interaction_figure(study: StratifiedStudy, values: Values) -> Figure:
    p = values.show(f"{study.scale.interaction}.p", P_VALUE)
    if p.value is None:
        detail = _("needs two informative strata")
    elif study.has_interaction:
        detail = _("the strata differ")
    else:
        detail = _("no difference shown between strata")
    return Figure(_("Test of interaction, p"), p, detail)


def crude_and_adjusted(study: StratifiedStudy, values: Values, scale: RatioScale) -> Sentence:
    return Sentence(
        _(
            "{name}: {crude} crude, and {adjusted} adjusted ({interval}).",
            name=scale.ratio.name,
            crude=values.show(scale.key("crude"), RATIO),
            adjusted=values.show(scale.key("mh"), RATIO),
            interval=values.show_interval(f"{scale.key('mh')}.ci", RATIO, study.confidence),
        )
    )


def _pooled(study: StratifiedStudy, values: Values) -> Iterator[Block]:
    scale = study.scale
    yield values.figure(scale.adjusted, scale.key("mh"), RATIO, study.confidence)
    yield values.figure(scale.crude, scale.key("crude"), RATIO, study.confidence)
    yield _interaction_figure(study, values)
    yield Sentence(_conclusion(study, values))
    if values[scale.change] is not None:
        yield Sentence(_confounding(study, values))
    if study.has_risks and scale is ODDS:
        yield crude_and_adjusted(study, values, SCALE_OF[study.design])


def answer(study: StratifiedStudy, values: Values) -> Iterator[Block]:
    return (_apart if study.has_interaction else _pooled)(study, values)


def _idle_strata(study: StratifiedStudy) -> Iterator[Text]:
    if not (idle := [name for name, stratum in study.strata if stratum.weight is None]):
        return
    if study.scale is ODDS:
        yield _(
            "A stratum with an empty row or column says nothing about the odds ratio, and counts "
            "only in the crude one: {names}.",
            names=quoted(idle),
        )
    else:
        yield _(
            "A stratum with an empty row or column counts in the crude ratio, but in neither "
            "test: {names}. It adds to the adjusted ratio only if it has ill subjects among both "
            "the exposed and the unexposed.",
            names=quoted(idle),
        )


def _small_strata(study: StratifiedStudy) -> Iterator[Text]:
    if zeros := [name for name, stratum in study.informative if 0 in stratum.table.cells]:
        added = _(
            "A cell is 0 in {names}. For Woolf's method and the test of interaction, 0.5 was "
            "added to the four cells there.",
            names=quoted(zeros),
        )
        pooling = _("Mantel-Haenszel needs nothing added, and is the one to trust for pooling.")
        yield added if study.has_interaction else joined([added, pooling], " ")
    elif any(
        min(map(min, expected_counts(stratum.table.rows))) < LEAST_EXPECTED
        for _name, stratum in study.informative
    ):
        if study.has_interaction:
            yield _(
                "A stratum has an expected count under 5, so its ratio is imprecise, and the test "
                "of interaction is only a rough one."
            )
        else:
            yield _(
                "A stratum has an expected count under 5. The test of interaction can easily miss "
                "a difference between small strata, but Mantel-Haenszel's ratio still holds."
            )


def _other_interaction(study: StratifiedStudy, values: Values) -> Iterator[Text]:
    key = "breslow_day_tarone.p" if study.scale is ODDS else "interaction.p"
    if values[key] is None or study.is_significant(values[key]) == study.has_interaction:
        return
    if study.scale is ODDS:
        yield _(
            "The Breslow-Day test of interaction ({p}) does not agree with Woolf's. The "
            "conclusion follows Woolf's, but look at each stratum.",
            p=values.show_p(key),
        )
    else:
        yield _(
            "On the odds ratios, the test of interaction concludes otherwise ({p}). Interaction "
            "depends on the measure, and the conclusion here is about {ratio}.",
            p=values.show_p(key),
            ratio=study.scale.the_ratio,
        )


def cautions(study: StratifiedStudy, values: Values) -> Iterator[Text]:
    yield from _idle_strata(study)
    yield from _small_strata(study)
    yield from _other_interaction(study, values)
    if not study.has_interaction:
        verdict = Conclusion.of(values, "cmh.p", study.confidence)
        yield from verdict.disagreement(*_adjusted_intervals(study, values))


def forest(study: StratifiedStudy, values: Values) -> Forest:
    ratio = study.scale.ratio

    def measure(prefix: str, *path: int) -> Measure:
        key = f"{prefix}_{ratio.key}"
        return Measure(values.show(key, RATIO, *path), values.show(f"{key}.ci", RATIO, *path))

    rows = [
        ForestRow(name, measure("stratum", position))
        for position, name in enumerate(study.names)
        if values[f"stratum_{ratio.key}"][position] is not None
    ]
    parts = {"name": ratio.name, "label": interval_label(study.confidence), "factor": study.factor}
    if study.has_interaction:
        title = _("{name} in each stratum of “{factor}”, with {label}", **parts)
    else:
        title = _("{name} in each stratum of “{factor}”, crude and adjusted, with {label}", **parts)
        rows.append(ForestRow(CRUDE, measure("crude"), summary=True))
        rows.append(ForestRow(_("Adjusted (M-H)"), measure("mh"), summary=True))
    return Forest(title, rows, Axis(RATIO_AXIS_LABEL, log=True))
