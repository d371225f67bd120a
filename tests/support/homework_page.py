"""Using the homework page, on the site or in the frame of a SCORM package."""

from pathlib import Path

from playwright.sync_api import expect


def start_as(page, name):
    """On a page that asks for a name."""
    page.locator("[name=student]").fill(name)
    page.locator("[name=student]").press("Enter")
    expect(page.locator("[data-student]:visible")).to_have_text(name)


def open_as(page, link, name):
    page.goto(link)
    start_as(page, name)


def task(page, name):
    return page.locator(f'[data-task="{name}"]')


def story(page, name):
    return task(page, name).locator(".setting").inner_text()


def question(page, name, asked):
    return task(page, name).locator(f'[data-question="{asked}"]')


def answer(box, given, status):
    """`given` is what to type, or a list of the keys of the options to tick."""
    if isinstance(given, str):
        box.locator("input").fill(given)
    else:
        for key in given:
            box.locator(f'input[value="{key}"]').check()
    box.locator("[data-action=check]").click()
    expect(box).to_have_attribute("data-status", status)


def mark(page):
    return page.locator("[data-mark]")


def hand_in(page, *, is_whole=True):
    """The file's name and content. Unless the work `is_whole`, the page first warns."""
    if not is_whole:
        page.locator("[data-action=hand-in]").click()
    with page.expect_download() as download:
        page.locator(f"[data-action={'hand-in' if is_whole else 'hand-in-anyway'}]").click()
    return download.value.suggested_filename, Path(download.value.path()).read_bytes()
