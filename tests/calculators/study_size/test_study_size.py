"""What the study size reports say, and that extreme inputs never break them."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import reports

import pyepi
from pyepi._framework.chapters import load
from pyepi._language.conventions import language
from pyepi._language.messages import plain

TESTS = {
    "size-one-proportion": ({"reference": 0.2, "proportion": 0.25}, ["n"]),
    "size-two-proportions": ({"proportion1": 0.25, "proportion2": 0.15, "ratio": 4}, ["n1", "n2"]),
    "size-two-means": ({"difference": -5, "sd1": 8, "sd2": 14, "ratio": 0.5}, ["n1", "n2"]),
    "size-cohort": (
        {"risk_unexposed": 0.05, "odds_ratio": 0.5, "ratio": 3},
        ["n_exposed", "n_unexposed"],
    ),
    "size-case-control": (
        {"exposure_controls": 0.14, "odds_ratio": 3, "ratio": 4},
        ["n_cases", "n_controls"],
    ),
}


def told(name, lang="en", **inputs):
    return " ".join(pyepi.run(name, inputs, lang).to_text().split())


@pytest.mark.parametrize("name", TESTS)
def test_a_size_fed_back_in_gives_the_power_asked_for(name):
    inputs, keys = TESTS[name]
    sizes = pyepi.run(name, inputs | {"power": 0.9}).values
    values = pyepi.run(name, inputs | {key: sizes[key] for key in keys}).values
    assert 0.9 <= values["power"] < 0.905
    assert "total" not in values


def test_the_courses_figure_stands_beside_the_exact_one():
    text = told(
        "size-two-proportions", proportion1=0.03, proportion2=0.02, power=0.9, method="course"
    )
    assert "In each group: 5,711 (5,710.1 before rounding up)" in text
    assert "1.96 and 1.28, as in a hand calculation, this gives 5,705.0." in text
    assert "which gives 5,121 subjects in each group" in text


RARE = {"proportion1": 0.05, "proportion2": 0.2}
SPREAD = {"difference": 5, "sd1": 5, "sd2": 10}


@pytest.mark.parametrize(
    ("name", "inputs", "usual", "size", "course", "actual"),
    [
        ("size-two-proportions", RARE, "fleiss", 76, 44, "62%"),
        ("size-two-means", SPREAD, "normal", 40, 22, "53%"),
    ],
)
def test_the_method_leads_the_whole_report(name, inputs, usual, size, course, actual):
    by_default, by_course = (pyepi.run(name, inputs | m) for m in ({}, {"method": "course"}))
    assert by_default.values == by_course.values
    assert (by_default.values["n1"], by_default.values[f"n1.{usual}"]) == (course, size)
    for report, n, method in ((by_default, size, usual), (by_course, course, "course")):
        figure, *_others, protocol = report._findings.answer
        assert figure.value.value == report._findings.working[-1].result.value == n
        assert f"{n} subjects in each group" in plain(protocol.text, language("en"))
        assert f"{2 * n} for 80%" in report.to_html()
        assert f'method="{method}"' in report._findings.python.source()
        reports.assert_steps_can_be_redone(report)
        reports.assert_snippet_gives_the_figures(report)
    beside = f"gives {course} subjects in each group. The actual power would then be {actual}."
    assert beside in told(name, **inputs)
    text = told(name, **inputs, method="course")
    assert f"significant result is {actual}." in text
    assert f"The actual power is {actual}" in text
    assert "with 80% power" not in text


@pytest.mark.parametrize(
    ("name", "inputs", "usual"),
    [("size-two-proportions", RARE, "fleiss"), ("size-two-means", SPREAD, "normal")],
)
def test_the_method_leads_when_the_power_is_asked(name, inputs, usual):
    for method, key in (({}, f"power.{usual}"), ({"method": "course"}, "power")):
        report = pyepi.run(name, inputs | {"n1": 44, "n2": 22} | method)
        findings = report._findings
        assert findings.answer[0].value.source.key == findings.working[-1].result.source.key == key
        assert list(findings.python.shows) == [key]
        reports.assert_steps_can_be_redone(report)
        reports.assert_snippet_gives_the_figures(report)


def test_a_power_that_only_the_formula_finds_enough_is_called_low():
    text = told("size-two-proportions", **RARE, n1=44, n2=44, method="course")
    assert "Nominal power: 80.5%" in text
    assert "under the usual 80%" in text
    assert "Reaching 80% would take about 76 subjects in each group" in text


@pytest.mark.parametrize("name", ["size-two-proportions", "size-two-means"])
def test_a_page_opens_on_the_usual_formula(name):
    first, *others = (example.inputs.get("method") for example in load(name).examples)
    assert first is None
    assert others.count("course") == 2


def test_four_controls_for_each_of_86_cases_are_344():
    inputs = {"exposure_controls": 0.3, "odds_ratio": 2, "ratio": 4}
    values, text = (
        pyepi.run("size-case-control", inputs).values,
        told("size-case-control", **inputs),
    )
    assert (values["n_cases"], values["n_controls"], values["total"]) == (86, 343, 429)
    assert "Controls: 344 (343 raised to keep the ratio) Subjects in all: 430" in text
    assert "needs 86 cases and 344 controls" in text
    assert " 4 86 344 430 " in text
    assert "Fleiss 86 344 430" in text


@given(st.sampled_from([2, 3, 4, 10, 0.5, 0.25, 1 / 3]), st.floats(1.2, 6))
def test_the_groups_on_display_are_in_the_ratio_asked_for(ratio, odds_ratio):
    inputs = {"risk_unexposed": 0.1, "odds_ratio": odds_ratio, "ratio": ratio}
    report = pyepi.run("size-cohort", inputs)
    exposed, unexposed, total = (figure.value.value for figure in report._findings.answer[:3])
    assert unexposed / exposed == pytest.approx(ratio, rel=1e-12)
    assert total == exposed + unexposed
    assert exposed >= report.values["n_exposed"] and unexposed >= report.values["n_unexposed"]
    reports.assert_steps_can_be_redone(report)
    reports.assert_snippet_gives_the_figures(report)


def test_groups_rounded_as_in_the_course_say_how_to_keep_the_ratio():
    text = told(
        "size-two-proportions", **TESTS["size-two-proportions"][0], power=0.9, method="course"
    )
    assert "needs 881 subjects in group 1 and 221 in group 2" in text
    assert "To keep the ratio of 4, take 884 in group 1." in text


def test_the_protocol_gives_each_group_its_own_size():
    inputs = TESTS["size-case-control"][0] | {"power": 0.9}
    assert "needs 62 cases and 248 controls" in told("size-case-control", **inputs)
    assert "inclure 62 cas et 248 témoins" in told("size-case-control", "fr", **inputs)
    text = told("size-cohort", risk_unexposed=0.05, odds_ratio=2, ratio=3, power=0.9)
    assert "needs 444 exposed subjects and 1,332 unexposed subjects" in text


def test_a_weak_study_is_told_what_it_would_take():
    plan = {"reference": 0.2, "proportion": 0.25}
    assert "Reaching 80% would take about 528 subjects" in told(
        "size-one-proportion", **plan, n=527
    )
    assert "Caution" not in told("size-one-proportion", **plan, n=528)


def test_a_protocol_never_promises_certainty():
    text = told("size-two-means", difference=5, sd1=1, n1=500, n2=500)
    assert "between the means is over 99.9%" in text


def test_small_groups_are_pointed_to_the_t_test():
    text = told("size-two-means", difference=1, sd1=1)
    assert "needs 16 subjects in each group" in text
    assert "t test gives 17 subjects in each group" in text


def test_a_search_that_cannot_succeed_offers_no_protocol():
    text = told("detect-disease", prevalence=0.02, population_size=50, sensitivity=0.7)
    assert "even testing the whole population falls short of 95%" in text
    assert "protocol" not in text


def one_of(*values):
    return st.sampled_from(values)


def merged(*parts):
    return st.tuples(*parts).map(lambda dicts: {k: v for d in dicts for k, v in d.items()})


def fields(**strategies):
    return st.fixed_dictionaries(strategies)


share = one_of(0.3, 1e-30, 1e-8, 0.01, 0.3000001, 0.5, 0.99, 1 - 1e-16)
amount = one_of(1, 1e-30, 0.01, 7, 1e30)
effect = one_of(2, 1e-6, 0.5, 1, 1.000001, 1e6)
count = one_of(30, 2, 3, 1500, 10**9)
alpha = fields(alpha=one_of(0.05, 1e-15, 0.999999))
power = fields(power=one_of(0.8, 0.5, 1 - 1e-16))
for_groups = merged(power, fields(ratio=one_of(1, 0.001, 3, 1000)))
survey = fields(population_size=one_of(None, 1, 2, 40, 10**12), design_effect=one_of(1, 1e-6, 2))
EXTREMES = {
    "size-proportion": merged(fields(proportion=share, precision=share), survey, alpha),
    "size-mean": merged(fields(sd=amount, precision=amount), survey, alpha),
    "size-one-proportion": merged(
        fields(reference=share, proportion=share), alpha, power | fields(n=count)
    ),
    "size-two-proportions": merged(
        fields(proportion1=share, proportion2=share, method=one_of("fleiss", "course")),
        alpha,
        for_groups | fields(n1=count, n2=count),
    ),
    "size-two-means": merged(
        fields(difference=amount, sd1=amount, sd2=amount, method=one_of("normal", "course")),
        alpha,
        for_groups | fields(n1=count, n2=count),
    ),
    "size-cohort": merged(
        fields(risk_unexposed=share),
        fields(risk_ratio=effect) | fields(odds_ratio=effect) | fields(risk_exposed=share),
        alpha,
        for_groups | fields(n_exposed=count, n_unexposed=count),
    ),
    "size-case-control": merged(
        fields(exposure_controls=share),
        fields(odds_ratio=effect) | fields(exposure_cases=share),
        alpha,
        for_groups | fields(n_cases=count, n_controls=count),
    ),
    "detect-disease": merged(
        fields(
            prevalence=share,
            population_size=one_of(None, 1, 2, 200, 10**5, 10**12),
            sensitivity=one_of(1, 0.01, 0.9),
        ),
        fields(confidence=one_of(0.95, 1e-6, 1 - 1e-16)) | fields(n=count),
    ),
}


@pytest.mark.parametrize("name", EXTREMES)
@given(data=st.data(), lang=one_of("en", "fr"))
def test_extreme_inputs_give_a_report_or_a_refusal(name, data, lang):
    inputs = data.draw(EXTREMES[name])
    try:
        report = pyepi.run(name, inputs, lang)
    except pyepi.InputError as error:
        assert error.field in inputs
    else:
        reports.assert_reads_cleanly(report)
        reports.assert_snippet_gives_the_figures(report)
