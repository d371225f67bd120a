"""Parsing a formula, and working it out as a student would from the numbers in it."""

import ast
import math
import operator
from collections.abc import Callable, Mapping, Sequence
from functools import cache

from pyepi._numerics.continuous import Normal
from pyepi._numerics.special import exp_or_infinity

Numbers = Mapping[str, float | Sequence[float]]

# `±` is parsed as `|`, which binds more loosely than + and −.
PLUS_MINUS = ast.BitOr
REDUCTIONS: dict[str, Callable[[list[float]], float]] = {"sum": math.fsum, "prod": math.prod}
# Probabilities and quantiles are looked up in a table, not worked out.
_LOOKUPS = frozenset({"P", "Q"})
_FUNCTIONS: dict[str, Callable[..., float]] = {
    "sqrt": math.sqrt,
    "exp": exp_or_infinity,
    "ln": math.log,
    "log_10": math.log10,
    "abs": abs,
    "min": min,
    "max": max,
    "ceil": lambda x: math.ceil(x - 1e-9),
    "floor": lambda x: math.floor(x + 1e-9),
    "choose": lambda n, k: math.comb(int(n), int(k)),
    "factorial": lambda n: math.factorial(int(n)),
    "Phi": Normal().lower,
}
_OPERATORS: dict[type[ast.operator], Callable[[float, float], float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.FloorDiv: operator.truediv,
    ast.Pow: math.pow,
}


@cache
def parse(expression: str) -> ast.expr:
    return ast.parse(expression.replace("±", "|").strip(), mode="eval").body


@cache
def names_in(node: ast.expr) -> frozenset[str]:
    return frozenset(part.id for part in ast.walk(node) if isinstance(part, ast.Name))


@cache
def is_lookup(node: ast.expr) -> bool:
    return any(
        isinstance(part, ast.Call) and bool(names_in(part.func) & _LOOKUPS)
        for part in ast.walk(node)
    )


def term_count(node: ast.expr, numbers: Numbers) -> int:
    """How many terms a sum over `node` has: the length of the lists in it, or 0 with none."""
    lists = (numbers.get(name) for name in names_in(node))
    return max((len(items) for items in lists if isinstance(items, Sequence)), default=0)


def term(numbers: Numbers, index: int) -> Numbers:
    return {
        name: value[index] if isinstance(value, Sequence) and index < len(value) else value
        for name, value in numbers.items()
    }


def _value(node: ast.expr, numbers: Numbers, sign: int) -> float:
    match node:
        case ast.Constant(int() | float() as constant):
            return constant
        case ast.Name("pi") if "pi" not in numbers:
            return math.pi
        case ast.Name(name) | ast.Subscript(ast.Name(name)):
            value = numbers[name]
            if isinstance(value, Sequence):
                raise TypeError(f"{name} is a list, so it belongs inside sum() or prod()")
            return value
        case ast.UnaryOp(ast.USub(), operand):
            return -_value(operand, numbers, sign)
        case ast.BinOp(left, op, right):
            first, second = _value(left, numbers, sign), _value(right, numbers, sign)
            if isinstance(op, PLUS_MINUS):
                return first + sign * second
            return _OPERATORS[type(op)](first, second)
        case ast.Call(ast.Name(name), [body]) if name in REDUCTIONS:
            indexes = range(term_count(body, numbers))
            return REDUCTIONS[name]([_value(body, term(numbers, i), sign) for i in indexes])
        case ast.Call(ast.Name(name), arguments):
            return _FUNCTIONS[name](*(_value(argument, numbers, sign) for argument in arguments))
    raise TypeError(f"cannot work out {ast.unparse(node)}")


@cache
def _has_two_signs(node: ast.expr) -> bool:
    return any(isinstance(part, PLUS_MINUS) for part in ast.walk(node))


def work_out(node: ast.expr, numbers: Numbers) -> tuple[float, ...]:
    """The value of a formula; or its two values in order, if it has a ± or is a pair."""
    if isinstance(node, ast.Tuple):
        return tuple(_value(item, numbers, 1) for item in node.elts)
    if _has_two_signs(node):
        return tuple(sorted(_value(node, numbers, sign) for sign in (-1, 1)))
    return (_value(node, numbers, 1),)
