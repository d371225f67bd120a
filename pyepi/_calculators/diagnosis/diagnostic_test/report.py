"""The report on a diagnostic test."""

from pyepi._calculators.diagnosis.diagnostic_test.answer import answer, cautions, pictures
from pyepi._calculators.diagnosis.diagnostic_test.form import (
    CELLS,
    SAMPLING,
    AccuracyStudy,
    read_study,
    results,
)
from pyepi._calculators.diagnosis.diagnostic_test.working import folds, working
from pyepi._inputs.fields import CONFIDENCE
from pyepi._inputs.items import Inputs
from pyepi._report.blocks import Findings
from pyepi._report.snippets import Snippet, call_source


def _snippet(inputs: Inputs, study: AccuracyStudy) -> Snippet:
    arguments = {field.name: inputs.values[field.name] for field in (*CELLS, SAMPLING, CONFIDENCE)}
    code = "test = " + call_source("diagnostic_test", arguments)
    shows = {
        "sensitivity": "test.sensitivity.estimate",
        "sensitivity.ci": "test.sensitivity.ci",
        "specificity": "test.specificity.estimate",
        "specificity.ci": "test.specificity.ci",
        "youden": "test.youden.estimate",
    }
    shows |= {key: f"test.{key}.estimate" for key in ("ppv", "npv") if getattr(study.test, key)}
    if study.elsewhere:
        code += "\nresults = [test.at_prevalence(p) for p in {prevalences}]"
        shows |= {f"{key}_at_prevalence": f"[at.{key} for at in results]" for key in ("ppv", "npv")}
    return Snippet(code, shows, **arguments, prevalences=[at.prevalence for at in study.elsewhere])


def tell(inputs: Inputs) -> Findings:
    study = read_study(inputs)
    values = results(study)
    return Findings(
        values,
        answer=list(answer(study, values)),
        cautions=list(cautions(study, values)),
        pictures=pictures(study, values),
        working=list(working(study, values)),
        folds=folds(study, values),
        python=_snippet(inputs, study),
    )
