"""An invented survey of Q fever antibodies in cows.

Ten herds were drawn in each of three regions, then up to 20 cows in each herd. Herds differ widely,
and the odds are higher indoors and rise with age. The breed has no effect of its own.
"""

from collections.abc import Iterator

from pyepi._calculators.shared.samples.sample import Chance, Row, SampleFile
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)

_SEED, _HERDS_DRAWN, _MOST_TESTED = 12, 10, 20
_HERDS_IN_REGIONS = ((_("plain"), 240), (_("hills"), 150), (_("mountains"), 90))
_ENTERED_TWICE = 46

_AGE = _("age")
_HEADER = (
    _("ear tag"),
    _("herd"),
    _("region"),
    _("herd size"),
    _("husbandry"),
    _("breed"),
    _AGE,
    _("test result"),
    _("sampling weight"),
)
_BREEDS = (_("Holstein"), _("Jersey"), _("Simmental"))
_NEGATIVE, _POSITIVE = (_("negative"), _("neg")), (_("positive"), _("pos"))


def _herd(chance: Chance, number: int, region: Text, herds_in_region: int) -> Iterator[Row]:
    size = 8 + round(chance.skewed(herds_in_region / 4, 0.6))
    tested = min(size, _MOST_TESTED)
    is_indoors = chance.happens(herds_in_region / 400)
    log_odds = chance.normal(-1.9 + 0.9 * is_indoors, 1)
    usual_breed = chance.among(7 if is_indoors else 3, 2, 3)
    # One herd's results were typed by someone who abbreviates.
    spelling = int(number == 2)
    for cow in range(tested):
        age = round(2 + chance.skewed(2.5, 0.55), 1)
        is_positive = chance.happens_at(log_odds + 0.18 * (age - 5))
        yield [
            f"T{number:02}{40 * cow + chance.whole(1, 40):03}",
            _("H{number}", number=f"{number:02}"),
            region,
            size,
            _("indoors") if is_indoors else _("grazing"),
            _BREEDS[usual_breed if chance.happens(0.85) else chance.among(1, 1, 1)],
            age,
            (_POSITIVE if is_positive else _NEGATIVE)[spelling],
            round(herds_in_region / _HERDS_DRAWN * size / tested, 1),
        ]


def _cows() -> list[Row]:
    chance = Chance(_SEED)
    herds = [region for region in _HERDS_IN_REGIONS for _draw in range(_HERDS_DRAWN)]
    rows = [cow for number, herd in enumerate(herds, 1) for cow in _herd(chance, number, *herd)]
    rows.insert(_ENTERED_TWICE, list(rows[_ENTERED_TWICE]))
    return rows


HERDS = SampleFile(
    "herds",
    _("A herd survey"),
    _("Invented data on cows tested for Q fever in 30 herds. What is the seroprevalence?"),
    _("invented-herd-survey"),
    _HEADER,
    _cows,
    {(row, _HEADER.index(_AGE)): 99 for row in (13, 208, 209, 377, 502)},
)
