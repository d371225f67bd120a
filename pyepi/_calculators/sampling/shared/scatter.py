"""A chart and a table of the means of the samples or clusters that a design can draw."""

from collections.abc import Sequence

from pyepi._calculators.shared.sampling import is_binary, mean_style
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import EXACT, Number
from pyepi._report.abridging import long_table
from pyepi._report.blocks import Table
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.chart import Chart
from pyepi._report.plots.marks import Dots, Guide
from pyepi._report.values import Values

_ = Messages(__name__)

_MOST_WRITTEN_OUT = 6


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
    label = _("{name} (dashes: the whole population)", name=_mean_name(listed))
    return Chart(
        title,
        description,
        x=Axis(unit, 0.5, len(means) + 0.5, whole=True),
        y=Axis(label, low=0 if is_binary(listed) else None),
        marks=[Guide(y=mean), Dots(list(enumerate(means, 1)))],
        height=120,
    )


def means_table(
    title: Text, unit: Text, values: Values, key: str, groups: Sequence[Sequence[float]]
) -> Table:
    """The mean of each of the `groups`, after its values if they are few."""
    style = mean_style(values["population_mean"], values["population_variance"])
    is_written_out = len(groups[0]) <= _MOST_WRITTEN_OUT

    def row(i: int) -> list[Text]:
        written = [joined(Number(x, EXACT) for x in groups[i])] if is_written_out else []
        return [i + 1, *written, values.show(key, style, i)]

    name = _mean_name([value for group in groups for value in group])
    return long_table(title, [unit, *[_("Values")] * is_written_out, name], row, len(groups))
