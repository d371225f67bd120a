"""Logistic regression within matched sets."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import compress
from typing import Any

from pyepi._data.columns import binary_outcome
from pyepi._data.dataset import keeper_of
from pyepi._stats.checks import open_proportion
from pyepi._stats.models.crude import Observed, crude_fits
from pyepi._stats.models.design import Design, Formula, ModelTerm, read_formula
from pyepi._stats.models.errors import ModelDataError
from pyepi._stats.models.fitted import Fitted, finite_part
from pyepi._stats.models.rows import select_rows
from pyepi._stats.survival.partial_likelihood import (
    PartialLikelihoodFit,
    maximise_partial_likelihood,
    shared_fields,
)
from pyepi._stats.survival.partial_limit import solve, solve_in_the_limit
from pyepi._stats.survival.risk_sets import FollowUp, RiskSets


@dataclass(frozen=True, slots=True, kw_only=True, repr=False)
class ConditionalLogisticFit(PartialLikelihoodFit):
    """A fitted conditional logistic model; a coefficient's `ratio` is an odds ratio.

    `event` is the level that marks a case, and `control` the other; `event_assumed` says that
    it was neither given nor clear from the levels. `compositions` counts the
    sets by their numbers of cases and of controls; only those with both are informative.
    For pairs and a single 0/1 term, `discordant_pairs` counts those in which only the case is
    exposed, then only the control.

    >>> import pyepi
    >>> data = {"pair": [1, 1, 2, 2, 3, 3], "case": [1, 0] * 3, "x": [1, 0, 1, 0, 0, 1]}
    >>> fit = pyepi.conditional_logistic_regression(
    ...     data, outcome="case", matched_set="pair", predictors="x"
    ... )
    >>> fit.sets, fit.discordant_pairs
    (3, (2, 1))
    """

    event: str
    control: str
    event_assumed: bool = False
    events: int
    sets: int
    informative_sets: int
    compositions: Mapping[tuple[int, int], int]
    discordant_pairs: tuple[int, int] | None


def conditional_logistic_regression(
    data: Any,
    *,
    outcome: str,
    matched_set: str,
    predictors: str | Iterable[str],
    event: object = None,
    categorical: str | Iterable[str] | None = None,
    reference: Mapping[str, object] | None = None,
    crude: bool = False,
    confidence: float = 0.95,
) -> ConditionalLogisticFit:
    """Odds ratios from a matched case-control study, with any numbers of cases and controls.

    Each set contributes the chance that its cases, rather than any other subset of their size, are
    the cases. A predictor that is constant within sets is dropped.
    Breslow and Day (1980), Statistical Methods in Cancer Research, volume 1, chapter 7.

    With pairs and one exposure, the odds ratio is that of the discordant pairs.

    - `data`: a mapping of columns, a data frame or a `DataTable`. Rows that miss a value are left
      out.
    - `outcome`: the column that tells cases from controls.
    - `matched_set`: the column that names each row's set.
    - `predictors`: the names of columns, and `a:b` for an interaction.
    - `event`: the value of `outcome` that means a case. By default it is the one that means yes (1,
      case, ill), or else the later, and `event_assumed` is then true.
    - `categorical`: columns of numbers to take as categories, as columns of text are.
    - `reference`: by column, the level against which the others are coded 0/1; by default the
      first.
    - `crude`: whether to fit each predictor alone too, on the same rows and sets. The results
      are in the fit's `crude`, by predictor.
    - `confidence`: the level of the intervals, such as 0.95.

    >>> import pyepi
    >>> data = {
    ...     "pair": [1, 1, 2, 2, 3, 3, 4, 4, 5, 5],
    ...     "case": [1, 0, 1, 0, 1, 0, 1, 0, 1, 0],
    ...     "exposed": [1, 0, 1, 0, 1, 0, 0, 1, 1, 1],
    ... }
    >>> fit = pyepi.conditional_logistic_regression(
    ...     data, outcome="case", matched_set="pair", predictors=["exposed"]
    ... )
    >>> round(fit.coefficients["exposed"].ratio, 3)
    3.0
    """
    confidence = open_proportion("confidence", confidence)
    formula = read_formula(data, predictors, categorical, reference)
    model = (formula, outcome, matched_set, event, crude)
    return keeper_of(data).fit((_fit, model), partial(_fit, data, *model)).at(confidence)


def _fit(
    data: Any, formula: Formula, outcome: str, matched_set: str, event: object, crude: bool
) -> Fitted[ConditionalLogisticFit]:
    sample = select_rows(data, {"outcome": outcome, "matched_set": matched_set}, formula.columns)
    cases = binary_outcome(sample.columns[outcome], sample.rows, event)
    members = sample.columns[matched_set].factor(sample.rows).codes
    sizes, case_counts = Counter(members), Counter(compress(members, cases.indicator))
    informative = {name for name, count in case_counts.items() if count < sizes[name]}
    if not informative:
        raise ModelDataError("no_informative_set", "matched_set", column=matched_set)
    design = Design(sample, formula)
    rows = [row for row, name in enumerate(members) if name in informative]
    follow_up = FollowUp([1.0] * len(members), cases.indicator, members)
    sets = RiskSets(design.kernel, follow_up, rows)
    try:
        shared, _, wald = maximise_partial_likelihood(design, sets, "discrete", None)
    except ModelDataError as error:
        if error.reason != "too_many_ties":
            raise
        raise ModelDataError("sets_too_large", "matched_set", **error.details) from None
    compositions = Counter((case_counts[name], n - case_counts[name]) for name, n in sizes.items())
    fit = ConditionalLogisticFit(
        **shared_fields(shared),
        event=cases.event,
        control=cases.others[0],
        event_assumed=cases.is_assumed,
        events=case_counts.total(),
        sets=len(sizes),
        informative_sets=len(informative),
        compositions=dict(sorted(compositions.items())),
        discordant_pairs=_discordant_pairs(design, shared.design.terms, sets),
    )
    observed, model = Observed(design.kernel.vector(cases.indicator)), (follow_up, sets, "discrete")
    alone = crude_fits(design, observed, partial(solve, *model)) if crude else {}
    limit = partial(solve_in_the_limit, *model)
    finite = None if wald else finite_part(limit, design, fit.design.terms)
    return Fitted(fit, design.coding, sample, wald, finite, alone)


def _discordant_pairs(
    design: Design, terms: Sequence[ModelTerm], sets: RiskSets
) -> tuple[int, int] | None:
    if len(terms) > 1 or len(sets.rows) > 2 * len(sets.events):
        return None
    exposures = design.kernel.take(design.column(terms[0]), sets.rows).tolist()
    if not set(exposures) <= {0, 1}:
        return None
    # In each set the control comes before the case.
    pairs = Counter(zip(exposures[1::2], exposures[::2], strict=True))
    return pairs[1, 0], pairs[0, 1]
