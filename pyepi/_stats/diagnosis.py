"""How well a test tells the diseased from the healthy, and what its results mean."""

from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from pyepi._stats import checks
from pyepi._stats.proportions import ProportionEstimate, exact_proportion_interval, proportion
from pyepi._stats.results import Estimate, Interval, Result, quotient
from pyepi._stats.tables.measures import odds_ratio, risk_difference, risk_ratio
from pyepi._stats.tables.two_by_two import AnyTwoByTwo, TwoByTwo, four_counts

Sampling: TypeAlias = Literal["mixed", "separate"]


@dataclass(frozen=True, slots=True, repr=False)
class ObservedProportion(ProportionEstimate):
    """`events` among `total`. `ci` is Wilson's interval, and `ci_exact` is Clopper-Pearson's.

    >>> import pyepi
    >>> elisa = pyepi.diagnostic_test(
    ...     true_positives=90, false_positives=20, false_negatives=10, true_negatives=180
    ... )
    >>> elisa.sensitivity.events, elisa.sensitivity.total
    (90, 100)
    """

    ci_exact: Interval
    events: int
    total: int


@dataclass(frozen=True, slots=True, repr=False)
class PredictiveValues(Result):
    """What a result means at one prevalence. None means that the result cannot occur.

    `post_test_negative` is the probability of disease after a negative result, 1 − `npv`. The
    intervals exist only for a test measured on counts: see `DiagnosticTest.at_prevalence`.

    >>> import pyepi
    >>> values = pyepi.predictive_values(sensitivity=0.9, specificity=0.9, prevalence=0.1)
    >>> round(values.ppv, 3), round(values.npv, 3)
    (0.5, 0.988)
    """

    sensitivity: float
    specificity: float
    prevalence: float
    apparent_prevalence: float
    ppv: float | None
    npv: float | None
    post_test_negative: float | None
    likelihood_ratio_positive: float | None
    likelihood_ratio_negative: float | None
    youden: float
    ppv_ci: Interval | None = None
    npv_ci: Interval | None = None


@dataclass(frozen=True, slots=True, repr=False)
class DiagnosticTest(Result):
    """How well a test tells the diseased from the healthy.

    `sample_prevalence`, `accuracy`, `ppv` and `npv` are None under separate sampling. So is `ppv`
    if nobody tested positive, and `npv` if nobody tested negative.

    >>> import pyepi
    >>> elisa = pyepi.diagnostic_test(
    ...     true_positives=90, false_positives=20, false_negatives=10, true_negatives=180
    ... )
    >>> elisa.specificity.estimate, round(elisa.ppv.estimate, 3)
    (0.9, 0.818)
    """

    sensitivity: ObservedProportion
    specificity: ObservedProportion
    false_positive_rate: ObservedProportion
    false_negative_rate: ObservedProportion
    youden: ProportionEstimate
    likelihood_ratio_positive: Estimate
    likelihood_ratio_negative: Estimate
    diagnostic_odds_ratio: Estimate
    sample_prevalence: ObservedProportion | None
    accuracy: ObservedProportion | None
    ppv: ObservedProportion | None
    npv: ObservedProportion | None

    def at_prevalence(self, prevalence: float) -> PredictiveValues:
        """Predictive values where the prevalence is known, whatever the sampling.

        Their limits are those of the likelihood ratios, put through Bayes' formula.
        Mercaldo, Lau and Zhou (2007), Statistics in Medicine 26:2170-2183.

        - `prevalence`: the share of the population that is diseased.
        """
        found = predictive_values(
            sensitivity=self.sensitivity.estimate,
            specificity=self.specificity.estimate,
            prevalence=prevalence,
        )
        p, q = found.prevalence, 1 - found.prevalence
        if limits := self.likelihood_ratio_positive.ci:
            low, high = (p * ratio / (p * ratio + q) for ratio in limits)
            found = replace(found, ppv_ci=(low, high))
        if limits := self.likelihood_ratio_negative.ci:
            high, low = (q / (p * ratio + q) for ratio in limits)
            found = replace(found, npv_ci=(low, high))
        return found


@dataclass(frozen=True, slots=True, repr=False)
class TruePrevalence(Result):
    """A prevalence corrected for the errors of the test.

    `estimate` is `raw` kept between 0 and 1. `ci` comes from Wilson's limits of `apparent`.

    >>> import pyepi
    >>> found = pyepi.true_prevalence(2, 100, sensitivity=0.9, specificity=0.95)
    >>> round(found.raw, 3), found.estimate
    (-0.035, 0.0)
    """

    estimate: float
    se: float
    ci: Interval
    ci_exact: Interval
    raw: float
    raw_ci: Interval
    apparent: ObservedProportion


def _observed(events: int, total: int, confidence: float) -> ObservedProportion:
    share = proportion(events, total, confidence=confidence)
    exact = exact_proportion_interval(events, total, confidence=confidence)
    return ObservedProportion(
        share.estimate, share.se, share.ci, share.ci_wald, exact, int(events), int(total)
    )


def _beyond_false_positives(positive_rate: float, specificity: float) -> float:
    """rate − (1 − Sp), with no residue for a pair such as 0.3 and 0.7."""
    return 0.0 if positive_rate + specificity == 1 else positive_rate - (1 - specificity)


def diagnostic_test(
    table: AnyTwoByTwo | None = None,
    *,
    true_positives: int | None = None,
    false_positives: int | None = None,
    false_negatives: int | None = None,
    true_negatives: int | None = None,
    sampling: Sampling = "mixed",
    confidence: float = 0.95,
) -> DiagnosticTest:
    """Sensitivity, specificity, Youden's index, likelihood ratios and predictive values.

    Proportions have Wilson's interval, Youden's index Newcombe's, and ratios a logarithmic one.
    Simel, Samsa and Matchar (1991), Journal of Clinical Epidemiology 44:763-770.

    - `table`: the rows `[[TP, FP], [FN, TN]]`, or a crosstab of the test against the true status.
    - `true_positives`, `false_positives`, `false_negatives`, `true_negatives`: the four counts, in
      place of a table.
    - `sampling`: "mixed" for one sample drawn blind to disease, or "separate" if the diseased and
      the healthy were recruited apart.
    - `confidence`: the level of the intervals, such as 0.95.

    >>> elisa = diagnostic_test(
    ...     true_positives=818,
    ...     false_positives=13,
    ...     false_negatives=182,
    ...     true_negatives=987,
    ...     sampling="separate",
    ... )
    >>> elisa.sensitivity.estimate, elisa.ppv, round(elisa.at_prevalence(0.1).ppv, 3)
    (0.818, None, 0.875)
    >>> diagnostic_test([[818, 13], [182, 987]]).specificity.estimate
    0.987
    """
    if sampling not in ("mixed", "separate"):
        raise ValueError(f'sampling must be "mixed" or "separate", not {sampling!r}')
    tp, fp, fn, tn = four_counts(
        table,
        "test",
        true_positives=true_positives,
        false_positives=false_positives,
        false_negatives=false_negatives,
        true_negatives=true_negatives,
    )
    diseased, healthy = tp + fn, tn + fp
    if not (diseased and healthy):
        raise ValueError("there must be both diseased and healthy subjects")

    def of_sample(events: int, total: int) -> ObservedProportion | None:
        return _observed(events, total, confidence) if sampling == "mixed" and total else None

    positive = TwoByTwo.from_cells([tp, fn, fp, tn])
    negative = TwoByTwo.from_cells([fn, tp, tn, fp])
    return DiagnosticTest(
        sensitivity=_observed(tp, diseased, confidence),
        specificity=_observed(tn, healthy, confidence),
        false_positive_rate=_observed(fp, healthy, confidence),
        false_negative_rate=_observed(fn, diseased, confidence),
        youden=risk_difference(positive, confidence=confidence),
        likelihood_ratio_positive=risk_ratio(positive, confidence=confidence),
        likelihood_ratio_negative=risk_ratio(negative, confidence=confidence),
        diagnostic_odds_ratio=odds_ratio(positive, confidence=confidence),
        sample_prevalence=of_sample(diseased, diseased + healthy),
        accuracy=of_sample(tp + tn, diseased + healthy),
        ppv=of_sample(tp, tp + fp),
        npv=of_sample(tn, tn + fn),
    )


def predictive_values(
    *, sensitivity: float, specificity: float, prevalence: float
) -> PredictiveValues:
    """The predictive values of a test at a prevalence p, by Bayes' formula.

    PPV = p Se / (p Se + (1 − p)(1 − Sp)); NPV = (1 − p) Sp / ((1 − p) Sp + p (1 − Se)).
    Vecchio (1966), New England Journal of Medicine 274:1171-1173.

    - `sensitivity`: the share of the diseased who test positive.
    - `specificity`: the share of the healthy who test negative.
    - `prevalence`: the share of the population that is diseased.

    >>> round(predictive_values(sensitivity=0.818, specificity=0.987, prevalence=0.00044).ppv, 3)
    0.027
    """
    se = checks.proportion("sensitivity", sensitivity)
    sp = checks.proportion("specificity", specificity)
    p = checks.proportion("prevalence", prevalence)
    tp, fn, fp, tn = p * se, p * (1 - se), (1 - p) * (1 - sp), (1 - p) * sp
    return PredictiveValues(
        sensitivity=se,
        specificity=sp,
        prevalence=p,
        apparent_prevalence=tp + fp,
        ppv=quotient(tp, tp + fp),
        npv=quotient(tn, tn + fn),
        post_test_negative=quotient(fn, tn + fn),
        likelihood_ratio_positive=quotient(se, 1 - sp),
        likelihood_ratio_negative=quotient(1 - se, sp),
        youden=_beyond_false_positives(se, sp),
    )


def rogan_gladen(share: float, se: float, sp: float) -> float:
    """The prevalence that gives this share of positives. It may lie outside 0 to 1."""
    return _beyond_false_positives(share, sp) / _beyond_false_positives(se, sp)


def true_prevalence(
    positives: int, tested: int, *, sensitivity: float, specificity: float, confidence: float = 0.95
) -> TruePrevalence:
    """The share of positives, corrected for the errors of a test whose Se and Sp are known.

    P = (apparent + Sp − 1)/(Se + Sp − 1), and the limits likewise, as R's `epiR::epi.prev`.
    Rogan and Gladen (1978), American Journal of Epidemiology 107:71-76.

    - `positives`, `tested`: the number of positive tests, and of all tests.
    - `sensitivity`: the share of the diseased who test positive.
    - `specificity`: the share of the healthy who test negative.
    - `confidence`: the level of the intervals, such as 0.95.

    >>> round(true_prevalence(60, 400, sensitivity=0.9, specificity=0.95).estimate, 4)
    0.1176
    """
    se = checks.proportion("sensitivity", sensitivity)
    sp = checks.proportion("specificity", specificity)
    if checks.count("positives", positives) > checks.count("tested", tested, minimum=1):
        raise ValueError(f"positives ({positives}) cannot exceed tested ({tested})")
    if se + sp <= 1:
        raise ValueError("sensitivity and specificity must add up to more than 1")
    youden, apparent = _beyond_false_positives(se, sp), _observed(positives, tested, confidence)

    def raw(share: float) -> float:
        return rogan_gladen(share, se, sp)

    def possible(share: float) -> float:
        return min(max(raw(share), 0.0), 1.0)

    (low, high), (exact_low, exact_high) = apparent.ci, apparent.ci_exact
    return TruePrevalence(
        estimate=possible(apparent.estimate),
        se=apparent.se / youden,
        ci=(possible(low), possible(high)),
        ci_exact=(possible(exact_low), possible(exact_high)),
        raw=raw(apparent.estimate),
        raw_ci=(raw(low), raw(high)),
        apparent=apparent,
    )
