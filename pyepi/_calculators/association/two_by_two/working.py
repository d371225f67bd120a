"""The working of the 2 × 2 table."""

from collections.abc import Iterator, Sequence
from typing import Any

from pyepi._calculators.association.shared.small_counts import (
    needs_replacement,
    replacement_sentence,
)
from pyepi._calculators.association.two_by_two.answer import difference_name
from pyepi._calculators.association.two_by_two.form import TwoByTwoStudy
from pyepi._calculators.shared.chi_square import (
    EXPECTED,
    exact_test_meaning,
    sum_step,
    unmet_conditions,
)
from pyepi._calculators.shared.fourfold import fourfold_table
from pyepi._calculators.shared.ratios import (
    ODDS_RATIO,
    Ratio,
    cells_of,
    cross_product_step,
    katz_steps,
    woolf_steps,
)
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import PERCENT, RATIO, STATISTIC
from pyepi._report.blocks import Block, Heading, Sentence, Table
from pyepi._report.steps import Step
from pyepi._report.values import Values
from pyepi._stats.tables.two_by_two import TwoByTwo

_ = Messages(__name__)


def _grid(
    study: TwoByTwoStudy, caption: Text, cells: Sequence[Text] = (), note: Text = None
) -> Table:
    rows, columns = (study.exposed, study.unexposed), (study.outcome, study.no_outcome)
    return fourfold_table(caption, rows, columns, study.table.cells, cells=cells, note=note)


def margins_of(table: TwoByTwo) -> dict[str, Any]:
    return {
        "n_1": table.exposed,
        "n_0": table.unexposed,
        "m_1": table.cases,
        "m_0": table.non_cases,
    }


def _replacement(study: TwoByTwoStudy, values: Values, ratio: Ratio) -> Iterator[Block]:
    if needs_replacement(study.table, values[f"{ratio.key}.ci"]):
        yield from replacement_sentence(values, ratio)


def _share(title: Text, values: Values, key: str, formula: str, study: TwoByTwoStudy) -> Step:
    return Step(title, formula, values.show(key, PERCENT), **cells_of(study.table))


def _risks(study: TwoByTwoStudy, values: Values) -> Iterator[Block]:
    ratio, is_cohort = study.ratio, study.design == "cohort"
    letter = "R" if is_cohort else "P"
    yield Heading(ratio.name)
    for key, group, formula in (
        ("risk_exposed", study.exposed, f"{letter}_1 = a / (a + b)"),
        ("risk_unexposed", study.unexposed, f"{letter}_0 = c / (c + d)"),
    ):
        title = (
            _("Risk in the group “{group}”", group=group)
            if is_cohort
            else _("Prevalence in the group “{group}”", group=group)
        )
        yield _share(title, values, key, formula, study)
    risks = {f"{letter}_1": values["risk_exposed"], f"{letter}_0": values["risk_unexposed"]}
    formula = f"{ratio.symbol} = {letter}_1 / {letter}_0"
    yield Step(_("Divide one by the other"), formula, values.show(ratio.key, RATIO), **risks)
    yield from katz_steps(values, ratio.key, ratio.symbol, study.table, study.confidence)
    yield from _replacement(study, values, ratio)
    yield Heading(difference_name(study))
    yield Step(
        _("Take the difference between the two groups"),
        f"{'RD' if is_cohort else 'Delta'} = {letter}_1 - {letter}_0",
        values.show("risk_difference", PERCENT),
        note=_("Its interval joins the Wilson intervals of the two groups (Newcombe's method)."),
        **risks,
    )


def _exposures(study: TwoByTwoStudy, values: Values) -> Iterator[Block]:
    yield Heading(_("Exposure in each group"))
    yield _share(
        _("Share of the cases who were exposed"),
        values,
        "exposure_cases",
        "P_1 = a / (a + c)",
        study,
    )
    yield _share(
        _("Share of the controls who were exposed"),
        values,
        "exposure_controls",
        "P_0 = b / (b + d)",
        study,
    )


def _test(study: TwoByTwoStudy, values: Values) -> Iterator[Block]:
    yield Heading(_("Chi-square test"))
    expected = [values.show("expected", EXPECTED, i, j) for i in range(2) for j in range(2)]
    note = _("Each is its row total times its column total, divided by the grand total.")
    yield _grid(study, _("Counts expected if there were no association"), expected, note)
    yield sum_step(
        values, "chi_square", study.table.cells, [*values["expected"][0], *values["expected"][1]]
    )
    yield Step(
        _("The shortcut with N − 1, which some courses use"),
        "chi**2 = ((N - 1) * (a * d - b * c)**2) / (n_1 * n_0 * m_1 * m_0)",
        values.show("chi_square_n_minus_1.stat", STATISTIC),
        note=_(
            "n₁ and n₀ are the totals of the rows, m₁ and m₀ those of the columns, and N is the "
            "grand total. At the 5% level, either χ² is compared with 3.84 (1 degree of freedom)."
        ),
        N=study.table.total,
        **margins_of(study.table),
        **cells_of(study.table),
    )
    if values["conditions"] != "met":
        yield Heading(_("Fisher's exact test"))
        why = unmet_conditions(values, study.table.total)
        yield Sentence(joined([why, exact_test_meaning(values, "fisher.p")], " "))


def working(study: TwoByTwoStudy, values: Values) -> Iterator[Block]:
    yield _grid(study, _("The table"))
    yield from _risks(study, values) if study.has_risks else _exposures(study, values)
    yield Heading(ODDS_RATIO.name)
    yield cross_product_step(
        _("Divide the cross products"), study.table, values.show("odds_ratio", RATIO)
    )
    yield from woolf_steps(values, "odds_ratio", study.table, study.confidence)
    yield from _replacement(study, values, ODDS_RATIO)
    if not study.table.has_empty_margin:
        yield from _test(study, values)
