"""Chapter 4: risk and association."""

from pyepi._exercises.chapters.association.canteen import CANTEEN, TUNA
from pyepi._exercises.chapters.association.generators import GENERATORS
from pyepi._exercises.chapters.association.study import CASE_CONTROL, CASES, study
from pyepi._exercises.exercise import Question
from pyepi._exercises.questions import tables as ask
from pyepi._exercises.questions.common import direction
from pyepi._language.messages import Messages

__all__ = ["EXERCISES", "GENERATORS"]

_ = Messages(__name__)

_INFARCTION = _("Infarction"), _("No infarction")
_DEATH = _("Died"), _("Survived")
_ASPIRIN, _PLACEBO, _INTERFERON = _("Aspirin"), _("Placebo"), _("Interferon")
_ALL_MEASURES: list[Question] = [*ask.RISK_RATIO, *ask.ODDS_RATIO, *ask.ATTRIBUTABLE]
_COHORT: list[Question] = [*ask.RISKS, *ask.CHI_SQUARE, *ask.RISK_RATIO, direction("risk_ratio")]

EXERCISES = (
    study(
        "heart-disease-cholesterol",
        _("Cholesterol and heart disease"),
        _(
            "Cholesterol was measured in 1,363 people, who were then followed for 18 years. The "
            "exposure is a level of 260 mg/dL or more. Mind the order of the rows."
        ),
        (91, 295, 177, 800),
        (_("260 or more"), _("Below 260"), _("Heart disease"), _("No heart disease")),
        _ALL_MEASURES,
        exposed_last=True,
    ),
    study(
        "infarction-placebo",
        _("Going without aspirin"),
        _(
            "A trial gave either aspirin or a placebo, and counted the infarctions. Take the "
            "placebo, that is going without aspirin, as the exposure."
        ),
        (189, 10845, 104, 10933),
        (_PLACEBO, _ASPIRIN, *_INFARCTION),
        _ALL_MEASURES,
    ),
    study(
        "infarction-aspirin",
        _("Aspirin as a protective factor"),
        _(
            "A trial gave either aspirin or a placebo, and counted the infarctions. Take aspirin "
            "as the exposure."
        ),
        (104, 10933, 189, 10845),
        (_ASPIRIN, _PLACEBO, *_INFARCTION),
        [
            *ask.RISK_RATIO,
            direction("risk_ratio"),
            *ask.ODDS_RATIO,
            ask.WHY_PREVENTED,
            *ask.PREVENTED,
        ],
    ),
    study(
        "road-deaths-seat-belt",
        _("Seat belts and road deaths"),
        _(
            "Florida recorded the fate of everyone involved in a road crash in 1988. The exposure "
            "is travelling without a seat belt."
        ),
        (1601, 162527, 510, 412368),
        (_("No belt"), _("Belt"), *_DEATH),
        _ALL_MEASURES,
    ),
    study(
        "complications-stent",
        _("Stents and complications"),
        _(
            "After a coronary angiography, 2,002 patients were watched for complications until "
            "they left hospital. The exposure is having had a stent fitted."
        ),
        (32, 331, 80, 1559),
        (_("Stent"), _("No stent"), _("Complication"), _("No complication")),
        [*ask.ODDS_RATIO, direction("odds_ratio")],
    ),
    study(
        "factor-e-cohort",
        _("Factor E: build the table"),
        _(
            "Of 900 healthy subjects, 225 are exposed to a factor E. During follow-up 47 subjects "
            "fall ill, and 19 of those had been exposed. Start by drawing the 2 × 2 table."
        ),
        (19, 206, 28, 647),
        (*ask.EXPOSURES, _("Disease"), _("No disease")),
        _COHORT,
        table=False,
        erratum=_(
            "Printed notes cut the risk ratio to 2.035 instead of rounding it, and call 5.412 the "
            "critical value at 0.02% instead of 2%. They also infer a cause, but the table shows "
            "only an association."
        ),
    ),
    study(
        "factor-f-case-control",
        _("Factor F: cases and controls"),
        _(
            "A factor F is costly to measure. It is therefore looked for only in 50 patients and "
            "in 100 people chosen for being free of the disease."
        ),
        (20, 10, 30, 90),
        (_("F present"), _("F absent"), *CASES),
        CASE_CONTROL,
        design="case-control",
    ),
    CANTEEN,
    TUNA,
    study(
        "incontinence-spaying",
        _("Spaying and incontinence in dogs"),
        _(
            "A veterinary clinic goes through the files of all 2,243 female dogs that it followed "
            "from 1992 to 2000. It had spayed 625 of them, which is the exposure. In all, 47 dogs "
            "later became incontinent, 32 of them spayed."
        ),
        (32, 593, 15, 1603),
        (_("Spayed"), _("Intact"), _("Incontinent"), _("Continent")),
        [ask.DESIGN, ask.HAS_RISK_RATIO, ask.RISK_RATIO[0], *ask.ODDS_RATIO, *ask.CHI_SQUARE],
        table=False,
        erratum=_(
            "Printed notes see a case-control study here, with no risk ratio. Yet every file was "
            "included, incontinent or not, which makes a historical cohort. They also cut the odds "
            "ratio to 5.76 instead of rounding it, and write p > 0.001 for p < 0.001."
        ),
    ),
    study(
        "parvovirus-interferon",
        _("Interferon for parvovirus"),
        _(
            "In 100 dogs with parvovirus, omega interferon is compared with a placebo. Of the 47 "
            "on interferon, 5 die. Of the 53 on placebo, 35 survive. The exposure is interferon, "
            "and the outcome is death."
        ),
        (5, 42, 18, 35),
        (_INTERFERON, _PLACEBO, *_DEATH),
        [ask.DESIGN, *ask.RISK_RATIO, *ask.CHI_SQUARE, ask.NUMBER_TO_TREAT],
        table=False,
        erratum=_(
            "Printed notes give an interval of 0.11 to 0.84. Katz's formula, which they show "
            "beside it, gives a narrower one. They seem to have taken 1/a + 1/c as the variance, "
            "as for rates."
        ),
    ),
    study(
        "parvovirus-placebo",
        _("The parvovirus trial, reversed"),
        _(
            "A trial compares interferon with a placebo in dogs with parvovirus. This time, take "
            "the placebo as the exposure."
        ),
        (18, 35, 5, 42),
        (_PLACEBO, _INTERFERON, *_DEATH),
        [*ask.RISK_RATIO, direction("risk_ratio"), ask.REVERSED],
        erratum=_(
            "Printed notes give 1.39 to 7.3. That is Miettinen's test-based interval, not the one "
            "from Katz's formula, which they show beside it."
        ),
    ),
)
