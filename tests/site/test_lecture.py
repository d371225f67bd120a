"""The projection view. test_every_calculator.py checks that each calculator's answer fits."""

from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect
from support.accessibility import faults
from support.lecture import PROJECTOR, check_slides, open_lecture, stage
from support.pages import PHONE, control, leave_python_loading

from pyepi._framework.chapters import SIMULATIONS


@pytest.fixture
def page(new_page):
    return new_page(viewport=PROJECTOR)


def where(page):
    return page.locator(".lecture .where")


def at(page, words):
    expect(where(page)).to_have_text(words, use_inner_text=True)


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


def test_a_lecturer_asks_works_answers_and_changes_the_numbers(page, site):
    open_lecture(page, f"{site}en/two-by-two/?project#a=30&b=70&c=10&d=90&exposed_label=<b>Vets")
    results = page.locator("[data-key]:visible")
    expect(stage(page).get_by_role("row", name="<b>Vets 30 70", exact=True)).to_be_visible()
    expect(page.locator("[data-report] [data-key]").first).to_be_attached()
    expect(results).to_have_count(0)

    press(page, "PageDown", "Space", "ArrowRight", "ArrowRight", "PageUp")
    at(page, "The working 3 / 13")
    expect(stage(page).locator(".result")).to_have_text(["30.0%", "10.0%"])
    for _ in range(20):
        page.keyboard.down("ArrowRight")
    page.keyboard.up("ArrowRight")
    at(page, "The working 13 / 13")
    expect(stage(page).locator(".step").last).to_be_in_viewport(ratio=1)
    press(page, "PageDown")
    expect(stage(page).locator(".estimate").first).to_have_text("3.00")

    press(page, "e")
    expect(control(page, "a")).to_be_focused()
    control(page, "a").fill("")
    page.keyboard.type("a f")
    expect(page.locator(".lecture .error")).to_be_visible()
    at(page, "Question")
    control(page, "a").fill("70")
    expect(page.locator("[data-report]:not([aria-busy]) .estimate").first).to_have_text("5.00")
    press(page, "Enter")
    expect(stage(page)).to_contain_text("Vets7070")
    expect(results).to_have_count(0)
    assert "5.00" not in "".join(page.get_by_role("status").all_text_contents())
    press(page, "a")
    expect(stage(page).locator(".estimate").first).to_have_text("5.00")

    press(page, "Escape")
    expect(page.get_by_role("button", name="Project in class")).to_be_focused()
    expect(control(page, "a")).to_have_value("70")
    expect(results.first).to_be_visible()
    assert "project" not in page.url
    assert page.locator("[data-share=slide]").input_value() == page.url.replace("#", "?project#")


def test_the_single_file_draws_again_without_hiding_the_picture(page, dist):
    file = (dist / "pyepi-offline.html").as_uri()
    open_lecture(page, f"{file}?project#fr/simulations/coverage")
    page.get_by_role("button", name="Afficher la réponse").click()
    first = stage(page).locator("svg").inner_html()
    press(page, "n")
    page.wait_for_function(
        "first => ![first, undefined].includes(document.querySelector('.stage svg')?.innerHTML)",
        arg=first,
    )
    press(page, "Space")
    at(page, "Réponse 2 / 2")
    press(page, "Home")
    expect(stage(page)).to_contain_text("Chaque enquête tire")

    strata = {"tables": "\n".join(f"{5 + n}\t40\t{3 + n}\t50" for n in range(25))}
    page.goto(f"{file}?project#fr/stratified?{urlencode(strata)}")
    expect(page.locator("[data-report]:not([aria-busy]) [data-key]").first).to_be_attached()
    expect(where(page)).to_contain_text("Question 1 /", use_inner_text=True)
    check_slides(page, "working", "answer")


def test_the_view_is_fetched_when_opened_and_is_accessible(page, site):
    leave_python_loading(page)
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    page.goto(f"{site}fr/diagnostic-test/")
    assert [url for url in asked if "lecture" in url] == []
    page.get_by_role("button", name="Projeter en cours").click()
    expect(stage(page)).to_be_focused()
    assert len([url for url in asked if "lecture" in url]) == 2
    page.set_viewport_size({"width": 1920, "height": 1080})
    check_slides(page, "working", "answer", least_type=24)
    assert faults(page) == []
    page.set_viewport_size(PHONE)
    press(page, "e")
    assert faults(page) == []


@pytest.mark.parametrize("name", SIMULATIONS)
def test_the_picture_of_a_simulation_needs_no_scrolling(page, site, name):
    leave_python_loading(page)
    page.goto(f"{site}fr/simulations/{name}/")
    expect(page.locator(".pictures svg").first).to_be_in_viewport(ratio=1)
    page.get_by_role("button", name="Projeter en cours").click()
    expect(stage(page)).to_be_focused()
    check_slides(page, "working", "answer")
