"""Using the exercises page."""

import json

from playwright.sync_api import expect

KEY = "pyepi.exercises"


def exercise(page, name):
    return page.locator(f'[data-exercise="{name}"], [data-generator="{name}"]')


def question(page, name, asked):
    return exercise(page, name).locator(f'[data-question="{asked}"]')


def answer(box, text, status):
    box.locator("input").fill(text)
    box.locator("input").press("Enter")
    expect(box).to_have_attribute("data-status", status)


def tally(element):
    return element.locator("[data-tally]").first


def stored(page):
    return json.loads(page.evaluate("key => localStorage[key]", KEY))


def stored_answers(page):
    """The stored exercises, with only what version 2 kept of each draw."""
    return {
        name: {
            **entry,
            "draws": [{"seed": d["seed"], "answers": d["answers"]} for d in entry["draws"]],
        }
        for name, entry in stored(page)["exercises"].items()
    }
