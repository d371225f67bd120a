"""Making an exercise as a teacher would. Controls are found by name, in either language."""

import json

from playwright.sync_api import expect


def box(page, *place):
    """As in box(page, "text", "title", "en")."""
    name = json.dumps(json.dumps(place, ensure_ascii=False), ensure_ascii=False)
    return page.locator(f".authoring [name={name}]")


def settle(page):
    expect(page.locator(".authoring:not([aria-busy]) form > *").first).to_be_visible()


def make_exercise(page):
    """From a calculator's page to the editor."""
    page.locator("[data-action=make-exercise]").click()
    settle(page)


def write(page, lang, title, story):
    box(page, "text", "title", lang).fill(title)
    box(page, "paragraphs", "story", 0, lang).fill(story)
    settle(page)


def ask_only(page, names):
    """Ticks these questions, and unticks the others."""
    for fold in page.locator(".askable details:not([open]) > summary").all()[::-1]:
        fold.click()
    ticked = page.locator(".askable input:checked").evaluate_all("all => all.map(e => e.name)")
    for name in {json.loads(each)[-1] for each in ticked} ^ set(names):
        box(page, "ask", "questions", name).click()
    settle(page)


def vary(page):
    box(page, "vary").check()
    settle(page)


def go_on(page):
    """To the teachers' page."""
    page.locator(".authoring [data-onward]").click()
    expect(page.locator(".authoring")).to_have_count(0)


def drafted(page):
    """The exercises of the draft, as they are stored."""
    stored = page.evaluate("localStorage.getItem('pyepi.homework')")
    return json.loads(stored)["homework"]["exercises"] if stored else []
