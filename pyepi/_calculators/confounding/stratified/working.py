"""The course's path: the two links, each stratum, interaction, then the pooled ratio."""

from collections.abc import Iterator, Sequence
from typing import Any

from pyepi._calculators.confounding.shared.pooling import mean_error_step, mean_steps, spread_step
from pyepi._calculators.confounding.stratified.answer import CHANGE, CRUDE
from pyepi._calculators.confounding.stratified.form import STRATUM, StratifiedStudy
from pyepi._calculators.confounding.stratified.scales import ODDS, RatioScale
from pyepi._calculators.shared.chi_square import test_summary
from pyepi._calculators.shared.ratios import (
    KATZ_VARIANCE,
    ODDS_RATIO,
    WOOLF_VARIANCE,
    log_interval_step,
    ratio_step,
)
from pyepi._calculators.shared.verdicts import Conclusion, Shown
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import GENERAL, PERCENT, RATIO, STATISTIC, Number
from pyepi._report.abridging import shortened
from pyepi._report.blocks import Block, Heading, Sentence, Table
from pyepi._report.steps import Step
from pyepi._report.values import Values
from pyepi._stats.tables.mantel_haenszel import gap_and_variance
from pyepi._stats.tables.pooling import corrected_cells, weighted_mean
from pyepi._stats.tables.two_by_two import TwoByTwo

_ = Messages(__name__)


def columns_of(tables: Sequence[TwoByTwo]) -> dict[str, Any]:
    counts = [(*table.cells, table.total) for table in tables]
    return {letter: [row[i] for row in counts] for i, letter in enumerate("abcdt")}


def _link_test(study: StratifiedStudy, values: Values, key: str, label: Text) -> Sentence:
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


def _links(study: StratifiedStudy, values: Values) -> Iterator[Block]:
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


def _each_stratum(study: StratifiedStudy, values: Values) -> Iterator[Block]:
    scale = study.scale
    key = scale.key("stratum")
    yield Heading(_("{ratio} in each stratum", ratio=scale.ratio.name))
    at = next(i for i, stratum in enumerate(study.analysis.strata) if stratum.weight is not None)
    yield ratio_step(
        _("In the stratum “{name}”; the others follow likewise", name=study.names[at]),
        scale.ratio,
        study.analysis.strata[at].table,
        Number(values[key][at], RATIO),
    )
    rows: list[list[Text]] = [
        [name, *stratum.table.cells, values.show(key, RATIO, position)]
        for position, (name, stratum) in enumerate(study.strata)
    ]
    crude: list[Text] = [CRUDE, *study.analysis.crude.cells, values.show(scale.key("crude"), RATIO)]
    note = _(
        "a and b are the exposed, ill and well; c and d are the unexposed, ill and well. The "
        "crude table adds up all the strata."
    )
    header = [STRATUM, *"abcd", scale.symbol]
    yield shortened(Table(_("Counts and ratios"), header, rows, crude, note))


def _interaction(study: StratifiedStudy, values: Values) -> Iterator[Block]:
    scale = study.scale
    yield Heading(_("Is there an interaction? Woolf's test"))
    names, strata = zip(*study.informative, strict=True)
    logarithms, variances = zip(*(scale.logarithm(each.table) for each in strata), strict=True)
    weights = [1 / variance for variance in variances]
    logarithm = joined(["y = ln", scale.symbol], " ")
    a, b, c, d = corrected_cells(strata[0].table)
    yield Step(
        _(
            "Weight of the stratum “{name}”: the inverse of the variance of {logarithm}",
            name=names[0],
            logarithm=logarithm,
        ),
        f"w = 1 / ({WOOLF_VARIANCE if scale is ODDS else KATZ_VARIANCE})",
        Number(weights[0], GENERAL),
        a=a,
        b=b,
        c=c,
        d=d,
    )
    rows = list(zip(names, logarithms, weights, strict=True))
    yield shortened(Table(_("Logarithms and weights"), [STRATUM, logarithm, "w"], rows))
    mean = weighted_mean(logarithms, weights).mean
    yield from mean_steps(logarithms, weights, mean)
    if values[f"{scale.interaction}.p"] is None:
        yield Sentence(_("With one informative stratum, there is nothing to compare it with."))
        return
    parts = {"test": test_summary(values, scale.interaction), "ratios": scale.the_ratios}
    note = (
        _(
            "{test}: {ratios} differ. Any pooled value below is only an average of unlike effects.",
            **parts,
        )
        if study.has_interaction
        else _("{test}: {ratios} are not shown to differ, so they may be pooled.", **parts)
    )
    yield spread_step(values, scale.interaction, "chi**2", logarithms, weights, mean, note)


def compared_tables(study: StratifiedStudy) -> list[TwoByTwo]:
    """Those over which risks are pooled."""
    return [s.table for s in study.analysis.strata if s.table.exposed and s.table.unexposed]


def pooling_steps(study: StratifiedStudy, values: Values, scale: RatioScale) -> Iterator[Step]:
    key, symbol = scale.key("mh"), f"{scale.ratio.symbol}_MH"
    if scale is ODDS:
        title = _("Add up the cross products, each divided by its stratum's total")
        formula = "sum((a * d) / t) / sum((b * c) / t)"
        tables = [stratum.table for _name, stratum in study.informative]
        error = _("The standard error is that of Robins, Breslow and Greenland.")
    else:
        title = _("Weight the ill of each group by the share of the other group in the stratum")
        formula = "sum((a * (c + d)) / t) / sum((c * (a + b)) / t)"
        tables = compared_tables(study)
        error = _("The standard error is that of Greenland and Robins.")
    result, note = values.show(key, RATIO), _("t is the total of a stratum.")
    yield Step(title, f"{symbol} = {formula}", result, note=note, **columns_of(tables))
    if values[f"{key}.ci"] is not None:
        yield log_interval_step(values, key, symbol, study.confidence, note=error)


def _mantel_haenszel(study: StratifiedStudy, values: Values) -> Iterator[Block]:
    yield Heading(_("Pooling by Mantel-Haenszel"))
    yield from pooling_steps(study, values, study.scale)
    tables = [stratum.table for _name, stratum in study.informative]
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


def _woolf(study: StratifiedStudy, values: Values) -> Iterator[Block]:
    yield Heading(_("Pooling by Woolf"))
    yield Step(
        _("Turn the weighted mean of the logarithms back into a ratio"),
        "OR_W = exp(y_bar)",
        values.show("woolf_odds_ratio", RATIO),
        y_bar=study.analysis.woolf_log_odds_ratio,
    )
    weights = [stratum.weight for stratum in study.analysis.strata if stratum.weight is not None]
    yield mean_error_step(values, "woolf_odds_ratio", weights)
    yield log_interval_step(values, "woolf_odds_ratio", "OR_W", study.confidence)


def working(study: StratifiedStudy, values: Values) -> Iterator[Block]:
    scale = study.scale
    for part in (_links, _each_stratum, _interaction, _mantel_haenszel):
        yield from part(study, values)
    if scale is ODDS:
        yield from _woolf(study, values)
    if values[scale.change]:
        crude, adjusted = f"{scale.ratio.symbol}_crude", f"{scale.ratio.symbol}_MH"
        yield Heading(_("Crude against adjusted"))
        yield Step(
            _("How far the crude ratio lies from the adjusted one"),
            f"Delta = {crude} / {adjusted} - 1",
            values.show(scale.change, CHANGE),
            words={"crude": _("crude")},
            **{crude: values[scale.key("crude")], adjusted: values[scale.key("mh")]},
        )
