"""An invented line list: salmonellosis after a wedding dinner.

The tiramisu is the source. The raspberry sauce is harmless, but was mostly eaten with it.
"""

from datetime import datetime, timedelta

from pyepi._calculators.shared.samples.sample import Chance, Row, SampleFile, day_first, yes_or_no
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)

_SEED, _GUESTS = 12, 140
# Every onset is before the 13th, so that nothing in the file tells the day from the month.
_DINNER = datetime(2025, 6, 7, 20)

_AGE, _SALMON, _CHEESE = _("age"), _("salmon"), _("cheese")
_HEADER = (
    _("guest"),
    _("sex"),
    _AGE,
    _SALMON,
    _("chicken"),
    _("rice salad"),
    _CHEESE,
    _("tiramisu"),
    _("raspberry sauce"),
    _("ill"),
    _("onset date"),
    _("onset time"),
    _("diarrhoea"),
    _("fever"),
    _("vomiting"),
)
_SHARES_EATING, _SHARES_WITH_SYMPTOM = (0.6, 0.75, 0.45, 0.5), (0.7, 0.35)


def _illness(chance: Chance) -> list[Text]:
    onset = _DINNER + timedelta(minutes=30 * round(2 * chance.skewed(22, 0.4)))
    time = _("{hour}:{minute}", hour=f"{onset.hour:02}", minute=f"{onset.minute:02}")
    fever, vomiting = map(chance.happens, _SHARES_WITH_SYMPTOM)
    diarrhoea = chance.happens(0.9) or not vomiting
    return [day_first(onset), time, *map(yes_or_no, (diarrhoea, fever, vomiting))]


def _guest(chance: Chance, number: int) -> Row:
    tiramisu = chance.happens(0.55)
    sauce = chance.happens(0.75 if tiramisu else 0.25)
    is_ill = chance.happens(0.68 if tiramisu else 0.1)
    return [
        f"G{number:03}",
        _("female") if chance.happens(0.5) else _("male"),
        chance.whole(*((6, 17), (22, 40), (41, 84))[chance.among(1, 5, 4)]),
        *map(yes_or_no, (*map(chance.happens, _SHARES_EATING), tiramisu, sauce, is_ill)),
        *(_illness(chance) if is_ill else [None] * 5),
    ]


def _guests() -> list[Row]:
    chance = Chance(_SEED)
    return [_guest(chance, number) for number in range(1, _GUESTS + 1)]


OUTBREAK = SampleFile(
    "outbreak",
    _("An outbreak"),
    _(
        "Invented data on 140 guests at a wedding dinner, held on 7 June 2025 at 8 pm. Which dish "
        "made them ill?"
    ),
    _("invented-outbreak"),
    _HEADER,
    _guests,
    {
        **{(row, _HEADER.index(_SALMON)): None for row in (17, 95)},
        **{(row, _HEADER.index(_CHEESE)): None for row in (4, 58, 121)},
        (9, _HEADER.index(_AGE)): _("child"),
    },
)
