"""From the clusters' totals to the standard error, the interval and the design effect."""

import math
from collections.abc import Iterator

from pyepi._calculators.sampling.survey_estimate.sample import SurveySample
from pyepi._calculators.shared.sampling import DESIGN_EFFECT, EFFECT_WORDS
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import COUNT, GENERAL, RATIO, Number, Style
from pyepi._report.abridging import long_table
from pyepi._report.blocks import Block, Sentence, Table
from pyepi._report.names import whole_level
from pyepi._report.steps import Step
from pyepi._report.values import Values, interval_label
from pyepi._stats.critical_values import critical_value
from pyepi._stats.sampling.survey import Spread

_ = Messages(__name__)

ICC = Style(2, decimals=3)
EFFECTIVE_SIZE = Style(2)
_SUM, _GAP = Style(6, trim=True), Style(4)
_STRATUM = _("Stratum")


def _symbol(sample: SurveySample) -> str:
    return "p" if sample.survey.is_proportion else "m"


def _size(sample: SurveySample) -> str:
    return "W" if sample.has_weights else "n"


def _total(sample: SurveySample) -> float:
    return math.fsum(cluster.total for cluster in sample.clusters)


def _estimate(sample: SurveySample, values: Values) -> Step:
    notes = {
        (True, True): _("W adds up the weights of all subjects, and T those of the positive ones."),
        (True, False): _("T is the number of positive subjects, among n."),
        (False, True): _("W adds up the weights, and T each value times its weight."),
        (False, False): _("T is the sum of the n values."),
    }
    return Step(
        _("The estimate"),
        f"{_symbol(sample)} = T / {_size(sample)}",
        values.show(sample.key, sample.style),
        note=notes[sample.survey.is_proportion, sample.has_weights],
        T=_total(sample),
        W=sample.survey.weight,
        n=sample.survey.n,
    )


def _clusters_table(sample: SurveySample) -> Table:
    strata = sample.survey.strata
    places = [(stratum, at) for stratum in strata for at in range(len(stratum.clusters))]
    means = {stratum.name: math.fsum(stratum.gaps) / len(stratum.gaps) for stratum in strata}

    def row(position: int) -> list[Text]:
        stratum, at = places[position]
        cluster, gap = stratum.clusters[at], stratum.gaps[at]
        return [
            whole_level(cluster.name),
            *([whole_level(stratum.name)] if sample.has_strata else []),
            Number(cluster.total, _SUM),
            Number(cluster.weight, _SUM),
            Number(gap, _GAP),
            Number((gap - means[stratum.name]) ** 2 if stratum.squares else 0, _GAP),
        ]

    header: list[Text] = [_("Cluster"), *([_STRATUM] if sample.has_strata else [])]
    header += ["T", _size(sample), "d", "(d − d̄)²" if sample.has_strata else "d²"]
    table = long_table(_("The gap of each cluster"), header, row, len(places))
    if sample.has_strata or table.complete:
        return table
    sums = _total(sample), sample.survey.weight, 0, strata[0].squares
    return table._replace(footer=[_("Total"), *(Number(each, _SUM) for each in sums)])


def _strata_table(sample: SurveySample) -> Table:
    strata = sample.survey.strata

    def row(at: int) -> list[Text]:
        name, clusters, _gaps, squares = strata[at]
        weight = math.fsum(cluster.weight for cluster in clusters)
        total = math.fsum(cluster.total for cluster in clusters)
        return [
            whole_level(name),
            Number(total / weight if weight else None, sample.style),
            Number(weight, _SUM),
            len(clusters),
            Number(squares, _SUM),
        ]

    header: list[Text] = [_STRATUM, _("Estimate"), _size(sample), "k", "D"]
    return long_table(_("The sums of each stratum"), header, row, len(strata))


def _standard_error(sample: SurveySample, values: Values) -> Iterator[Block]:
    survey, size = sample.survey, _size(sample)
    gap = f"d\u00a0=\u00a0T\u00a0−\u00a0{_symbol(sample)}\u00a0×\u00a0{size}"
    if sample.has_clusters:
        yield Sentence(
            _(
                "Each cluster has its own T and {size}. Its gap from what the estimate predicts is "
                "{gap}. The more the gaps vary, the less precise the estimate.",
                size=size,
                gap=gap,
            )
        )
        yield _clusters_table(sample)
    else:
        yield Sentence(
            _(
                "Each subject counts as a cluster of one. Its gap d is its weight, if any, times "
                "the difference between its value and the estimate. For a trait, that value is 1 "
                "or 0."
            )
        )
    title, se = _("Standard error"), values.show(f"{sample.key}.se", sample.style)
    counts = [len(stratum.clusters) for stratum in survey.strata]
    squares = [stratum.squares for stratum in survey.strata]
    if sample.has_strata:
        yield _strata_table(sample)
        yield Step(
            title,
            f"SE = sqrt(sum(k * D / (k - 1))) / {size}",
            se,
            note=_(
                "A stratum has k clusters. D adds up the squares of their gaps, taken from the "
                "mean gap of that stratum."
            ),
            k=counts,
            D=squares,
            W=survey.weight,
            n=survey.n,
        )
    else:
        yield Step(
            title,
            f"SE = sqrt(k * D / (k - 1)) / {size}",
            se,
            note=_("D adds up the squares of the gaps of the k clusters."),
            k=counts[0],
            D=squares[0],
            W=survey.weight,
            n=survey.n,
        )


def _interval(sample: SurveySample, values: Values, confidence: float) -> Iterator[Step]:
    survey, t = sample.survey, critical_value(confidence, sample.survey.df)
    yield Step(
        _("Degrees of freedom: clusters minus strata"),
        "df = k - H" if sample.has_strata else "df = k - 1",
        values.show("df", COUNT),
        note=_("Student's table then gives t = {t}.", t=t),
        k=survey.clusters_weighed,
        H=survey.strata_weighed,
    )
    limits, label = values.show(f"{sample.key}.ci", sample.style), interval_label(confidence)
    if not survey.is_proportion:
        title = _("{label}: t standard errors on each side", label=label)
        yield Step(title, "CI = m ± t * SE", limits, m=survey.estimate, t=t, SE=survey.se)
        return
    logit, se = survey.logit
    yield Step(
        _("The logit, a scale on which the limits cannot leave 0 to 100%"),
        "L = ln(p / (1 - p))",
        Number(logit, GENERAL),
        p=survey.estimate,
    )
    yield Step(
        _("Its standard error"),
        "SE_L = SE / (p * (1 - p))",
        Number(se, GENERAL),
        SE=survey.se,
        p=survey.estimate,
    )
    yield Step(
        _("{label}: t standard errors on each side, then back to a proportion", label=label),
        "CI = 1 / (1 + exp(-(L ± t * SE_L)))",
        limits,
        L=logit,
        t=t,
        SE_L=se,
    )


def _effect(sample: SurveySample, values: Values) -> Iterator[Step]:
    survey = sample.survey
    simple = "p * (1 - p) / (n - 1)" if survey.is_proportion else "s**2 / n"
    note = (
        _("The divisor is the variance that a simple random sample of this size would give.")
        if survey.is_proportion
        else _(
            "The divisor is the variance that a simple random sample of this size would give; s is "
            "the standard deviation of the values, with their weights if any."
        )
    )
    yield Step(
        DESIGN_EFFECT,
        f"deff = SE**2 / ({simple})",
        values.show("design_effect", RATIO),
        note=note,
        words=EFFECT_WORDS,
        SE=survey.se,
        p=survey.estimate,
        s=math.sqrt(survey.variance),
        n=survey.n,
    )
    if values["effective_n"] is not None:
        yield Step(
            _("Effective sample size"),
            "n / deff",
            values.show("effective_n", EFFECTIVE_SIZE),
            words=EFFECT_WORDS,
            n=survey.n,
            deff=values["design_effect"],
        )


def correlation_steps(sample: SurveySample, spread: Spread, values: Values) -> Iterator[Step]:
    survey = sample.survey
    yield Step(
        _("Adjusted mean size of a cluster"),
        "n_0 = (n - Q / n) / (k - 1)",
        Number(spread.size, GENERAL),
        note=_("Q adds up the squares of the sizes of the clusters."),
        n=survey.n,
        Q=sum(cluster.n**2 for cluster in sample.clusters),
        k=survey.clusters_weighed,
    )
    yield Step(
        _("Intraclass correlation"),
        "ICC = (MSB - MSW) / (MSB + (n_0 - 1) * MSW)",
        values.show("icc", ICC),
        note=_(
            "MSB and MSW are the mean squares between and within clusters, from a one-way analysis "
            "of variance."
        ),
        words={"ICC": _("ICC"), "MSB": _("MSB"), "MSW": _("MSW")},
        MSB=spread.between,
        MSW=spread.within,
        n_0=spread.size,
    )


def working(sample: SurveySample, values: Values, confidence: float) -> Iterator[Block]:
    yield _estimate(sample, values)
    if sample.survey.variance:
        yield from _standard_error(sample, values)
        if values[f"{sample.key}.ci"]:
            yield from _interval(sample, values, confidence)
        yield from _effect(sample, values)
