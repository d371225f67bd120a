import gzip
import re
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect
from support.exercise_page import KEY, answer, exercise, question, stored, stored_answers, tally
from support.exercises import CONCEPTS, EXERCISE_CASES, GENERATORS
from support.pages import choose, result, type_in

from pyepi._browser.teachers import make
from pyepi._exercises.parts import WHOLE_OF

DAMAGED_DRAWS = '{version: 2, exercises: {"new-mean": {seed: "1", draws: [null, {seed: "2"}]}}}'


def test_a_student_errs_reads_why_succeeds_and_comes_back(page, site):
    page.goto(f"{site}fr/exercises/")
    chapter, name = page.locator('[data-chapter="1"]'), "describe-five-weights"
    chapter.locator("summary").first.click()
    exercise(page, name).locator("summary").first.click()
    variance = question(page, name, "population_variance")
    variance.get_by_role("textbox").fill("23,5")
    variance.get_by_role("button", name="Vérifier").click()
    expect(variance.locator(".verdict")).to_contain_text("comme pour un échantillon")
    variance.get_by_text("Indice").click()
    expect(variance.get_by_text("carrés des écarts")).to_be_visible()
    answer(variance, "18,8", "right")
    answer(question(page, name, "mean"), "cinquante", "unreadable")
    answer(question(page, name, "mean"), "53 kg", "right")
    assert page.evaluate("document.documentElement.scrollWidth") <= 390

    page.reload()
    expect(variance.locator("input")).to_have_value("18,8")
    expect(variance.locator(".verdict")).to_have_text("C’est juste.")
    expect(tally(exercise(page, name))).to_have_text("2")
    expect(tally(chapter)).to_have_text("1")
    answers = {
        "population_variance": {"text": "18,8", "right": True},
        "mean": {"text": "53", "right": True},
    }
    entry = {"seed": "1", "solved": True, "draws": [{"seed": "1", "answers": answers}]}
    assert stored_answers(page) == {name: entry}

    page.get_by_role("link", name="English").click()
    expect(variance.locator(".verdict")).to_have_text("Right.")
    variance.locator("input").fill("19")
    expect(variance.locator(".verdict")).to_be_empty()
    page.once("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Clear my progress").click()
    expect(tally(chapter)).to_have_text("0")
    assert page.evaluate(f"localStorage.getItem('{KEY}')") is None


def test_a_carried_error_earns_its_mark_until_the_first_answer_is_mended(page, site):
    name = "infarction-aspirin"
    page.goto(f"{site}fr/exercises/#exercise={name}")
    ratio, fraction = (
        question(page, name, q) for q in ("risk_ratio", "prevented_fraction_exposed")
    )
    answer(fraction, "20 %", "wrong")
    answer(ratio, "0,8", "wrong")
    expect(fraction.locator(".verdict")).to_contain_text("votre réponse à la question 1")
    expect(tally(exercise(page, name))).to_have_text("1")
    page.reload()
    expect(fraction.locator(".verdict")).to_contain_text("votre réponse à la question 1")
    answer(ratio, "0,55", "right")
    expect(fraction).to_have_attribute("data-status", "wrong")
    assert stored(page)["exercises"][name]["draws"][0]["answers"] == {
        "prevented_fraction_exposed": {"text": "20 %", "right": False},
        "risk_ratio": {"text": "0,55", "right": True},
    }


@pytest.mark.parametrize("lang", ["en", "fr"])
def test_every_case_is_on_the_page_without_script(new_page, site, lang):
    page = new_page(java_script_enabled=False)
    page.goto(f"{site}{lang}/exercises/")
    listed = [each.get_attribute("data-exercise") for each in page.locator("[data-exercise]").all()]
    assert sorted(listed) == sorted({*EXERCISE_CASES, *WHOLE_OF, *CONCEPTS})


def test_the_page_is_light_and_starts_no_python_unasked(page, site, dist):
    assert len(gzip.compress((dist / "fr/exercises/index.html").read_bytes())) < 40_000
    page.goto(f"{site}fr/exercises/#chapter=4")
    expect(exercise(page, "canteen-tuna")).to_be_visible()
    assert page.locator("html").get_attribute("data-python") is None


def test_from_a_calculator_to_an_exercise_its_working_and_back(page, site):
    page.goto(f"{site}en/chi-square/")
    page.locator(".onward").get_by_role("link", name="Exercises").click()
    tuna = exercise(page, "canteen-tuna")
    tuna.locator("summary").first.click()
    linked = question(page, "canteen-tuna", "chi_square.p")
    linked.get_by_label("Yes").check()
    linked.get_by_role("button").click()
    expect(linked).to_have_attribute("data-status", "right")
    tuna.get_by_text("If your printed notes differ").click()
    expect(tuna.locator(".erratum p")).to_contain_text("Miettinen")
    tuna.get_by_text("Answers and full working").click()
    expect(tuna.locator(".key")).to_contain_text("8.47")
    expect(tuna.locator(".working .step").first).to_be_visible()
    tuna.get_by_role("link", name="Open these data").click()
    expect(result(page, "odds_ratio")).to_have_text("8.47")


def test_new_numbers_are_those_of_native_python_and_are_kept(page, site):
    page.goto(f"{site}en/exercises/#exercise=new-cohort&seed=77")
    cohort, ratio = exercise(page, "new-cohort"), question(page, "new-cohort", "risk_ratio")
    seed = cohort.get_by_label("Seed")
    expect(seed).to_have_value("77")
    answer(ratio, f"{GENERATORS['new-cohort'].exercise(77).solution()['risk_ratio']:.3f}", "right")

    page.goto(f"{site}en/")
    page.goto(f"{site}en/exercises/#chapter=4")
    expect(tally(cohort)).to_have_text("1")
    cohort.locator("summary").first.click()
    expect(seed).to_have_value("77")
    expect(ratio).to_have_attribute("data-status", "right")

    seed.fill("soon")
    seed.press("Enter")
    expect(cohort.locator(".error")).to_contain_text("not a number")
    expect(ratio).to_be_visible()
    cohort.get_by_role("button", name="New numbers").click()
    expect(ratio.locator("input")).to_have_value("")
    assert page.url.endswith(f"&seed={int(seed.input_value())}")


@pytest.mark.parametrize(
    ("script", "storage"),
    [
        ("Object.defineProperty(window, 'localStorage', {get() { throw Error() }})", "unavailable"),
        ("Storage.prototype.setItem = () => { throw Error() }", "unavailable"),
        (f"localStorage['{KEY}'] = '{{\"version\":4}}'", "newer"),
        (f'localStorage[\'{KEY}\'] = \'{{"version":1,"exercises":{{"new-mean":3}}}}\'', "kept"),
        (f"localStorage['{KEY}'] = '{{'", "kept"),
        (f"localStorage['{KEY}'] = JSON.stringify({DAMAGED_DRAWS})", "kept"),
    ],
)
def test_marking_survives_any_storage(page, site, script, storage):
    page.add_init_script(script)
    page.goto(f"{site}en/exercises/#exercise=describe-five-weights")
    answer(question(page, "describe-five-weights", "mean"), "53", "right")
    expect(tally(exercise(page, "describe-five-weights"))).to_have_text("1")
    expect(page.locator(f"[data-storage={storage}]")).to_be_visible()
    if storage == "newer":
        assert page.evaluate(f"localStorage['{KEY}']") == '{"version":4}'


def test_an_answer_is_marked_after_a_failed_start(page, site):
    page.route(
        "**/*exercises*",
        lambda route: (
            route.abort() if route.request.resource_type == "fetch" else route.continue_()
        ),
    )
    page.goto(f"{site}en/exercises/#exercise=describe-five-weights")
    mean = question(page, "describe-five-weights", "mean")
    answer(mean, "53", "checking")
    expect(page.locator("[data-reason=network]")).to_be_visible()
    page.unroute_all()
    page.locator(".python-status").get_by_role("button", name="Try again").click()
    expect(mean).to_have_attribute("data-status", "right")


def test_a_teacher_prints_worksheets_and_downloads_the_bank_of_native_python(page, site):
    page.goto(f"{site}fr/teachers/")
    page.locator("[data-action=paper]").click()
    expect(page.locator("[data-error=chapters]")).to_contain_text("au moins un chapitre")
    for chapter in "123456789":
        choose(page, "chapters", chapter)
    type_in(page, variants=2, seed=2026)
    page.locator("[data-action=paper]").click()
    expect(page.locator(".paper:visible .details")).to_contain_text(["Feuille 1", "Feuille 2"])
    choose(page, "shown", "key")
    page.emulate_media(media="print")
    expect(page.locator("main :is(h1, h2):visible")).to_have_count(2)
    expect(page.locator(".paper:visible h2").first).to_contain_text("Corrigé")
    page.emulate_media(media="screen")

    page.locator("[name=with_course]").check()
    expect(page.locator(".papers")).to_be_hidden()
    with page.expect_download() as download:
        page.locator("[data-action=moodle]").click()
    assert download.value.suggested_filename == "pyepi-moodle-fr-2026.xml"
    request = {"format": "moodle", "lang": "fr", "chapters": "123456789", "withCourse": True}
    native = make({**request, "inputs": {"seed": 2026, "variants": 2}}, {})["bank"].encode()

    def stories_and_keys(bank):
        return [
            (
                each.findtext("questiontext/text").partition("<ol>")[0],
                each.findtext("generalfeedback/text"),
            )
            for each in ElementTree.fromstring(bank).findall("question[@type='cloze']")
        ]

    assert stories_and_keys(download.value.path().read_bytes()) == stories_and_keys(native)


def test_the_single_file_marks_draws_and_makes_worksheets(new_page, dist):
    page = new_page(offline=True)
    page.goto(f"{(dist / 'pyepi-offline.html').as_uri()}#en/exercises?exercise=new-normal&seed=5")
    normal = exercise(page, "new-normal")
    expect(normal.get_by_label("Seed")).to_have_value("5")
    upper = GENERATORS["new-normal"].exercise(5).solution()["upper"]
    answer(question(page, "new-normal", "upper"), f"{upper:.2%}", "right")
    page.reload()
    expect(question(page, "new-normal", "upper")).to_have_attribute("data-status", "right")
    normal.get_by_text("Answers and full working").click()
    normal.get_by_role("link", name="Open these data").click()
    expect(result(page, "upper")).to_have_attribute("data-value", re.compile(f"^{str(upper)[:8]}"))
    page.get_by_role("link", name="For teachers").click()
    choose(page, "chapters", "8")
    page.locator("[data-action=paper]").click()
    expect(page.locator(".paper:visible")).to_contain_text("Kaplan-Meier")
