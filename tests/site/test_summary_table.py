"""From the sample thesis to its Table 1, on a phone."""

from playwright.sync_api import expect
from support.accessibility import OVERFLOW
from support.data_page import settled
from support.pages import PHONE, control, result, tick, value


def test_the_sample_thesis_leads_to_a_table_whose_rows_open_their_working(page, site):
    page.set_viewport_size(PHONE)
    page.goto(f"{site}en/data/")
    page.locator("[data-action=open-sample][value=thesis]").click()
    settled(page)
    page.locator('.analyses a[href*="summary-table"]').click()
    expect(result(page, "rows_used")).to_have_text("300")

    for column in ("age", "chemotherapy"):
        tick(page, "variables", column).check()
    control(page, "group").select_option("chemotherapy")
    expect(result(page, "p.age")).to_have_text("<\u00a00.001")
    expect(page.locator(".answer tbody tr")).to_have_count(1)
    assert value(page, "group_sizes") == [153, 147]

    address = page.url
    page.locator("a.to-working").click()
    expect(page.locator(".working details[open]")).to_contain_text("Welch")
    assert page.url == address
    assert page.evaluate(OVERFLOW) <= 0
