"""A mock exam and a quiz, from the exercises page to the corrections."""

import json
from pathlib import Path

from playwright.sync_api import expect
from support.accessibility import faults
from support.exercise_page import question, stored
from support.exercises import CONCEPTS

KEY = "pyepi.revision"
SAMPLE = Path(__file__).parents[1] / "exercises" / "samples" / "revision-1.json"


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def seconds_left(page):
    minutes, seconds = page.get_by_role("timer").inner_text().split(":")
    return 60 * int(minutes) + int(seconds)


def test_a_mock_exam_survives_a_reload_and_a_change_of_language_and_counts_once(page, site):
    page.goto(f"{site}fr/exercises/")
    page.locator("#mock-exam").click()
    page.locator("[data-studied]").click()
    press(page, "Tout décocher")
    press(page, "Commencer l’examen")
    expect(page.get_by_text("Cochez au moins un chapitre.")).to_be_visible()
    page.locator('[name=chapter][value="7"]').check()
    press(page, "Commencer l’examen")
    screen, grid = page.locator("[data-screen]:not([inert])"), page.locator("[data-grid] button")
    screen.get_by_role("checkbox").or_(screen.get_by_role("radio")).first.check()
    exam = json.loads(page.evaluate("key => localStorage[key]", KEY))["papers"]["exam"]
    assert {part["chapter"] for part in exam["parts"]} == {7}
    # The seed is the page's own, so the first figure asked for may be anywhere.
    boxes = screen.get_by_role("textbox")
    while not boxes.count():
        press(page, "Suivant")
        expect(screen).to_be_visible()
    boxes.first.fill("1/")
    boxes.first.press("Enter")
    expect(screen).to_contain_text("Une fraction")
    expect(page.locator("[data-grid] [data-state=unreadable]")).to_have_count(1)
    page.set_viewport_size({"width": 320, "height": 640})
    assert faults(page) == []
    page.set_viewport_size({"width": 390, "height": 844})
    boxes.first.fill("123,456")
    story, before = screen.locator(".setting").inner_text(), seconds_left(page)

    page.reload()
    expect(boxes.first).to_have_value("123,456")
    assert screen.locator(".setting").inner_text() == story
    assert 15 * 60 < seconds_left(page) <= before <= 20 * 60
    expect(screen.locator(".clue, [data-action=check], .verdict:not(:empty)")).to_have_count(0)
    page.get_by_role("link", name="English").click()
    expect(boxes.first).to_have_value("123.456")
    page.get_by_role("link", name="Exercises").click()
    page.get_by_role("link", name="Your mock exam. Time left").click()
    grid.first.click()
    expect(screen.locator(":checked")).to_have_count(1)
    assert page.evaluate("localStorage['pyepi.exercises']") is None

    page.once("dialog", lambda dialog: dialog.accept())
    press(page, "Hand in the exam")
    expect(page.locator("[data-mark]")).to_contain_text("/ 20")
    expect(page.locator("[data-corrections]")).to_contain_text("Your answer123.456")
    counted = stored(page)
    assert len(counted["attempts"]) == 2
    page.get_by_role("link", name="Français").click()
    expect(page.locator("[data-corrections]")).to_contain_text("Bonne réponse")
    assert stored(page) == counted
    page.set_viewport_size({"width": 320, "height": 640})
    assert faults(page) == []


def test_stored_papers_end_in_weak_skills_and_a_mistake_is_redone_in_the_single_file(page, dist):
    page.goto((dist / "pyepi-offline.html").as_uri() + "#en")
    page.evaluate(
        "([key, text]) => localStorage.setItem(key, text)", [KEY, SAMPLE.read_text("utf-8")]
    )
    exercises = page.get_by_role("link", name="Exercises", exact=True).first
    exercises.click()
    page.get_by_role("link", name="Your mock exam is over").click()
    expect(page.get_by_text("Time ran out")).to_be_visible()
    expect(page.locator("[data-mark] strong")).to_have_text("10 / 20")

    exercises.click()
    page.get_by_role("link", name="Your quiz, at question 2 of 2").click()
    box = page.locator("[data-screen]").get_by_role("textbox")
    expect(box).to_have_value("0,5")
    story = page.locator("[data-screen] .setting").inner_text()
    box.press("Enter")
    press(page, "See my results")
    expect(page.locator("[data-mark] strong")).to_have_text("1 / 2")
    assert faults(page) == []
    weakest = page.locator("[data-weakest] > li")
    expect(weakest).to_have_count(3)
    expect(weakest.first).to_have_attribute("data-skill", "risk-ratio")
    lesson = weakest.first.locator("[data-lesson]")
    expect(lesson).to_have_attribute("href", "#en/lessons/association?risk-ratio")

    page.get_by_role("link", name="Redo my mistakes").click()
    expect(box).to_have_value("")
    assert page.locator("[data-screen] .setting").inner_text() != story
    cells = page.locator("[data-screen] .setting tbody tr").evaluate_all(
        "rows => rows.map((row) => [...row.cells].map((cell) => cell.textContent))"
    )
    risks = {
        name.startswith(("Late", "Night")): int(ill) / (int(ill) + int(well))
        for name, ill, well in cells
    }
    box.fill(f"{risks[True] / risks[False]:.4f}")
    box.press("Enter")
    expect(page.locator("[data-corrected]")).to_have_attribute("data-status", "right")
    exercises.click()
    expect(page.locator("#mistakes")).to_contain_text("None for now", use_inner_text=True)
    page.once("dialog", lambda dialog: dialog.accept())
    press(page, "Clear my progress")
    expect(page.locator("#continue")).to_contain_text("Nothing is under way", use_inner_text=True)
    assert page.evaluate("key => localStorage.getItem(key)", KEY) is None


def test_where_storage_is_refused_a_weak_idea_and_its_quiz_last_the_visit(page, site):
    page.add_init_script("Storage.prototype.setItem = () => { throw new Error('refused'); }")
    page.goto(f"{site}en/exercises/#exercise=concepts-outbreaks-and-causes")
    _outbreak, _meal, criteria, _coffee = CONCEPTS["concepts-outbreaks-and-causes"].questions
    asked = question(page, "concepts-outbreaks-and-causes", criteria.name)
    for option in sorted(criteria.options.keys() - {criteria.right})[:2]:
        asked.locator(f"[value={option}]").check()
        asked.locator("[data-action=check]").click()
        expect(asked).to_have_attribute("data-status", "wrong")
    # No other exercise trains this skill.
    asked.locator(".advice [data-practise]").click()
    press(page, "Start the quiz")
    expect(page.locator("[data-screen] [data-question]")).to_be_visible()
    page.get_by_role("link", name="Exercises", exact=True).click()
    expect(page.locator("#continue")).to_contain_text("Your quiz", use_inner_text=True)
    page.locator("#mistakes").click()
    expect(page.locator(f'[data-screen] [data-question="{criteria.name}"]')).to_be_visible()
