"""The distribution of a mean or a proportion over every possible sample."""

from pyepi._calculators.estimation.sampling_distribution.form import FORM
from pyepi._calculators.estimation.sampling_distribution.report import tell
from pyepi._calculators.shared.sampling import COCHRAN
from pyepi._framework.calculator import Calculator, Example, Method
from pyepi._language.messages import Messages

_ = Messages(__name__)

CALCULATOR = Calculator(
    id="sampling-distribution",
    title=_("Sampling distribution"),
    summary=_("How a mean or a proportion varies over all the samples that could be drawn."),
    keywords=_("sampling variability standard error unbiased central limit theorem replacement"),
    form=FORM,
    examples=(
        Example(
            _("Two people out of eight"),
            {"values": [1, 0, 0, 0, 1, 1, 1, 0], "n": 2},
            _(
                "Four of eight people smoke (1) and four do not (0). What share of smokers can a "
                "pair drawn at random show?"
            ),
        ),
        Example(
            _("Five weights, with replacement"),
            {"values": [48, 49, 53, 55, 60], "n": 2, "replacement": True},
            _("Two people are weighed, in kg. The first is put back, and may be drawn again."),
        ),
        Example(
            _("Mean age in a sample of 50"),
            {"mean": 20, "sd": 3, "population_size": 500, "n": 50},
            _("Among 500 people, age has a mean of 20 years and a standard deviation of 3."),
        ),
        Example(
            _("A prevalence of 15%"),
            {"proportion": 0.15, "population_size": 1000, "n": 200},
            _("A disease affects 150 people in 1,000. How far off can a survey of 200 be?"),
        ),
    ),
    tell=tell,
    about=(
        _(
            "A study draws one sample, but could have drawn any other. The sampling distribution "
            "is that of the estimate over all of them. Its standard deviation is the standard "
            "error."
        ),
        _(
            "Simple random sampling fixes n beforehand, then draws subjects independently and "
            "with equal chances from a population that does not change meanwhile. The sample mean "
            "is then unbiased, and its variance falls as n grows."
        ),
        _(
            "As n grows, the distribution takes the shape of a bell, whatever the shape of the "
            "population. Confidence intervals rest on this."
        ),
    ),
    method=Method(
        _(
            "The exact variance σ²/n, times (N − n)/(N − 1) without replacement. Up to 5,000 "
            "samples are listed one by one."
        ),
        (COCHRAN,),
        "R: combn, expand.grid",
    ),
)
