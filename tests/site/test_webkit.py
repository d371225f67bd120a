"""What a student does, in the engine of an iPhone."""

import pytest
from selenium.webdriver import ActionChains, Keys
from support.pages import PHONE
from support.untidy import WORKBOOKS
from support.webkit import Tab, WatchedPages, watched

from tools.serving import Site
from tools.webkit import webkit

pytestmark = pytest.mark.webkit

COUNTS = {"a": 30, "b": 70, "c": 10, "d": 90}


@pytest.fixture(scope="module")
def driver():
    with webkit() as started:
        started.set_window_size(**PHONE)
        yield started


@pytest.fixture
def site(dist):
    """A new origin for each test, so that none finds what another has stored."""
    with Site(dist, handler=WatchedPages) as host:
        yield host.url


@pytest.fixture
def tab(driver, site):
    """A script error in its page fails the test."""
    tab = Tab(driver)
    yield tab
    errors = tab.take_errors()
    driver.get("about:blank")
    assert errors == []


def test_a_script_error_is_seen(tab, site):
    tab.driver.get(site + "en/two-by-two/")
    tab.driver.execute_script("document.querySelector('[data-share=link]').remove()")
    tab.click(".share summary")
    assert "Nothing matches [data-share=link]" in tab.until(tab.take_errors)[0]


def test_a_table_is_typed_computed_and_worked(tab, site):
    tab.driver.get(site + "fr/two-by-two/")
    tab.type_in(**COUNTS)
    tab.expect_result("risk_ratio", "3,00")
    tab.type_in(c="x")
    assert "nombre" in tab.find(".messages .error:not(.blank)").text
    tab.type_in(a=171, b="3 264", c=117, d="4 320")
    tab.expect_result("risk_ratio", "1,89")
    above, below = (tab.find(f".working mfrac > :nth-child({n})").rect for n in (1, 2))
    assert above["y"] + above["height"] <= below["y"]
    widths = "return [innerWidth, document.documentElement.scrollWidth]"
    assert tab.driver.execute_script(widths) == [PHONE["width"]] * 2


def test_links_back_and_forward_keep_one_python_the_inputs_and_the_answer(tab, site):
    def expect_table(title, ratio):
        tab.expect("title", f"{title} · pyepi")
        tab.expect_result("risk_ratio", ratio)
        assert {name: int(tab.read(f"[name={name}]", "value")) for name in COUNTS} == COUNTS

    tab.driver.get(site + "en/")
    home = tab.read("title")
    tab.find("html[data-python=ready]")
    tab.driver.execute_script("window.isFirstDocument = true; window.Worker = null")
    tab.click('.cards [href$="two-by-two/"]')
    tab.find(".calculator")
    tab.type_in(**COUNTS)
    expect_table("2 × 2 table", "3.00")
    tab.follow("Français")
    expect_table("Tableau 2 × 2", "3,00")
    tab.driver.back()
    expect_table("2 × 2 table", "3.00")
    tab.driver.back()
    tab.expect("title", home)
    tab.driver.forward()
    expect_table("2 × 2 table", "3.00")
    tab.type_in(a=40, b=60)
    tab.expect_result("risk_ratio", "4.00")
    assert tab.driver.execute_script("return window.isFirstDocument")


def upload(tab, path):
    """WebDriver cannot work the system's file dialog, and gives the file to the control."""
    tab.find("[type=file]").send_keys(str(path))


def test_a_french_file_and_a_workbook_are_read(tab, site, tmp_path):
    file = tmp_path / "pesées.csv"
    file.write_text("journée;masse\n1;3,5\n2;4,5\n3;7,5\n4;8,5\n", "cp1252")
    tab.driver.get(site + "fr/linear-regression/")
    upload(tab, file)
    tab.click('[name=outcome] [value="masse"]')
    tab.expect(".columns .options", "journée")
    tab.click('.columns [value="journée"]')
    tab.expect_result("coefficient.journée", "1,8")
    tab.click("[data-action=remove-file]")
    upload(tab, WORKBOOKS / "herds.xlsx")
    tab.until(lambda: "5 lignes, 5 colonnes" in tab.read(".preview"))


def test_an_exercise_is_marked_and_remembered(tab, site):
    exercise = "[data-exercise=describe-five-weights]"
    variance = f"{exercise} [data-question=population_variance]"
    tab.driver.get(site + "fr/exercises/")
    tab.click('[data-chapter="1"] > summary')
    tab.click(f"{exercise} > summary")
    tab.fill(f"{variance} input", "23,5")
    tab.click(f"{variance} [data-action=check]")
    assert "comme pour un échantillon" in tab.find(f"{variance}[data-status=wrong] .verdict").text
    tab.fill(f"{variance} input", "94/5" + Keys.ENTER)
    tab.find(f"{variance}[data-status=right]")
    tab.driver.refresh()
    tab.expect(f"{variance} .verdict", "C’est juste.")


def test_a_program_installs_a_wheel_and_runs(tab, site):
    tab.driver.get(site + "en/python/")
    tab.type_in(code="import segno; segno.make('a').version")
    tab.click("[data-action=run]")
    assert tab.find("[data-output]:is([data-state=finished], [data-state=failed])").text == "'M3'"


def test_one_visit_keeps_the_site_for_when_its_server_is_gone(tab, dist):
    with Site(dist, handler=WatchedPages) as host:
        tab.driver.get(host.url + "en/")
        tab.find("[data-offline=ready]:not([hidden])")
    tab.driver.get(host.url + "fr/two-by-two/")
    tab.type_in(**COUNTS)
    tab.expect_result("risk_ratio", "3,00")


def test_the_single_file_computes_from_a_disk(tab, dist, tmp_path):
    file = tmp_path / "clé USB.html"
    file.write_bytes(watched((dist / "pyepi-offline.html").read_bytes()))
    tab.driver.get(file.as_uri() + "#fr/")
    tab.click('.cards [href*="two-by-two"]')
    tab.find(".calculator")
    tab.type_in(**COUNTS)
    tab.expect_result("risk_ratio", "3,00")
    tab.follow("English")
    tab.expect_result("risk_ratio", "3.00")


def test_the_qr_code_fills_the_window_with_no_fullscreen_api(tab, site):
    tab.driver.get(site + "fr/two-by-two/")
    tab.driver.execute_script(
        "delete Element.prototype.requestFullscreen; delete Document.prototype.fullscreenEnabled"
    )
    tab.click(".share summary")
    opener = tab.find("[data-action=project]")
    escape = ActionChains(tab.driver).send_keys(Keys.ESCAPE).perform
    for close in (lambda: tab.click("dialog button"), escape):
        tab.click("[data-action=project]")
        picture = tab.find("dialog[open] img")
        assert picture.get_attribute("src") == tab.find("img[data-code]").get_attribute("src")
        assert picture.rect["width"] > 0.9 * PHONE["width"]
        close()
        tab.find("dialog:not([open])")
        tab.until(lambda: tab.driver.switch_to.active_element == opener)


def test_a_sample_is_mended_kept_and_offered_after_a_reload(tab, site):
    tab.driver.get(site + "en/data/")
    tab.find("html[data-python=ready]")
    tab.click("[data-action=open-sample][value=thesis]")
    tab.click("[data-action=insert-step]")
    tab.find(".preparation li")
    tab.click("[data-keep]")
    tab.until(
        lambda: tab.driver.execute_script("return localStorage.length && !sessionStorage.length")
    )
    tab.driver.get(site + "en/describe/#entry=data&outcome=age")
    tab.expect_result("n", "300")


def test_a_table_is_copied_and_a_report_is_made_and_written(tab, site):
    tab.driver.get(site + "fr/two-by-two/#a=30&b=70&c=10&d=90")
    tab.expect_result("risk_ratio", "3,00")
    tab.click("[data-action=add-to-report]")
    tab.follow("Voir mon rapport")
    tab.expect('.document [data-key="risk_ratio"]', "3,00")
    tab.driver.execute_script(
        """URL.createObjectURL = (file) => file.text().then((text) => { window.written = text; });
        HTMLAnchorElement.prototype.click = () => {};
        onpaste = ({ clipboardData }) => { window.pasted = clipboardData.getData("text/html"); };"""
    )
    tab.click("[data-action=word]")
    tab.until(lambda: tab.driver.execute_script("return window.written?.includes('word/')"))
    tab.click("[data-action=copy-table]")
    tab.click("[name=report_title]")
    tab.find("[name=report_title]").send_keys(Keys.CONTROL, "v")
    pasted = tab.until(lambda: tab.driver.execute_script("return window.pasted"))
    assert all(part in pasted for part in ("<table", "Tableau", "border-top"))
