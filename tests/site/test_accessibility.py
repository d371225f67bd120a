"""WCAG 2.2 AA, touch targets and narrow screens, on every page."""

import re
from itertools import cycle

import pytest
from playwright.sync_api import expect
from support.accessibility import faults, layout_faults
from support.editor import run
from support.pages import leave_python_loading, result, type_in

import pyepi
from pyepi._language.conventions import language_codes

SHARES = 6
# A calculator has the same markup in every language, so the languages take turns at axe.
AXE_IN = dict(zip(pyepi.calculators(), cycle(language_codes())))


@pytest.mark.parametrize("share", range(SHARES))
@pytest.mark.parametrize("lang", language_codes())
def test_every_page_at_320_px(new_page, dist, site, lang, share):
    page = new_page(viewport={"width": 320, "height": 640})
    # The page then holds its example, its form and the progress bar.
    leave_python_loading(page)
    paths = sorted(path.relative_to(dist).as_posix() for path in (dist / lang).rglob("index.html"))
    # A chapter's formula sheet is a part of the whole sheet, so one of them will do.
    paths = [path for path in paths if not re.search("/formulas/(?!survival).+/", path)]
    found = {}
    for path in paths[share::SHARES]:
        page.goto(site + path)
        has_axe = AXE_IN.get(path.split("/")[1], lang) == lang
        found[path] = faults(page) if has_axe else layout_faults(page)
    assert found
    assert {path: each for path, each in found.items() if each} == {}


def test_a_page_with_an_error_and_the_share_panel_open(new_page, site):
    page = new_page(viewport={"width": 1280, "height": 800})
    page.goto(site + "fr/two-by-two/")
    type_in(page, a="x", b="")
    page.get_by_text("Partager ou intégrer").click()
    expect(page.locator(".share img[data-code]")).to_be_visible()
    assert faults(page) == []


def test_the_python_page_with_a_report_and_a_traceback(page, site):
    page.goto(site + "fr/python/")
    run(
        page,
        page.locator("[name=code]").input_value().replace("pyepi.run", "r = pyepi.run")
        + "display(r)\nopen('data.csv')",
        "failed",
    )
    assert faults(page) == []


def test_the_keyboard_alone_fills_the_table_and_opens_a_fold(page, site):
    page.goto(site + "en/two-by-two/")
    counts = {"a": "30", "b": "70", "c": "10", "d": "90"}
    for _press in range(60):
        page.keyboard.press("Tab")
        name, tag = page.evaluate("[document.activeElement.name, document.activeElement.tagName]")
        if name in counts:
            page.keyboard.type(counts.pop(name))
        elif tag == "SUMMARY" and not counts:
            page.keyboard.press("Enter")
            break
    expect(result(page, "risk_ratio")).to_have_text("3.00")
    expect(page.locator("[name=confidence]")).to_be_visible()
