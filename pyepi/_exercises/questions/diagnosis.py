"""Questions on a diagnostic test."""

from collections.abc import Iterator, Mapping

from pyepi._exercises.exercise import (
    MEASURE,
    SHARE,
    SHARE_LIMIT,
    Approach,
    Numeric,
    Question,
    Sequel,
)
from pyepi._exercises.questions.common import (
    COMPLEMENT,
    MARGIN_ALONE,
    MOST_ROWS,
    USUAL,
    ConfidenceLevel,
    agrees,
    level_of,
    limits,
    other_intervals,
    other_result,
    percent,
    transformed,
    yes_or_no,
)
from pyepi._exercises.solution import ResultKey, Solution, at
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)

_TRANSPOSED = {
    "sensitivity": "ppv",
    "specificity": "npv",
    "ppv": "sensitivity",
    "npv": "specificity",
}
_OPPOSITE = {"sensitivity": "specificity", "specificity": "sensitivity", "ppv": "npv", "npv": "ppv"}


def _measure(asked: ResultKey) -> str:
    return asked.key.removesuffix("_at_prevalence")


def _from_table(solution: Solution, key: str) -> float | None:
    """A measure read straight off the counts, however they were sampled."""
    if solution.calculator != "diagnostic-test":
        return solution.given.get(key)
    return at(key).found_in(solution.changed(sampling="mixed"))


def _opposite(solution: Solution, asked: ResultKey) -> float | None:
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


def _with_interval(
    prompt: Text, key: str, subject: Text, hint: Text, level: ConfidenceLevel
) -> list[Numeric]:
    formula = _(
        "It is p ± {z} √(p(1 − p)/n), where n is the denominator of this proportion.",
        z=level.z_shown,
    )
    interval, sound = at(f"{key}.ci.wald"), other_intervals(key)
    return [
        Numeric(prompt, at(key), SHARE, hint, _MIX_UPS),
        *limits(interval, subject, SHARE_LIMIT, formula, level, [MARGIN_ALONE], sound),
    ]


def sensitivity(level: ConfidenceLevel = USUAL) -> list[Numeric]:
    hint = _("Among those who have the disease, find the share who test positive.")
    prompt = _("What is the sensitivity?")
    return _with_interval(prompt, "sensitivity", _("the sensitivity"), hint, level)


def specificity(level: ConfidenceLevel = USUAL) -> list[Numeric]:
    hint = _("Among those who do not have the disease, find the share who test negative.")
    prompt = _("What is the specificity?")
    return _with_interval(prompt, "specificity", _("the specificity"), hint, level)


def _youden_limits(level: ConfidenceLevel) -> list[Numeric]:
    return limits(
        at("youden.ci.wald"),
        _("Youden's index"),
        SHARE_LIMIT,
        _("Its variance is the sum of those of the sensitivity and the specificity."),
        level,
        [MARGIN_ALONE],
        [other_result("newcombe", _("You used Newcombe's method, which is sound."), "youden.ci")],
    )


YOUDEN = Numeric(
    _("What is Youden's index?"),
    at("youden"),
    SHARE,
    _("Add the sensitivity and the specificity, and take away 1."),
    [
        other_result(
            "accuracy", _("This is the accuracy, the share of correct results."), "accuracy"
        )
    ],
)
_RATIOS = "likelihood_ratio_positive", "likelihood_ratio_negative"
_LIKELIHOOD_RATIOS = [
    Numeric(
        prompt,
        at(key),
        MEASURE,
        hint,
        [
            other_result("opposite-measure", _OPPOSITE_MEASURE.remark, other),
            transformed(
                "well-over-ill",
                _("The ratio is upside down: those who have the disease go in the numerator."),
                lambda ratio: 1 / ratio,
            ),
        ],
    )
    for prompt, hint, (key, other) in (
        (_("What is the likelihood ratio of a positive test?"), _("It is Se/(1 − Sp)."), _RATIOS),
        (
            _("What is the likelihood ratio of a negative test?"),
            _("It is (1 − Se)/Sp."),
            _RATIOS[::-1],
        ),
    )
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
                    asked.of(solution) * at("sensitivity").of(solution) / at("ppv").of(solution)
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
_BY_BAYES = [
    (
        _("What positive predictive value does Bayes' formula give, at the sample's prevalence?"),
        _PPV_HINT,
        Sequel(
            "npv", _("What positive predictive value does Bayes' formula give, at this prevalence?")
        ),
    ),
    (
        _("What negative predictive value does Bayes' formula give, at the sample's prevalence?"),
        _NPV_HINT,
        Sequel("ppv_at_prevalence.0", _("And what negative predictive value?")),
    ),
]
_AT_OTHER_PREVALENCE = _OFF_THE_TABLE._replace(
    remark=_(
        "This is read off the table, so it holds only at the sample's prevalence. Use Bayes' "
        "formula with the prevalence given."
    )
)
TABLE_GIVES_PREDICTIVE_VALUES = yes_or_no(
    "table_gives_ppv",
    _("Can the predictive values be read straight off this table, without Bayes' formula?"),
    lambda solution: solution.given["sampling"] == "mixed",
    _("Only if the share of the ill in the table estimates the prevalence."),
)


def at_prevalence(
    key: str, row: int, prevalence: float, off_the_table: Approach = _OFF_THE_TABLE
) -> Numeric:
    """The predictive value in the list under `key`, which starts with ppv or npv."""
    p = percent(prevalence)
    wording: Mapping[str, tuple[Text, Text]] = {
        "ppv": (_("What is the positive predictive value at a prevalence of {p}?", p=p), _PPV_HINT),
        "npv": (_("What is the negative predictive value at a prevalence of {p}?", p=p), _NPV_HINT),
    }
    asked = at(key, row)
    prompt, hint = wording[_measure(asked)]
    return Numeric(prompt, asked, SHARE, hint, (off_the_table, *_MIX_UPS))


def _prevalences(solution: Solution) -> list[float]:
    given = solution.given.get("prevalence", [])
    return given[:MOST_ROWS] if isinstance(given, list) else [given]


def diagnostic_test(solution: Solution) -> Iterator[Question]:
    level, prevalences = level_of(solution), _prevalences(solution)
    yield from (*sensitivity(level), *specificity(level), YOUDEN, *_youden_limits(level))
    yield from _LIKELIHOOD_RATIOS
    yield TABLE_GIVES_PREDICTIVE_VALUES
    yield from FROM_ONE_SAMPLE
    keys = "ppv_at_prevalence", "npv_at_prevalence"
    if len(prevalences) == 1 and agrees(solution["sample_prevalence"], prevalences[0]):
        for key, (prompt, hint, sequel) in zip(keys, _BY_BAYES, strict=True):
            yield Numeric(prompt, at(key, 0), SHARE, hint, _MIX_UPS, sequel=sequel)
        return
    mistake = _AT_OTHER_PREVALENCE if solution.given["sampling"] == "mixed" else _OFF_THE_TABLE
    for key in keys:
        yield from (at_prevalence(key, row, p, mistake) for row, p in enumerate(prevalences))


def predictive_values(solution: Solution) -> Iterator[Question]:
    for key in ("ppv", "npv"):
        yield from (at_prevalence(key, row, p) for row, p in enumerate(_prevalences(solution)))
    yield from (*_LIKELIHOOD_RATIOS, YOUDEN)
