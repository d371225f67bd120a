"""The allocations side by side, and how each compares with a simple random sample."""

from collections.abc import Iterator, Mapping

from pyepi._calculators.sampling.shared import listing
from pyepi._calculators.sampling.stratified_sampling.form import StratifiedSurvey, read_survey
from pyepi._calculators.sampling.stratified_sampling.working import ALLOCATIONS, working
from pyepi._calculators.shared import sampling as told
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import COUNT, RATIO
from pyepi._report.abridging import shortened
from pyepi._report.blocks import Block, Figure, Findings, Fold, Sentence, Table
from pyepi._report.snippets import Snippet, call_source
from pyepi._report.values import Values
from pyepi._stats.sampling.stratified import Allocation, StratifiedDesign

_ = Messages(__name__)

_MOST_IN_A_FIGURE = 4
_HEADINGS: Mapping[str, Text] = {
    "given": _("Yours"),
    "proportional": _("Proportional"),
    "optimal": _("Optimal"),
}


def _values(design: StratifiedDesign, allocations: Mapping[str, Allocation]) -> Values:
    values = Values(
        population_mean=design.population_mean, population_variance=design.population_variance
    )
    values["variance.simple"] = design.simple_variance
    values["samples.simple"] = design.simple_samples
    for kind, allocation in allocations.items():
        values[f"allocation.{kind}"] = allocation.taken
        values[f"variance.{kind}"] = allocation.variance
        values[f"design_effect.{kind}"] = allocation.design_effect
        values[f"samples.{kind}"] = allocation.samples
        if kind != "given":
            values[f"allocation.{kind}.unrounded"] = allocation.unrounded
    return values


def _answer(survey: StratifiedSurvey, values: Values, lead: str) -> Iterator[Block]:
    strata, design = range(len(survey.sizes)), survey.design
    is_shown = len(strata) <= _MOST_IN_A_FIGURE
    if is_shown:
        taken = joined((values.show(f"allocation.{lead}", COUNT, i) for i in strata), " + ")
        yield Figure(ALLOCATIONS[lead], taken, _("subjects, stratum by stratum"))
    yield told.effect_figure(
        values, f"design_effect.{lead}", None if is_shown else ALLOCATIONS[lead]
    )
    yield Sentence(told.comparison(values, f"design_effect.{lead}"))
    if design.optimal.design_effect is None:
        return
    other = "optimal" if design.given else "proportional"
    effect = values.show(f"design_effect.{other}", RATIO)
    if values[f"allocation.{other}"] == values[f"allocation.{lead}"]:
        yield Sentence(
            _("Your allocation is the optimal one.")
            if design.given
            else _("Here the optimal allocation is the proportional one.")
        )
    else:
        yield Sentence(
            _("With the optimal allocation, the design effect is {effect}.", effect=effect)
            if design.given
            else _("With proportional allocation, the design effect is {effect}.", effect=effect)
        )


def _cautions(design: StratifiedDesign) -> Iterator[Text]:
    lead = design.given or design.optimal
    if lead.taken != design.proportional.taken:
        yield _(
            "With an allocation that is not proportional, weight each stratum's result by its "
            "size: the plain mean of the sample can be biased."
        )
    if design.optimal.variance > min(design.proportional.variance, lead.variance) * (1 + 1e-9):
        yield _(
            "Neyman's rule is optimal for large strata and before rounding. With these "
            "numbers, another allocation does better."
        )


def _allocations_table(survey: StratifiedSurvey, values: Values, kinds: list[str]) -> Table:
    rows: list[list[Text]] = [
        [name, *(values.show(f"allocation.{kind}", COUNT, i) for kind in kinds)]
        for i, name in enumerate(survey.names)
    ]
    header = [listing.STRATUM, *(_HEADINGS[kind] for kind in kinds)]
    footer: list[Text] = [_("Total"), *[survey.design.n] * len(kinds)]
    return shortened(Table(_("Subjects to take in each stratum"), header, rows, footer))


def _samples_fold(values: Values, kinds: list[str]) -> Fold:
    def count(kind: str) -> Text:
        key = f"samples.{kind}"
        return _("more than 10¹⁵") if values[key] is None else values.show(key, COUNT)

    rows = [[told.SIMPLE, count("simple")], *([ALLOCATIONS[kind], count(kind)] for kind in kinds)]
    note = _("Stratifying rules out the samples that take too many subjects from one stratum.")
    table = Table(None, [_("Design"), _("Possible samples")], rows, note=note)
    return Fold(_("How many samples could be drawn"), [table])


def tell(inputs: Inputs) -> Findings:
    survey = read_survey(inputs)
    design = survey.design
    allocations = {"proportional": design.proportional, "optimal": design.optimal}
    if design.given:
        allocations["given"] = design.given
    values, kinds = _values(design, allocations), list(allocations)
    shows = {"variance.simple": "design.simple_variance"}
    for kind in kinds:
        shows[f"allocation.{kind}"] = f"design.{kind}.taken"
        shows[f"variance.{kind}"] = f"design.{kind}.variance"
    code = "design = " + call_source("stratified_design", survey.arguments)
    return Findings(
        values,
        answer=list(_answer(survey, values, "given" if design.given else "optimal")),
        cautions=list(_cautions(design)),
        pictures=[
            told.designs_compared(values, {f"variance.{k}": ALLOCATIONS[k] for k in kinds}),
            _allocations_table(survey, values, kinds),
        ],
        working=list(working(survey, values, kinds)),
        folds=[_samples_fold(values, kinds)] if any(values[f"samples.{k}"] for k in kinds) else [],
        python=Snippet(code, shows, **survey.arguments),
    )
