"""Questions on what imperfect observers and tests do to a finding."""

from collections.abc import Iterator

from pyepi._exercises.exercise import MEASURE, SHARE, Approach, Numeric, Question
from pyepi._exercises.questions.common import agrees, other_result
from pyepi._exercises.solution import ResultKey, Solution, at
from pyepi._language.messages import Messages

_ = Messages(__name__)


def _beyond_chance(solution: Solution, _asked: ResultKey) -> float:
    return at("observed_agreement").of(solution) - at("expected_agreement").of(solution)


def kappa(solution: Solution) -> Iterator[Question]:
    observed = other_result(
        "observed-agreement",
        _("This is the agreement observed, chance included."),
        "observed_agreement",
    )
    yield Numeric(
        _("What is the observed agreement?"),
        at("observed_agreement"),
        SHARE,
        _("Add up the diagonal of the table, and divide by the number of subjects."),
    )
    yield Numeric(
        _("What agreement is expected by chance alone?"),
        at("expected_agreement"),
        SHARE,
        _("For each category, multiply its row's total by its column's. Add up, and divide by n²."),
        [observed],
    )
    unscaled = _("This is the agreement beyond chance. Divide it by the most that it could be.")
    yield Numeric(
        _("What is Cohen's kappa?")
        if solution.given["weights"] == "none"
        else _("What is Cohen's kappa, with no weights?"),
        at("kappa"),
        MEASURE,
        _("It is (observed − expected)/(1 − expected), from the two agreements."),
        [observed, Approach("beyond-chance", unscaled, _beyond_chance)],
    )


def true_prevalence(solution: Solution) -> Iterator[Question]:
    given = solution.given
    yield Numeric(
        _("What is the apparent prevalence?"),
        at("apparent_prevalence"),
        SHARE,
        _("Divide the positive tests by the number of subjects tested."),
    )
    if agrees(solution["true_prevalence"], solution["true_prevalence_raw"]):
        se, sp, apparent = (
            given["sensitivity"],
            given["specificity"],
            solution["apparent_prevalence"],
        )
        yield Numeric(
            _("What is the true prevalence?"),
            at("true_prevalence"),
            SHARE,
            _("Rogan and Gladen: (apparent prevalence + Sp − 1)/(Se + Sp − 1)."),
            [
                other_result(
                    "uncorrected-prevalence",
                    _("This is the share of positive tests, which takes the test to be perfect."),
                    "apparent_prevalence",
                ),
                Approach(
                    "se-for-sp",
                    _("Se and Sp are mixed up. False positives come from 1 − Sp."),
                    lambda _solution, _asked: (apparent + se - 1) / (se + sp - 1),
                ),
                Approach(
                    "missed-only",
                    _("This allows for the cases missed, but not for the false positives."),
                    lambda _solution, _asked: apparent / se,
                ),
            ],
        )
