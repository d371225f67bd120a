"""A calculator's inputs as plain values, which every language reads alike.

Numbers and lists stay what they are. A data set, survival times, coefficients and a profile are
text with decimal points.
"""

from collections.abc import Mapping
from typing import Any

from pyepi._data.errors import InputError
from pyepi._framework.calculator import Calculator
from pyepi._inputs.fields import LONGEST_LABEL, Seed
from pyepi._inputs.items import Field, Inputs
from pyepi._inputs.layout import Deferred, Either
from pyepi._language.conventions import Language
from pyepi._language.messages import Joined, Message, Messages, plain
from pyepi._report.blocks import Findings

_ = Messages(__name__)

DATA, MISSING = "data", "NA"
_FIXED_SEED = 1
_LARGEST_WHOLE = 1e15


def tidy(number: float) -> float:
    """20 rather than 20.0."""
    return int(number) if number % 1 == 0 and abs(number) < _LARGEST_WHOLE else number


def _item(value: Any, lang: Language) -> Any:
    if isinstance(value, Message | Joined):
        return plain(value, lang)[:LONGEST_LABEL]
    if isinstance(value, str | bool):
        return value
    if isinstance(value, int | float):
        return tidy(value)
    return MISSING if value is None else [_item(item, lang) for item in value]


def plain_value(field: Field[Any], value: Any, lang: Language) -> Any:
    """Of anything but a data set."""
    if isinstance(value, str | int | float | list | Message):
        return _item(value, lang)
    return field.write(value, None)


def read_all(calculator: Calculator, given: Mapping[str, object], lang: Language) -> Inputs:
    inputs = calculator.form.read(given, lang)
    if inputs.errors:
        raise inputs.errors[0]
    return inputs


def _counted(calculator: Calculator, inputs: Inputs) -> dict[str, Any] | None:
    """What would have been typed, where a calculator only counts the rows of its data."""
    parts = calculator.form.walk() if DATA in inputs.values else ()
    counting = next((part for part in parts if isinstance(part, Deferred)), None)
    if counting is None:
        return None
    typed: dict[str, Any] = {}

    def keep(counts: Inputs) -> Findings:
        del counts.values[DATA]
        typed.update(counts.values)
        return calculator.tell(counts)

    counting.module.tell(inputs, keep)
    dropped = {field.name for field in counting.fields()} | set(_alternatives(inputs))
    return {
        name: _item(value, inputs.lang)
        for name, value in typed.items()
        if name not in dropped
        and value is not None
        and (name in inputs.given or name not in inputs.values)
    }


def _alternatives(inputs: Inputs) -> list[str]:
    return [name for name, field in inputs.fields.items() if isinstance(field, Either)]


def _values(calculator: Calculator, inputs: Inputs) -> dict[str, Any]:
    """In the order of the form, without the alternatives chosen or the defaults not given."""
    values = {}
    for name, field in inputs.fields.items():
        value = inputs.values.get(name)
        if value is None and isinstance(field, Seed):
            value = _FIXED_SEED
        is_given = value is not None and (name in inputs.given or value != field.default)
        if is_given and not isinstance(field, Either):
            values[name] = value if name == DATA else plain_value(field, value, inputs.lang)
    if DATA not in values:
        return values
    from pyepi._exercises.files.data_sets import with_plain_data

    return with_plain_data(calculator, inputs, values)


def with_alternatives(
    calculator: Calculator, values: Mapping[str, Any], inputs: Inputs
) -> dict[str, Any]:
    """Adds the choices between alternatives that do not follow from these values."""
    settled = dict(values)
    for name in _alternatives(inputs):
        inferred = calculator.form.read(settled, inputs.lang).values.get(name)
        if inferred != inputs.values[name]:
            settled[name] = inputs.values[name]
    return settled


def _check_same(expected: Mapping[str, Any], found: Mapping[str, Any]) -> None:
    for name, value in expected.items():
        if name in found and found[name] != value:
            message = _(
                "This could be read in more than one way. Check that it has no row of totals, "
                "and that its names do not look like numbers."
            )
            raise InputError(name, message)


def check_read_alike(calculator: Calculator, values: Mapping[str, Any], lang: Language) -> None:
    _check_same(values, _values(calculator, read_all(calculator, values, lang)))


def plain_inputs(calculator: Calculator, inputs: Inputs) -> dict[str, Any]:
    """Raises `InputError`."""
    if typed := _counted(calculator, inputs):
        inputs = read_all(calculator, typed, inputs.lang)
        _check_same({k: v for k, v in typed.items() if _is_numeric(v)}, _values(calculator, inputs))
    return with_alternatives(calculator, _values(calculator, inputs), inputs)


def _is_numeric(value: Any) -> bool:
    return all(map(_is_numeric, value)) if isinstance(value, list) else not isinstance(value, str)
