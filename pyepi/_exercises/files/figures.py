"""What stands between braces in a text: an input, an entry, a sum, a count or a percentage.

It is parsed, and never run as code.
"""

import math
import re
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from pyepi._data.errors import UnreadableError, excerpt
from pyepi._exercises.files.texts import authored
from pyepi._exercises.solution import Solution
from pyepi._inputs.fields import Choice, Flag, Proportion, Seed
from pyepi._inputs.items import Field, Inputs
from pyepi._language.conventions import language, language_codes
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import EXACT, LEVEL, SERIAL, Number, Style

_ = Messages(__name__)

_MOST_TERMS, _MOST_LISTED = 60, 2_000
_SIGN = re.compile(r"\s*([-+−])\s*")
_CONSTANT = re.compile(r"[0-9]{1,12}(?:\.[0-9]{1,12})?")
_REFERENCE = r"[a-z][a-z0-9_]*(?:\.[0-9]{1,6})*"
_TERM = re.compile(rf"(sum|count)\s*\(\s*({_REFERENCE})\s*\)|({_REFERENCE})")
_ROWS_WITH = re.compile(r"count\(data\.([^=]+)=(.+)\)")
PERCENTAGE = re.compile(r"percent\(([^,]+),([^,]+)(?:,\s*([0-3])\s*)?\)")


# Their classes are not imported: that would send every reader of data to the exercises page.
def _is_data_set(value: object) -> bool:
    return hasattr(value, "rows")


def _is_time(value: object) -> bool:
    return hasattr(value, "censored")


def item_of(field: Field[Any]) -> Field[Any]:
    """The field of one entry of a list or a table, or else the field itself."""
    inner = getattr(field, "item", None) or getattr(field, "cell", None)
    return item_of(inner) if inner else field


def style_of(field: Field[Any]) -> Style:
    item = item_of(field)
    if isinstance(item, Proportion) and item.as_percent:
        return LEVEL
    return SERIAL if isinstance(item, Seed) else EXACT


def entries_of(value: Any) -> Any:
    """An input as nested lists: the times of each group, or the numbers of each term."""
    if isinstance(value, dict):
        return value[None] if None in value else list(value.values())
    if hasattr(value, "estimates"):
        return [[column[term] for column in value if term in column] for term in value.estimates]
    return value


def leaves(value: Any, path: tuple[int, ...] = ()) -> Iterator[tuple[tuple[int, ...], Any]]:
    """The entries of nested lists, each with its place."""
    if isinstance(value, list):
        for index, item in enumerate(value):
            yield from leaves(item, (*path, index))
    else:
        yield path, value


def shown(value: Any, style: Style) -> Text:
    if isinstance(value, list):
        is_nested = any(isinstance(item, list) for item in value)
        return joined([shown(item, style) for item in value], " / " if is_nested else None)
    if _is_time(value):
        return joined([Number(value.time, style), "*" * value.censored], "")
    return Number(value, style) if isinstance(value, int | float | None) else value


def decimals_in(number: float) -> int:
    """How many it was typed with."""
    digits, _e, power = f"{number:.12g}".partition("e")
    return max(len(digits.partition(".")[2]) - int(power or 0), 0)


def readings(solution: Solution) -> list[Inputs]:
    """The inputs in each language if any of their names is translated, and otherwise once."""
    if solution.inputs == solution.as_read.given:
        return [solution.as_read]
    return [solution.read(language(code)) for code in language_codes()]


def one_text(versions: Sequence[Text]) -> Text:
    """From a text for each of the `readings`."""
    if all(version == versions[0] for version in versions):
        return versions[0]
    parts = dict(zip(language_codes(), versions, strict=True))
    return authored({code: ["", code, ""] for code in parts}, parts)


class _Term(NamedTuple):
    value: Any
    style: Style | None


def _entry(inputs: Inputs, reference: str) -> _Term:
    name, *path = reference.split(".")
    if name not in inputs.values:
        names = [name for name in inputs.fields if name in inputs.given]
        raise UnreadableError(
            _(
                "There is no input called “{name}”. There are: {names}.",
                name=excerpt(name),
                names=joined(names, ", "),
            )
        )
    field, value = inputs.fields[name], entries_of(inputs.values[name])
    if isinstance(field, Choice):
        value = field.options[value]
    for index in map(int, path):
        if not isinstance(value, list) or index >= len(value):
            raise UnreadableError(
                _("There is no entry “{name}”. Entries count from 0.", name=excerpt(reference))
            )
        value = value[index]
    if isinstance(field, Flag):
        raise _not_a_number(reference)
    return _Term(value, style_of(field))


def _not_a_number(text: str) -> UnreadableError:
    return UnreadableError(_("“{name}” is not a number.", name=excerpt(text)))


def _as_number(value: Any, text: str) -> float:
    value = value.time if _is_time(value) else value
    if not isinstance(value, int | float):
        raise _not_a_number(text)
    return value


def _sum(numbers: Sequence[float]) -> float:
    """Without what binary fractions leave of 0.3 − 0.1 − 0.2."""
    total, largest = math.fsum(numbers), max(map(abs, numbers), default=0)
    return round(total, 13 - math.floor(math.log10(largest))) if largest else 0


def _term(inputs: Inputs, text: str) -> _Term:
    if _CONSTANT.fullmatch(text):
        return _Term(float(text), None)
    if not (found := _TERM.fullmatch(text)):
        raise UnreadableError(
            _(
                "Between braces, write an input's name, or a sum such as {example}. To show a "
                "brace, type it twice.",
                example="{a + b}",
            )
        )
    function, reference = found[1], found[2] or found[3]
    value, style = _entry(inputs, reference)
    if not function:
        return _Term(value, style)
    if function == "count" and _is_data_set(value):
        return _Term(value.rows, EXACT)
    known = [item for _path, item in leaves(value) if item is not None]
    if function == "count":
        return _Term(len(known), EXACT)
    return _Term(_sum([_as_number(item, reference) for item in known]), style)


def _rows_with(inputs: Inputs, column: str, value: str) -> Number:
    data = _entry(inputs, "data").value
    try:
        factor = data[column].factor()
        return Number(factor.codes.count(factor.find(value)), EXACT)
    except (LookupError, ValueError):
        raise UnreadableError(
            _(
                "No row of the data has “{value}” in a column called “{column}”.",
                value=excerpt(value),
                column=excerpt(column),
            )
        ) from None


def _percentage(inputs: Inputs, sides: Sequence[str], decimals: int) -> Number:
    part, whole = (
        _as_number(getattr(_figure(inputs, side.strip()), "value", None), side) for side in sides
    )
    if not whole:
        raise UnreadableError(_("A percentage cannot be taken of 0."))
    return Number(part / whole, Style(1, decimals, percent=True, fixed=True))


def _figure(inputs: Inputs, expression: str) -> Text:
    if found := PERCENTAGE.fullmatch(expression):
        return _percentage(inputs, found.group(1, 2), int(found[3] or 0))
    if found := _ROWS_WITH.fullmatch(expression):
        return _rows_with(inputs, found[1].strip(), found[2].strip())
    pieces = _SIGN.split(expression)
    if len(pieces) > 2 * _MOST_TERMS:
        raise UnreadableError(_("A sum has at most {n} terms.", n=_MOST_TERMS))
    texts, signs = pieces[::2], ["+", *pieces[1::2]]
    terms = [_term(inputs, text) for text in texts]
    styles = {term.style for term in terms if term.style}
    if len(terms) == 1:
        value = terms[0].value
        if _is_data_set(value) or sum(1 for _leaf in leaves(value)) > _MOST_LISTED:
            raise UnreadableError(
                _(
                    "A sentence can list {n} values at most, and no data set. Add the part {part}.",
                    n=_MOST_LISTED,
                    part='{ show = "data" }',
                )
            )
        return shown(value, terms[0].style or EXACT)
    numbers = [
        _as_number(term.value, text) * (1 if sign == "+" else -1)
        for term, text, sign in zip(terms, texts, signs, strict=True)
    ]
    return Number(_sum(numbers), LEVEL if styles == {LEVEL} else EXACT)


def figure(solution: Solution, expression: str) -> Text:
    """What stands for `{expression}` in a text. Raises `UnreadableError`."""
    if not solution.calculator:
        raise UnreadableError(
            _("This exercise has no inputs to put between braces. To show a brace, type it twice.")
        )
    found = _figure(solution.as_read, expression)
    if isinstance(found, Number):
        return found
    return one_text([_figure(inputs, expression) for inputs in readings(solution)])
