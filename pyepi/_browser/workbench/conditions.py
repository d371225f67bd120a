"""Conditions chosen from lists: their controls, and converting them to a formula and back."""

from collections.abc import Sequence

from pyepi._browser.workbench.controls import Options, Picks, StepForm
from pyepi._browser.workbench.profiles import ValueCount, profile_of
from pyepi._data.dataset import DataSet
from pyepi._data.dates import clear_moment, iso_date
from pyepi._data.errors import UnreadableError
from pyepi._data.preparing.formulas import (
    ColumnName,
    Comparison,
    Constant,
    FunctionCall,
    Junction,
    Node,
    Not,
    parse_formula,
    quote_column,
    quote_text,
)
from pyepi._data.typed.numbers import Reading, read_value, write_number
from pyepi._data.words import folded, spell_number
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages

_ = Messages(__name__)

_MOST_CONDITIONS = 10
_AMONG: Options = [("in", _("is one of")), ("out", _("is none of"))]
_EQUAL: Options = [("=", _("equals")), ("!=", _("differs from"))]
_SIZES: Options = [
    (">=", _("is at least")),
    (">", _("is over")),
    ("<", _("is under")),
    ("<=", _("is at most")),
]
_TIMES: Options = [
    (">=", _("is on or after")),
    (">", _("is after")),
    ("<", _("is before")),
    ("<=", _("is on or before")),
]
_KNOWN: Options = [("known", _("is not missing")), ("missing", _("is missing"))]


def _tests(data: DataSet, name: str) -> Options:
    profile = profile_of(data, name)
    by_size = (
        _TIMES
        if profile.kind == "dates"
        else _SIZES
        if profile.kind in ("numbers", "mixed")
        else []
    )
    return [*_AMONG, *by_size, *_KNOWN] if profile.levels else [*by_size, *_EQUAL, *_KNOWN]


def _constant(level: ValueCount) -> str:
    return quote_text(level.text) if level.number is None else spell_number(level.number)


def _typed_date(text: str, reading: Reading) -> str:
    if (moment := clear_moment(text, "dmy" if reading.lang.code == "fr" else None)) is not None:
        return quote_text(iso_date(moment))
    raise UnreadableError(_("Write a whole date, such as 25 March 2024 or 2024-03-25."))


def _typed_constant(form: StepForm, name: str, pick: str) -> object:
    kind = profile_of(form.data, name).kind
    if kind == "dates":
        return form.typed(pick, _("Date"), _typed_date, _("25 March 2024"))
    if kind in ("numbers", "mixed"):
        return form.typed(pick, _("Value"), lambda *typed: spell_number(read_value(*typed)))
    return form.typed(pick, _("Value"), lambda text, _reading: quote_text(text))


def _condition(form: StepForm, at: int, name: str) -> str:
    column, test = (
        quote_column(name),
        form.select(f"test {at}", _("Condition"), _tests(form.data, name)),
    )
    if test in ("missing", "known"):
        return f"{'not ' * (test == 'known')}missing({column})"
    if test not in ("in", "out"):
        return f"{column} {test} {_typed_constant(form, name, f'value {at}')}"
    levels = form.ticks(f"values {at}", _("Values"), profile_of(form.data, name).levels)
    sign, word = ("=", " or ") if test == "in" else ("!=", " and ")
    formula = word.join(f"{column} {sign} {_constant(level)}" for level in levels)
    return f"({formula})" if len(levels) > 1 else formula


def ask_conditions(form: StepForm) -> str:
    """The formula of the conditions picked. There is always room for one more."""
    conditions: list[str] = []
    word = "and"
    for at in range(_MOST_CONDITIONS):
        pick = f"column {at}" if at else "column"
        later = any(form.given(f"column {n}") for n in range(at + 1, _MOST_CONDITIONS))
        if at == 1 and (form.given(pick) or later):
            both = [
                ("and", _("All the conditions must hold")),
                ("or", _("One condition is enough")),
            ]
            word = form.select("joined", _("With several conditions"), both)
        with form.group("div", class_="condition", id=f"condition-{at}"):
            label, blank = (_("Another condition, on"), _("None")) if at else (_("Column"), None)
            if name := form.column(pick, label, blank=blank):
                conditions.append(_condition(form, at, name))
        if not name and not later:
            break
    return f" {word} ".join(conditions)


def _level_named(levels: Sequence[ValueCount], value: float | str) -> str | None:
    for level in levels:
        if level.number == value or (
            isinstance(value, str) and folded(level.text) == folded(value)
        ):
            return level.text
    return None


def _as_one(node: Node, data: DataSet, lang: Language) -> tuple[str, str, list[str]] | None:
    """The column, test and values of what one condition of the form can say."""
    match node:
        case FunctionCall("missing", (ColumnName(name),)):
            return name, "missing", []
        case Not(FunctionCall("missing", (ColumnName(name),))):
            return name, "known", []
        case Comparison(sign, ColumnName(name), Constant(value)) if name in data:
            levels = profile_of(data, name).levels
            if levels and sign in ("=", "!="):
                level = _level_named(levels, value)
                return (name, "in" if sign == "=" else "out", [level]) if level else None
            text = value if isinstance(value, str) else write_number(value, lang)
            return (name, sign, [text]) if sign in dict(_tests(data, name)) else None
        case Junction(word, operands):
            parts = [_as_one(operand, data, lang) for operand in operands]
            first = parts[0]
            if first and first[1] == {"or": "in", "and": "out"}[word]:
                alike = [part[2] for part in parts if part and part[:2] == first[:2]]
                values = [value for each in alike for value in each]
                return (first[0], first[1], values) if len(alike) == len(parts) else None
    return None


def picks_of_conditions(formula: str, data: DataSet, lang: Language) -> Picks | None:
    """None if the formula says more than the controls can."""
    tree = parse_formula(formula)
    parts, word = [_as_one(tree, data, lang)], "and"
    if parts == [None] and isinstance(tree, Junction):
        parts, word = [_as_one(operand, data, lang) for operand in tree.operands], tree.operator
    picks = {"joined": [word]}
    for at, part in enumerate(parts):
        if part is None or at == _MOST_CONDITIONS:
            return None
        name, test, values = part
        picks[f"column {at}" if at else "column"], picks[f"test {at}"] = [name], [test]
        picks[f"values {at}" if test in ("in", "out") else f"value {at}"] = values
    return picks
