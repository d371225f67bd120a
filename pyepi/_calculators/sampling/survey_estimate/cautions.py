"""What may be wrong with the design as it was given, and what was left out."""

from collections import Counter
from collections.abc import Iterator

from pyepi._calculators.sampling.survey_estimate.form import (
    NAMES,
    OUTCOME,
    TESTED,
    TESTED_COLUMN,
    WEIGHT,
)
from pyepi._calculators.sampling.survey_estimate.sample import SurveySample, untested_rows
from pyepi._calculators.shared.from_data.parts.telling import rows_left_out
from pyepi._calculators.shared.intervals import NO_WIDTH
from pyepi._calculators.shared.labels import labelled
from pyepi._data.design_columns import likely_cluster, likely_counts, likely_weight
from pyepi._data.looks import looks_of
from pyepi._data.naming import rows_named, some_of
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.data.fields import columns_in_use
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Messages, Text, aside, joined, on_screen
from pyepi._report.values import Values

_ = Messages(__name__)

_FEWEST_DEGREES = 8
_MOST_CODES = 4
_UNWEIGHTED_STRATA = _(
    "With no weights, each stratum counts in proportion to its sample. That is right only if the "
    "same fraction was drawn in all of them."
)


def _untested(inputs: Inputs) -> Iterator[Text]:
    tested = inputs[TESTED]
    if names := [
        name for name, n in zip(NAMES.of(inputs, len(tested)), tested, strict=True) if not n
    ]:
        yield _.plural(
            "{n} cluster with nobody tested was left out: {names}.",
            "{n} clusters with nobody tested were left out: {names}.",
            len(names),
            names=some_of(names),
        )


def _columns_left_aside(sample: SurveySample, inputs: Inputs) -> Iterator[Text]:
    data, in_use = inputs[DATA], columns_in_use(inputs)
    if not sample.has_clusters and (name := likely_cluster(data, in_use)):
        yield _(
            "No clusters were given, but the data have a column “{column}”. If subjects were drawn "
            "in such groups, choose it as the clusters, or the interval may be far too narrow.",
            column=labelled(name),
        )
    elif sample.is_simple:
        yield _("With no clusters, strata or weights, this is analysed as a simple random sample.")
    if not sample.has_weights and (name := likely_weight(data, in_use)):
        yield _(
            "No weights were given, but the data have a column “{column}”. If it holds sampling "
            "weights, choose it, or the estimate may be biased.",
            column=labelled(name),
        )
    elif sample.has_strata and not sample.has_weights:
        yield _UNWEIGHTED_STRATA


def _weights(sample: SurveySample, inputs: Inputs) -> Iterator[Text]:
    column = inputs[DATA][inputs[WEIGHT]]
    weights = [column.numbers[row] for row in sample.rows]
    if zero := [row for row, weight in zip(sample.rows, weights, strict=True) if not weight]:
        fault = _.plural(
            "{n} row has a weight of 0, and does not count in the estimate.",
            "{n} rows have a weight of 0, and do not count in the estimate.",
            len(zero),
        )
        place = _("See {rows}.", rows=rows_named(list(map(column.row_number, zero))))
        yield joined([fault, on_screen(joined([" ", place], ""))], "")
    if max(weights) <= 1 and len(set(weights) - {0}) > 1:
        yield _(
            "No weight is above 1. If the column holds the chances of being drawn, the weights are "
            "their inverses: work out 1 / chance when preparing the data."
        )


def _reused_names(sample: SurveySample) -> Iterator[Text]:
    uses = Counter(cluster.name for cluster in sample.clusters)
    if names := [name for name, count in uses.items() if count > 1]:
        yield _(
            "Clusters of the same name in different strata were taken as different clusters: "
            "{names}.",
            names=some_of(names),
        )


def _of_counted_rows(sample: SurveySample, inputs: Inputs) -> Iterator[Text]:
    if sample.has_strata:
        yield from _reused_names(sample)
        yield (
            _(
                "The sizes give right weights only if every stratum had the same share of its "
                "clusters drawn."
            )
            if sample.has_weights
            else _UNWEIGHTED_STRATA
        )
    if rows := untested_rows(sample, inputs):
        yield _.plural(
            "{n} row with nobody tested was left out: {rows}.",
            "{n} rows with nobody tested were left out: {rows}.",
            len(rows),
            rows=rows_named([inputs[DATA].row_numbers[row] for row in rows]),
        )
    yield from rows_left_out(inputs, len(sample.rows))


def _of_rows(sample: SurveySample, inputs: Inputs) -> Iterator[Text]:
    if counts := likely_counts(inputs[DATA]):
        caution = _(
            "Each row was taken as one subject, but “{positives}” and “{tested}” look like counts. "
            "If so, say that a row is a herd or village.",
            positives=labelled(counts[0]),
            tested=labelled(counts[1]),
        )
        yield aside(caution)
    yield from _columns_left_aside(sample, inputs)
    looks = inputs[DATA].fact(inputs[OUTCOME], looks_of)
    if not sample.trait and looks.distinct <= _MOST_CODES and looks.whole == looks.known > 10:
        yield _(
            "“{column}” has only a few whole values, and their mean was taken. If they are codes, "
            "choose the value that means the trait is present.",
            column=labelled(inputs[OUTCOME]),
        )
    if sample.has_clusters and sample.has_strata:
        yield from _reused_names(sample)
    if sample.has_weights:
        yield from _weights(sample, inputs)
    yield from rows_left_out(inputs, len(sample.rows))


def cautions(sample: SurveySample, values: Values, inputs: Inputs) -> Iterator[Text]:
    survey = sample.survey
    if inputs.get(TESTED_COLUMN):
        yield from _of_counted_rows(sample, inputs)
    else:
        yield from _of_rows(sample, inputs) if sample.rows else _untested(inputs)
    if not survey.se and not sample.is_unanimous:
        yield NO_WIDTH
    if not (sample.has_clusters and survey.se):
        return
    if survey.df < _FEWEST_DEGREES:
        yield _(
            "With only {k} clusters, the standard error is itself poorly estimated, and the "
            "interval is rough.",
            k=survey.clusters_weighed,
        )
    if values["icc"] is not None and values["icc"] < 0 and values["design_effect"] < 1:
        yield _(
            "The clusters differ less than chance alone would make them, so the design effect is "
            "under 1. This is often luck: do not count on it to plan another survey."
        )
