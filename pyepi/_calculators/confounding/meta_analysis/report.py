"""The report on a meta-analysis."""

from pyepi._calculators.confounding.meta_analysis.answer import answer, cautions, forest
from pyepi._calculators.confounding.meta_analysis.form import read_review, results
from pyepi._calculators.confounding.meta_analysis.working import folds, working
from pyepi._inputs.items import Inputs
from pyepi._report.blocks import Findings
from pyepi._report.snippets import Snippet


def tell(inputs: Inputs) -> Findings:
    review = read_review(inputs)
    values = results(review)
    python = Snippet(
        """
        # [a, b, c, d]
        tables = {tables}
        result = pyepi.meta_analysis(tables, measure={measure}, confidence={confidence})""",
        {
            "random": "result.random.estimate",
            "random.ci": "result.random.ci",
            "fixed": "result.fixed.estimate",
            "i_squared": "result.i_squared",
        },
        tables=review.tables,
        measure=review.measure,
        confidence=review.confidence,
    )
    return Findings(
        values,
        answer=list(answer(review, values)),
        cautions=list(cautions(review, values)),
        pictures=[forest(review, values)],
        working=list(working(review, values)),
        folds=folds(review, values),
        python=python,
    )
