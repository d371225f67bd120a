"""The cautions on a fitted model: rows and terms left out, and estimates that do not exist."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from pyepi._calculators.shared.data import setting, with_incomplete_rows
from pyepi._calculators.shared.labels import labelled, unit_of
from pyepi._calculators.shared.models.terms import quoted
from pyepi._data.columns import Column, complete_rows
from pyepi._data.looks import FEW_VALUES, may_be_codes
from pyepi._data.terms import INTERCEPT
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.data.model_fields import CATEGORICAL
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Messages, Text, aside, first_few, joined, on_screen
from pyepi._language.numerals import STATISTIC, Number
from pyepi._stats.critical_values import critical_value
from pyepi._stats.models.basis import ModelDesign
from pyepi._stats.models.inference import Coefficient

_ = Messages(__name__)

_MOST_COLUMNS = 6
_EVENTS_PER_TERM = 10
_FEW_SUBJECTS = 5


def _rows_left_out(design: ModelDesign) -> Text:
    parts: list[Text] = [
        _.plural(
            "{n} row of {read} was left out, so the model rests on {used}.",
            "{n} rows of {read} were left out, so the model rests on {used}.",
            design.rows_read - design.rows_used,
            read=design.rows_read,
            used=design.rows_used,
        )
    ]
    if design.missing:
        worst = sorted(design.missing.items(), key=lambda item: -item[1])[:_MOST_COLUMNS]
        counts = (_("{n} in “{column}”", n=n, column=labelled(column)) for column, n in worst)
        parts.append(_("Missing values: {counts}.", counts=joined(counts, ", ")))
    if sum(design.missing.values()) < design.rows_read - design.rows_used:
        parts.append(_("A row that stands for no subject, or no time, is left out."))
    return joined(parts, " ")


def _has_several_codes(column: Column) -> bool:
    """With two values, a slope says what two categories would."""
    if not column.has_more_values_than(2) or column.has_more_values_than(FEW_VALUES):
        return False
    values = {number for number in column.numbers if number == number}
    return len(values) > 2 and may_be_codes(values, len(column) - len(column.missing))


def _codes_as_quantities(design: ModelDesign, inputs: Inputs) -> Iterator[Text]:
    slopes = (name for term in design.terms for name, level in term.parts if level is None)
    coded = [
        name
        for name in dict.fromkeys(slopes)
        if not unit_of(name) and inputs[DATA].fact(name, _has_several_codes)
    ]
    if coded:
        yield on_screen(
            _(
                "Treated as quantities, with the same effect from each value to the next: "
                "{columns}. If these are codes, tick them under “{label}”, in “More options”.",
                columns=quoted(coded),
                label=CATEGORICAL.label,
            )
        )


def _level_sizes(column: Column, rows: Sequence[int] | None = None) -> dict[str, int]:
    factor = column.factor(rows)
    return {
        factor.levels[code]: n for code, n in sorted(Counter(factor.codes).items()) if code >= 0
    }


def rare_level_cautions(design: ModelDesign, inputs: Inputs) -> Iterator[Text]:
    """For a model in which each row is one subject."""
    data, left_out = inputs[DATA], design.rows_read - design.rows_used
    doubtful = [
        name
        for name in design.levels
        if min(data.fact(name, _level_sizes).values()) < _FEW_SUBJECTS + left_out
    ]
    rows = complete_rows(data[name] for name in (*doubtful, *design.missing)) if doubtful else ()
    rare = [
        joined([setting(name, level), "\u00a0(", size, ")"], "")
        for name in doubtful
        for level, size in _level_sizes(data[name], rows).items()
        if size < _FEW_SUBJECTS
    ]
    if rare:
        caution = _(
            "Fewer than {n} subjects have {levels}. A comparison with so few subjects is "
            "unreliable: it is better to merge such a level with another.",
            n=_FEW_SUBJECTS,
            levels=first_few(rare, _MOST_COLUMNS, ", "),
        )
        yield aside(caution)


def design_cautions(
    design: ModelDesign, inputs: Inputs, *, within: str | None = None
) -> Iterator[Text]:
    """Codes taken for quantities, and what is left out. `within` is the column of any strata."""
    yield from map(aside, _codes_as_quantities(design, inputs))
    if design.rows_used < design.rows_read:
        yield with_incomplete_rows(_rows_left_out(design), inputs)
    constant = [term.name for term in design.constant]
    if constant and within:
        yield _(
            "Left out of the model, for not varying within any level of “{column}”: {terms}.",
            column=labelled(within),
            terms=quoted(constant),
        )
    elif constant:
        yield _(
            "Left out of the model, for not varying in the rows used: {terms}.",
            terms=quoted(constant),
        )
    if collinear := [term.name for term in design.dropped if term.name not in constant]:
        yield _(
            "Left out of the model for collinearity: {terms}. Such a term can be worked out from "
            "those before it, so the data cannot tell their effects apart.",
            terms=quoted(collinear),
        )


def no_finite_estimate(culprits: Sequence[str]) -> Text:
    """For separation or a monotone likelihood: the predictors at fault, and the remedy."""
    return _.plural(
        "The fit improves without end as a coefficient grows, so no finite estimate exists. The "
        "cause lies in {names}: often a level in which nobody, or everybody, has the event. Merge "
        "that level with another, or remove the predictor.",
        "The fit improves without end as a coefficient grows, so no finite estimate exists. The "
        "cause lies in {names}: often a level in which nobody, or everybody, has the event. Merge "
        "sparse levels, or remove one of these predictors.",
        len(culprits),
        names=quoted(culprits),
    )


def few_events_cautions(events: int, design: ModelDesign) -> list[Text]:
    """Peduzzi and others (1996), Journal of Clinical Epidemiology 49:1373-1379."""
    if events >= _EVENTS_PER_TERM * len(design.terms):
        return []
    return [
        _(
            "Events: {events}. Terms: {terms}. With fewer than {least} events for each term, "
            "estimates are unstable and their intervals only approximate.",
            events=events,
            terms=len(design.terms),
            least=_EVENTS_PER_TERM,
        )
    ]


def disputed_by_t(coefficients: Mapping[str, Coefficient], df: int, confidence: float) -> list[str]:
    """The slopes that are significant by the normal law but not by Student's."""
    z, t = critical_value(confidence), critical_value(confidence, df)
    return [
        term
        for term, coefficient in coefficients.items()
        if term != INTERCEPT and coefficient.test and z < abs(coefficient.test.stat) <= t
    ]


def z_against_t_cautions(
    coefficients: Mapping[str, Coefficient], df: int, confidence: float
) -> Iterator[Text]:
    if disputed := disputed_by_t(coefficients, df, confidence):
        z, t = critical_value(confidence), critical_value(confidence, df)
        yield _(
            "Z and t disagree on {terms}: |b/SE| exceeds {z}, the threshold for Z, but not {t}, "
            "Student's on {df} df. A listing uses Student's, which is the right one in a small "
            "sample, and finds no significant effect.",
            terms=quoted(disputed),
            z=Number(z, STATISTIC),
            t=Number(t, STATISTIC),
            df=df,
        )
