"""Preparing steps, as a thesis words them: by labels, and without the values of single subjects."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import fields, is_dataclass, replace
from typing import Any

from pyepi._data.dataset import Applied, DataSet
from pyepi._data.errors import excerpt
from pyepi._data.preparing.formulas import ColumnName, Comparison, Constant, parse_formula
from pyepi._data.preparing.steps import ends_of
from pyepi._data.preparing.units import TIME_UNITS, UNITS
from pyepi._data.words import folded, is_date
from pyepi._documents.account import in_quotes
from pyepi._documents.identifying import is_category
from pyepi._documents.texts import with_parts
from pyepi._language.messages import Message, Messages, Text, joined, listed
from pyepi._language.numerals import EXACT, Number

_ = Messages(__name__)


_LONGEST_VALUE = 60


def _nodes(node: Any) -> Iterator[Any]:
    if isinstance(node, tuple):
        yield from (inner for each in node for inner in _nodes(each))
    elif is_dataclass(node):
        yield node
        yield from _nodes(tuple(getattr(node, field.name) for field in fields(node)))


def _columns_in(node: Any) -> list[str]:
    return list(dict.fromkeys(each.name for each in _nodes(node) if isinstance(each, ColumnName)))


def _sources(step: Mapping[str, Any], data: DataSet) -> list[str]:
    if "formula" in step:
        names = _columns_in(parse_formula(step["formula"]))
    elif step["step"] == "duration":
        names = [step["start"], *ends_of(step)]
    else:
        names = [step["column"]] if "column" in step else []
    return list(dict.fromkeys(data.heading(name) or name for name in names))


def _names_a_value(comparison: Comparison) -> bool:
    """A threshold, on numbers or on dates, is no subject's own value. Nor is 0."""
    values = [each.value for each in _nodes(comparison) if isinstance(each, Constant)]
    if comparison.operator in ("=", "!="):
        return any(value != 0 for value in values)
    return any(isinstance(value, str) and not is_date(value) for value in values)


def _singles_out(formula: str, data: DataSet) -> bool:
    """Whether it quotes a value of a column that is no category, as `[patient] != "P17"` does."""
    return any(
        not is_category(data, name)
        for node in _nodes(parse_formula(formula))
        if isinstance(node, Comparison) and _names_a_value(node)
        for name in _columns_in(node)
    )


def _label(name: str, data: DataSet) -> Text:
    return in_quotes(data.label_of(name) or name)


def _labels(names: Iterable[str], data: DataSet) -> Text:
    return listed([_label(name, data) for name in names])


def _relabelled(text: Text, data: DataSet) -> Text:
    match text:
        case Message(parts={"column": Message(parts={"text": str(name)})}):
            text = replace(text, parts={**text.parts, "column": _label(name, data)})
    return with_parts(text, lambda part: _relabelled(part, data))


def _condition(applied: Applied, data: DataSet) -> Text:
    """The data page's wording of it, if it has one."""
    assert isinstance(applied.sentence, Message)
    return _relabelled(applied.sentence.parts.get("condition"), data)


def why_taken_out(applied: Applied, data: DataSet) -> Text:
    step = applied.step
    if step["step"] == "unique":
        return _("Duplicates of {column}", column=_label(step["column"], data))
    if _singles_out(step["formula"], data):
        return _(
            "Excluded by their value of {columns}", columns=_labels(_sources(step, data), data)
        )
    assert isinstance(applied.sentence, Message)
    if applied.sentence.source.endswith("are taken out."):
        return _("Excluded because {condition}", condition=_condition(applied, data))
    return _("Not meeting the criterion: {condition}", condition=_condition(applied, data))


def _value(value: float | str) -> Text:
    return (
        in_quotes(excerpt(value, _LONGEST_VALUE))
        if isinstance(value, str)
        else Number(value, EXACT)
    )


def _declared_missing(name: str | None, data: DataSet) -> Text:
    if name is None:
        return _("Codes that stood for an unknown value were treated as missing in every variable.")
    return _(
        "Unknown or unusable values of {column} were treated as missing.", column=_label(name, data)
    )


def _recoded(applied: Applied, data: DataSet) -> Text:
    source = applied.step["column"]
    return _recoding(applied.step["values"], source, applied.column or source, data)


def _recoding(
    values: Mapping[str, float | str | None], source: str, into: str, data: DataSet
) -> Text:
    if all(new is None for new in values.values()) and into == source:
        return _declared_missing(source, data)
    parts = {"column": _label(source, data), "into": _label(into, data)}
    if not is_category(data, source):
        if into == source:
            return _("Some values of {column} were corrected or recoded.", **parts)
        return _("{into} was derived from {column} by recoding its values.", **parts)
    olds: dict[float | str | None, list[Text]] = {}
    for old, new in values.items():
        olds.setdefault(new, []).append(_value(old) if old.strip() else _("missing"))
    changes = [
        _("{old} as {new}", old=listed(old), new=_("missing") if new in (None, "") else _value(new))
        for new, old in olds.items()
    ]
    parts["changes"] = joined(changes, None)
    if into == source:
        return _("{column} was recoded ({changes}).", **parts)
    return _("{into} was derived from {column} by recoding ({changes}).", **parts)


def _classes(applied: Applied, data: DataSet) -> Text:
    step = applied.step
    cuts = [Number(cut, EXACT) for cut in step["cuts"]]
    parts = {"column": _label(step["column"], data), "cuts": joined(cuts), "n": len(cuts) + 1}
    if applied.column == step["column"]:
        return _(
            "{column} was grouped into {n} classes, each including its lower limit ({cuts}).",
            **parts,
        )
    return _(
        "{into} was obtained by grouping {column} into {n} classes, each including its lower limit "
        "({cuts}).",
        into=_label(str(applied.column), data),
        **parts,
    )


def _duration(applied: Applied, data: DataSet) -> Text:
    step = applied.step
    end, *others = ends_of(step)
    parts = {
        "into": _label(str(applied.column), data),
        "unit": TIME_UNITS[step["unit"]],
        "start": _label(step["start"], data),
        "end": _label(end, data),
    }
    if not others:
        return _("{into} was the time in {unit} from {start} to {end}.", **parts)
    return _(
        "{into} was the time in {unit} from {start} to {end} or, failing that, {others}.",
        others=joined((_label(name, data) for name in others), ", "),
        **parts,
    )


def _computed(applied: Applied, data: DataSet) -> Text:
    step, into = applied.step, _label(str(applied.column), data)
    if _singles_out(step["formula"], data):
        return _(
            "{into} was derived from particular values of {columns}.",
            into=into,
            columns=_labels(_sources(step, data), data),
        )
    if condition := _condition(applied, data):
        return _(
            "{into} was coded 1 where a condition held ({condition}), and 0 where it did not.",
            into=into,
            condition=condition,
        )
    return _(
        "{into} was computed as {formula}.", into=into, formula=" ".join(step["formula"].split())
    )


def _converted(applied: Applied, data: DataSet) -> Text:
    step = applied.step
    return _(
        "{column} was converted from {old} to {new}.",
        column=_label(str(applied.column), data),
        old=UNITS[step["from"]].name,
        new=UNITS[step["to"]].name,
    )


def _merged(applied: Applied, data: DataSet) -> Text:
    """Naming levels changes no result, so only those that share a name are told."""
    step = applied.step
    counts = Counter(map(folded, step["names"]))
    pairs = zip(step["values"], step["names"], strict=True)
    values = {str(value): name for value, name in pairs if counts[folded(name)] > 1}
    return _recoding(values, step["column"], step["column"], data) if values else None


_TOLD: Mapping[str, Callable[[Applied, DataSet], Text]] = {
    "missing": lambda applied, data: _declared_missing(applied.step.get("column"), data),
    "recode": _recoded,
    "classes": _classes,
    "duration": _duration,
    "compute": _computed,
    "convert": _converted,
    "name": _merged,
}


def _copied(applied: Applied, data: DataSet) -> Iterator[Text]:
    if applied.step["step"] == "order" and applied.column != applied.step["column"]:
        yield _(
            "{into} was {column} taken as ordered categories.",
            into=_label(str(applied.column), data),
            column=_label(applied.step["column"], data),
        )


def derivations(data: DataSet, columns: Iterable[str]) -> list[Text]:
    """How these columns came about, and those that decided which rows were kept."""
    needed, told = set(columns), list[Text]()

    def declare(position: int) -> None:
        names = (name for name in data.declared.get(position, ()) if not name or name in needed)
        told.extend(_declared_missing(name, data) for name in names)

    for position, applied in reversed(list(enumerate(data.preparation, 1))):
        declare(position)
        kind = applied.step["step"]
        if applied.column is None or applied.column in needed:
            told.extend([_TOLD[kind](applied, data)] if kind in _TOLD else _copied(applied, data))
            needed.discard(applied.column or "")
            needed.update(_sources(applied.step, data))
    declare(0)
    return [sentence for sentence in reversed(told) if sentence]
