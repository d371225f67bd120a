"""Using the teachers' page."""

from playwright.sync_api import expect


def chosen(page):
    """The titles of the homework's exercises."""
    return page.locator(".chosen [data-title]")


def add_from_course(page, name):
    item = page.locator(f"[data-course={name}]")
    page.locator("#filter").fill(item.locator("[data-title]").text_content())
    item.locator("[data-action=add]").click()


def link(page):
    """The address for students, once it is up to date."""
    box = page.locator("[data-link=made]:not([inert]) textarea")
    expect(box).to_be_visible()
    return box.input_value()


def downloaded(page, selector):
    with page.expect_download() as download:
        page.locator(f"{selector}:visible").first.click()
    return download.value


def open_file(page, name, content):
    file = {"name": name, "mimeType": "text/plain", "buffer": content}
    expect(page.locator("[name=homework_file]")).to_be_enabled()
    page.locator("[name=homework_file]").set_input_files(file)
