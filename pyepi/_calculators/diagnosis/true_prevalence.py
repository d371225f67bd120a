"""The true prevalence behind the share of positives of an imperfect test."""

from collections.abc import Iterator
from typing import NamedTuple

from pyepi._calculators.diagnosis.shared.frequencies import frequency_trees
from pyepi._calculators.diagnosis.shared.measures import SENSITIVITY, SPECIFICITY
from pyepi._calculators.shared import intervals
from pyepi._calculators.shared.imperfect_tests import (
    APPARENT,
    NO_FIT,
    NOT_ESTIMATED,
    TRUE,
    Correction,
    check_accuracy,
)
from pyepi._calculators.shared.surveys import drawn_one_by_one, to_survey_estimate
from pyepi._framework.calculator import Calculator, Example, Method
from pyepi._inputs.fields import CONFIDENCE, Whole
from pyepi._inputs.items import Inputs
from pyepi._inputs.layout import Form, More, Row
from pyepi._inputs.sliders import FittedSlider, sizes
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import PERCENT
from pyepi._report.blocks import Block, Figure, Findings, Fold, Sentence
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.rows import BarGroup, Bars, Measure
from pyepi._report.snippets import Snippet, call_source
from pyepi._report.steps import Step
from pyepi._report.values import Values, interval_label
from pyepi._stats.diagnosis import TruePrevalence, true_prevalence

_ = Messages(__name__)


def _possible_positives(inputs: Inputs) -> list[float]:
    tested = inputs.get(TESTED)
    return [0, *sizes(1, tested)] if tested else []


POSITIVES = Whole("positives", _("Positive results"), slider=FittedSlider(_possible_positives))
TESTED = Whole("tested", _("Subjects tested"), at_least=1)
_FIELDS = (POSITIVES, TESTED, SENSITIVITY, SPECIFICITY, CONFIDENCE)


class _Survey(NamedTuple):
    found: TruePrevalence
    se: float
    sp: float
    confidence: float

    @property
    def correction(self) -> Correction:
        found, apparent = self.found, self.found.apparent
        return Correction(self.se, self.sp, apparent.estimate, apparent.ci, found.raw, found.raw_ci)


def _read(inputs: Inputs) -> _Survey:
    se, sp, confidence = inputs[SENSITIVITY], inputs[SPECIFICITY], inputs[CONFIDENCE]
    if inputs[POSITIVES] > inputs[TESTED]:
        raise POSITIVES.refuse(_("There cannot be more positives than subjects tested."))
    check_accuracy(se, sp, SENSITIVITY)
    found = true_prevalence(
        inputs[POSITIVES], inputs[TESTED], sensitivity=se, specificity=sp, confidence=confidence
    )
    return _Survey(found, se, sp, confidence)


def _results(found: TruePrevalence) -> Values:
    values = Values(apparent_prevalence=found.apparent.estimate, true_prevalence_raw=found.raw)
    values["apparent_prevalence.ci"] = found.apparent.ci
    values.put_estimate("true_prevalence", found)
    values["true_prevalence.ci.exact"] = found.ci_exact
    return values


def _comparison(survey: _Survey) -> Text:
    found = survey.found
    if not found.apparent.events:
        return _("With no positive, it is the upper limit that says how common disease could be.")
    if not found.estimate:
        return _("False positives alone could account for every positive result.")
    if abs(found.estimate - found.apparent.estimate) < 1e-12:
        return _("The correction changes nothing here.")
    if found.estimate < found.apparent.estimate:
        return _("The test overstates it: false positives outnumber the cases that it misses.")
    return _("The test understates it: the cases that it misses outnumber the false positives.")


def _answer(survey: _Survey, values: Values) -> Iterator[Block]:
    apparent = values.figure(APPARENT, "apparent_prevalence", PERCENT, survey.confidence)
    if survey.correction.is_impossible:
        yield Figure(TRUE, None, NOT_ESTIMATED)
        yield apparent
        yield NO_FIT
        return
    yield values.figure(TRUE, "true_prevalence", PERCENT, survey.confidence)
    yield apparent
    yield Sentence(joined([survey.correction.finding(values), _comparison(survey)], " "))
    yield drawn_one_by_one(to_survey_estimate(SENSITIVITY, SPECIFICITY, CONFIDENCE))


def _picture(survey: _Survey, values: Values) -> Bars:
    groups = [
        BarGroup(name, [Measure(values.show(key, PERCENT), values.show(f"{key}.ci", PERCENT))])
        for key, name in (("apparent_prevalence", APPARENT), ("true_prevalence", TRUE))
    ]
    label = interval_label(survey.confidence)
    if survey.correction.is_impossible:
        title = _("Before correction, with the {label}", label=label)
        return Bars(title, groups[:1], Axis(None, percent=True))
    title = _("Before and after correction, with the {label}", label=label)
    return Bars(title, groups, Axis(None, percent=True))


def _working(survey: _Survey, values: Values) -> Iterator[Block]:
    apparent = survey.found.apparent
    yield Step(
        _("Apparent prevalence: the share who test positive"),
        "T = x / n",
        values.show("apparent_prevalence", PERCENT),
        x=apparent.events,
        n=apparent.total,
    )
    yield survey.correction.estimate_step(values)
    yield intervals.wilson_step(
        values, "apparent_prevalence", APPARENT, apparent.events, apparent.total, survey.confidence
    )
    yield from survey.correction.limits_steps(values)


def _fold(survey: _Survey, values: Values) -> Fold:
    methods = intervals.methods_table(
        values,
        TRUE,
        {
            "true_prevalence.ci": intervals.WILSON,
            "true_prevalence.ci.exact": intervals.EXACT_METHOD,
        },
        PERCENT,
        survey.confidence,
        _("Both take sensitivity and specificity as known. Doubt about them would widen both."),
    )
    error = Step(
        _("Standard error of the true prevalence"),
        "SE = sqrt(T * (1 - T) // n) / (Se + Sp - 1)",
        values.show("true_prevalence.se", PERCENT),
        T=survey.found.apparent.estimate,
        n=survey.found.apparent.total,
        Se=survey.se,
        Sp=survey.sp,
    )
    return Fold(intervals.OTHER_INTERVALS, [methods, error])


def _tell(inputs: Inputs) -> Findings:
    survey = _read(inputs)
    values = _results(survey.found)
    arguments = {field.name: inputs.values[field.name] for field in _FIELDS}
    python = Snippet(
        "result = " + call_source("true_prevalence", arguments),
        {"true_prevalence": "result.estimate", "true_prevalence.ci": "result.ci"},
        **arguments,
    )
    trees = frequency_trees(survey.se, survey.sp, survey.found.estimate)
    return Findings(
        values,
        answer=list(_answer(survey, values)),
        cautions=list(survey.correction.cautions(values)),
        pictures=[_picture(survey, values), *trees],
        working=list(_working(survey, values)),
        folds=[_fold(survey, values)],
        python=python,
    )


CALCULATOR = Calculator(
    id="true-prevalence",
    title=TRUE,
    summary=_("Correct the share of positives in a survey for the errors of the test."),
    keywords=_("apparent prevalence Rogan Gladen seroprevalence imperfect test herd survey"),
    form=Form(POSITIVES, TESTED, Row(SENSITIVITY, SPECIFICITY), More(CONFIDENCE)),
    examples=(
        Example(
            _("A survey of cattle"),
            {"positives": 60, "tested": 400, "sensitivity": 0.9, "specificity": 0.95},
            _(
                "In an imaginary survey, 60 cows out of 400 are seropositive. The test is 90% "
                "sensitive and 95% specific. What share are really infected?"
            ),
        ),
        Example(
            _("Too few positives"),
            {"positives": 8, "tested": 200, "sensitivity": 0.85, "specificity": 0.95},
            _(
                "Only 8 subjects out of 200 are positive, to a test that is wrong in 5% of the "
                "healthy. Is anybody ill at all?"
            ),
        ),
    ),
    tell=_tell,
    about=(
        _(
            "The apparent prevalence is the share who test positive. It counts the false "
            "positives and leaves out the false negatives, so it can lie on either side of the "
            "true one. For a rare disease, specificity matters most."
        ),
        _(
            "Sensitivity and specificity are taken as known. They were often measured on other "
            "subjects, and may not hold for these: an estimate under 0 or over 100% is a sign of "
            "that."
        ),
    ),
    method=Method(
        _("The Rogan-Gladen estimator, with Wilson's and the exact limits corrected likewise."),
        ("Rogan, Gladen (1978), Am J Epidemiol 107:71",),
        "R: epiR::epi.prev",
    ),
    in_course=False,
)
