"""The questions that lead to a calculator."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from pyepi._language.messages import Messages, Text
from pyepi._publish.course.studies import LessonStudy

_ = Messages(__name__)


class Question(NamedTuple):
    """Each answer leads to another question, or to a calculator."""

    text: Text
    answers: Sequence[tuple[Text, "Question | LessonStudy"]]

    def without(self, calculators: Collection[str]) -> "Question":
        """Less the answers that lead to none but these calculators."""
        kept: list[tuple[Text, Question | LessonStudy]] = []
        for answer, target in self.answers:
            if isinstance(target, LessonStudy):
                kept += [(answer, target)] * (target.calculator.id not in calculators)
            elif (following := target.without(calculators)).answers:
                kept.append((answer, following))
        return Question(self.text, kept)


_ESTIMATE = Question(
    _("What did you record for each subject?"),
    [
        (
            _("A measurement, such as a weight"),
            Question(
                _("What do you want to know?"),
                [
                    (_("The mean, median and spread of my data"), LessonStudy("describe")),
                    (_("The mean of the whole population"), LessonStudy("mean-ci")),
                    (_("Whether it varies with another measurement"), LessonStudy("correlation")),
                ],
            ),
        ),
        (_("Yes or no: a prevalence or a risk"), LessonStudy("proportion-ci")),
        (_("Either, in a survey by herds, villages or strata"), LessonStudy("survey-estimate")),
        (_("The result of an imperfect test"), LessonStudy("true-prevalence")),
        (_("New cases, and the time at risk"), LessonStudy("rate-ci")),
        (_("The time until an event, such as death or relapse"), LessonStudy("kaplan-meier")),
        (_("The date of onset, in an outbreak"), LessonStudy("epidemic-curve")),
        (
            _("A category, to compare with a theoretical distribution"),
            LessonStudy("goodness-of-fit"),
        ),
        (_("Several variables, to describe in one table"), LessonStudy("summary-table")),
    ],
)

_TWO_GROUPS = Question(
    _("How were the subjects chosen?"),
    [
        (_("By exposure, then followed: a cohort or a trial"), LessonStudy("two-by-two")),
        (_("By disease: cases and controls"), LessonStudy("two-by-two", "Diabetes and cataract")),
        (
            _("By neither: a cross-sectional survey"),
            LessonStudy("two-by-two", "Blood contact and hepatitis B"),
        ),
        (_("In matched pairs, or each seen twice"), LessonStudy("matched-pairs")),
    ],
)

_EXPOSURE = Question(
    _("What is the exposure?"),
    [
        (_("Yes or no"), _TWO_GROUPS),
        (_("Ordered levels, such as doses"), LessonStudy("dose-response")),
        (_("Several categories, in no order"), LessonStudy("chi-square")),
        (_("Several suspected sources of an outbreak"), LessonStudy("outbreak")),
        (_("One whose risk ratio I know: I want its impact"), LessonStudy("attributable-risk")),
    ],
)

_COMPARE = Question(
    _("What is compared between the groups?"),
    [
        (_("Yes or no, such as ill or well"), _EXPOSURE),
        (_("One of several categories"), LessonStudy("chi-square")),
        (_("A measurement, such as a weight"), LessonStudy("compare-means")),
        (_("A score, or a skewed measurement in small groups"), LessonStudy("rank-test")),
        (_("Many characteristics at once, as in a Table 1"), LessonStudy("summary-table")),
        (_("New cases, and the time at risk"), LessonStudy("compare-rates")),
        (_("The time until an event, such as death or relapse"), LessonStudy("kaplan-meier")),
    ],
)

_MODEL = Question(
    _("What is the outcome?"),
    [
        (_("A measurement, such as a weight"), LessonStudy("linear-regression")),
        (_("Yes or no, such as ill or well"), LessonStudy("logistic-regression")),
        (_("Case or control, in matched sets"), LessonStudy("conditional-logistic")),
        (_("A count of events"), LessonStudy("poisson-regression")),
        (_("The time until an event, such as death or relapse"), LessonStudy("cox-regression")),
    ],
)

_ADJUST = Question(
    _("What do you have?"),
    [
        (_("A 2 × 2 table for each level of a third factor"), LessonStudy("stratified")),
        (_("Rates by age group"), LessonStudy("standardisation")),
        (_("A file with a row for each subject"), _MODEL),
        (_("The coefficients of a published model"), LessonStudy("read-model")),
        (_("A 2 × 2 table for each of several studies"), LessonStudy("meta-analysis")),
    ],
)

_TEST = Question(
    _("What do you have?"),
    [
        (
            _("Positive and negative results, and the true diagnosis"),
            LessonStudy("diagnostic-test"),
        ),
        (_("A numeric marker, and the true diagnosis"), LessonStudy("roc")),
        (
            _("A sensitivity and a specificity, to interpret a result"),
            LessonStudy("predictive-values"),
        ),
        (_("The ratings of two observers"), LessonStudy("kappa")),
        (_("Two measurements of the same quantity"), LessonStudy("measurement-agreement")),
    ],
)

_SIZE = Question(
    _("What must the study do?"),
    [
        (_("Estimate a proportion"), LessonStudy("size-proportion")),
        (_("Estimate a mean"), LessonStudy("size-mean")),
        (_("Compare a proportion with a known value"), LessonStudy("size-one-proportion")),
        (_("Compare two proportions"), LessonStudy("size-two-proportions")),
        (_("Compare two means"), LessonStudy("size-two-means")),
        (_("Show a risk ratio, in a cohort or a trial"), LessonStudy("size-cohort")),
        (_("Show an odds ratio, with cases and controls"), LessonStudy("size-case-control")),
        (_("Find out whether a disease is present"), LessonStudy("detect-disease")),
    ],
)

_SAMPLE = Question(
    _("What do you want to do?"),
    [
        (_("Draw subjects by lot, or allot them to groups"), LessonStudy("draw-sample")),
        (_("Share a sample between strata"), LessonStudy("stratified-sampling")),
        (_("Take names from a list at a regular step"), LessonStudy("systematic-sampling")),
        (_("Survey groups, such as herds or villages"), LessonStudy("cluster-sampling")),
        (_("See how an estimate varies between samples"), LessonStudy("sampling-distribution")),
    ],
)

GUIDE = Question(
    _("What is your aim?"),
    [
        (_("Describe one group, or estimate a value"), _ESTIMATE),
        (_("Compare groups, or link an exposure to a disease"), _COMPARE),
        (_("Allow for other factors, or pool studies"), _ADJUST),
        (_("Assess a diagnostic test, or agreement"), _TEST),
        (_("Work out how many subjects I need"), _SIZE),
        (_("Choose the subjects"), _SAMPLE),
        (_("Look up a p-value or a critical value"), LessonStudy("distributions")),
    ],
)
