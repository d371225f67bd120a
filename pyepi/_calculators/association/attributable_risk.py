"""The share of cases due to a factor, from its risk ratio and its frequency."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from pyepi._calculators.association.shared.impact import FRACTIONS
from pyepi._calculators.shared.ratios import RISK_RATIO
from pyepi._data.typed.lists import is_one_number
from pyepi._data.typed.numbers import Reading
from pyepi._framework.calculator import Calculator, Example, Method
from pyepi._inputs.fields import Proportion, Real
from pyepi._inputs.grids import Grid
from pyepi._inputs.items import Inputs
from pyepi._inputs.layout import Form
from pyepi._inputs.sequences import Many, Names, require_same_length
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import COUNT, EXACT, LEVEL, PERCENT, Number
from pyepi._report.abridging import quoted
from pyepi._report.blocks import Block, Figure, Findings, Fold, Heading, Sentence, Table
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.rows import BarGroup, Bars, Measure
from pyepi._report.snippets import Snippet
from pyepi._report.steps import Step
from pyepi._report.values import Values
from pyepi._stats.tables.impact import ImpactFractions, impact_from_ratio
from pyepi._stats.tables.ranking import ranks

_ = Messages(__name__)

_MOST_FACTORS, _MOST_WORKED = 40, 2
_GROUPS = {"exposed": _("In the exposed"), "population": _("In the population")}
_FACTOR = _("Factor")


class _ByFactor(Many[float]):
    """A list that is often one number, so that 2,5 alone is not two factors."""

    def items(self, raw: object, reading: Reading) -> list[Any]:
        is_alone = isinstance(raw, str) and is_one_number(raw, reading)
        return [raw] if is_alone else super().items(raw, reading)


RATIOS = _ByFactor(Real("risk_ratio", RISK_RATIO.name, at_least=0), at_most=_MOST_FACTORS)
PREVALENCES = _ByFactor(
    Proportion("exposure_prevalence", _("Share exposed")), at_most=_MOST_FACTORS
)
NAMES = Names("names", _("Names of the factors"))


class _Factor(NamedTuple):
    place: int
    name: str
    ratio: float
    prevalence: float
    impact: ImpactFractions

    @property
    def excess(self) -> float:
        return self.prevalence * (self.ratio - 1)

    def share(self, values: Values, group: str) -> Number:
        return values.show(f"{self.impact.kind}_fraction_{group}", PERCENT, self.place)


def _read(inputs: Inputs) -> list[_Factor]:
    require_same_length(inputs, RATIOS, PREVALENCES)
    rows = zip(
        NAMES.of(inputs, len(inputs[RATIOS])), inputs[RATIOS], inputs[PREVALENCES], strict=True
    )
    return [
        _Factor(place, name, ratio, p, impact_from_ratio(risk_ratio=ratio, exposure_prevalence=p))
        for place, (name, ratio, p) in enumerate(rows)
    ]


def _results(factors: Sequence[_Factor]) -> Values:
    values = Values(rank=ranks(factor.excess for factor in factors))
    for kind in FRACTIONS:
        for group in _GROUPS:
            values[f"{kind}_fraction_{group}"] = [
                getattr(factor.impact, group) if factor.impact.kind == kind else None
                for factor in factors
            ]
    return values


def _meaning(factor: _Factor, values: Values) -> Text:
    parts = {group: factor.share(values, group) for group in _GROUPS}
    if factor.ratio == 1:
        return _("With a risk ratio of 1, the factor neither adds cases nor prevents any.")
    if factor.prevalence == 0:
        return _(
            "Nobody is exposed, so the factor changes nothing in this population, however strong "
            "it is."
        )
    if factor.ratio > 1:
        return _(
            "If the factor is a cause, removing it would avoid {exposed} of the cases among the "
            "exposed, and {population} of all the cases in the population.",
            **parts,
        )
    return _(
        "If the protection is causal, it avoids {exposed} of the cases that the exposed would "
        "have had, and {population} of those that the whole population would have had.",
        **parts,
    )


def _best_target(ranked: Sequence[_Factor], values: Values) -> Text:
    best = ranked[0]
    if best.excess <= 0:
        return _("None of these factors adds cases to this population, so none is worth removing.")
    share = best.share(values, "population")
    leaders = [factor for factor in ranked if values["rank"][factor.place] == 1]
    if len(leaders) > 1:
        names = quoted([factor.name for factor in leaders])
        return _(
            "These factors tie for first place: {names}. If it is a cause, each accounts for "
            "{share} of the cases in the population.",
            names=names,
            share=share,
        )
    target = _(
        "The best target is “{name}”: if it is a cause, removing it would avoid {share} of the "
        "cases in the population.",
        name=best.name,
        share=share,
    )
    strongest = max(ranked, key=lambda factor: factor.ratio)
    if strongest is best:
        return target
    rarer = _("“{name}” has a higher risk ratio, but fewer are exposed to it.", name=strongest.name)
    return joined([target, rarer], " ")


def _share_in_table(factor: _Factor, values: Values, group: str) -> Text:
    share = factor.share(values, group)
    return share if factor.ratio >= 1 else _("{share} prevented", share=share)


def _answer(ranked: Sequence[_Factor], values: Values) -> Iterator[Block]:
    if len(ranked) == 1:
        factor, fraction = ranked[0], FRACTIONS[ranked[0].impact.kind]
        yield Figure(fraction.in_exposed, factor.share(values, "exposed"))
        yield Figure(fraction.in_population, factor.share(values, "population"))
        yield Sentence(_meaning(factor, values))
        return
    yield Sentence(_best_target(ranked, values))
    rows = [
        [
            factor.name,
            values.show("rank", COUNT, factor.place),
            *(_share_in_table(factor, values, group) for group in _GROUPS),
        ]
        for factor in ranked
    ]
    yield Table(
        _("Share of the cases due to each factor, by rank"),
        [_FACTOR, _("Rank"), *_GROUPS.values()],
        rows,
    )


def _pictures(ranked: Sequence[_Factor], values: Values) -> Iterator[Bars]:
    titles = {
        "attributable": _("Share of the cases that are due to the factor"),
        "prevented": _("Share of the cases that the factor prevents"),
    }
    for kind, title in titles.items():
        groups = []
        for factor in (factor for factor in ranked if factor.impact.kind == kind):
            label = _(
                "RR\u00a0=\u00a0{ratio}, {share} exposed",
                ratio=Number(factor.ratio, EXACT),
                share=Number(factor.prevalence, LEVEL),
            )
            groups.append(
                BarGroup(
                    joined([factor.name, label], " · ") if len(ranked) > 1 else label,
                    [Measure(factor.share(values, group)) for group in _GROUPS],
                )
            )
        if groups:
            yield Bars(title, groups, Axis(None, high=1, percent=True), list(_GROUPS.values()))


def _steps(factor: _Factor, values: Values) -> Iterator[Step]:
    fraction = FRACTIONS[factor.impact.kind]
    yield fraction.exposed_step("RR", factor.ratio, factor.share(values, "exposed"))
    yield Step(
        fraction.in_population,
        "AF_p = (p * (RR - 1)) / (1 + p * (RR - 1))"
        if factor.ratio >= 1
        else "PF_p = p * (1 - RR)",
        factor.share(values, "population"),
        note=_("p is the share of the population that is exposed."),
        p=factor.prevalence,
        RR=factor.ratio,
    )


def _headed_steps(factors: Sequence[_Factor], values: Values) -> Iterator[Block]:
    for factor in factors:
        yield Heading(_("Factor “{name}”", name=factor.name))
        yield from _steps(factor, values)


def _snippet(factors: Sequence[_Factor]) -> Snippet:
    code = """
        ratios = {ratios}
        shares = {shares}
        impacts = [
            pyepi.impact_from_ratio(risk_ratio=rr, exposure_prevalence=p)
            for rr, p in zip(ratios, shares)
        ]"""
    kinds = dict.fromkeys(factor.impact.kind for factor in factors)
    shows = {
        f"{kind}_fraction_{group}": f"[i.{group} for i in impacts]"
        if len(kinds) == 1
        else f'[i.{group} if i.kind == "{kind}" else None for i in impacts]'
        for kind in kinds
        for group in _GROUPS
    }
    return Snippet(
        code, shows, ratios=[f.ratio for f in factors], shares=[f.prevalence for f in factors]
    )


def _tell(inputs: Inputs) -> Findings:
    factors = _read(inputs)
    values = _results(factors)
    ranked = sorted(factors, key=lambda factor: values["rank"][factor.place])
    several = len(factors) > 1
    others = list(_headed_steps(ranked[_MOST_WORKED:], values))
    overlap = _("The fractions of several factors do not add up: one case can have several causes.")
    return Findings(
        values,
        answer=list(_answer(ranked, values)),
        cautions=[overlap] if several else [],
        pictures=list(_pictures(ranked, values)),
        working=list(
            _headed_steps(ranked[:_MOST_WORKED], values) if several else _steps(ranked[0], values)
        ),
        folds=[Fold(_("The working for the other factors"), others)] if others else [],
        python=_snippet(factors),
    )


CALCULATOR = Calculator(
    id="attributable-risk",
    title=_("Attributable risk"),
    summary=_("The share of cases due to a factor, from its risk ratio and how common it is."),
    keywords=_(
        "attributable fraction aetiologic etiologic population PAF PAR Levin prevented vaccine "
        "efficacy impact"
    ),
    form=Form(
        Grid(
            _("Factors"),
            (RATIOS, PREVALENCES),
            row=_FACTOR,
            add=_("Add a factor"),
            names=NAMES,
            hint=_("The share exposed is that of the whole population, such as 40% or 0.40."),
        )
    ),
    examples=(
        Example(
            _("Tobacco and death"),
            {"risk_ratio": [3.79], "exposure_prevalence": [0.41], "names": [_("Tobacco")]},
            _(
                "In Kahn's cohort, 41% smoked, and they had 3.79 times the risk of dying. What "
                "share of the deaths does tobacco account for?"
            ),
        ),
        Example(
            _("Strong and rare, or weak and common?"),
            {
                "risk_ratio": [8, 2],
                "exposure_prevalence": [0.01, 0.4],
                "names": [_("Strong and rare"), _("Weak and common")],
            },
            _(
                "A campaign can tackle only one of two factors. The first multiplies the risk by "
                "8 in 1% of people; the second doubles it in 40%."
            ),
        ),
        Example(
            _("A vaccine"),
            {"risk_ratio": [0.2], "exposure_prevalence": [0.7], "names": [_("Vaccination")]},
            _("An imaginary vaccine divides the risk by 5, and 70% of a herd has had it."),
        ),
    ),
    tell=_tell,
    about=(
        _(
            "The risk ratio measures the strength of a factor; the fraction in the population "
            "measures its burden. A weak, common factor can cost more cases than a strong, rare "
            "one."
        ),
        _(
            "These fractions assume that the factor is a cause, and that its risk ratio is free "
            "of bias and confounding."
        ),
        _(
            "For a rare disease, the odds ratio of a case-control study may stand in for the risk "
            "ratio, and the share of exposed controls for the share exposed."
        ),
    ),
    method=Method(
        _("Levin's attributable fraction, and the prevented fraction for a risk ratio under 1."),
        (
            "Levin (1953), Acta Unio Int Contra Cancrum 9:531",
            "Miettinen (1974), Am J Epidemiol 99:325",
        ),
        _("The same formulas, written in R"),
    ),
)
