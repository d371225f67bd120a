"""Using the Python page as a person would."""

from playwright.sync_api import expect


def output(page):
    return page.locator("[data-output]")


def press(page, action):
    page.locator(f"[data-action={action}]").click()


def start(page, code):
    page.locator("[name=code]").fill(code)
    press(page, "run")


def ended(page, state="finished"):
    """What the run showed, once it has ended in this state."""
    expect(output(page)).not_to_have_attribute("data-state", "running")
    text = output(page).text_content()
    assert output(page).get_attribute("data-state") == state, text
    return text


def run(page, code, state="finished"):
    start(page, code)
    return ended(page, state)
