"""Telling a reading of a statistical table."""

import math
from collections.abc import Iterator

from pyepi._calculators.shared.significance import QUANTILE_MEANING
from pyepi._calculators.statistical_tables.distributions.form import DF, Lookup, Query, read_query
from pyepi._calculators.statistical_tables.distributions.picture import shaded_density
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import COUNT, EXACT, GENERAL, Number, Style
from pyepi._report.blocks import Block, Figure, Findings, Sentence, Table
from pyepi._report.snippets import Snippet
from pyepi._report.steps import Step
from pyepi._report.values import Values
from pyepi._stats.distributions import Distribution
from pyepi._stats.results import Interval

_ = Messages(__name__)

_AREA = Style(4, trim=True, landmark=1)
_QUANTILE = Style(4, decimals=3)
_READINGS = {
    "upper": ("1 - alpha", _("An area α on the right leaves 1 − α on the left")),
    "lower": ("alpha", _("Look up the point with an area α on its left")),
    "both": ("1 - alpha // 2", _("An area α/2 in each tail leaves 1 − α/2 on the left")),
}
_DEGREES = {"df": "df", "df2": "df_2"}
_AREA_KEYS = ("lower", "upper", "two_sided", "density")


def _results(query: Query) -> Values:
    if query.tail:
        lists: dict[str, list[float] | list[float | None]] = {
            "quantile": [
                law.quantile(at, tail=query.tail) for _parameters, law, at in query.lookups
            ]
        }
    else:
        keys = (key for key in _AREA_KEYS if key != "two_sided" or query.family.is_symmetric)
        lists = {
            key: [getattr(law, key)(at) for _parameters, law, at in query.lookups] for key in keys
        }
    return Values({key: items if query.varying else items[0] for key, items in lists.items()})


def _shown(query: Query, values: Values, key: str, row: int = 0) -> Number:
    style = _AREA if key != "quantile" else COUNT if query.family.counts else _QUANTILE
    return values.show(key, style, *([row] if query.varying else []))


def _chance(query: Query, sign: str, x: Text) -> Text:
    return joined(["P(", query.family.symbol, f"\u00a0{sign}\u00a0", x, ")"], "")


def _labels(query: Query, x: Text) -> dict[str, Text]:
    if query.tail:
        return {"quantile": _("Quantile")}
    labels = {"lower": _chance(query, "≤", x), "upper": _chance(query, "≥", x)}
    if query.family.is_symmetric:
        return {**labels, "two_sided": _("Both tails")}
    return {**labels, "density": _chance(query, "=", x)} if query.family.counts else labels


def _meaning(query: Query, values: Values) -> Text:
    at = Number(query.lookups[0].at, EXACT)
    if not query.tail:
        return _(
            "The probability of {x} or more is {area}.", x=at, area=_shown(query, values, "upper")
        )
    parts = {"x": _shown(query, values, "quantile"), "area": at}
    if query.tail == "both":
        return _(
            "An area of {area} is shared between the two tails; the upper one starts at {x}.",
            **parts,
        )
    if query.family.counts and query.tail == "upper":
        return _(
            "{x} is the smallest count that is exceeded with a probability of at most {area}.",
            **parts,
        )
    if query.family.counts:
        return _("{x} is the smallest count whose cumulative probability reaches {area}.", **parts)
    if query.tail == "upper":
        return _("An area of {area} lies above {x}.", **parts)
    return _("An area of {area} lies below {x}.", **parts)


def _answer(query: Query, values: Values) -> Iterator[Block]:
    if len(query.lookups) == 1:
        for key, label in _labels(query, Number(query.lookups[0].at, EXACT)).items():
            yield Figure(label, _shown(query, values, key))
        yield Sentence(_meaning(query, values))
        return
    by_df = query.varying is DF
    labels = _labels(query, Number(query.lookups[0].at, EXACT) if by_df else "x")
    rows = [
        [
            Number(lookup.parameters["df"] if by_df else lookup.at, EXACT),
            *(_shown(query, values, key, row) for key in labels),
        ]
        for row, lookup in enumerate(query.lookups)
    ]
    heading = DF.label if by_df else _("Area") if query.tail else "x"
    note = _("The first row is drawn and worked below. {meaning}", meaning=_meaning(query, values))
    yield Table(query.family.name, [heading, *labels.values()], rows, note=note)


def _shaded(query: Query, lookup: Lookup) -> tuple[list[Interval], Text]:
    law, at = lookup.law, lookup.at
    cut = law.quantile(at, tail=query.tail) if query.tail else at
    shown = Number(cut, GENERAL)
    if query.tail == "lower":
        return [(-math.inf, cut)], _chance(query, "≤", shown)
    if query.tail == "both":
        mirror = law.quantile(at / 2, tail="lower")
        both = joined(
            [_chance(query, "≤", Number(mirror, GENERAL)), _chance(query, "≥", shown)], " + "
        )
        return [(-math.inf, mirror), (cut, math.inf)], both
    if query.tail and query.family.counts:
        return [(cut + 1, math.inf)], _chance(query, ">", shown)
    return [(cut, math.inf)], _chance(query, "≥", shown)


def _quantile_steps(query: Query, values: Values, lookup: Lookup) -> Iterator[Step]:
    below, title = _READINGS[query.tail or "upper"]
    result = _shown(query, values, "quantile")
    note = QUANTILE_MEANING
    mean, sd = lookup.parameters.get("mean"), lookup.parameters.get("sd")
    if sd is None or mean is None:
        degrees = {_DEGREES[key]: df for key, df in lookup.parameters.items() if key in _DEGREES}
        formula = f"x = Q[law]({', '.join([below, *degrees])})" if degrees else f"x = Q({below})"
        words = {"law": query.family.symbol}
        yield Step(title, formula, result, note=note, words=words, alpha=lookup.at, **degrees)
        return
    z = Distribution.normal().quantile(lookup.at, tail=query.tail or "upper")
    is_standard = (mean, sd) == (0, 1)
    yield Step(
        title,
        f"z = Q[G]({below})",
        result if is_standard else Number(z, _QUANTILE),
        note=note,
        alpha=lookup.at,
    )
    if not is_standard:
        yield Step(
            _("Return to the scale of the variable"),
            "x = mu + z * sigma",
            result,
            mu=mean,
            z=z,
            sigma=sd,
        )


def _area_steps(query: Query, values: Values, lookup: Lookup) -> Iterator[Step]:
    parameters, x, words = lookup.parameters, lookup.at, {"X": query.family.symbol}
    if "sd" in parameters:
        mu, sigma = parameters["mean"], parameters["sd"]
        z = (x - mu) / sigma
        yield Step(
            _("Standardise"), "z = (x - mu) / sigma", Number(z, GENERAL), x=x, mu=mu, sigma=sigma
        )
        x, words = z, {"X": "Z", "x": "z"}
    elif (
        query.family.counts
        and 0 <= x <= parameters.get("n", x) <= 100
        and parameters.get("mean", 0) < 500
    ):
        title, density = _("Probability of exactly this count"), _shown(query, values, "density")
        if "n" in parameters:
            formula = "choose(n, x) * p**x * (1 - p)**(n - x)"
            yield Step(title, formula, density, n=parameters["n"], x=x, p=parameters["probability"])
        elif x <= 10 or parameters["mean"] > 0.01:
            yield Step(
                title, "(exp(-mu) * mu**x) / factorial(x)", density, mu=parameters["mean"], x=x
            )
    yield Step(
        _("Look up the area on the right"),
        "P(X >= x)",
        _shown(query, values, "upper"),
        words=words,
        x=x,
    )
    if query.family.is_symmetric:
        yield Step(
            _("Double the smaller tail for a two-sided test"),
            "p = 2 * min(left, right)",
            _shown(query, values, "two_sided"),
            words={"left": _("left"), "right": _("right")},
            left=lookup.law.lower(lookup.at),
            right=lookup.law.upper(lookup.at),
        )


def _snippet(query: Query) -> Snippet:
    first, by_df = query.lookups[0], query.varying is DF
    arguments = ", ".join(
        "df=df" if by_df and n == "df" else f"{n}={{{n}}}" for n in first.parameters
    )
    law = f"pyepi.Distribution.{query.family.make.__name__}({arguments})"
    name = "area" if query.tail else "x"
    calls = (
        {"quantile": f'quantile(area, tail="{query.tail}")'}
        if query.tail
        else {"lower": "lower(x)", "upper": "upper(x)"}
    )
    if by_df:
        code = f"laws = [{law} for df in {{dfs}}]\n{name} = {{at}}"
        shows = {key: f"[law.{call} for law in laws]" for key, call in calls.items()}
    elif query.varying:
        code = f"law = {law}\nasked = {{asked}}"
        shows = {key: f"[law.{call} for {name} in asked]" for key, call in calls.items()}
    else:
        code, shows = (
            f"law = {law}\n{name} = {{at}}",
            {key: f"law.{call}" for key, call in calls.items()},
        )
    dfs, asked = (
        [lookup.parameters.get("df") for lookup in query.lookups],
        [lookup.at for lookup in query.lookups],
    )
    return Snippet(code, shows, at=first.at, dfs=dfs, asked=asked, **first.parameters)


def tell(inputs: Inputs) -> Findings:
    query = read_query(inputs)
    values, first = _results(query), query.lookups[0]
    return Findings(
        values,
        answer=list(_answer(query, values)),
        cautions=[],
        pictures=[shaded_density(first.law, query.family, *_shaded(query, first))],
        working=list((_quantile_steps if query.tail else _area_steps)(query, values, first)),
        folds=[],
        python=_snippet(query),
    )
