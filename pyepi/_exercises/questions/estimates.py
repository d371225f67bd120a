"""Questions on means and proportions, and on how they vary between samples."""

from pyepi._exercises.exercise import (
    COUNT,
    MEAN,
    MEAN_LIMIT,
    MEASURE,
    SHARE,
    SHARE_LIMIT,
    Approach,
    Kind,
    MultipleChoice,
    Numeric,
)
from pyepi._exercises.questions.common import (
    MARGIN_ALONE,
    NO_CORRECTION,
    NOT_ROOTED,
    ROOTED,
    limits,
    other_inputs,
    other_result,
)
from pyepi._exercises.solution import Result, Solution, at
from pyepi._language.messages import Messages

_ = Messages(__name__)


def _limit_from_sd(solution: Solution, asked: Result) -> float:
    margin = asked.of(solution) - solution["mean"]
    return float(solution["mean"] + margin * solution["sd"] / solution["mean.se"])


def _variance_of_listed_means(solution: Solution, asked: Result) -> float | None:
    means = solution["sample_means"]
    return asked.of(solution) * len(means) / (len(means) - 1) if means else None


_CORRECTION_NOT_ROOTED = Approach(
    "correction-not-rooted",
    _("The correction multiplies the variance, so it belongs under the square root."),
    lambda solution, asked: asked.of(solution) * solution["correction"] ** 0.5,
)
_SD_REMARK = _(
    "This uses the standard deviation, which is the spread of the subjects. That of their mean is "
    "the standard error."
)
_UNCORRECTED = NO_CORRECTION._replace(
    work=lambda solution, asked: asked.under(f"{asked.key}.uncorrected").found_in(solution)
)
_CORRECTION_HINT = _(
    "Divide the population's variance by n. Without replacement, also multiply by (N − n)/(N − 1)."
)

MEAN_OF_VALUES = Numeric(
    _("What is the mean?"), at("mean"), MEAN, _("Add up the values, and divide by their number.")
)
POPULATION_VARIANCE = Numeric(
    _("What is the variance of this population?"),
    at("population_variance"),
    MEASURE,
    _("Average the squared distances from the mean. For a whole population, divide by N."),
    [
        other_result(
            "sample-variance",
            _("This divides by N − 1, as for a sample. Here the whole population is known."),
            "variance",
        ),
        ROOTED,
    ],
)
MEAN_INTERVAL = [
    Numeric(
        _("What is the standard error of the mean?"),
        at("mean.se"),
        MEASURE,
        _("It is s/√n, multiplied by √((N − n)/(N − 1)) if the population is limited to N."),
        [
            NO_CORRECTION,
            _CORRECTION_NOT_ROOTED,
            NOT_ROOTED,
            other_result("sd-for-se", _SD_REMARK, "sd"),
        ],
    ),
    *limits(
        at("mean.ci"),
        MEAN_LIMIT,
        _("Go 1.96 standard errors each way from the estimate."),
        [NO_CORRECTION, Approach("sd-in-limit", _SD_REMARK, _limit_from_sd), MARGIN_ALONE],
        [other_result("student", _("You used Student's t, which is as sound as z."), "mean.ci.t")],
        _("What is the lower limit of the mean's 95% confidence interval?"),
    ),
]
PROPORTION_INTERVAL = [
    Numeric(
        _("What is the standard error of the proportion?"),
        at("proportion.se"),
        SHARE,
        _("It is √(p(1 − p)/n), multiplied by √((N − n)/(N − 1)) for a population of N."),
        [NO_CORRECTION, _CORRECTION_NOT_ROOTED, NOT_ROOTED],
    ),
    *limits(
        at("proportion.ci"),
        SHARE_LIMIT,
        _("Go 1.96 standard errors each way from the estimate."),
        [NO_CORRECTION, MARGIN_ALONE],
        prompt=_("What is the lower limit of the proportion's 95% confidence interval?"),
    ),
]
SAMPLES = Numeric(
    _("How many samples are possible?"),
    at("samples"),
    COUNT,
    _("With replacement there are Nⁿ ordered draws; without, N!/(n!(N − n)!) sets."),
    [
        Approach(
            "replacement",
            _("Check whether a subject can be drawn twice, and whether the order counts."),
            lambda solution, asked: asked.found_in(
                solution.changed(replacement=not solution.inputs.get("replacement"))
            ),
        )
    ],
)
SAMPLING_VARIANCE = Numeric(
    _("What is the variance of the sample mean?"),
    at("sampling_variance"),
    MEASURE,
    _CORRECTION_HINT,
    [
        _UNCORRECTED,
        other_inputs(
            "needless-correction",
            _("There is no finite population correction when each subject is put back."),
            replacement=False,
        ),
        Approach(
            "sample-of-means",
            _("All the possible samples are listed, so divide by their number, not by one less."),
            _variance_of_listed_means,
        ),
        ROOTED,
        other_result(
            "population-variance",
            _("This is the variance between subjects. A mean of several varies less."),
            "population_variance",
        ),
    ],
)
VARIANCE_RULE = MultipleChoice(
    "rule",
    _("Which formula gives this variance from that of the population, σ²?"),
    {"same": "σ²", "divided": "σ²/n", "corrected": "σ²/n × (N − n)/(N − 1)"},
    lambda solution: "divided" if solution["correction"] == 1 else "corrected",
    _("Work out σ² for the whole population, then try each formula."),
)
UNCORRECTED_VARIANCE = Numeric(
    _("What would it be without the finite population correction?"),
    at("sampling_variance.uncorrected"),
    MEASURE,
    _("Only divide the population's variance by n."),
    [ROOTED],
)
SAMPLING_ERROR = Numeric(
    _("What is the standard error of the sample's proportion?"),
    at("standard_error"),
    SHARE,
    _("It is √(p(1 − p)/n), multiplied by √((N − n)/(N − 1)) for a population of N."),
    [_UNCORRECTED, _CORRECTION_NOT_ROOTED, NOT_ROOTED],
)


def expected_mean(kind: Kind) -> Numeric:
    return Numeric(
        _("What is the average of the estimates from all possible samples?"),
        at("expected_mean"),
        kind,
        _("Drawing lots has no bias: on average, samples give the value of the population."),
    )
