"""Questions on the cases that risk factors cause or prevent."""

from collections.abc import Iterator

from pyepi._exercises.exercise import Approach, MultipleChoice, Question
from pyepi._exercises.questions.common import MOST_ROWS
from pyepi._exercises.questions.labels import row_names
from pyepi._exercises.questions.tables import ATTRIBUTABLE, PREVENTED
from pyepi._exercises.solution import ResultKey, Solution, at
from pyepi._language.messages import Messages

_ = Messages(__name__)


def _excess(solution: Solution, asked: ResultKey) -> float:
    return float(solution.given["risk_ratio"][asked.path[0]] - 1)


def _by_share_exposed(solution: Solution, asked: ResultKey) -> float:
    among_exposed = asked.under("attributable_fraction_exposed").of(solution)
    return float(among_exposed * solution.given["exposure_prevalence"][asked.path[0]])


_BY_SHARE_EXPOSED = Approach(
    "by-share-exposed",
    _(
        "This multiplies the fraction in the exposed by the share of the population that is "
        "exposed. That shortcut needs the share of the cases who are exposed."
    ),
    _by_share_exposed,
)


def _heaviest(solution: Solution) -> int:
    fractions = [share or 0 for share in solution["attributable_fraction_population"]]
    return fractions.index(max(fractions))


def attributable_risk(solution: Solution) -> Iterator[Question]:
    ranks = solution["rank"]
    names = row_names(solution, len(ranks))
    for row, name in enumerate(list(names.values())[:MOST_ROWS]):
        for question in (*ATTRIBUTABLE, *PREVENTED):
            key, prompt = question.asked.key, question.prompt
            mistakes = [
                each._replace(work=_excess) if each.name == "excess-risk" else each
                for each in question.mistakes
            ]
            if key == "attributable_fraction_population":
                mistakes.append(_BY_SHARE_EXPOSED)
            if key == "prevented_fraction_population":
                prompt = _("What share of cases does the exposure prevent in the whole population?")
            if len(names) > 1:
                prompt = _("Factor “{name}”. {question}", name=name, question=prompt)
            yield question._replace(
                prompt=prompt, asked=at(key, row), mistakes=mistakes, sequel=None
            )
    fractions = solution["attributable_fraction_population"]
    if 1 < len(names) <= MOST_ROWS and ranks.count(1) == 1 and fractions[ranks.index(1)]:
        yield MultipleChoice(
            "heaviest",
            _("Which factor accounts for the most cases in the population?"),
            names,
            lambda found: list(names)[_heaviest(found)],
            _("Compare their fractions in the population, not their risk ratios."),
        )
