"""Questions on means and proportions, and on how they vary between samples."""

from collections.abc import Iterator

from pyepi._exercises.exercise import (
    COUNT,
    MEAN,
    MEAN_LIMIT,
    MEASURE,
    SHARE,
    SHARE_LIMIT,
    Approach,
    MultipleChoice,
    Numeric,
    Question,
    Sequel,
)
from pyepi._exercises.questions.common import (
    COMPLEMENT,
    MARGIN_ALONE,
    NO_CORRECTION,
    NOT_ROOTED,
    ROOTED,
    USUAL,
    ConfidenceLevel,
    level_of,
    limits,
    other_inputs,
    other_intervals,
    other_result,
    percent,
    yes_or_no,
)
from pyepi._exercises.solution import ResultKey, Solution, at
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)

_MOST_SAMPLES = 10**9


def _limit_from_sd(solution: Solution, asked: ResultKey) -> float:
    margin = asked.of(solution) - solution["mean"]
    return float(solution["mean"] + margin * solution["sd"] / solution["mean.se"])


def _variance_of_listed_means(solution: Solution, asked: ResultKey) -> float | None:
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

_MEAN_OF_VALUES = Numeric(
    _("What is the mean?"), at("mean"), MEAN, _("Add up the values, and divide by their number.")
)
_POPULATION_VARIANCE = Numeric(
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
_BY_N = _("This divides by n, as for a whole population. For a sample, divide by n − 1.")
_VARIANCE = Numeric(
    _("What is the variance of this sample?"),
    at("variance"),
    MEASURE,
    _("Add up the squared distances from the mean, and divide by n − 1."),
    [other_result("by-n", _BY_N, "population_variance"), ROOTED],
)
_SD = Numeric(
    _("What is the standard deviation of this sample?"),
    at("sd"),
    MEASURE,
    _("Add up the squared distances from the mean, divide by n − 1, and take the square root."),
    [other_result("by-n", _BY_N, "population_sd"), NOT_ROOTED],
)
_MEDIAN = Numeric(
    _("What is the median?"),
    at("median"),
    MEAN,
    _("Sort the values, and take the middle one, or the mean of the two in the middle."),
    [other_result("mean-for-median", _("This is the mean."), "mean")],
)
_PROPORTION = Numeric(
    _("What is the proportion in the sample?"),
    at("proportion"),
    SHARE,
    _("Divide the number of events by the size of the sample."),
    [COMPLEMENT],
)
_PROPORTION_SE_HINT = _(
    "It is √(p(1 − p)/n), multiplied by √((N − n)/(N − 1)) for a population of N."
)
_SAMPLES = Numeric(
    _("How many samples are possible?"),
    at("samples"),
    COUNT,
    _("With replacement there are Nⁿ ordered draws; without, N!/(n!(N − n)!) sets."),
    [
        Approach(
            "replacement",
            _("Check whether a subject can be drawn twice, and whether the order counts."),
            lambda solution, asked: asked.found_in(
                solution.changed(replacement=not solution.given["replacement"])
            ),
        )
    ],
)
_SAMPLING_VARIANCE = Numeric(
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
_VARIANCE_RULE = MultipleChoice(
    "rule",
    _("Which formula gives the variance of the sample mean from that of the population, σ²?"),
    {"same": "σ²", "divided": "σ²/n", "corrected": "σ²/n × (N − n)/(N − 1)"},
    lambda solution: "divided" if solution["correction"] == 1 else "corrected",
    _("Work out σ² for the whole population, then try each formula."),
    sequel=Sequel(
        "sampling_variance", _("Which formula gives this variance from that of the population, σ²?")
    ),
)
_UNCORRECTED_VARIANCE = Numeric(
    _("What would the variance of the sample mean be without the finite population correction?"),
    at("sampling_variance.uncorrected"),
    MEASURE,
    _("Only divide the population's variance by n."),
    [ROOTED],
    sequel=Sequel(
        "sampling_variance", _("What would it be without the finite population correction?")
    ),
)
_SAMPLING_ERROR = Numeric(
    _("What is the standard error of the sample's proportion?"),
    at("standard_error"),
    SHARE,
    _PROPORTION_SE_HINT,
    [_UNCORRECTED, _CORRECTION_NOT_ROOTED, NOT_ROOTED],
)
_EXPECTED_MEAN = Numeric(
    _("What is the average of the estimates from all possible samples?"),
    at("expected_mean"),
    MEAN,
    _("Drawing lots has no bias: on average, samples give the value of the population."),
)


def _each_way(level: ConfidenceLevel) -> Text:
    return _("Go {z} standard errors each way from the estimate.", z=level.z_shown)


def mean_interval(level: ConfidenceLevel = USUAL) -> list[Numeric]:
    lower, upper = limits(
        at("mean.ci"),
        _("the mean"),
        MEAN_LIMIT,
        _each_way(level),
        level,
        [NO_CORRECTION, Approach("sd-in-limit", _SD_REMARK, _limit_from_sd), MARGIN_ALONE],
        [other_result("student", _("You used Student's t, which is as sound as z."), "mean.ci.t")],
    )
    error = Numeric(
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
    )
    prompt = _(
        "What is the lower limit of the mean's {level} confidence interval?",
        level=percent(level.confidence),
    )
    return [error, lower._replace(prompt=prompt), upper]


def proportion_interval(level: ConfidenceLevel = USUAL, *also: Approach) -> list[Numeric]:
    lower, upper = limits(
        at("proportion.ci"),
        _("the proportion"),
        SHARE_LIMIT,
        _each_way(level),
        level,
        [NO_CORRECTION, MARGIN_ALONE],
        also,
    )
    error = Numeric(
        _("What is the standard error of the proportion?"),
        at("proportion.se"),
        SHARE,
        _PROPORTION_SE_HINT,
        [NO_CORRECTION, _CORRECTION_NOT_ROOTED, NOT_ROOTED],
    )
    prompt = _(
        "What is the lower limit of the proportion's {level} confidence interval?",
        level=percent(level.confidence),
    )
    return [error, lower._replace(prompt=prompt), upper]


def describe(solution: Solution) -> list[Numeric]:
    mean = _MEAN_OF_VALUES._replace(kind=MEAN if solution["proportion"] is None else SHARE)
    return [mean, _MEDIAN, _VARIANCE, _SD, _POPULATION_VARIANCE]


def mean_ci(solution: Solution) -> Iterator[Question]:
    if "mean" not in solution.given:
        yield from (_MEAN_OF_VALUES, _SD._replace(mistakes=[NOT_ROOTED]))
    yield from mean_interval(level_of(solution))


def proportion_ci(solution: Solution) -> Iterator[Question]:
    given, level = solution.given, level_of(solution)
    if "proportion" not in given:
        yield _PROPORTION
    sound = () if "population_size" in given else other_intervals("proportion", ".wilson")
    yield from proportion_interval(level, *sound)
    if solution["z.p"] is None or not solution["proportion.ci"]:
        return

    def is_inside(found: Solution) -> bool:
        low, high = found["proportion.ci"]
        return bool(low <= given["reference"] <= high)

    # Near a limit, the test and the interval can disagree.
    if is_inside(solution) == (solution["z.p"] >= level.alpha):
        yield yes_or_no(
            "chance",
            _(
                "At the {alpha} level, can the luck of the draw explain the gap between this "
                "proportion and {reference}?",
                alpha=percent(level.alpha),
                reference=percent(given["reference"]),
            ),
            is_inside,
            _("See whether that figure lies inside the confidence interval."),
        )


def sampling_distribution(solution: Solution) -> Iterator[Question]:
    given = solution.given
    is_share = "proportion" in given or set(given.get("values", ())) == {0, 1}
    if (solution["samples"] or _MOST_SAMPLES) < _MOST_SAMPLES:
        yield _SAMPLES
    yield _EXPECTED_MEAN._replace(kind=SHARE if is_share else MEAN)
    yield _SAMPLING_VARIANCE
    if given["n"] > 1 and solution["population_variance"]:
        yield _VARIANCE_RULE
    if solution["correction"] != 1:
        yield _UNCORRECTED_VARIANCE
    if is_share and not given["replacement"]:
        yield _SAMPLING_ERROR
    else:
        yield _SAMPLING_ERROR._replace(
            prompt=_SAMPLING_ERROR.prompt
            if is_share
            else _("What is the standard error of the mean?"),
            kind=SHARE if is_share else MEASURE,
            hint=_("Take the square root of the variance of the sample mean."),
        )
