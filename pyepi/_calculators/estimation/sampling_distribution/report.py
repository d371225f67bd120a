"""Telling how a mean varies from sample to sample."""

import math
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any

from pyepi._calculators.estimation.sampling_distribution import form
from pyepi._calculators.estimation.sampling_distribution.form import SamplingPlan
from pyepi._calculators.estimation.sampling_distribution.pictures import mean_name, pictures
from pyepi._calculators.shared import sampling as told
from pyepi._calculators.shared.population import CORRECTION, POPULATION_SIZE, correction_steps
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import COUNT, EXACT, PERCENT, Number, Style
from pyepi._report.abridging import MOST_ROWS_SHOWN, first_rows_note
from pyepi._report.blocks import Block, Figure, Findings, Fold, Sentence, Table
from pyepi._report.snippets import Snippet
from pyepi._report.steps import Step
from pyepi._report.values import Values
from pyepi._stats.sampling.distribution import MOST_LISTED, every_sample, sampling_distribution
from pyepi._stats.sampling.simple import moments

_ = Messages(__name__)

_LARGEST_WRITTEN_OUT = 12
_SMALL_SAMPLE, _FEW_EVENTS = 30, 5
_DESCRIBING = (told.POPULATION_VALUES, form.MEAN, form.SD, form.PROPORTION, POPULATION_SIZE)


def _results(plan: SamplingPlan, population: dict[str, Any]) -> Values:
    result = sampling_distribution(**population, n=plan.n, replacement=plan.replacement)
    values = Values(
        population_mean=result.mean,
        population_variance=result.population_variance,
        samples=result.samples,
        correction=result.correction,
        expected_mean=result.mean,
        sampling_variance=result.variance,
        standard_error=result.se,
        sample_means=result.sample_means,
        distinct_means=result.distinct_means,
        frequencies=result.frequencies,
    )
    values["sampling_variance.uncorrected"] = result.population_variance / plan.n
    values["standard_error.uncorrected"] = math.sqrt(result.population_variance / plan.n)
    return values


def _style(values: Values) -> Style:
    return told.mean_style(values["population_mean"], values["sampling_variance"])


def _conclusion(plan: SamplingPlan, values: Values) -> Text:
    mean = values.show("population_mean", _style(values))
    if not values["sampling_variance"]:
        if plan.n == plan.depleted_size:
            return _(
                "The only sample is the whole population: it gives {mean}, with no error.",
                mean=mean,
            )
        return _("Everyone has the same value, so every sample gives {mean}.", mean=mean)
    return _(
        "Each sample of {n} gives its own estimate. On average they give {mean}, the population's "
        "value: there is no bias. Their standard deviation, {error}, is the standard error.",
        n=plan.n,
        mean=mean,
        error=values.show("standard_error"),
    )


def _answer(plan: SamplingPlan, values: Values) -> Iterator[Block]:
    yield Figure(
        _("Expected proportion") if plan.is_binary else _("Expected mean"),
        values.show("expected_mean", _style(values)),
    )
    variance = _("variance {variance}", variance=values.show("sampling_variance"))
    yield Figure(_("Standard error"), values.show("standard_error"), variance)
    if values["samples"] is not None:
        yield Figure(_("Possible samples"), values.show("samples", COUNT))
    yield Sentence(_conclusion(plan, values))


def _cautions(plan: SamplingPlan, values: Values) -> Iterator[Text]:
    if values["sample_means"] or not values["sampling_variance"]:
        return
    share = values["population_mean"]
    if plan.is_binary and plan.n * min(share, 1 - share) < _FEW_EVENTS:
        yield _(
            "Fewer than 5 subjects are expected with the trait, or without it: the normal curve "
            "describes these samples poorly."
        )
    elif not plan.is_binary and plan.n < _SMALL_SAMPLE:
        yield _(
            "With n under 30, the curve is right only if the population is itself close to "
            "normal. The mean and standard error are exact in any case."
        )


def _samples_table(plan: SamplingPlan, listed: Sequence[float], values: Values) -> Table:
    header = [_("Subjects (no.)"), _("Their values"), _("Estimate")]

    def rows(style: Style) -> Iterator[list[Text]]:
        numbers = range(1, len(listed) + 1)
        for i, sample in enumerate(every_sample(numbers, plan.n, replacement=plan.replacement)):
            drawn = joined(Number(listed[int(subject) - 1], EXACT) for subject in sample)
            yield [joined(sample), drawn, values.show("sample_means", style, i)]

    return Table(
        _("Every possible sample"),
        header,
        list(islice(rows(_style(values)), MOST_ROWS_SHOWN)),
        note=first_rows_note(values["samples"]),
        complete=lambda: [header, *rows(EXACT)],
    )


def _frequency_table(plan: SamplingPlan, values: Values) -> Table:
    header = [mean_name(plan), _("Samples"), _("Probability")]

    def rows(style: Style) -> Iterator[list[Text]]:
        for i, frequency in enumerate(values["frequencies"]):
            chance = Number(frequency / values["samples"], PERCENT)
            yield [
                values.show("distinct_means", style, i),
                values.show("frequencies", COUNT, i),
                chance,
            ]

    return Table(
        _("How often each estimate comes up"),
        header,
        list(islice(rows(_style(values)), MOST_ROWS_SHOWN)),
        note=first_rows_note(len(values["frequencies"])),
        complete=lambda: [header, *rows(EXACT)],
    )


def _count_of_samples(plan: SamplingPlan, values: Values) -> Iterator[Block]:
    if values["samples"] is not None:
        title, formula = (
            (_("Number of possible samples, in the order drawn"), "N**n")
            if plan.replacement
            else (_("Number of possible samples, ignoring the order drawn"), "choose(N, n)")
        )
        yield Step(title, formula, values.show("samples", COUNT), N=plan.size, n=plan.n)
    if plan.listed and not values["sample_means"]:
        yield Sentence(
            _(
                "There are over {limit} possible samples, too many to list. The formula needs no "
                "list.",
                limit=MOST_LISTED,
            )
        )


def _working(plan: SamplingPlan, values: Values) -> Iterator[Block]:
    variance = values["population_variance"]
    if plan.listed:
        yield from told.population_steps(values, plan.listed)
    elif plan.is_binary:
        yield told.binary_variance_step(values.show("population_variance"), values["expected_mean"])
    else:
        shown = values.show("population_variance")
        yield Step(_("Variance of the population"), "sigma**2", shown, sigma=math.sqrt(variance))
    yield from _count_of_samples(plan, values)
    yield from correction_steps(values.show("correction", CORRECTION), plan.n, plan.depleted_size)
    yield Step(
        _("Variance of the estimate between samples"),
        "V = variance / n * c" if plan.depleted_size else "V = variance / n",
        values.show("sampling_variance"),
        note=_("Each subject is put back, so there is no correction.")
        if plan.replacement
        else None,
        words={"variance": "σ²"},
        variance=variance,
        n=plan.n,
        c=values["correction"],
    )
    error = values.show("standard_error")
    yield Step(_("Standard error"), "SE = sqrt(V)", error, V=values["sampling_variance"])


def _check(values: Values) -> Sentence:
    mean, variance = moments(values["sample_means"])
    return Sentence(
        _(
            "Worked out from the list itself, the estimates have a mean of {mean} and a variance "
            "of {variance}, as the formulas say.",
            mean=Number(mean, _style(values)),
            variance=variance,
        )
    )


def _folds(plan: SamplingPlan, values: Values) -> Iterator[Fold]:
    if plan.listed and values["sample_means"]:
        yield Fold(_("Check against the list"), [_frequency_table(plan, values), _check(values)])
    if plan.depleted_size:
        variance = values["sampling_variance.uncorrected"]
        steps = [
            Step(
                _("Variance, as if the population were infinite"),
                "V = variance / n",
                values.show("sampling_variance.uncorrected"),
                words={"variance": "σ²"},
                variance=values["population_variance"],
                n=plan.n,
            ),
            Step(
                _("Standard error"),
                "SE = sqrt(V)",
                values.show("standard_error.uncorrected"),
                V=variance,
            ),
        ]
        yield Fold(_("Without the correction"), steps)


def _snippet(plan: SamplingPlan, population: dict[str, Any]) -> Snippet:
    arguments = [f"{name}={{{name}}}" for name in population if name != "values"]
    arguments = ["values"] * bool(plan.listed) + arguments + ["n={n}"]
    arguments += ["replacement=True"] * plan.replacement
    code = "values = {values}\n" * bool(plan.listed)
    code += f"means = pyepi.sampling_distribution({', '.join(arguments)})"
    shows = {
        "expected_mean": "means.mean",
        "sampling_variance": "means.variance",
        "standard_error": "means.se",
    }
    return Snippet(code, shows, n=plan.n, **population)


def tell(inputs: Inputs) -> Findings:
    plan = form.read_plan(inputs)
    population = {
        field.name: inputs.values[field.name]
        for field in _DESCRIBING
        if field.name in inputs.values
    }
    values = _results(plan, population)
    working = list(_working(plan, values))
    if plan.listed and values["sample_means"] and plan.n <= _LARGEST_WRITTEN_OUT:
        working.append(_samples_table(plan, plan.listed, values))
    return Findings(
        values,
        answer=list(_answer(plan, values)),
        cautions=list(_cautions(plan, values)),
        pictures=list(pictures(plan, values)),
        working=working,
        folds=list(_folds(plan, values)),
        python=_snippet(plan, population),
    )
