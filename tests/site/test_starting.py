"""Python's start and failures, on good hosts and bad."""

import re

import pytest
from playwright.sync_api import expect
from support.pages import control, leave_python_loading, result, type_in, wait_for_python

from tools.serving import Handler, Site

WASM = re.compile(r"python\.wasm")
LINK = "en/two-by-two/#a=30&b=70&c=10&d=90"


def test_what_is_typed_while_python_loads_is_kept_and_computed(page, site):
    held = []
    page.route(WASM, lambda route: held.append(route))
    page.goto(site + "en/two-by-two/")
    wait_for_python(page, "loading")
    expect(page.get_by_role("progressbar")).to_be_visible()
    expect(result(page, "risk_ratio")).to_have_text("1.89")
    type_in(page, a=30, b=70, c=10, d=90)
    assert page.locator("[data-key]").count() == 0
    held[0].continue_()
    expect(result(page, "risk_ratio")).to_have_text("3.00")
    wait_for_python(page)


def test_the_example_is_never_shown_for_a_link_with_other_inputs(page, site):
    page.route(re.compile(r"site\.\w+\.js"), lambda route: route.abort())
    page.goto(site + LINK)
    expect(result(page, "risk_ratio")).to_be_hidden()


@pytest.mark.parametrize(
    ("spoil", "reason"),
    [
        (lambda route: route.abort(), "Check the connection"),
        (lambda route: route.fulfill(status=404), "the site does not have it"),
        (lambda route: route.fulfill(body="<h1>Sign in to the wifi</h1>"), "damaged"),
    ],
    ids=["no network", "missing", "portal"],
)
def test_a_failed_start_says_why_and_can_be_retried(page, site, spoil, reason):
    page.route(WASM, spoil)
    # Left to itself, the page would try again before the button is pressed.
    page.add_init_script(
        """const fetchNow = fetch;
        window.fetch = (url, options) =>
          options?.method === "HEAD" ? Promise.reject() : fetchNow(url, options);"""
    )
    page.goto(site + LINK)
    wait_for_python(page, "failed")
    expect(page.locator("[data-reason]:visible")).to_contain_text(reason)
    expect(page.locator("[data-key]")).to_have_count(0)
    page.unroute(WASM)
    page.get_by_role("button", name="Try again").click()
    expect(result(page, "risk_ratio")).to_have_text("3.00")


def test_a_stalled_start_says_so(page, site):
    page.clock.install()
    held = []
    page.route(WASM, lambda route: held.append(route))
    page.goto(site + LINK)
    wait_for_python(page, "loading")
    page.clock.fast_forward("01:00")
    expect(page.locator("[data-reason]:visible")).to_contain_text("stopped loading")
    held[0].abort()


def test_a_worker_that_dies_is_restarted_with_the_input_kept(page, site):
    page.goto(site + LINK)
    expect(result(page, "risk_ratio")).to_have_text("3.00")
    with page.workers[0].expect_event("close"):
        page.workers[0].evaluate("setTimeout(() => self.close())")
    type_in(page, a=40, b=60)
    expect(result(page, "risk_ratio")).to_have_text("4.00")
    expect(control(page, "a")).to_have_value("40")


@pytest.mark.parametrize(("lang", "words"), [("en", []), ("fr", ["core.fr", "two-by-two.fr"])])
def test_only_the_calculator_and_the_language_in_use_come_first(page, site, lang, words):
    page.add_init_script(
        """const fetchNow = fetch;
        window.beforeAnswer = [];
        window.fetch = (url, options) => {
          if (!document.querySelector("[data-python=ready]")) beforeAnswer.push(String(url));
          return fetchNow(url, options);
        };"""
    )
    page.goto(site + lang + LINK.removeprefix("en"))
    expect(result(page, "risk_ratio")).to_have_text(re.compile("3[.,]00"))
    names = re.findall(r"assets/(.+)\.\w+\.bin", "\n".join(page.evaluate("beforeAnswer")))
    assert sorted(names) == sorted(["core", "python.wasm", "two-by-two", "worker.js", *words])


def test_a_file_spoilt_after_its_first_bytes_is_found_out_and_fetched_again(page, site, dist):
    (core,) = dist.glob("assets/core.??????????.bin")
    content = bytearray(core.read_bytes())
    content[len(content) // 2] ^= 1
    page.route(f"**/{core.name}", lambda route: route.fulfill(body=bytes(content)), times=1)
    page.goto(site + LINK)
    expect(page.locator("[data-reason=damaged]")).to_be_visible()
    page.get_by_role("button", name="Try again").click()
    expect(result(page, "risk_ratio")).to_have_text("3.00")


class KnowsFewTypes(Handler):
    def guess_type(self, path):
        is_known = str(path).endswith((".html", ".css", ".js"))
        return super().guess_type(path) if is_known else "text/plain"


def test_a_host_with_wrong_media_types_will_do(page, dist):
    with Site(dist, prefix="/pluginfile.php/42/my%20course/", handler=KnowsFewTypes) as host:
        page.goto(host.url + LINK.replace("/#", "/index.html#"))
        expect(result(page, "risk_ratio")).to_have_text("3.00")


def test_loading_is_shown_before_any_byte_of_python_has_come(page, site):
    leave_python_loading(page)
    page.goto(site + "en/two-by-two/")
    expect(page.locator(".python-status progress")).to_be_visible()


def test_leaving_a_page_as_python_is_unpacked_does_not_crash_the_tab(page, site):
    for lang in ("en", "fr") * 3:
        with page.expect_worker():
            page.goto(f"{site}{lang}/python/")
        page.wait_for_timeout(400)
    wait_for_python(page)
    assert len(page.workers) == 1
