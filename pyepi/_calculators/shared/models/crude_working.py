"""The working behind each row of the crude and adjusted table."""

from collections.abc import Iterator, Sequence

from pyepi._calculators.shared.labels import labelled
from pyepi._calculators.shared.models.comparison import CrudeAndAdjusted
from pyepi._calculators.shared.models.crude_table import ADJUSTED, CRUDE
from pyepi._calculators.shared.models.results import UnlistedValues, put_terms
from pyepi._calculators.shared.models.terms import Terms, degrees_of_freedom
from pyepi._calculators.shared.models.working import term_steps
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import Number
from pyepi._report.abridging import shortened
from pyepi._report.blocks import Block, Fold, Heading, Sentence, Spanner, Table
from pyepi._report.steps import Step
from pyepi._stats.models.crude import OutcomeSummary

_ = Messages(__name__)

_MOST_TERMS_WORKED = 20


def cross_product(level: OutcomeSummary, reference: OutcomeSummary, result: Number) -> Step:
    a, c = level.events or 0, reference.events or 0
    return Step(
        _("The same from the counts"),
        "OR = (a * d) / (b * c)",
        result,
        note=_("In this level, a subjects have the event and b do not; in the reference, c and d."),
        a=a,
        b=level.subjects - a,
        c=c,
        d=reference.subjects - c,
    )


def ratio_of_rates(level: OutcomeSummary, reference: OutcomeSummary, result: Number) -> Step:
    return Step(
        _("The same from the counts"),
        "RR = (n_1 // T_1) / (n_0 // T_0)",
        result,
        note=_("Events over person-time, in this level (1) and in the reference (0).")
        if level.person_time
        else _("Events over rows, in this level (1) and in the reference (0)."),
        n_1=level.events or 0,
        T_1=level.person_time or level.subjects,
        n_0=reference.events or 0,
        T_0=reference.person_time or reference.subjects,
    )


def difference_of_means(level: OutcomeSummary, reference: OutcomeSummary, result: Number) -> Step:
    return Step(
        _("The same from the means"),
        "b = y_bar_1 - y_bar_0",
        result,
        note=_("The mean of this level, less that of the reference."),
        y_bar_1=level.mean or 0,
        y_bar_0=reference.mean or 0,
    )


def _as_in_the_table(terms: Terms) -> Terms:
    """With the preferred method's standard errors, if the table's intervals rest on them."""
    if not terms.preferred:
        return terms
    own = terms.preferred.coefficients
    told = terms._replace(
        values=UnlistedValues(), coefficients=own, df=degrees_of_freedom(own), preferred=None
    )
    put_terms(told)
    return told


def _coefficients(sides: Sequence[tuple[Text, Terms]], names: Sequence[str]) -> Table:
    def cells(terms: Terms, name: str) -> list[Text]:
        if name in terms.unbounded:
            return [terms.values.show(f"unbounded.{name}"), None]
        return [terms.values.show(f"coefficient.{name}{end}", terms.style) for end in ("", ".se")]

    both: list[Text] = ["b", _("SE")]
    table = Table(
        _("Coefficients and their standard errors"),
        [_("Term"), *both * len(sides)],
        [
            [labelled(name), *(c for _side, own in sides for c in cells(own, name))]
            for name in names
        ],
        spanners=[Spanner(side, 2 * at + 1, 2 * at + 2) for at, (side, _own) in enumerate(sides)],
    )
    return shortened(table)


def _from_counts(comparison: CrudeAndAdjusted, column: str, term: str) -> Iterator[Step]:
    work, levels = comparison.setting.from_counts, comparison.levels(column)
    if work and levels:
        outcomes = dict(zip(levels.values(), comparison.fits[column].levels.values(), strict=True))
        step = work(outcomes[term], outcomes[None], comparison.crude[column].effect(term))
        # Two huge means can differ by less than their rounding.
        if step.gives_result(step.numbers):
            yield step


def _blocks(comparison: CrudeAndAdjusted, predictor: str, worked: Sequence[str]) -> Iterator[Block]:
    names = [term.name for term in comparison.predictors[predictor]]
    sides: list[tuple[Text, Terms]] = []
    if predictor in comparison.crude:
        sides.append((CRUDE, _as_in_the_table(comparison.crude[predictor])))
    if comparison.is_adjusted:
        sides.append((ADJUSTED, _as_in_the_table(comparison.adjusted)))
    yield _coefficients(sides, names)
    for name in filter(worked.__contains__, names):
        for side, terms in sides:
            steps = list(term_steps(terms, name)) if name in terms.coefficients else []
            if steps and side is CRUDE:
                yield Heading(_("“{term}”, crude", term=labelled(name)))
                yield from (*steps, *_from_counts(comparison, predictor, name))
            elif steps:
                yield from (Heading(_("“{term}”, adjusted", term=labelled(name))), *steps)
    if not set(names).issubset(worked):
        yield Sentence(
            _(
                "The model's first {n} terms are worked by hand. The others follow from b and SE "
                "in the same way.",
                n=_MOST_TERMS_WORKED,
            )
        )


def crude_working(comparison: CrudeAndAdjusted) -> Iterator[Block]:
    """A fold for each predictor, to which its rows link."""
    names = [term.name for terms in comparison.predictors.values() for term in terms]
    yield Heading(_("The table, row by row"))
    for predictor in comparison.predictors:
        blocks = list(_blocks(comparison, predictor, names[:_MOST_TERMS_WORKED]))
        yield Fold(labelled(predictor), blocks, comparison.anchor(predictor))
