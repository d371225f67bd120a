"""From a parsed formula to boxes, with symbols or with the user's numbers in their place."""

import ast
import math
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from pyepi._language.conventions import Language
from pyepi._language.messages import Text
from pyepi._language.numerals import REMEMBERED, Style, localised, rounded
from pyepi._report.formulas.arithmetic import PLUS_MINUS, REDUCTIONS, Numbers, term, term_count
from pyepi._report.formulas.boxes import Box, as_text, fenced, is_tall, row, sign
from pyepi._report.formulas.symbols import symbol

MOST_TERMS = 12
# In characters: about what a phone shows above one fraction bar.
_LONGEST_NUMERATOR = 42
ALL_DIGITS = Style(15, trim=True)

# How tightly a piece holds together, which decides where brackets go.
_RELATION, _SUM, _PRODUCT, _FRACTION, _POWER, _ATOM = range(6)
_ADDITIVE = {ast.Add: "+", ast.Sub: "−", PLUS_MINUS: "±"}
_RELATIONS = {ast.Lt: "<", ast.LtE: "≤", ast.Gt: ">", ast.GtE: "≥", ast.Eq: "=", ast.NotEq: "≠"}
_FENCES = {"abs": "||", "ceil": "⌈⌉", "floor": "⌊⌋"}
_INVISIBLE_TIMES = sign("\u2062")
_MINUS = Box("mo", "−", ' lspace="0" rspace="0"')
_SLASH = Box("mo", "/", ' stretchy="false" lspace="0.08em" rspace="0.08em"')
_SEMICOLON = Box("mo", ";", ' lspace="0.1em" rspace="0.4em"')
_TIGHT = ' stretchy="false" lspace="0" rspace="0"'


def terms_shown(count: int) -> Sequence[int | None]:
    """The places of the terms of a sum that are written out; None stands for the others."""
    return range(count) if count <= MOST_TERMS else (0, 1, 2, None, count - 1)


class _Piece(NamedTuple):
    box: Box
    binding: int

    def at_least(self, binding: int) -> Box:
        return self.box if self.binding >= binding else fenced(self.box)


def _edge(box: Box, end: int) -> Box:
    """The first (0) or last (-1) token of a box, leaving out indexes and powers."""
    while not isinstance(box.content, str) and box.tag not in ("mfrac", "msqrt"):
        box = box.content[end if box.tag == "mrow" else 0]
    return box


def _can_juxtapose(left: Box, right: Box) -> bool:
    match left.tag, left.content:
        case "msub", (_, Box("mi", str(index))) if len(index) > 1:
            return False
    before, after = _edge(left, -1), _edge(right, 0)
    short_before = before.tag == "mn" or len(before.content) == 1
    return short_before and after.tag in ("mi", "mo", "msqrt") and len(after.content) == 1


def _parts(piece: _Piece, binding: int) -> tuple[Box, ...]:
    """The left operand of a chain, kept flat so that a long sum can break across lines."""
    box = piece.at_least(binding)
    flat = piece.binding == binding and box.tag == "mrow" and isinstance(box.content, tuple)
    return box.content if flat and not isinstance(box.content, str) else (box,)


def _cut(piece: _Piece) -> tuple[Box, ...]:
    groups: list[list[Box]] = [[]]
    for box in _parts(piece, _SUM) if piece.binding == _SUM else (piece.box,):
        if box.tag == "mo" and groups[-1]:
            # An empty operand keeps the sign spaced as between two terms.
            groups.append([Box("mi", "")])
        groups[-1].append(box)
    return tuple(row(*group) for group in groups)


def _long_sum_divided(total: _Piece, divisor: _Piece) -> tuple[Box, ...]:
    """[a + b + …]/n, which can break across lines where a stacked fraction cannot."""
    first, *others = terms = _cut(total)
    # Fractions over fractions are set small, and read better stacked.
    if is_tall(first) and is_tall(divisor.box):
        return ()
    if not others or len(as_text(row(*terms))) <= _LONGEST_NUMERATOR:
        return ()
    opening, closing = (Box("mo", mark, _TIGHT) for mark in "[]")
    over = divisor.at_least(_POWER)
    return row(opening, first), *others[:-1], row(others[-1], closing, _SLASH, over)


@lru_cache(REMEMBERED)
def _number(value: float, lang: Language) -> _Piece:
    if value < 0:
        return _Piece(row(_MINUS, _number(-value, lang).box), _SUM)
    if math.isinf(value):
        return _Piece(Box("mn", "∞"), _ATOM)
    mantissa, exponent = rounded(value, ALL_DIGITS)
    digits = Box("mn", localised(mantissa, lang))
    if not exponent:
        return _Piece(digits, _ATOM)
    power = Box("msup", (Box("mn", "10"), _number(exponent, lang).box))
    return _Piece(row(digits, sign("×"), power), _PRODUCT)


class Typesetter(NamedTuple):
    lang: Language
    words: Mapping[str, Text]
    numbers: Numbers

    def box(self, node: ast.expr) -> Box:
        return self._piece(node).box

    def terms(self, node: ast.expr) -> tuple[Box, ...]:
        """The formula cut before each + and − of its outermost sum."""
        match node:
            case ast.BinOp(ast.Call(ast.Name("sum")) as total, ast.Div() as op, divisor):
                top, bottom = self._piece(total), self._piece(divisor)
                return _long_sum_divided(top, bottom) or _cut(self._operation(top, op, bottom))
        return _cut(self._piece(node))

    def _name(self, name: str, index: ast.expr | None = None) -> _Piece:
        value = self.numbers.get(name)
        if value is not None and not isinstance(value, Sequence):
            return _number(value, self.lang)
        box = symbol(name, self.words, self.lang)
        return _Piece(Box("msub", (box, self.box(index))) if index else box, _ATOM)

    def _product(self, left: _Piece, right: _Piece) -> _Piece:
        first, second = left.at_least(_PRODUCT), right.at_least(_PRODUCT)
        tight = not self.numbers and _can_juxtapose(first, second)
        return _Piece(row(first, _INVISIBLE_TIMES if tight else sign("×"), second), _PRODUCT)

    def _operation(self, left: _Piece, op: ast.operator, right: _Piece) -> _Piece:
        match op:
            case ast.Div():
                return _Piece(Box("mfrac", (left.box, right.box)), _FRACTION)
            case ast.FloorDiv():
                over = row(left.at_least(_PRODUCT), _SLASH, right.at_least(_POWER))
                return _Piece(over, _PRODUCT)
            case ast.Pow():
                return _Piece(Box("msup", (left.at_least(_ATOM), right.box)), _POWER)
            case ast.Mult():
                return self._product(left, right)
            case ast.MatMult():
                return _Piece(row(left.box, sign("|"), right.box), _RELATION)
        boxes = (*_parts(left, _SUM), sign(_ADDITIVE[type(op)]), right.at_least(_PRODUCT))
        return _Piece(row(*boxes), _SUM)

    def _reduction(self, name: str, body: ast.expr) -> _Piece:
        count = term_count(body, self.numbers)
        if not count:
            operator = sign("∑" if name == "sum" else "∏")
            return _Piece(row(operator, self._piece(body).at_least(_PRODUCT)), _PRODUCT)
        first, *others = (
            _Piece(Box("mi", "⋯"), _ATOM)
            if index is None
            else self._replace(numbers=term(self.numbers, index))._piece(body)
            for index in terms_shown(count)
        )
        if others and name == "sum" and first.binding == _SUM:
            first = _Piece(fenced(first.box), _ATOM)
        for piece in others:
            first = self._operation(first, ast.Add() if name == "sum" else ast.Mult(), piece)
        return first

    def _continued(self, start: _Piece, terms: _Piece) -> _Piece:
        """A sum written out after a first term, unbracketed so that it can break across lines."""
        return _Piece(row(*_parts(start, _SUM), sign("+"), *_parts(terms, _SUM)), _SUM)

    def _listed(self, nodes: Sequence[ast.expr], marks: str) -> Box:
        items = [box for node in nodes for box in (_SEMICOLON, self.box(node))][1:]
        return fenced(row(*items), marks)

    def _call(self, function: ast.expr, arguments: list[ast.expr]) -> _Piece:
        match function, arguments:
            case ast.Name(name), [body] if name in REDUCTIONS:
                return self._reduction(name, body)
            case ast.Name("sqrt"), [body]:
                return _Piece(Box("msqrt", (self.box(body),)), _POWER)
            case ast.Name(name), [body] if name in _FENCES:
                return _Piece(fenced(self.box(body), _FENCES[name]), _ATOM)
            case ast.Name("factorial"), [body]:
                return _Piece(row(self._piece(body).at_least(_ATOM), sign("!")), _POWER)
            case ast.Name("choose"), [top, bottom]:
                stack = Box("mfrac", (self.box(top), self.box(bottom)), ' linethickness="0"')
                return _Piece(fenced(stack), _ATOM)
        head = self._replace(numbers={}).box(function)
        return _Piece(row(head, sign("\u2061"), self._listed(arguments, "()")), _POWER)

    def _piece(self, node: ast.expr) -> _Piece:
        match node:
            case ast.Constant(int() | float() as value):
                return _number(value, self.lang)
            case ast.Name(name):
                return self._name(name)
            case ast.Subscript(ast.Name(name), index):
                return self._name(name, index)
            case ast.UnaryOp(ast.USub(), operand):
                return _Piece(row(_MINUS, self._piece(operand).at_least(_PRODUCT)), _SUM)
            case ast.BinOp(ast.Constant(0), ast.BitOr(), right):
                either_way = _MINUS._replace(content="±")
                return _Piece(row(either_way, self._piece(right).at_least(_PRODUCT)), _SUM)
            case ast.BinOp(left, ast.Add(), ast.Call(ast.Name("sum"), [body])) if (
                term_count(body, self.numbers) > 1
            ):
                return self._continued(self._piece(left), self._reduction("sum", body))
            case ast.BinOp(left, op, right):
                return self._operation(self._piece(left), op, self._piece(right))
            case ast.Call(function, arguments):
                return self._call(function, arguments)
            case ast.Tuple(items):
                return _Piece(self._listed(items, "[]"), _ATOM)
            case ast.Compare(left, ops, others):
                pairs = zip(ops, others, strict=True)
                rest = [box for op, o in pairs for box in (sign(_RELATIONS[type(op)]), self.box(o))]
                return _Piece(row(self.box(left), *rest), _RELATION)
        raise TypeError(f"cannot typeset {ast.unparse(node)}")
