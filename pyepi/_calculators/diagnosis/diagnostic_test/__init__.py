"""A diagnostic test against the true status."""

from pyepi._calculators.diagnosis.diagnostic_test.examples import counts
from pyepi._calculators.diagnosis.diagnostic_test.form import FORM, FROM_DATA
from pyepi._calculators.diagnosis.diagnostic_test.report import tell
from pyepi._framework.calculator import Calculator, Example, Method
from pyepi._language.messages import Messages

_ = Messages(__name__)


CALCULATOR = Calculator(
    id="diagnostic-test",
    title=_("Diagnostic test"),
    summary=_("Sensitivity, specificity and predictive values, from a test and the true status."),
    keywords=_(
        "sensitivity specificity PPV NPV Youden likelihood ratio accuracy screening gold standard"
    ),
    form=FORM,
    examples=(
        Example(
            _("An ELISA for AIDS"),
            {**counts(818, 13, 182, 987), "sampling": "separate", "prevalence": [0.00044, 0.1]},
            _(
                "The test is tried on 1,000 people with AIDS and on 1,000 without. What does a "
                "result mean where 44 people in 100,000 are ill, and where 10% are?"
            ),
        ),
        Example(
            _("Arthritis in a community"),
            counts(887, 888, 99, 7989),
            _(
                "9,863 people get both a new test and a firm diagnosis of rheumatoid arthritis. "
                "How good is the test, and how many of its positives are ill?"
            ),
        ),
        Example(
            _("Arthritis three times as common"),
            counts(1485, 385, 165, 3465),
            _("The same test, in a community where 30% have arthritis. Which results move?"),
        ),
        Example(
            _("Creatine kinase and infarction"),
            {**counts(387, 46, 13, 454), "sampling": "separate", "prevalence": [0.05, 0.1, 0.2]},
            _(
                "A peak above 100 counts as positive, in 400 patients with an acute infarction and "
                "500 without. What is a positive worth at a prevalence of 5%, 10% or 20%?"
            ),
        ),
    ),
    tell=FROM_DATA.telling(tell),
    about=(
        _(
            "Sensitivity and specificity belong to the test. Predictive values depend on the "
            "prevalence too: they can be read off the table only if one sample was drawn blind to "
            "disease (mixed sampling), not if the ill and the well were recruited apart (separate "
            "sampling)."
        ),
        _(
            "Youden's index, which some courses call efficacy, is not accuracy, the share of right "
            "results. For a rare disease, a test that is always negative is very accurate, and its "
            "index is 0. A perfect (pathognomonic) test has an index of 1."
        ),
        _(
            "A negative result from a very sensitive test rules the disease out; a positive one "
            "from a very specific test rules it in, unless the disease is rare. Which quality "
            "matters more depends on the cost of a missed case against that of a false alarm."
        ),
    ),
    method=Method(
        _(
            "Wilson's intervals for proportions, Newcombe's for Youden's index, and logarithmic "
            "ones for ratios; predictive values at other prevalences by Bayes' formula."
        ),
        (
            "Youden (1950), Cancer 3:32",
            "Simel, Samsa, Matchar (1991), J Clin Epidemiol 44:763",
            "Mercaldo, Lau, Zhou (2007), Stat Med 26:2170",
        ),
        "R: epiR::epi.tests, prop.test, binom.test",
    ),
)
