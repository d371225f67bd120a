"""What a survey says, beside what it would seem to say as a simple random sample."""

from collections.abc import Iterator

from pyepi._calculators.sampling.survey_estimate.cautions import cautions
from pyepi._calculators.sampling.survey_estimate.correcting import (
    corrected_figure,
    corrected_results,
    corrected_sentence,
    corrected_snippet,
    corrected_working,
    correction_of,
)
from pyepi._calculators.sampling.survey_estimate.form import (
    CLUSTER,
    OUTCOME,
    POSITIVES,
    POSITIVES_COLUMN,
    SIZE_COLUMN,
    STRATA,
    TESTED,
    TESTED_COLUMN,
    WEIGHT,
)
from pyepi._calculators.sampling.survey_estimate.sample import SurveySample, results, sample_of
from pyepi._calculators.sampling.survey_estimate.working import (
    EFFECTIVE_SIZE,
    ICC,
    correlation_steps,
    working,
)
from pyepi._calculators.shared.data import snippet_data, snippet_level
from pyepi._calculators.shared.from_data.parts.words import labels
from pyepi._calculators.shared.imperfect_tests import APPARENT, TRUE, Correction
from pyepi._calculators.shared.labels import in_unit, labelled, titled, with_labels, with_unit
from pyepi._calculators.shared.pointers import pointer
from pyepi._calculators.shared.sampling import DESIGN_EFFECT
from pyepi._inputs.fields import CONFIDENCE
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import COUNT, LEVEL, PERCENT, RATIO, Number
from pyepi._report.blocks import Block, Figure, Findings, Fold, Sentence
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.chart import Chart
from pyepi._report.plots.marks import Dots, Guide
from pyepi._report.plots.rows import Forest, ForestRow, Measure
from pyepi._report.snippets import Snippet
from pyepi._report.values import Values, interval_label
from pyepi._stats.proportions import exact_proportion_interval

_ = Messages(__name__)

_PROPORTION = _("Proportion")
_TYPED_CODE = """positives = {positives}
tested = {tested}
found = pyepi.cluster_proportion(
    positives=positives, tested=tested, confidence={confidence}
)"""


def _subjects(sample: SurveySample, values: Values) -> Text:
    """581 subjects in 30 clusters."""
    parts = {"n": values.show("n", COUNT), "k": values.show("clusters", COUNT)}
    strata = sample.survey.strata_weighed
    if sample.has_clusters and strata > 1:
        return _("{n} subjects in {k} clusters and {strata} strata", strata=strata, **parts)
    if sample.has_clusters:
        return _("{n} subjects in {k} clusters", **parts)
    if strata > 1:
        return _("{n} subjects in {strata} strata", n=parts["n"], strata=strata)
    return _("{n} subjects", n=parts["n"])


def _finding(sample: SurveySample, values: Values, inputs: Inputs) -> Text:
    column, estimate = inputs.get(OUTCOME), values.show(sample.key, sample.style)
    parts = {"subjects": _subjects(sample, values), "estimate": estimate}
    if sample.trait:
        return _(
            "From {subjects}, the proportion with {trait} is estimated at {estimate}.",
            trait=labels(inputs, sample.trait)[0],
            **parts,
        )
    if column is None:
        return _("From {subjects}, the proportion positive is estimated at {estimate}.", **parts)
    return _(
        "From {subjects}, the mean of “{column}” is estimated at {estimate}.",
        subjects=parts["subjects"],
        column=labelled(column),
        estimate=in_unit(estimate, column),
    )


def _limit_if_unanimous(sample: SurveySample, confidence: float) -> Iterator[Text]:
    survey = sample.survey

    def limit(count: int) -> Number:
        high = exact_proportion_interval(0, count, confidence=confidence)[1]
        return Number(1 - high if survey.estimate else high, PERCENT)

    yield _("All the subjects have the same result, so this method gives no interval.")
    parts = {
        "end": _("lower") if survey.estimate else _("upper"),
        "label": interval_label(confidence),
        "limit": limit(survey.n),
    }
    yield _(
        "In a simple random sample, the {end} limit of the exact {label} would be {limit}.", **parts
    )
    if sample.has_clusters:
        yield _(
            "If the subjects of a cluster always had the same result, each cluster would count as "
            "one subject, and that limit would be {limit}.",
            limit=limit(survey.clusters_weighed),
        )


def _intervals(sample: SurveySample, values: Values, inputs: Inputs) -> Iterator[Text]:
    column = None if sample.survey.is_proportion else inputs.get(OUTCOME)
    limits, estimate, naive = (
        in_unit(values.show(f"{sample.key}.{key}", sample.style), column)
        for key in ("ci", "naive", "ci.naive")
    )
    yield _(
        "With {level} confidence, the population's value lies in the range {limits}.",
        level=Number(inputs[CONFIDENCE], LEVEL),
        limits=limits,
    )
    if sample.has_weights:
        yield _(
            "Ignoring the design and its weights would give {estimate}, with the naive interval "
            "{naive}.",
            estimate=estimate,
            naive=naive,
        )
    elif not sample.is_simple:
        yield _("Ignoring the design would give the naive interval {naive}.", naive=naive)


def _answer(
    sample: SurveySample, values: Values, inputs: Inputs, correction: Correction | None
) -> Iterator[Block]:
    confidence = inputs[CONFIDENCE]
    label = _PROPORTION if sample.survey.is_proportion else with_unit(_("Mean"), inputs[OUTCOME])
    if correction:
        yield corrected_figure(correction, values, confidence)
    yield values.figure(APPARENT if correction else label, sample.key, sample.style, confidence)
    if values["effective_n"] is not None and not sample.is_simple:
        worth = _(
            "as precise as a simple sample of {n}", n=values.show("effective_n", EFFECTIVE_SIZE)
        )
        yield Figure(DESIGN_EFFECT, values.show("design_effect", RATIO), worth)
    if values["icc"] is not None:
        yield Figure(_("Intraclass correlation"), values.show("icc", ICC))
    yield Sentence(_finding(sample, values, inputs))
    if sample.is_unanimous:
        yield Sentence(joined(_limit_if_unanimous(sample, confidence), " "))
    elif values[f"{sample.key}.ci"]:
        yield Sentence(joined(_intervals(sample, values, inputs), " "))
    if correction:
        yield corrected_sentence(correction, values)


def _pictures(
    sample: SurveySample, values: Values, inputs: Inputs, correction: Correction | None
) -> Iterator[Block]:
    key, style, survey = sample.key, sample.style, sample.survey
    if not survey.variance:
        return
    right = Measure(values.show(key, style), values.show(f"{key}.ci", style))
    naive = Measure(values.show(f"{key}.naive", style), values.show(f"{key}.ci.naive", style))
    rows = [ForestRow(_("With the design"), right), ForestRow(_("Naive"), naive)]
    measures, corrected = [right, naive], []
    if correction and not correction.is_impossible:
        measures.append(
            Measure(*(values.show(f"true_prevalence{end}", style) for end in ("", ".ci")))
        )
        corrected = [ForestRow(TRUE, measures[-1])]
    if survey.is_proportion:
        highest = max(value or 0 for measure in measures for value in measure.extent())
        axis = Axis(_PROPORTION, low=0, high=min(1, 1.4 * highest), percent=True)
    else:
        axis = Axis(titled(inputs[OUTCOME]))
    if sample.is_simple:
        rows = [*corrected, ForestRow(axis.label, right)]
        yield Forest(_("The estimate and its interval"), rows, axis, None)
    else:
        yield Forest(
            _("The interval, with and without the design"), [*corrected, *rows], axis, None
        )
    if sample.has_clusters:
        own = sorted(each.total / each.weight for each in sample.clusters if each.n)
        yield Chart(
            _("Each cluster, beside the overall estimate (dashed)"),
            _("The clusters range from {range}.", range=Number((own[0], own[-1]), style)),
            x=Axis(_("Clusters, from the lowest to the highest"), low=0.4, whole=True),
            y=Axis(axis.label, percent=axis.percent),
            marks=[Guide(y=survey.estimate), Dots(list(enumerate(own, 1)))],
            height=140,
        )


def _folds(sample: SurveySample, values: Values) -> Iterator[Fold]:
    if sample.survey.spread and values["icc"] is not None:
        use = _(
            "It runs from about 0, if subjects of one cluster are no more alike than others, to 1. "
            "It serves to {plan}.",
            plan=pointer(_("plan another cluster survey"), "cluster-sampling"),
        )
        steps = correlation_steps(sample, sample.survey.spread, values)
        yield Fold(_("The intraclass correlation"), [*steps, Sentence(use)])
    software = _(
        "These are the figures of svymean in R's survey package, with nest = TRUE and deff = "
        '"replace". By default its confint uses the normal distribution and no logit, and so gives '
        "another interval. Clusters are taken as drawn with replacement: if the survey took a "
        "large share of them, the interval errs on the wide side."
    )
    naive = _(
        "The naive interval treats the subjects as a simple random sample, with no weights. It is "
        "Student's for a mean, and Wald's for a proportion (Wilson's with fewer than 5 subjects on "
        "one side)."
    )
    yield Fold(_("Other software"), [Sentence(software), Sentence(naive)])


def _snippet_of_counted_rows(inputs: Inputs, shows: dict[str, str]) -> Snippet:
    fields = {
        "positives": POSITIVES_COLUMN,
        "tested": TESTED_COLUMN,
        "sizes": SIZE_COLUMN,
        "cluster": CLUSTER,
        "strata": STRATA,
    }
    columns = {key: name for key, field in fields.items() if (name := inputs.get(field))}
    arguments = "".join(f"    {key}={key},\n" for key in columns)
    return Snippet(
        "data = {data}\n"
        "rows = zip(*(data[name] for name in {columns}))\n"
        "complete = [row for row in rows if None not in row]\n"
        f"{', '.join(columns)} = zip(*complete)\n"
        f"found = pyepi.cluster_proportion(\n{arguments}    confidence={{confidence}},\n)",
        shows,
        data=snippet_data(inputs, columns.values()),
        columns=list(columns.values()),
        confidence=inputs[CONFIDENCE],
    )


def _snippet(sample: SurveySample, inputs: Inputs) -> Snippet:
    shows = {
        sample.key: "found.estimate",
        f"{sample.key}.se": "found.se",
        f"{sample.key}.ci": "found.ci",
        "design_effect": "found.design_effect",
        **({"icc": "found.icc"} if sample.survey.spread else {}),
    }
    if not sample.rows:
        return Snippet(
            _TYPED_CODE,
            shows,
            positives=inputs[POSITIVES],
            tested=inputs[TESTED],
            confidence=inputs[CONFIDENCE],
        )
    if inputs.get(TESTED_COLUMN):
        return _snippet_of_counted_rows(inputs, shows)
    fields = (OUTCOME, CLUSTER, STRATA, WEIGHT)
    columns = {field.name: name for field in fields if (name := inputs.get(field))}
    settings: dict[str, object] = {"confidence": inputs[CONFIDENCE]}
    if sample.trait and sample.trait.yes:
        event = [snippet_level(inputs, inputs[OUTCOME], level) for level in sample.trait.yes]
        settings = {"event": event if len(event) > 1 else event[0], **settings}
    lines = [
        *(f"    {name}=data[{{{name}}}],\n" for name in columns),
        *(f"    {name}={{{name}}},\n" for name in settings),
    ]
    return Snippet(
        f"data = {{data}}\nfound = pyepi.survey_{sample.key}(\n{''.join(lines)})",
        shows,
        data=snippet_data(inputs, columns.values()),
        **columns,
        **settings,
    )


@with_labels
def tell(inputs: Inputs) -> Findings:
    sample = sample_of(inputs)
    values = results(sample, inputs)
    steps = list(working(sample, values, inputs[CONFIDENCE]))
    doubts, python = list(cautions(sample, values, inputs)), _snippet(sample, inputs)
    if correction := correction_of(values, inputs):
        values.update(corrected_results(correction))
        steps += corrected_working(correction, values)
        doubts += correction.cautions(values)
        python = corrected_snippet(correction, python)
    return Findings(
        values,
        answer=list(_answer(sample, values, inputs, correction)),
        cautions=doubts,
        pictures=list(_pictures(sample, values, inputs, correction)),
        working=steps,
        folds=list(_folds(sample, values)),
        python=python,
    )
