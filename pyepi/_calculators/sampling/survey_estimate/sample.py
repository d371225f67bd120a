"""From the inputs to the survey, and its results."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from pyepi._calculators.sampling.survey_estimate.form import (
    CLUSTER,
    EVENT,
    NAMES,
    OUTCOME,
    POSITIVES,
    POSITIVES_COLUMN,
    SIZE_COLUMN,
    STRATA,
    TESTED,
    TESTED_COLUMN,
    WEIGHT,
    is_measurement,
)
from pyepi._calculators.shared.from_data.parts.telling import refuse_a_column_used_twice
from pyepi._calculators.shared.measurements import resolving
from pyepi._data.columns import Column, complete_rows
from pyepi._data.counting import Split, split, subjects_in
from pyepi._data.errors import InputError, excerpt
from pyepi._data.naming import some_of, with_rows
from pyepi._inputs.data.bad_cells import refusing_bad_cells
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.data.fields import columns_in_use
from pyepi._inputs.fields import CONFIDENCE
from pyepi._inputs.items import Inputs
from pyepi._inputs.sequences import require_same_length
from pyepi._language.messages import Messages, Text, joined, plain
from pyepi._language.numerals import EXACT, PERCENT, Number, Style
from pyepi._report.values import Values
from pyepi._stats.one_sample import estimate_proportion, t_interval
from pyepi._stats.proportions import wilson_limits
from pyepi._stats.results import Interval
from pyepi._stats.sampling.survey import (
    LARGEST,
    SMALLEST,
    Cluster,
    CountedRow,
    SamplingDesign,
    Survey,
    SurveyError,
    indicator,
    level_of_each,
    survey_of_counts,
    survey_of_rows,
)

_ = Messages(__name__)

_FEWEST_FOR_WALD = 5 - 1e-9
_TWO_CLUSTERS = _(
    "At least two clusters with subjects tested are needed: the interval comes from the "
    "differences between clusters."
)


class SurveySample(NamedTuple):
    """`rows` are the complete ones of a data set, and `trait` its values that were counted."""

    survey: Survey
    has_clusters: bool
    has_strata: bool = False
    has_weights: bool = False
    rows: Sequence[int] = ()
    trait: Split | None = None

    @property
    def key(self) -> str:
        return "proportion" if self.survey.is_proportion else "mean"

    @property
    def style(self) -> Style:
        survey = self.survey
        return PERCENT if survey.is_proportion else resolving(survey.estimate, survey.se)

    @property
    def clusters(self) -> list[Cluster]:
        return [cluster for stratum in self.survey.strata for cluster in stratum.clusters]

    @property
    def is_simple(self) -> bool:
        return not (self.has_clusters or self.has_strata or self.has_weights)

    @property
    def is_unanimous(self) -> bool:
        """Whether all the subjects have the trait, or none."""
        return self.survey.is_proportion and not self.survey.variance


def _from_counts(inputs: Inputs) -> SurveySample:
    require_same_length(inputs, POSITIVES, TESTED)
    positives, tested = inputs[POSITIVES], inputs[TESTED]
    for at, (x, n) in enumerate(zip(positives, tested, strict=True)):
        if x > n:
            message: Text = _(
                "Row {row}: more are positive ({x}) than tested ({n}).", row=at + 1, x=x, n=n
            )
            if all(x >= n for x, n in zip(positives, tested, strict=True)):
                remedy = _("The columns seem to be the wrong way round: swap them.")
                message = joined([message, remedy], " ")
            raise POSITIVES.refuse(message, (at, 0))
    counts = zip(NAMES.of(inputs, len(tested)), positives, tested, strict=True)
    rows = [CountedRow(name, "", x, n, n) for name, x, n in counts]
    try:
        survey = survey_of_counts(rows, are_named=False, has_icc=True)
    except SurveyError:
        raise TESTED.refuse(_TWO_CLUSTERS) from None
    return SurveySample(survey, has_clusters=True)


def _cells(column: Column, rows: Sequence[int]) -> Text:
    found: dict[str, list[int]] = {}
    for row in rows:
        found.setdefault(column.text(row), []).append(column.row_number(row))
    return with_rows(list(found.items()))


def _lone(error: SurveyError, *, has_clusters: bool) -> Text:
    if error.argument == "cluster":
        return _(
            "All the rows used are in one cluster. At least two are needed: the interval comes "
            "from the differences between clusters."
        )
    if error.argument == "tested":
        return _TWO_CLUSTERS
    if error.argument == "outcome":
        return _("At least two subjects with a value are needed.")
    names = some_of(error.names)
    fault = (
        _("Each stratum needs two clusters or more. There is only one in: {names}.", names=names)
        if has_clusters
        else _(
            "Each stratum needs two subjects or more. There is only one in: {names}.", names=names
        )
    )
    return joined([fault, _("Merge such a stratum with a similar one, or choose no strata.")], " ")


def _refusal(
    error: SurveyError, outcome: Column, design: SamplingDesign, inputs: Inputs
) -> InputError:
    limits = {"low": Number(SMALLEST, EXACT), "high": Number(LARGEST, EXACT)}
    if error.reason == "no_rows":
        names = ", ".join(map(excerpt, columns_in_use(inputs)))
        return DATA.refuse(_("No row has a value in each of these columns: {names}.", names=names))
    if error.reason == "lone_cluster":
        return InputError(error.argument, _lone(error, has_clusters=design.cluster is not None))
    if error.reason == "no_weight":
        return WEIGHT.refuse(_("Too many weights are 0 for an interval to be worked out."))
    column = outcome if error.reason == "extreme" or design.weight is None else design.weight
    if column is design.weight and (negative := [r for r in error.rows if column.numbers[r] < 0]):
        return WEIGHT.refuse(
            _("A weight cannot be negative: {cells}.", cells=_cells(column, negative))
        )
    message = _(
        "A value other than 0 must be from {low} to {high} in size: {cells}.",
        cells=_cells(column, error.rows),
        **limits,
    )
    return InputError(error.argument, message)


def _from_rows(inputs: Inputs) -> SurveySample:
    refuse_a_column_used_twice(inputs)
    data, names = inputs[DATA], [inputs.get(field) for field in (CLUSTER, STRATA, WEIGHT)]
    outcome, design = (
        data[inputs[OUTCOME]],
        SamplingDesign(*(data[n] if n else None for n in names)),
    )
    event, trait = inputs.get(EVENT), None
    try:
        with refusing_bad_cells(inputs):
            rows = design.rows_with(outcome)
            if event is None and is_measurement(data, inputs[OUTCOME]):
                values: Sequence[float] = outcome.numeric(rows)
            else:
                trait = split(outcome.factor(), event, EVENT.name)
                values = indicator(trait.factor.codes, rows)
            survey = survey_of_rows(design, rows, values, is_proportion=trait is not None)
    except SurveyError as error:
        raise _refusal(error, outcome, design, inputs) from None
    has_clusters, has_strata, has_weights = map(bool, names)
    return SurveySample(survey, has_clusters, has_strata, has_weights, rows, trait)


def _counted_rows(inputs: Inputs, rows: Sequence[int]) -> list[CountedRow]:
    data = inputs[DATA]
    first, second = data[inputs[POSITIVES_COLUMN]], data[inputs[TESTED_COLUMN]]
    size, cluster, strata = (
        data[name] if name else None for name in map(inputs.get, (SIZE_COLUMN, CLUSTER, STRATA))
    )
    try:
        with refusing_bad_cells(inputs, rows):
            positives, tested = subjects_in(first, rows), subjects_in(second, rows)
            sizes = tested if size is None else subjects_in(size, rows)
    except InputError as error:
        raise DATA.refuse(error._message) from None
    if over := [row for row, x, n in zip(rows, positives, tested, strict=True) if x > n]:
        message = _("More are positive than tested: {cells}.", cells=_cells(first, over))
        raise POSITIVES_COLUMN.refuse(message)
    if over := [row for row, n, whole in zip(rows, tested, sizes, strict=True) if n > whole]:
        message = _("More were tested than the size allows: {cells}.", cells=_cells(second, over))
        raise SIZE_COLUMN.refuse(message)
    names = (
        [plain(_("Row {row}", row=str(first.row_number(row))), inputs.lang) for row in rows]
        if cluster is None
        else level_of_each(cluster, rows)
    )
    return list(map(CountedRow, names, level_of_each(strata, rows), positives, tested, sizes))


def _from_counted_rows(inputs: Inputs) -> SurveySample:
    refuse_a_column_used_twice(inputs)
    rows = complete_rows([inputs[DATA][name] for name in columns_in_use(inputs)])
    has_strata, has_weights = bool(inputs.get(STRATA)), bool(inputs.get(SIZE_COLUMN))
    try:
        survey = survey_of_counts(
            _counted_rows(inputs, rows),
            are_named=bool(inputs.get(CLUSTER)),
            has_icc=not (has_strata or has_weights),
        )
    except SurveyError as error:
        field = TESTED_COLUMN.name if error.argument == "tested" else error.argument
        raise InputError(field, _lone(error, has_clusters=True)) from None
    return SurveySample(survey, True, has_strata, has_weights, rows)


def untested_rows(sample: SurveySample, inputs: Inputs) -> list[int]:
    """The complete rows of counts in which nobody was tested."""
    name = inputs.get(TESTED_COLUMN)
    return [row for row in sample.rows if not inputs[DATA][name].numbers[row]] if name else []


def sample_of(inputs: Inputs) -> SurveySample:
    data = inputs.get(DATA)
    if data is None:
        return _from_counts(inputs)
    if inputs.get(TESTED_COLUMN):
        return _from_counted_rows(inputs)
    picks = [inputs.get(EVENT), *map(inputs.get, (OUTCOME, CLUSTER, STRATA, WEIGHT))]
    return data.keeper.fit((_from_rows, *picks), partial(_from_rows, inputs))


def _naive_interval(survey: Survey, confidence: float) -> Interval | None:
    """Wald's or Wilson's as in proportion-ci, or Student's."""
    (mean, variance), n = survey.plain, survey.n
    if not survey.is_proportion:
        return t_interval(mean, (variance / n) ** 0.5, n - 1, confidence) if variance else None
    if min(mean, 1 - mean) * n < _FEWEST_FOR_WALD:
        return wilson_limits(mean, n, confidence)
    return estimate_proportion(proportion=mean, n=n, confidence=confidence).ci


def results(sample: SurveySample, inputs: Inputs) -> Values:
    found = sample.survey.at_level(inputs[CONFIDENCE])
    values = Values()
    if (data := inputs.get(DATA)) is not None:
        counted = len(sample.rows) - len(untested_rows(sample, inputs))
        used = counted if inputs.get(TESTED_COLUMN) else found.n
        values.update(rows_read=data.rows, rows_used=used)
    values.put_estimate(sample.key, found)
    values[f"{sample.key}.naive"] = sample.survey.plain[0]
    values[f"{sample.key}.ci.naive"] = _naive_interval(sample.survey, inputs[CONFIDENCE])
    values.update(
        df=found.df,
        design_effect=found.design_effect,
        effective_n=found.n / found.design_effect if found.design_effect else None,
        icc=found.icc,
        n=found.n,
        clusters=found.clusters,
    )
    return values
