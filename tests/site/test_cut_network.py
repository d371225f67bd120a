"""A slow or cut network: what is left is in view, and loading goes on by itself."""

import re
from http import HTTPStatus
from pathlib import Path
from threading import Event

import pytest
from playwright.sync_api import expect
from support.pages import control, result, type_in, wait_for_python

from tools.serving import Handler, Site

LINK = "two-by-two/#a=30&b=70&c=10&d=90"
BEFORE_THE_CUT = 1_000_000


class Interrupted(Handler):
    """Sends the start of Python, waits for `may_go_on`, then drops all while `is_cut`."""

    def handle(self):
        if not self.server.is_cut:
            super().handle()

    def do_GET(self):
        if "python.wasm" not in self.path:
            return super().do_GET()
        host, content = self.server, Path(self.translate_path(self.path)).read_bytes()
        asked = int(re.sub(r"\D", "", self.headers.get("Range", "0")))
        start = asked if host.knows_ranges else 0
        host.ranges.append(asked)
        self.send_response(HTTPStatus.PARTIAL_CONTENT if start else HTTPStatus.OK)
        if start:
            self.send_header("Content-Range", f"bytes {start}-{len(content) - 1}/{len(content)}")
        self.send_header("Content-Length", str(len(content) - start))
        self.end_headers()
        if len(host.ranges) == 1:
            self.wfile.write(content[:BEFORE_THE_CUT])
            host.may_go_on.wait()
            start = len(content) if host.is_cut else BEFORE_THE_CUT
        return self.wfile.write(content[start:])


@pytest.fixture
def host(dist):
    with Site(dist, handler=Interrupted) as server:
        server.is_cut, server.knows_ranges = False, True
        server.ranges, server.may_go_on = [], Event()
        yield server
        server.may_go_on.set()


def expect_first_part(page, dist):
    (wasm,) = dist.glob("assets/python.wasm.*")
    tenths = -((BEFORE_THE_CUT - wasm.stat().st_size) // 100_000)
    expect(page.locator("[data-left]")).to_have_text(f"Encore {tenths // 10},{tenths % 10} Mo")


@pytest.mark.parametrize("knows_ranges", [True, False])
def test_a_cut_download_resumes_by_itself_where_it_stopped(page, dist, host, knows_ranges):
    host.knows_ranges = knows_ranges
    page.goto(host.url + "fr/" + LINK)
    expect_first_part(page, dist)
    host.is_cut = True
    host.may_go_on.set()
    wait_for_python(page, "failed")
    expect(page.locator("[data-resumes]")).to_be_in_viewport()
    host.is_cut = False
    expect(result(page, "risk_ratio")).to_have_text("3,00")
    assert host.ranges == [0, BEFORE_THE_CUT]


def test_a_cut_while_python_runs_costs_neither_python_nor_the_answer(page, site):
    page.route(re.compile(r"assets/(all|two-by-two)\."), lambda route: route.abort())
    page.goto(site + "en/chi-square/")
    wait_for_python(page)
    page.locator(".onward").get_by_role("link", name="2 × 2 table").click()
    type_in(page, a=30, b=70, c=10, d=90)
    expect(page.locator("[data-resumes]")).to_be_visible()
    (worker,) = page.workers
    page.unroute_all()
    expect(result(page, "risk_ratio")).to_have_text("3.00")
    assert page.workers == [worker]


def test_a_download_begun_on_the_home_page_goes_on_in_a_calculator(page, dist, host):
    page.goto(host.url + "fr/")
    page.locator(".essentials").get_by_role("link", name="Tableau 2 × 2").click()
    expect(page.locator(".calculator")).to_be_visible()
    expect_first_part(page, dist)
    host.may_go_on.set()
    type_in(page, a=30, b=70, c=10, d=90)
    expect(result(page, "risk_ratio")).to_have_text("3,00")
    assert host.ranges == [0]


def is_clear_of(panel, box):
    return panel["y"] >= box["y"] + box["height"] or panel["y"] + panel["height"] <= box["y"]


@pytest.mark.parametrize("block", ["start", "center", "end"])
def test_the_state_is_in_view_and_off_the_box_being_typed_in(page, dist, host, block):
    # What a phone's keyboard leaves of its screen.
    page.set_viewport_size({"width": 390, "height": 420})
    page.goto(host.url + "fr/two-by-two/")
    expect_first_part(page, dist)
    type_in(page, d=90)
    control(page, "d").evaluate("(box, block) => box.scrollIntoView({ block })", block)
    page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")
    panel = page.locator(".python-status")
    expect(panel).to_be_in_viewport(ratio=0.98)
    assert is_clear_of(panel.bounding_box(), control(page, "d").bounding_box())


def test_in_a_tall_frame_the_state_is_under_the_field_being_typed_in(page, dist, host):
    page.set_viewport_size({"width": 390, "height": 3000})
    page.goto(host.url + "fr/two-by-two/?embed")
    type_in(page, d=90)
    expect_first_part(page, dist)
    page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")
    panel, box = page.locator(".python-status").bounding_box(), control(page, "d").bounding_box()
    assert 0 <= panel["y"] - box["y"] - box["height"] < 200
