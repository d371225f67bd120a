"""A picture of the means that a design chooses among."""

from collections.abc import Sequence

from pyepi._calculators.shared.sampling import is_binary, mean_style
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import Number
from pyepi._report.abridging import long_table
from pyepi._report.blocks import Table
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.chart import Chart
from pyepi._report.plots.marks import Dots, Guide
from pyepi._report.values import Values

_ = Messages(__name__)


def _mean_name(listed: Sequence[float]) -> Text:
    return _("Proportion") if is_binary(listed) else _("Mean")


def means_chart(
    title: Text, unit: Text, values: Values, key: str, listed: Sequence[float]
) -> Chart:
    """The means under `key`, one for each `unit`, around that of the population `listed`."""
    means, mean = values[key], values["population_mean"]
    style = mean_style(mean, values["population_variance"])
    description = _(
        "They run from {low} to {high}; the value in the population is {mean}.",
        low=Number(min(means), style),
        high=Number(max(means), style),
        mean=Number(mean, style),
    )
    return Chart(
        title,
        description,
        x=Axis(unit, 0.5, len(means) + 0.5, whole=True),
        y=Axis(_("{name} (dashes: the whole population)", name=_mean_name(listed))),
        marks=[Guide(y=mean), Dots(list(enumerate(means, 1)))],
        height=120,
    )


def means_table(
    title: Text, unit: Text, values: Values, key: str, listed: Sequence[float]
) -> Table:
    style = mean_style(values["population_mean"], values["population_variance"])
    header = [unit, _mean_name(listed)]
    return long_table(
        title, header, lambda i: [i + 1, values.show(key, style, i)], len(values[key])
    )
