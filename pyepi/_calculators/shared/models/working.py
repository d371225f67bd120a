"""The fitted equation, one term worked by hand, and the linear predictor of a profile."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from pyepi._calculators.shared.data import setting
from pyepi._calculators.shared.labels import labelled
from pyepi._calculators.shared.models.terms import Terms, per_units
from pyepi._calculators.shared.significance import level_of
from pyepi._data.terms import INTERCEPT
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import GENERAL, STATISTIC, Number, Style, rounded
from pyepi._report.blocks import Block, Heading, Sentence
from pyepi._report.formulas.typesetting import MOST_TERMS
from pyepi._report.steps import Step
from pyepi._report.values import interval_label
from pyepi._stats.critical_values import critical_value

_ = Messages(__name__)


def _with_coding(terms: Terms, note: Text) -> Text:
    """The note, then what the first term that stands for a category is worth."""
    for term in terms.design.terms if terms.design else ():
        (column, level), *others = term.parts
        if level is not None and not others:
            coding = _(
                "“{term}” is 1 when {setting}, and 0 otherwise.",
                term=labelled(term.name),
                setting=setting(column, level),
            )
            return joined([note, coding], " ")
    return note


def equation_step(
    terms: Terms, left: str, note: Text, words: Mapping[str, Text] | None = None
) -> Step:
    """`left` = the sum of the terms, such as "ln(p / (1 - p))"; `words` name what is in `left`."""
    names, title = dict(words or {}), _("The fitted equation")
    if len(terms.slopes) > MOST_TERMS:
        start = "b_0 + " if INTERCEPT in terms.coefficients else ""
        return Step(title, f"{left} = {start}sum(b_j * x_j)", note=note, words=names)
    right, note = "", _with_coding(terms, note)
    for position, term in enumerate(sorted(terms.coefficients, key=INTERCEPT.__ne__)):
        estimate = terms.coefficients[term].estimate
        size = repr(float(rounded(abs(estimate), terms.style)))
        if term != INTERCEPT:
            size = f"({size} * x_{position})"
            names[f"x_{position}"] = labelled(term)
        right += f" {'-' if estimate < 0 else '+'} {size}"
    return Step(title, f"{left} = {right.removeprefix(' +')}", note=note, words=names)


def _apart(stat: float, critical: float) -> Style:
    """With enough decimals that 1.962 is not said to exceed 1.960 by showing 1.96 for both."""
    styles = [STATISTIC._replace(decimals=decimals) for decimals in range(2, 7)]
    distinct = (s for s in styles if rounded(abs(stat), s) != rounded(critical, s))
    return next(distinct, STATISTIC)


def _decision(terms: Terms, term: str, critical: Number) -> Text:
    is_significant = terms.rejects(terms.coefficients[term].test)
    parts: dict[str, Text] = {
        "symbol": terms.statistic,
        "critical": critical,
        "alpha": level_of(terms.confidence),
        "p": terms.show_p(f"coefficient.{term}.p"),
    }
    decision = (
        _(
            "|{symbol}| exceeds {critical}: the term is significant at the {alpha} level ({p}).",
            **parts,
        )
        if is_significant
        else _(
            "|{symbol}| does not exceed {critical}: the term is not significant at the {alpha} "
            "level ({p}).",
            **parts,
        )
    )
    if terms.preferred and is_significant != terms.is_significant(term):
        return _(
            "{decision} The answer follows {method} instead, which is more reliable here.",
            decision=decision,
            method=terms.preferred.name,
        )
    if terms.df is None:
        return decision
    return _(
        "{decision} The threshold, t₀, is Student's, on {df} df.", decision=decision, df=terms.df
    )


def _effect_steps(terms: Terms, term: str, units: float, critical: float) -> Iterator[Step]:
    """The ratio and the interval, for one unit or for c of them."""
    coefficient, ratio = terms.coefficients[term], terms.scale.ratio
    show = terms.effect if units == 1 else terms.scaled
    numbers: dict[str, Any] = {"b": coefficient.estimate} | ({} if units == 1 else {"c": units})
    scaling = None if units == 1 else _("c is the number of units. The test does not depend on it.")
    if ratio:
        formula = f"{ratio.symbol} = exp({'b' if units == 1 else 'c * b'})"
        yield Step(per_units(ratio.name, units, term), formula, show(term), note=scaling, **numbers)
    elif units != 1:
        yield Step(
            per_units(terms.scale.name, units, term), "c * b", show(term), note=scaling, **numbers
        )
    if coefficient.se is None:
        return
    point = "z" if terms.df is None else "t_0"
    numbers |= {point: critical, "SE": coefficient.se}
    limits = f"b ± {point} * SE" if units == 1 else f"c * b ± c * {point} * SE"
    note = _(
        "The interval leaves out {null} exactly when the test above is significant.",
        null=1 if ratio else 0,
    )
    yield Step(
        per_units(interval_label(terms.confidence), units, term),
        f"CI = exp({limits})" if ratio else f"CI = {limits}",
        show(term, ".ci"),
        note=note if units == terms.units(term) else None,
        **numbers,
    )


def term_working(terms: Terms, term: str) -> Iterator[Block]:
    if steps := list(term_steps(terms, term)):
        yield Heading(_("The term “{term}”, by hand", term=labelled(term)))
        yield from steps


def term_steps(terms: Terms, term: str) -> Iterator[Block]:
    """One term's test, ratio and interval, from its estimate and standard error."""
    coefficient, units = terms.coefficients[term], terms.units(term)
    critical = critical_value(terms.confidence, terms.df)
    if coefficient.se is None and terms.scale.ratio is None:
        return
    if coefficient.test:
        style = _apart(coefficient.test.stat, critical)
        yield Step(
            _("Test whether the coefficient is 0"),
            f"{terms.statistic} = b / SE",
            terms.values.show(f"coefficient.{term}.stat", style),
            note=_decision(terms, term, Number(critical, style)),
            b=coefficient.estimate,
            SE=coefficient.se,
        )
    if terms.is_extreme(coefficient.per(units)):
        yield Sentence(_("The ratio or its limits are too extreme to be worked out by hand."))
        return
    if units != 1 and terms.can_show_one_unit(term):
        yield from _effect_steps(terms, term, 1, critical)
    yield from _effect_steps(terms, term, units, critical)


def linear_predictor_step(
    terms: Terms, term_values: Sequence[float], title: Text = None, symbol: str = "L"
) -> Step:
    """The result `linear_predictor`, from the value that each slope takes in the profile."""
    numbers: dict[str, float | Sequence[float]] = {}
    parts = []
    if INTERCEPT in terms.coefficients:
        numbers["b_0"] = terms.coefficients[INTERCEPT].estimate
        parts.append("b_0")
    if terms.slopes:
        numbers |= {"b": [terms.coefficients[t].estimate for t in terms.slopes], "x": term_values}
        parts.append("sum(b * x)")
    return Step(
        title or _("Put the profile's values into the equation"),
        f"{symbol} = {' + '.join(parts)}",
        terms.values.show("linear_predictor", GENERAL),
        note=None,
        words=None,
        **numbers,
    )
