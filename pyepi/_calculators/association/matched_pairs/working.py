"""The working for matched pairs, and their other methods."""

from collections.abc import Iterator

from pyepi._calculators.association.matched_pairs.form import PairCounts
from pyepi._calculators.shared.fourfold import fourfold_table
from pyepi._calculators.shared.ratios import log_interval_step
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import GENERAL, P_VALUE, PERCENT, RATIO, STATISTIC, Number
from pyepi._report.blocks import Block, Fold, Heading, Table
from pyepi._report.steps import Step
from pyepi._report.values import Values, interval_label
from pyepi._stats.critical_values import critical_value

_ = Messages(__name__)

MCNEMAR = _("McNemar's test")
PAIRED_ODDS_RATIO = _("Paired odds ratio")
DIFFERENCE = _("Difference in proportions")


def direction(first: Text, second: Text) -> Text:
    return _("“{first}” against “{second}”", first=first, second=second)


def _table(pairs: PairCounts) -> Table:
    rows, columns = (
        [joined([name, sign], "\u00a0") for sign in "+−"] for name in (pairs.first, pairs.second)
    )
    counts = pairs.a, pairs.b, pairs.c, pairs.d
    note = _("The discordant pairs are b and c. The concordant ones, a and d, favour neither side.")
    return fourfold_table(_("The table of pairs"), rows, columns, counts, note=note)


def _test(pairs: PairCounts, values: Values) -> Iterator[Block]:
    b, c = pairs.b, pairs.c
    yield Heading(MCNEMAR)
    yield Step(
        _("Compare the two kinds of discordant pair, which H₀ makes equally likely"),
        "chi**2 = (b - c)**2 / (b + c)",
        values.show("mcnemar.stat", STATISTIC),
        note=_(
            "On 1 degree of freedom, {p}. At the 5% level, the critical value is 3.84.",
            p=values.show_p("mcnemar.p"),
        ),
        b=b,
        c=c,
    )
    if values["conditions"] != "met":
        yield Step(
            _("With few discordant pairs, the exact test"),
            "p = min(1, 2 * P(X <= k))",
            values.show("mcnemar_exact.p", P_VALUE),
            note=_(
                "X counts the heads when a fair coin is tossed once for each discordant pair, and "
                "k is the smaller of b and c."
            ),
            k=min(b, c),
        )


def working(pairs: PairCounts, values: Values) -> Iterator[Block]:
    yield _table(pairs)
    if values["discordant"]:
        yield from _test(pairs, values)
        yield Heading(PAIRED_ODDS_RATIO)
        yield Step(
            direction(pairs.first, pairs.second),
            "OR = b / c",
            values.show("odds_ratio", RATIO),
            note=_(
                "Its interval is the exact one of the proportion b/(b + c), with each limit "
                "turned into odds."
            ),
            b=pairs.b,
            c=pairs.c,
        )
        yield Step(
            direction(pairs.second, pairs.first),
            "c / b",
            values.show("odds_ratio_reversed", RATIO),
            note=_("Some courses give the ratio this way round, so always name its direction."),
            b=pairs.b,
            c=pairs.c,
        )
    yield Heading(DIFFERENCE)
    yield Step(
        _("Subtract the second proportion from the first"),
        "Delta = (a + b) / n - (a + c) / n = (b - c) / n",
        values.show("difference", PERCENT),
        b=pairs.b,
        c=pairs.c,
        n=values["pairs"],
    )


def _difference_interval(pairs: PairCounts, values: Values) -> Iterator[Step]:
    n = values["pairs"]
    u, v = (pairs.b + 1) / (n + 2), (pairs.c + 1) / (n + 2)
    yield Step(_("Add one pair to b"), "u = (b + 1) / (n + 2)", Number(u), b=pairs.b, n=n)
    yield Step(_("Add one pair to c"), "v = (c + 1) / (n + 2)", Number(v), c=pairs.c, n=n)
    spread = "z * sqrt((u + v - (u - v)**2) / (n + 2))"
    low, high = values["difference.ci"]
    is_clipped = low == -1 or high == 1
    yield Step(
        _("{label} of Bonett and Price", label=interval_label(pairs.confidence)),
        f"CI = (max(-1, u - v - {spread}), min(1, u - v + {spread}))"
        if is_clipped
        else f"CI = u - v ± {spread}",
        values.show("difference.ci", PERCENT),
        u=u,
        v=v,
        n=n,
        z=critical_value(pairs.confidence),
    )


def _other_tests(values: Values) -> Table:
    tests = {"mcnemar": _("Uncorrected"), "mcnemar_corrected": _("With continuity correction")}
    rows: list[list[Text]] = [
        [name, values.show(f"{key}.stat", STATISTIC), values.show(f"{key}.p", P_VALUE)]
        for key, name in tests.items()
    ]
    rows.append([_("Exact (binomial)"), "", values.show("mcnemar_exact.p", P_VALUE)])
    note = _(
        "R's mcnemar.test applies the correction unless told not to. SPSS gives the exact test "
        "when discordant pairs are few."
    )
    return Table(MCNEMAR, [_("Test"), "χ²", "p"], rows, note=note)


def folds(pairs: PairCounts, values: Values) -> Iterator[Fold]:
    yield Fold(_("The interval of the difference"), list(_difference_interval(pairs, values)))
    if values["odds_ratio.se"] is not None:
        error = Step(
            _("Standard error of the logarithm"),
            "SE = sqrt(1 / b + 1 / c)",
            values.show("odds_ratio.se", GENERAL),
            b=pairs.b,
            c=pairs.c,
        )
        note = _(
            "This is the interval of a conditional logistic regression. It needs many discordant "
            "pairs."
        )
        limits = log_interval_step(
            values, "odds_ratio", "OR", pairs.confidence, ci="ci.wald", note=note
        )
        yield Fold(_("The odds ratio's interval by hand"), [error, limits])
    if values["discordant"]:
        yield Fold(_("Other tests"), [_other_tests(values)])
