"""The crude and adjusted table, on a phone."""

from playwright.sync_api import expect
from support.pages import control, result, wait_for_python


def test_both_ratios_are_in_view_and_a_row_opens_its_working(page, site):
    page.goto(site + "fr/cox-regression/")
    wait_for_python(page)
    control(page, "crude").check()
    table = page.locator(".answer figure.table").first
    expect(table).to_contain_text("brut et ajusté")
    width = page.viewport_size["width"]
    for key in ("crude.hazard_ratio", "hazard_ratio"):
        box = result(page, f"{key}.stade[III].ci").first.bounding_box()
        assert 0 <= box["x"] < box["x"] + box["width"] <= width
    address = page.url
    table.get_by_role("link", name="III", exact=True).click()
    expect(page.get_by_role("heading", name="sans ajustement").last).to_be_visible()
    assert "working" not in page.url.removeprefix(address)
