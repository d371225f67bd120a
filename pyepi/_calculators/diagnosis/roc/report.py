"""What a ROC curve says: its area, its best cut-off, and how both are worked out."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import groupby
from typing import NamedTuple

from pyepi._calculators.diagnosis.roc.form import DIRECTION, EVENT, MARKER, OUTCOME
from pyepi._calculators.diagnosis.shared import measures
from pyepi._calculators.shared.data import (
    event_cautions,
    snippet_data,
    snippet_event,
    with_incomplete_rows,
)
from pyepi._calculators.shared.intervals import NO_WIDTH
from pyepi._calculators.shared.labels import in_unit, labelled, with_labels, with_unit
from pyepi._calculators.shared.significance import is_below
from pyepi._data.columns import complete_rows
from pyepi._inputs.data.bad_cells import refusing_bad_cells
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.fields import CONFIDENCE
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import COUNT, EXACT, GENERAL, PERCENT, Number, Style
from pyepi._numerics.keeping import Keeper
from pyepi._report.blocks import Block, Figure, Findings, Fold, Sentence, Table
from pyepi._report.names import whole_level
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.canvas import WIDTH, Point
from pyepi._report.plots.chart import Chart
from pyepi._report.plots.marks import Area, Callout, Line
from pyepi._report.snippets import Snippet
from pyepi._report.steps import Step
from pyepi._report.values import NO_INTERVAL, Values, interval_label
from pyepi._stats.critical_values import critical_value
from pyepi._stats.roc import RocCurve, RocPoint, SmallGroupError, at_level, roc_curve, separation_p

_ = Messages(__name__)

_AREA = Style(1, decimals=3, landmark=0.5)
_MOST_ROWS = 25
_SMALL_GROUP = 10
_STRIPS = 2 * WIDTH
_WORDS = {"AUC": _("AUC")}
_BETTER = _("The test does better than chance, which would give 50%.")
_WORSE = _("Read in this direction, the test does worse than chance, which would give 50%.")
_SENSITIVITY, _SPECIFICITY = measures.SENSITIVITY.label, measures.SPECIFICITY.label


class _RocStudy(NamedTuple):
    curve: RocCurve
    values: Values
    columns: tuple[str, str]
    sign: str
    confidence: float
    keeper: Keeper

    @property
    def marker(self) -> Text:
        return labelled(self.columns[0])

    @property
    def outcome(self) -> Text:
        return labelled(self.columns[1])

    def rule(self, cutoff: Text) -> Text:
        return joined([self.sign, cutoff], "\u00a0")

    @property
    def best_rule(self) -> Text:
        return self.rule(in_unit(self.values.show("cutoff", EXACT), self.columns[0]))

    @property
    def has_useful_cutoff(self) -> bool:
        """The first cut-off calls everybody positive, and is the best only if none is of use."""
        return self.curve.best is not self.curve.points[0]


def _curve(inputs: Inputs) -> RocCurve:
    outcome, marker = inputs[DATA][inputs[OUTCOME]], inputs[DATA][inputs[MARKER]]
    if inputs[MARKER] == inputs[OUTCOME]:
        raise MARKER.refuse(_("The test result and the true status must be different columns."))
    if not complete_rows([outcome, marker]):
        raise DATA.refuse(_("No row has both a test result and a true status."))
    try:
        with refusing_bad_cells(inputs):
            return roc_curve(
                outcome=outcome,
                marker=marker,
                event=inputs.get(EVENT),
                direction=inputs[DIRECTION],
            )
    except SmallGroupError:
        raise OUTCOME.refuse(
            _("At least two diseased and two healthy subjects are needed.")
        ) from None


def _columns(points: Sequence[RocPoint]) -> dict[str, tuple[float, ...]]:
    return {
        "curve_cutoff": tuple([point.cutoff for point in points]),
        "curve_sensitivity": tuple([point.sensitivity for point in points]),
        "curve_specificity": tuple([point.specificity for point in points]),
    }


def _results(curve: RocCurve, keeper: Keeper) -> Values:
    values = Values(
        event=curve.event,
        n_diseased=curve.diseased,
        n_healthy=curve.healthy,
        dropped=curve.dropped,
        auc=curve.auc,
        **keeper.result(_columns, curve.points),
        cutoff=curve.best.cutoff,
        sensitivity=curve.best.sensitivity,
        specificity=curve.best.specificity,
        youden=curve.best.youden,
    )
    values.update({"auc.se": curve.se, "auc.ci": curve.ci})
    if curve.auc in (0, 1):
        values["separation.p"] = separation_p(curve.diseased, curve.healthy)
    return values


def _verdict_on_separation(curve: RocCurve, values: Values, confidence: float) -> Text:
    p = values.show_p("separation.p")
    if not is_below(values["separation.p"], 1 - confidence):
        return _(
            "The two groups do not overlap, but with so few subjects chance could do that (exact "
            "test, {p}): these data do not show that the test does better than chance.",
            p=p,
        )
    apart = _("The two groups do not overlap (exact test, {p}).", p=p)
    return joined([apart, _BETTER if curve.auc > 0.5 else _WORSE], " ")


def _verdict(curve: RocCurve, values: Values, confidence: float) -> Text:
    low, high = curve.ci
    if "separation.p" in values:
        return _verdict_on_separation(curve, values, confidence)
    if not curve.se:
        return _("Every subject has the same result, so the test tells nobody apart.")
    if low > 0.5:
        return _BETTER
    if high < 0.5:
        return _WORSE
    return _(
        "The interval contains 0.5: these data do not show that the test does better than chance."
    )


def _answer(study: _RocStudy) -> Iterator[Block]:
    values, curve = study.values, study.curve
    area = values.figure(_("Area under the curve"), "auc", _AREA, study.confidence)
    yield area if curve.se else area._replace(detail=NO_INTERVAL)
    if study.has_useful_cutoff:
        detail = _(
            "sensitivity {sensitivity}, specificity {specificity}",
            sensitivity=values.show("sensitivity", PERCENT),
            specificity=values.show("specificity", PERCENT),
        )
        yield Figure(_("Best cut-off (Youden)"), study.best_rule, detail)
    parts: dict[str, Text] = {
        "outcome": study.outcome,
        "event": whole_level(curve.event),
        "marker": study.marker,
        "area": values.show("auc", PERCENT),
    }
    meaning = (
        _(
            "Take at random one diseased subject ({outcome} = {event}) and one healthy subject: "
            "the diseased one has the higher “{marker}” {area} of the time.",
            **parts,
        )
        if study.sign == "≥"
        else _(
            "Take at random one diseased subject ({outcome} = {event}) and one healthy subject: "
            "the diseased one has the lower “{marker}” {area} of the time.",
            **parts,
        )
    )
    ties = [_("Ties count half.")] if curve.tied_pairs else []
    yield Sentence(joined([meaning, *ties, _verdict(curve, values, study.confidence)], " "))


def _cautions(study: _RocStudy, inputs: Inputs) -> Iterator[Text]:
    curve = study.curve
    yield from event_cautions(
        inputs[OUTCOME], curve.event, curve.other, is_assumed=curve.event_assumed
    )
    if curve.auc < 0.5:
        yield _(
            "The area is under 0.5. Check which values suggest disease and which status means "
            "diseased: reversing either gives {area}.",
            area=Number(1 - curve.auc, _AREA),
        )
    if study.has_useful_cutoff:
        yield _(
            "A cut-off looks best on the data that it was chosen from: expect it to do less well "
            "on new subjects."
        )
    else:
        yield _("No cut-off does better than chance: Youden's index is never above 0.")
    if curve.se == 0:
        yield NO_WIDTH
    elif min(curve.diseased, curve.healthy) < _SMALL_GROUP:
        yield _(
            "A group has fewer than {n} subjects, so the interval is approximate.",
            n=_SMALL_GROUP,
        )
    if curve.dropped:
        caution = _.plural(
            "{n} row was left out, for want of a result or a status.",
            "{n} rows were left out, for want of a result or a status.",
            curve.dropped,
        )
        yield with_incomplete_rows(caution, inputs)


def _corners(points: Sequence[RocPoint]) -> Sequence[Point]:
    """Of a long curve, which only rises, the first and last in each strip too thin to be seen."""
    corners = [(0.0, 0.0), *((1 - p.specificity, p.sensitivity) for p in reversed(points))]
    if len(corners) <= 2 * _STRIPS:
        return corners
    strips = (list(own) for _at, own in groupby(corners, lambda point: int(point[0] * _STRIPS)))
    return [end for strip in strips for end in (strip[0], strip[-1])]


def _picture(study: _RocStudy) -> Chart:
    curve = study.curve
    corners = study.keeper.result(_corners, curve.points)
    best = Callout(
        (1 - curve.best.specificity, curve.best.sensitivity), study.best_rule, leftwards=True
    )
    return Chart(
        _("ROC curve"),
        _(
            "Sensitivity against 1 − specificity, for every cut-off of “{marker}”. The area under "
            "the curve is {area}; that under the diagonal of chance is 0.5.",
            marker=study.marker,
            area=Number(curve.auc, _AREA),
        ),
        x=Axis(_("1 − specificity (false positives)"), 0, 1, percent=True),
        y=Axis(_SENSITIVITY, 0, 1, percent=True),
        marks=[
            Area(corners),
            Line(corners, label=study.marker),
            Line([(0, 0), (1, 1)], label=_("Chance"), tone=1),
            *([best] if study.has_useful_cutoff else []),
        ],
        height=280,
    )


def _area_steps(study: _RocStudy) -> Iterator[Block]:
    curve, values = study.curve, study.values
    yield Step(
        _("Pair each diseased subject with each healthy one"),
        "pairs = diseased * healthy",
        Number(curve.diseased * curve.healthy, COUNT),
        words={"pairs": _("pairs"), "diseased": _("diseased"), "healthy": _("healthy")},
        diseased=curve.diseased,
        healthy=curve.healthy,
    )
    yield Step(
        _("Area under the curve"),
        "AUC = (ordered + tied // 2) / pairs",
        values.show("auc", _AREA),
        note=_("A pair is concordant when its diseased subject has the more abnormal result."),
        words={**_WORDS, "ordered": _("concordant"), "tied": _("tied"), "pairs": _("pairs")},
        ordered=curve.ordered_pairs,
        tied=curve.tied_pairs,
        pairs=curve.diseased * curve.healthy,
    )
    z = critical_value(study.confidence)
    limits = (curve.auc - z * curve.se, curve.auc + z * curve.se)
    clipped = limits[0] < 0 or limits[1] > 1
    source = _(
        "The standard error is DeLong's: it measures how much the share of concordant pairs "
        "varies from subject to subject."
    )
    kept = [_("An area lies between 0 and 1, so the interval is cut there.")] if clipped else []
    yield Step(
        interval_label(study.confidence),
        "CI = AUC ± z * SE",
        Number(limits, _AREA) if clipped else values.show("auc.ci", _AREA),
        note=joined([source, *kept], " "),
        words=_WORDS,
        AUC=curve.auc,
        z=z,
        SE=curve.se,
    )


def _cutoff_steps(study: _RocStudy) -> Iterator[Block]:
    curve, values, best = study.curve, study.values, study.curve.best
    missed, alarms = curve.diseased - best.true_positives, curve.healthy - best.true_negatives
    caption = _(
        "The test is positive when “{marker}” is {rule}", marker=study.marker, rule=study.best_rule
    )
    yield measures.counts_table(caption, best.true_positives, alarms, missed, best.true_negatives)
    yield measures.sensitivity_step(values, best.true_positives, missed)
    yield measures.specificity_step(values, best.true_negatives, alarms)
    note = _(
        "It is highest at this cut-off. Every other cut-off gives a point on the curve in the same "
        "way."
    )
    yield measures.youden_step(values, best.sensitivity, best.specificity, note)


def _spread_out(points: Sequence[RocPoint], best: RocPoint) -> Sequence[RocPoint]:
    """Cut-offs at even steps from the first to the last, and the best one."""
    last = len(points) - 1
    steps = {round(step * last / (_MOST_ROWS - 2)) for step in range(_MOST_ROWS - 1)}
    return [point for at, point in enumerate(points) if at in steps or point is best]


def _folds(study: _RocStudy) -> list[Fold]:
    points, best = study.curve.points, study.curve.best
    shown = points if len(points) <= _MOST_ROWS else study.keeper.result(_spread_out, points, best)
    header = [
        with_unit(_("Positive if"), study.columns[0]),
        _SENSITIVITY,
        _SPECIFICITY,
        measures.YOUDEN,
    ]

    def row(point: RocPoint) -> list[Text]:
        shares = (Number(share, PERCENT) for share in (point.sensitivity, point.specificity))
        return [
            study.rule(Number(point.cutoff, EXACT)),
            *shares,
            Number(point.youden, measures.INDEX),
        ]

    is_whole = len(shown) == len(points)
    table = Table(
        _("Every cut-off")
        if is_whole
        else _("{shown} of the {n} cut-offs", shown=len(shown), n=len(points)),
        header,
        [row(point) for point in shown],
        note=_(
            "Cut-offs are observed values. R's pROC gives the midpoints between them, which class "
            "these subjects in the same way."
        ),
        complete=None if is_whole else lambda: [header, *map(row, points)],
    )
    error = _(
        "DeLong's standard error of the area is {se}. SPSS uses Hanley and McNeil's formula, "
        "which gives a slightly different interval. The area is also the c statistic of a "
        "logistic regression on this test alone, when both read it in the same direction.",
        se=study.values.show("auc.se", GENERAL),
    )
    return [Fold(_("Other cut-offs"), [table]), Fold(_("Other software"), [Sentence(error)])]


def _snippet(inputs: Inputs, curve: RocCurve) -> Snippet:
    return Snippet(
        """
        data = {data}
        curve = pyepi.roc_curve(
            marker=data[{marker}],
            outcome=data[{outcome}],
            event={event},
            direction={direction},
            confidence={confidence},
        )
        """,
        {"auc": "curve.auc", "auc.ci": "curve.ci", "cutoff": "curve.best.cutoff"},
        data=snippet_data(inputs, [inputs[MARKER], inputs[OUTCOME]]),
        marker=inputs[MARKER],
        outcome=inputs[OUTCOME],
        event=snippet_event(inputs, inputs[OUTCOME], curve.event),
        direction=inputs[DIRECTION],
        confidence=inputs[CONFIDENCE],
    )


@with_labels
def tell(inputs: Inputs) -> Findings:
    keeper, picks = inputs[DATA].keeper, [inputs[MARKER], inputs[OUTCOME], inputs.get(EVENT)]
    curve = keeper.fit((_curve, *picks, inputs[DIRECTION]), partial(_curve, inputs))
    curve = at_level(curve, inputs[CONFIDENCE])
    columns = inputs[MARKER], inputs[OUTCOME]
    sign = "≥" if inputs[DIRECTION] == "higher" else "≤"
    study = _RocStudy(curve, _results(curve, keeper), columns, sign, inputs[CONFIDENCE], keeper)
    return Findings(
        study.values,
        answer=list(_answer(study)),
        cautions=list(_cautions(study, inputs)),
        pictures=[_picture(study)],
        working=[*_area_steps(study), *(_cutoff_steps(study) if study.has_useful_cutoff else ())],
        folds=_folds(study),
        python=_snippet(inputs, curve),
    )
