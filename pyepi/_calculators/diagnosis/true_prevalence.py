"""The true prevalence behind the share of positives of an imperfect test."""

from collections.abc import Iterator
from typing import NamedTuple

from pyepi._calculators.diagnosis.shared.frequencies import SHARE, frequency_trees
from pyepi._calculators.diagnosis.shared.measures import SENSITIVITY, SPECIFICITY
from pyepi._calculators.shared import intervals
from pyepi._framework.calculator import Calculator, Example, Method
from pyepi._inputs.fields import CONFIDENCE, Whole
from pyepi._inputs.items import Inputs
from pyepi._inputs.layout import Form, More, Row
from pyepi._inputs.sliders import FittedSlider, sizes
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import PERCENT, Number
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
_APPARENT, _TRUE = _("Apparent prevalence"), _("True prevalence")


class _Survey(NamedTuple):
    found: TruePrevalence
    se: float
    sp: float
    confidence: float

    @property
    def is_impossible(self) -> bool:
        """Whether the whole interval lies outside 0 to 100%."""
        low, high = self.found.raw_ci
        return high <= 0 or low >= 1


def _read(inputs: Inputs) -> _Survey:
    se, sp, confidence = inputs[SENSITIVITY], inputs[SPECIFICITY], inputs[CONFIDENCE]
    if inputs[POSITIVES] > inputs[TESTED]:
        raise POSITIVES.refuse(_("There cannot be more positives than subjects tested."))
    if se + sp <= 1:
        raise SENSITIVITY.refuse(
            _(
                "Sensitivity and specificity must add up to more than 100%, or the test does no "
                "better than chance."
            )
        )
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
    apparent = values.figure(_APPARENT, "apparent_prevalence", PERCENT, survey.confidence)
    if survey.is_impossible:
        yield Figure(_TRUE, None, _("cannot be estimated"))
        yield apparent
        yield Sentence(
            _(
                "No prevalence would be likely to give this share of positives with such a test. "
                "Check the sensitivity and the specificity: they do not fit these data."
            )
        )
        return
    yield values.figure(_TRUE, "true_prevalence", PERCENT, survey.confidence)
    yield apparent
    estimate = _(
        "Once the errors of the test are allowed for, the prevalence is estimated at {p}.",
        p=values.show("true_prevalence", PERCENT),
    )
    yield Sentence(joined([estimate, _comparison(survey)], " "))


def _cautions(survey: _Survey, values: Values) -> Iterator[Text]:
    found, raw = survey.found, values.show("true_prevalence_raw", PERCENT)
    if found.raw < 0:
        yield _(
            "The formula gives {raw}, brought back to 0: even with nobody diseased, {share} would "
            "test positive. The specificity given may be too low for these data.",
            raw=raw,
            share=Number(1 - survey.sp, SHARE),
        )
    if found.raw > 1:
        yield _(
            "The formula gives {raw}, brought back to 100%: even with everybody diseased, only "
            "{share} would test positive. The sensitivity given may be too low for these data.",
            raw=raw,
            share=Number(survey.se, SHARE),
        )
    if survey.is_impossible:
        yield _("Sampling error is unlikely to explain this: the whole interval is out of range.")


def _picture(survey: _Survey, values: Values) -> Bars:
    groups = [
        BarGroup(name, [Measure(values.show(key, PERCENT), values.show(f"{key}.ci", PERCENT))])
        for key, name in (("apparent_prevalence", _APPARENT), ("true_prevalence", _TRUE))
    ]
    label = interval_label(survey.confidence)
    if survey.is_impossible:
        title = _("Before correction, with the {label}", label=label)
        return Bars(title, groups[:1], Axis(None, percent=True))
    title = _("Before and after correction, with the {label}", label=label)
    return Bars(title, groups, Axis(None, percent=True))


def _working(survey: _Survey, values: Values) -> Iterator[Block]:
    found, apparent = survey.found, survey.found.apparent
    yield Step(
        _("Apparent prevalence: the share who test positive"),
        "T = x / n",
        values.show("apparent_prevalence", PERCENT),
        x=apparent.events,
        n=apparent.total,
    )
    yield Step(
        _("Correct it for the errors of the test (Rogan and Gladen)"),
        "p = (T + Sp - 1) / (Se + Sp - 1)",
        values.show("true_prevalence_raw", PERCENT),
        note=_("This is T = p × Se + (1 − p)(1 − Sp), solved for p."),
        T=apparent.estimate,
        Se=survey.se,
        Sp=survey.sp,
    )
    yield intervals.wilson_step(
        values, "apparent_prevalence", _APPARENT, apparent.events, apparent.total, survey.confidence
    )
    limits, note = intervals.clipping(values.show("true_prevalence.ci", PERCENT), found.raw_ci)
    yield Step(
        _("Correct both limits in the same way"),
        "CI = ((T_1 + Sp - 1) / (Se + Sp - 1), (T_2 + Sp - 1) / (Se + Sp - 1))",
        limits,
        note=note,
        T_1=apparent.ci[0],
        T_2=apparent.ci[1],
        Se=survey.se,
        Sp=survey.sp,
    )


def _fold(survey: _Survey, values: Values) -> Fold:
    methods = intervals.methods_table(
        values,
        _TRUE,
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
        cautions=list(_cautions(survey, values)),
        pictures=[_picture(survey, values), *trees],
        working=list(_working(survey, values)),
        folds=[_fold(survey, values)],
        python=python,
    )


CALCULATOR = Calculator(
    id="true-prevalence",
    title=_TRUE,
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
