"""Building a homework, keeping it, and giving it out."""

import json
import zipfile
from pathlib import Path

from playwright.sync_api import expect
from support.pages import choose, control, leave_python_loading, type_in
from support.teachers_page import add_from_course, chosen, downloaded, link, open_file

from pyepi._exercises.files import links
from pyepi._exercises.files.loading import read_homework

SAMPLE = (Path(__file__).parents[1] / "exercises" / "samples" / "draft-1.json").read_text("utf-8")
KEY = "pyepi.homework"


def with_sample(page):
    page.add_init_script(f"localStorage['{KEY}'] ??= {json.dumps(SAMPLE)}")


def test_a_stored_draft_is_finished_given_out_and_opened_again(page, site):
    with_sample(page)
    page.goto(f"{site}fr/teachers/")
    rows, total = page.locator(".chosen li"), page.locator("[data-sum]")
    expect(control(page, "teacher")).to_have_value("<b>Épidémiologie</b> & co")
    expect(control(page, "retries")).not_to_be_checked()
    expect(rows.nth(2)).to_contain_text("question 1")
    page.locator("[data-action=scorm]").click()
    expect(page.locator("[data-refusal]").first).to_contain_text("Terminez")
    rows.nth(2).locator("[data-action=remove]").click()
    expect(total).to_have_text("2 exercices, 8,5 points")
    rows.nth(1).locator("input").fill("trois")
    expect(rows.nth(1).locator("input")).to_have_attribute("aria-invalid", "true")
    rows.nth(1).locator("input").fill("3,5")
    type_in(page, title="Devoir maison")
    expect(total).to_have_text("2 exercices, 9,5 points")

    address, _mark, packed = link(page).partition("#h=")
    saved = downloaded(page, "[data-action=save]")
    assert (address, saved.suggested_filename) == (f"{site}fr/homework/", "Devoir maison.toml")
    source = read_homework(saved.path().read_bytes()).source
    assert links.unpacked(packed) == source
    assert source["title"] == {"fr": "Devoir maison", "en": "Homework 1"}
    expect(page.locator(".code img")).to_be_visible()
    page.locator("[aria-controls=trial]").click()
    expect(page.locator("[data-trial]")).to_contain_text("45 malades")

    type_in(page, homework_variants=2, homework_seed=4242)
    page.locator("[data-action=give][value=paper]").click()
    expect(page.locator(".paper:visible")).to_have_count(2)
    sheets = downloaded(page, "[data-action=give][value=worksheet]")
    assert sheets.suggested_filename == "Devoir maison - feuilles.docx"
    assert "45 malades" in zipfile.ZipFile(sheets.path()).read("word/document.xml").decode()
    package = zipfile.ZipFile(downloaded(page, "[data-action=scorm]").path())
    assert "Devoir maison" in package.read("imsmanifest.xml").decode()

    open_file(page, "faux.toml", saved.path().read_bytes().replace(b"= false", b"= non"))
    expect(page.locator("[data-filing=refused]")).to_contain_text("Ligne")
    open_file(page, "devoir.toml", saved.path().read_bytes())
    page.locator("[data-action=merge]").click()
    expect(rows).to_have_count(3)
    page.locator("[data-action=start-again]").click()
    page.locator("[data-action=erase]").click()
    expect(rows).to_have_count(0)
    open_file(page, "devoir.toml", saved.path().read_bytes())
    expect(total).to_have_text("2 exercices, 9,5 points")
    assert json.loads(page.evaluate(f"localStorage['{KEY}']"))["homework"] == source


def test_two_tabs_arrange_one_homework_before_python_has_started(page, site):
    other = page.context.new_page()
    for tab in (page, other):
        leave_python_loading(tab)
        tab.goto(f"{site}en/teachers/")
    for name in ("new-cohort", "canteen-tuna"):
        add_from_course(page, name)
    first, second = chosen(page).all_text_contents()
    expect(chosen(other)).to_have_text([first, second])
    expect(other.locator("[data-elsewhere]")).to_be_visible()
    type_in(other, title="Week 3")
    expect(control(page, "title")).to_have_value("Week 3")
    page.locator("[data-action=lower]").first.click()
    page.locator("[data-action=remove]").first.click()
    expect(chosen(page)).to_have_text([first])
    page.locator("[data-action=undo]").click()
    page.locator("[name=points]").first.fill("2 or 3")

    page.goto(f"{site}en/teachers/#chapters=4&chapters=5&variants=3&seed=12&with_course=true")
    expect(page.locator("[name=chapters]").first).to_be_in_viewport()
    page.reload()
    expect(page.locator(".by-chapter :checked")).to_have_count(3)
    expect(chosen(page)).to_have_text([second, first])
    expect(page.locator("[name=points]").first).to_have_value("2 or 3")


def test_a_draft_from_a_newer_site_is_left_untouched(page, site):
    leave_python_loading(page)
    page.add_init_script(f"localStorage['{KEY}'] ??= '{{\"version\":2}}'")
    page.goto(f"{site}en/teachers/")
    expect(page.locator("[data-storage=newer]")).to_be_visible()
    choose(page, "chapters", "4")
    add_from_course(page, "new-cohort")
    expect(chosen(page)).to_have_count(1)
    assert page.evaluate(f"localStorage['{KEY}']") == '{"version":2}'


def test_a_page_is_not_shown_before_its_own_style_sheet(page, site):
    leave_python_loading(page)
    page.goto(f"{site}en/")
    page.evaluate(
        """() => new MutationObserver(() => {
          const list = document.querySelector(".chosen");
          if (list) window.firstPadding ??= getComputedStyle(list).paddingLeft;
        }).observe(document.body, { childList: true })"""
    )
    page.locator(".sections a", has_text="Teachers").click()
    assert page.wait_for_function("() => window.firstPadding").json_value() == "0px"
