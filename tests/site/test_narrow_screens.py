"""What a phone could cut off: wide tables, long titles and the labels of plots."""

import pytest
from playwright.sync_api import expect
from support.pages import leave_python_loading

CUE = "box => getComputedStyle(box, '::before').content"
OVERHANGING = """() => [...document.querySelectorAll("svg .muted")]
  .filter((label) => {
    const { x, width } = label.getBBox();
    return x < -0.5 || x + width > label.ownerSVGElement.viewBox.baseVal.width + 0.5;
  })
  .map((label) => label.textContent)"""


@pytest.fixture
def page(page):
    leave_python_loading(page)
    return page


def test_a_table_says_that_it_scrolls_only_while_it_does(page, site):
    page.goto(site + "fr/cox-regression/")
    box = page.locator("figure", has_text="Tableau des termes").locator(".scroll")
    expect(box).to_have_attribute("tabindex", "0")
    assert "Faites défiler" in box.evaluate(CUE)
    page.set_viewport_size({"width": 850, "height": 800})
    expect(box).not_to_have_attribute("tabindex", "0")
    assert box.evaluate(CUE) == "none"


def test_the_long_title_of_an_example_wraps(page, site):
    page.goto(site + "fr/poisson-regression/")
    picker = page.locator("[data-examples]")
    picker.select_option(index=1)
    on_a_phone = picker.bounding_box()["height"]
    page.set_viewport_size({"width": 850, "height": 800})
    assert on_a_phone > picker.bounding_box()["height"]


@pytest.mark.parametrize("lang", ["en", "fr"])
@pytest.mark.parametrize("name", ["roc", "linear-regression", "size-case-control"])
def test_tick_labels_stay_inside_their_plot(page, site, lang, name):
    page.goto(f"{site}{lang}/{name}/")
    assert page.evaluate(OVERHANGING) == []


def test_a_total_in_the_thousands_stays_on_one_line(page, site):
    page.set_viewport_size({"width": 320, "height": 640})
    page.goto(site + "fr/diagnostic-test/")
    lines = """cell => {
      const range = new Range();
      range.selectNodeContents(cell);
      return range.getClientRects().length;
    }"""
    assert page.locator(".crosstab tr").last.locator("td").last.evaluate(lines) == 1


def test_the_values_of_cards_line_up_when_one_label_wraps(page, site):
    page.goto(site + "en/describe/")
    page.locator(".figures dt").first.evaluate("label => label.append(' of all that were weighed')")
    left, right = (page.locator("dd.estimate").nth(at).bounding_box() for at in (0, 1))
    assert left["x"] < right["x"]
    assert left["y"] == right["y"]


def test_a_form_taller_than_the_window_says_so_until_its_end_is_in_view(page, site):
    cue = "getComputedStyle(document.querySelector('.inputs'), '::after').visibility"
    page.set_viewport_size({"width": 1280, "height": 2000})
    page.goto(site + "fr/roc/")
    assert page.evaluate(cue) == "hidden"
    page.set_viewport_size({"width": 1280, "height": 600})
    page.wait_for_function(f"() => {cue} === 'visible'")
    page.locator(".inputs").evaluate("form => form.scrollTo(0, form.scrollHeight)")
    page.wait_for_function(f"() => {cue} === 'hidden'")


def test_a_tutorial_is_reached_from_the_home_page_and_its_pictures_fill_the_width(page, site):
    page.goto(site + "fr/")
    page.get_by_role("link", name="Suivez un tutoriel").click()
    page.get_by_role("link", name="Du tableur au document").click()
    picture = page.get_by_role("img", name="Une page du document Word")
    picture.scroll_into_view_if_needed()
    expect(picture).to_have_js_property("naturalWidth", int(picture.get_attribute("width")))
    assert 350 < picture.bounding_box()["width"] < 390
