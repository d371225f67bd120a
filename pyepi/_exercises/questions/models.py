"""Questions on the terms of a regression model."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from pyepi._data.terms import INTERCEPT
from pyepi._exercises.exercise import (
    COUNT,
    MEASURE,
    SHARE,
    STATISTIC,
    Approach,
    MultipleChoice,
    Numeric,
    Question,
    Sequel,
)
from pyepi._exercises.questions.common import (
    COMPLEMENT,
    INVERTED,
    LOG_SCALE,
    MOST_ROWS,
    NOT_ROOTED,
    USUAL,
    ConfidenceLevel,
    agrees,
    level_of,
    other_result,
    percent,
    ratio,
    ratio_limits,
    significant,
    transformed,
)
from pyepi._exercises.questions.labels import given_in, labels
from pyepi._exercises.solution import ResultKey, Solution, at
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import EXACT, Number

_ = Messages(__name__)

_LARGEST_EXPONENT = 30


class AskedTerm(NamedTuple):
    """`name` is the term's among the results, and `label` what the student reads."""

    name: str
    label: Text

    def result(self, suffix: str = "") -> ResultKey:
        return at(f"coefficient.{self.name}{suffix}")


def _plain_margin(solution: Solution, asked: ResultKey) -> float:
    term = asked.key.partition(".")[2].removesuffix(".ci")
    margin = level_of(solution).z * solution[f"coefficient.{term}.se"]
    return float(
        math.exp(solution[f"coefficient.{term}"]) + (margin if asked.path[-1] else -margin)
    )


def _without_intercept(solution: Solution, _asked: ResultKey) -> float:
    return float(solution["linear_predictor"] - solution["coefficient.intercept"])


_PLAIN_MARGIN = Approach(
    "margin-on-ratio",
    _("The margin was added to the ratio. Add it to the coefficient, then take the exponential."),
    _plain_margin,
)
_NOT_SQUARED = transformed(
    "not-squared", _("This is Z. The Wald chi-square is its square."), lambda square: square**0.5
)
_Z_INVERTED = INVERTED._replace(
    name="z-inverted", remark=_("This is upside down: the standard error goes in the denominator.")
)

_SUBJECTS = Numeric(
    _("How many subjects were there?"),
    at("subjects"),
    COUNT,
    _("The degrees of freedom of the model and of the error add up to n − 1."),
    [transformed("total-df", _("This is the total of the degrees of freedom."), lambda n: n - 1)],
)
_PREDICTOR_HINT = _("Multiply each coefficient by the subject's value, and add the intercept.")
_ORIGINAL_SCALE = Numeric(
    None,
    at("prediction.original_scale"),
    MEASURE,
    _("The model predicts a natural logarithm. Undo it."),
    [
        LOG_SCALE,
        Approach(
            "base-ten",
            _("This undoes a logarithm to base 10. The natural one is undone by exp."),
            lambda solution, _asked: 10 ** solution["linear_predictor"],
        ),
    ],
)
_FROM_BASE_TEN = _ORIGINAL_SCALE._replace(
    hint=_("The model predicts a logarithm to base 10. Raise 10 to that power."),
    mistakes=[
        Approach(
            "base-e",
            _("This undoes a natural logarithm, but the model's is to base 10."),
            lambda solution, _asked: math.exp(solution["linear_predictor"]),
        )
    ],
)


def _statistic(term: AskedTerm, prompt: Text) -> Numeric:
    return Numeric(
        prompt,
        term.result(".stat"),
        STATISTIC,
        _("Divide the estimate by its standard error, and keep the sign."),
        [_Z_INVERTED, transformed("sign", _("The sign is wrong."), lambda z: -z)],
    )


def wald(term: AskedTerm) -> Numeric:
    return Numeric(
        _("What is the Wald chi-square for the term “{term}”?", term=term.label),
        term.result(".chi_square"),
        STATISTIC,
        _("Divide the estimate by its standard error, and square the result."),
        [_NOT_SQUARED],
    )


def with_limits(scale: str, term: AskedTerm, level: ConfidenceLevel = USUAL) -> list[Numeric]:
    """The ratio of a term, on the `scale` that starts its key, and its two limits."""
    prompt, subject = {
        "odds_ratio": (
            _("What is the odds ratio for the term “{term}”?", term=term.label),
            _("the odds ratio of “{term}”", term=term.label),
        ),
        "hazard_ratio": (
            _("What is the hazard ratio for the term “{term}”?", term=term.label),
            _("the hazard ratio of “{term}”", term=term.label),
        ),
        "rate_ratio": (
            _("What is the rate ratio for the term “{term}”?", term=term.label),
            _("the rate ratio of “{term}”", term=term.label),
        ),
    }[scale]
    asked = at(f"{scale}.{term.name}")
    hint = _("It is exp(estimate ± {z} × standard error).", z=level.z_shown)
    return [
        ratio(prompt, asked, _("Take the exponential of the coefficient."), LOG_SCALE),
        *ratio_limits(asked, subject, hint, level, _PLAIN_MARGIN),
    ]


def is_significant(term: AskedTerm, level: ConfidenceLevel = USUAL) -> MultipleChoice:
    return significant(
        term.result().key,
        _(
            "Is the term “{term}” significant at the {alpha} level?",
            term=term.label,
            alpha=percent(level.alpha),
        ),
        _(
            "A term is significant if its estimate is more than {z} standard errors from 0.",
            z=level.z_shown,
        ),
        level,
    )


def linear_predictor(prompt: Text) -> Numeric:
    forgotten = Approach("no-intercept", _("The intercept is missing."), _without_intercept)
    return Numeric(prompt, at("linear_predictor"), MEASURE, _PREDICTOR_HINT, [forgotten])


def probability(prompt: Text, key: str) -> Numeric:
    odds = transformed(
        "odds-for-probability",
        _("These are odds. The probability is odds/(1 + odds)."),
        lambda p: p / (1 - p),
    )
    logit = other_result(
        "logit", _("This is the logit, which is not yet a probability."), "linear_predictor"
    )
    hint = _(
        "From the logit L, the probability of the event is 1/(1 + exp(−L)). Take it from "
        "1 for no event."
    )
    return Numeric(prompt, at(key), SHARE, hint, [COMPLEMENT, odds, logit])


def _terms(solution: Solution) -> list[AskedTerm]:
    names = solution["terms"]

    def listing(lang: Language) -> Sequence[str]:
        """In a fit, levels can come in another order in another language."""
        if solution.calculator == "read-model":
            return list(given_in(solution, lang)["table"].estimates)
        found: Mapping[str, Any] = solution.findings(lang).values
        return [
            other
            if agrees(found[f"coefficient.{other}"], solution[f"coefficient.{name}"] or 0)
            else name
            for name, other in zip(names, found["terms"], strict=False)
        ]

    terms = map(AskedTerm, names, labels(solution, names, listing))
    return [term for term in terms if term.name != INTERCEPT][:MOST_ROWS]


def _of_term(solution: Solution, term: AskedTerm, scale: str | None) -> Iterator[Question]:
    """A fit can use Student's t or a profile interval, where the hints speak of z."""
    level = level_of(solution)
    estimate, se, stat, p = (
        term.result(end).found_in(solution) for end in ("", ".se", ".stat", ".p")
    )
    if estimate is None:
        return
    if se and stat is not None and agrees(stat, estimate / se):
        uses_z = solution.calculator != "linear-regression" and agrees(
            p, math.erfc(abs(stat) / math.sqrt(2))
        )
        yield _statistic(
            term,
            _("What is Z for the term “{term}”?", term=term.label)
            if uses_z
            else _("What is t for the term “{term}”?", term=term.label),
        )
        if uses_z:
            yield from (wald(term), is_significant(term, level))
    if scale and abs(estimate) + level.z * (se or 0) < _LARGEST_EXPONENT:
        ratio, *limits = with_limits(scale, term, level)
        yield ratio
        if se and agrees(limits[1].asked.found_in(solution), math.exp(estimate + level.z * se)):
            yield from limits


def _of_terms(solution: Solution, scale: str | None) -> Iterator[Question]:
    for term in _terms(solution):
        yield from _of_term(solution, term, scale)


def _of_profile(solution: Solution) -> Iterator[Question]:
    given = solution.given
    names = labels(
        solution,
        list(given["profile"]),
        lambda lang: list(given_in(solution, lang)["profile"]),
    )
    values = (Number(value, EXACT) for value in given["profile"].values())
    profile = joined(joined(pair, "\u00a0=\u00a0") for pair in zip(names, values, strict=True))
    predictor = linear_predictor(
        _("What is the linear predictor for this profile: {profile}?", profile=profile)
    )
    if given["model"] == "cox":
        hint = _("Multiply each coefficient by the subject's value, and add them up.")
        predictor = predictor._replace(hint=hint, mistakes=())
    yield predictor
    if given["model"] == "logistic":
        event = _(
            "What is the probability of the event for this profile: {profile}?", profile=profile
        )
        no_event = _(
            "What is the probability of no event for this profile: {profile}?", profile=profile
        )
        yield from (
            probability(event, "prediction"),
            probability(no_event, "prediction.complement"),
        )
    undone = _FROM_BASE_TEN if given.get("outcome_transform") == "log10" else _ORIGINAL_SCALE
    prompt = _(
        "On the outcome's original scale, what is predicted for this profile: {profile}?",
        profile=profile,
    )
    yield undone._replace(prompt=prompt)


def read_model(solution: Solution) -> Iterator[Question]:
    yield _SUBJECTS
    scale = {"logistic": "odds_ratio", "cox": "hazard_ratio"}.get(solution.given["model"])
    yield from _of_terms(solution, scale)
    if solution.given.get("profile"):
        yield from _of_profile(solution)


def logistic_regression(solution: Solution) -> Iterator[Question]:
    for term in _terms(solution):
        coefficient = Numeric(
            _("What is the coefficient of the term “{term}”?", term=term.label),
            term.result(),
            MEASURE,
            _("It is the natural logarithm of the odds ratio."),
            [
                other_result(
                    "ratio-for-coefficient",
                    _("This is the odds ratio. The coefficient is its natural logarithm."),
                    f"odds_ratio.{term.name}",
                )
            ],
        )
        yield coefficient
        yield Numeric(
            _("What is the standard error of the coefficient of “{term}”?", term=term.label),
            term.result(".se"),
            MEASURE,
            None,
            [NOT_ROOTED],
            sequel=Sequel(coefficient.name, _("What is its standard error?")),
        )
        yield from _of_term(solution, term, "odds_ratio")


def linear_regression(solution: Solution) -> Iterator[Question]:
    return _of_terms(solution, None)


def conditional_logistic(solution: Solution) -> Iterator[Question]:
    return _of_terms(solution, "odds_ratio")


def poisson_regression(solution: Solution) -> Iterator[Question]:
    return _of_terms(solution, "rate_ratio")


def cox_regression(solution: Solution) -> Iterator[Question]:
    return _of_terms(solution, "hazard_ratio")
