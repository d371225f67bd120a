"""The working of kappa, and its folds."""

from collections.abc import Iterator
from itertools import pairwise

from pyepi._calculators.diagnosis.kappa.answer import EXPECTED, OBSERVED, agreements
from pyepi._calculators.diagnosis.kappa.form import BANDS, KAPPA, KAPPA_NAMES, KEYS, Ratings
from pyepi._calculators.shared.intervals import wald_step
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import GENERAL, P_VALUE, STATISTIC, Number, Style
from pyepi._report.abridging import shortened
from pyepi._report.blocks import Block, Fold, Sentence, Table
from pyepi._report.steps import Step
from pyepi._report.values import Values, interval_label
from pyepi._stats.tables.agreement import BAND_TOPS

_ = Messages(__name__)

_HUNDREDTHS = Style(1, decimals=2)


def _counts_table(ratings: Ratings) -> Table:
    total = _("Total")
    rows: list[list[Text]] = [
        [name, *row, sum(row)] for name, row in zip(ratings.names, ratings.counts, strict=True)
    ]
    caption = _("The counts x, with their row totals r and column totals c")
    footer: list[Text] = [total, *ratings.column_totals, ratings.kappa.n]
    return shortened(Table(caption, ["", *ratings.names, total], rows, footer))


def _weights_table(ratings: Ratings) -> Table:
    rows: list[list[Text]] = [
        [name, *row] for name, row in zip(ratings.names, ratings.kappa.weights, strict=True)
    ]
    formula = "1 − |i − j|/(k − 1)" if ratings.weighting == "linear" else "1 − (i − j)²/(k − 1)²"
    note = _("For classes i and j among k, w = {formula}.", formula=formula)
    return shortened(Table(_("The weights w"), ["", *ratings.names], rows, note=note))


def _agreement_steps(ratings: Ratings, values: Values) -> Iterator[Block]:
    kappa, rows, columns = ratings.kappa, ratings.row_totals, ratings.column_totals
    cells = [(i, j, w) for i, row in enumerate(kappa.weights) for j, w in enumerate(row) if w]
    weights, factor = [w for _i, _j, w in cells], "w * " if ratings.is_weighted else ""
    observed, expected = agreements(ratings, values)
    yield Step(
        OBSERVED,
        f"P_o = sum({factor}x) / n",
        observed,
        note=None if ratings.is_weighted else _("This sum and the next run along the diagonal."),
        w=weights,
        x=[ratings.counts[i][j] for i, j, _w in cells],
        n=kappa.n,
    )
    yield Step(
        EXPECTED,
        f"P_e = sum({factor}r * c) / n**2",
        expected,
        note=_("This is what two independent observers would reach with the same totals."),
        w=weights,
        r=[rows[i] for i, _j, _w in cells],
        c=[columns[j] for _i, j, _w in cells],
        n=kappa.n,
    )


def working(ratings: Ratings, values: Values) -> Iterator[Block]:
    kappa, key = ratings.kappa, ratings.key
    yield _counts_table(ratings)
    if ratings.is_weighted:
        yield _weights_table(ratings)
    yield from _agreement_steps(ratings, values)
    yield Step(
        _("Agreement beyond chance, over the most that there could be"),
        "kappa = (P_o - P_e) / (1 - P_e)",
        values.show(key, KAPPA),
        P_o=kappa.observed_agreement,
        P_e=kappa.expected_agreement,
    )
    if kappa.test is None:
        return
    yield Sentence(
        _(
            "The standard error of kappa, by the formula of Fleiss, Cohen and Everitt, is {se}.",
            se=values.show(f"{key}.se", GENERAL),
        )
    )
    yield wald_step(values, key, "kappa", KAPPA, ratings.confidence)
    yield Step(
        _("Test of agreement by chance alone"),
        "z_obs = kappa / SE_0",
        values.show(f"{key}_test.stat", STATISTIC),
        note=_(
            "The test uses the standard error that kappa would have if it were truly 0, not that "
            "of the interval. From the normal distribution, {p}.",
            p=values.show_p(f"{key}_test.p"),
        ),
        kappa=kappa.estimate,
        SE_0=kappa.null_se,
    )


def _scale() -> Table:
    rows: list[list[Text]] = [[joined(["<", 0], "\u00a0"), BANDS["poor"]]]
    rows += [
        [Number(((below + 1) / 100, top / 100), _HUNDREDTHS), BANDS[band]]
        for (_band, below), (band, top) in pairwise(BAND_TOPS.items())
    ]
    note = _("These bands are a convention, not a test.")
    return Table(_("Kappa, rounded to two decimals"), ["κ", _("Reading")], rows, note=note)


def folds(ratings: Ratings, values: Values) -> Iterator[Fold]:
    if len(ratings.counts) > 2:
        rows = [
            [
                KAPPA_NAMES[weighting],
                values.show(key, KAPPA),
                values.show(f"{key}.ci", KAPPA),
                values.show(f"{key}_test.p", P_VALUE),
            ]
            for weighting, key in KEYS.items()
        ]
        table = Table(
            _("The three kappas"),
            ["", "κ", interval_label(ratings.confidence), "p"],
            rows,
            note=_(
                "Weights suit ordered classes only. R's vcd calls the linear ones Equal-Spacing, "
                "and the quadratic ones Fleiss-Cohen."
            ),
        )
        yield Fold(_("With and without weights"), [table])
    yield Fold(_("The scale of Landis and Koch"), [_scale()])
