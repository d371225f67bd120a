"""The invented abstracts of chapter 10: their figures are those that their counts give."""

import re

import pytest
from support.exercises import CONCEPTS

import pyepi
from pyepi._exercises import catalogue
from pyepi._framework.chapters import CHAPTERS
from pyepi._language.conventions import language
from pyepi._publish.course.pages import lesson_of

PREFIX = "concepts-abstract-"
ABSTRACTS = [name.removeprefix(PREFIX) for name in CONCEPTS if name.startswith(PREFIX)]


def story(name, code="en"):
    return " ".join(part[code] for part in catalogue.source_of(PREFIX + name)["story"])


def counts(name, pattern):
    """The whole numbers that stand where `pattern` has a #, in the English abstract."""
    found = re.search(pattern.replace("#", r"\b(\d+(?:,\d{3})?)"), story(name))
    return [int(number.replace(",", "")) for number in found.groups()]


def compared(a, n1, c, n0, **more):
    return pyepi.run("two-by-two", {"a": a, "b": n1 - a, "c": c, "d": n0 - c, **more}).values


def ratio(values, key):
    low, high = values[f"{key}.ci"]
    return f"is {values[key]:.2f} (95% CI {low:.2f} to {high:.2f})"


def points(values):
    low, high = (100 * limit for limit in values["risk_difference.ci"])
    text = f"{100 * values['risk_difference']:.1f} points (95% CI {low:.1f} to {high:.1f}"
    return text.replace("-", "−")


def shares(a, n1, c, n0):
    return [f"({a / n1:.1%})", f"({c / n0:.1%})"]


def risks(*table):
    return [*shares(*table), ratio(compared(*table), "risk_ratio")]


def flour():
    n1, n0, a, c = counts("flour", "# were classed .*? # as unexposed.* in # exposed .*? and # un")
    return risks(a, n1, c, n0)


def insecticides():
    pattern = "all # children .*? with # children .* by # mothers .*? and # of"
    cases, controls, a, b = counts("insecticides", pattern)
    values = compared(a, a + b, cases - a, cases + controls - a - b, design="case-control")
    return [*shares(a, cases, b, controls), ratio(values, "odds_ratio")]


def lameness():
    a, n1, c, n0 = counts("lameness", "# of the # thin .*? # of the # others")
    values = compared(a, n1, c, n0, design="cross-sectional")
    overall = f"{a + c} cows were lame ({values['risk_overall']:.1%})"
    return [f"{n1 + n0:,} in all", overall, *shares(a, n1, c, n0), f"{values['risk_ratio']:.2f}"]


def dog_owners():
    dogs, deaths = [14, 18, 21, 25, 28, 32, 35, 39], [96, 84, 91, 77, 82, 68, 75, 63]
    values = pyepi.run("correlation", {"values1": dogs, "values2": deaths}).values
    test = f"r = {values['pearson']:.2f}; p = {values['pearson_test.p']:.3f}".replace("-", "−")
    return [f"{min(dogs)}% to {max(dogs)}%", f"{min(deaths)} to {max(deaths)} deaths", test]


def heart_failure():
    a, n1, c, n0 = counts("heart-failure", "# of # patients on the drug .*? # of # on placebo")
    size = pyepi.run(
        "size-two-proportions", {"proportion1": 0.18, "proportion2": 0.125, "power": 0.9}
    ).values
    assert size["n1"] < n1 == n0
    return [f"{n1 + n0:,} patients", "from 18% to 12.5% was above 90%", *risks(a, n1, c, n0)]


def supplement():
    a, n1, c, n0 = counts("supplement", "# of # treated .*? # of # controls")
    (each,) = counts("supplement", "# in each group")
    return [f"{2 * each} dogs", f"{each - n1} dogs", f"{each - n0} controls", *risks(a, n1, c, n0)]


def antibiotic():
    allotted = counts("antibiotic", "# of # patients with five .*? # of # with ten")
    adherent = counts("antibiotic", "Per protocol, it failed in # of # and # of #")
    values = compared(*allotted)
    tested = f"{points(values)}; p = {values['chi_square.p']:.2f})"
    total = f"{allotted[1] + allotted[3]} adults"
    return [total, *shares(*allotted), tested, points(compared(*adherent))]


def calves():
    a, n1, c, n0 = counts("calves", "# of the # calves .*? # of the # others")
    m1, e1, m0, e0 = counts("calves", "severe in # calves .*? which # died, and in # .*? which #")
    severe = [e1, m1 - e1, e0, m0 - e0]
    mild = [whole - part for whole, part in zip([a, n1 - a, c, n0 - c], severe, strict=True)]
    adjusted = pyepi.run("stratified", {"tables": [severe, mild]}).values
    return [f"{n1 + n0} calves", *risks(a, n1, c, n0), ratio(adjusted, "mh_risk_ratio")]


FIGURES = {
    "flour": flour,
    "insecticides": insecticides,
    "lameness": lameness,
    "dog-owners": dog_owners,
    "heart-failure": heart_failure,
    "supplement": supplement,
    "antibiotic": antibiotic,
    "calves": calves,
}


@pytest.mark.parametrize("name", ABSTRACTS)
def test_the_figures_follow_from_the_counts(name):
    assert [figure for figure in FIGURES[name]() if figure not in story(name)] == []


@pytest.mark.parametrize("name", ABSTRACTS)
def test_both_languages_give_the_same_figures_and_say_that_they_are_invented(name):
    english, french = story(name), story(name, "fr")
    assert english.startswith("Invented abstract.")
    assert french.startswith("Résumé fictif.")
    plain = [english.replace(",", ""), french.replace("\u202f", "").replace(", ", " ")]
    first, second = (re.findall(r"−?\d+(?:\.\d+)?", text.replace(",", ".")) for text in plain)
    assert first == second


def test_the_lesson_leads_to_each_exercise_of_its_chapter():
    chapter = CHAPTERS[9]
    linked = re.findall('#exercise=(.*?)"', lesson_of(chapter, language("en")).html)
    assert set(linked) == {exercise.id for exercise in catalogue.exercises(chapter)}
    assert list(FIGURES) == ABSTRACTS
