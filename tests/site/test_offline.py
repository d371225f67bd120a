"""With the network off: after one visit, through an update, and from the single file."""

import json
import re
import shutil
from itertools import cycle

import pytest
from playwright.sync_api import expect
from support.editor import run
from support.pages import SAVING_DATA, control, result, type_in, upload, wait_for_python
from support.report_page import add, open_report, word_document, words_in
from support.untidy import WORKBOOKS

import pyepi
from tools.serving import Site

LINK = "two-by-two/#a=30&b=70&c=10&d=90"


@pytest.fixture
def page(new_page):
    return new_page(service_workers="allow")


def expect_state(page, state):
    expect(page.locator(f"[data-offline={state}]")).to_be_visible()


def version(page):
    return page.locator("html").get_attribute("data-version")


def as_next_build(folder, old, *, but=()):
    """The same site under another version, save for the files in `but`."""
    for path in [*folder.rglob("index.html"), folder / "service-worker.js"]:
        if path.relative_to(folder).as_posix() not in but:
            path.write_bytes(path.read_bytes().replace(old.encode(), b"n" * len(old)))
    return "n" * len(old)


def test_one_visit_to_the_home_page_keeps_every_page(page, dist):
    with Site(dist, prefix="/epi/") as host:
        page.goto(host.url + "en/")
        expect_state(page, "ready")
    page.context.set_offline(True)
    page.get_by_role("searchbox").fill("upload a spreadsheet")
    expect(page.locator("[data-results] a").first).to_contain_text("My data")
    page.goto(host.url + "fr/data/")
    page.locator("[data-action=open-sample][value=thesis]").click()
    page.locator(".analyses").get_by_role("link", name="Test du khi-deux").click()
    expect(page.locator("[data-size]")).to_contain_text("300 lignes")
    page.goto(host.url + "fr/" + LINK)
    expect(result(page, "risk_ratio")).to_have_text("3,00")
    add(page)
    open_report(page)
    assert "3,00" in words_in(word_document(page))
    expect_state(page, "ready")
    pages = [path.relative_to(dist).as_posix() for path in dist.rglob("index.html")]
    pictures = [path.relative_to(dist).as_posix() for path in dist.glob("assets/tutorial-*.webp")]
    assert pictures
    fetch_all = "urls => Promise.all(urls.map(async url => (await fetch(url)).status))"
    assert set(page.evaluate(fetch_all, [host.url + path for path in pages + pictures])) == {200}


def test_one_pack_is_saved_for_all_pages_and_serves_an_open_one(page, dist):
    page.add_init_script(SAVING_DATA)
    with Site(dist) as host:
        page.goto(host.url + "en/" + LINK)
        expect_state(page, "ready")
    saved = page.evaluate("""async () => {
      const requests = await (await caches.open((await caches.keys())[0])).keys();
      return requests.map(({ url }) => url.split("/").pop().split(".")[0]);
    }""")
    assert "all" in saved
    assert set(saved).isdisjoint(pyepi.calculators())
    page.get_by_role("link", name="Français").click()
    expect(page.locator("html")).to_have_attribute("lang", "fr")
    type_in(page, a=40, b=60)
    expect(page.locator("[data-report] .figures")).to_contain_text("Risque relatif4,00")


def test_nothing_is_saved_before_the_first_answer(page, site):
    held = []
    page.route(re.compile(r"python\.wasm"), lambda route: held.append(route))
    page.goto(site + "en/" + LINK)
    wait_for_python(page, "loading")
    assert page.evaluate("navigator.serviceWorker.getRegistrations()") == []
    held[0].continue_()
    expect_state(page, "ready")


def test_an_update_arrives_whole_and_keeps_what_is_typed(page, dist, tmp_path):
    folder = shutil.copytree(dist, tmp_path / "site")
    with Site(folder) as host:
        page.goto(host.url + "en/" + LINK)
        expect_state(page, "ready")
        old = version(page)
        new = as_next_build(folder, old, but=["fr/kappa/index.html"])
        outcome = page.evaluate("""async () => {
          const { installing } = await (await navigator.serviceWorker.ready).update();
          return new Promise((done) => { installing.onstatechange = () => done(installing.state) });
        }""")
        assert outcome == "redundant"
        page.reload()
        assert version(page) == old

        as_next_build(folder, old)
        page.reload()
        type_in(page, a=40, b=60)
        expect_state(page, "updated")
        assert version(page) == old
        page.get_by_role("button", name="Open it").click()
        expect(page.locator("html")).to_have_attribute("data-version", new)
        expect(control(page, "a")).to_have_value("40")
        expect(result(page, "risk_ratio")).to_have_text("4.00")


def test_an_update_left_waiting_is_told_to_take_over(page, dist, tmp_path):
    folder = shutil.copytree(dist, tmp_path / "site")
    with Site(folder) as host:
        page.goto(host.url + "en/")
        expect_state(page, "ready")
        as_next_build(folder, version(page))
        # Chromium drops a worker's first request to take over only now and then; this always does.
        script = folder / "service-worker.js"
        deaf_once = b"{ const real = skipWaiting; skipWaiting = () => { skipWaiting = real } }"
        script.write_bytes(deaf_once + script.read_bytes())
        page.evaluate("""async () => {
          const { installing } = await (await navigator.serviceWorker.ready).update();
          await new Promise((done) => { installing.onstatechange = done });
        }""")
        assert page.evaluate("navigator.serviceWorker.ready.then((r) => r.waiting?.state)")
        page.reload()
        expect_state(page, "updated")


def test_the_python_page_once_used_stays_offline_through_updates(page, dist, tmp_path):
    folder = shutil.copytree(dist, tmp_path / "site")
    with Site(folder) as host:
        page.goto(host.url + "en/python/")
        expect_state(page, "ready")
        page.goto(host.url + "en/")
        as_next_build(folder, version(page))
        page.reload()
        expect_state(page, "updated")
        page.evaluate("caches.keys().then(([oldest]) => caches.delete(oldest))")
    page.context.set_offline(True)
    page.goto(host.url + "fr/python/")
    assert run(page, "6 * 7") == "42\n"


def test_two_copies_on_one_origin_keep_their_own_caches(page, dist, tmp_path):
    outer = shutil.copytree(dist, tmp_path / "site")
    inner = shutil.copytree(dist, outer / "2027")
    with Site(outer) as host:
        page.goto(host.url + "en/")
        expect_state(page, "ready")
        old = version(page)
        new = as_next_build(inner, old)
        page.goto(host.url + "2027/en/")
        expect_state(page, "ready")
    for path, wanted in (("", old), ("2027/", new)):
        page.goto(f"{host.url}{path}en/{LINK}")
        expect(result(page, "risk_ratio")).to_have_text("3.00")
        assert version(page) == wanted


def test_the_manifest_makes_the_site_installable(page, site):
    page.goto(site + "fr/")
    session = page.context.new_cdp_session(page)
    manifest = session.send("Page.getAppManifest")
    assert manifest["errors"] == []
    assert manifest["parsed"]["scope"] == site
    icons = json.loads(manifest["data"])["icons"]
    assert {"192x192", "512x512"} <= {
        i["sizes"] for i in icons if page.request.get(site + i["src"]).ok
    }


@pytest.fixture
def single_file(dist, tmp_path):
    return shutil.copy(dist / "pyepi-offline.html", tmp_path / "clé USB.html")


def test_the_single_file_computes_alone_from_a_disk(new_page, single_file):
    page = new_page(offline=True, locale="fr-FR")
    page.goto(single_file.as_uri())
    expect(page.locator(".essentials")).to_be_visible()
    expect(page.get_by_text("tutoriel")).to_have_count(0)
    page.locator(".essentials").get_by_role("link", name="Tableau 2 × 2").click()
    expect(page.locator(".calculator")).to_be_visible()
    type_in(page, a=30, b=70, c=10, d=90)
    expect(result(page, "risk_ratio")).to_have_text("3,00")
    page.get_by_role("link", name="English").click()
    expect(result(page, "risk_ratio")).to_have_text("3.00")
    page.reload()
    expect(result(page, "risk_ratio")).to_have_text("3.00")
    assert single_file.stat().st_size <= 10_000_000


def test_the_single_file_reads_every_kind_of_workbook(new_page, single_file):
    page = new_page(offline=True)
    page.goto(f"{single_file.as_uri()}#en/linear-regression")
    for path in sorted(WORKBOOKS.iterdir()):
        upload(page, path.name, path.read_bytes())
        expect(page.locator(".preview")).to_contain_text("5 rows, 5 columns")
        page.locator("[data-action=remove-file]").click()
        expect(page.locator(".preview")).to_be_hidden()


def test_the_single_file_has_every_calculator_with_the_languages_in_turn(new_page, single_file):
    page = new_page(offline=True)
    for name, lang in zip(pyepi.calculators(), cycle(("en", "fr"))):
        page.goto(f"{single_file.as_uri()}#{lang}/{name}")
        expect(page.locator(f"[data-calculator={name}] .pyepi-report[lang={lang}]")).to_be_visible()
        page.locator("[data-examples]").select_option(index=0)
        expect(page.locator("[data-report]:not([aria-busy]) [data-key]").first).to_be_visible()
