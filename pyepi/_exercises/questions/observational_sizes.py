"""Questions on the size of a cohort or of a case-control study."""

from collections.abc import Iterator, Mapping

from pyepi._exercises.exercise import SHARE, Approach, Numeric, Question
from pyepi._exercises.questions.common import level_of
from pyepi._exercises.questions.sizes import fleiss_hint, for_groups, with_correction
from pyepi._exercises.solution import Solution, at
from pyepi._language.messages import Messages, Text, joined

_ = Messages(__name__)


def _sizes(solution: Solution, prompts: Mapping[str, Text], groups: Text) -> list[Numeric]:
    if solution.given["solve_for"] != "size":
        return []
    hint = joined([groups, fleiss_hint(solution)], " ")
    return for_groups(prompts, hint, level_of(solution), with_correction("{}.fleiss_cc"))


def _from_odds(solution: Solution, prompt: Text, key: str, known: str) -> Numeric:
    product = Approach(
        "odds-ratio-on-share",
        _("The odds ratio multiplies the odds, not the proportion itself."),
        lambda _solution, _asked: solution.given["odds_ratio"] * solution.given[known],
    )
    hint = _("It is OR × p/(1 − p + OR × p), where p is the proportion in the other group.")
    return Numeric(prompt, at(key), SHARE, hint, [product])


def size_cohort(solution: Solution) -> Iterator[Question]:
    prompt = _("What risk is expected in the exposed?")
    if "risk_ratio" in solution.given:
        hint = _("Multiply the risk in the unexposed by the risk ratio.")
        yield Numeric(prompt, at("risk_exposed"), SHARE, hint)
    elif "odds_ratio" in solution.given:
        yield _from_odds(solution, prompt, "risk_exposed", "risk_unexposed")
    prompts = {
        "n_exposed": _("How many exposed subjects are needed?"),
        "n_unexposed": _("How many unexposed subjects are needed?"),
    }
    groups = _("The unexposed are group 1 and the exposed group 2, with risks p₁ and p₂.")
    yield from _sizes(solution, prompts, groups)


def size_case_control(solution: Solution) -> Iterator[Question]:
    if "odds_ratio" in solution.given:
        prompt = _("What share of the cases are expected to be exposed?")
        yield _from_odds(solution, prompt, "exposure_cases", "exposure_controls")
    prompts = {
        "n_cases": _("How many cases are needed?"),
        "n_controls": _("How many controls are needed?"),
    }
    groups = _("The controls are group 1 and the cases group 2, with shares p₁ and p₂ exposed.")
    yield from _sizes(solution, prompts, groups)
