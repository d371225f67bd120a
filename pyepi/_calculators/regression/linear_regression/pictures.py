"""The pictures of a linear model: its line, one term with the others taken out, its residuals."""

from collections.abc import Iterator, Sequence

from pyepi._calculators.shared.labels import labelled, titled, with_unit
from pyepi._calculators.shared.models.forest import forest_plots
from pyepi._calculators.shared.models.scatter import scatter
from pyepi._calculators.shared.models.terms import Terms
from pyepi._data.columns import Column, complete_rows
from pyepi._data.terms import INTERCEPT
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.data.model_fields import PREDICTORS
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import Number
from pyepi._numerics.keeping import Keeper
from pyepi._report.blocks import Block
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.chart import Chart
from pyepi._report.plots.marks import Dots, Guide, Line, Mark, Segments
from pyepi._stats.models.linear import LinearFit, ResidualView

_ = Messages(__name__)

_MOST_STROKES = 40


def _observed_dots(across: Column, up: Column, others: Sequence[Column]) -> Dots:
    rows = complete_rows([up, *others])
    return scatter(across.numeric(rows), up.numeric(rows))


def _view_dots(view: ResidualView) -> Dots:
    return scatter(view.predictor, view.outcome)


def _line(dots: Dots, intercept: float, slope: float) -> Line:
    across = [x for x, _y in dots.points]
    return Line([(x, intercept + slope * x) for x in (min(across), max(across))], tone=1)


def _slope_text(terms: Terms, term: str) -> Text:
    return _("The line through the points has a slope of {slope}.", slope=terms.effect(term))


def _fitted_line(fit: LinearFit, terms: Terms, inputs: Inputs, outcome: str) -> Chart:
    data, term = inputs[DATA], fit.residual_view.term
    predictors = [data[name] for name in inputs[PREDICTORS] if name in data]
    dots = data.keeper.result(_observed_dots, data[term], data[outcome], predictors)
    intercept, slope = (fit.coefficients[name].estimate for name in (INTERCEPT, term))
    marks: list[Mark] = [dots, _line(dots, intercept, slope)]
    title = _("The least-squares line")
    if len(fit.fitted) <= _MOST_STROKES and not fit.perfect:
        title = _("The least-squares line; each upright stroke is a residual")
        ends = zip(dots.points, fit.fitted, strict=True)
        marks.insert(0, Segments([((x, y), (x, fitted)) for (x, y), fitted in ends]))
    x = Axis(titled(term), whole=term in terms.indicators)
    return Chart(title, _slope_text(terms, term), x=x, y=Axis(titled(outcome)), marks=marks)


def _residual_view(fit: LinearFit, terms: Terms, outcome: str, keeper: Keeper) -> Chart:
    view = fit.residual_view
    dots = keeper.result(_view_dots, view)
    return Chart(
        _(
            "Residual against residual: the slope is the adjusted coefficient, {slope}",
            slope=terms.effect(view.term),
        ),
        _slope_text(terms, view.term),
        x=Axis(with_unit(_("Residual of “{name}”", name=labelled(view.term)), view.term)),
        y=Axis(with_unit(_("Residual of “{name}”", name=labelled(outcome)), outcome)),
        marks=[dots, _line(dots, 0, view.slope)],
    )


def _residuals(fit: LinearFit, outcome: str, keeper: Keeper) -> Chart:
    dots = keeper.result(scatter, fit.fitted, fit.residuals)
    heights = [y for _x, y in dots.points]
    return Chart(
        _("The residuals should form an even band around 0"),
        _(
            "The residuals run from {range}.",
            range=Number((min(heights), max(heights))),
        ),
        x=Axis(with_unit(_("Fitted value"), outcome)),
        y=Axis(_("Residual: observed minus fitted")),
        marks=[Guide(y=0), dots],
    )


def pictures(fit: LinearFit, terms: Terms, inputs: Inputs, outcome: str) -> Iterator[Block]:
    first, *others = fit.design.terms
    if not others and first.parts == ((first.name, None),):
        yield _fitted_line(fit, terms, inputs, outcome)
    else:
        yield from forest_plots(terms)
    if others:
        yield _residual_view(fit, terms, outcome, inputs[DATA].keeper)
    if not fit.perfect:
        yield _residuals(fit, outcome, inputs[DATA].keeper)
