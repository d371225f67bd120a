"""Scatters that stay light, however many rows a model has."""

from collections.abc import Sequence

from pyepi._language.messages import Messages
from pyepi._report.plots.marks import Dots

_ = Messages(__name__)

_MOST_DOTS = 900


def scatter(across: Sequence[float], up: Sequence[float]) -> Dots:
    """A dot for each row; or, of very many, for rows spread through the data and the extremes."""
    count = len(across)
    if count <= _MOST_DOTS:
        return Dots(list(zip(across, up, strict=True)))
    # A fixed stride could keep in step with a pattern in the rows; the golden ratio keeps to none.
    rows = {int(turn * 0.6180339887498949 % 1 * count) for turn in range(_MOST_DOTS)}
    rows |= {values.index(end(values)) for values in (across, up) for end in (min, max)}
    label = _("{shown} rows of {all}, with the extremes", shown=len(rows), all=count)
    return Dots([(across[row], up[row]) for row in sorted(rows)], label=label)
