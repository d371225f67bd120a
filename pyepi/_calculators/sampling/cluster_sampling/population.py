"""Clusters against strata and simple sampling, in a population whose values are all known."""

from collections.abc import Iterator
from typing import Any

from pyepi._calculators.sampling.cluster_sampling import worth
from pyepi._calculators.sampling.cluster_sampling.form import ClusterPlan, read_plan
from pyepi._calculators.sampling.shared.listing import CLUSTER
from pyepi._calculators.sampling.shared.scatter import means_chart, means_table
from pyepi._calculators.shared import sampling as told
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import RATIO, Number
from pyepi._report.blocks import Block, Findings, Heading, Sentence
from pyepi._report.snippets import Snippet
from pyepi._report.steps import Step
from pyepi._report.values import Values
from pyepi._stats.sampling.cluster import cluster_design

_ = Messages(__name__)

_BY_CLUSTER = _("Cluster by cluster")
_AS_STRATA = _("The same groups as strata")
_CODE = """
values = {listed}
design = pyepi.cluster_design(values, cluster_size={size}, clusters={drawn}, n={n})
"""
_RESULTS = {
    "population_mean": "population_mean",
    "population_variance": "population_variance",
    "cluster_means": "cluster_means",
    "between_variance": "between",
    "within_variance": "within",
    "icc": "icc",
    "variance.simple": "simple_variance",
    "variance.stratified": "stratified_variance",
    "variance.cluster": "variance",
    "design_effect": "design_effect",
    "effective_n": "effective_n",
}
_PRINTED = ("variance.cluster", "variance.simple", "design_effect", "icc")
_NO_CORRELATION = 1e-9


def _likeness(values: Values) -> Text:
    icc = values.show("icc", RATIO)
    if abs(values["icc"]) < _NO_CORRELATION:
        return _(
            "Subjects of one cluster are no more alike than others: the intraclass correlation "
            "is 0."
        )
    if values["icc"] > 0:
        return _(
            "Subjects of one cluster tend to be alike: the intraclass correlation is {icc}.",
            icc=icc,
        )
    return _(
        "Subjects of one cluster tend to differ: the intraclass correlation is {icc}.", icc=icc
    )


def _answer(plan: ClusterPlan, values: Values) -> Iterator[Block]:
    yield told.effect_figure(values, "design_effect")
    yield from worth.effective_figures(values, plan.n)
    yield Sentence(told.comparison(values, "design_effect"))
    if values["icc"] is not None:
        yield Sentence(_likeness(values))
    if values["variance.stratified"] is not None and values["variance.simple"]:
        yield Sentence(
            _(
                "Sharing the sample equally between all the clusters, as if they were strata, "
                "would give a design effect of {effect}.",
                effect=Number(values["variance.stratified"] / values["variance.simple"], RATIO),
            )
        )


def _components(plan: ClusterPlan, values: Values) -> Iterator[Block]:
    between, within = values["between_variance"], values["within_variance"]
    clusters = [plan.listed[i : i + plan.size] for i in range(0, len(plan.listed), plan.size)]
    yield means_table(_BY_CLUSTER, CLUSTER, values, "cluster_means", clusters)
    yield Step(
        _("Variance between the M clusters"),
        "B = sum((mu_i - mu)**2) / M",
        values.show("between_variance"),
        words={"mu": "π"} if told.is_binary(plan.listed) else None,
        mu_i=values["cluster_means"],
        mu=values["population_mean"],
        M=plan.available,
    )
    yield Step(
        _("Variance within the clusters, by subtraction"),
        "W = variance - B",
        values.show("within_variance"),
        words={"variance": "σ²"},
        variance=values["population_variance"],
        B=between,
    )
    if values["icc"] is not None and abs(values["icc"]) >= _NO_CORRELATION:
        yield Step(
            _("Intraclass correlation"),
            "ICC = 1 - m * W / ((m - 1) * variance)",
            values.show("icc", RATIO),
            words={"variance": "σ²", **worth.ICC_WORDS},
            m=plan.size,
            W=within,
            variance=values["population_variance"],
        )


def _designs(plan: ClusterPlan, values: Values) -> Iterator[Block]:
    numbers: dict[str, Any] = {
        "W": values["within_variance"],
        "n": plan.n,
        "m": plan.size,
        "M": plan.available,
    }
    yield Heading(worth.CLUSTERED)
    yield Step(
        _("Variance of the estimate: from drawing k clusters, then n/k subjects in each"),
        "V_cluster = B / k * ((M - k) / (M - 1)) + W / n * ((m - n // k) / (m - 1))",
        values.show("variance.cluster"),
        words=told.EFFECT_WORDS,
        B=values["between_variance"],
        k=plan.drawn,
        **numbers,
    )
    yield from told.effect_steps(values, "design_effect", "variance.cluster", "cluster")
    yield from worth.effective_steps(values, plan.n)
    yield Heading(_AS_STRATA)
    if values["variance.stratified"] is None:
        yield Sentence(
            _(
                "This comparison needs n to be a multiple of the {count} groups.",
                count=plan.available,
            )
        )
        return
    yield Step(
        _("With n/M subjects from every group, the variance between groups drops out"),
        "V_strat = W / n * ((m - n // M) / (m - 1))",
        values.show("variance.stratified"),
        words=told.EFFECT_WORDS,
        **numbers,
    )


def from_values(inputs: Inputs) -> Findings:
    plan = read_plan(inputs)
    design = cluster_design(plan.listed, cluster_size=plan.size, n=plan.n, clusters=plan.drawn)
    values = Values({key: getattr(design, name) for key, name in _RESULTS.items()})
    designs = {"variance.cluster": worth.CLUSTERED, "variance.stratified": _AS_STRATA}
    shows = {key: f"design.{_RESULTS[key]}" for key in _PRINTED}
    return Findings(
        values,
        answer=list(_answer(plan, values)),
        cautions=[],
        pictures=[
            told.designs_compared(values, designs),
            means_chart(_BY_CLUSTER, CLUSTER, values, "cluster_means", plan.listed),
        ],
        working=[
            *told.population_steps(values, plan.listed),
            *_components(plan, values),
            Heading(told.WITHOUT_DESIGN),
            *told.simple_steps(values, plan.n, len(plan.listed)),
            *_designs(plan, values),
        ],
        folds=[],
        python=Snippet(_CODE, shows, **plan._asdict()),
    )
