"""How a result shows itself: in a few lines at the prompt, and as tables in Jupyter."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import fields
from html import escape
from itertools import islice
from typing import Any

from pyepi._data.terms import INTERCEPT
from pyepi._stats.fits import coefficient_columns
from pyepi._stats.models.basis import ModelDesign
from pyepi._stats.models.design import ModelTerm
from pyepi._stats.models.fit import RegressionFit
from pyepi._stats.models.linear import LinearFit
from pyepi._stats.results import Result
from pyepi._stats.survival.kaplan_meier import KaplanMeierFit, SurvivalTable
from pyepi._stats.tables.two_by_two import TwoByTwo

_LONGEST = 240
_MOST_ITEMS = 6
_MOST_ROWS = 30
_LONGEST_NAME = 40
_ESTIMATES = ("coefficients", "finite", "crude")


def _fields(result: Any, *, in_repr: bool = False) -> dict[str, Any]:
    shown = (item for item in fields(result) if item.repr or not in_repr)
    return {item.name: getattr(result, item.name) for item in shown}


def _number(value: float) -> str:
    return f"{value:.0f}" if 1e3 <= abs(value) < 1e12 else f"{value:.4g}"


def _first(items: Iterable[str], size: int) -> str:
    return ", ".join([*islice(items, _MOST_ITEMS), *(["…"] if size > _MOST_ITEMS else [])])


def _brief(value: Any) -> str:
    """A value with its numbers rounded, and only the start of anything long."""
    if isinstance(value, float):
        return _number(value)
    if isinstance(value, str):
        return repr(value if len(value) <= _LONGEST_NAME else value[:_LONGEST_NAME] + "…")
    if isinstance(value, Result):
        return _brief_result(value)
    if isinstance(value, Mapping):
        pairs = (f"{_brief(key)}: {_brief(item)}" for key, item in value.items())
        return f"{{{_first(pairs, len(value))}}}"
    if isinstance(value, tuple | list):
        return f"({_first(map(_brief, value), len(value))}{',' * (len(value) == 1)})"
    return repr(value)


def _brief_result(result: Any) -> str:
    if isinstance(result, TwoByTwo):
        return _brief(result.rows)
    if isinstance(result, ModelTerm):
        return _brief(result.name)
    own = _fields(result, in_repr=True)
    if "estimate" in own and "ci" in own:
        return _brief(own["estimate"]) + (f" {_brief(own['ci'])}" if own["ci"] else "")
    pairs = (f"{name}={_brief(value)}" for name, value in own.items() if value is not None)
    return f"({_first(pairs, sum(value is not None for value in own.values()))})"


def _fitting(start: str, parts: Iterable[str]) -> str:
    """As many of the parts as there is room for."""
    kept, room, is_cut = [], _LONGEST - len(start) - len(", …>"), False
    for part in parts:
        if len(part) + 2 > room:
            is_cut = True
            break
        kept.append(part)
        room -= len(part) + 2
    return f"<{start}{', '.join([*kept, '…'] if is_cut else kept)}>"


def _regression(fit: Any) -> str:
    start = f"{type(fit).__name__} of {fit.design.rows_used} rows"
    if hasattr(fit, "event"):
        start += f", event={_brief(fit.event)}"
    if not fit.coefficients:
        if fit.finite and fit.finite.coefficients.keys() - {INTERCEPT}:
            start += ", some terms in .finite"
        return _fitting(f"{start}, no finite estimate for: ", map(_brief, fit.separating))
    is_linear = isinstance(fit, LinearFit)

    def slope(name: str) -> str:
        each = fit.coefficients[name]
        value, limits = (each.estimate, each.ci) if is_linear else (each.ratio, each.ratio_ci)
        return f"{_brief(name)} {_brief(value)}" + (f" {_brief(limits)}" if limits else "")

    slopes = (slope(term.name) for term in fit.design.terms)
    return _fitting(f"{start}, {'slopes' if is_linear else 'ratios'}: ", slopes)


def _survival(fit: KaplanMeierFit) -> str:
    curves = (
        ("" if curve.group is None else f"{_brief(curve.group)} ") + _brief(curve.median.estimate)
        for curve in fit.curves
    )
    test = f", log-rank p={_brief(fit.log_rank.p)}" if fit.log_rank else ""
    return _fitting(f"KaplanMeierFit of {fit.rows_used} rows{test}, medians: ", curves)


def _is_large(value: Any) -> bool:
    if isinstance(value, Result):
        return any(map(_is_large, _fields(value, in_repr=True).values()))
    if isinstance(value, Mapping):
        return _is_large(list(value.values()))
    return isinstance(value, tuple | list) and (len(value) > _LONGEST or any(map(_is_large, value)))


def summary(result: Result) -> str:
    """The call that would make it, if that is short. If not, its first figures, rounded."""
    if isinstance(result, RegressionFit):
        return _regression(result)
    if isinstance(result, KaplanMeierFit):
        return _survival(result)
    name, own = type(result).__name__, _fields(result, in_repr=True)
    if not _is_large(result):
        whole = f"{name}({', '.join(f'{key}={value!r}' for key, value in own.items())})"
        if len(whole) <= _LONGEST:
            return whole
    # Estimates and tests come before lists, which would leave them no room.
    lists = [key for key, value in own.items() if _is_list(key, value)]
    order = [*(key for key in own if key not in lists and own[key] is not None), *lists]
    return _fitting(f"{name}: ", (f"{key}={_brief(own[key])}" for key in order))


def _is_list(name: str, value: object) -> bool:
    return isinstance(value, Mapping | tuple) and "ci" not in name.split("_")


def _cell(value: object, tag: str = "td") -> str:
    text = "" if value is None else value if isinstance(value, str) else _brief(value)
    return f"<{tag}>{escape(text)}</{tag}>"


def _table(caption: str, headings: Sequence[str], rows: Sequence[Sequence[object]]) -> str:
    head = "".join(_cell(heading, "th") for heading in headings)
    body = "".join(
        f"<tr>{_cell(first, 'th')}{''.join(map(_cell, rest))}</tr>" for first, *rest in rows
    )
    return (
        f"<table><caption>{escape(caption)}</caption>"
        f"<thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>"
    )


def _long_table(caption: str, headings: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    shown = list(islice(rows, _MOST_ROWS + 1))
    if len(shown) > _MOST_ROWS:
        shown[-1] = ["…"] * len(headings)
    return _table(caption, headings, shown)


def _records(name: str, value: Any) -> str | None:
    """A table with a row for each of several results of one kind."""
    if not isinstance(value, Mapping | tuple):
        return None
    first = next(filter(None, value.values() if isinstance(value, Mapping) else value), None)
    if not isinstance(first, Result) or isinstance(first, ModelTerm):
        return None
    headings = list(_fields(first, in_repr=True))
    pairs = value.items() if isinstance(value, Mapping) else enumerate(value)
    rows = ([key, *(getattr(item, field, None) for field in headings)] for key, item in pairs)
    return _long_table(name, ["", *headings], rows)


def _figures(result: Result) -> Iterator[tuple[str, Any]]:
    """Fields, then properties."""
    for name, value in _fields(result).items():
        if isinstance(value, ModelDesign):
            yield from ((f"{name}.{key}", item) for key, item in _fields(value).items())
        else:
            yield name, value
    for name in dir(type(result)):
        if not name.startswith("_") and isinstance(getattr(type(result), name), property):
            yield name, getattr(result, name)


def _two_by_two(table: TwoByTwo) -> str:
    rows = [
        ("exposed", *table.rows[0], table.exposed),
        ("unexposed", *table.rows[1], table.unexposed),
        ("total", table.cases, table.non_cases, table.total),
    ]
    return _table("TwoByTwo", ["", "cases", "non-cases", "total"], rows)


def _coefficient_tables(fit: Any) -> Iterator[str]:
    finite = getattr(fit, "finite", None)
    crude = [pair for alone in fit.crude.values() for pair in alone.coefficients.items()]
    for name, coefficients in (
        ("coefficients", fit.coefficients),
        ("finite", finite.coefficients if finite else {}),
        ("crude", {term: own for term, own in crude if term != INTERCEPT}),
    ):
        if coefficients:
            columns = coefficient_columns(coefficients, has_ratios=not isinstance(fit, LinearFit))
            terms = list(zip(*columns.values(), strict=True))
            yield _table(f"{type(fit).__name__}.{name}", list(columns), terms)


def as_html(result: Result) -> str:
    if isinstance(result, TwoByTwo):
        return _two_by_two(result)
    if isinstance(result, SurvivalTable):
        lines = zip(*_fields(result).values(), strict=True)
        return _long_table("SurvivalTable", list(_fields(result)), lines)
    title, figures = type(result).__name__, dict(_figures(result))
    before, rows, after = [], [], []
    if isinstance(result, RegressionFit):
        before = list(_coefficient_tables(result))
        figures = {name: own for name, own in figures.items() if name not in _ESTIMATES}
    for name, value in figures.items():
        if records := _records(name, value):
            after.append(records)
        elif value is not None and value not in ((), {}):
            rows.append((name, value))
    return f"<div>{''.join([*before, _table(title, ['', 'value'], rows), *after])}</div>"
