"""Chapter 4: tests on counts."""

from pyepi._exercises.chapters.fourfold import fourfold
from pyepi._exercises.exercise import MEASURE, STATISTIC, Exercise, Numeric, Question
from pyepi._exercises.generator import Dice, Generator
from pyepi._exercises.questions.common import USUAL, is_clear_of_level, percent, significant
from pyepi._exercises.questions.counts import OVER_OBSERVED, over_observed
from pyepi._exercises.solution import Solution, at
from pyepi._language.messages import Messages
from pyepi._report.blocks import Table

_ = Messages(__name__)


def _three_treatments(dice: Dice) -> Exercise:
    rows = [_("Treatment {name}", name=name) for name in "ABC"]
    columns, table = [_("Cured"), _("Not cured")], []
    for _row in rows:
        size = dice.between(40, 80)
        cured = round(size * dice.share(45, 80))
        table.append([cured, size - cured])
    story = _("In an invented trial, dogs with otitis are given one of three treatments by lot.")
    shown = Table(None, ["", *columns], [[r, *n] for r, n in zip(rows, table, strict=True)])
    inputs = {"table": table, "row_names": rows, "column_names": columns}
    title = _("Comparing three percentages")
    return Exercise("new-chi-square", title, [story, shown], "chi-square", inputs, ())


def _blood_groups(dice: Dice) -> Exercise:
    names, shares, size = ["O", "A", "B", "AB"], [0.42, 0.44, 0.1, 0.04], dice.between(200, 500)
    observed = [round(size * share * dice.share(75, 125)) for share in shares]
    story = _(
        "An invented study asks whether {n} patients with an ulcer have the same blood groups as "
        "the population.",
        n=sum(observed),
    )
    rows = list(zip(names, observed, map(percent, shares), strict=True))
    table = Table(None, [_("Group"), _("Patients"), _("Share of the population")], rows)
    questions: list[Question] = [
        Numeric(
            _("How many patients are expected in group O?"),
            at("expected", 0),
            MEASURE,
            _("Multiply the number of patients by the group's share of the population."),
        ),
        Numeric(
            _("What is the chi-square statistic?"),
            at("chi_square.stat"),
            STATISTIC,
            _("Add up (O − E)²/E over the four groups."),
            [OVER_OBSERVED],
        ),
        significant(
            "chi_square",
            _("Do the patients differ significantly from the population, at the 5% level?"),
            _("Four groups leave three degrees of freedom."),
            USUAL,
        ),
    ]
    inputs = {"names": names, "observed": observed, "proportions": shares}
    title = _("A sample against a known distribution")
    return Exercise("new-fit", title, [story, table], "goodness-of-fit", inputs, questions)


def _matched(dice: Dice) -> Exercise:
    control_only = dice.between(9, 22)
    case_only = round(control_only * dice.share(130, 320))
    cells = [dice.between(10, 40), case_only, control_only, dice.between(30, 90)]
    story = _(
        "In an invented study, each of {pairs} patients with a melanoma (first of the pair) is "
        "matched with a control of the same age and sex (second). The exposure is using sunbeds. "
        "The table counts pairs.",
        pairs=sum(cells),
    )
    labels = _("Case exposed"), _("Case unexposed"), _("Control exposed"), _("Control unexposed")
    inputs = {
        **dict(zip(("both", "first_only", "second_only", "neither"), cells, strict=True)),
        "first_label": _("Case"),
        "second_label": _("Control"),
    }
    table, title = fourfold(cells, labels), _("Matched cases and controls")
    return Exercise("new-pairs", title, [story, table], "matched-pairs", inputs, ())


def _has_clear_verdict(solution: Solution) -> bool:
    return is_clear_of_level(solution["chi_square.p"]) and solution["chi_square.stat"] > 1


def _shows_a_wrong_divisor(solution: Solution) -> bool:
    """On a table near its expected counts, dividing by the observed ones changes too little."""
    asked = at("chi_square.stat")
    return abs(over_observed(solution, asked) / asked.of(solution) - 1) > 0.04


def _is_telling_fit(solution: Solution) -> bool:
    differs = abs(solution["expected"][0] - solution.given["observed"][0]) > 3
    return differs and _has_clear_verdict(solution) and _shows_a_wrong_divisor(solution)


GENERATORS = (
    Generator(
        _three_treatments,
        lambda solution: _has_clear_verdict(solution) and _shows_a_wrong_divisor(solution),
        "expected.0.0 chi_square.stat chi_square.df critical_value chi_square.significant",
    ),
    Generator(_blood_groups, _is_telling_fit),
    Generator(
        _matched,
        lambda solution: is_clear_of_level(solution["mcnemar.p"]),
        "discordant odds_ratio mcnemar.stat mcnemar.significant",
    ),
)
