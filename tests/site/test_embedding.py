"""Calculators inside a course's page, which is on another origin."""

import pytest
import segno
from playwright.sync_api import expect
from support.pages import control, leave_python_loading, result, type_in, wait_for_python

from tools.serving import Handler, Site

ADDRESS = "en/two-by-two/?embed#a=30&b=70&c=10&d=90"


@pytest.fixture
def course(page, tmp_path):
    with Site(tmp_path) as host:

        def show(html):
            (tmp_path / "index.html").write_text(
                f"<!doctype html><meta charset=utf-8>{html}", "utf-8"
            )
            page.goto(host.url)

        yield show


def elements(site, *attributes):
    tags = (
        f'<pyepi-calculator name="two-by-two" {each}></pyepi-calculator>' for each in attributes
    )
    return f'<script src="{site}embed.js"></script>' + "".join(tags)


def frame(page, position=0):
    return page.locator("iframe").nth(position).content_frame


@pytest.mark.parametrize("kind", ["iframe", "element"])
def test_the_code_in_the_share_panel_works_when_pasted(page, site, course, kind):
    label = 'Say "no" <b>& go'
    page.goto(site + "fr/two-by-two/")
    type_in(page, a=30, b=70, c=10, d=90, exposed_label=label)
    course(page.locator(f"[data-share={kind}]").input_value())
    expect(result(frame(page), "risk_ratio")).to_have_text("3,00")
    expect(control(frame(page), "exposed_label")).to_have_value(label)
    expect(frame(page).locator(".masthead")).to_be_hidden()


def test_the_qr_code_holds_the_link(page, site):
    page.goto(site + "en/two-by-two/#a=30&b=70&c=10&d=90")
    page.get_by_text("Share or embed").click()
    expect(page.get_by_alt_text("QR code of the link")).to_be_visible()
    wanted = segno.make_qr(page.url, error="l").svg_data_uri(light="#fff", omitsize=True)
    expect(page.get_by_alt_text("QR code of the link")).to_have_attribute("src", wanted)


def test_the_qr_code_goes_full_screen_and_comes_back(page, site):
    page.goto(site + "en/two-by-two/")
    page.get_by_text("Share or embed").click()
    opener = page.get_by_role("button", name="Show full screen")
    for leave in (
        page.get_by_role("button", name="Close").click,
        lambda: page.evaluate("document.exitFullscreen()"),
    ):
        opener.click()
        expect(page.locator("dialog :fullscreen img")).to_be_visible()
        leave()
        expect(page.locator("dialog[open], :fullscreen")).to_have_count(0)
        expect(opener).to_be_focused()


@pytest.mark.parametrize(
    ("query", "is_whole"),
    [("embed=1", True), ("embed", False), ("embed=", False), ("embed&embed=1", False)],
)
def test_the_flag_that_moodle_adds_leaves_the_navigation(page, site, query, is_whole):
    leave_python_loading(page)
    page.goto(f"{site}en/two-by-two/?{query}")
    expect(control(page, "a")).to_be_visible()
    expect(page.get_by_role("navigation", name="Sections")).to_be_visible(visible=is_whole)


def test_the_element_takes_the_height_of_its_content(page, site, course):
    course(elements(site, 'lang="en"'))

    def expect_no_inner_scroll():
        page.frames[1].wait_for_function(
            "() => Math.abs(document.body.offsetHeight - innerHeight) < 2"
        )
        return page.locator("iframe").bounding_box()["height"]

    expect(result(frame(page), "risk_ratio")).to_have_text("1.89")
    tall = expect_no_inner_scroll()
    type_in(frame(page), a="x")
    expect(frame(page).locator(".error")).to_be_visible()
    assert expect_no_inner_scroll() < tall / 2


def test_five_examples_start_no_python_until_one_is_used(page, site, course):
    page.set_viewport_size({"width": 1280, "height": 12000})
    course(elements(site, *['lang="fr"'] * 5))
    for position in range(5):
        expect(result(frame(page, position), "risk_ratio")).to_have_text("1,89")
        expect(frame(page, position).locator("html")).not_to_have_attribute(
            "data-python", "loading"
        )
    assert page.workers == []
    type_in(frame(page, 2), a=342)
    expect(result(frame(page, 2), "odds_ratio")).to_have_text("3,87")
    assert len(page.workers) == 1


def test_five_presets_share_one_python(page, site, course):
    page.set_viewport_size({"width": 1280, "height": 12000})
    course(elements(site, *(f'a="{10 * k}" b="{100 - 10 * k}" c="10" d="90"' for k in range(1, 6))))
    for position in range(5):
        expect(result(frame(page, position), "risk_ratio")).to_have_text(f"{position + 1}.00")
        wait_for_python(frame(page, position))
    assert len(page.workers) == 1


def test_an_unknown_calculator_is_named(page, site, course):
    course(elements(site, 'lang="fr"').replace("two-by-two", "<two>"))
    expect(page.get_by_role("link")).to_contain_text("« <two> »")


class OpenToOtherOrigins(Handler):
    """As GitHub Pages is."""

    def end_headers(self):
        self.send_header("Access-Control-Allow-Origin", "*")
        super().end_headers()


def test_a_sandbox_with_no_origin_or_storage_still_computes(page, dist, course):
    with Site(dist, handler=OpenToOtherOrigins) as host:
        course(f'<iframe sandbox="allow-scripts" src="{host.url}{ADDRESS}"></iframe>')
        expect(result(frame(page), "risk_ratio")).to_have_text("3.00")


def test_a_sandbox_that_cannot_compute_says_so_and_links_to_the_page(page, site, course):
    course(f'<iframe sandbox="allow-scripts" src="{site}{ADDRESS}"></iframe>')
    wait_for_python(frame(page), "failed")
    expect(frame(page).locator("[data-reason]:visible")).to_contain_text("not allowed")
    link = frame(page).get_by_role("link", name="Open the full page", exact=True)
    assert link.evaluate("link => link.href") == site + ADDRESS.replace("?embed", "")
