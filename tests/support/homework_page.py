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


def hand_in(page, *, is_whole=True, tab=None):
    """The file's name and content. Unless the work `is_whole`, the page first warns.

    `tab` is needed where `page` is a frame.
    """
    if not is_whole:
        page.locator("[data-action=hand-in]").click()
    with (tab or page).expect_download() as download:
        page.locator(f"[data-action={'hand-in' if is_whole else 'hand-in-anyway'}]").click()
    return download.value.suggested_filename, Path(download.value.path()).read_bytes()


def homework_source(**changes):
    """Risks of 0.3 and 0.12, an exercise that draws its numbers, and a teacher's own questions."""
    calves = {
        "id": "calves",
        "title": {"en": "Calves", "fr": "Veaux"},
        "story": "Of the calves fed late, {a} fall ill and {b} do not; of the others, {c} and {d}.",
        "calculator": "two-by-two",
        "inputs": {"a": 45, "b": 105, "c": 36, "d": 264},
        "questions": ["risk_exposed", "risk_unexposed", "risk_ratio"],
        "points": 6,
    }
    options = [
        {"id": "odds", "text": "The odds ratio", "right": True},
        {"id": "risk", "text": "The risk in the exposed"},
        {"id": "share", "text": "The share of cases who are exposed", "right": True},
    ]
    total = {
        "id": "total",
        "prompt": "There are 80 cases, and three controls for each. How many subjects?",
        "hint": "Count the cases too.",
        "answer": 320,
        "mistakes": [{"answer": 240, "remark": "These are the controls alone."}],
    }
    designs = {
        "id": "designs",
        "title": "Designs",
        "questions": [
            {"id": "direct", "prompt": "What is estimated?", "multiple": True, "options": options},
            total,
        ],
        "correction": "Four subjects for each case.",
    }
    return {
        "format": "pyepi.homework",
        "version": 1,
        "language": "en",
        "title": "Risks <b>&</b> </script> ratios",
        "teacher": "The teaching team",
        "instructions": "Work on paper first.\nThen check each answer.",
        "exercises": [calves, {"course": "new-case-control", "points": 4}, designs],
        **changes,
    }
