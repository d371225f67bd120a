"""Logistic regression, by maximum likelihood or with Firth's penalty."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Literal

from pyepi._data.columns import binary_outcome
from pyepi._data.dataset import keeper_of
from pyepi._numerics.kernel import Vector
from pyepi._numerics.linear_algebra import Cholesky
from pyepi._stats.checks import open_proportion
from pyepi._stats.models.basis import Basis, make_basis
from pyepi._stats.models.binomial import BinomialFamily, Firth, expit
from pyepi._stats.models.calibration import RiskGroup, calibrate, hosmer_lemeshow
from pyepi._stats.models.crude import Observed, crude_fits
from pyepi._stats.models.design import Design, Formula, read_formula
from pyepi._stats.models.errors import ModelDataError, refusing_lost_precision
from pyepi._stats.models.finite import FiniteEstimates, FiniteSolution, solution
from pyepi._stats.models.fitted import Fitted, finite_part
from pyepi._stats.models.generalised import Summit, climb
from pyepi._stats.models.generalised_limit import solve, solve_in_the_limit
from pyepi._stats.models.inference import (
    FitCriteria,
    ModelPrediction,
    Wald,
    fit_criteria,
    likelihood_ratio_test,
    score_test,
)
from pyepi._stats.models.likelihood_fit import LikelihoodFit
from pyepi._stats.models.rows import select_rows
from pyepi._stats.models.separation import Escape
from pyepi._stats.results import HypothesisTest, Interval
from pyepi._stats.tables.two_by_two import TwoByTwo

METHODS = ("maximum-likelihood", "firth")
# A step of Firth's method can cost the fourth power of this.
MAX_FIRTH_TERMS = 50


@dataclass(frozen=True, slots=True, kw_only=True, repr=False)
class LogisticFit(LikelihoodFit):
    """A fitted logistic model of the level `event`; a coefficient's `ratio` is an odds ratio.

    With `separation`, maximum likelihood has no finite estimate: `separating` names the
    predictors at fault, `coefficients` is empty, and what depends on them is None. The terms that
    can still be estimated are then in `finite`. `null` is the model with the intercept alone.
    `logit_range` spans the fitted logits. If the only term is 0 or 1, `table` crosses it with the
    outcome.

    >>> import pyepi
    >>> data = {"dose": [1, 2, 3, 4], "ill": [0, 0, 1, 1]}
    >>> fit = pyepi.logistic_regression(data, outcome="ill", predictors="dose")
    >>> fit.separation, fit.separating
    ('complete', ('dose',))
    """

    method: str
    event: str
    non_event: str
    event_assumed: bool = False
    subjects: int
    events: int
    null: FitCriteria
    score: HypothesisTest
    table: TwoByTwo | None
    separation: Literal["none", "quasi-complete", "complete"] = "none"
    c_statistic: float | None = None
    hosmer_lemeshow: HypothesisTest | None = None
    risk_groups: tuple[RiskGroup, ...] = ()
    logit_range: Interval | None = None
    prediction: ModelPrediction | None = None


@refusing_lost_precision()
def logistic_regression(
    data: Any,
    *,
    outcome: str,
    predictors: str | Iterable[str],
    event: object = None,
    count: str | None = None,
    categorical: str | Iterable[str] | None = None,
    reference: Mapping[str, object] | None = None,
    profile: Mapping[str, object] | None = None,
    method: str = "maximum-likelihood",
    crude: bool = False,
    confidence: float = 0.95,
) -> LogisticFit:
    """The log odds of an event as a linear function of predictors.

    Hosmer, Lemeshow and Sturdivant (2013), Applied Logistic Regression, 3rd edition; Albert and
    Anderson (1984), Biometrika 71:1-10; Heinze and Schemper (2002), Statistics in Medicine
    21:2409-2419.

    - `data`: a mapping of columns, a data frame or a `DataTable`. Rows that miss a value are left
      out.
    - `outcome`: the column to explain, which has two levels.
    - `predictors`: the names of columns, and `a:b` for an interaction.
    - `event`: the value of `outcome` that means the event. By default it is the one that means yes
      (1, case, ill), or else the later, and `event_assumed` is then true.
    - `count`: a column of numbers of people, for grouped data.
    - `categorical`: columns of numbers to take as categories, as columns of text are.
    - `reference`: by column, the level against which the others are coded 0/1; by default the
      first.
    - `profile`: the value of each predictor for a person to predict for.
    - `method`: "maximum-likelihood", or "firth", which reduces bias and gives finite estimates
      under separation, for up to 50 terms.
    - `crude`: whether to fit each predictor alone too, on the same rows. The results are in
      the fit's `crude`, by predictor.
    - `confidence`: the level of the intervals, such as 0.95.

    >>> import pyepi
    >>> data = {"stent": [0, 0, 1, 1], "ill": [0, 1, 0, 1], "n": [1559, 80, 331, 32]}
    >>> fit = pyepi.logistic_regression(data, outcome="ill", predictors=["stent"], count="n")
    >>> round(fit.coefficients["stent"].ratio, 3)
    1.884
    """
    confidence = open_proportion("confidence", confidence)
    if method not in METHODS:
        raise ValueError(f"method must be one of {METHODS}, not {method!r}")
    formula = read_formula(data, predictors, categorical, reference)
    model = (formula, outcome, event, count, method, crude)
    fitted = keeper_of(data).fit((_fit, model), partial(_fit, data, *model, profile))
    return fitted.at(confidence, profile, expit)


def _fit(
    data: Any,
    formula: Formula,
    outcome: str,
    event: object,
    count: str | None,
    method: str,
    crude: bool,
    profile: Mapping[str, object] | None,
) -> Fitted[LogisticFit]:
    sample = select_rows(data, {"outcome": outcome, "count": count}, formula.columns)
    if count is not None:
        sample = sample.keeping(sample.counts(count, "count"))
    observed = binary_outcome(sample.columns[outcome], sample.rows, event)
    design = Design(sample, formula, grouped=count is not None)
    design.coding.check(profile)
    basis = make_basis(design, intercept=True)

    kernel, slopes = design.kernel, len(basis.design.terms)
    if method == "firth" and slopes > MAX_FIRTH_TERMS:
        raise ModelDataError("too_many_for_firth", "method", count=slopes, limit=MAX_FIRTH_TERMS)
    counts = kernel.constant(1, len(sample.rows))
    if count is not None:
        counts = kernel.vector(sample.numbers(count, "count"))
    binomial = BinomialFamily(kernel, kernel.vector(observed.indicator), counts)
    events = round(kernel.dot(counts, binomial.events))
    subjects = events + round(kernel.dot(counts, 1 - binomial.events))
    start = [binomial.null_intercept(), *[0.0] * slopes]
    null = binomial.likelihood(basis.matrix, start)
    fit = LogisticFit(
        design=basis.design,
        method=method,
        event=observed.event,
        non_event=observed.others[0],
        event_assumed=observed.is_assumed,
        subjects=subjects,
        events=events,
        null=fit_criteria(null.value, 1, subjects),
        score=score_test(null, slopes),
        table=_table(binomial, design.column(basis.design.terms[0])) if slopes == 1 else None,
    )

    escape = Escape(design, basis.design.terms, binomial.constrain, intercept=True)
    summit = climb(kernel, basis, binomial.likelihood, start, null, escape.exists)
    if summit is None:
        fit = replace(
            fit,
            separation="complete" if escape.is_complete() else "quasi-complete",
            separating=escape.culprits(),
        )
    if method == "firth":
        summit = _penalised(binomial, basis, start, summit)
    elif summit is not None:
        value = summit.maximum.log_likelihood
        fit = replace(
            fit,
            criteria=fit_criteria(value, slopes + 1, subjects),
            likelihood_ratio=likelihood_ratio_test(value, null.value, slopes),
        )
    solve_alone = partial(_solve_by_firth if method == "firth" else solve, binomial)
    alone = crude_fits(design, Observed(binomial.events, counts), solve_alone) if crude else {}
    if summit is None:
        finite = finite_part(
            partial(solve_in_the_limit, binomial, escape), design, basis.design.terms
        )
        return Fitted(fit, design.coding, sample, finite=finite, crude=alone)
    wald = summit.wald()
    fit = _with_tests(fit, binomial, summit, wald)
    return Fitted(fit, design.coding, sample, wald, crude=alone)


def _solve_by_firth(binomial: BinomialFamily, design: Design) -> FiniteSolution[FiniteEstimates]:
    basis = make_basis(design, intercept=True)
    escape = Escape(design, basis.design.terms, binomial.constrain, intercept=True)
    start = [binomial.null_intercept(), *[0.0] * len(basis.design.terms)]
    null = binomial.likelihood(basis.matrix, start)
    plain = climb(design.kernel, basis, binomial.likelihood, start, null, escape.exists)
    inference = binomial.inference(_penalised(binomial, basis, start, plain))
    return solution(design, inference, len(design.sample.rows), {})


def _table(binomial: BinomialFamily, term: Vector) -> TwoByTwo | None:
    kernel = binomial.kernel
    if len(kernel.where(term - kernel.above(term, 0.5))):
        return None
    return TwoByTwo.from_cells(
        round(kernel.dot(binomial.counts * exposure, outcome))
        for exposure in (term, 1 - term)
        for outcome in (binomial.events, 1 - binomial.events)
    )


def _penalised(
    binomial: BinomialFamily, basis: Basis, null: Sequence[float], plain: Summit | None
) -> Summit:
    """Firth's estimate. With few subjects it can have two peaks, so both ends are tried."""
    starts = [(basis, null)] + ([(plain.basis, plain.maximum.coefficients)] if plain else [])
    found = []
    for on, start in starts:
        family = Firth(binomial).likelihood
        try:
            summit = climb(binomial.kernel, on, family, start, family(on.matrix, start), _never)
        except (ModelDataError, ArithmeticError):
            continue
        if summit is not None:
            # The penalty depends on the basis through this determinant only.
            scale = sum(math.log(row[-1]) for row in summit.basis.loadings)
            found.append((summit.maximum.log_likelihood + scale, summit))
    if not found:
        raise ModelDataError("no_convergence", "data")
    basis, top = max(found, key=lambda pair: pair[0])[1]
    information = binomial.likelihood(basis.matrix, top.coefficients).information
    return Summit(basis, top._replace(covariance=Cholesky(information).inverse()))


def _never() -> bool:
    return False


def _with_tests(
    fit: LogisticFit, binomial: BinomialFamily, summit: Summit, wald: Wald
) -> LogisticFit:
    basis, top = summit
    calibration = calibrate(binomial, binomial.kernel.combine(basis.matrix, top.coefficients))
    return replace(
        fit,
        effects=wald.effects(),
        wald=wald.overall(),
        c_statistic=calibration.c_statistic,
        hosmer_lemeshow=hosmer_lemeshow(calibration.groups),
        risk_groups=calibration.groups,
        logit_range=calibration.logit_range,
    )
