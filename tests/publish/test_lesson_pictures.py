"""The lessons' pictures and sliders."""

import math
import re
import statistics
from functools import cache
from itertools import combinations
from xml.etree import ElementTree

import pytest

from pyepi._framework.chapters import CHAPTERS
from pyepi._language.conventions import language
from pyepi._language.messages import plain
from pyepi._publish.course import pictures
from pyepi._publish.course.diagrams.sliders import FrameSlider
from pyepi._publish.course.markdown import render
from pyepi._publish.course.pages import lesson_of
from pyepi._publish.course.studies import LESSONS, studies
from pyepi._report.plots.canvas import WIDTH, text_width

ENGLISH, FRENCH = language("en"), language("fr")

each_chapter = pytest.mark.parametrize("chapter", CHAPTERS, ids=lambda chapter: chapter.slug)
each_language = pytest.mark.parametrize("lang", [ENGLISH, FRENCH], ids=["en", "fr"])


def pictures_in(chapter, lang):
    source = (LESSONS / lang.code / f"{chapter.slug}.md").read_text("utf-8")
    return re.findall(r"!\[(.*)\]\((.*)\)", source)


@cache
def diagram(name):
    return pictures.find(f"diagram:{name}", {}, ENGLISH)


def frame_at(name, stop):
    return next(frame for at, frame in diagram(name).frames if at.value == stop)


def labels(svg):
    """Each with its left, top, right and bottom in the widest system font."""
    for text in svg.iterfind("{*}text"):
        width = text_width(text.text or "")
        before = {"start": 0, "middle": 0.5, "end": 1}[text.get("text-anchor")]
        left, foot = float(text.get("x")) - before * width, float(text.get("y"))
        yield text.text or "", (left, foot - 9, left + width, foot + 2)


def overlap(one, other):
    return all(one[side] < other[side + 2] and other[side] < one[side + 2] for side in (0, 1))


@pytest.mark.parametrize(
    "chapter", [each for each in CHAPTERS if each.ids], ids=lambda chapter: chapter.slug
)
def test_each_main_idea_has_a_picture_and_each_lesson_a_slider(chapter):
    html = lesson_of(chapter, ENGLISH).html
    *ideas, _slips, _questions = str(html).split("<h2 ")[1:]
    assert ideas
    assert [idea[:40] for idea in ideas if "<svg" not in idea] == []
    assert 'type="range"' in html


@each_chapter
def test_languages_show_the_same_pictures_each_with_a_caption(chapter):
    english, french = pictures_in(chapter, ENGLISH), pictures_in(chapter, FRENCH)
    assert [target for _caption, target in english] == [target for _caption, target in french]
    assert all(len(caption) > 30 for caption, _target in english + french)


@each_chapter
@each_language
def test_a_diagram_has_a_text_alternative_and_its_labels_can_be_read(chapter, lang):
    for _caption, target in pictures_in(chapter, lang):
        if target.startswith("@"):
            continue
        found = diagram(target.removeprefix("diagram:"))
        plots = (
            [f.picture for _stop, f in found.frames] if isinstance(found, FrameSlider) else [found]
        )
        drawn = [ElementTree.fromstring(plot.svg(lang)) for plot in plots]
        # Otherwise the slider would move under the finger.
        assert len({svg.get("viewBox") for svg in drawn}) == 1, target
        for svg in drawn:
            assert len(svg.get("aria-label")) > 30, target
            height = float(svg.get("viewBox").split()[3])
            for words, (left, top, right, foot) in labels(svg):
                assert not words.endswith("…"), (target, words)
                assert -2 <= left <= right <= WIDTH + 2, (target, words)
                assert 0 <= top < foot <= height, (target, words)
            for (one, here), (other, there) in combinations(labels(svg), 2):
                assert not overlap(here, there), (target, one, other)


@pytest.mark.parametrize(
    ("name", "stop", "by_hand"),
    [
        ("estimation.intervals", 100, [f"{1.96 * 15 / 10:.1f} mmHg", "twenty, 19 hold"]),
        ("sampling.design_effect", 0.2, [f"is {1 + 19 * 0.2:.1f}:", f"{math.sqrt(4.8):.2f} times"]),
        # The lesson's example needs 69 in each group for a power of 90%.
        ("study_size.power", 69, ["power is 90%"]),
        ("association.drift", 0.4, ["80% and 40%", f"odds ratio is {(8 / 2) / (4 / 6):.2f}"]),
        ("confounding.strength", 0.3, ["coffee is 1.00", "it is 1.00"]),
        ("confounding.strength", 0.9, [f"coffee is {(18 + 0.5) / (6 + 3.5):.2f}", "it is 1.00"]),
        ("regression.logistic", -1, [f"= {1 / math.e:.2f}", f"to {1 / (1 + math.e):.0%}"]),
        ("diagnosis.prevalence", 0.5, [f"is {818 / 831:.1%}", f"one {987 / 1169:.1%}"]),
        ("diagnosis.cut_off", 40, ["Sensitivity is 97.7%", "specificity 50.0%"]),
        ("survival.proportional", 2, ["25% of the treated"]),
        ("statistical_tables.tail", 1.96, ["holds 2.50%", "leaves 97.5%"]),
        ("statistical_tables.student", 10, ["is 2.23, against 1.96"]),
    ],
)
def test_a_slider_reads_as_worked_by_hand(name, stop, by_hand):
    reading = plain(frame_at(name, stop).reading, ENGLISH)
    assert all(part in reading for part in by_hand), reading


def test_the_scatter_has_the_correlation_of_its_stop():
    for stop, frame in diagram("estimation.scatter").frames:
        xs, ys = frame.picture.marks[0].extent()
        assert statistics.correlation(xs, ys) == pytest.approx(stop.value, abs=1e-9)


@pytest.mark.parametrize("name", ["estimation.scatter", "estimation.intervals"])
def test_no_simulated_point_is_held_at_the_edge_of_its_chart(name):
    for _stop, (chart, _reading) in diagram(name).frames:
        heights = [y for mark in chart.marks for y in mark.extent()[1]]
        assert chart.y.low < min(heights) < max(heights) < chart.y.high


@pytest.mark.parametrize("design", ["simple", "systematic", "stratified", "cluster"])
def test_each_design_draws_16_of_the_same_96(design):
    svg = ElementTree.fromstring(diagram(f"sampling.{design}").svg(ENGLISH))
    rings = [(path.get("class"), path.get("d").count("a")) for path in svg.iterfind("{*}path")]
    assert sum(count for _look, count in rings) == 96
    assert sum(count for look, count in rings if "marker" in look) == 16


def test_the_examples_bear_out_their_captions():
    stones = studies("regression")["stones"].values
    key = "odds_ratio.treatment[surgery]"
    assert stones[f"crude.{key}"] < 1 < stones[key]
    assert all(low < 1 < high for low, high in (stones[f"crude.{key}.ci"], stones[f"{key}.ci"]))
    assert studies("estimation")["diets"].values["welch.p"] < 0.05
    assert studies("study-size")["observed"].values["two_sided"] < 0.05
    town, survey = studies("confounding")["town"].values, studies("diagnosis")["survey"].values
    assert town["crude_rate"] > town["direct_rate"]
    assert survey["apparent_prevalence"] > survey["true_prevalence"]


def test_without_a_script_a_slider_shows_its_first_frame_in_words_and_picture():
    html = render("![Look *here*.](diagram:association.drift)", FRENCH, {}, "").html
    shown = re.sub(r"(?s)<template.*?</template>", "", html)
    assert shown.count("<svg") == 1
    assert all(part in shown for part in ("OR\xa0=\xa03,00", "odds ratio 3,00", "<em>here</em>"))
