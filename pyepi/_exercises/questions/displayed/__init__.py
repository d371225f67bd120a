"""A question for each numeric result that a calculator's report shows."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cache, partial

from pyepi._exercises.exercise import SIZE, Approach, Numeric
from pyepi._exercises.questions.displayed.hints import Hints
from pyepi._exercises.questions.displayed.keys import parse_key
from pyepi._exercises.questions.displayed.kinds import kind_of
from pyepi._exercises.questions.displayed.places import places_in
from pyepi._exercises.questions.displayed.prompts import Prompts
from pyepi._exercises.solution import ResultKey, Solution
from pyepi._language.conventions import SOURCE_LANGUAGE, Language
from pyepi._language.messages import Message, Messages, plain
from pyepi._report.blocks import Findings

_ = Messages(__name__)

_UNROUNDED = Approach(
    "unrounded-size",
    _("Only rounding up is sure to meet the aim."),
    lambda solution, asked: asked.under(f"{asked.key}.unrounded").found_in(solution),
)


@dataclass(frozen=True, slots=True)
class _Deferred(Message):
    """Words that are put together only when they are shown, which marking never does."""

    write: Callable[[Language], str] = field(kw_only=True)

    def wording(self, lang: Language) -> Sequence[str]:
        return [self.write(lang)]


def _translated(result: ResultKey, solution: Solution, findings: Findings) -> ResultKey | None:
    """The same result in another language's report, whose keys may name groups in that language."""
    keys = [result.key] if result.key in findings.values else []
    if len(findings.values) == len(solution.values):
        keys.append(list(findings.values)[list(solution.values).index(result.key)])
    keys += (key for key in findings.values if key not in solution.values)
    return next((result.under(k) for k in keys if findings.values[k] == solution[result.key]), None)


def displayed(solution: Solution) -> dict[str, Numeric]:
    """By name, in the order of the report."""
    if not solution.calculator:
        return {}
    places, hints = places_in(solution.told), Hints(solution)

    @cache
    def prompts(lang: Language, findings_are_source: bool) -> Prompts:
        findings = solution.told if findings_are_source else solution.findings(lang)
        return Prompts(solution, findings, lang)

    def prompt(result: ResultKey, lang: Language) -> str:
        if lang.code != SOURCE_LANGUAGE:
            own = prompts(lang, False)
            if (same := _translated(result, solution, own.findings)) in own.places:
                return own.of(same)
        return prompts(lang, True).of(result)

    def hint(result: ResultKey, lang: Language) -> str:
        return plain(hints.of(result, lang), lang)

    questions = []
    for result, (first, *_others) in places.items():
        kind = kind_of(parse_key(result.key, solution.calculator), result, first.style, solution)
        questions.append(
            Numeric(
                _Deferred("", "", {}, write=partial(prompt, result)),
                result,
                kind,
                _Deferred("", "", {}, write=partial(hint, result)) if hints.has(result) else None,
                also=[_UNROUNDED] if kind is SIZE else (),
            )
        )
    return {question.name: question for question in questions}
