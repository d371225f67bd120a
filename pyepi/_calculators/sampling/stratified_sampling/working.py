"""From the strata to the variance of each allocation."""

import math
from collections.abc import Iterator, Mapping, Sequence

from pyepi._calculators.sampling.shared import listing
from pyepi._calculators.sampling.stratified_sampling.form import StratifiedSurvey
from pyepi._calculators.shared import sampling as told
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import Number
from pyepi._report.abridging import shortened
from pyepi._report.blocks import Block, Heading, Sentence, Table
from pyepi._report.steps import Step
from pyepi._report.values import Values
from pyepi._stats.finite_population import finite_population_correction

_ = Messages(__name__)

ALLOCATIONS: Mapping[str, Text] = {
    "given": _("Allocation given"),
    "proportional": _("Proportional allocation"),
    "optimal": _("Optimal allocation"),
}


def _strata_table(survey: StratifiedSurvey) -> Table:
    rows: list[list[Text]] = [
        [name, size, Number(mean, told.mean_style(mean, sd**2)), sd**2, sd]
        for name, size, mean, sd in zip(
            survey.names, survey.sizes, survey.means, survey.sds, strict=True
        )
    ]
    header: list[Text] = [listing.STRATUM, "Nᵢ", "πᵢ" if survey.is_binary else "μᵢ", "σᵢ²", "σᵢ"]
    note = _("For a yes-or-no trait, σᵢ² = πᵢ(1 − πᵢ).") if survey.is_binary else None
    return shortened(Table(_("The strata"), header, rows, note=note))


def _population_steps(survey: StratifiedSurvey, values: Values) -> Iterator[Step]:
    design, sizes = survey.design, survey.sizes
    mean = design.population_mean
    shown = values.show("population_mean", told.mean_style(mean, design.population_variance))
    variance, total = values.show("population_variance"), sum(sizes)
    if survey.is_binary:
        formula = "pi = sum(N_i * pi_i) / N"
        yield Step(told.POPULATION_SHARE, formula, shown, N_i=sizes, pi_i=survey.means, N=total)
        yield told.binary_variance_step(variance, mean)
        return
    formula = "mu = sum(N_i * mu_i) / N"
    yield Step(told.POPULATION_MEAN, formula, shown, N_i=sizes, mu_i=survey.means, N=total)
    weights = [size / total for size in sizes]
    within = math.fsum(w * sd**2 for w, sd in zip(weights, survey.sds, strict=True))
    between = math.fsum(w * (m - mean) ** 2 for w, m in zip(weights, survey.means, strict=True))
    yield Step(
        _("Variance within the strata"),
        "W = sum(N_i * sigma_i**2) / N",
        Number(within),
        N_i=sizes,
        sigma_i=survey.sds,
        N=total,
    )
    yield Step(
        _("Variance between the strata"),
        "B = sum(N_i * (mu_i - mu)**2) / N",
        Number(between),
        N_i=sizes,
        mu_i=survey.means,
        mu=mean,
        N=total,
    )
    yield Step(_("Variance of the population"), "sigma**2 = W + B", variance, W=within, B=between)


def _neyman_steps(survey: StratifiedSurvey) -> Iterator[Block]:
    sizes, sds, n = survey.sizes, survey.sds, survey.design.n
    total = math.fsum(size * sd for size, sd in zip(sizes, sds, strict=True))
    if not total:
        yield Sentence(_("No stratum varies inside, so any allocation is as good as another."))
        return
    overflows = any(n * sd > total * (1 + 1e-9) for sd in sds)
    yield Step(
        _("Weight each stratum by its size and its standard deviation"),
        "S = sum(N_i * sigma_i)",
        Number(total),
        N_i=sizes,
        sigma_i=sds,
    )
    yield Step(
        _("The first stratum's share, by Neyman's rule"),
        "n_1 = n * (N_1 * sigma_1 / S)",
        Number(n * sizes[0] * sds[0] / total, listing.SHARE),
        note=_(
            "Here a stratum's share exceeds its size: it is taken whole, and the rest is shared "
            "again by the same rule."
        )
        if overflows
        else _("Likewise in the other strata, then round as above."),
        n=n,
        N_1=sizes[0],
        sigma_1=sds[0],
        S=total,
    )


def _variance_step(survey: StratifiedSurvey, values: Values, kind: str) -> Step:
    taken = values[f"allocation.{kind}"]
    return Step(
        _("Variance of the estimate, summed over the strata"),
        "V_strat = sum((N_i / N)**2 * (variance_i / n_i) * c_i)",
        values.show(f"variance.{kind}"),
        note=_("Each stratum has its own correction, cᵢ = (Nᵢ − nᵢ)/(Nᵢ − 1)."),
        words={"variance": "σ²", **told.EFFECT_WORDS},
        N_i=survey.sizes,
        N=sum(survey.sizes),
        variance_i=[sd**2 for sd in survey.sds],
        n_i=taken,
        c_i=[
            finite_population_correction(n=n, population_size=size)
            for n, size in zip(taken, survey.sizes, strict=True)
        ],
    )


def working(survey: StratifiedSurvey, values: Values, kinds: Sequence[str]) -> Iterator[Block]:
    n = survey.design.n
    yield _strata_table(survey)
    yield from _population_steps(survey, values)
    yield Heading(told.WITHOUT_DESIGN)
    yield from told.simple_steps(values, n, sum(survey.sizes))
    for kind in kinds:
        yield Heading(ALLOCATIONS[kind])
        if kind == "proportional":
            share = values.show("allocation.proportional.unrounded", listing.SHARE, 0)
            yield listing.proportional_step(share, survey.sizes, n)
        elif kind == "optimal":
            yield from _neyman_steps(survey)
        yield _variance_step(survey, values, kind)
        yield from told.effect_steps(values, f"design_effect.{kind}", f"variance.{kind}", "strat")
