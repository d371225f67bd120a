"""The ROC curve of the columns picked, and its results under their keys."""

from collections.abc import Sequence
from typing import NamedTuple

from pyepi._calculators.diagnosis.roc.form import DIRECTION, EVENT, MARKER, OUTCOME
from pyepi._calculators.shared.labels import in_unit, labelled
from pyepi._data.columns import complete_rows
from pyepi._inputs.data.bad_cells import refusing_bad_cells
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import EXACT, Style
from pyepi._numerics.keeping import Keeper
from pyepi._report.values import Values
from pyepi._stats.roc import RocCurve, RocPoint, SmallGroupError, roc_curve, separation_p

_ = Messages(__name__)

AREA = Style(1, decimals=3, landmark=0.5)


class RocStudy(NamedTuple):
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


def curve_of(inputs: Inputs) -> RocCurve:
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


def results(curve: RocCurve, keeper: Keeper) -> Values:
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
