"""A Cox model, in a document."""

from collections.abc import Iterator

from pyepi._documents.account import Account, Run, whole_working
from pyepi._documents.accounts.shared import models
from pyepi._documents.accounts.shared.tables import is_titled
from pyepi._language.messages import Messages, Text
from pyepi._report.plots.canvas import Plot

_ = Messages(__name__)


def _ties(run: Run) -> Text:
    return {
        "efron": _("Efron's method {cite}", cite=run.cite("Efron")),
        "breslow": _("Breslow's method {cite}", cite=run.cite("Breslow")),
        "exact": _("the exact method {cite}", cite=run.cite("DeLong")),
        "discrete": _("the discrete method"),
    }[run.given("ties")]


def _methods(run: Run) -> Iterator[Text]:
    model: Text = _("Cox's proportional hazards model {cite}", cite=run.cite("Cox"))
    if run.given("strata"):
        model = _("{model}, stratified on {strata}", model=model, strata=run.column("strata"))
    yield _(
        "The time to the event ({time}, with {status} as the status) was analysed by {model}, "
        "{predictors}; tied times were handled by {ties}.",
        time=run.column("time"),
        status=run.column("status"),
        model=model,
        predictors=models.predictors(run),
        ties=_ties(run),
    )
    yield from models.crude(run)
    yield from models.inference(run, _("Cox's model"))
    if any(key.startswith("proportional_hazards") for key in run.keys):
        yield _(
            "The proportional hazards assumption was tested on the Schoenfeld residuals {cite}.",
            cite=run.cite("Grambsch"),
        )
    if any(isinstance(block, Plot) and is_titled(block, *_CURVES) for block in run.blocks):
        yield _(
            "Predicted survival curves were derived from the model's cumulative baseline hazard."
        )
    if run.shows("prediction.survival"):
        yield _("A profile's predicted survival had a log-log confidence interval.")


_CURVES = ("Predicted survival by “{column}”", "Predicted survival by “{column}”, for {profile}")

ACCOUNT = Account(_methods, models.blocks, models.uses, whole_working)
