"""The confidence interval of a proportion, and its test against a reference."""

from pyepi._calculators.estimation.proportion_ci.report import tell
from pyepi._calculators.estimation.proportion_ci.survey import FORM, FROM_DATA
from pyepi._framework.calculator import Calculator, Example, Method
from pyepi._language.messages import Messages

_ = Messages(__name__)


CALCULATOR = Calculator(
    id="proportion-ci",
    title=_("Confidence interval of a proportion"),
    summary=_("The precision of a prevalence or a risk, and whether it differs from a reference."),
    keywords=_(
        "prevalence percentage poll margin of error CI Wald Wilson Clopper-Pearson binomial test"
    ),
    form=FORM,
    examples=(
        Example(
            _("Smokers in a town"),
            {"proportion": 0.35, "n": 400, "population_size": 10_000},
            _(
                "Among 400 people drawn from a town of 10,000, 35% smoke. How far could the "
                "town's own figure be from that? Clear the population size to see how little it "
                "matters."
            ),
        ),
        Example(
            _("Against a target"),
            {"events": 204, "n": 240, "reference": 0.9},
            _(
                "Of 240 children drawn at random, 204 are vaccinated. Is coverage below the "
                "target of 90%?"
            ),
        ),
        Example(
            _("A rare finding"),
            {"events": 2, "n": 45},
            _("Two of 45 foxes carry a parasite. With so few, the usual interval fails."),
        ),
    ),
    tell=FROM_DATA.telling(tell),
    about=(
        _(
            "The interval gives the proportions in the population that are compatible with the "
            "sample. A reference that lies outside it differs significantly from what was observed."
        ),
        _(
            "Precision comes from the size of the sample, hardly from that of the population: "
            "1,000 people tell as much about a country as about a city."
        ),
        _(
            "The usual interval, Wald's, rests on the normal distribution. It needs at least 5 "
            "subjects with the trait and 5 without; Wilson's behaves well even with fewer."
        ),
    ),
    method=Method(
        _(
            "Wald's interval and the z test, with the finite population correction; Wilson's, "
            "Clopper-Pearson and mid-p intervals; the exact binomial test."
        ),
        (
            "Wilson (1927), J Am Stat Assoc 22:209",
            "Clopper, Pearson (1934), Biometrika 26:404",
            "Newcombe (1998), Stat Med 17:857",
        ),
        "R: prop.test, binom.test",
    ),
)
