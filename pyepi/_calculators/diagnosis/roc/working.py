"""How the area and the best cut-off are worked out, and the table of the other cut-offs."""

from collections.abc import Iterator, Sequence

from pyepi._calculators.diagnosis.roc.results import AREA, RocStudy
from pyepi._calculators.diagnosis.shared import measures
from pyepi._calculators.shared.labels import with_unit
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import COUNT, EXACT, GENERAL, PERCENT, Number
from pyepi._report.blocks import Block, Fold, Sentence, Table
from pyepi._report.steps import Step
from pyepi._report.values import interval_label
from pyepi._stats.critical_values import critical_value
from pyepi._stats.roc import RocPoint

_ = Messages(__name__)

_MOST_ROWS = 25
_WORDS = {"AUC": _("AUC")}


def area_steps(study: RocStudy) -> Iterator[Block]:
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
        values.show("auc", AREA),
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
        Number(limits, AREA) if clipped else values.show("auc.ci", AREA),
        note=joined([source, *kept], " "),
        words=_WORDS,
        AUC=curve.auc,
        z=z,
        SE=curve.se,
    )


def cutoff_steps(study: RocStudy) -> Iterator[Block]:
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


def folds(study: RocStudy) -> list[Fold]:
    points, best = study.curve.points, study.curve.best
    shown = points if len(points) <= _MOST_ROWS else study.keeper.result(_spread_out, points, best)
    header = [
        with_unit(_("Positive if"), study.columns[0]),
        measures.SENSITIVITY.label,
        measures.SPECIFICITY.label,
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
