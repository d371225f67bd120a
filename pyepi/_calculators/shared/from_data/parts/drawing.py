"""What an estimate from a data set assumes of the way that its subjects were drawn."""

from collections.abc import Iterator

from pyepi._calculators.shared.from_data.parts.fields import COUNT
from pyepi._calculators.shared.from_data.parts.words import title
from pyepi._calculators.shared.population import POPULATION_SIZE
from pyepi._calculators.shared.surveys import drawn_one_by_one, to_survey_estimate
from pyepi._data.design_columns import likely_cluster, likely_weight
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.data.fields import columns_in_use
from pyepi._inputs.fields import CONFIDENCE
from pyepi._inputs.items import Inputs, Item
from pyepi._language.messages import Messages, Text, joined, on_screen
from pyepi._report.blocks import Sentence

_ = Messages(__name__)


def _advising(fault: Text, remedy: Text) -> Text:
    return joined([fault, on_screen(joined([" ", remedy], ""))], "")


def _cautions(inputs: Inputs, link: Text) -> Iterator[Text]:
    data, in_use = inputs[DATA], columns_in_use(inputs)
    if name := likely_cluster(data, in_use):
        yield _advising(
            _(
                "The data have a column “{column}”. If subjects were drawn in such groups, this "
                "interval ignores it, and may be far too narrow.",
                column=title(inputs, name),
            ),
            _("Use {link}, with that column as the clusters.", link=link),
        )
    if name := likely_weight(data, in_use):
        yield _advising(
            _(
                "The data have a column “{column}”. If it holds sampling weights, this estimate "
                "ignores them, and may be biased.",
                column=title(inputs, name),
            ),
            _("Use {link}, with that column as the weights.", link=link),
        )


def how_drawn(inputs: Inputs, n: int, *outcome: Item) -> tuple[list[Sentence], list[Text]]:
    """A line for the answer, or cautions if columns look like the clusters or the weights."""
    if n == inputs.get(POPULATION_SIZE):
        return [], []
    # The other calculator would take a row of counts for one subject.
    link = (
        to_survey_estimate()
        if inputs.get(COUNT)
        else to_survey_estimate(DATA, *outcome, CONFIDENCE, entry="data")
    )
    cautions = list(_cautions(inputs, link))
    return ([] if cautions else [drawn_one_by_one(link)]), cautions
