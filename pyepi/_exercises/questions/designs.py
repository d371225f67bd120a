"""Questions on sampling designs."""

import math
from collections.abc import Iterator, Sequence

from pyepi._exercises.exercise import (
    COUNT,
    MEAN,
    MEASURE,
    SHARE,
    Approach,
    MultipleChoice,
    Numeric,
    Question,
    Sequel,
)
from pyepi._exercises.questions.common import (
    MOST_ROWS,
    NO_CORRECTION,
    ROOTED,
    agrees,
    other_result,
    yes_or_no,
)
from pyepi._exercises.questions.labels import row_names
from pyepi._exercises.solution import ResultKey, Solution, at
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)


def _variances(solution: Solution) -> list[float]:
    given = solution.given
    if "proportions" in given:
        return [p * (1 - p) for p in given["proportions"]]
    return [sd * sd for sd in given["sds"]]


def _sample_size(solution: Solution) -> int:
    return int(solution.given.get("n") or sum(solution.given["allocation"]))


def _shared_out(solution: Solution, spreads: Sequence[float]) -> list[float]:
    weights = [size * spread for size, spread in zip(solution.given["sizes"], spreads, strict=True)]
    return [_sample_size(solution) * weight / sum(weights) for weight in weights]


def _by_variance(solution: Solution, asked: ResultKey) -> float:
    return round(_shared_out(solution, _variances(solution))[asked.path[0]])


def _uncorrected_strata(solution: Solution, asked: ResultKey) -> float:
    sizes, allocation = (
        solution.given["sizes"],
        solution[asked.key.replace("variance", "allocation")],
    )
    strata = zip(sizes, _variances(solution), allocation, strict=True)
    return float(sum((size / sum(sizes)) ** 2 * variance / n for size, variance, n in strata))


def _uncorrected_simple(solution: Solution, _asked: ResultKey) -> float:
    return float(solution["population_variance"] / _sample_size(solution))


def _plain_average(solution: Solution, _asked: ResultKey) -> float:
    means = solution.given.get("proportions") or solution.given["means"]
    return float(sum(means) / len(means))


def optimal_share(stratum: int, name: Text) -> Numeric:
    return Numeric(
        _("With the optimal allocation, how many subjects come from stratum {name}?", name=name),
        at("allocation.optimal", stratum),
        COUNT,
        _("Neyman: share the sample in proportion to N × √(p(1 − p)) in each stratum, then round."),
        [
            other_result(
                "proportional",
                _("This is the proportional allocation. The more variable strata deserve more."),
                "allocation.proportional",
            ),
            Approach(
                "by-variance",
                _("This weights each stratum by its variance. Use its standard deviation."),
                _by_variance,
            ),
        ],
        [
            other_result(
                "unrounded-share",
                _("The shares are then rounded so that they add up to the sample."),
                "{}.unrounded",
            )
        ],
    )


def _beats_simple(solution: Solution, prompt: Text, design: str) -> Iterator[MultipleChoice]:
    own, simple = solution[f"variance.{design}"], solution["variance.simple"]
    if own is not None and simple is not None and not math.isclose(own, simple, rel_tol=1e-3):
        hint = _("The more precise design has the smaller variance.")
        yield yes_or_no(
            "beats_simple",
            prompt,
            lambda found: found[f"variance.{design}"] < found["variance.simple"],
            hint,
        )


OVERALL_PREVALENCE = Numeric(
    _("What is the prevalence in the whole population?"),
    at("population_mean"),
    SHARE,
    _("Weight the prevalence of each stratum by its size."),
    [
        Approach(
            "unweighted",
            _("This is the plain average of the strata, but they are not of the same size."),
            _plain_average,
        )
    ],
)
SIMPLE_VARIANCE = Numeric(
    _("What is the variance of the proportion in a simple random sample of this size?"),
    at("variance.simple"),
    MEASURE,
    _("It is p(1 − p)/n × (N − n)/(N − 1), with the p and N of the whole population."),
    [NO_CORRECTION._replace(work=_uncorrected_simple), ROOTED],
)
STEP = Numeric(
    _("What is the sampling step?"),
    at("step"),
    COUNT,
    _("Divide the length of the list by the size of the sample."),
)
LAST = Numeric(
    _("What is the number of the last one drawn?"),
    at("last"),
    COUNT,
    _("From the start, it takes n − 1 steps to reach the last of n."),
    [
        Approach(
            "one-step-more",
            _("This is one step too far: the starting number is already in the sample."),
            lambda solution, _asked: solution["last"] + solution["step"],
        )
    ],
)
_OVERALL_MEAN = OVERALL_PREVALENCE._replace(
    prompt=_("What is the mean of the whole population?"),
    kind=MEAN,
    hint=_("Weight the mean of each stratum by its size."),
)
_SIMPLE_VARIANCE_OF_MEAN = SIMPLE_VARIANCE._replace(
    prompt=_("What is the variance of the mean in a simple random sample of this size?"),
    hint=_("It is σ²/n × (N − n)/(N − 1), with the σ² and N of the whole population."),
)


def _is_share(solution: Solution) -> bool:
    return "proportions" in solution.given or set(solution.given.get("values", ())) == {0, 1}


def _simple_variance(solution: Solution) -> Numeric:
    return SIMPLE_VARIANCE if _is_share(solution) else _SIMPLE_VARIANCE_OF_MEAN


def draw_sample(solution: Solution) -> Iterator[Question]:
    given = solution.given
    if len(set(solution["group_sizes"] or ())) == 1:
        yield Numeric(
            _("How many subjects does each group receive?"),
            at("group_sizes", 0),
            COUNT,
            _("Chance decides who goes, not how many."),
        )
    size = solution["size"]
    if agrees(size, given.get("fraction", 0) * given.get("population_size", 0)):
        yield Numeric(
            _("How many subjects must be drawn?"),
            at("size"),
            COUNT,
            _("Multiply the size of the population by the sampling fraction."),
        )
    wanted = given.get("n") or given.get("fraction", 0) * given.get("population_size", 0)
    if given["method"] == "cluster" and agrees(
        solution["clusters"], wanted / given.get("cluster_size", math.inf)
    ):
        remark = _("This is the number of subjects. Each cluster brings many of them.")
        yield Numeric(
            _("How many clusters must be drawn?"),
            at("clusters"),
            COUNT,
            _("Divide the number of subjects wanted by the size of a cluster."),
            [other_result("subjects-for-clusters", remark, "size")],
        )


def _allocations(solution: Solution) -> Iterator[Numeric]:
    """Only where rounding the formula's share gives the calculator's, which must fit and add up."""
    sds = [math.sqrt(variance) for variance in _variances(solution)]
    names = list(row_names(solution, len(sds)).values())[:MOST_ROWS]
    for kind, spreads in (("proportional", [1.0] * len(sds)), ("optimal", sds)):
        for stratum, name in enumerate(names if any(spreads) else ()):
            if kind == "proportional":
                question = _proportional_share(stratum, name)
            elif _is_share(solution):
                question = optimal_share(stratum, name)
            else:
                hint = _(
                    "Neyman: share the sample in proportion to N × σ in each stratum, then round."
                )
                question = optimal_share(stratum, name)._replace(hint=hint)
            share, found = (
                _shared_out(solution, spreads)[stratum],
                question.asked.found_in(solution),
            )
            if found is not None and abs(found - share) < 0.5:
                yield question


def _proportional_share(stratum: int, name: Text) -> Numeric:
    return optimal_share(stratum, name)._replace(
        prompt=_(
            "With the proportional allocation, how many subjects come from stratum {name}?",
            name=name,
        ),
        asked=at("allocation.proportional", stratum),
        hint=_("Share the sample in proportion to the size of each stratum, then round."),
        mistakes=(),
    )


def stratified_sampling(solution: Solution) -> Iterator[Question]:
    yield OVERALL_PREVALENCE if _is_share(solution) else _OVERALL_MEAN
    yield from _allocations(solution)
    yield _simple_variance(solution)
    hint = (
        _(
            "In each stratum, work out p(1 − p)/n × (N − n)/(N − 1). Weight each by the square of "
            "the stratum's share of the population, and add them up."
        )
        if _is_share(solution)
        else _(
            "In each stratum, work out σ²/n × (N − n)/(N − 1). Weight each by the square of "
            "the stratum's share of the population, and add them up."
        )
    )
    prompts = {
        "given": _("What is the variance of the estimate, with the allocation given?"),
        "proportional": _(
            "What is the variance of the estimate, with the proportional allocation?"
        ),
        "optimal": _("What is the variance of the estimate, with the optimal allocation?"),
    }
    mistakes = [NO_CORRECTION._replace(work=_uncorrected_strata), ROOTED]
    for kind, prompt in prompts.items():
        yield Numeric(prompt, at(f"variance.{kind}"), MEASURE, hint, mistakes)
    prompt = _("Is this stratified sample more precise than the simple random one?")
    yield from _beats_simple(solution, prompt, "given")


def _of_every_start(solution: Solution) -> Iterator[Question]:
    is_share = _is_share(solution)
    kind = SHARE if is_share else MEAN
    yield Numeric(
        _("How many systematic samples are possible?"),
        at("samples"),
        COUNT,
        _("There is one for each possible start, from 1 up to the step."),
    )
    for row in range(min(len(solution["sample_means"]), MOST_ROWS)):
        prompt = (
            _("What is the proportion in the sample that starts at number {n}?", n=row + 1)
            if is_share
            else _("What is the mean of the sample that starts at number {n}?", n=row + 1)
        )
        hint = _("Take that subject, then move on by one step each time.")
        yield Numeric(prompt, at("sample_means", row), kind, hint)
    yield Numeric(
        _("What is the mean of the proportions in all the systematic samples?")
        if is_share
        else _("What is the average of the means of all the systematic samples?"),
        at("expected_mean"),
        kind,
        _("Work out the proportion for each start, then average them.")
        if is_share
        else _("Work out the mean for each start, then average them."),
    )
    yield Numeric(
        _("What is the variance of the estimates from all the systematic samples?"),
        at("variance.systematic"),
        MEASURE,
        _("Average their squared distances from their mean: no other sample can occur."),
        [ROOTED],
        sequel=Sequel("expected_mean", _("What is their variance?")),
    )
    yield _simple_variance(solution)
    prompt = _("Is the systematic sample more precise than the simple random one?")
    yield from _beats_simple(solution, prompt, "systematic")


def systematic_sampling(solution: Solution) -> Iterator[Question]:
    given, step = solution.given, solution["step"]
    if step == solution["interval"]:
        yield STEP
    elif step == math.floor(solution["interval"]):
        yield STEP._replace(
            hint=_("Divide the length of the list by the size of the sample, and round down.")
        )
    elif abs(step - solution["interval"]) <= 0.5:
        yield STEP._replace(prompt=_("What is the sampling step, to the nearest whole number?"))
    if solution["last"] == solution["start"] + (given["n"] - 1) * step:
        yield LAST
    if solution["sample_means"] and step == solution["interval"]:
        yield from _of_every_start(solution)


def cluster_sampling(solution: Solution) -> Iterator[Question]:
    if "icc" in solution.given:
        yield Numeric(
            _("What is the design effect?"),
            at("design_effect"),
            MEASURE,
            _("It is 1 + (m − 1)ρ, for clusters of m subjects and an intraclass correlation ρ."),
        )
        return
    yield _simple_variance(solution)
    yield Numeric(
        _("What is the variance of the estimate if as many subjects are drawn from every cluster?"),
        at("variance.stratified"),
        MEASURE,
        _(
            "The K clusters are then strata. In each, work out σ²/m × (M − m)/(M − 1), for m "
            "subjects drawn out of M. Add them up, and divide by K²."
        ),
        [ROOTED],
    )
    between = other_result(
        "between-only",
        _("This is the variance between groups. Drawing within one adds to it."),
        "between_variance",
    )
    yield Numeric(
        _("What is the variance of the estimate if clusters are drawn, then subjects in them?"),
        at("variance.cluster"),
        MEASURE,
        _(
            "With k clusters drawn out of K, multiply the variance between the clusters' means by "
            "(K − k)/(K − 1). Add the average variance of a sample's mean within a cluster, and "
            "divide by k."
        ),
        [between, ROOTED] if solution.given["clusters"] == 1 else [ROOTED],
    )
    prompt = _("Is this two-stage sample more precise than the simple random one?")
    yield from _beats_simple(solution, prompt, "cluster")
