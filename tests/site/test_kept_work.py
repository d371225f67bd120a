"""Answers, seeds and places that outlive a reload, a link and a change of language."""

import json
import re

import pytest
from playwright.sync_api import expect
from support.exercise_page import KEY, answer, exercise, question, stored, stored_answers, tally
from support.exercises import GENERATORS
from support.pages import choose, control, leave_python_loading, type_in

WEIGHTS = "describe-five-weights"
VARIANCE_MISTAKE = {
    "mean": {"text": "53", "right": True},
    "population_variance": {"text": "23,5", "right": False},
}
COHORT_77 = {"risk_ratio": {"text": "9,99", "right": False}}
COHORT_77["risk_exposed"] = {
    "text": f"{GENERATORS['new-cohort'].exercise(77).solution()['risk_exposed']:.3f}",
    "right": True,
}
# The same progress, as each version of the format stores it.
SAMPLES = {
    1: {
        WEIGHTS: {"seed": "1", "solved": False, "answers": VARIANCE_MISTAKE},
        "new-cohort": {"seed": "77", "solved": True, "answers": COHORT_77},
        "new-mean": {"seed": "5", "solved": True, "answers": {}},
    },
    2: {
        WEIGHTS: {
            "seed": "1",
            "solved": False,
            "draws": [{"seed": "1", "answers": VARIANCE_MISTAKE}],
        },
        "new-cohort": {
            "seed": "77",
            "solved": True,
            "draws": [{"seed": "77", "answers": COHORT_77}],
        },
        "new-mean": {"seed": "5", "solved": True, "draws": []},
    },
}


def in_french(page):
    page.get_by_role("link", name="Français").click()
    expect(page.locator("html")).to_have_attribute("lang", "fr")


@pytest.mark.parametrize("version", SAMPLES)
def test_progress_of_each_version_opens_whole(page, site, version):
    page.goto(f"{site}en/")
    saved = json.dumps({"version": version, "exercises": SAMPLES[version]})
    page.evaluate("([key, saved]) => localStorage.setItem(key, saved)", [KEY, saved])
    page.goto(f"{site}en/exercises/#exercise={WEIGHTS}")
    expect(tally(page.locator('[data-chapter="1"]'))).to_have_text("1")
    expect(tally(exercise(page, "new-cohort"))).to_have_text("1")
    expect(question(page, WEIGHTS, "mean")).to_have_attribute("data-status", "right")
    variance = question(page, WEIGHTS, "population_variance")
    expect(variance.locator("input")).to_have_value("23,5")
    expect(variance.locator(".verdict")).to_contain_text("as for a sample")

    page.goto(f"{site}en/exercises/#exercise=new-cohort")
    ratio = question(page, "new-cohort", "risk_ratio")
    expect(ratio.locator(".verdict")).to_contain_text("Try again")
    expect(ratio.locator("input")).to_have_value("9,99")
    assert (stored(page)["version"], stored_answers(page)) == (3, SAMPLES[2])


def test_a_wrong_answer_is_still_explained_after_a_reload_and_in_french(page, address):
    page.goto(address("en/exercises", "exercise=new-cohort&seed=77"))
    ratio = question(page, "new-cohort", "risk_ratio")
    inverse = 1 / GENERATORS["new-cohort"].exercise(77).solution()["risk_ratio"]
    answer(ratio, f"{inverse:.3f}", "wrong")
    page.reload()
    expect(ratio.locator(".verdict")).to_contain_text("upside down")
    in_french(page)
    expect(ratio.locator(".verdict")).to_contain_text("dénominateur")
    expect(exercise(page, "new-cohort").locator("[name=seed]")).to_have_value("77")


def test_other_numbers_erase_nothing_and_leave_a_way_back(page, site):
    cohort, risk = exercise(page, "new-cohort"), question(page, "new-cohort", "risk_exposed")
    earlier, right = cohort.locator(".earlier button"), COHORT_77["risk_exposed"]["text"]
    page.goto(f"{site}en/exercises/#exercise=new-cohort&seed=77")
    answer(risk, right, "right")
    expect(cohort.locator(".earlier")).to_be_hidden()

    page.goto(f"{site}en/")
    page.goto(f"{site}en/exercises/#exercise=new-cohort&seed=1")
    expect(earlier).to_have_text(["Seed 77 1/8"])
    expect(tally(cohort)).to_have_text("0")
    answer(risk, "0.999", "wrong")
    cohort.get_by_role("button", name="New numbers").click()
    expect(earlier).to_have_text(["Seed 1 0/8", "Seed 77 1/8"])
    expect(risk.locator("input")).to_have_value("")

    page.reload()
    earlier.last.click()
    expect(risk.locator("input")).to_have_value(right)
    expect(risk).to_have_attribute("data-status", "right")
    expect(earlier).to_have_text(["Seed 1 0/8"])
    assert page.url.endswith("&seed=77")


def test_new_numbers_are_in_the_box_and_the_address_before_python_starts(page, site):
    leave_python_loading(page)
    page.goto(f"{site}en/exercises/#exercise=new-cohort&seed=77")
    box = exercise(page, "new-cohort").locator("[name=seed]")
    expect(box).to_have_value("77")
    exercise(page, "new-cohort").get_by_role("button", name="New numbers").click()
    seed = box.input_value()
    assert page.url.endswith(f"#exercise=new-cohort&seed={int(seed)}")
    in_french(page)
    expect(box).to_have_value(seed)


def test_a_change_of_language_keeps_the_chapter_and_the_exercise(page, address):
    def opened():
        return page.locator(".set[open]")

    page.goto(address("en/exercises", "chapter=4"))
    expect(opened()).to_have_attribute("data-chapter", "4")
    in_french(page)
    expect(opened()).to_have_attribute("data-chapter", "4")

    page.locator('[data-chapter="8"] > summary').click()
    expect(page).to_have_url(re.compile("chapter=8$"))
    series = exercise(page, "survival-series-2")
    series.locator("summary").first.click()
    expect(page).to_have_url(re.compile("exercise=survival-series-2$"))
    page.get_by_role("link", name="English").click()
    expect(page.locator("html")).to_have_attribute("lang", "en")
    expect(series.locator(".problem")).to_be_visible()

    series.locator("summary").first.click()
    expect(page).to_have_url(re.compile("chapter=8$"))
    in_french(page)
    expect(opened()).to_have_attribute("data-chapter", "8")
    expect(series.locator(".problem")).to_be_hidden()


def test_a_teacher_s_seed_is_picked_once_and_kept_with_the_form(page, address):
    page.goto(address("en/teachers"))
    choose(page, "chapters", "8")
    choose(page, "chapters", "9")
    type_in(page, variants=2)
    # Both presses come before Python can have answered either.
    with page.expect_download() as download:
        seed, link = page.evaluate(
            """() => {
              document.querySelector("[data-action=paper]").click();
              document.querySelector("[data-action=moodle]").click();
              return [document.querySelector("[name=seed]").value, location.href];
            }"""
        )
    assert link.endswith(f"chapters=8&chapters=9&variants=2&seed={int(seed)}")
    assert download.value.suggested_filename == f"pyepi-moodle-en-{seed}.xml"
    expect(page.locator("[data-paper=key] .details").first).to_contain_text(f"Seed {seed}")

    for leave in (page.reload, lambda: in_french(page)):
        leave()
        expect(control(page, "seed")).to_have_value(seed)
        expect(control(page, "variants")).to_have_value("2")
        expect(page.locator("[name=chapters]:checked")).to_have_count(2)


def test_the_address_that_a_browser_prints_has_no_seed(page, site):
    page.goto(f"{site}en/teachers/#chapters=8&seed=4242")
    expect(control(page, "seed")).to_have_value("4242")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert page.evaluate("location.hash") == ""
    page.evaluate("dispatchEvent(new Event('afterprint'))")
    assert page.evaluate("location.hash") == "#chapters=8&seed=4242"
