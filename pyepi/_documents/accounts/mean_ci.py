"""A mean, in a document."""

from collections.abc import Iterator

from pyepi._documents.account import Account, Run
from pyepi._documents.accounts.shared.populations import finite_population
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import Number
from pyepi._report.blocks import Block, Sentence

_ = Messages(__name__)


def _methods(run: Run) -> Iterator[Text]:
    mean = _("The mean of {column}", column=run.column("outcome")) if run.data else _("The mean")
    if run.shows("mean.ci.t"):
        yield _(
            "{mean} was estimated with a confidence interval from Student's distribution {cite}.",
            mean=mean,
            cite=run.cite("Student"),
        )
    elif run.shows("mean.ci"):
        yield _(
            "{mean} was estimated with a confidence interval from the normal distribution.",
            mean=mean,
        )
    else:
        yield _("{mean} was computed without an interval, as the values did not vary.", mean=mean)
    yield from finite_population(run)


def _blocks(run: Run) -> list[Block]:
    sample = _(
        "Subjects: {n}. Standard deviation: {sd}.", n=run.values["n"], sd=Number(run.values["sd"])
    )
    return [*run.findings.answer, Sentence(sample), *run.findings.pictures]


ACCOUNT = Account(_methods, _blocks)
