"""Making a report as a person would, and reading its Word document back."""

import io
import json

import docx
from playwright.sync_api import expect


def add(page, outcome="added"):
    page.locator("[data-action=add-to-report]").click()
    expect(page.locator(f"[data-added={outcome}]")).to_be_visible()


def open_report(page):
    page.locator(".to-report").click()
    expect(page.locator(".document h2")).to_be_visible()


def titles(page):
    return page.locator(".outline li > a")


def act(page, action, position):
    page.locator(".outline li").nth(position).locator(f"[data-action={action}]").click()


def figure(page, key):
    return json.loads(
        page.locator(f'.document [data-key="{key}"]').first.get_attribute("data-value")
    )


def word_document(page):
    with page.expect_download() as download:
        page.locator("[data-action=word]").click()
    return docx.Document(io.BytesIO(download.value.path().read_bytes()))


def words_in(document):
    return " ".join(" ".join(each.text for each in document.paragraphs).split())
