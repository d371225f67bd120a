"""Direct and indirect standardisation of rates."""

from pyepi._calculators.confounding.standardisation.form import (
    FORM,
)
from pyepi._calculators.confounding.standardisation.report import tell
from pyepi._framework.calculator import Calculator, Example, Method
from pyepi._language.messages import Messages

_ = Messages(__name__)


CALCULATOR = Calculator(
    id="standardisation",
    title=_("Standardised rates"),
    summary=_("Rates freed from differences in age: direct standardisation and the SMR."),
    keywords=_(
        "standardization age-adjusted direct indirect SMR SIR standardised mortality ratio expected"
    ),
    form=FORM,
    examples=(
        Example(
            _("An ageing region"),
            {
                "names": ["0–39", "40–64", "65+"],
                "events": [18, 120, 1260],
                "person_time": [30_000, 30_000, 30_000],
                "standard_population": [50, 32, 18],
                "per": 1000,
            },
            _(
                "A region where many people retire has a high crude death rate. What would it be "
                "with the age structure of the whole country?"
            ),
        ),
        Example(
            _("Deaths in a foundry"),
            {
                "names": ["40–49", "50–59", "60–69"],
                "events": [3, 9, 14],
                "person_time": [6000, 4500, 2000],
                "reference_rates": [30, 120, 350],
                "per": 100_000,
            },
            _(
                "Foundry workers' deaths from lung cancer are set against those that national "
                "rates would give at their ages."
            ),
        ),
        Example(
            _("A suspected cluster"),
            {"observed": 7, "expected": 3.8},
            _("A district has 7 cases of leukaemia where 3.8 were expected. Could that be chance?"),
        ),
    ),
    tell=tell,
    about=(
        _(
            "A crude rate depends on the age structure: an older population can have more deaths "
            "even if it is healthier at every age. The direct method applies its rates to a "
            "standard population; the result can be compared only with rates that use the same "
            "standard."
        ),
        _(
            "The indirect method applies reference rates to the population studied, and gives the "
            "standardised mortality (or incidence) ratio. It needs only the total of cases, so it "
            "suits small numbers. An SMR of 1, sometimes written 100, means no excess."
        ),
        _(
            "Each SMR is weighted by the structure of its own population, so two SMRs can be "
            "compared with the reference, but not with each other."
        ),
    ),
    method=Method(
        _(
            "The direct rate with Fay and Feuer's gamma interval; the SMR with exact, mid-p and "
            "Byar intervals, the expected count being taken as known."
        ),
        (
            "Fay, Feuer (1997), Stat Med 16:791",
            "Breslow, Day (1987), Statistical Methods in Cancer Research, vol. 2, IARC",
        ),
        "R: epitools::ageadjust.direct, poisson.test, epiR::epi.smr",
    ),
    in_course=False,
)
