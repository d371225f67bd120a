"""The report on a stratified analysis."""

from pyepi._calculators.confounding.stratified.answer import answer, cautions, forest
from pyepi._calculators.confounding.stratified.form import Study, read_study, results
from pyepi._calculators.confounding.stratified.working import folds, working
from pyepi._inputs.items import Inputs
from pyepi._report.blocks import Findings
from pyepi._report.snippets import Snippet


def _snippet(study: Study) -> Snippet:
    code = """
        # [a, b, c, d]
        tables = {tables}
        result = pyepi.stratified_analysis(tables, confidence={confidence})"""
    shows = {
        "crude_odds_ratio": "result.crude_odds_ratio.estimate",
        "mh_odds_ratio": "result.mh_odds_ratio.estimate",
        "mh_odds_ratio.ci": "result.mh_odds_ratio.ci",
    }
    if study.analysis.interaction:
        shows["interaction.p"] = "result.interaction.p"
    if study.has_interaction:
        shows["stratum_odds_ratio"] = "[stratum.odds_ratio.estimate for stratum in result.strata]"
    tables = [list(stratum.table.cells) for stratum in study.analysis.strata]
    return Snippet(code, shows, tables=tables, confidence=study.confidence)


def tell(inputs: Inputs) -> Findings:
    study = read_study(inputs)
    values = results(study)
    return Findings(
        values,
        answer=list(answer(study, values)),
        cautions=list(cautions(study, values)),
        pictures=[forest(study, values)],
        working=list(working(study, values)),
        folds=folds(study, values),
        python=_snippet(study),
    )
