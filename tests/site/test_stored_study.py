"""How long the open data last, and what happens when the browser cannot store them."""

import json

import pytest
from playwright.sync_api import expect
from support.data_page import press, settled, size, steps
from support.pages import leave_python_loading, upload

TABLE = "name,age\nDurand,30\nMartin,60\n"
# What version 1 leaves in a tab, with the file beside it. On the device it is the same, unsealed.
VERSION_1 = {
    "version": 1,
    "study": {
        "name": "old.csv",
        "lang": "fr",
        "sheet": None,
        "date_order": None,
        "steps": [{"step": "keep", "formula": "[age] > 40"}],
        "dismissed": [],
        "picks": {"column outcome": "age"},
    },
    "seal": None,
    "hasDeviceFailed": False,
}
VERSION_2 = VERSION_1 | {
    "version": 2,
    "study": VERSION_1["study"]
    | {
        "report": {
            "title": "Mémoire",
            "items": [
                {
                    "calculator": "describe",
                    "inputs": {"entry": "data", "outcome": "age"},
                    "lang": "fr",
                    "uses_study": True,
                    "title": "Âges",
                    "note": "",
                    "with_working": False,
                }
            ],
        }
    },
}
EVERYTHING_STORED = """async () => {
  const done = (request) => new Promise((ok) => { request.onsuccess = () => ok(request.result); });
  const found = [...Object.values(sessionStorage), ...Object.values(localStorage)];
  for (const { name } of await indexedDB.databases()) {
    const base = await done(indexedDB.open(name));
    for (const store of base.objectStoreNames)
      for (const each of await done(base.transaction(store).objectStore(store).getAll()))
        found.push(each.buffer ? String.fromCharCode(...each.slice(0, 99)) : each);
    base.close();
  }
  return found;
}"""


def name_shown(page):
    return page.locator("[data-file-name]")


def another_tab(page, site):
    tab = page.context.new_page()
    leave_python_loading(tab)
    tab.goto(f"{site}en/data/")
    return tab


def stored_in_tab(page, site, record):
    key = f"pyepi.study {site}"
    entries = {key: record, f"{key} content": TABLE}
    page.add_init_script(f"Object.assign(sessionStorage, {json.dumps(entries)})")
    page.goto(f"{site}en/data/")
    return key


def test_data_stay_in_their_tab_unless_kept_and_are_forgotten_in_one_press(page, site):
    stored_in_tab(page, site, json.dumps(VERSION_1))
    expect(size(page)).to_have_text("1 row of 2, 2 columns")
    other = another_tab(page, site)
    expect(other.locator(".opening")).to_be_visible()
    assert other.evaluate(EVERYTHING_STORED) == []

    page.locator("[data-keep]").check()
    expect(name_shown(other)).to_have_text("old.csv")
    other.reload()
    expect(other.locator("[data-keep]")).to_be_checked()
    press(page, "Open other data")
    page.locator("[data-action=open-sample][value=herds]").click()
    expect(page.locator("[data-replaced]")).to_contain_text("old.csv")
    expect(page.locator("[data-keep]")).not_to_be_checked()
    press(page, "Forget these data")
    expect(name_shown(page)).to_have_text("old.csv")
    with other.expect_navigation():
        press(page, "Forget these data")
    expect(other.locator(".opening")).to_be_visible()
    assert page.evaluate(EVERYTHING_STORED) == []
    assert "Martin" not in page.content()


def test_a_stored_report_opens_is_kept_on_request_and_is_forgotten_after_a_question(page, site):
    stored_in_tab(page, site, json.dumps(VERSION_2))
    page.locator(".study-bar").get_by_role("link", name="My report (1)").click()
    expect(page.locator(".document h2")).to_have_text("Mémoire")
    expect(page.locator(".document [data-key=mean]").first).to_have_attribute("data-value", "60.0")
    page.locator("[data-keep]").check()
    other = another_tab(page, site)
    expect(other.locator(".study-bar [data-item-count]")).to_have_text("1")
    other.close()
    press(page, "Forget the report and its data")
    press(page, "Forget everything")
    expect(page.locator(".beginning")).to_be_visible()
    page.wait_for_function("() => !localStorage.length")
    assert page.evaluate(EVERYTHING_STORED) == []
    assert "Âges" not in page.content()


def test_a_file_too_large_for_the_tab_is_sealed_and_survives_a_reload(page, site):
    page.goto(f"{site}en/data/")
    upload(page, "large.csv", TABLE.encode() + b" " * 2_100_000)
    settled(page)
    page.wait_for_function("() => sessionStorage.length")
    [sealed] = another_tab(page, site).evaluate(EVERYTHING_STORED)
    assert "Durand" not in sealed
    page.reload()
    expect(page.locator(".rows")).to_contain_text("Durand")
    press(page, "Forget these data")
    page.wait_for_function("() => !sessionStorage.length")
    assert page.evaluate(EVERYTHING_STORED) == []


def test_a_refused_storage_is_told_and_the_work_goes_on(page, site):
    page.goto(f"{site}en/data/")
    page.locator("[data-action=open-sample][value=thesis]").click()
    settled(page)
    page.locator("[data-keep]").check()
    page.wait_for_function("() => !sessionStorage.length")
    page.evaluate("() => { IDBObjectStore.prototype.put = () => { throw new Error('full'); }; }")
    press(page, "Count as missing")
    expect(page.locator("[data-trouble=not-on-device]")).to_be_visible()
    expect(page.locator("[data-keep]")).not_to_be_checked()
    expect(name_shown(another_tab(page, site))).to_have_text("invented-thesis.csv")
    settled(page)
    page.evaluate("() => { Storage.prototype.setItem = () => { throw new Error('full'); }; }")
    press(page, "Merge them")
    expect(page.locator("[data-trouble=not-in-tab]")).to_be_visible()
    page.get_by_role("link", name="Français").click()
    expect(steps(page)).to_contain_text(["999", "devient"])


@pytest.mark.parametrize(
    ("record", "trouble"),
    [('{"version": 3}', "newer"), (json.dumps(VERSION_1 | {"version": 2}), "lost"), ("{", "lost")],
)
def test_what_cannot_be_read_back_is_told_and_left_alone(page, site, record, trouble):
    leave_python_loading(page)
    key = stored_in_tab(page, site, record)
    expect(page.locator(f"[data-trouble={trouble}]")).to_be_visible()
    assert page.evaluate("key => sessionStorage[key]", key) == record
