"""Questions on a diagnostic test."""

from collections.abc import Mapping

from pyepi._exercises.exercise import SHARE, SHARE_LIMIT, Approach, Numeric
from pyepi._exercises.questions.common import (
    COMPLEMENT,
    MARGIN_ALONE,
    limits,
    other_result,
    percent,
    yes_or_no,
)
from pyepi._exercises.solution import Result, Solution, at
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)

_TRANSPOSED = {
    "sensitivity": "ppv",
    "specificity": "npv",
    "ppv": "sensitivity",
    "npv": "specificity",
}
_OPPOSITE = {"sensitivity": "specificity", "specificity": "sensitivity", "ppv": "npv", "npv": "ppv"}


def _measure(asked: Result) -> str:
    return asked.key.removesuffix("_at_prevalence")


def _from_table(solution: Solution, key: str) -> float | None:
    """A measure read straight off the counts, however they were sampled."""
    if solution.calculator != "diagnostic-test":
        return solution.inputs.get(key)
    return at(key).found_in(solution.changed(sampling="mixed"))


def _opposite(solution: Solution, asked: Result) -> float | None:
    measure = _measure(asked)
    return asked.under(asked.key.replace(measure, _OPPOSITE[measure])).found_in(solution)


_ROWS_FOR_COLUMNS = Approach(
    "test-for-disease",
    _(
        "Rows and columns are mixed up. Sensitivity and specificity start from the true state; "
        "predictive values start from the result of the test."
    ),
    lambda solution, asked: _from_table(solution, _TRANSPOSED[_measure(asked)]),
)
_OPPOSITE_MEASURE = Approach(
    "opposite-measure",
    _("Positives and negatives are mixed up: this is the other measure of the pair."),
    _opposite,
)
_OFF_THE_TABLE = Approach(
    "separate-samples",
    _(
        "This is read off the table, where the share of the ill was set by the investigators. "
        "Use Bayes' formula with the prevalence given."
    ),
    lambda solution, asked: _from_table(solution, _measure(asked)),
)
_MIX_UPS = (_ROWS_FOR_COLUMNS, _OPPOSITE_MEASURE, COMPLEMENT)


def _with_interval(prompt: Text, key: str, hint: Text) -> list[Numeric]:
    return [
        Numeric(prompt, at(key), SHARE, hint, _MIX_UPS),
        *limits(
            at(f"{key}.ci.wald"),
            SHARE_LIMIT,
            _("It is p ± 1.96 √(p(1 − p)/n), where n is the denominator of this proportion."),
            [MARGIN_ALONE],
            also=[
                other_result("wilson", _("You used Wilson's method, which is sound."), f"{key}.ci"),
                other_result("exact", _("You used the exact method."), f"{key}.ci.exact"),
            ],
        ),
    ]


SENSITIVITY = _with_interval(
    _("What is the sensitivity?"),
    "sensitivity",
    _("Among those who have the disease, find the share who test positive."),
)
SPECIFICITY = _with_interval(
    _("What is the specificity?"),
    "specificity",
    _("Among those who do not have the disease, find the share who test negative."),
)
YOUDEN = [
    Numeric(
        _("What is Youden's index?"),
        at("youden"),
        SHARE,
        _("Add the sensitivity and the specificity, and take away 1."),
        [
            other_result(
                "accuracy", _("This is the accuracy, the share of correct results."), "accuracy"
            )
        ],
    ),
    *limits(
        at("youden.ci.wald"),
        SHARE_LIMIT,
        _("Its variance is the sum of those of the sensitivity and the specificity."),
        [MARGIN_ALONE],
        also=[
            other_result("newcombe", _("You used Newcombe's method, which is sound."), "youden.ci")
        ],
    ),
]
FROM_ONE_SAMPLE = [
    Numeric(
        _("What is the prevalence of the disease?"),
        at("sample_prevalence"),
        SHARE,
        _("Count everyone who has the disease, whatever the test says."),
        [
            Approach(
                "apparent-prevalence",
                _("This is the share of positive tests, which includes the false positives."),
                lambda solution, asked: (
                    asked.of(solution) * solution["sensitivity"] / solution["ppv"]
                ),
            )
        ],
    ),
    Numeric(
        _("What is the positive predictive value?"),
        at("ppv"),
        SHARE,
        _("Among those who test positive, find the share who have the disease."),
        _MIX_UPS,
    ),
    Numeric(
        _("What is the negative predictive value?"),
        at("npv"),
        SHARE,
        _("Among those who test negative, find the share who do not have the disease."),
        _MIX_UPS,
    ),
]
_PPV_HINT = _("Bayes: p × Se/(p × Se + (1 − p)(1 − Sp)), where p is the prevalence.")
_NPV_HINT = _("Bayes: (1 − p) × Sp/((1 − p) × Sp + p(1 − Se)), where p is the prevalence.")
BY_BAYES = [
    Numeric(prompt, at(key, 0), SHARE, hint, _MIX_UPS)
    for prompt, key, hint in (
        (
            _("What positive predictive value does Bayes' formula give, at this prevalence?"),
            "ppv_at_prevalence",
            _PPV_HINT,
        ),
        (_("And what negative predictive value?"), "npv_at_prevalence", _NPV_HINT),
    )
]
TABLE_GIVES_PREDICTIVE_VALUES = yes_or_no(
    "table_gives_ppv",
    _("Can the predictive values be read straight off this table, without Bayes' formula?"),
    lambda solution: solution["ppv"] is not None,
    _("Only if the share of the ill in the table estimates the prevalence."),
)


def at_prevalence(key: str, row: int, prevalence: float) -> Numeric:
    """The predictive value in the list under `key`, which starts with ppv or npv."""
    p = percent(prevalence)
    wording: Mapping[str, tuple[Text, Text]] = {
        "ppv": (_("What is the positive predictive value at a prevalence of {p}?", p=p), _PPV_HINT),
        "npv": (_("What is the negative predictive value at a prevalence of {p}?", p=p), _NPV_HINT),
    }
    asked = at(key, row)
    prompt, hint = wording[_measure(asked)]
    return Numeric(prompt, asked, SHARE, hint, (_OFF_THE_TABLE, *_MIX_UPS))
