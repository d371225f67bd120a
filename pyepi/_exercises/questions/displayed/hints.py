"""The hint for a result on display: the working's formula in symbols, and those that it uses."""

import ast
import math
import re
from collections.abc import Sequence
from copy import deepcopy

from pyepi._exercises.questions.displayed.keys import parse_key
from pyepi._exercises.report_blocks import blocks_of, entries_of
from pyepi._exercises.solution import ResultKey, Solution
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages, Text, listed
from pyepi._report.formulas.arithmetic import Numbers, names_in
from pyepi._report.formulas.boxes import as_text
from pyepi._report.formulas.typesetting import Typesetter
from pyepi._report.steps import Step

_ = Messages(__name__)

_INDEX = re.compile(r"_([0-9]+|[aeijopstx])(?![A-Za-z])")
_LOWERED = str.maketrans("0123456789aeijopstx", "₀₁₂₃₄₅₆₇₈₉ₐₑᵢⱼₒₚₛₜₓ")
_MOST_FORMULAS = 5


def _on_one_line(formula: ast.expr) -> ast.expr:
    """A line of text cannot stack the two numbers of a binomial coefficient."""
    copy = deepcopy(formula)
    for node in ast.walk(copy):
        if isinstance(node, ast.Name) and node.id == "choose":
            node.id = "C"
    return copy


def _in_symbols(step: Step, lang: Language) -> str:
    typesetter = Typesetter(lang, step.words, {})
    members = map(_on_one_line, step.members)
    line = " = ".join("".join(map(as_text, typesetter.terms(member))) for member in members)
    return _INDEX.sub(lambda index: index[1].translate(_LOWERED), line)


def _used(step: Step) -> Numbers:
    return {name: x for name, x in step.numbers.items() if name in names_in(step.members[-1])}


def _gives(step: Step, numbers: Numbers) -> bool:
    """Whether the step works out one of these numbers, or one term of a list among them."""
    symbol, value = step.members[0], step.result and step.result.value
    if not (
        isinstance(symbol, ast.Name) and len(step.members) > 1 and isinstance(value, float | int)
    ):
        return False
    used = numbers.get(symbol.id, ())
    return any(math.isclose(value, x) for x in (used if isinstance(used, Sequence) else [used]))


class Hints:
    def __init__(self, solution: Solution) -> None:
        self._calculator = solution.calculator or ""
        self._steps: list[Step] = []
        self._place_of: dict[object, int] = {}
        for step in blocks_of(solution.told):
            if not (isinstance(step, Step) and step.result and step.numbers):
                continue
            results = [result for result, _value in entries_of(step.result) if result.key]
            if any(map(self._is_fitted, results)):
                continue
            for result in results:
                self._place_of.setdefault(result, len(self._steps))
                self._place_of.setdefault(self._family(result), len(self._steps))
            self._steps.append(step)

    def _is_fitted(self, result: ResultKey) -> bool:
        """A step that checks a model's estimate holds for that term and those data alone."""
        key = parse_key(result.key, self._calculator)
        return key.stem == "coefficient" and key.facet in ("", "se")

    def _family(self, result: ResultKey) -> object:
        """The working shows one stratum or term, and the others follow likewise."""
        return parse_key(result.key, self._calculator).family

    def has(self, result: ResultKey) -> bool:
        return self._family(result) in self._place_of

    def of(self, result: ResultKey, lang: Language) -> Text:
        place = self._place_of.get(result, self._place_of[self._family(result)])
        step = self._steps[place]
        formulas, wanted = [_in_symbols(step, lang)], _used(step)
        for earlier in reversed(self._steps[:place]):
            if _gives(earlier, wanted):
                formulas.append(_in_symbols(earlier, lang))
                wanted = {**_used(earlier), **wanted}
        first, *others = list(dict.fromkeys(formulas))[:_MOST_FORMULAS]
        if not others:
            return first
        return _("{formula}, where {others}", formula=first, others=listed(others))
