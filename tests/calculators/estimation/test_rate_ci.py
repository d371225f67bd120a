"""A rate is told in the unit of time that it was given in."""

import pytest

import pyepi


@pytest.mark.parametrize(
    ("lang", "unit", "phrases"),
    [
        ("en", {}, ["0.0150 per person-year.", "followed for 10 years"]),
        ("fr", {"time_unit": "personnes-années"}, ["par personne-année.", "pendant 10 ans"]),
        ("en", {"time_unit": "cow-months"}, ["per unit of person-time", "a duration of 10"]),
    ],
)
def test_years_are_named_only_when_time_is_in_person_years(lang, unit, phrases):
    inputs = {"events": 36, "person_time": 2400, "duration": 10, **unit}
    text = " ".join(str(pyepi.run("rate-ci", inputs, lang=lang)).split())
    assert [phrase for phrase in phrases if phrase not in text] == []
