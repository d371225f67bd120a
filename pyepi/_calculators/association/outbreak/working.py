"""The working of an outbreak investigation, and its other tests."""

from collections.abc import Iterator, Sequence

from pyepi._calculators.association.outbreak.form import EXPOSURE, OutbreakStudy
from pyepi._calculators.association.outbreak.table import GROUPS, OUTCOMES
from pyepi._calculators.association.shared.small_counts import replacement_sentence
from pyepi._calculators.shared.chi_square import TEST_NAMES
from pyepi._calculators.shared.fourfold import fourfold_table
from pyepi._calculators.shared.ratios import ODDS_RATIO, cells_of, entry_steps
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import COUNT, P_VALUE, PERCENT, RATIO, STATISTIC, Style
from pyepi._report.abridging import shortened
from pyepi._report.blocks import Block, Fold, Heading, Table
from pyepi._report.steps import Step
from pyepi._report.values import Values, interval_label

_ = Messages(__name__)

ILL_EXPOSED = _("Share of the ill who were exposed")
# The key, name and formula of each proportion.
_ATTACK_RATES = (
    ("attack_rate_exposed", _("Attack rate in the exposed"), "a / (a + b)"),
    ("attack_rate_unexposed", _("Attack rate in the unexposed"), "c / (c + d)"),
)
_EXPOSURES = (
    ("exposure_cases", ILL_EXPOSED, "a / (a + c)"),
    ("exposure_controls", _("Share of the well who were exposed"), "b / (b + d)"),
)


def _by_rank(
    study: OutbreakStudy,
    values: Values,
    caption: Text,
    columns: Sequence[tuple[Text, str, Style]],
    note: Text = None,
) -> Table:
    rows: list[list[Text]] = [
        [study.names[i], *(values.show(key, style, i) for _heading, key, style in columns)]
        for i in study.order
    ]
    return shortened(
        Table(caption, [EXPOSURE, *(column[0] for column in columns)], rows, note=note)
    )


def working(study: OutbreakStudy, values: Values) -> Iterator[Block]:
    at, shares = study.leader, _ATTACK_RATES if study.is_cohort else _EXPOSURES
    table = study.ranking.tables[at]
    cells = cells_of(table)
    caption = _("The table for “{name}”", name=study.names[at])
    yield fourfold_table(caption, GROUPS, OUTCOMES, table.cells)
    for key, title, formula in (*shares, _EXPOSURES[0]) if study.is_cohort else shares:
        yield Step(title, formula, values.show(key, PERCENT, at), **cells)
    yield from entry_steps(values, study.ratio, at, table, study.confidence)
    yield from replacement_sentence(values, study.ratio, at)
    if len(study.names) > 1:
        yield Heading(_("The other exposures follow likewise"))
        columns: list[tuple[Text, str, Style]] = [
            (study.ratio.symbol, study.ratio.key, RATIO),
            (_("Rank"), "rank", COUNT),
        ]
        yield _by_rank(study, values, _("The exposures, by rank"), columns)


def folds(study: OutbreakStudy, values: Values) -> Iterator[Fold]:
    if study.is_cohort:
        columns: list[tuple[Text, str, Style]] = [
            (ODDS_RATIO.symbol, "odds_ratio", RATIO),
            (interval_label(study.confidence), "odds_ratio.ci", RATIO),
        ]
        note = _(
            "Attack rates are often high, so the odds ratio lies further from 1 than the risk "
            "ratio."
        )
        yield Fold(
            _("Odds ratios"), [_by_rank(study, values, _("With Woolf's intervals"), columns, note)]
        )
    notes = {
        "chi_square": _(
            "These tests have 1 degree of freedom and need every expected count to be 5 or more; "
            "Fisher's test does not."
        ),
        "chi_square_n_minus_1": _("Pearson's χ² times (N − 1)/N, for N subjects."),
    }
    tests = [
        _by_rank(
            study,
            values,
            TEST_NAMES[key],
            [("χ²", f"{key}.stat", STATISTIC), ("p", f"{key}.p", P_VALUE)],
            note,
        )
        for key, note in notes.items()
    ]
    yield Fold(_("Chi-square tests"), tests)
