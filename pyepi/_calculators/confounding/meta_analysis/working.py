"""The working of the meta-analysis: each study, the fixed effect, heterogeneity, random effects."""

from collections.abc import Iterator

from pyepi._calculators.confounding.meta_analysis.answer import I_SQUARED
from pyepi._calculators.confounding.meta_analysis.form import MODELS, STUDY, Review
from pyepi._calculators.confounding.shared.pooling import mean_error_step, mean_steps, spread_step
from pyepi._calculators.shared.ratios import log_interval_step
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import GENERAL, P_VALUE, PERCENT, STATISTIC, Number
from pyepi._report.abridging import shortened
from pyepi._report.blocks import Block, Fold, Heading, Table
from pyepi._report.steps import Step
from pyepi._report.values import Values, interval_label
from pyepi._stats.critical_values import critical_value
from pyepi._stats.tables.pooling import corrected_cells
from pyepi._stats.tables.two_by_two import TwoByTwo

_ = Messages(__name__)

# Each measure's symbol, its effect on the scale of pooling, and the variance of that.
_FORMULAS = {
    "odds-ratio": ("OR", "ln((a * d) / (b * c))", "1 / a + 1 / b + 1 / c + 1 / d"),
    "risk-ratio": (
        "RR",
        "ln((a // (a + b)) / (c // (c + d)))",
        "b / (a * (a + b)) + d / (c * (c + d))",
    ),
    "risk-difference": (
        "RD",
        "a / (a + b) - c / (c + d)",
        "(a * b) / (a + b)**3 + (c * d) / (c + d)**3",
    ),
}


def _each_study(review: Review) -> Iterator[Block]:
    yield Heading(_("Each study"))
    position, first = next(iter(review.used.items()))
    a, b, c, d = corrected_cells(TwoByTwo.from_cells(review.tables[position]))
    _symbol, effect, variance = _FORMULAS[review.measure]
    title = _(
        "Effect in the study “{name}”; the others follow likewise", name=review.names[position]
    )
    note: Text = _("a and b are the exposed, ill and well; c and d are the unexposed.")
    if review.is_ratio:
        note = joined([note, _("Ratios are pooled through their logarithms.")], " ")
    yield Step(title, f"y = {effect}", Number(first.y, GENERAL), note=note, a=a, b=b, c=c, d=d)
    yield Step(
        _("Its variance"), f"v = {variance}", Number(first.variance, GENERAL), a=a, b=b, c=c, d=d
    )
    rows: list[list[Text]] = [
        [review.names[i], s.y, s.variance, 1 / s.variance] for i, s in review.used.items()
    ]
    note = _("The more precise a study, the more it weighs.")
    yield shortened(
        Table(_("Effects, variances and weights"), [STUDY, "y", "v", "w = 1/v"], rows, note=note)
    )


def _pooled(
    review: Review, values: Values, key: str, between: float, mean: float
) -> Iterator[Block]:
    studies, symbol = review.used.values(), _FORMULAS[review.measure][0]
    weights = [1 / (study.variance + between) for study in studies]
    yield from mean_steps([study.y for study in studies], weights, mean)
    if review.is_ratio:
        title = _("Turn it back into a ratio")
        yield Step(title, f"{symbol} = exp(y_bar)", values.show(key, review.style), y_bar=mean)
    yield mean_error_step(values, key, weights)
    if review.is_ratio:
        yield log_interval_step(values, key, symbol, review.confidence)
    else:
        yield Step(
            interval_label(review.confidence),
            "CI = y_bar ± z * SE",
            values.show(f"{key}.ci", review.style),
            y_bar=mean,
            z=critical_value(review.confidence),
            SE=values[f"{key}.se"],
        )


def _heterogeneity(review: Review, values: Values) -> Iterator[Block]:
    yield Heading(_("Heterogeneity"))
    studies, q, df = review.used.values(), values["heterogeneity.stat"], values["heterogeneity.df"]
    note = _(
        "If the studies share one effect, Q follows a χ² distribution with {df} df: {p}.",
        df=df,
        p=values.show_p("heterogeneity.p"),
    )
    effects, weights = [s.y for s in studies], [1 / s.variance for s in studies]
    yield spread_step(values, "heterogeneity", "Q", effects, weights, review.analysis.fixed.y, note)
    if q:
        yield Step(
            _("Share of the variation that goes beyond chance"),
            "I**2 = max(0, (Q - df) / Q)",
            values.show("i_squared", I_SQUARED),
            Q=q,
            df=df,
        )
    yield Step(
        _("Variance between the true effects (DerSimonian and Laird)"),
        "tau**2 = max(0, (Q - df) / C)",
        values.show("tau_squared", GENERAL),
        note=_(
            "C is Σw − Σw²/Σw. With τ² = 0, random effects give the same result as a fixed effect."
        ),
        Q=q,
        df=df,
        C=review.analysis.tau_divisor,
    )


def working(review: Review, values: Values) -> Iterator[Block]:
    analysis = review.analysis
    yield from _each_study(review)
    yield Heading(MODELS["fixed"])
    yield from _pooled(review, values, "fixed", 0, analysis.fixed.y)
    yield from _heterogeneity(review, values)
    if between := analysis.tau_squared:
        yield Heading(MODELS["random"])
        position, first = next(iter(review.used.items()))
        yield Step(
            _(
                "New weight of the study “{name}”; the others follow likewise",
                name=review.names[position],
            ),
            "w = 1 / (v + T)",
            Number(1 / (first.variance + between), GENERAL),
            words={"T": "τ²"},
            v=first.variance,
            T=between,
        )
        yield from _pooled(review, values, "random", between, analysis.random.y)


def folds(review: Review, values: Values) -> list[Fold]:
    shares: list[list[Text]] = [
        [
            review.names[i],
            values.show("study_effect", review.style, i),
            *(values.show(f"{key}_weight", PERCENT, i) for key in MODELS),
        ]
        for i in review.used
    ]
    weights = Table(
        _("Each study's effect, and its weight in each model"),
        [STUDY, review.measure_name, *MODELS.values()],
        shares,
        note=_("Random effects even out the weights, so small studies count for more.")
        if review.analysis.tau_squared
        else None,
    )
    tests = Table(
        _("Tests of no effect"),
        [_("Model"), "z", "p"],
        [
            [
                name,
                values.show(f"{key}_test.stat", STATISTIC),
                values.show(f"{key}_test.p", P_VALUE),
            ]
            for key, name in MODELS.items()
        ],
        note=_(
            "R's metafor estimates τ² by REML unless told otherwise, and RevMan pools a fixed "
            "effect by Mantel-Haenszel, so their figures may differ."
        ),
    )
    return [
        Fold(_("Weights of the studies"), [shortened(weights)]),
        Fold(_("Tests, and other software"), [tests]),
    ]
