"""Questions on the exposures of an outbreak."""

from collections.abc import Iterator

from pyepi._exercises.exercise import SHARE, MultipleChoice, Numeric, Question
from pyepi._exercises.questions import tables
from pyepi._exercises.questions.common import (
    COMPLEMENT,
    MOST_ROWS,
    ConfidenceLevel,
    level_of,
    other_result,
    ratio,
    ratio_limits,
)
from pyepi._exercises.questions.labels import given_in, labels, row_names
from pyepi._exercises.solution import Solution, at
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)

_OTHER_GROUP = _("This is the attack rate of the other group.")


def _odds_ratio(row: int, name: Text, level: ConfidenceLevel) -> Iterator[Numeric]:
    asked = at("odds_ratio", row)
    prompt = _("What is the odds ratio for “{name}”?", name=name)
    yield ratio(prompt, asked, tables.ODDS_RATIO_HINT, tables.RISKS_FOR_ODDS)
    subject = _("the odds ratio of “{name}”", name=name)
    hint = tables.woolf_hint(level)
    yield from ratio_limits(asked, subject, hint, level, tables.TEST_BASED)


def _attack_rates(row: int, name: Text) -> Iterator[Numeric]:
    exposed, unexposed = "attack_rate_exposed", "attack_rate_unexposed"
    for prompt, key, other in (
        (_("What is the attack rate in those exposed to “{name}”?", name=name), exposed, unexposed),
        (
            _("What is the attack rate in those not exposed to “{name}”?", name=name),
            unexposed,
            exposed,
        ),
    ):
        mistakes = (COMPLEMENT, other_result("other-attack-rate", _OTHER_GROUP, other))
        yield Numeric(prompt, at(key, row), SHARE, tables.RISK_HINT, mistakes)


def _risk_ratio(row: int, name: Text, level: ConfidenceLevel) -> Iterator[Numeric]:
    asked = at("risk_ratio", row)
    prompt = _("What is the risk ratio for “{name}”?", name=name)
    yield ratio(prompt, asked, tables.RISK_RATIO_HINT, tables.ODDS_FOR_RISKS)
    subject = _("the risk ratio of “{name}”", name=name)
    hint = tables.katz_hint(level)
    yield from ratio_limits(asked, subject, hint, level, tables.TEST_BASED)


def outbreak(solution: Solution) -> Iterator[Question]:
    given, level = solution.given, level_of(solution)
    counts = given.get("tables") or solution["counts"]
    if columns := given.get("exposures"):
        shown = labels(solution, columns, lambda lang: given_in(solution, lang)["exposures"])
        names = dict(zip(columns, shown, strict=True))
    else:
        names = row_names(solution, len(counts))
    yield tables.DESIGN
    for row, name in enumerate(list(names.values())[:MOST_ROWS]):
        a, b, c, d = counts[row]
        if given["design"] == "cohort":
            yield from _attack_rates(row, name)
            yield from _risk_ratio(row, name, level) if a and c and b + d else ()
        elif a and b and c and d:
            yield from _odds_ratio(row, name, level)
    if solution["suspect"] in names and 1 < len(names) <= MOST_ROWS:
        yield MultipleChoice(
            "suspect",
            _("Which exposure is the likely source?"),
            names,
            solution["suspect"],
            _("Look for the exposure that is far more common in the ill than in the well."),
        )
