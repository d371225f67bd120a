"""Predictive values, from a test's sensitivity and specificity and the prevalence."""

from collections.abc import Iterator, Sequence

from pyepi._calculators.diagnosis.shared import bayes, measures
from pyepi._calculators.diagnosis.shared.frequencies import (
    SHARE,
    frequency_sentences,
    frequency_trees,
)
from pyepi._calculators.diagnosis.shared.measures import SENSITIVITY, SPECIFICITY
from pyepi._framework.calculator import Calculator, Example, Method
from pyepi._inputs.items import Inputs
from pyepi._inputs.layout import Form, Row
from pyepi._inputs.sequences import listed
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import PERCENT, Number
from pyepi._report.blocks import Block, Figure, Findings, Fold, Sentence, Table
from pyepi._report.snippets import Snippet
from pyepi._report.values import Values
from pyepi._stats.diagnosis import PredictiveValues, predictive_values

_ = Messages(__name__)

PREVALENCE = bayes.prevalence_field(bayes.PREVALENCE)


def _results(found: Sequence[PredictiveValues]) -> Values:
    return Values(
        apparent_prevalence=[at.apparent_prevalence for at in found],
        ppv=[at.ppv for at in found],
        npv=[at.npv for at in found],
        post_test_positive=[at.ppv for at in found],
        post_test_negative=[at.post_test_negative for at in found],
        likelihood_ratio_positive=found[0].likelihood_ratio_positive,
        likelihood_ratio_negative=found[0].likelihood_ratio_negative,
        youden=found[0].youden,
    )


def _by_prevalence(
    found: Sequence[PredictiveValues], values: Values, caption: Text, columns: dict[str, Text]
) -> Table:
    rows = [
        [Number(at.prevalence, SHARE), *(values.show(key, PERCENT, i) for key in columns)]
        for i, at in enumerate(found)
    ]
    return Table(caption, [bayes.PREVALENCE, *columns.values()], rows)


def _meaning(first: PredictiveValues, values: Values) -> Iterator[Text]:
    yield from frequency_sentences(first.sensitivity, first.specificity, first.prevalence)
    if first.prevalence in (0, 1):
        yield _("At a prevalence of 0 or 100%, the answer is known before the test.")
    elif not first.youden:
        yield _(
            "The test is positive as often in the healthy as in the diseased, so its result "
            "leaves the probability of disease unchanged."
        )
    else:
        yield _(
            "The probability of disease goes from {before} to {positive} after a positive result, "
            "and to {negative} after a negative one.",
            before=Number(first.prevalence, SHARE),
            positive=values.show("post_test_positive", PERCENT, 0),
            negative=values.show("post_test_negative", PERCENT, 0),
        )


def _answer(found: Sequence[PredictiveValues], values: Values) -> Iterator[Block]:
    where = _("at a prevalence of {p}", p=Number(found[0].prevalence, SHARE))
    yield Figure(measures.PPV, values.show("ppv", PERCENT, 0), where)
    yield Figure(measures.NPV, values.show("npv", PERCENT, 0), where)
    yield Sentence(joined(_meaning(found[0], values), " "))
    if len(found) > 1:
        columns: dict[str, Text] = dict(zip(("ppv", "npv"), bayes.PPV_AND_NPV, strict=True))
        yield _by_prevalence(found, values, _("At each prevalence"), columns)


def _cautions(found: Sequence[PredictiveValues], values: Values) -> Iterator[Text]:
    if values["youden"] < 0:
        yield measures.worse_than_chance()
    elif doubtful := [at.prevalence for at in found if at.ppv and at.ppv < 0.5]:
        yield _(
            "At a prevalence of {p}, most positives are false: a positive result needs confirming.",
            p=Number(max(doubtful), SHARE),
        )
    if None in (*values["ppv"], *values["npv"]):
        yield _("A dash stands for a result that cannot occur, and so has no predictive value.")


def _working(first: PredictiveValues, values: Values) -> Iterator[Block]:
    shown = (values.show(key, PERCENT, 0) for key in ("apparent_prevalence", "ppv", "npv"))
    return bayes.bayes_steps(first, *shown)


def _folds(found: Sequence[PredictiveValues], values: Values) -> list[Fold]:
    se, sp = found[0].sensitivity, found[0].specificity
    after = _by_prevalence(
        found,
        values,
        _("Probability of disease after each result"),
        {"post_test_positive": measures.POSITIVE, "post_test_negative": measures.NEGATIVE},
    )
    steps = [*measures.likelihood_steps(values, se, sp), measures.youden_step(values, se, sp)]
    return [
        Fold(_("Before and after the test"), [after]),
        Fold(_("Likelihood ratios and Youden's index"), steps),
    ]


def _tell(inputs: Inputs) -> Findings:
    se, sp, prevalences = inputs[SENSITIVITY], inputs[SPECIFICITY], listed(inputs[PREVALENCE])
    found = [predictive_values(sensitivity=se, specificity=sp, prevalence=p) for p in prevalences]
    values = _results(found)
    python = Snippet(
        """
        results = [
            pyepi.predictive_values(sensitivity={se}, specificity={sp}, prevalence=p)
            for p in {prevalences}
        ]""",
        {"ppv": "[at.ppv for at in results]", "npv": "[at.npv for at in results]"},
        se=se,
        sp=sp,
        prevalences=prevalences,
    )
    return Findings(
        values,
        answer=list(_answer(found, values)),
        cautions=list(_cautions(found, values)),
        pictures=[*frequency_trees(se, sp, prevalences[0]), bayes.prevalence_chart(found)],
        working=list(_working(found[0], values)),
        folds=_folds(found, values),
        python=python,
    )


CALCULATOR = Calculator(
    id="predictive-values",
    title=_("Predictive values"),
    summary=_("How far a positive or a negative result can be trusted, at a given prevalence."),
    keywords=_("PPV NPV Bayes pre-test post-test probability screening false positives"),
    form=Form(Row(SENSITIVITY, SPECIFICITY), PREVALENCE),
    examples=(
        Example(
            _("Screening with an ELISA"),
            {"sensitivity": 0.818, "specificity": 0.987, "prevalence": [0.00044, 0.1]},
            _(
                "An ELISA has a sensitivity of 81.8% and a specificity of 98.7%. How far can a "
                "result be trusted where 44 people in 100,000 are ill, and where 10% are?"
            ),
        ),
        Example(
            _("Creatine kinase and infarction"),
            {"sensitivity": 0.9675, "specificity": 0.908, "prevalence": [0.05, 0.1, 0.2]},
            _(
                "A peak of creatine kinase points to an infarction. Follow its predictive values "
                "as the prevalence goes from 5% to 20%."
            ),
        ),
    ),
    tell=_tell,
    about=(
        _(
            "The positive predictive value is the probability of disease when the test is "
            "positive. Sensitivity is the reverse: the probability of a positive test when there "
            "is disease."
        ),
        _(
            "When a disease is rare, most positives are false even with a good test: a small share "
            "of the many healthy people outnumbers a large share of the few diseased."
        ),
        _(
            "Keeping the test for people at higher risk raises the prevalence among those tested, "
            "and with it the worth of a positive result."
        ),
    ),
    method=Method(
        _("Bayes' formula, with sensitivity, specificity and prevalence taken as known."),
        ("Vecchio (1966), N Engl J Med 274:1171", "Hoffrage, Gigerenzer (1998), Acad Med 73:538"),
        _("The same formulas, written in R"),
    ),
)
