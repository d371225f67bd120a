"""The fitted equation, one term worked by hand, and the linear predictor of a profile."""

from collections.abc import Iterator, Mapping, Sequence

from pyepi._calculators.shared.models.terms import Terms, setting
from pyepi._calculators.shared.significance import level_of
from pyepi._data.terms import INTERCEPT
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import GENERAL, RATIO, STATISTIC, Number, rounded
from pyepi._report.blocks import Block, Heading, Sentence
from pyepi._report.formulas.typesetting import MOST_TERMS
from pyepi._report.names import short
from pyepi._report.steps import Step
from pyepi._report.values import interval_label
from pyepi._stats.critical_values import critical_value

_ = Messages(__name__)

# Past this |b|, exp(b) has more whole digits than a pocket calculator shows.
_LARGEST_LOG_RATIO = 20


def _with_coding(terms: Terms, note: Text) -> Text:
    """The note, then what the first term that stands for a category is worth."""
    for term in terms.design.terms if terms.design else ():
        (column, level), *others = term.parts
        if level is not None and not others:
            coding = _(
                "“{term}” is 1 when {setting}, and 0 otherwise.",
                term=short(term.name),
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
            names[f"x_{position}"] = short(term)
        right += f" {'-' if estimate < 0 else '+'} {size}"
    return Step(title, f"{left} = {right.removeprefix(' +')}", note=note, words=names)


def _decision(terms: Terms, term: str, critical: float) -> Text:
    parts: dict[str, Text] = {
        "symbol": terms.statistic,
        "critical": Number(critical, STATISTIC),
        "alpha": level_of(terms.confidence),
        "p": terms.values.show_p(f"coefficient.{term}.p"),
    }
    decision = (
        _(
            "|{symbol}| exceeds {critical}: the term is significant at the {alpha} level ({p}).",
            **parts,
        )
        if terms.is_significant(term)
        else _(
            "|{symbol}| does not exceed {critical}: the term is not significant at the {alpha} "
            "level ({p}).",
            **parts,
        )
    )
    if terms.df is None:
        return decision
    return _(
        "{decision} The threshold, t₀, is Student's, on {df} df.", decision=decision, df=terms.df
    )


def term_working(terms: Terms, term: str) -> Iterator[Block]:
    """One term's test, ratio and interval, from its estimate and standard error."""
    coefficient, ratio, values = terms.coefficients[term], terms.scale.ratio, terms.values
    b, se, critical = (
        coefficient.estimate,
        coefficient.se,
        critical_value(terms.confidence, terms.df),
    )
    if se is None and ratio is None:
        return
    yield Heading(_("The term “{term}”, by hand", term=short(term)))
    if se is not None:
        yield Step(
            _("Test whether the coefficient is 0"),
            f"{terms.statistic} = b / SE",
            values.show(f"coefficient.{term}.stat", STATISTIC),
            note=_decision(terms, term, critical),
            b=b,
            SE=se,
        )
    if ratio and abs(b) + critical * (se or 0) > _LARGEST_LOG_RATIO:
        yield Sentence(
            _(
                "For one unit of this term, exp(b) or its limits are too extreme to be of use. "
                "Try a smaller unit."
            )
        )
        return
    if ratio:
        yield Step(ratio.name, f"{ratio.symbol} = exp(b)", terms.effect(term), b=b)
    if se is not None:
        point = "z" if terms.df is None else "t_0"
        limits = f"b ± {point} * SE"
        yield Step(
            interval_label(terms.confidence),
            f"CI = exp({limits})" if ratio else f"CI = {limits}",
            values.show(f"{terms.effect_key(term)}.ci", RATIO if ratio else GENERAL),
            note=_(
                "The interval leaves out {null} exactly when the term is significant.",
                null=1 if ratio else 0,
            ),
            words=None,
            **{"b": b, point: critical, "SE": se},
        )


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
