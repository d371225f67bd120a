"""The hint for a result on display: the working's formula in symbols, and those that it uses."""

import ast
import re

from pyepi._exercises.questions.displayed.keys import parse_key
from pyepi._exercises.report_blocks import blocks_of, entries_of
from pyepi._exercises.solution import Result, Solution
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages, Text, listed
from pyepi._report.formulas.arithmetic import names_in
from pyepi._report.formulas.boxes import as_text
from pyepi._report.formulas.typesetting import Typesetter
from pyepi._report.steps import Step

_ = Messages(__name__)

_INDEX = re.compile(r"_([0-9]+|[aeijopstx])(?![^\W\d])")
_LOWERED = str.maketrans("0123456789aeijopstx", "₀₁₂₃₄₅₆₇₈₉ₐₑᵢⱼₒₚₛₜₓ")
_MOST_FORMULAS = 5


def _in_symbols(step: Step, lang: Language) -> str:
    typesetter = Typesetter(lang, step.words, {})
    members = ("".join(map(as_text, typesetter.terms(member))) for member in step.members)
    return _INDEX.sub(lambda index: index[1].translate(_LOWERED), " = ".join(members))


class Hints:
    def __init__(self, solution: Solution) -> None:
        self._calculator = solution.calculator or ""
        self._steps = [block for block in blocks_of(solution.told) if isinstance(block, Step)]
        self._place_of: dict[object, int] = {}
        for place, step in enumerate(self._steps):
            for result, _value in entries_of(step.result) if step.result and step.numbers else ():
                if result.key:
                    self._place_of.setdefault(result, place)
                    self._place_of.setdefault(self._family(result), place)

    def _family(self, result: Result) -> object:
        """The working shows one stratum or term, and the others follow likewise."""
        return parse_key(result.key, self._calculator).family

    def has(self, result: Result) -> bool:
        return self._family(result) in self._place_of

    def of(self, result: Result, lang: Language) -> Text:
        place = self._place_of.get(result, self._place_of[self._family(result)])
        step = self._steps[place]
        formulas, wanted = [_in_symbols(step, lang)], set(names_in(step.members[-1]))
        for earlier in reversed(self._steps[:place]):
            symbol = earlier.members[0]
            # "S = S_before × …" is not helped by the same formula for the time before.
            is_new = earlier.members[-1] is not step.members[-1] and len(earlier.members) > 1
            if is_new and isinstance(symbol, ast.Name) and symbol.id in wanted:
                formulas.append(_in_symbols(earlier, lang))
                wanted = (wanted | names_in(earlier.members[-1])) - {symbol.id}
        first, *others = list(dict.fromkeys(formulas))[:_MOST_FORMULAS]
        if not others:
            return first
        return _("{formula}, where {others}", formula=first, others=listed(others))
