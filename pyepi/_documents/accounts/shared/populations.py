"""The correction that a mean and a proportion share."""

from collections.abc import Iterator

from pyepi._documents.account import Run
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)


def finite_population(run: Run) -> Iterator[Text]:
    if size := run.given("population_size"):
        yield _(
            "The finite population correction {cite} was applied, for a population of {size}.",
            cite=run.cite("Cochran", of="sampling-distribution"),
            size=size,
        )
