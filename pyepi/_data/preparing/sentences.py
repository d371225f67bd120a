"""Each step in plain words."""

from collections.abc import Iterable, Mapping, Sequence
from functools import reduce
from itertools import pairwise

from pyepi._data.errors import excerpt
from pyepi._data.preparing.formulas import (
    LONGEST_FORMULA,
    Call,
    ColumnName,
    Comparison,
    Constant,
    Junction,
    Node,
    Not,
    parse_formula,
)
from pyepi._data.study import Step
from pyepi._data.words import spell_number
from pyepi._language.conventions import Language
from pyepi._language.messages import Message, Messages, Text, joined, plain
from pyepi._language.numerals import EXACT, Number

_ = Messages(__name__)

_MOST_LISTED = 20
_LONGEST_QUOTE = 60
UNIT_NAMES = {
    "hours": _("hours"),
    "days": _("days"),
    "weeks": _("weeks"),
    "months": _("months"),
    "years": _("years"),
}


def _shown(value: float | str) -> Text:
    if isinstance(value, str):
        return _("“{text}”", text=excerpt(value, _LONGEST_QUOTE))
    return Number(value, EXACT)


def _listed(items: Sequence[Text], separator: str | None = ", ") -> Text:
    """A, B and C."""
    if (more := len(items) - _MOST_LISTED) > 0:
        first = joined(items[:_MOST_LISTED], separator)
        return _.plural("{first} and {n} more", "{first} and {n} more", more, first=first)
    if len(items) == 1:
        return items[0]
    return _("{first} and {last}", first=joined(items[:-1], separator), last=items[-1])


def _values(values: Sequence[float | str]) -> Text:
    # A comma cannot part numbers that may have a decimal comma.
    has_numbers = not all(isinstance(value, str) for value in values)
    return _listed(list(map(_shown, values)), None if has_numbers else ", ")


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


def _comparison(operator: str, column: Text, value: Text, *, of_dates: bool) -> Text:
    parts = {"column": column, "value": value}
    if operator in ("=", "!="):
        is_equal = operator == "="
        return (
            _("{column} is {value}", **parts) if is_equal else _("{column} is not {value}", **parts)
        )
    if of_dates:
        return {
            "<": _("{column} is before {value}", **parts),
            "<=": _("{column} is not after {value}", **parts),
            ">": _("{column} is after {value}", **parts),
            ">=": _("{column} is not before {value}", **parts),
        }[operator]
    return {
        "<": _("{column} is under {value}", **parts),
        "<=": _("{column} is at most {value}", **parts),
        ">": _("{column} is over {value}", **parts),
        ">=": _("{column} is at least {value}", **parts),
    }[operator]


def _in_words(node: Node, dates: Iterable[str]) -> Text:
    """A condition made of simple comparisons, or None for any other formula."""
    match node:
        case Comparison(operator, ColumnName(name), Constant(other) | ColumnName(other)):
            value = _shown(other)
            if isinstance(node.right, ColumnName):
                value = _("the value of {column}", column=value)
            return _comparison(operator, _shown(name), value, of_dates=name in dates)
        case Call("missing", (ColumnName(name),)):
            return _("{column} is missing", column=_shown(name))
        case Not(Call("missing", (ColumnName(name),))):
            return _("{column} is not missing", column=_shown(name))
        case Junction(operator, operands):
            parts = [_in_words(operand, dates) for operand in operands]
            if None in parts:
                return None
            word = joined([" ", _("and") if operator == "and" else _("or"), " "], "")
            pieces: list[Text] = []
            for operand, part in zip(operands, parts, strict=True):
                pieces += [word, *(["(", part, ")"] if isinstance(operand, Junction) else [part])]
            return joined(pieces[1:], "")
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
    cuts = _values(step["cuts"])
    parts = {"column": column, "cuts": cuts, "labels": _values(step["labels"])}
    if into:
        return _("{into} is {column} cut at {cuts} into the classes {labels}.", into=into, **parts)
    return _("{column} is cut at {cuts} into the classes {labels}.", **parts)


def _duration(step: Step) -> Message:
    first, *others = [step["end"]] if isinstance(step["end"], str) else step["end"]
    parts = {"into": _shown(step["into"]), "start": _shown(step["start"]), "end": _shown(first)}
    if others:
        return _(
            "{into} is the time in {unit} from {start} to {end} or, where that is missing, to "
            "{others}.",
            unit=UNIT_NAMES[step["unit"]],
            others=joined(map(_shown, others), ", "),
            **parts,
        )
    return _(
        "{into} is the time in {unit} from {start} to {end}.",
        unit=UNIT_NAMES[step["unit"]],
        **parts,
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


def _of_formula(step: Step, dates: Iterable[str]) -> Message:
    words = _in_words(parse_formula(step["formula"]), dates)
    formula = excerpt(step["formula"], LONGEST_FORMULA)
    if step["step"] == "keep":
        return _("Only the rows where {condition} are kept.", condition=words or formula)
    into = _shown(step["into"])
    if words:
        return _("{into} is 1 where {condition}, and 0 where not.", into=into, condition=words)
    return _("{into} is worked out as {formula}.", into=into, formula=formula)


def sentence_of(step: Step, dates: Iterable[str] = ()) -> Message:
    """`dates` names the columns of dates. A step `classes` must have its labels."""
    kind = step["step"]
    if kind in ("keep", "compute"):
        return _of_formula(step, dates)
    if kind == "unique":
        return _(
            "Only the first row of each value of {column} is kept.", column=_shown(step["column"])
        )
    sentences = {"missing": _missing, "duration": _duration, "label": _label}
    return sentences.get(kind, _of_one_column)(step)
