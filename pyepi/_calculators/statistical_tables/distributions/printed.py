"""The classic printed tables, computed."""

from collections.abc import Callable, Sequence

from pyepi._calculators.shared.random_digits import HOW_TO_READ, digits_table
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import EXACT, Number, Style
from pyepi._report.blocks import Block, Fold, Sentence, Table
from pyepi._stats.distributions import Distribution
from pyepi._stats.sampling.lottery import Lottery

_ = Messages(__name__)

_NORMAL_AREAS = (0.995, 0.99, 0.975, 0.95, 0.5, 0.2, 0.1, 0.05, 0.025, 0.01, 0.005, 0.001)
# Smallest first, so that the usual risks fit on a phone without scrolling.
_CRITICAL_AREAS = (0.001, 0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.5, 0.9)
_DEGREES = (*range(1, 31), 40, 60, 80, 100)
_TENTHS = 35
_DIGITS, _SEED = 1000, 1
_POINT = Style(3, decimals=3)
_AREA = Style(1, decimals=4)
_DF = _("df")


def _normal_points() -> Table:
    normal = Distribution.normal()
    rows = [[Number(a, EXACT), Number(normal.quantile(a), _POINT)] for a in _NORMAL_AREAS]
    note = _("This table is one-sided. For a two-sided test at 5%, read the row for 0.025.")
    return Table(_("The point z that leaves an area α above it"), ["α", "z"], rows, note=note)


def _normal_areas() -> Table:
    normal = Distribution.normal()
    rows = [
        [
            Number(tenth / 10, Style(1, decimals=1)),
            *(Number(normal.upper((10 * tenth + k) / 100), _AREA) for k in range(10)),
        ]
        for tenth in range(_TENTHS)
    ]
    header: list[Text] = ["z", *(Number(k / 100, Style(1, decimals=2)) for k in range(10))]
    return Table(
        _("The area above z"),
        header,
        rows,
        note=_(
            "Add the row and the column to get z: 1.96 is on row 1.9, under 0.06. Double the "
            "area for a two-sided test."
        ),
    )


def _critical_row(head: Text, point: Callable[[float], float]) -> list[Text]:
    return [head, *(Number(point(area), _POINT) for area in _CRITICAL_AREAS)]


def _critical_table(caption: Text, rows: Sequence[Sequence[Text]], note: Text) -> Table:
    header: list[Text] = [_DF, *(Number(area, EXACT) for area in _CRITICAL_AREAS)]
    return Table(caption, header, rows, note=note)


def _chi_square() -> Table:
    return _critical_table(
        _("The value of χ² that leaves, above it, the area at the head of the column"),
        [_critical_row(df, Distribution.chi_square(df=df).quantile) for df in _DEGREES],
        _("A test is significant at 5% if χ² exceeds the value under 0.05."),
    )


def _student() -> Table:
    def row(head: Text, law: Distribution) -> list[Text]:
        return _critical_row(head, lambda area: law.quantile(area, tail="both"))

    return _critical_table(
        _("The value of t that leaves, in both tails together, the area at the head of the column"),
        [*(row(df, Distribution.t(df=df)) for df in _DEGREES), row("∞", Distribution.normal())],
        _("For a one-sided test at 5%, read under 0.1. The last row is the normal distribution."),
    )


def printed_tables() -> list[Block]:
    digits = digits_table(Lottery(seed=_SEED).digits(n=_DIGITS))
    return [
        Fold(_("Normal table"), [_normal_points(), _normal_areas()]),
        Fold(_("Chi-square table"), [_chi_square()]),
        Fold(_("Student's t table"), [_student()]),
        Fold(_("Table of random digits"), [Sentence(HOW_TO_READ), digits]),
    ]
