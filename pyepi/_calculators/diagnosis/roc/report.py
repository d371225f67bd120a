"""The report on a ROC curve, put together."""

from functools import partial

from pyepi._calculators.diagnosis.roc.answer import answer, cautions, picture
from pyepi._calculators.diagnosis.roc.form import DIRECTION, EVENT, MARKER, OUTCOME
from pyepi._calculators.diagnosis.roc.results import RocStudy, curve_of, results
from pyepi._calculators.diagnosis.roc.working import area_steps, cutoff_steps, folds
from pyepi._calculators.shared.data import (
    snippet_data,
    snippet_event,
)
from pyepi._calculators.shared.labels import with_labels
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.fields import CONFIDENCE
from pyepi._inputs.items import Inputs
from pyepi._report.blocks import Findings
from pyepi._report.snippets import Snippet
from pyepi._stats.roc import RocCurve, at_level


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
    curve = keeper.fit((curve_of, *picks, inputs[DIRECTION]), partial(curve_of, inputs))
    curve = at_level(curve, inputs[CONFIDENCE])
    columns = inputs[MARKER], inputs[OUTCOME]
    sign = "≥" if inputs[DIRECTION] == "higher" else "≤"
    study = RocStudy(curve, results(curve, keeper), columns, sign, inputs[CONFIDENCE], keeper)
    return Findings(
        study.values,
        answer=list(answer(study)),
        cautions=list(cautions(study, inputs)),
        pictures=[picture(study)],
        working=[*area_steps(study), *(cutoff_steps(study) if study.has_useful_cutoff else ())],
        folds=folds(study),
        python=_snippet(inputs, curve),
    )
