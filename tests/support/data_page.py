"""Using the data page as a person would."""

from playwright.sync_api import expect

from support.pages import control


def settled(page):
    expect(page.locator(".rows tbody tr").first).to_be_visible()
    expect(page.locator("[aria-busy]")).to_have_count(0)


def press(page, label):
    page.get_by_role("button", name=label, exact=True).first.click()


def pick(page, **picks):
    """In the form of a step, where `end_0` names the control “end 0”."""
    for name, text in picks.items():
        box = control(page, name.replace("_", " "))
        box.select_option(text) if box.evaluate("box => 'options' in box") else box.fill(text)


def draft(page, kind, **picks):
    settled(page)
    page.locator("[data-drafting=no] button").click()
    pick(page, kind=kind, **picks)


def accept(page):
    page.locator(".draft .primary").click()
    expect(page.locator(".draft")).to_be_hidden()
    settled(page)


def steps(page):
    return page.locator(".preparation li > p:first-child")


def size(page):
    return page.locator("[data-part=size]")


def choose_file(page, action, name, content):
    with page.expect_file_chooser() as chooser:
        page.locator(f"[data-action={action}]").click()
    chooser.value.set_files({"name": name, "mimeType": "text/plain", "buffer": content})


def downloaded(page, extension):
    with page.expect_download() as download:
        page.locator(f"[data-action=export][value={extension}]:visible").click()
    return download.value.path().read_bytes()
