"""The sample that finds a disease if it is there, and the chance that a given sample does."""

from pyepi._calculators.study_size.detect_disease.form import FORM
from pyepi._calculators.study_size.detect_disease.report import tell
from pyepi._calculators.study_size.shared.rounding import (
    FORMULA_IN_R,
)
from pyepi._framework.calculator import Calculator, Example, Method
from pyepi._language.messages import Messages

_ = Messages(__name__)


CALCULATOR = Calculator(
    id="detect-disease",
    title=_("Sample size to detect a disease"),
    summary=_(
        "How many subjects to test to find a disease in a herd or population, if it is there."
    ),
    keywords=_("sample size freedom from disease herd flock surveillance design prevalence Cannon"),
    form=FORM,
    examples=(
        Example(
            _("A herd of 200"),
            {"prevalence": 0.05, "population_size": 200},
            _("If an infection has entered this herd of 200 cows, at least 5% should carry it."),
        ),
        Example(
            _("An imperfect test"),
            {"prevalence": 0.02, "population_size": 1000, "sensitivity": 0.8, "confidence": 0.99},
            _(
                "A flock of 1,000 sheep must be shown, with 99% confidence, to have under 2% "
                "infected. The test finds 80% of infected animals."
            ),
        ),
        Example(
            _("A whole region"),
            {"prevalence": 0.01},
            _("A survey of a very large population should not miss a prevalence of 1%."),
        ),
        Example(
            _("Are 15 samples enough?"),
            {"prevalence": 0.1, "population_size": 80, "sensitivity": 0.9, "n": 15},
            _(
                "A vet plans to test 15 of 80 goats for an infection that would affect 10% of "
                "them. The test has a sensitivity of 90%."
            ),
        ),
    ),
    tell=tell,
    about=(
        _(
            "A sample with no positive does not prove that the disease is absent. It argues that "
            "the prevalence is below the design prevalence, which is chosen beforehand from how "
            "the disease spreads, or set by regulation."
        ),
        _(
            "The specificity is taken as 100%: one positive is enough to declare the population "
            "infected. In practice, confirm each positive with a second test, and type the "
            "sensitivity of the two together."
        ),
        _(
            "The size levels off as the population grows: a small herd must be tested almost "
            "whole, while a million animals need hardly more tests than ten thousand."
        ),
    ),
    method=Method(
        _(
            "The hypergeometric distribution with an imperfect sensitivity, or the binomial "
            "distribution in an infinite population; also Cannon's approximation."
        ),
        (
            "Cameron and Baldock (1998), Preventive Veterinary Medicine 34:1-17",
            "Cannon (2001), Preventive Veterinary Medicine 49:141-163",
        ),
        FORMULA_IN_R,
    ),
    in_course=False,
)
