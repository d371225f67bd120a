"""An estimate from a survey, in a document."""

from collections.abc import Iterator

from pyepi._calculators.sampling.survey_estimate.form import (
    CLUSTER,
    SENSITIVITY,
    SIZE_COLUMN,
    SPECIFICITY,
    STRATA,
    TESTED_COLUMN,
    WEIGHT,
)
from pyepi._calculators.sampling.survey_estimate.sample import sample_of, untested_rows
from pyepi._documents.account import Account, Run, Use
from pyepi._inputs.data.fields import columns_in_use
from pyepi._language.messages import Messages, Text, listed
from pyepi._language.numerals import LEVEL, Number

_ = Messages(__name__)


def _design(run: Run) -> Iterator[Text]:
    has_counts = run.data is None or TESTED_COLUMN.name in run.inputs.values
    if has_counts and CLUSTER.name not in run.inputs.values:
        yield _("the clusters")
    if name := run.inputs.get(CLUSTER):
        yield _("the clusters ({column})", column=run.named(name))
    if name := run.inputs.get(STRATA):
        yield _("the strata ({column})", column=run.named(name))
    if name := run.inputs.get(WEIGHT):
        yield _("the sampling weights ({column})", column=run.named(name))
    if name := run.inputs.get(SIZE_COLUMN):
        yield _(
            "weights equal to the size ({column}) over the number tested", column=run.named(name)
        )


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
    if "true_prevalence" in run.findings.values:
        yield _(
            "That proportion and its limits were corrected for the test's errors by the "
            "Rogan-Gladen formula {cite}, with a sensitivity of {sensitivity} and a specificity of "
            "{specificity} taken as known.",
            cite=run.cite("Rogan", of="true-prevalence"),
            sensitivity=Number(run.inputs[SENSITIVITY], LEVEL),
            specificity=Number(run.inputs[SPECIFICITY], LEVEL),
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
    if run.inputs.get(TESTED_COLUMN):
        reason, count = _("nobody tested"), len(untested_rows(sample, run.inputs))
    else:
        reason, count = _("a weight of 0"), len(sample.rows) - sample.survey.n
    yield Use(list(columns_in_use(run.inputs)), others=[(reason, count)] if count else [])


ACCOUNT = Account(_methods, uses=_uses)
