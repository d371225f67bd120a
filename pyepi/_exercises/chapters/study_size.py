"""Chapter 3: study size."""

import math
from collections.abc import Callable

from pyepi._exercises.exercise import COUNT, Approach, Exercise, Numeric
from pyepi._exercises.generator import Dice, Generator, StoryMethods
from pyepi._exercises.questions import sizes as ask
from pyepi._exercises.questions.common import USUAL, percent, transformed
from pyepi._exercises.solution import ResultKey, Solution, at
from pyepi._language.messages import Messages, Text
from pyepi._stats.critical_values import critical_value

_ = Messages(__name__)

_POWERS = (0.8, 0.9)


def _survey(dice: Dice) -> Exercise:
    size, prevalence, points = dice.between(600, 4000, 100), dice.share(15, 45), dice.between(3, 6)
    story = _(
        "About {p} of the {size} goats of an invented valley are thought to carry antibodies to "
        "Q fever. This prevalence is wanted to within {points} points, with 95% confidence.",
        p=percent(prevalence),
        size=size,
        points=points,
    )
    return Exercise(
        "new-survey-size",
        _("The size of a survey"),
        [story],
        "size-proportion",
        {"proportion": prevalence, "precision": points / 100, "population_size": size},
        [ask.for_proportion()],
    )


def _trial(dice: Dice) -> Exercise:
    usual = dice.between(25, 50)
    first, second = usual / 100, (usual - dice.between(8, 16)) / 100
    ratio, power = dice.between(2, 3), dice.pick(_POWERS)
    story = _(
        "In an invented trial, {first} of patients are expected to relapse on the usual treatment "
        "(group 1), and {second} on a new one (group 2). Group 1 will have {ratio} patients for "
        "each one in group 2. The power is to be {power}, with a two-sided test at the 5% level.",
        first=percent(first),
        second=percent(second),
        ratio=ratio,
        power=percent(power),
    )
    return Exercise(
        "new-trial-size",
        _("The size of a trial"),
        [story],
        "size-two-proportions",
        {
            "proportion1": first,
            "proportion2": second,
            "ratio": ratio,
            "power": power,
            "method": "course",
        },
        ask.for_two_proportions(power),
    )


def _mean(dice: Dice) -> Exercise:
    sd, precision = dice.between(18, 45), dice.between(3, 8)
    story = _(
        "In a large invented population of steers, carcass weight has a standard deviation of "
        "about {sd} kg. Its mean is wanted to within {precision} kg, with 95% confidence.",
        sd=sd,
        precision=precision,
    )
    title, inputs = _("The size for a mean"), {"sd": sd, "precision": precision}
    return Exercise("new-mean-size", title, [story], "size-mean", inputs, ())


def _with_power(power: float, exercise: Exercise) -> Exercise:
    """Adds the power to the story and to the inputs."""
    wanted = _(
        "The power is to be {power}, with a two-sided test at the 5% level.", power=percent(power)
    )
    return exercise._replace(
        story=[*exercise.story, wanted], inputs={**exercise.inputs, "power": power}
    )


def _against_reference(dice: Dice) -> Exercise:
    usual, power = dice.between(15, 35), dice.pick(_POWERS)
    reference, feared = usual / 100, (usual + dice.between(5, 12)) / 100
    story = _(
        "Across an invented country, {reference} of pupils are overweight. A survey in one town "
        "should show a difference if the share there is {feared}.",
        reference=percent(reference),
        feared=percent(feared),
    )
    title = _("The size for one proportion")
    inputs = {"reference": reference, "proportion": feared}
    return _with_power(
        power, Exercise("new-reference-size", title, [story], "size-one-proportion", inputs, ())
    )


def _two_means(dice: Dice) -> Exercise:
    sd, difference, power = dice.between(9, 22), dice.between(3, 9), dice.pick(_POWERS)
    story = _(
        "An invented trial should detect a difference of {difference} mmHg in mean systolic "
        "pressure. Groups 1 and 2 will be of the same size, each with a standard deviation of "
        "{sd} mmHg.",
        difference=difference,
        sd=sd,
    )
    title = _("The size for two means")
    inputs = {"difference": difference, "sd1": sd}
    return _with_power(
        power, Exercise("new-means-size", title, [story], "size-two-means", inputs, ())
    )


def _cohort(dice: Dice) -> Exercise:
    risk, ratio, power = dice.share(4, 15), dice.between(15, 30) / 10, dice.pick(_POWERS)
    story = _(
        "An invented cohort will follow as many bakers as office workers. The risk of asthma is "
        "{risk} in office workers, and a risk ratio of {ratio} should be detected.",
        risk=percent(risk),
        ratio=ratio,
    )
    title = _("The size of a cohort")
    inputs = {"risk_unexposed": risk, "risk_ratio": ratio}
    return _with_power(
        power, Exercise("new-cohort-size", title, [story], "size-cohort", inputs, ())
    )


def _case_control(dice: Dice) -> Exercise:
    exposed, ratio, power = dice.share(15, 40), dice.between(18, 32) / 10, dice.pick(_POWERS)
    story = _(
        "An invented study of cats with kidney disease will take one control for each case. About "
        "{exposed} of the controls eat only dry food, and an odds ratio of {ratio} should be "
        "detected.",
        exposed=percent(exposed),
        ratio=ratio,
    )
    title = _("The size of a case-control study")
    inputs = {"exposure_controls": exposed, "odds_ratio": ratio}
    return _with_power(
        power, Exercise("new-controls-size", title, [story], "size-case-control", inputs, ())
    )


def _detection(dice: Dice) -> Exercise:
    prevalence, confidence = dice.between(10, 120, 5) / 1000, dice.pick((0.9, 0.95, 0.99))
    story = _(
        "If salmonella is in a very large invented flock, at least {prevalence} of the hens carry "
        "it. The test is perfect. The chance of finding at least one carrier must then be "
        "{confidence} or more.",
        prevalence=percent(prevalence),
        confidence=percent(confidence),
    )
    question = Numeric(
        _("How many hens must be tested?"),
        at("n.binomial"),
        COUNT,
        _("All n hens are clear with probability (1 − p)ⁿ. So n ≥ ln(1 − confidence)/ln(1 − p)."),
        [
            transformed("rounded-down", _("Round up: one hen fewer falls short."), lambda n: n - 1),
            Approach(
                "one-expected",
                _("This gives one carrier on average, but such a sample often has none."),
                lambda _solution, _asked: 1 / prevalence,
            ),
        ],
    )
    title, inputs = _("Finding one carrier"), {"prevalence": prevalence, "confidence": confidence}
    return Exercise("new-detection", title, [story], "detect-disease", inputs, [question])


def _rounds_up_clearly(key: str) -> Callable[[Solution], bool]:
    """Whether the size is rounded up to the same number when z is read from a table."""
    return lambda solution: 0.1 < solution[f"{key}.unrounded"] % 1 < 0.9


def _other_formulas(reference: str, other: str) -> list[Approach]:
    """Those that courses give for two equal groups, in place of Fleiss's. One is the lesson's."""

    def by(
        name: str, remark: Text, variances: Callable[[float, float], tuple[float, float]]
    ) -> Approach:
        def size(solution: Solution, _asked: ResultKey) -> float:
            p1, p2 = solution.given[reference], solution[other]
            null, true = map(math.sqrt, variances(p1, p2))
            z_power = critical_value(2 * solution.given["power"] - 1)
            return math.pow((USUAL.z * null + z_power * true) / (p1 - p2), 2)

        return Approach(name, remark, size)

    def apart(p1: float, p2: float) -> float:
        return p1 * (1 - p1) + p2 * (1 - p2)

    def pooled(p1: float, p2: float) -> float:
        return apart((p1 + p2) / 2, (p1 + p2) / 2)

    def angular(p1: float, p2: float) -> float:
        return ((p1 - p2) / (math.asin(math.sqrt(p1)) - math.asin(math.sqrt(p2)))) ** 2 / 2

    lesson = _("You gave both groups the variance of one of them under H₀, as in the lesson.")
    simpler = _("You used one variance under both hypotheses, a sound approximation.")
    formulas = [
        by("course", lesson, lambda p1, p2: (apart(p1, p1), apart(p1, p2))),
        by("course", lesson, lambda p1, p2: (apart(p2, p2), apart(p1, p2))),
        by("pooled", simpler, lambda p1, p2: (pooled(p1, p2),) * 2),
        by("unpooled", simpler, lambda p1, p2: (apart(p1, p2),) * 2),
        by(
            "arcsine",
            _("You used the arcsine formula, which is sound."),
            lambda p1, p2: (angular(p1, p2),) * 2,
        ),
    ]
    return [*map(_rounded_up, formulas), *formulas]


def _rounded_up(formula: Approach) -> Approach:
    return formula._replace(work=lambda *found: math.ceil(formula.work(*found) or 0))


def _by_any_formula(
    draw: Callable[[Dice], Exercise], reference: str, other: str, size: str
) -> Generator:
    """A draw is refused if a sound formula gives nearly the size of a one-sided test."""
    formulas = _other_formulas(reference, other)

    def is_sensible(solution: Solution) -> bool:
        one_sided = solution.changed(alpha=2 * USUAL.alpha)[size]
        sizes = (formula.work(solution, at(size)) or 0 for formula in formulas)
        is_clear = all(abs(each - one_sided) > 2 + 0.005 * one_sided for each in sizes)
        return is_clear and _rounds_up_clearly(size)(solution)

    return Generator(draw, is_sensible, f"{other} {size}", {size: StoryMethods(also=formulas)})


GENERATORS = (
    Generator(_survey, _rounds_up_clearly("n")),
    Generator(_trial, _rounds_up_clearly("n2")),
    Generator(_mean, _rounds_up_clearly("n"), "n"),
    Generator(_against_reference, _rounds_up_clearly("n"), "n"),
    Generator(_two_means, _rounds_up_clearly("n2"), "n2"),
    _by_any_formula(_cohort, "risk_unexposed", "risk_exposed", "n_exposed"),
    _by_any_formula(_case_control, "exposure_controls", "exposure_cases", "n_cases"),
    Generator(_detection, _rounds_up_clearly("n.binomial")),
)
