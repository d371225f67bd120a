"""Questions on sampling designs."""

from pyepi._exercises.exercise import (
    COUNT,
    MEASURE,
    SHARE,
    Approach,
    MultipleChoice,
    Numeric,
)
from pyepi._exercises.questions.common import NO_CORRECTION, ROOTED, other_result, yes_or_no
from pyepi._exercises.solution import Result, Solution, at
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)


def _by_variance(solution: Solution, asked: Result) -> float:
    strata = zip(solution.inputs["sizes"], solution.inputs["proportions"], strict=True)
    weights = [size * p * (1 - p) for size, p in strata]
    return float(round(_sample_size(solution) * weights[asked.path[0]] / sum(weights)))


def _sample_size(solution: Solution) -> int:
    return int(solution.inputs.get("n") or sum(solution.inputs["allocation"]))


def _uncorrected_strata(solution: Solution, asked: Result) -> float:
    sizes, allocation = (
        solution.inputs["sizes"],
        solution[asked.key.replace("variance", "allocation")],
    )
    strata = zip(sizes, solution.inputs["proportions"], allocation, strict=True)
    return float(sum((size / sum(sizes)) ** 2 * p * (1 - p) / n for size, p, n in strata))


def _uncorrected_simple(solution: Solution, _asked: Result) -> float:
    p = solution["population_mean"]
    return float(p * (1 - p) / _sample_size(solution))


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


def stratified_variance(prompt: Text, allocation: str) -> Numeric:
    return Numeric(
        prompt,
        at(f"variance.{allocation}"),
        MEASURE,
        _(
            "In each stratum, work out p(1 − p)/n × (N − n)/(N − 1). Weight each by the square of "
            "the stratum's share of the population, and add them up."
        ),
        [NO_CORRECTION._replace(work=_uncorrected_strata), ROOTED],
    )


def beats_simple(prompt: Text, design: str) -> MultipleChoice:
    return yes_or_no(
        "beats_simple",
        prompt,
        lambda solution: solution[f"variance.{design}"] < solution["variance.simple"],
        _("The more precise design has the smaller variance."),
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
            lambda solution, _asked: (
                sum(solution.inputs["proportions"]) / len(solution.inputs["proportions"])
            ),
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
