"""The questions that lead to a calculator."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from pyepi._language.messages import Messages, Text
from pyepi._publish.course.studies import Study

_ = Messages(__name__)


class Question(NamedTuple):
    """Each answer leads to another question, or to a calculator."""

    text: Text
    answers: Sequence[tuple[Text, "Question | Study"]]

    def without(self, calculators: Collection[str]) -> "Question":
        """Less the answers that lead to none but these calculators."""
        kept: list[tuple[Text, Question | Study]] = []
        for answer, target in self.answers:
            if isinstance(target, Study):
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
                    (_("The mean, median and spread of my data"), Study("describe")),
                    (_("The mean of the whole population"), Study("mean-ci")),
                    (_("Whether it varies with another measurement"), Study("correlation")),
                ],
            ),
        ),
        (_("Yes or no: a prevalence or a risk"), Study("proportion-ci")),
        (_("Either, in a survey by herds, villages or strata"), Study("survey-estimate")),
        (_("The result of an imperfect test"), Study("true-prevalence")),
        (_("New cases, and the time at risk"), Study("rate-ci")),
        (_("The time until an event, such as death or relapse"), Study("kaplan-meier")),
        (_("The date of onset, in an outbreak"), Study("epidemic-curve")),
        (_("A category, to compare with a theoretical distribution"), Study("goodness-of-fit")),
        (_("Several variables, to describe in one table"), Study("summary-table")),
    ],
)

_TWO_GROUPS = Question(
    _("How were the subjects chosen?"),
    [
        (_("By exposure, then followed: a cohort or a trial"), Study("two-by-two")),
        (_("By disease: cases and controls"), Study("two-by-two", "Diabetes and cataract")),
        (
            _("By neither: a cross-sectional survey"),
            Study("two-by-two", "Blood contact and hepatitis B"),
        ),
        (_("In matched pairs, or each seen twice"), Study("matched-pairs")),
    ],
)

_EXPOSURE = Question(
    _("What is the exposure?"),
    [
        (_("Yes or no"), _TWO_GROUPS),
        (_("Ordered levels, such as doses"), Study("dose-response")),
        (_("Several categories, in no order"), Study("chi-square")),
        (_("Several suspected sources of an outbreak"), Study("outbreak")),
        (_("One whose risk ratio I know: I want its impact"), Study("attributable-risk")),
    ],
)

_COMPARE = Question(
    _("What is compared between the groups?"),
    [
        (_("Yes or no, such as ill or well"), _EXPOSURE),
        (_("One of several categories"), Study("chi-square")),
        (_("A measurement, such as a weight"), Study("compare-means")),
        (_("A score, or a skewed measurement in small groups"), Study("rank-test")),
        (_("Many characteristics at once, as in a Table 1"), Study("summary-table")),
        (_("New cases, and the time at risk"), Study("compare-rates")),
        (_("The time until an event, such as death or relapse"), Study("kaplan-meier")),
    ],
)

_MODEL = Question(
    _("What is the outcome?"),
    [
        (_("A measurement, such as a weight"), Study("linear-regression")),
        (_("Yes or no, such as ill or well"), Study("logistic-regression")),
        (_("Case or control, in matched sets"), Study("conditional-logistic")),
        (_("A count of events"), Study("poisson-regression")),
        (_("The time until an event, such as death or relapse"), Study("cox-regression")),
    ],
)

_ADJUST = Question(
    _("What do you have?"),
    [
        (_("A 2 × 2 table for each level of a third factor"), Study("stratified")),
        (_("Rates by age group"), Study("standardisation")),
        (_("A file with a row for each subject"), _MODEL),
        (_("The coefficients of a published model"), Study("read-model")),
        (_("A 2 × 2 table for each of several studies"), Study("meta-analysis")),
    ],
)

_TEST = Question(
    _("What do you have?"),
    [
        (_("Positive and negative results, and the true diagnosis"), Study("diagnostic-test")),
        (_("A numeric marker, and the true diagnosis"), Study("roc")),
        (_("A sensitivity and a specificity, to interpret a result"), Study("predictive-values")),
        (_("The ratings of two observers"), Study("kappa")),
        (_("Two measurements of the same quantity"), Study("measurement-agreement")),
    ],
)

_SIZE = Question(
    _("What must the study do?"),
    [
        (_("Estimate a proportion"), Study("size-proportion")),
        (_("Estimate a mean"), Study("size-mean")),
        (_("Compare a proportion with a known value"), Study("size-one-proportion")),
        (_("Compare two proportions"), Study("size-two-proportions")),
        (_("Compare two means"), Study("size-two-means")),
        (_("Show a risk ratio, in a cohort or a trial"), Study("size-cohort")),
        (_("Show an odds ratio, with cases and controls"), Study("size-case-control")),
        (_("Find out whether a disease is present"), Study("detect-disease")),
    ],
)

_SAMPLE = Question(
    _("What do you want to do?"),
    [
        (_("Draw subjects by lot, or allot them to groups"), Study("draw-sample")),
        (_("Share a sample between strata"), Study("stratified-sampling")),
        (_("Take names from a list at a regular step"), Study("systematic-sampling")),
        (_("Survey groups, such as herds or villages"), Study("cluster-sampling")),
        (_("See how an estimate varies between samples"), Study("sampling-distribution")),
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
        (_("Look up a p-value or a critical value"), Study("distributions")),
    ],
)
