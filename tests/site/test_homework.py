"""A student's homework, from its link or its file to the file that is handed in."""

import json

from playwright.sync_api import expect
from support.accessibility import faults
from support.homework_page import (
    answer,
    hand_in,
    homework_source,
    mark,
    open_as,
    question,
    start_as,
    story,
    task,
)
from support.pages import SAVING_DATA

from pyepi._exercises.files.links import packed
from pyepi._exercises.files.loading import homework_from
from pyepi._exercises.files.toml_text import written
from pyepi._exercises.hand_ins import read_hand_in
from tools import ROOT

DRAWN = "new-case-control"


def packs_to_open(page, link, name):
    """The calculator's pack, and any large one, that are fetched before the first question."""
    fetched = []
    page.on("request", lambda request: fetched.append(request.url.split("/")[-1].split(".")[0]))
    page.add_init_script(SAVING_DATA)
    open_as(page, link, name)
    return {"two-by-two", "all", "extras", "teaching"} & set(fetched)


def test_an_exercise_that_varies_and_shows_its_data_needs_no_large_pack(page, site):
    calves = homework_source()["exercises"][0]
    varied = {**calves, "story": [calves["story"], {"show": "data"}], "vary": True}
    link = f"{site}en/homework/#h={packed(homework_source(exercises=[varied]))}"
    assert packs_to_open(page, link, "Student A") == {"two-by-two"}


def test_two_students_do_a_homework_on_one_phone(page, site):
    source = homework_source()
    inputs = f"#h={packed(source)}"
    assert packs_to_open(page, f"{site}en/homework/{inputs}", "Léa Dupont") == {"two-by-two"}
    expect(page.locator("h1")).to_have_text(source["title"])
    own_numbers = story(page, DRAWN)
    answer(question(page, "calves", "risk_exposed"), "30%", "right")
    answer(question(page, "calves", "risk_unexposed"), "a few", "unreadable")
    answer(question(page, "designs", "direct"), ["odds", "share"], "right")
    total = question(page, "designs", "total")
    answer(total, "240", "wrong")
    expect(total).to_contain_text("These are the controls alone.")
    expect(mark(page)).to_have_text("Mark: 3 / 12")
    reach = task(page, "calves").locator(".reach")
    reach.locator("summary").click()
    expect(reach).to_contain_text("45 fall ill")

    task(page, "designs").get_by_text("Solution", exact=True).click()
    assert "Four subjects" not in page.content()
    task(page, "designs").locator("[data-action=finish]").click()
    expect(task(page, "designs")).to_contain_text("Four subjects for each case.")
    expect(total.locator("input")).not_to_be_editable()
    assert faults(page) == []

    page.reload()
    expect(mark(page)).to_have_text("Mark: 3 / 12")
    page.get_by_role("link", name="Français").click()
    expect(mark(page)).to_have_text("Note : 3 / 12")
    expect(question(page, "calves", "risk_unexposed").locator("input")).to_have_value("a few")
    expect(total.locator("input")).not_to_be_editable()
    assert page.url == f"{site}fr/homework/{inputs}"

    name, content = hand_in(page, is_whole=False)
    assert name.endswith("ratios - Léa Dupont.json")
    handed = read_hand_in(content)
    assert (handed.homework, handed.student) == (homework_from(source).fingerprint, "Léa Dupont")
    assert handed.tries == {
        "calves": {"risk_exposed": ["30%"]},
        "designs": {"direct": ["odds,share"], "total": ["240"]},
    }

    page.locator("[data-action=change-student]").click()
    start_as(page, "Omar Benali")
    expect(mark(page)).to_have_text("Note : 0 / 12")
    page.get_by_role("link", name="English").click()
    expect(mark(page)).to_have_text("Mark: 0 / 12")
    assert story(page, DRAWN) != own_numbers
    page.locator("[data-action=change-student]").click()
    page.get_by_role("button", name="Léa Dupont").click()
    expect(mark(page)).to_have_text("Mark: 3 / 12")
    assert story(page, DRAWN) == own_numbers

    page.goto(f"{site}en/homework/{inputs[:-20]}")
    expect(page.locator("[data-refusal]")).to_contain_text("cut short or damaged")


def test_a_file_with_one_try_resumes_from_stored_work_in_the_single_file(page, dist):
    source = homework_source(retries=False, hints=False, solutions=False)
    page.goto((dist / "pyepi-offline.html").as_uri() + "#en/homework")
    sample = json.loads((ROOT / "tests/exercises/samples/answers-1.json").read_bytes())
    page.evaluate(
        "([key, saved]) => localStorage.setItem(key, JSON.stringify(saved))",
        [f"pyepi.answers.{homework_from(source).fingerprint}", sample],
    )

    def choose(text):
        file = {"name": "homework.toml", "mimeType": "text/plain", "buffer": text.encode()}
        page.locator("[type=file]").set_input_files(file)

    choose(written(source).replace("risk_ratio", "risk_ration"))
    expect(page.locator("[data-refusal]")).to_contain_text("exercise 1, question 3")
    choose(written(source))
    page.get_by_role("button", name="Léa Dupont").click()
    first, ratio = (question(page, "calves", name) for name in ("risk_exposed", "risk_ratio"))
    expect(first.locator("input")).to_have_value("0.5")
    expect(first.locator("input")).not_to_be_editable()
    expect(ratio.locator("input")).to_have_value("2,5")
    expect(page.locator(".clue, .solution")).to_have_count(0)

    answer(ratio, "2..5", "unreadable")
    answer(ratio, "2.5", "unsure")
    expect(mark(page)).to_have_text("Mark: 0 / 12")
    ratio.locator("[data-action=confirm]").click()
    expect(mark(page)).to_have_text("Mark: 2 / 12")
    expect(ratio.locator("input")).not_to_be_editable()
    page.get_by_role("link", name="Français").click()
    expect(mark(page)).to_have_text("Note : 2 / 12")
