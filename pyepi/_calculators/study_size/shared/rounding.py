"""A size among the results and on display: rounded up, with the unrounded figure beside it."""

import math
from collections.abc import Sequence
from typing import Any

from pyepi._inputs.items import Field
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import COUNT, LEVEL, PERCENT, Number, Style
from pyepi._report.blocks import Figure, Quotation
from pyepi._report.steps import Step
from pyepi._report.values import Values
from pyepi._stats.study_size.sizes import SampleSize

_ = Messages(__name__)

LARGEST_SIZE = 10**12
_NEAR_CERTAINTY = 0.999
SAMPLE_SIZE = _("Sample size")
SUBJECTS = _("Subjects")
SOLVE_FOR = _("Work out")
METHOD = _("Method")
UNROUNDED = _("Unrounded")
FORMULA_IN_R = _("The formulas, computed in R")


def require_feasible(size: float, blamed: Field[Any]) -> None:
    if size > LARGEST_SIZE:
        raise blamed.refuse(
            _("This would take more than {limit} subjects. Aim for less.", limit=LARGEST_SIZE)
        )


def put_size(values: Values, key: str, size: SampleSize | Sequence[SampleSize] | None) -> None:
    if isinstance(size, Sequence):
        values[key] = [item.n for item in size]
        values[f"{key}.unrounded"] = [item.unrounded for item in size]
    else:
        values[key] = size and size.n
        values[f"{key}.unrounded"] = size and size.unrounded


def unrounded_style(size: float) -> Style:
    """68.04 must not read 68.0 beside the 69 that it is rounded up to."""
    return Style(3, decimals=1, landmark=math.floor(size))


def unrounded(values: Values, key: str, *path: int) -> Number:
    shown = values.show(f"{key}.unrounded", COUNT, *path)
    return shown._replace(style=unrounded_style(value_at(values, f"{key}.unrounded", *path)))


def value_at(values: Values, key: str, *path: int) -> Any:
    """The result under `key`, or the entry at `path` if it is a list."""
    return values[key][path[0]] if path else values[key]


def subjects(size: Number) -> Text:
    return _.plural("{n} subject", "{n} subjects", counted(size), n=size)


def counted(size: Number) -> int:
    """The count on display, which decides between singular and plural."""
    return size.value if isinstance(size.value, int) else 0


def size_figure(label: Text, values: Values, key: str, *path: int) -> Figure:
    detail = _("{size} before rounding up", size=unrounded(values, key, *path))
    return Figure(label, values.show(key, COUNT, *path), detail)


def rounding_note(size: float) -> Text:
    nearest = math.floor(size + 0.5)
    if 0 < nearest < SampleSize(size).n:
        return _(
            "Rounding to the nearest, as the course does, gives {n}, which falls just short of "
            "the aim.",
            n=nearest,
        )
    return _("A size is always rounded up, since a smaller one would fall short of the aim.")


def rounding_step(
    values: Values,
    key: str,
    *path: int,
    symbol: str = "n",
    title: Text = None,
    explained: bool = True,
) -> Step:
    size = value_at(values, f"{key}.unrounded", *path)
    return Step(
        title or _("Round up"),
        f"ceil({symbol})" if size > 1e-9 else f"max(1, ceil({symbol}))",
        values.show(key, COUNT, *path),
        note=rounding_note(size) if explained else None,
        **{symbol: size},
    )


def chance_in_words(values: Values, key: str, style: Style = PERCENT) -> Text:
    """A sentence never promises 100%, which is mostly an effect of rounding."""
    if values[key] > _NEAR_CERTAINTY:
        return _("over {limit}", limit=Number(_NEAR_CERTAINTY, LEVEL))
    return values.show(key, style)


def for_protocol(sentence: Text) -> Quotation:
    return Quotation(_("For your protocol"), sentence)
