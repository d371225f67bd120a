"""The main figure above a phone's form, and the sliders."""

from playwright.sync_api import expect
from support.accessibility import faults
from support.pages import control, leave_python_loading, result, type_in, wait_for_python

# No keyboard comes up in a test. As on an iPhone, the window keeps its size and a part is shown.
RAISE_KEYBOARD = """([offsetTop, height]) => {
  Object.defineProperties(visualViewport, {
    offsetTop: { value: offsetTop },
    height: { value: height },
  });
  visualViewport.dispatchEvent(new Event("resize"));
}"""
COUNT_REWRITES = """
  window.rewrites = 0;
  const replace = history.replaceState.bind(history);
  history.replaceState = (...given) => (rewrites++, replace(...given));"""


def top_and_bottom(locator):
    box = locator.bounding_box()
    return box["y"], box["y"] + box["height"]


def test_the_simple_case_is_four_boxes_and_an_answer_on_the_first_screen(page, site):
    leave_python_loading(page)
    page.goto(site + "fr/two-by-two/")
    for shown in (page.locator(".glance button"), *(control(page, name) for name in "abcd")):
        expect(shown).to_be_in_viewport(ratio=1)
    names = page.locator(".inputs form [name]:visible").evaluate_all("all => all.map(e => e.name)")
    assert {name for name in names if not name.endswith("_label")} == {*"abcd", "entry", "design"}


def test_the_main_figure_stays_in_view_and_is_never_stale(page, site):
    leave_python_loading(page)
    page.goto(site + "fr/cox-regression/")
    bar = page.locator(".glance button")
    expect(bar).to_be_in_viewport(ratio=1)
    expect(bar).to_contain_text(page.locator(".figures dd").nth(1).inner_text())
    assert bar.locator("[data-key], [data-value], [role=status], [aria-live]").count() == 0

    bar.click()
    expect(page.locator(".figures").first).to_be_in_viewport(ratio=1)
    expect(bar).to_be_hidden()

    page.goto(site + "fr/two-by-two/")
    box = control(page, "a")
    box.focus()
    page.evaluate("y => scrollBy(0, y - 220)", top_and_bottom(box)[0])
    page.evaluate(RAISE_KEYBOARD, [200, 300])
    top, bottom = top_and_bottom(bar)
    assert top == 200
    assert bottom <= top_and_bottom(box)[0] < 450

    expect(bar).to_contain_text("1,89")
    page.keyboard.type("0")
    expect(bar.get_by_text("Pas encore de réponse")).to_be_visible()
    expect(bar).not_to_contain_text("1,89")

    page.emulate_media(media="print")
    expect(bar).to_be_hidden()


def test_a_slider_moves_the_answer_and_its_picture_during_the_drag(page, site):
    page.add_init_script(COUNT_REWRITES)
    page.goto(site + "en/predictive-values/")
    wait_for_python(page)
    box, bar, picture = control(page, "prevalence"), page.locator(".glance"), page.locator(".moved")
    slider = page.get_by_role("slider", name="Prevalence")
    assert slider.get_attribute("name") is None

    expect(bar.get_by_text("See the cautions")).to_be_visible()
    top_in_page = "box => box.getBoundingClientRect().top + scrollY"
    place = box.evaluate(top_in_page)
    slider.press("ArrowRight")
    expect(page.locator(".story:visible")).to_have_count(0)
    assert box.evaluate(top_in_page) == place
    type_in(page, prevalence="1/20 0.3")
    expect(bar).to_contain_text("at a prevalence of 5%")
    slider.press("ArrowRight")
    expect(box).to_have_value("6%; 30%")
    expect(slider).to_have_attribute("aria-valuetext", "6%; 30%")
    expect(bar).to_contain_text("at a prevalence of 6%")
    page.wait_for_url("**prevalence=6%25*")

    track = slider.bounding_box()
    assert track["height"] >= 44
    middle = track["y"] + track["height"] / 2
    before = page.evaluate("[history.length, rewrites]")
    page.mouse.move(track["x"] + 30, middle)
    page.mouse.down()
    page.mouse.move(track["x"] + track["width"], middle, steps=20)
    expect(bar).to_contain_text("at a prevalence of 95%")
    expect(result(page, "ppv")).to_have_text("99.9%")
    expect(picture).to_contain_text("95,000")
    expect(picture).to_be_in_viewport(ratio=0.99)
    assert page.evaluate("[history.length, rewrites]") == before
    page.mouse.up()
    page.wait_for_url("**prevalence=95%25*")
    assert faults(page) == []
    picture.click()
    expect(picture).to_be_hidden()

    type_in(page, sensitivity="high")
    expect(bar).not_to_contain_text("99.9%")
    box.focus()
    page.evaluate("scrollTo(0, 0)")
    bar.get_by_role("button", name="An input needs").click()
    expect(control(page, "sensitivity")).to_be_focused()
