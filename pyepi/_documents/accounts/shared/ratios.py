"""The methods of the calculators that compare the exposed with the unexposed."""

from collections.abc import Iterator

from pyepi._documents.account import Run
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)


def measure(run: Run) -> Text:
    """The ratio that the design gives."""
    return {
        "cohort": _("the risk ratio"),
        "cross-sectional": _("the prevalence ratio"),
        "case-control": _("the odds ratio"),
    }[run.given("design")]


def association(run: Run) -> Text:
    if run.data is None:
        return _("The association between exposure and outcome")
    return _(
        "The association between {exposure} and {outcome}",
        exposure=run.column("exposure"),
        outcome=run.column("outcome"),
    )


def katz(run: Run) -> Text:
    return _(
        "Ratios of proportions had Katz's logarithmic confidence interval {cite}.",
        cite=run.cite("Katz", of="two-by-two"),
    )


def woolf(run: Run) -> Text:
    return _(
        "Odds ratios computed from a 2 × 2 table had Woolf's confidence interval {cite}.",
        cite=run.cite("Woolf", of="two-by-two"),
    )


def intervals(run: Run) -> Iterator[Text]:
    if run.shows("risk_ratio.ci"):
        yield katz(run)
    if run.shows("risk_ratio.ci.score"):
        yield _(
            "Where counts were small, Koopman's score interval {cite} was used for a ratio of "
            "proportions.",
            cite=run.cite("Koopman", of="two-by-two"),
        )
    if run.shows("odds_ratio.ci"):
        yield woolf(run)
    if run.shows("odds_ratio.ci.exact"):
        yield _(
            "Where counts were small, the exact conditional interval was used for an odds ratio."
        )


def pearson(run: Run) -> Text:
    return _(
        "Pearson's chi-square test {cite}, without continuity correction",
        cite=run.cite("Pearson", of="chi-square"),
    )


FISHER = _("Fisher's exact test, the counts being too small for the chi-square test")
