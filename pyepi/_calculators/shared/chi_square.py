"""Telling a chi-square test: its conditions, its sum, its decision, and its variants."""

from collections.abc import Mapping, Sequence

from pyepi._calculators.shared.significance import QUANTILE_MEANING, is_below
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import COUNT, LEVEL, P_VALUE, STATISTIC, Number, Style
from pyepi._numerics.continuous import ChiSquare
from pyepi._report.blocks import Figure, Table
from pyepi._report.steps import Step
from pyepi._report.values import Values
from pyepi._stats.tables.chi_square import LEAST_EXPECTED, LEAST_TOTAL

_ = Messages(__name__)

EXPECTED = Style(3, decimals=2, landmark=LEAST_EXPECTED)
RESIDUAL = Style(1, decimals=2)
TOTAL = _("Total")
OBSERVED_AND_EXPECTED = _("Observed"), _("Expected")
RESIDUAL_MEANING = _(
    "The gap between observed and expected, over the square root of the expected count."
)
CHI_SQUARE = _("Chi-square χ²")
# O and E are the initials of "observed" and "expected", which differ between languages.
INITIALS = {"O": _("O"), "E": _("E")}

TEST_NAMES: Mapping[str, Text] = {
    "chi_square": _("Pearson"),
    "chi_square_n_minus_1": _("N − 1 (Mantel-Haenszel)"),
    "chi_square_yates": _("Yates's correction"),
    "chi_square_likelihood": _("Likelihood ratio"),
}
EXACT_TEST_NAMES: Mapping[str, Text] = {
    "fisher.p": _("Fisher's exact, two-sided"),
    "fisher.p.less": _("Fisher's exact, P(A ≤ a)"),
    "fisher.p.greater": _("Fisher's exact, P(A ≥ a)"),
    "exact.p": _("Exact"),
    "midp.p": _("Mid-p, two-sided"),
}


def conditions_word(met: bool) -> str:
    return "met" if met else "not-met"


def critical_chi_square(df: int, alpha: float) -> float:
    return ChiSquare(df).upper_quantile(alpha)


def unmet_conditions(values: Values, n: int) -> Text:
    """Why the test's conditions fail, from the result `expected_minimum`."""
    if values["expected_minimum"] < LEAST_EXPECTED:
        return _(
            "The smallest expected count is {count}, under 5, so the chi-square test is "
            "unreliable.",
            count=values.show("expected_minimum", EXPECTED),
        )
    return _(
        "With a total of {n}, under {least}, the chi-square test is unreliable.",
        n=n,
        least=LEAST_TOTAL,
    )


def exact_test_meaning(values: Values, key: str) -> Text:
    return _(
        "The exact test goes through every way in which the counts could have fallen under H₀, "
        "with the same totals. It adds up the probabilities of those that are no likelier than "
        "the one observed: {p}.",
        p=values.show_p(key),
    )


def test_summary(values: Values, key: str) -> Text:
    """The phrase χ² = 18.75, 1 df, p < 0.0001."""
    return _(
        "χ²\u00a0=\u00a0{stat}, {df}\u00a0df, {p}",
        stat=values.show(f"{key}.stat", STATISTIC),
        df=values.show(f"{key}.df", COUNT),
        p=values.show_p(f"{key}.p"),
    )


def test_figure(
    values: Values, key: str, label: Text = CHI_SQUARE, style: Style = P_VALUE
) -> Figure:
    p = values.show_p(f"{key}.p", style=style)
    detail = _("{df}\u00a0df, {p}", df=values.show(f"{key}.df", COUNT), p=p)
    return Figure(label, values.show(f"{key}.stat", STATISTIC), detail)


def critical_figure(values: Values, alpha: float) -> Figure:
    detail = _("for α = {alpha}", alpha=Number(alpha, LEVEL))
    return Figure(_("Critical value"), values.show("critical_value", STATISTIC), detail)


def sum_step(
    values: Values, key: str, observed: Sequence[float], expected: Sequence[float]
) -> Step:
    return Step(
        _("Square each gap, divide it by the expected count, and add up"),
        "chi**2 = sum((O - E)**2 / E)",
        values.show(f"{key}.stat", STATISTIC),
        words=INITIALS,
        O=observed,
        E=expected,
    )


def _decision(values: Values, alpha: float) -> Text:
    parts = {"stat": values.show("chi_square.stat", STATISTIC), "alpha": Number(alpha, LEVEL)}
    if is_below(values["chi_square.p"], alpha):
        return _("χ² = {stat} reaches this value: H₀ is rejected at the {alpha} level.", **parts)
    return _("χ² = {stat} is below this value: H₀ is not rejected at the {alpha} level.", **parts)


def decision_step(values: Values, alpha: float, *, decides: bool) -> Step:
    """The critical value from the table, and the decision that follows if the test holds."""
    decision = (
        _decision(values, alpha)
        if decides
        else _("With counts this small, the comparison is unreliable and decides nothing.")
    )
    return Step(
        _("Compare with the critical value in the χ² table"),
        "Q[chi**2](1 - alpha, df)",
        values.show("critical_value", STATISTIC._replace(decimals=3)),
        note=joined([QUANTILE_MEANING, decision], " "),
        alpha=alpha,
        df=values["chi_square.df"],
    )


def variants_table(values: Values, note: Text) -> Table:
    """Every chi-square and exact test among the results."""
    rows: list[list[Text]] = [
        [name, values.show(f"{key}.stat", STATISTIC), values.show(f"{key}.p", P_VALUE)]
        for key, name in TEST_NAMES.items()
        if values.get(f"{key}.stat") is not None
    ]
    names = dict(EXACT_TEST_NAMES)
    if "fisher.p" in values:
        del names["exact.p"]
    if values.get("fisher.draws"):
        names["fisher.p"] = _("Fisher's, estimated by Monte Carlo")
    rows += [
        [name, "", values.show(key, P_VALUE)]
        for key, name in names.items()
        if values.get(key) is not None
    ]
    return Table(_("Tests compared"), [_("Test"), "χ²", "p"], rows, note=note)
