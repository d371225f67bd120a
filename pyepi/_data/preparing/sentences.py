"""Each step in plain words."""

import math
import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from datetime import date
from functools import reduce
from itertools import groupby, pairwise

from pyepi._data.dates import date_text, written_date
from pyepi._data.errors import excerpt
from pyepi._data.preparing.formulas import (
    LONGEST_FORMULA,
    ColumnName,
    Comparison,
    Constant,
    FunctionCall,
    Junction,
    Node,
    Not,
    parse_formula,
)
from pyepi._data.preparing.steps import ends_of
from pyepi._data.preparing.units import TIME_UNITS, UNITS
from pyepi._data.study import Step
from pyepi._data.words import folded, spell_number
from pyepi._language.conventions import Language
from pyepi._language.messages import Message, Messages, Text, joined, listed, plain
from pyepi._language.numerals import EXACT, Number

_ = Messages(__name__)

_MOST_LISTED = 20
_LONGEST_QUOTE = 60


def _shown(value: float | str) -> Text:
    if isinstance(value, str):
        return _("“{text}”", text=excerpt(value, _LONGEST_QUOTE))
    return Number(value, EXACT)


def _listed(items: Sequence[Text], separator: str | None = ", ") -> Text:
    """A, B and C."""
    if (more := len(items) - _MOST_LISTED) > 0:
        first = joined(items[:_MOST_LISTED], separator)
        return _.plural("{first} and {n} more", "{first} and {n} more", more, first=first)
    return listed(items, separator)


def _separator(values: Sequence[float | str]) -> str | None:
    """A comma cannot part numbers that may have a decimal comma."""
    return ", " if all(isinstance(value, str) for value in values) else None


def _values(values: Sequence[float | str]) -> Text:
    return _listed(list(map(_shown, values)), _separator(values))


def not_found(values: Sequence[float | str], column: str) -> Text:
    return _.plural(
        "{values} does not occur in {column}.",
        "{values} do not occur in {column}.",
        len(values),
        values=_values(values),
        column=_shown(column),
    )


def class_labels(cuts: Sequence[float], lang: Language) -> list[str]:
    ends = [spell_number(cut).replace(".", lang.decimal) for cut in cuts]
    labels = [
        _("under {high}", high=ends[0]),
        *(_("{low} to under {high}", low=low, high=high) for low, high in pairwise(ends)),
        _("{low} and over", low=ends[-1]),
    ]
    return [" ".join(plain(label, lang).split()) for label in labels]


def _compared_with(value: float | str) -> Text:
    """A formula has its dates with the year first, which is not how every language reads them."""
    written = written_date(value) if isinstance(value, str) and _is_iso_date(value) else None
    day = written._replace(seconds=None).moment(None, date.today()) if written else math.nan
    if math.isnan(day):
        return _shown(value)
    return _("“{text}”", text=joined([date_text(day), str(value)[10:].replace("T", " ", 1)], ""))


def _is_iso_date(value: float | str) -> bool:
    return bool(re.fullmatch(r"\d{4}-\d\d-\d\d(?:[T ][\d:]+)?", str(value)))


def _comparison(operator: str, column: Text, other: ColumnName | Constant, of_dates: bool) -> Text:
    is_equality = operator in ("=", "!=")
    if isinstance(other, Constant):
        value, of_dates = _compared_with(other.value), of_dates or _is_iso_date(other.value)
    elif of_dates and not is_equality:
        value = _shown(other.name)
    else:
        value = _("the value of {column}", column=_shown(other.name))
    parts = {"column": column, "value": value}
    if of_dates and not is_equality:
        return {
            "<": _("{column} is before {value}", **parts),
            "<=": _("{column} is on or before {value}", **parts),
            ">": _("{column} is after {value}", **parts),
            ">=": _("{column} is on or after {value}", **parts),
        }[operator]
    return {
        "=": _("{column} is {value}", **parts),
        "!=": _("{column} is not {value}", **parts),
        "<": _("{column} is under {value}", **parts),
        "<=": _("{column} is at most {value}", **parts),
        ">": _("{column} is over {value}", **parts),
        ">=": _("{column} is at least {value}", **parts),
    }[operator]


def _among(operands: Sequence[Node], sign: str) -> tuple[str, list[float | str]] | None:
    """The one column that all of these compare by this sign, and the values that they name."""
    names, values = set(), []
    for operand in operands:
        match operand:
            case Comparison(operator, ColumnName(name), Constant(value)) if operator == sign:
                names.add(name)
                values.append(value)
            case _:
                return None
    return (names.pop(), values) if len(names) == 1 else None


def _one_of(name: str, values: Sequence[float | str], *, is_denied: bool) -> Text:
    shown = list(map(_compared_with, values))
    if (more := len(shown) - _MOST_LISTED) > 1:
        shown[_MOST_LISTED:] = [_("any of {n} others", n=more)]
    parts = {"column": _shown(name), "last": shown.pop()}
    if is_denied:
        first = reduce(lambda first, then: _("{first} nor {then}", first=first, then=then), shown)
        return _("{column} is neither {first} nor {last}", first=first, **parts)
    return _("{column} is {first} or {last}", first=joined(shown, _separator(values)), **parts)


def _as_one_of(node: Node) -> Text:
    """None unless the condition only lists values of one column."""
    match node:
        case Junction("or", operands) if found := _among(operands, "="):
            return _one_of(*found, is_denied=False)
        case Junction("and", operands) if found := _among(operands, "!="):
            return _one_of(*found, is_denied=True)
        case Not(Junction("or", operands)) if found := _among(operands, "="):
            return _one_of(*found, is_denied=True)
    return None


def _lists_grouped(node: Junction) -> Iterator[Node]:
    """The operands, with neighbours that list values of one column made into one."""
    sign = "=" if node.operator == "or" else "!="
    for name, run in groupby(node.operands, lambda each: (_among([each], sign) or [None])[0]):
        operands = tuple(run)
        yield from [Junction(node.operator, operands)] if name and operands[1:] else operands


def _in_words(node: Node, dates: Collection[str]) -> Text:
    """A condition made of simple comparisons, or None for any other formula."""
    if listing := _as_one_of(node):
        return listing
    match node:
        case Comparison(operator, ColumnName(name), Constant() | ColumnName() as other):
            return _comparison(operator, _shown(name), other, folded(name) in dates)
        case Not(Comparison("=", left, right)):
            return _in_words(Comparison("!=", left, right), dates)
        case FunctionCall("missing", (ColumnName(name),)):
            return _("{column} is missing", column=_shown(name))
        case Not(FunctionCall("missing", (ColumnName(name),))):
            return _("{column} is not missing", column=_shown(name))
        case Junction(operator):
            word = joined([" ", _("and") if operator == "and" else _("or"), " "], "")
            pieces: list[Text] = []
            for operand in _lists_grouped(node):
                if (part := _in_words(operand, dates)) is None:
                    return None
                is_nested = isinstance(operand, Junction) and (
                    operator == "or" or not _as_one_of(operand)
                )
                pieces += [word, *(["(", part, ")"] if is_nested else [part])]
            return joined(pieces[1:], "")
    return None


def _first_known(node: Node) -> list[str]:
    """The columns of `if(missing([a]), [b], [a])`, however deep; none for another formula."""
    match node:
        case ColumnName(name):
            return [name]
        case FunctionCall("if", (FunctionCall("missing", (tested,)), otherwise, known)) if (
            tested == known
        ):
            first, then = _first_known(known), _first_known(otherwise)
            return first + then if first and then else []
    return []


def _or_else(names: Sequence[str]) -> Text:
    first, *others = map(_shown, names)
    if not others:
        return first
    rest = reduce(lambda first, then: _("{first}, or else {then}", first=first, then=then), others)
    return _("{first} (or else {others})", first=first, others=rest)


def _ending_too_early(node: Node, dates: Collection[str]) -> Text:
    """The rows that `missing([start]) or missing(end) or end >= [start]` does not keep."""
    match node:
        case Junction("or", (*unknown, Comparison(">=", end, ColumnName(name) as start))):
            ends = _first_known(end)
            if ends and set(unknown) == {
                FunctionCall("missing", (start,)),
                FunctionCall("missing", (end,)),
            }:
                return _comparison("<", _or_else(ends), start, folded(name) in dates)
    return None


def _missing(step: Step) -> Message:
    count, values = len(step["values"]), _values(step["values"])
    if "column" not in step:
        return _.plural(
            "In every column, {values} is a missing value.",
            "In every column, {values} are missing values.",
            count,
            values=values,
        )
    return _.plural(
        "In {column}, {values} is a missing value.",
        "In {column}, {values} are missing values.",
        count,
        column=_shown(step["column"]),
        values=values,
    )


def _changes(values: Mapping[str, float | str | None]) -> Text:
    olds: dict[float | str, list[Text]] = {}
    for old, new in values.items():
        shown = _shown(old) if old.strip() else _("a missing value")
        olds.setdefault("" if new is None else new, []).append(shown)
    changes = [
        _.plural(
            "{old} becomes {new}",
            "{old} become {new}",
            len(old),
            old=_listed(old),
            new=_("a missing value") if new == "" else _shown(new),
        )
        for new, old in olds.items()
    ]
    if (more := len(changes) - _MOST_LISTED) > 0:
        changes[_MOST_LISTED:] = [_.plural("and {n} more", "and {n} more", more)]
    return reduce(lambda first, rest: _("{first}; {rest}", first=first, rest=rest), changes)


def _of_one_column(step: Step) -> Message:
    kind, column = step["step"], _shown(step["column"])
    into = _shown(step["into"]) if step.get("into", step["column"]) != step["column"] else None
    if kind == "recode":
        parts = {"column": column, "changes": _changes(step["values"])}
        if into:
            return _("{into} is a copy of {column} in which {changes}.", into=into, **parts)
        return _("In {column}, {changes}.", **parts)
    if kind == "order":
        parts = {"column": column, "levels": _values(step["levels"])}
        if into:
            return _(
                "{into} is {column} with its levels in this order: {levels}.", into=into, **parts
            )
        return _("The levels of {column} are in this order: {levels}.", **parts)
    count = len(step["cuts"])
    cuts = _.plural("at {cuts}", "at {cuts}", count, cuts=_values(step["cuts"]))
    parts = {"column": column, "cuts": cuts, "n": count + 1, "labels": _values(step["labels"])}
    if into:
        return _("{into} is {column} cut {cuts} into {n} classes: {labels}.", into=into, **parts)
    return _("{column} is cut {cuts} into {n} classes: {labels}.", **parts)


def _duration(step: Step) -> Message:
    return _(
        "{into} is the time in {unit} from {start} to {end}.",
        into=_shown(step["into"]),
        unit=TIME_UNITS[step["unit"]],
        start=_shown(step["start"]),
        end=_or_else(ends_of(step)),
    )


def _label(step: Step) -> Message:
    column, label, unit = _shown(step["column"]), step.get("label"), step.get("unit")
    if label and unit:
        return _(
            "{column} is shown as {label}, in {unit}.",
            column=column,
            label=_shown(label),
            unit=unit,
        )
    if label:
        return _("{column} is shown as {label}.", column=column, label=_shown(label))
    if unit:
        return _("{column} is in {unit}.", column=column, unit=unit)
    return _("{column} has no label or unit.", column=column)


def _level_named(value: float | str, name: str) -> Text:
    """“Female” (2), or the name alone if it is the value."""
    old = value if isinstance(value, str) else spell_number(value)
    if old == name:
        return _shown(name)
    return joined([_shown(name), "\u00a0(", excerpt(old, _LONGEST_QUOTE), ")"], "")


def _name(step: Step) -> Message:
    column = _shown(step["column"])
    pairs = [
        _level_named(value, name) for value, name in zip(step["values"], step["names"], strict=True)
    ]
    if label := step.get("label"):
        return _(
            "{column} is shown as {label}, with the levels {levels}.",
            column=column,
            label=_shown(label),
            levels=_listed(pairs),
        )
    return _("{column} has the levels {levels}.", column=column, levels=_listed(pairs))


def _convert(step: Step) -> Message:
    old, new = UNITS[step["from"]].name, UNITS[step["to"]].name
    parts = {"column": _shown(step["column"]), "old": old, "new": new}
    if (into := step.get("into", step["column"])) != step["column"]:
        return _("{into} is {column} converted from {old} to {new}.", into=_shown(into), **parts)
    return _("{column} is converted from {old} to {new}.", **parts)


def _of_formula(step: Step, dates: Collection[str]) -> Message:
    tree = parse_formula(step["formula"])
    words, formula = _in_words(tree, dates), excerpt(step["formula"], LONGEST_FORMULA)
    if step["step"] == "keep":
        if too_early := _ending_too_early(tree, dates):
            return _("Rows where {condition} are taken out.", condition=too_early)
        return _("Only the rows where {condition} are kept.", condition=words or formula)
    into = _shown(step["into"])
    if words:
        return _("{into} is 1 where {condition}, and 0 where not.", into=into, condition=words)
    return _("{into} is worked out as {formula}.", into=into, formula=formula)


def sentence_of(step: Step, dates: Iterable[str] = ()) -> Message:
    """`dates` names the columns of dates. A step `classes` must have its labels."""
    kind = step["step"]
    if kind in ("keep", "compute"):
        return _of_formula(step, set(map(folded, dates)))
    if kind == "unique":
        return _(
            "Duplicates of {column}: only the first row is kept.", column=_shown(step["column"])
        )
    sentences = {
        "missing": _missing,
        "duration": _duration,
        "label": _label,
        "name": _name,
        "convert": _convert,
    }
    return sentences.get(kind, _of_one_column)(step)
