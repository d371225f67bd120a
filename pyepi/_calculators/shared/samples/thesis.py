"""An invented cohort of patients operated on for cancer of the colon.

Chemotherapy has a hazard ratio of 0.6. It looks better than that, as the old seldom get it.
Smokers have 2.5 times the odds of a complication, and diabetics twice the odds.
"""

import math
from datetime import date, timedelta

from pyepi._calculators.shared.samples.sample import Chance, Row, SampleFile, day_first, yes_or_no
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)

_SEED, _PATIENTS = 11, 300
_FIRST_DAY, _DAYS_OF_INCLUSION, _LAST_DAY = date(2017, 1, 2), 1450, date(2024, 6, 28)

_WEIGHT, _CEA = _("weight"), _("CEA")
_HEADER = (
    _("patient"),
    _("sex"),
    _("age"),
    _("smoker"),
    _("diabetes"),
    _WEIGHT,
    _("height"),
    _("stage"),
    _CEA,
    _("complication"),
    _("days in hospital"),
    _("chemotherapy"),
    _("inclusion date"),
    _("death date"),
    _("last news date"),
    _("status"),
)
_MEN, _WOMEN = (_("Male"), _("male"), _("M")), (_("Female"), _("female"), _("F"))


def _follow_up(chance: Chance, included: date, log_hazard_ratio: float) -> list[Text]:
    """The dates of death and of last news, of which a patient has one, and the status."""
    survival = 365.25 * 7 * (chance.exponential() / math.exp(log_hazard_ratio)) ** (1 / 1.2)
    followed = min((_LAST_DAY - included).days - chance.whole(0, 180), 12_000 * chance.uniform())
    end = day_first(included + timedelta(30 + int(min(survival, followed))))
    return [end, None, _("dead")] if survival < followed else [None, end, _("alive")]


def _patient(chance: Chance, number: int, included: date) -> Row:
    is_man = chance.happens(0.55)
    age = round(chance.normal(68, 10))
    smokes = chance.happens_at(-1.2 + 0.6 * is_man - 0.03 * (age - 68))
    height = chance.normal(175 if is_man else 162, 6.5)
    body_mass_index = chance.skewed(25.5, 0.15)
    is_diabetic = chance.happens_at(-1.5 + 0.13 * (body_mass_index - 25.5) + 0.03 * (age - 68))
    is_advanced = chance.happens(0.5)
    is_complicated = chance.happens_at(-1.6 + math.log(2.5) * smokes + math.log(2) * is_diabetic)
    is_treated = chance.happens_at(-0.4 + 0.8 * is_advanced - 0.11 * (age - 68))
    log_hazard_ratio = math.log(0.6) * is_treated + 0.05 * (age - 68) + 0.6 * is_advanced
    return [
        f"P{number:03}",
        (_MEN if is_man else _WOMEN)[chance.among(88, 5, 7)],
        age,
        None if chance.happens(0.03) else yes_or_no(smokes),
        yes_or_no(is_diabetic),
        round(2 * body_mass_index * (height / 100) ** 2) / 2,
        None if chance.happens(0.02) else round(height),
        "III" if is_advanced else "II",
        round(0.5 + chance.skewed(4.5 if is_advanced else 2.5, 0.9), 1),
        yes_or_no(is_complicated),
        2 + round(chance.skewed(12 if is_complicated else 6, 0.4)),
        yes_or_no(is_treated),
        day_first(included),
        *_follow_up(chance, included, log_hazard_ratio),
    ]


def _patients() -> list[Row]:
    chance = Chance(_SEED)
    days = sorted(chance.whole(0, _DAYS_OF_INCLUSION) for _draw in range(_PATIENTS))
    return [
        _patient(chance, number, _FIRST_DAY + timedelta(day)) for number, day in enumerate(days, 1)
    ]


THESIS = SampleFile(
    "thesis",
    _("A thesis"),
    _(
        "Invented data on 300 patients operated on for colon cancer. Start with the summary table "
        "(Table 1). Do those given chemotherapy live longer?"
    ),
    _("invented-thesis"),
    _HEADER,
    _patients,
    {
        **{(row, _HEADER.index(_WEIGHT)): 999 for row in (6, 83, 171, 240)},
        **{(row, _HEADER.index(_CEA)): _("haemolysed") for row in (11, 152)},
    },
)
