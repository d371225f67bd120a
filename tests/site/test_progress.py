"""A student's skills, and their progress from one version and one device to the next."""

import json

from playwright.sync_api import expect
from support.exercise_page import KEY, answer, exercise, question, stored, tally
from support.exercises import GENERATORS

from tools import ROOT

DRILL, SKILL = "new-risks-and-odds", "Cotes et odds ratio"


def open_file(page, path, outcome):
    with page.expect_file_chooser() as chooser:
        page.locator("[data-action=choose-file]").click()
    chooser.value.set_files(path)
    expect(page.locator(f"[data-outcome={outcome}]")).to_be_visible()


def test_the_first_version_opens_whole_and_goes_to_another_device(page, new_page, site, dist):
    sample = (ROOT / "tests/exercises/samples/progress-1.json").read_text("utf-8")
    saved = json.loads(sample)["exercises"]
    page.goto(f"{site}fr/")
    page.evaluate("([key, saved]) => localStorage.setItem(key, saved)", [KEY, sample])
    page.goto(f"{site}fr/exercises/")
    expect(page.locator(".weakest")).to_contain_text(SKILL)
    expect(page.locator('[data-chapter="6"] > summary .score')).to_contain_text("4/")
    expect(tally(exercise(page, "new-survival"))).to_have_text("4")
    with page.expect_download() as download:
        page.locator("[data-action=save]").click()
    for name in ("new-survival", "new-cohort"):
        exercise(page, name).evaluate("fold => fold.open = fold.parentElement.open = true")
        expect(exercise(page, name).locator("[name=seed]")).to_have_value(saved[name]["seed"])
        expect(exercise(page, name).locator("[data-status=right]").first).to_be_visible()
    shown = page.locator(
        "[data-question]:is([data-status=right], [data-status=wrong])"
    ).evaluate_all(
        """(all) => all.map((each) => [each.dataset.question, each.dataset.status,
          each.querySelector(":checked, [type=text]").value])"""
    )
    assert sorted(shown) == sorted(
        [asked, "right" if kept["right"] else "wrong", kept["text"]]
        for entry in saved.values()
        for asked, kept in entry["answers"].items()
    )

    other = new_page(offline=True)
    other.goto(f"{(dist / 'pyepi-offline.html').as_uri()}#fr/exercises")
    expect(other.locator('[data-chapter="6"] > summary .score')).to_be_hidden()
    open_file(other, download.value.path(), "added")
    open_file(other, download.value.path(), "known")
    open_file(other, ROOT / "README.md", "foreign")
    assert stored(other) == json.loads(download.value.path().read_bytes())
    expect(tally(exercise(other, "angiography-angina"))).to_have_text("8")
    other.locator(".weakest [data-lesson]").click()
    expect(other.locator("h2.target")).to_contain_text("odds ratio", ignore_case=True)


def test_a_risk_ratio_given_twice_for_an_odds_ratio_leads_to_practice(page, site):
    page.goto(f"{site}fr/exercises/#exercise=infarction-placebo")
    first = question(page, "infarction-placebo", "odds_ratio")
    answer(first, "1,818", "wrong")
    first.locator("input").press("Enter")
    expect(first).to_have_attribute("data-status", "wrong")
    expect(first.locator(".advice")).to_be_empty()

    page.goto(f"{site}fr/exercises/#exercise=heart-disease-cholesterol")
    second = question(page, "heart-disease-cholesterol", "odds_ratio")
    answer(second, "1,301", "wrong")
    expect(second.locator(".verdict")).to_contain_text("vient des risques")
    expect(second.locator(".advice")).to_contain_text(f"points faibles : {SKILL}")
    top = page.evaluate("scrollY")
    reach = exercise(page, "heart-disease-cholesterol").locator(".reach")
    expect(reach).to_be_in_viewport()
    reach.locator("summary").click()
    expect(reach.get_by_role("cell", name="295")).to_be_in_viewport()
    assert page.evaluate("scrollY") == top
    reach.locator("summary").click()
    second.get_by_role("link", name="S’entraîner").click()
    expect(question(page, DRILL, "odds_ratio")).to_be_visible()

    page.goto(f"{site}fr/exercises/")
    expect(page.locator(".weakest").get_by_text(SKILL)).to_be_in_viewport()
    page.locator(".my-skills > summary").click()
    card = page.locator('.skill[data-skill="odds-ratio"]')
    expect(card).to_contain_text("0/2")
    expect(card.locator(".mistakes")).to_contain_text("tout le groupe. » (deux fois)")

    page.locator(".weakest").get_by_role("link", name="S’entraîner").click()
    drill = exercise(page, DRILL)
    for _draw in range(3):
        expect(page.locator(".weakest")).to_be_visible()
        expect(question(page, DRILL, "odds_ratio")).to_be_visible()
        seed = int(drill.locator("[name=seed]").input_value())
        ratio = GENERATORS[DRILL].exercise(seed).solution()["odds_ratio"]
        answer(question(page, DRILL, "odds_ratio"), f"{ratio:.4f}", "right")
        drill.locator("[data-action=draw]").click()
    expect(page.locator(".weakest")).to_be_hidden()
