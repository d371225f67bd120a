"""The report on a kappa."""

from pyepi._calculators.diagnosis.kappa.answer import answer, cautions, pictures
from pyepi._calculators.diagnosis.kappa.form import read_ratings, results
from pyepi._calculators.diagnosis.kappa.working import folds, working
from pyepi._inputs.items import Inputs
from pyepi._report.blocks import Findings
from pyepi._report.snippets import Snippet


def tell(inputs: Inputs) -> Findings:
    ratings = read_ratings(inputs)
    values = results(ratings)
    python = Snippet(
        """
        table = {table}
        kappa = pyepi.cohen_kappa(table, weights={weights}, confidence={confidence})""",
        {ratings.key: "kappa.estimate", f"{ratings.key}.ci": "kappa.ci"},
        table=ratings.counts,
        weights=ratings.weighting,
        confidence=ratings.confidence,
    )
    return Findings(
        values,
        answer=list(answer(ratings, values)),
        cautions=list(cautions(ratings, values)),
        pictures=list(pictures(ratings, values)),
        working=list(working(ratings, values)),
        folds=list(folds(ratings, values)),
        python=python,
    )
