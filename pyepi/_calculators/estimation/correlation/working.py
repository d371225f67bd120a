"""Working out Pearson's and Spearman's coefficients."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

from pyepi._calculators.shared.measurements import resolving
from pyepi._calculators.shared.two_series import Pairs
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import EXACT, GENERAL, STATISTIC, Number, Style
from pyepi._report.abridging import long_table
from pyepi._report.blocks import Block, Fold, Sentence
from pyepi._report.steps import Step
from pyepi._report.values import Values, interval_label
from pyepi._stats.correlation import Correlation, CorrelationCoefficient, ranks_of
from pyepi._stats.critical_values import critical_value

_ = Messages(__name__)


def r_style(r: float) -> Style:
    """Only a perfect correlation reads as 1 or −1."""
    return Style(2, decimals=2, landmark=math.copysign(1, r))


def _coefficient_steps(
    xs: Sequence[float],
    ys: Sequence[float],
    found: CorrelationCoefficient,
    values: Values,
    key: str,
) -> Iterator[Block]:
    (x_bar, y_bar), (xx, yy) = found.means, found.squares
    numbers: dict[str, Any] = {"x_i": xs, "y_i": ys, "x_bar": x_bar, "y_bar": y_bar}
    yield Step(
        _("Add the squared distances of x from its mean"),
        "S_xx = sum((x_i - x_bar)**2)",
        Number(xx),
        x_i=xs,
        x_bar=x_bar,
    )
    yield Step(
        _("Do the same for y"), "S_yy = sum((y_i - y_bar)**2)", Number(yy), y_i=ys, y_bar=y_bar
    )
    yield Step(
        _("Add the products of the two distances, which are positive when x and y move together"),
        "S_xy = sum((x_i - x_bar) * (y_i - y_bar))",
        Number(found.products),
        **numbers,
    )
    yield Step(
        _("Bring this sum onto a scale from −1 to 1"),
        "r = S_xy / sqrt(S_xx * S_yy)",
        values.show(key, r_style(found.estimate)),
        S_xy=found.products,
        S_xx=xx,
        S_yy=yy,
    )
    if abs(found.estimate) == 1:
        yield Sentence(_("The correlation is perfect, so t is infinite."))
        return
    yield Step(
        _("Test whether the true correlation is 0"),
        "t_obs = r * sqrt((n - 2) / (1 - r**2))",
        values.show(f"{key}_test.stat", STATISTIC),
        note=_(
            "In Student's law with {df}\u00a0df, this corresponds to {p}.",
            df=values.show(f"{key}_test.df"),
            p=values.show_p(f"{key}_test.p"),
        ),
        r=found.estimate,
        n=len(xs),
    )


def _interval_steps(found: Correlation, values: Values, confidence: float) -> Iterator[Step]:
    r, z = found.pearson.estimate, critical_value(confidence)
    centre, margin = math.atanh(r), z / math.sqrt(found.n - 3)
    yield Step(
        _("Fisher's transformation makes r close to normal"),
        "f = ln((1 + r) / (1 - r)) / 2",
        Number(centre),
        r=r,
    )
    yield Step(
        _("The limits a and b on that scale"),
        "(a, b) = f ± z / sqrt(n - 3)",
        Number((centre - margin, centre + margin), GENERAL),
        f=centre,
        z=z,
        n=found.n,
    )
    yield Step(
        _("{label}: bring each limit back to the scale of r", label=interval_label(confidence)),
        "CI = (1 - 2 / (exp(2 * a) + 1), 1 - 2 / (exp(2 * b) + 1))",
        values.show("pearson.ci", r_style(r)),
        a=centre - margin,
        b=centre + margin,
    )


def working(pairs: Pairs, found: Correlation, values: Values, confidence: float) -> Iterator[Block]:
    pearson = found.pearson
    for letter, name, series, mean, squares in zip(
        "xy", pairs.names, (pairs.first, pairs.second), pearson.means, pearson.squares, strict=True
    ):
        numbers: dict[str, Any] = {f"{letter}_i": series, "n": found.n}
        yield Step(
            _("The mean of “{name}”, written {letter}", name=name, letter=letter),
            f"{letter}_bar = sum({letter}_i) / n",
            Number(mean, resolving(mean, math.sqrt(squares) / found.n)),
            **numbers,
        )
    yield from _coefficient_steps(pairs.first, pairs.second, pearson, values, "pearson")
    if found.pearson_ci and abs(pearson.estimate) < 1:
        yield from _interval_steps(found, values, confidence)


def spearman_fold(pairs: Pairs, found: Correlation, values: Values) -> Fold:
    xs, ys = ranks_of(pairs.first), ranks_of(pairs.second)
    columns = pairs.first, xs, pairs.second, ys

    def row(at: int) -> list[Text]:
        return [at + 1, *(Number(column[at], EXACT) for column in columns)]

    ranks = long_table(
        _("Rank each series on its own"),
        [_("Pair"), pairs.names[0], _("Rank x"), pairs.names[1], _("Rank y")],
        row,
        found.n,
        _(
            "Equal values share the mean of their ranks. From here on, x and y are the ranks, "
            "whose mean is (n + 1)/2."
        ),
    )
    others = _(
        "SPSS gives this p-value. With no ties, R's cor.test gives another unless exact = FALSE."
    )
    steps = _coefficient_steps(xs, ys, found.spearman, values, "spearman")
    return Fold(_("Spearman's coefficient, step by step"), [ranks, *steps, Sentence(others)])
