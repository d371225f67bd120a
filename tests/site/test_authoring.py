"""Making an exercise of a calculator's inputs, with no code."""

import pytest
from playwright.sync_api import expect
from support.accessibility import faults
from support.authoring import ask_only, box, drafted, make_exercise, settle, vary, write
from support.pages import control, type_in, upload


def press(page, words):
    page.get_by_role("button", name=words, exact=True).click()


@pytest.mark.parametrize("address", ["single file"], indirect=True)
def test_an_exercise_is_written_tried_and_given_other_numbers(page, address):
    page.goto(address("fr/two-by-two", "a=45&b=105&c=36&d=264"))
    make_exercise(page)
    assert page.url == address("fr/teachers/exercise", "n=1")
    write(page, "fr", "Veaux <b>", "Sur 150 veaux, 45 ont la diarrhée.")
    ask_only(page, ["risk_ratio"])
    trial = page.locator("[data-trial]")
    expect(trial.locator("[data-question]")).to_have_count(1)
    expect(trial).to_contain_text("Veaux <b>")
    trial.locator("[data-question] input").fill("2,5")
    trial.locator("[data-question] input").press("Enter")
    expect(trial.locator("[data-question]")).to_have_attribute("data-status", "right")

    press(page, "+ Réponse numérique")
    expect(page.locator("textarea:focus")).to_be_visible()
    page.keyboard.type("Combien ?")
    page.keyboard.press("Tab")
    page.keyboard.type("1,5")
    settle(page)

    press(page, "Modifier les données")
    expect(control(page, "b")).to_have_value("105")
    type_in(page, a=50)
    press(page, "Mettre à jour mon exercice")
    story = box(page, "paragraphs", "story", 0, "fr")
    expect(story).to_have_value("Sur 155 veaux, 50 ont la diarrhée.")
    vary(page)
    page.reload()
    expect(story).to_have_value("Sur 155 veaux, 50 ont la diarrhée.")
    [exercise] = drafted(page)
    assert (exercise["vary"], exercise["inputs"]["a"]) == (True, 50)
    asked, own = exercise["questions"]
    assert (asked, own["prompt"], own["answer"]) == ("risk_ratio", "Combien ?", 1.5)


def test_rows_of_ones_own_are_not_stored_unasked(page, site):
    rows = "".join(f"Name{n},{20 + n * 7 % 31},{n % 3 == 0:d}\n" for n in range(40))
    page.goto(f"{site}en/logistic-regression/#outcome=ill&predictors=age")
    upload(page, "patients.csv", f"name,age,ill\n{rows}".encode())
    page.locator("[data-action=make-exercise]").click()
    expect(page.locator("[data-view=own-data]")).to_contain_text("40 rows")
    assert drafted(page) == []
    press(page, "Use these data")
    settle(page)
    [exercise] = drafted(page)
    assert exercise["inputs"]["data"].startswith("age,ill\n20,1\n")
    assert page.url == f"{site}en/teachers/exercise/#n=1"
    press(page, "+ One right answer")
    vary(page)
    expect(page.locator("[data-trial] [data-question]").first).to_be_visible()
    assert faults(page) == []
