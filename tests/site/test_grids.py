"""Rows that are added, removed, named and pasted; alternatives; the two layouts of a table."""

import re

import pytest
from playwright.sync_api import expect
from support.pages import cell, control, leave_python_loading, paste, result, value

import pyepi


def expect_chi_square(page, table):
    wanted = pyepi.run("chi-square", {"table": table}).values["chi_square.stat"]
    expect(result(page, "chi_square.stat")).to_have_text(f"{wanted:.2f}")


def test_rows_and_columns_are_added_pasted_and_removed(page, site):
    page.goto(site + "en/chi-square/#table=20 30; 10 90")
    expect(cell(page, 1, 1)).to_have_value("90")
    page.locator("[data-action=add-row]").click()
    expect(cell(page, 2, 0)).to_be_focused()
    expect_chi_square(page, [[20, 30], [10, 90]])
    paste(cell(page, 0, 0), "5\t6\t7\n18\t9\t10\n11\t22\t13\n4\t5\t60")
    expect_chi_square(page, [[5, 6, 7], [18, 9, 10], [11, 22, 13], [4, 5, 60]])
    page.locator("[data-action=remove-row]").nth(1).click()
    page.locator("[data-action=remove-column]").nth(0).click()
    expect_chi_square(page, [[6, 7], [22, 13], [5, 60]])
    expect(page.locator('[data-total="all"]')).to_have_text("113")
    page.reload()
    expect(cell(page, 2, 1)).to_have_value("60")


def test_a_fault_is_marked_at_its_cell(page, site):
    page.goto(site + "en/chi-square/#table=20 30; 10 90; 5 5")
    for text in ("x", "1;2"):
        cell(page, 1, 0).fill(text)
        expect(page.locator(".error")).to_contain_text(f"Row 2, column 1. “{text[0]}")
        expect(cell(page, 1, 0)).to_have_attribute("aria-invalid", "true")


@pytest.mark.parametrize(
    ("name", "emptied", "text", "words"),
    [
        ("dose-response", [(3, 0)], "", "Ill — Row 4 needs a value"),
        ("dose-response", [(row, 1) for row in range(4)], "0", "Well — This column holds only"),
        ("chi-square", [(1, 0), (1, 1)], "0", "The row “Treatment B” holds only zeros"),
        ("chi-square", [(0, 1), (1, 1)], "0", "The column “Failure” holds only zeros"),
    ],
)
def test_a_refusal_marks_the_cell_that_it_is_about(page, site, name, emptied, text, words):
    page.goto(f"{site}en/{name}/")
    for row, column in emptied:
        cell(page, row, column).fill(text)
    expect(page.locator(".error")).to_contain_text(words)
    expect(cell(page, *emptied[0])).to_have_attribute("aria-invalid", "true")
    expect(page.locator("[aria-invalid]")).to_have_count(1)


def test_fractions_are_pasted_and_typed_as_shares(page, site):
    page.goto(site + "en/goodness-of-fit/#observed=30; 50; 20")
    expect(cell(page, 2, 0)).to_have_value("20")
    paste(cell(page, 0, 1), "1/4\n1/2\n1/4")
    expect(result(page, "chi_square.stat")).to_have_text("2.00")
    cell(page, 1, 1).fill("1/4")
    expect(result(page, "chi_square.stat")).to_have_text("14.00")


def expect_headings(page, *headings):
    names = ("exposed_label", "unexposed_label", "outcome_label", "no_outcome_label")
    for name, heading in zip(names, headings, strict=True):
        expect(control(page, name)).to_have_value(heading)


@pytest.mark.parametrize("lang", ["en", "fr"])
@pytest.mark.parametrize(("side", "ratio"), [("rows", r"0[.,]33"), ("columns", r"0[.,]78")])
def test_default_headings_stay_when_the_counts_are_swapped(page, site, lang, side, ratio):
    page.goto(f"{site}{lang}/two-by-two/#a=30&b=70&c=10&d=90")
    expect(result(page, "risk_ratio")).to_have_text(re.compile("3[.,]00"))
    defaults = [box.get_attribute("placeholder") for box in page.locator(".crosstab .name").all()]
    page.locator(f"[data-action=swap-{side}]").click()
    expect(result(page, "risk_ratio")).to_have_text(re.compile(ratio))
    expect_headings(page, *defaults[2:], *defaults[:2])


def test_typed_headings_move_with_their_counts_and_the_finding_stays(page, site):
    page.goto(site + "en/two-by-two/")
    finding = "the group “Smokers” is at higher risk of “Stroke” than the group “Non-smokers”"
    page.get_by_role("button", name="Swap rows").click()
    expect(result(page, "risk_ratio")).to_have_text("0.53")
    expect_headings(page, "Non-smokers", "Smokers", "Stroke", "No stroke")
    expect(page.locator("[data-report]")).to_contain_text(finding)
    control(page, "no_outcome_label").fill("")
    page.get_by_role("button", name="Swap columns").click()
    expect_headings(page, "Non-smokers", "Smokers", "Disease", "Stroke")


def test_a_grid_swaps_its_counts_under_headings_that_stay(page, site):
    page.goto(site + "en/stratified/#tables=30 70 10 90; 30 70 10 90")
    expect(page.locator("[data-report]")).to_contain_text("more frequent in the exposed")
    page.get_by_role("button", name="Swap exposed and unexposed").click()
    expect(page.locator("[data-report]")).to_contain_text("less frequent in the exposed")
    expect(cell(page, 0, 0)).to_have_value("10")
    expect(page.locator('[data-heading="0"]')).to_have_text("Exposed, ill")


def test_an_emptied_row_is_refused_so_that_names_do_not_slide(page, site):
    page.goto(site + "en/chi-square/#table=20 30; 10 90; 5 5")
    cell(page, 1, 1).fill("")
    expect(page.locator(".error")).to_contain_text("Row 2, column 2")
    cell(page, 1, 0).fill("")
    expect(page.locator(".error")).to_contain_text("Row 2, column 1")


def test_a_stratum_takes_its_name_into_the_report(page, site):
    page.goto(site + "fr/stratified/")
    cell(page, 0, -1).fill("Aînés, ruraux")
    expect(page.locator(".pictures svg")).to_contain_text("Aînés, ruraux")


def test_the_text_of_a_table_can_be_edited_and_the_cells_follow(page, site):
    page.goto(site + "en/chi-square/#table=1 2; 3 4")
    expect(cell(page, 1, 1)).to_have_value("4")
    page.get_by_text("Type or paste as text").click()
    control(page, "table").fill("12, 13, 14\n25, 16, 7")
    expect(cell(page, 1, 2)).to_have_value("7")
    expect_chi_square(page, [[12, 13, 14], [25, 16, 7]])


def test_turning_the_table_moves_the_cells_and_keeps_the_answer(page, site):
    page.goto(site + "en/diagnostic-test/")
    before = value(page, "sensitivity")

    def order():
        return page.locator("[data-role=count]").evaluate_all("cells => cells.map(c => c.name)")

    a, b, c, d = order()
    page.get_by_role("button", name="Show rows as columns").click()
    assert order() == [a, c, b, d]
    assert value(page, "sensitivity") == before


def test_strata_are_kept_when_the_grid_gains_a_column(page, site):
    page.goto(site + "en/stratified-sampling/#sizes=40;60&proportions=0.1;0.5&n=10")
    expect(cell(page, 1, 0)).to_have_value("60")
    page.get_by_role("radio", name="Your own allocation").check()
    expect(cell(page, 0, 2)).to_have_attribute("aria-invalid", "true")
    paste(cell(page, 0, 2), "3\n7")
    given = {"sizes": [40, 60], "proportions": [0.1, 0.5], "allocation": [3, 7]}
    effect = pyepi.run("stratified-sampling", given).values["design_effect.given"]
    expect(result(page, "design_effect.given")).to_have_text(f"{effect:.2f}")


def test_strata_follow_from_one_standardisation_to_the_other(page, site):
    page.goto(site + "en/standardisation/#events=3;9&person_time=600;450&standard_population=1;2")
    expect(cell(page, 1, 2)).to_have_value("2")
    cell(page, 0, 0).fill("6")
    page.get_by_role("radio", name="Indirect: with reference rates").check()
    paste(cell(page, 0, 2), "0.005\n0.01")
    expect(result(page, "smr")).to_have_text("2.00")
    page.get_by_role("radio", name="Direct and indirect").check()
    expect(result(page, "direct_rate")).to_have_text("0.0167")
    expect(result(page, "smr")).to_have_text("2.00")


def expect_to_fit(page):
    page.wait_for_function(
        """() => [...document.querySelectorAll(".board .scroll")]
          .every((box) => box.scrollWidth <= box.clientWidth)"""
    )


@pytest.mark.parametrize("width", [320, 390])
@pytest.mark.parametrize("name", ["outbreak", "meta-analysis", "standardisation"])
def test_four_columns_and_their_buttons_fit_a_phone(new_page, site, name, width):
    page = new_page(viewport={"width": width, "height": 640})
    leave_python_loading(page)
    page.goto(f"{site}en/{name}/")
    if name == "standardisation":
        page.get_by_role("radio", name="Direct and indirect").check()
    expect_to_fit(page)
    for column in range(4):
        cell(page, 0, column).fill("123456")
    expect_to_fit(page)
    expect(cell(page, 0, 3)).to_be_focused()
    expect(page.locator("[data-action=remove-row]:visible").first).to_be_in_viewport(ratio=1)
