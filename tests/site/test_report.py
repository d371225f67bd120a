"""From answers to a report, and from the report to Word."""

import re

import pytest
from playwright.sync_api import expect
from support.accessibility import faults
from support.data_page import accept, choose_file, downloaded, draft, pick, press, settled
from support.pages import control, result, tick, type_in, upload, value
from support.report_page import act, add, figure, open_report, titles, word_document, words_in

from pyepi._data.report_items import Outline, ReportItem
from pyepi._data.study import Study, read_study, write_study

AGES = b"name,age\nDurand,30\nMartin,60\nPetit,66\n"
COUNTS = "a=30&b=70&c=10&d=90"


def to_data_page(page):
    page.locator(".sections [href*=data]").click()


def test_a_report_is_arranged_follows_its_data_and_is_saved(new_page, site):
    page = new_page(viewport={"width": 320, "height": 640})
    fetched = []
    page.on("request", lambda request: fetched.append(request.url.rpartition("/")[2]))
    page.goto(f"{site}en/two-by-two/#{COUNTS}")
    add(page)
    add(page, "there")
    to_data_page(page)
    upload(page, "ages.csv", AGES)
    page.locator(".analyses [href*=describe]").click()
    control(page, "outcome").select_option("age")
    assert value(page, "mean") == 52
    add(page)
    assert not [name for name in fetched if name.startswith(("report.", "word."))]

    open_report(page)
    act(page, "raise", 1)
    expect(titles(page).last).to_contain_text("2 × 2")
    expect(page.locator(".outline li:first-child [data-action=lower]")).to_be_focused()
    act(page, "edit", 0)
    page.get_by_label("Title", exact=True).first.press_sequentially("<i>Ages")
    page.get_by_label("Your comment").first.fill("Three people.")
    type_in(page, report_title="My thesis")
    expect(page.locator(".document h2")).to_have_text("My thesis")
    expect(page.locator(".document section", has_text="<i>Ages").last).to_contain_text(
        "Three people."
    )
    assert faults(page) == []
    act(page, "remove", 0)
    expect(titles(page)).to_have_count(1)
    press(page, "Undo")
    expect(titles(page).first).to_have_text("<i>Ages")
    assert page.url == f"{site}en/report/"
    assert not [name for name in fetched if name.startswith("word.")]

    to_data_page(page)
    draft(page, "keep", column="age", test_0=">=", value_0="40")
    accept(page)
    open_report(page)
    assert (figure(page, "mean"), figure(page, "risk_ratio")) == (63, pytest.approx(3))
    saved = downloaded(page, "pyepi")
    act(page, "remove", 1)

    to_data_page(page)
    settled(page)
    press(page, "Undo")
    choose_file(page, "correct", "ages.csv", AGES.replace(b"age", b"years"))
    expect(page.locator(".rows thead")).to_contain_text("years")
    open_report(page)
    page.reload()
    expect(page.locator(".reason:visible")).to_contain_text("“age”")
    expect(page.locator(".document [data-key]")).to_have_count(0)
    act(page, "edit", 0)
    act(page, "reopen", 0)
    control(page, "outcome").select_option("years")
    assert value(page, "mean") == 52
    press(page, "Update in my report")
    open_report(page)
    expect(titles(page)).to_have_text(["<i>Ages"])
    assert figure(page, "mean") == 52

    to_data_page(page)
    choose_file(page, "correct", "saved.pyepi", saved)
    expect(page.get_by_text("has taken the place of yours")).to_be_visible()
    open_report(page)
    expect(titles(page)).to_have_count(2)
    assert figure(page, "mean") == 63
    text = words_in(word_document(page))
    assert all(part in text for part in ("My thesis", "<i>Ages", "Three people.", "3.00"))
    assert "Martin" not in text
    to_data_page(page)
    press(page, "Go back to my study")
    open_report(page)
    expect(titles(page)).to_have_count(1)


def test_a_report_of_typed_values_needs_no_data_and_keeps_its_draw(page, address):
    page.goto(address("fr/draw-sample", "population_size=900&n=6"))
    drawn = page.locator(
        "[data-report]:not([aria-busy]) .answer p", has_text="Numéros"
    ).inner_text()
    assert " ".join(drawn.split()) in words_in(word_document(page))
    add(page)
    page.reload()
    open_report(page)
    expect(page.locator(".document")).to_contain_text(drawn)
    saved = downloaded(page, "pyepi")
    assert read_study(saved).content == b""
    press(page, "Tout retirer")
    page.wait_for_function("() => !sessionStorage.length")

    page.get_by_role("link", name="Ouvrir une étude").click()
    upload(page, "rapport.pyepi", saved)
    page.locator(".notice").get_by_role("link", name="Mon rapport (1)").click()
    page.get_by_role("link", name="English").click()
    expect(page.locator(".document")).to_contain_text("Methods")
    act(page, "edit", 0)
    act(page, "reopen", 0)
    numbers = ", ".join(re.findall(r"\d+", drawn))
    expect(page.locator("[data-report] .answer")).to_contain_text(numbers)


def test_tables_given_to_a_calculator_join_the_report_and_no_address(page, site):
    counts = ReportItem(
        "two-by-two", {"a": "30", "b": "70", "c": "10", "d": "90"}, "en", title="Filed"
    )
    page.goto(f"{site}en/describe/#entry=data&outcome=age")
    upload(page, "saved.pyepi", write_study(Study(AGES, "ages.csv", report=Outline("", [counts]))))
    assert value(page, "mean") == 52
    add(page)
    upload(page, "long.csv", AGES + b"Durand,52\n" * 1000)
    expect(result(page, "n")).to_have_text("1,003")
    add(page, "apart")
    upload(page, "other.csv", AGES.replace(b"66", b"69"))
    expect(result(page, "n")).to_have_text("3")
    add(page, "copied")
    open_report(page)
    expect(titles(page)).to_contain_text(["Filed", "Descri", "Descri"])
    act(page, "edit", 2)
    act(page, "reopen", 2)
    assert value(page, "mean") == 53
    assert "Durand" not in page.url


def spaced(text):
    return " ".join(text.split())


def test_from_the_sample_thesis_to_its_word_document(new_page, site):
    page = new_page(viewport={"width": 1280, "height": 900})

    def analyse(calculator):
        to_data_page(page)
        page.locator(f".analyses [href*={calculator}]").click()

    def shown(selector):
        expect(page.locator(f"[data-report]:not([aria-busy]) {selector}").first).to_be_visible()

    page.goto(f"{site}fr/data/")
    page.locator("[data-action=open-sample][value=thesis]").click()
    draft(page, "duration", column="date inclusion", end_0="date décès")
    pick(page, end_1="date dernières nouvelles", into="suivi")
    accept(page)
    analyse("summary-table")
    control(page, "group").select_option("complication")
    for column in ("âge", "diabète"):
        tick(page, "variables", column).check()
    shown(".answer tr:has-text('diabète')")
    add(page)
    analyse("logistic-regression")
    control(page, "outcome").select_option("complication")
    expect(page.locator("details.more[open]")).to_have_count(0)
    for column in ("fumeur", "diabète"):
        tick(page, "predictors", column).check()
    control(page, "crude").check()
    crude = value(page, "crude.odds_ratio.diabète[oui]")
    add(page)
    analyse("kaplan-meier")
    for name, column in (("time", "suivi"), ("status", "statut"), ("group", "stade")):
        control(page, name).select_option(column)
    shown("svg:has-text('III')")
    add(page)

    open_report(page)
    assert figure(page, "crude.odds_ratio.diabète[oui]") == crude
    document = word_document(page)
    in_page = page.locator(".document table").evaluate_all(
        """tables => tables.map((table) => [...table.tBodies[0].rows].map(
          (row) => [...row.cells].map((cell) => cell.textContent)))"""
    )
    assert len(in_page) == len(document.tables) >= 3
    for rows, table in zip(in_page, document.tables, strict=True):
        written = [[spaced(cell.text) for cell in row.cells] for row in table.rows]
        assert [row for row in rows if list(map(spaced, row)) not in written] == []
    cells = [cell.text for table in document.tables for row in table.rows for cell in row.cells]
    assert any(cell.startswith(f"{crude:.2f}".replace(".", ",")) for cell in cells)
    captions = page.locator(".document figcaption").all_text_contents()
    assert captions == [each.text for each in document.paragraphs if each.style.name == "Caption"]
    assert len(document.inline_shapes) == page.locator(".document .plot").count()
    assert any("Figure" in caption and "Kaplan-Meier" in caption for caption in captions)
    assert "P001" not in words_in(document) + " ".join(cells)
