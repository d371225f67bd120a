"""Using a page as a person would."""

import json

from playwright.sync_api import expect

PHONE = {"width": 390, "height": 844}
PATIENCE = 90_000
SAVING_DATA = "Object.defineProperty(navigator.connection, 'saveData', { value: true })"


def control(page, name):
    return page.locator(f'[name="{name}"]:enabled')


def type_in(page, **texts):
    for name, text in texts.items():
        control(page, name).fill(str(text))


def choose(page, name, key):
    page.locator(f'[name="{name}"][value="{key}"]:enabled').check()


def result(page, key):
    """A result on display, in a report that is up to date."""
    return page.locator(f'[data-report]:not([aria-busy]) [data-key="{key}"]').first


def value(page, key):
    return json.loads(result(page, key).get_attribute("data-value"))


def wait_for_python(page, state="ready"):
    expect(page.locator("html")).to_have_attribute("data-python", state)


def leave_python_loading(page):
    """Its files are never asked for. A route left unanswered would outlive the test."""
    page.add_init_script(
        """const fetchNow = fetch;
        window.fetch = (url, options) =>
          String(url).endsWith(".bin") && !String(url).includes("/catalogue-")
            ? new Promise(() => {})
            : fetchNow(url, options);"""
    )


def paste(locator, text):
    locator.focus()
    locator.evaluate(
        """(element, text) => {
          const clipboardData = new DataTransfer();
          clipboardData.setData("text/plain", text);
          const options = { clipboardData, bubbles: true, cancelable: true };
          element.dispatchEvent(new ClipboardEvent("paste", options));
        }""",
        text,
    )


def cell(page, row, column):
    return page.locator(f'[data-row="{row}"][data-column="{column}"]:visible')


def upload(page, name, content):
    with page.expect_file_chooser() as chooser:
        page.locator("[data-action=choose-file]").click()
    chooser.value.set_files({"name": name, "mimeType": "text/plain", "buffer": content})


def tick(page, name, column):
    field = page.locator(f'.field:has(> [name="{name}"])')
    return field.get_by_role("checkbox", name=column, exact=True)
