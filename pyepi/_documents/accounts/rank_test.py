"""A test on ranks, in a document."""

from collections.abc import Iterator

from pyepi._calculators.estimation.shared.groups import GROUP, OUTCOME
from pyepi._calculators.shared.from_data.paired_columns import FIRST, SECOND
from pyepi._documents.account import Account, Run
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)


def _p_value(run: Run, test: str) -> Text:
    if run.values[f"{test}.method"] == "exact":
        return _("exact p-value")
    return _("normal approximation, corrected for ties and continuity")


def _methods(run: Run) -> Iterator[Text]:
    if outcome := run.inputs.get(OUTCOME):
        yield _(
            "{outcome} was described by its median and quartiles in each group of {group}.",
            outcome=run.named(outcome),
            group=run.named(run.inputs[GROUP]),
        )
    if first := run.inputs.get(FIRST):
        columns = run.named(first, run.inputs[SECOND])
        yield _("{columns} were compared as paired measurements.", columns=columns)
    if run.shows("signed_rank.p"):
        yield _(
            "Paired measurements were compared by Wilcoxon's signed-rank test {cite}, without the "
            "pairs that did not differ ({how}).",
            cite=run.cite("Wilcoxon"),
            how=_p_value(run, "signed_rank"),
        )
    elif run.shows("mann_whitney.p"):
        yield _(
            "The ranks of two groups were compared by the Mann-Whitney test {cite} ({how}).",
            cite=run.cite("Mann"),
            how=_p_value(run, "mann_whitney"),
        )
    else:
        yield _(
            "The ranks of three groups or more were compared by the Kruskal-Wallis test {cite}, "
            "corrected for ties.",
            cite=run.cite("Kruskal"),
        )
    if run.shows("shift"):
        yield _(
            "The size of the difference was given by the Hodges-Lehmann estimate {cite}, with the "
            "confidence interval that goes with the test.",
            cite=run.cite("Hodges"),
        )


ACCOUNT = Account(_methods)
