"""The report on a stratified analysis."""

from pyepi._calculators.confounding.stratified.answer import answer, cautions, forest
from pyepi._calculators.confounding.stratified.folds import folds
from pyepi._calculators.confounding.stratified.form import StratifiedStudy, read_study, results
from pyepi._calculators.confounding.stratified.working import working
from pyepi._inputs.items import Inputs
from pyepi._report.blocks import Findings
from pyepi._report.snippets import Snippet


def _snippet(study: StratifiedStudy) -> Snippet:
    code = """
        # [a, b, c, d]
        tables = {tables}
        result = pyepi.stratified_analysis(tables, confidence={confidence})"""
    scale = study.scale
    crude, adjusted = scale.key("crude"), scale.key("mh")
    shows = {
        crude: f"result.{crude}.estimate",
        adjusted: f"result.{adjusted}.estimate",
        f"{adjusted}.ci": f"result.{adjusted}.ci",
    }
    if study.analysis.interaction:
        shows[f"{scale.interaction}.p"] = f"result.{scale.interaction}.p"
    if study.has_interaction:
        shows[scale.key("stratum")] = (
            f"[stratum.{scale.ratio.key}.estimate for stratum in result.strata]"
        )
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
        folds=list(folds(study, values)),
        python=_snippet(study),
    )
