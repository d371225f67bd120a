"""The home page: its live table, its cards and their pictures."""

import json
import re
from html import unescape
from xml.etree import ElementTree

import pytest

from pyepi._browser.home import work
from pyepi._framework.chapters import CHAPTER_OF, CHAPTERS
from pyepi._language.conventions import language
from pyepi._publish.course.own import WHOLE_COURSE
from pyepi._publish.home.page import home_page
from pyepi._publish.home.pictures import picture_of
from pyepi._publish.home.thumbnails import thumbnail
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.chart import Chart
from pyepi._report.plots.marks import Callout, Line


def worked(*counts, lang="en"):
    return work({"counts": dict(zip("abcd", counts, strict=True)), "lang": lang}, {})


def words(html):
    return unescape(re.sub("<[^>]*>", "", html))


def body(*numbers):
    course = WHOLE_COURSE._replace(chapters=[CHAPTERS[number - 1] for number in numbers])
    names = [name for name in CHAPTER_OF if name not in course.left_out]
    return str(home_page(language("en"), names, "home.js", course).body())


def test_the_table_gives_the_ratio_in_words_and_works_it_from_the_counts():
    answer = worked("12", "188", "9", "291", lang="fr")["answer"]
    ratios = re.findall('data-key="risk_ratio" data-value="([^"]*)"', answer)
    assert [json.loads(ratio) for ratio in ratios] == pytest.approx([2, 2, 2])
    assert "multiplié par 2,00" in words(answer)
    assert words(answer).endswith("=12/(12+188)9/(9+291)=2,00")


def test_small_counts_come_with_a_caution():
    assert "call for caution" in worked("3", "4", "0", "9")["answer"]


@pytest.mark.parametrize(
    ("counts", "refused", "said"),
    [
        (("1", "<b>", "3", "4"), ["b"], "Exposed, well — “<b>” is not a number"),
        (("1", "2", " ", "-4"), ["c", "d"], "Unexposed, ill — "),
        (("0", "0", "3", "4"), ["a"], "This row is empty"),
    ],
)
def test_bad_counts_are_named_and_give_no_answer(counts, refused, said):
    reply = worked(*counts)
    assert (reply["answer"], reply["refused"]) == ("", refused)
    assert said in words(reply["messages"])


def test_the_essentials_come_before_a_card_for_every_calculator():
    pictured = re.findall(r'<a href="([\w-]+)/"><svg', body(*range(1, len(CHAPTERS) + 1)))
    assert pictured[0] == "two-by-two"
    assert pictured[8:] == list(CHAPTER_OF)


def test_a_course_shows_only_what_it_has():
    survival = body(8)
    assert "live-table" not in survival
    assert re.findall(r'<a href="([\w-]+)/"><svg', survival) == ["kaplan-meier", *CHAPTERS[7].ids]
    assert "live-table" in body(4)
    assert 'href="#calculators"' in survival
    assert 'href="#calculators"' not in body(10)


def test_each_picture_is_its_own_and_has_only_shapes():
    assert len({picture_of(name) for name in CHAPTER_OF}) == len(CHAPTER_OF)
    for name in CHAPTER_OF:
        picture = ElementTree.fromstring(picture_of(name))
        assert picture.get("aria-hidden") == "true"
        assert {shape.tag for shape in picture} == {"path"}


def test_a_thumbnail_fills_its_frame_and_keeps_only_the_corners_of_a_line():
    peak = Line([(x, 50 - abs(x - 50)) for x in range(101)])
    axes = {"x": Axis("Time", 0, 100), "y": Axis("Cases", 0, 50)}
    picture = thumbnail(Chart("A", "B", **axes, marks=[peak, Callout((50, 50), "Peak")]))
    assert {each.get("class"): each.get("d") for each in ElementTree.fromstring(picture)} == {
        "line": "m9 111 81-102 81 102",
        "dot": "m90 9h0",
        "axis": "m9 111 162 0",
    }
