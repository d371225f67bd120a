"""The course's 2 × 2 tables."""

from pyepi._framework.calculator import Example
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)


def _example(
    title: Text, story: Text, cells: tuple[int, ...], design: str, *labels: Text
) -> Example:
    names = ("exposed_label", "unexposed_label", "outcome_label", "no_outcome_label")
    counts = dict(zip("abcd", cells, strict=True))
    return Example(
        title, {**counts, "design": design, **dict(zip(names, labels, strict=False))}, story
    )


_SMOKERS = _("Smokers"), _("Non-smokers")
_INFARCTION = _("Infarction"), _("No infarction")
_DEATH = _("Death"), _("Survival")
_CHOLESTEROL = _("High cholesterol"), _("Lower cholesterol")

EXAMPLES = (
    _example(
        _("Smoking and stroke"),
        _(
            "In the Honolulu Heart Program, 7,872 men were followed for 12 years. Did the smokers "
            "have more strokes?"
        ),
        (171, 3264, 117, 4320),
        "cohort",
        *_SMOKERS,
        _("Stroke"),
        _("No stroke"),
    ),
    _example(
        _("Diabetes and cataract"),
        _("Diabetes was looked for in 607 people with a cataract and in 2,011 without one."),
        (55, 84, 552, 1927),
        "case-control",
        _("Diabetic"),
        _("Not diabetic"),
        _("Cataract"),
        _("No cataract"),
    ),
    _example(
        _("Cholesterol and infarction"),
        _(
            "A cohort of 605, split at a cholesterol of 250 mg/dL. Can a risk ratio of 1 be ruled "
            "out?"
        ),
        (10, 125, 21, 449),
        "cohort",
        *_CHOLESTEROL,
        *_INFARCTION,
    ),
    _example(
        _("Tobacco and death"),
        _("Kahn's cohort of 1966. The share of deaths due to tobacco is under “Impact”."),
        (1116, 700652, 426, 1015573),
        "cohort",
        *_SMOKERS,
        *_DEATH,
    ),
    _example(
        _("Aspirin trial"),
        _("Aspirin against placebo to prevent infarction: an exposure that protects."),
        (104, 10933, 189, 10845),
        "cohort",
        _("Aspirin"),
        _("Placebo"),
        *_INFARCTION,
    ),
    _example(
        _("Seat belts"),
        _("People in road crashes in Florida in 1988, belted or not."),
        (1601, 162527, 510, 412368),
        "cohort",
        _("No belt"),
        _("Belt"),
        *_DEATH,
    ),
    _example(
        _("Interferon for canine parvovirus"),
        _("A trial in 100 dogs. How many must be treated to save one?"),
        (5, 42, 18, 35),
        "cohort",
        _("Interferon"),
        _("Placebo"),
        *_DEATH,
    ),
    _example(
        _("Spaying and incontinence"),
        _(
            "The files of 2,243 bitches were reviewed. None was chosen for its outcome, so this "
            "is a historical cohort."
        ),
        (32, 593, 15, 1603),
        "cohort",
        _("Spayed"),
        _("Intact"),
        _("Incontinence"),
        _("No incontinence"),
    ),
    _example(
        _("Alcohol and oesophageal cancer"),
        _(
            "In Ille-et-Vilaine, 200 men with a new cancer were compared with 775 drawn from the "
            "electoral roll."
        ),
        (96, 109, 104, 666),
        "case-control",
        _("80 g a day or more"),
        _("Under 80 g a day"),
        _("Cancer"),
        _("No cancer"),
    ),
    _example(
        _("Catheters and urinary infection"),
        _("In a hospital, 81 infected patients were compared with 162 controls."),
        (58, 57, 23, 105),
        "case-control",
        _("Catheter"),
        _("No catheter"),
        _("Infection"),
        _("No infection"),
    ),
    _example(
        _("Blood contact and hepatitis B"),
        _("A survey of 1,502 people at one moment, which gives prevalences and not risks."),
        (64, 200, 160, 1078),
        "cross-sectional",
        _("Frequent contact"),
        _("Rare contact"),
        _("Hepatitis B"),
        _("No hepatitis B"),
    ),
    _example(
        _("A whole population"),
        _(
            "An imaginary population of 10,000, with risks of 6% and 3%. Note its odds ratio, "
            "then open the next example."
        ),
        (180, 2820, 210, 6790),
        "cohort",
    ),
    _example(
        _("The same population, sampled"),
        _(
            "Half of the ill and a tenth of the well are drawn. The risks are lost, but the odds "
            "ratio is the same."
        ),
        (90, 282, 105, 679),
        "case-control",
    ),
)
