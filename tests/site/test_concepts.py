"""The concept questions come in a pack of their own, when one of them is opened."""

from playwright.sync_api import expect
from support.exercise_page import answer, exercise, question
from support.exercises import CONCEPTS

from pyepi._language.conventions import language
from pyepi._language.messages import plain

NAME = "concepts-test-qualities"


def test_a_student_works_a_sum_then_ticks_a_wrong_option_and_reads_why(page, site):
    fetched = []
    page.on("request", lambda request: fetched.append(request.url.split("/")[-1].split(".")[0]))
    page.goto(f"{site}fr/exercises/#exercise=arthritis-community-a")
    answer(question(page, "arthritis-community-a", "sensitivity"), "90 %", "right")
    assert "exercises" in fetched
    assert "concepts" not in fetched

    asked = CONCEPTS[NAME].questions[0]
    wrong = next(key for key in asked.options if key not in asked.right)
    exercise(page, NAME).locator("summary").first.click()
    box = question(page, NAME, asked.name)
    box.locator(f'[value="{wrong}"]').check()
    box.locator("[data-action=check]").click()
    expect(box).to_contain_text(plain(asked.reasons[wrong], language("fr")))
    assert fetched.count("concepts") == 1
    exercise(page, NAME).locator(".solution > summary").click()
    judged = exercise(page, NAME).locator("[data-working] .judged").first
    expect(judged.locator("[data-right] > p:not(.why)")).to_have_text(
        [plain(label, language("fr")) for key, label in asked.options.items() if key in asked.right]
    )
    expect(exercise(page, NAME).get_by_text("calculateur")).to_have_count(0)
