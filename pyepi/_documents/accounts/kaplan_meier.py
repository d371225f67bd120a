"""Survival curves, in a document."""

from collections.abc import Iterator

from pyepi._documents.account import Account, Run, working_without_lists
from pyepi._documents.accounts.shared.tables import is_titled, tables, with_tables
from pyepi._documents.texts import messages_in, title_of
from pyepi._language.messages import Messages, Text
from pyepi._report.blocks import Block

_ = Messages(__name__)


def _methods(run: Run) -> Iterator[Text]:
    if run.data is None:
        yield _(
            "Survival was estimated by the Kaplan-Meier method {cite}.", cite=run.cite("Kaplan")
        )
    else:
        yield _(
            "Survival ({time}, with {status} as the status) was estimated by the Kaplan-Meier "
            "method {cite}.",
            time=run.column("time"),
            status=run.column("status"),
            cite=run.cite("Kaplan"),
        )
    if any(is_titled(block, _BANDS) for block in run.blocks) or run.given("at_times"):
        yield _(
            "Confidence intervals of survival used Greenwood's variance and the log-log "
            "transformation."
        )
    if any(key.startswith("median") and key.endswith(".ci") for key in run.keys):
        yield _(
            "Median survival had Brookmeyer and Crowley's confidence interval {cite}.",
            cite=run.cite("Brookmeyer"),
        )
    if run.shows("log_rank.p") and run.data is None:
        yield _(
            "Survival curves were compared by the log-rank test {cite}.", cite=run.cite("Mantel")
        )
    elif run.shows("log_rank.p"):
        yield _(
            "Survival was compared between the groups of {group} by the log-rank test {cite}.",
            group=run.column("group"),
            cite=run.cite("Mantel"),
        )


_BANDS = "Kaplan-Meier estimate, with its {label}. A tick marks a censored time."
_EVENTS = "Events in each group"


def _blocks(run: Run) -> list[Block]:
    return with_tables(run, tables(run, _EVENTS))


def _working(run: Run) -> Iterator[Block]:
    """A life table, and a step at one time, give the times of single subjects."""
    for block in working_without_lists(run):
        if not any(message.parts.get("time") for message in messages_in(title_of(block))):
            yield block


ACCOUNT = Account(_methods, _blocks, working=_working)
