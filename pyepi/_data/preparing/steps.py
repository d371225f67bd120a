"""Checking the shape of steps, before any data are at hand."""

import json
import math
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from itertools import islice, pairwise
from typing import Any, SupportsFloat

from pyepi._data.errors import StepError, UnreadableError, excerpt, within_limit
from pyepi._data.preparing.cells import on_one_line
from pyepi._data.preparing.formulas import parse_formula
from pyepi._data.preparing.units import TIME_UNITS, UNITS
from pyepi._data.study import Step
from pyepi._data.words import as_float, plain_number, spell_number
from pyepi._language.messages import Messages

_ = Messages(__name__)

MOST_STEPS = 100
MOST_VALUES = 2_000
MOST_CUTS = 100
LONGEST_NAME = 200
LONGEST_VALUE = 1_000
LONGEST_STEPS = 1_000_000


def _value(raw: object) -> float | str:
    if isinstance(raw, str):
        return within_limit(str(raw), LONGEST_VALUE)
    with suppress(TypeError, ValueError, OverflowError):
        if isinstance(raw, SupportsFloat) and math.isfinite(number := as_float(raw)):
            return int(number) if number.is_integer() and abs(number) < 1e15 else number
    raise UnreadableError(_("Give a text or a number."))


def _text(raw: object) -> str:
    value = _value(raw)
    return value if isinstance(value, str) else spell_number(value)


def _name(raw: object) -> str:
    if name := on_one_line(_text(raw)):
        return within_limit(name, LONGEST_NAME)
    raise UnreadableError(_("Give a text or a number."))


def _list_of(read: Callable[[object], Any], most: int = MOST_VALUES) -> Callable[[object], Any]:
    def read_list(raw: object) -> list[Any]:
        items = [raw]
        if isinstance(raw, Iterable) and not isinstance(raw, str | bytes | Mapping):
            with suppress(TypeError):
                items = list(islice(raw, most + 1))
        _check_count(len(items), most)
        return list(map(read, items))

    return read_list


def _check_count(count: int, most: int) -> None:
    if not 1 <= count <= most:
        raise UnreadableError(_("Give from 1 to {n} values.", n=most))


def _replacements(raw: object) -> dict[str, float | str | None]:
    if not isinstance(raw, Mapping):
        example = '{"H": "male", "?": null}'
        raise UnreadableError(_("Give each old value with its new one: {pairs}.", pairs=example))
    _check_count(len(raw), MOST_VALUES)
    return {
        "" if old is None else _text(old): None if new is None or new != new else _value(new)
        for old, new in raw.items()
    }


def _cut(raw: object) -> float:
    value = _value(raw)
    number = plain_number(value.strip()) if isinstance(value, str) else value
    if number is None:
        raise UnreadableError(
            _("“{text}” is not a number such as {example}.", text=excerpt(raw), example="2.5")
        )
    return number


def _cuts(raw: object) -> list[float]:
    cuts: list[float] = _list_of(_cut, MOST_CUTS)(raw)
    if any(low >= high for low, high in pairwise(cuts)):
        raise UnreadableError(_("Each cut must be larger than the one before."))
    return cuts


def _one_of(raw: object, choices: Iterable[str]) -> str:
    if not isinstance(raw, str) or raw.strip().lower() not in choices:
        raise UnreadableError(_("Choose among: {choices}.", choices=", ".join(choices)))
    return raw.strip().lower()


def _unit(raw: object) -> str:
    return _one_of(raw, UNITS)


def _ends(raw: object) -> str | list[str]:
    return _text(raw) if isinstance(raw, str) else _list_of(_text)(raw)


def ends_of(step: Step) -> list[str]:
    """A duration's `end` is one column, or a list of them."""
    return [step["end"]] if isinstance(step["end"], str) else list(step["end"])


def _formula(raw: object) -> str:
    formula = str(raw) if isinstance(raw, str) else _text(raw)
    parse_formula(formula)
    return formula


# For each kind of step, how each of its keys is read. A question mark says that it is optional.
_KEYS: Mapping[str, Mapping[str, Callable[[object], Any]]] = {
    "missing": {"column?": _text, "values": _list_of(_value)},
    "recode": {"column": _text, "values": _replacements, "into?": _name},
    "order": {"column": _text, "levels": _list_of(_value), "into?": _name},
    "classes": {"column": _text, "cuts": _cuts, "labels?": _list_of(_name), "into?": _name},
    "duration": {
        "start": _text,
        "end": _ends,
        "unit": lambda raw: _one_of(raw, TIME_UNITS),
        "into": _name,
    },
    "compute": {"formula": _formula, "into": _name},
    "keep": {"formula": _formula},
    "label": {"column": _text, "label?": _name, "unit?": _name},
    "name": {
        "column": _text,
        "values": _list_of(_value),
        "names": _list_of(_name),
        "label?": _name,
    },
    "convert": {"column": _text, "from": _unit, "to": _unit, "into?": _name},
    "unique": {"column": _text},
}


def _is_blank(raw: object) -> bool:
    return raw is None or (isinstance(raw, str) and not raw.strip())


def _key(raw: Mapping[Any, Any], key: str, read: Callable[[object], Any]) -> Any:
    if _is_blank(raw.get(key)):
        raise UnreadableError(_("“{key}” is needed.", key=key))
    try:
        return read(raw[key])
    except UnreadableError as error:
        if key == "formula":
            raise
        raise UnreadableError(_("In “{key}”: {fault}", key=key, fault=error.message)) from None


def _check_agreement(step: Step) -> None:
    if step["step"] == "name" and len(step["names"]) != len(step["values"]):
        raise UnreadableError(_("Give as many names as values."))
    if step["step"] == "convert" and UNITS[step["from"]].quantity != UNITS[step["to"]].quantity:
        old, new = UNITS[step["from"]].name, UNITS[step["to"]].name
        raise UnreadableError(_("There is no conversion from {old} to {new}.", old=old, new=new))


def read_step(raw: object) -> Step:
    """The step as plain JSON values, without its blank keys. Raises `UnreadableError`."""
    if not isinstance(raw, Mapping):
        example = '{"step": "keep", "formula": "[age] >= 18"}'
        raise UnreadableError(_("Write each step as in {example}.", example=example))
    kind = _key(raw, "step", lambda kind: _one_of(kind, _KEYS))
    keys = {key.rstrip("?"): key for key in _KEYS[kind]}
    for key in raw:
        if key != "step" and key not in keys:
            raise UnreadableError(
                _(
                    "A step “{kind}” has no “{key}”. It takes: {keys}.",
                    kind=kind,
                    key=excerpt(key),
                    keys=", ".join(keys),
                )
            )
    step = {"step": kind} | {
        key: _key(raw, key, _KEYS[kind][marked])
        for key, marked in keys.items()
        if key == marked or not _is_blank(raw.get(key))
    }
    _check_agreement(step)
    return step


def _from_json(text: str) -> object:
    try:
        return json.loads(within_limit(text, LONGEST_STEPS)) if text.strip() else []
    except UnreadableError as error:
        raise StepError(0, error.message) from None
    except (ValueError, RecursionError):
        return None


def read_steps(raw: object) -> tuple[Step, ...]:
    """Steps from a list of them, or from its JSON text. Raises `StepError`."""
    listed = _from_json(raw) if isinstance(raw, str) else raw
    if isinstance(listed, Mapping):
        listed = [listed]
    if not isinstance(listed, list | tuple):
        example = '[{"step": "keep", "formula": "[age] >= 18"}]'
        raise StepError(0, _("Give the steps as a list, in JSON: {example}.", example=example))
    if len(listed) > MOST_STEPS:
        raise StepError(0, _("There are more than {n} steps.", n=MOST_STEPS))
    steps = []
    for number, step in enumerate(listed, 1):
        try:
            steps.append(read_step(step))
        except UnreadableError as error:
            raise StepError(number, error.message) from None
    if len(json.dumps(steps, ensure_ascii=False)) > LONGEST_STEPS:
        raise StepError(0, _("The steps have more than {n} characters.", n=LONGEST_STEPS))
    return tuple(steps)
