"""From the text of a formula to its tree.

>>> parse_formula(f"{quote_column('dose [mg]')} >= -1")
Comparison(operator='>=', left=ColumnName(name='dose [mg]'), right=Constant(value=-1.0))
"""

import math
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from pyepi._data.errors import UnreadableError, excerpt
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)

LONGEST_FORMULA = 2_000
DEEPEST_NESTING = 20
# The fewest and the most arguments of each.
FUNCTIONS = dict.fromkeys(("ln", "log10", "exp", "sqrt", "abs", "missing"), (1, 1)) | {
    "round": (1, 2),
    "min": (2, LONGEST_FORMULA),
    "max": (2, LONGEST_FORMULA),
    "if": (3, 3),
}
COMPARISONS = ("=", "!=", "<", "<=", ">", ">=")


@dataclass(frozen=True, slots=True)
class ColumnName:
    name: str


@dataclass(frozen=True, slots=True)
class Constant:
    """A number, with its sign, or a text."""

    value: float | str


@dataclass(frozen=True, slots=True)
class Arithmetic:
    """Worked from left to right, with an operator between each two operands."""

    operators: tuple[str, ...]
    operands: tuple["Node", ...]


@dataclass(frozen=True, slots=True)
class Comparison:
    operator: str
    left: "Node"
    right: "Node"


@dataclass(frozen=True, slots=True)
class Junction:
    """Two conditions or more, all joined by `and` or all by `or`."""

    operator: str
    operands: tuple["Node", ...]


@dataclass(frozen=True, slots=True)
class Not:
    operand: "Node"


@dataclass(frozen=True, slots=True)
class FunctionCall:
    function: str
    arguments: tuple["Node", ...]


Node: TypeAlias = ColumnName | Constant | Arithmetic | Comparison | Junction | Not | FunctionCall

# A phone's keyboard curls the quotation marks that are typed on it.
_TOKEN = re.compile(
    r"""(?P<column>\[(?:[^\]]|\]\])*+\])
    |(?P<text>"(?:[^"]|"")*+"|'(?:[^']|'')*+'|[“”][^“”]*[“”]|«[^»]*»|[‘’][^‘’]*[‘’])
    |(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)
    |(?P<word>[^\W\d]\w*)
    |(?P<sign><=|>=|!=|==|<>|\S)""",
    re.VERBOSE,
)
_SAME_SIGNS = {"==": "=", "<>": "!=", "≠": "!=", "≤": "<=", "≥": ">=", "−": "-", "×": "*", "÷": "/"}
_OPERATORS_IN_WORDS = ("and", "or", "not")


def quote_column(name: str) -> str:
    return "[" + name.replace("]", "]]") + "]"


def quote_text(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


class _Token(NamedTuple):
    """`symbol` is a sign or a word in its usual spelling, and "" for any other kind."""

    kind: str
    text: str
    symbol: str
    start: int


def _tokens(formula: str) -> Iterator[_Token]:
    for found in _TOKEN.finditer(formula):
        kind, text = found.lastgroup or "", found[0]
        symbol = _SAME_SIGNS.get(text, text.lower()) if kind in ("word", "sign") else ""
        yield _Token(kind, text, symbol, found.start())
    yield _Token("end", "", "", len(formula))


def _unquoted(text: str) -> str:
    inside, last = text[1:-1], text[-1]
    return inside.replace(last * 2, last) if last in "]\"'" else inside


class _Parser:
    def __init__(self, formula: str) -> None:
        self._formula = formula
        self._tokens = list(_tokens(formula))
        self._at = self._depth = 0

    def _take(self, *symbols: str) -> str:
        symbol = self._tokens[self._at].symbol
        if symbol not in symbols:
            return ""
        self._at += 1
        return symbol

    def _fault(self) -> Text:
        token = self._tokens[self._at]
        text, place = excerpt(token.text), str(token.start + 1)
        if token.kind == "end":
            return _("The formula ends too soon: a value or a closing bracket is missing.")
        if token.kind == "sign" and token.text in "[\"'“”«‘’":
            return _("The {sign} at character {place} is never closed.", sign=text, place=place)
        if token.start and re.match("[0-9],[0-9]", self._formula[token.start - 1 :]):
            return _("In a formula, write decimals with a point: {example}.", example="2.5")
        if token.kind == "word" and token.symbol not in (*_OPERATORS_IN_WORDS, *FUNCTIONS):
            return _(
                "“{text}” is not understood. Put a column in square brackets, and a text in "
                "quotation marks. The words of a formula are: {words}.",
                text=text,
                words=", ".join([*_OPERATORS_IN_WORDS, *FUNCTIONS]),
            )
        return _("“{text}” is not expected at character {place}.", text=text, place=place)

    def _expect(self, symbol: str) -> None:
        if not self._take(symbol):
            raise UnreadableError(self._fault())

    def _nested(self, parse: Callable[[], Node]) -> Node:
        self._depth += 1
        if self._depth > DEEPEST_NESTING:
            raise UnreadableError(
                _(
                    "The formula is nested more than {n} deep. Work it out in several steps.",
                    n=DEEPEST_NESTING,
                )
            )
        node = parse()
        self._depth -= 1
        return node

    def whole(self) -> Node:
        node = self._either()
        if self._tokens[self._at].kind != "end":
            raise UnreadableError(self._fault())
        return node

    def _junction(self, operator: str, parse: Callable[[], Node]) -> Node:
        operands = [parse()]
        while self._take(operator):
            operands.append(parse())
        return Junction(operator, tuple(operands)) if len(operands) > 1 else operands[0]

    def _either(self) -> Node:
        return self._junction("or", self._both)

    def _both(self) -> Node:
        return self._junction("and", self._denial)

    def _denial(self) -> Node:
        return Not(self._nested(self._denial)) if self._take("not") else self._comparison()

    def _comparison(self) -> Node:
        node = self._sum()
        if operator := self._take(*COMPARISONS):
            node = Comparison(operator, node, self._sum())
            if self._take(*COMPARISONS):
                raise UnreadableError(
                    _("Join two comparisons with “and”, as in [age] >= 20 and [age] < 30.")
                )
        return node

    def _chain(self, signs: str, parse: Callable[[], Node]) -> Node:
        operators, operands = [], [parse()]
        while operator := self._take(*signs):
            operators.append(operator)
            operands.append(parse())
        return Arithmetic(tuple(operators), tuple(operands)) if operators else operands[0]

    def _sum(self) -> Node:
        return self._chain("+-", self._product)

    def _product(self) -> Node:
        return self._chain("*/", self._signed)

    def _signed(self) -> Node:
        if sign := self._take("-", "+"):
            node = self._nested(self._signed)
            if isinstance(node, Constant) and isinstance(node.value, float):
                return Constant(0.0 - node.value) if sign == "-" else node
            return Arithmetic((sign,), (Constant(0.0), node))
        node = self._value()
        return Arithmetic(("^",), (node, self._nested(self._signed))) if self._take("^") else node

    def _value(self) -> Node:
        if self._take("("):
            node = self._nested(self._either)
            self._expect(")")
            return node
        if function := self._take(*FUNCTIONS):
            return self._call(function)
        kind, text, _symbol, _start = self._tokens[self._at]
        if kind not in ("column", "text", "number"):
            raise UnreadableError(self._fault())
        self._at += 1
        if kind != "number":
            return ColumnName(_unquoted(text)) if kind == "column" else Constant(_unquoted(text))
        if math.isinf(float(text)):
            raise UnreadableError(_("The number {text} is too large.", text=excerpt(text)))
        return Constant(float(text))

    def _call(self, function: str) -> Node:
        self._expect("(")
        arguments = [self._nested(self._either)]
        while self._take(",", ";"):
            arguments.append(self._nested(self._either))
        self._expect(")")
        fewest, most = FUNCTIONS[function]
        if not fewest <= len(arguments) <= most:
            examples = {1: "([x])", 2: "([x], 1)", 3: "([x] > 2.5, 1, 0)"}
            raise UnreadableError(
                _(
                    "“{function}” has the wrong number of values. Write it as in {example}.",
                    function=function,
                    example=function + examples.get(most, "([x], [y])"),
                )
            )
        return FunctionCall(function, tuple(arguments))


def parse_formula(formula: str) -> Node:
    """Raises `UnreadableError`."""
    if len(formula) > LONGEST_FORMULA:
        raise UnreadableError(
            _(
                "The formula has more than {n} characters. Work it out in several steps.",
                n=LONGEST_FORMULA,
            )
        )
    return _Parser(formula).whole()
