"""From a line list, the links that stratify one suspect by another."""

import html
import json
import re

import pytest

import pyepi

# The cake is the source, and the cream went with it. Dishes are coded in two ways.
GUESTS = """cake,cream,bread,ill,n
ate,had,ate,yes,24
ate,had,none,no,6
ate,none,none,yes,8
ate,none,ate,no,2
none,had,none,yes,1
none,had,ate,no,9
none,none,ate,yes,3
none,none,none,no,27"""
INPUTS = {"data": GUESTS, "outcome": "ill", "count": "n", "exposed": ["ate", "had"]}


def followed(**inputs):
    """What stratified gives at the end of each link."""
    inputs = INPUTS | inputs
    page = pyepi.run("outbreak", inputs).to_html()
    links = [json.loads(html.unescape(each)) for each in re.findall('data-pointer="(.*?)"', page)]
    carried = [{n: inputs[n] for n in link["carried"] if n in inputs} for link in links]
    return [
        pyepi.run(link["calculator"], kept | link["given"]).values
        for link, kept in zip(links, carried, strict=True)
    ]


def test_the_source_keeps_its_ratio_and_its_companion_loses_its_own():
    cake, cream = followed(exposures=["cream", "cake"])
    assert cake["mh_risk_ratio"] == pytest.approx(8)
    assert cream["mh_risk_ratio"] == pytest.approx(1)
    assert cream["crude_risk_ratio"] == pytest.approx(25 / 11)


def test_the_design_goes_along():
    cake, _cream = followed(exposures=["cream", "cake"], design="case-control")
    assert "mh_risk_ratio" not in cake
    assert cake["mh_odds_ratio"] == pytest.approx(36)


def test_nothing_is_offered_without_a_rival_or_a_suspect():
    assert followed(exposures=["cake"], exposed="ate") == []
    assert followed(exposures=["cake", "cream"], event="no") == []
