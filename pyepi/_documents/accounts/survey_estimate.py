"""An estimate from a survey, in a document."""

from collections.abc import Iterator

from pyepi._calculators.sampling.survey_estimate.form import CLUSTER, STRATA, WEIGHT
from pyepi._calculators.sampling.survey_estimate.sample import sample_of
from pyepi._documents.account import Account, Run, Use
from pyepi._inputs.data.fields import columns_in_use
from pyepi._language.messages import Messages, Text, listed

_ = Messages(__name__)


def _design(run: Run) -> Iterator[Text]:
    if run.data is None:
        yield _("the clusters")
    if name := run.inputs.get(CLUSTER):
        yield _("the clusters ({column})", column=run.named(name))
    if name := run.inputs.get(STRATA):
        yield _("the strata ({column})", column=run.named(name))
    if name := run.inputs.get(WEIGHT):
        yield _("the sampling weights ({column})", column=run.named(name))


def _methods(run: Run) -> Iterator[Text]:
    if design := list(_design(run)):
        yield _(
            "The survey was analysed with allowance for {design}; standard errors were linearised, "
            "for a draw with replacement {cite}.",
            design=listed(design),
            cite=run.cite("Lumley"),
        )
    if run.shows("proportion.ci"):
        yield _(
            "The {level} confidence interval of a proportion from the survey used Student's t on "
            "the logit scale {cite}.",
            level=run.level,
            cite=run.cite("Korn"),
        )
    if run.shows("mean.ci"):
        yield _(
            "The {level} confidence interval of a mean from the survey used Student's t.",
            level=run.level,
        )
    if run.shows("design_effect"):
        yield _(
            "The design effect was the variance over that of a simple random sample of the same "
            "size, drawn with replacement {cite}.",
            cite=run.cite("Kish"),
        )
    if run.shows("icc"):
        yield _(
            "The intraclass correlation was estimated by one-way analysis of variance {cite}.",
            cite=run.cite("Ridout"),
        )


def _uses(run: Run) -> Iterator[Use]:
    sample = sample_of(run.inputs)
    weightless = len(sample.rows) - sample.survey.n
    others = [(_("a weight of 0"), weightless)] if weightless else []
    yield Use(list(columns_in_use(run.inputs)), others=others)


ACCOUNT = Account(_methods, uses=_uses)
