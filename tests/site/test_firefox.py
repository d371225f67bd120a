"""The main path and the single file in Firefox as it is distributed, driven by Marionette."""

import pytest
from marionette_driver import By, Wait
from marionette_driver.marionette import Marionette
from support.pages import PATIENCE

from tools.browsers import required

pytestmark = pytest.mark.firefox

ANSWER = """
const figure = document.querySelector("[data-report]:not([aria-busy]) .figures > div");
return figure?.textContent.replace(/\\s/g, " ") ?? document.querySelector(".error")?.textContent;
"""
FREE_PORT = 0


@pytest.fixture(scope="module")
def firefox(tmp_path_factory):
    workspace = str(tmp_path_factory.mktemp("firefox"))
    driver = Marionette(
        bin=required("firefox"),
        # Marionette cannot tell this by itself from a snap's command.
        app="fxdesktop",
        port=FREE_PORT,
        headless=True,
        workspace=workspace,
        gecko_log=workspace,
        startup_timeout=300,
    )
    driver.start_session()
    driver.timeout.implicit = PATIENCE / 1000
    yield driver
    driver.cleanup()


def type_in(firefox, **texts):
    for name, text in texts.items():
        box = firefox.find_element(By.NAME, name)
        box.clear()
        box.send_keys(text)


def expect_text(firefox, wanted):
    Wait(firefox, PATIENCE / 1000).until(
        lambda _: wanted in (firefox.execute_script(ANSWER) or ""), message=wanted
    )


@pytest.mark.parametrize("where", ["site", "single file"])
def test_a_table_is_typed_and_computed(firefox, site, dist, where):
    single = (dist / "pyepi-offline.html").as_uri()
    firefox.navigate(site + "fr/two-by-two/" if where == "site" else single + "#fr/two-by-two")
    type_in(firefox, a="30", b="70", c="10", d="90")
    expect_text(firefox, "Risque relatif3,00IC à 95 % : 1,55 à 5,80")
    type_in(firefox, c="x")
    expect_text(firefox, "nombre")
    type_in(firefox, a="171", b="3 264", c="117", d="4 320")
    expect_text(firefox, "1,89IC à 95 % : 1,50 à 2,38")


def test_a_program_installs_a_wheel_and_runs(firefox, site):
    firefox.navigate(site + "en/python/")
    type_in(firefox, code="import segno; segno.make('a').version")
    firefox.find_element(By.CSS_SELECTOR, "[data-action=run]").click()
    ended = firefox.find_element(
        By.CSS_SELECTOR, "[data-output]:is([data-state=finished], [data-state=failed])"
    )
    assert ended.text == "'M3'"
