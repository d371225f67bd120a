"""The inputs of a diagnostic test, and its results under their keys."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from pyepi._calculators.diagnosis.shared import measures
from pyepi._calculators.diagnosis.shared.bayes import prevalence_field
from pyepi._calculators.shared.from_data.way import FromData
from pyepi._inputs.fields import CONFIDENCE, Choice, Whole
from pyepi._inputs.grids import Crosstab
from pyepi._inputs.items import Inputs
from pyepi._inputs.layout import Form, More
from pyepi._inputs.sequences import listed
from pyepi._language.messages import Messages, Text
from pyepi._report.values import Values
from pyepi._stats.diagnosis import DiagnosticTest, PredictiveValues, Sampling, diagnostic_test

_ = Messages(__name__)

TP, FP, FN, TN = CELLS = (
    Whole("true_positives", measures.TRUE_POSITIVES),
    Whole("false_positives", measures.FALSE_POSITIVES),
    Whole("false_negatives", measures.FALSE_NEGATIVES),
    Whole("true_negatives", measures.TRUE_NEGATIVES),
)
SAMPLING = Choice[Sampling](
    "sampling",
    _("How were the subjects recruited?"),
    {
        "mixed": _("One sample, without knowing who was diseased"),
        "separate": _("The diseased and the healthy separately"),
    },
    default="mixed",
)
PREVALENCE = prevalence_field(_("Prevalence where the test will be used"), optional=True)

FROM_DATA = FromData("diagnostic_test")
FORM = Form(
    FROM_DATA.or_typed(
        Crosstab(
            _("Test results against the true status"),
            CELLS,
            rows=(measures.POSITIVE, measures.NEGATIVE),
            columns=(measures.DISEASED, measures.HEALTHY),
            hint=_(
                "Some courses put the test in rows, others in columns: turn the table to match."
            ),
            turns=True,
        ),
    ),
    SAMPLING,
    PREVALENCE,
    More(CONFIDENCE),
)

PROPORTIONS: Mapping[str, Text] = {
    "sensitivity": measures.SENSITIVITY.label,
    "specificity": measures.SPECIFICITY.label,
    "false_positive_rate": _("False positive rate, 1 − Sp"),
    "false_negative_rate": _("False negative rate, 1 − Se"),
    "ppv": measures.PPV,
    "npv": measures.NPV,
    "sample_prevalence": _("Prevalence in the sample"),
    "accuracy": _("Accuracy"),
}
RATIOS: Mapping[str, Text] = {
    **measures.LIKELIHOOD_RATIOS,
    "diagnostic_odds_ratio": _("Diagnostic odds ratio"),
}


class AccuracyStudy(NamedTuple):
    """`elsewhere` has the predictive values at each prevalence that was given."""

    test: DiagnosticTest
    counts: tuple[int, int, int, int]
    elsewhere: Sequence[PredictiveValues]
    confidence: float

    @property
    def settings(self) -> Sequence[PredictiveValues]:
        """The prevalences to picture: those given, else the sample's if it has one."""
        own = self.test.sample_prevalence
        return self.elsewhere or ([self.test.at_prevalence(own.estimate)] if own else [])


def read_study(inputs: Inputs) -> AccuracyStudy:
    tp, fp, fn, tn = (inputs[cell] for cell in CELLS)
    if not tp + fn:
        raise TP.refuse(_("Nobody is diseased. Both diseased and healthy subjects are needed."))
    if not tn + fp:
        raise TN.refuse(_("Nobody is healthy. Both diseased and healthy subjects are needed."))
    test = diagnostic_test(
        true_positives=tp,
        false_positives=fp,
        false_negatives=fn,
        true_negatives=tn,
        sampling=inputs[SAMPLING],
        confidence=inputs[CONFIDENCE],
    )
    given = inputs.get(PREVALENCE)
    elsewhere = [] if given is None else [test.at_prevalence(p) for p in listed(given)]
    return AccuracyStudy(test, (tp, fp, fn, tn), elsewhere, inputs[CONFIDENCE])


def results(study: AccuracyStudy) -> Values:
    values = Values()
    for key in (*PROPORTIONS, "youden", *RATIOS):
        values.put_estimate(key, getattr(study.test, key))
    for key in PROPORTIONS:
        share = getattr(study.test, key)
        values[f"{key}.ci.wald"] = share and share.ci_wald
        values[f"{key}.ci.exact"] = share and share.ci_exact
    values["youden.ci.wald"] = study.test.youden.ci_wald
    values["ppv_at_prevalence"] = [at.ppv for at in study.elsewhere] or None
    values["npv_at_prevalence"] = [at.npv for at in study.elsewhere] or None
    values["ppv_at_prevalence.ci"] = [at.ppv_ci for at in study.elsewhere] or None
    values["npv_at_prevalence.ci"] = [at.npv_ci for at in study.elsewhere] or None
    return values
