"""Questions on the terms of a regression model. A term is named as in the source language."""

from collections.abc import Mapping

from pyepi._exercises.exercise import (
    COUNT,
    MEASURE,
    SHARE,
    STATISTIC,
    Approach,
    MultipleChoice,
    Numeric,
)
from pyepi._exercises.questions.common import (
    ALPHA,
    COMPLEMENT,
    INVERTED,
    LOG_SCALE,
    other_result,
    ratio,
    ratio_limits,
    transformed,
    yes_or_no,
)
from pyepi._exercises.solution import Result, Solution, at
from pyepi._language.messages import Message, Messages, Text, joined
from pyepi._stats.critical_values import critical_value

_ = Messages(__name__)

_Z = critical_value(1 - ALPHA)


def _coefficient(term: Message, suffix: str = "") -> Result:
    return at(f"coefficient.{term.source}{suffix}")


def _plain_margin(solution: Solution, asked: Result) -> float:
    term = asked.estimate.key.partition(".")[2]
    margin = _Z * solution[f"coefficient.{term}.se"]
    return float(asked.estimate.of(solution) + (margin if asked.path[-1] else -margin))


def _without_intercept(solution: Solution, _asked: Result) -> float:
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

SUBJECTS = Numeric(
    _("How many subjects were there?"),
    at("subjects"),
    COUNT,
    _("The degrees of freedom of the model and of the error add up to n − 1."),
    [transformed("total-df", _("This is the total of the degrees of freedom."), lambda n: n - 1)],
)
_PREDICTOR_HINT = _("Multiply each coefficient by the subject's value, and add the intercept.")
ORIGINAL_SCALE = Numeric(
    _("What blood level does this give?"),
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


def z_statistic(term: Message) -> Numeric:
    return Numeric(
        _("What is Z for the term “{term}”?", term=term),
        _coefficient(term, ".stat"),
        STATISTIC,
        _("Divide the estimate by its standard error, and keep the sign."),
        [_Z_INVERTED, transformed("sign", _("The sign is wrong."), lambda z: -z)],
    )


def wald(term: Message) -> Numeric:
    return Numeric(
        _("What is the Wald chi-square for the term “{term}”?", term=term),
        _coefficient(term, ".chi_square"),
        STATISTIC,
        _("Divide the estimate by its standard error, and square the result."),
        [_NOT_SQUARED],
    )


def _ratio_of(prompt: Text, key: str) -> list[Numeric]:
    return [
        ratio(prompt, at(key), _("Take the exponential of the coefficient."), LOG_SCALE),
        *ratio_limits(at(key), _("It is exp(estimate ± 1.96 × standard error)."), _PLAIN_MARGIN),
    ]


def odds_ratio(term: Message) -> list[Numeric]:
    prompt = _("What is the odds ratio for the term “{term}”?", term=term)
    return _ratio_of(prompt, f"odds_ratio.{term.source}")


def hazard_ratio(term: Message) -> list[Numeric]:
    prompt = _("What is the hazard ratio for the term “{term}”?", term=term)
    return _ratio_of(prompt, f"hazard_ratio.{term.source}")


def is_significant(term: Message) -> MultipleChoice:
    p = _coefficient(term, ".p")
    return yes_or_no(
        p.key,
        _("Is the term “{term}” significant at the 5% level?", term=term),
        lambda solution: p.of(solution) < ALPHA,
        _("A term is significant if its estimate is more than 1.96 standard errors from 0."),
    )


def which_are_significant(*candidates: list[Message]) -> MultipleChoice:
    options: Mapping[str, Text] = {
        " ".join(term.source for term in terms): joined(terms, ", ") for terms in candidates
    }
    return MultipleChoice(
        "significant",
        _("Apart from any intercept, which terms are significant at the 5% level?"),
        options,
        lambda solution: " ".join(solution["significant"]),
        _("A term is significant if its estimate is more than 1.96 standard errors from 0."),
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
