"""Following a report's link to another calculator."""

from urllib.parse import unquote_plus

from playwright.sync_api import expect
from support.pages import control, result, upload, value, wait_for_python

SKEWED = "entry=lists&values1=4,5;5;7;6;48&values2=1;2;3,5;8;4&name1=Traités&confidence=90%"


def scores(first):
    rows = [f"{'ab'[row % 2]},{first + row % 3 + row % 2}" for row in range(20)]
    return "\n".join(["ward,score", *rows]).encode()


def compare_file(page, content):
    upload(page, "scores.csv", content)
    control(page, "outcome").select_option("score")
    control(page, "group").select_option("ward")


def test_typed_values_go_along_in_the_address(page, address):
    page.goto(address("fr/compare-means", SKEWED.replace("%", "%25")))
    page.get_by_role("link", name="le test de Mann-Whitney").click()
    expect(result(page, "mann_whitney.stat")).to_have_attribute("data-value", "21.0")
    expect(control(page, "name1")).to_have_value("Traités")
    expect(control(page, "confidence")).to_have_value("90%")
    page.go_back()
    expect(result(page, "welch.stat")).to_be_visible()


def test_a_file_goes_along_outside_the_address_even_if_other_data_are_open(page, address):
    page.goto(address("en/data"))
    page.locator("[data-action=open-sample]").first.click()
    page.locator("a[href*=compare-means]:visible").first.click()
    wait_for_python(page)
    page.locator("[data-action=remove-file]").click()
    compare_file(page, scores(771))
    page.get_by_role("link", name="the Mann-Whitney test").click()
    expect(result(page, "mann_whitney.stat")).to_be_visible()
    assert value(page, "medians") == [772, 773]
    assert "771" not in unquote_plus(page.url.partition("#")[2])


def test_an_embedded_calculator_opens_the_other_in_a_new_tab(page, site):
    page.goto(f"{site}en/correlation/?embed")
    with page.context.expect_page() as opened:
        page.get_by_role("link", name="Bland and Altman").click()
    assert "/en/measurement-agreement/#" in opened.value.url
    expect(control(opened.value, "name1")).to_have_value("Age (years)")
