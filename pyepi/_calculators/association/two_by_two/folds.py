"""What the 2 × 2 table keeps folded away, and its Python."""

from collections.abc import Iterator

from pyepi._calculators.association.two_by_two.answer import difference_name
from pyepi._calculators.association.two_by_two.form import TwoByTwoStudy
from pyepi._calculators.association.two_by_two.impact import impact
from pyepi._calculators.association.two_by_two.other_measures import other_measures
from pyepi._calculators.association.two_by_two.results import interval_key
from pyepi._calculators.shared.chi_square import variants_table
from pyepi._calculators.shared.ratios import ODDS_RATIO
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import GENERAL, PERCENT, RATIO, Style
from pyepi._report.blocks import Block, Fold, Table
from pyepi._report.snippets import Snippet
from pyepi._report.values import Values, interval_label

_ = Messages(__name__)

_HALDANE = _("Haldane (0.5 added to each cell)")


def _methods(
    study: TwoByTwoStudy,
    values: Values,
    caption: Text,
    style: Style,
    rows: list[tuple[Text, str, str]],
    note: Text,
) -> Table:
    shown = [
        [name, values.show(key, style), values.show(interval, style)]
        for name, key, interval in rows
        if name is not _HALDANE or 0 in study.table.cells
    ]
    header = [_("Method"), _("Estimate"), interval_label(study.confidence)]
    return Table(caption, header, shown, note=note)


def _intervals(study: TwoByTwoStudy, values: Values) -> Iterator[Block]:
    if study.has_risks:
        yield _methods(
            study,
            values,
            study.ratio.name,
            RATIO,
            [
                (_("Katz (logarithmic)"), "risk_ratio", "risk_ratio.ci"),
                (_("Koopman (score)"), "risk_ratio", "risk_ratio.ci.score"),
                (_HALDANE, "risk_ratio_haldane", "risk_ratio_haldane.ci"),
            ],
            _(
                "OpenEpi calls Katz's interval “Taylor series”. Some courses print Miettinen's "
                "test-based interval, which is less reliable and is not offered."
            ),
        )
        yield _methods(
            study,
            values,
            difference_name(study),
            PERCENT,
            [
                (_("Newcombe (score)"), "risk_difference", "risk_difference.ci"),
                (_("Wald (± z SE)"), "risk_difference", "risk_difference.ci.wald"),
            ],
            _("SAS and OpenEpi give Wald's interval first. It is too narrow with small counts."),
        )
    yield _methods(
        study,
        values,
        ODDS_RATIO.name,
        RATIO,
        [
            (_("Woolf (logarithmic)"), "odds_ratio", "odds_ratio.ci"),
            (_("Exact (Fisher)"), "odds_ratio_conditional", "odds_ratio.ci.exact"),
            (_("Mid-p"), "odds_ratio_conditional", "odds_ratio.ci.midp"),
            (_HALDANE, "odds_ratio_haldane", "odds_ratio_haldane.ci"),
        ],
        _(
            "R's fisher.test and OpenEpi give the conditional estimate, a little nearer to 1 than "
            "ad/bc."
        ),
    )


def _shares(study: TwoByTwoStudy, values: Values) -> Iterator[Block]:
    def rows(groups: list[tuple[Text, str, str]]) -> list[list[Text]]:
        return [
            [
                name,
                values.show(key, PERCENT),
                values.show(f"{key}.ci", PERCENT),
                values.show(odds, GENERAL),
            ]
            for name, key, odds in groups
        ]

    header: list[Text] = ["", _("Proportion"), interval_label(study.confidence), _("Odds")]
    note = _("The odds are p/(1 − p): close to p only when p is small. Intervals are Wilson's.")
    if study.has_risks:
        groups = [
            (study.exposed, "risk_exposed", "odds_exposed"),
            (study.unexposed, "risk_unexposed", "odds_unexposed"),
        ]
        yield Table(
            _("“{outcome}”, by row", outcome=study.outcome), header, rows(groups), note=note
        )
    if study.design != "cohort":
        groups = [
            (study.outcome, "exposure_cases", "exposure_odds_cases"),
            (study.no_outcome, "exposure_controls", "exposure_odds_controls"),
        ]
        yield Table(
            _("“{exposed}”, by column", exposed=study.exposed), header, rows(groups), note=note
        )


def folds(study: TwoByTwoStudy, values: Values) -> Iterator[Fold]:
    if blocks := list(impact(study, values)):
        yield Fold(_("Impact: how many cases are at stake"), blocks)
    yield Fold(_("Proportions and odds"), list(_shares(study, values)))
    if not study.table.has_empty_margin:
        yield Fold(_("Relative difference and phi"), list(other_measures(study, values)))
        yield Fold(_("Other intervals"), list(_intervals(study, values)))
        note = _(
            "R's chisq.test applies Yates's correction unless told not to. Epi Info and OpenEpi "
            "call the N − 1 form Mantel-Haenszel."
        )
        yield Fold(_("Other tests"), [variants_table(values, note)])


def snippet(study: TwoByTwoStudy, values: Values) -> Snippet:
    code = """
        table = pyepi.TwoByTwo(
            exposed_cases={a},
            exposed_non_cases={b},
            unexposed_cases={c},
            unexposed_non_cases={d},
        )
        odds = pyepi.odds_ratio(table, confidence={confidence})"""
    shows = {"odds_ratio": "odds.estimate", "odds_ratio.ci": "odds.ci"}
    if study.has_risks:
        code += "\n        risks = pyepi.risk_ratio(table, confidence={confidence})"
        shows = {"risk_ratio": "risks.estimate", "risk_ratio.ci": "risks.ci", **shows}
    leading = {interval_key(study, values, ratio) for ratio in (study.ratio, ODDS_RATIO)}
    if "risk_ratio.ci.score" in leading:
        code += "\n        score = pyepi.risk_ratio_score_interval(table, confidence={confidence})"
        shows["risk_ratio.ci.score"] = "score"
    if "odds_ratio.ci.exact" in leading and not study.table.has_empty_margin:
        code += "\n        exact = pyepi.exact_odds_ratio(table, confidence={confidence})"
        shows["odds_ratio.ci.exact"] = "exact.ci"
    a, b, c, d = study.table.cells
    shows["fisher.p"] = "pyepi.fisher_exact(table).p"
    return Snippet(code, shows, a=a, b=b, c=c, d=d, confidence=study.confidence)
