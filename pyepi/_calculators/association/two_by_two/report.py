"""The report on a 2 × 2 table."""

from pyepi._calculators.association.two_by_two.answer import answer, cautions, pictures
from pyepi._calculators.association.two_by_two.folds import folds, snippet
from pyepi._calculators.association.two_by_two.form import read_study
from pyepi._calculators.association.two_by_two.results import results
from pyepi._calculators.association.two_by_two.working import working
from pyepi._inputs.items import Inputs
from pyepi._report.blocks import Findings


def tell(inputs: Inputs) -> Findings:
    study = read_study(inputs)
    values = results(study)
    return Findings(
        values,
        answer=list(answer(study, values)),
        cautions=list(cautions(study, values)),
        pictures=list(pictures(study, values)),
        working=list(working(study, values)),
        folds=list(folds(study, values)),
        python=snippet(study, values),
    )
