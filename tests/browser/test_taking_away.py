"""Copying, printing and downloading results."""

import struct
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect
from support.pages import result, type_in


def downloaded(page, action):
    with page.expect_download() as download:
        page.locator(f"[data-action={action}]").first.click()
    return download.value.path().read_bytes()


def test_a_table_downloads_for_french_excel_with_no_formula(page, site):
    page.goto(site + "fr/two-by-two/")
    type_in(page, exposed_label="=1+1 é")
    expect(page.locator(".answer")).to_contain_text("=1+1")
    sheet = downloaded(page, "csv")
    assert sheet.startswith(b"\xef\xbb\xbf")
    assert '\r\n"\'=1+1 é";' in sheet.decode()


def test_a_plot_downloads_on_white_even_from_the_dark_theme(new_page, site):
    page = new_page(color_scheme="dark")
    page.goto(site + "en/two-by-two/")
    drawing = ElementTree.fromstring(downloaded(page, "svg"))
    label = next(element for element in drawing if element.text == "Smokers")
    assert (drawing[0].get("fill"), label.get("fill")) == ("#fff", "rgb(29, 34, 38)")
    picture = downloaded(page, "png")
    assert picture.startswith(b"\x89PNG")
    assert struct.unpack(">I", picture[16:20])[0] == 4 * int(drawing.get("width"))


def test_the_answer_is_copied(new_page, site):
    page = new_page(permissions=["clipboard-read", "clipboard-write"])
    page.goto(site + "en/two-by-two/")
    page.get_by_role("button", name="Copy the answer").click()
    expect(page.get_by_role("button", name="Copied")).to_be_visible()
    text = page.evaluate("navigator.clipboard.readText()").replace("\u00a0", " ")
    assert text.startswith("Risk ratio\t1.89\t95% CI: 1.50 to 2.38\n")


@pytest.mark.parametrize(
    ("address", "table"),
    [("outbreak/", ".answer table"), ("draw-sample/#population_size=900&n=60", ".pictures table")],
)
def test_an_answer_in_a_table_is_copied(new_page, site, address, table):
    page = new_page(permissions=["clipboard-read", "clipboard-write"])
    page.goto(f"{site}en/{address}")
    expect(page.locator(table)).to_be_visible()
    page.get_by_role("button", name="Copy the answer").click()
    expect(page.get_by_role("button", name="Copied")).to_be_visible()
    cells = page.locator(f"{table} tbody tr").last.locator("th, td").all_text_contents()
    assert "\t".join(cells).strip() in page.evaluate("navigator.clipboard.readText()")


def test_print_has_the_report_and_no_buttons(page, site):
    page.goto(site + "en/two-by-two/")
    page.emulate_media(media="print")
    expect(result(page, "risk_ratio")).to_be_visible()
    expect(page.locator("button:visible, nav:visible")).to_have_count(0)
