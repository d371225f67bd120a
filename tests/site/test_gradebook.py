"""From a teacher's own exercise to the marks."""

import csv
import io
import re
from pathlib import Path

from playwright.sync_api import expect
from support import authoring, homework_page, teachers_page
from support.accessibility import faults
from support.hand_ins import honest_hand_in

from pyepi._exercises.files.loading import read_homework
from pyepi._exercises.hand_ins import write_hand_in

STORY = "Sur 150 veaux exposés, 45 sont malades ; sur 300 non exposés, 36 le sont."
ASKED = ["risk_exposed", "risk_unexposed", "risk_ratio", "odds_ratio"]
SAMPLE = Path(__file__).parents[1] / "exercises" / "samples" / "homework-1.toml"


def give(page, name, files):
    listed = [{"name": n, "mimeType": "text/plain", "buffer": each} for n, each in files.items()]
    page.locator(f"[name={name}]").set_input_files(listed)


def gradebook(page, delimiter):
    content = Path(teachers_page.downloaded(page, "[data-action=csv]").path()).read_bytes()
    return list(csv.reader(io.StringIO(content.decode("utf-8-sig")), delimiter=delimiter))[1:]


def sit(page, link, name):
    """The four counts in this student's story, and a way to answer."""
    homework_page.open_as(page, link, name)
    exercise = page.locator("[data-task]").get_attribute("data-task")
    story = homework_page.story(page, exercise).partition("le sont")[0]
    exposed, a, unexposed, c = map(int, re.findall(r"\d+", story))

    def answer(asked, value, status):
        box = homework_page.question(page, exercise, asked)
        homework_page.answer(box, f"{value:.4f}".replace(".", ","), status)
        return box.locator(".verdict")

    return (a, exposed - a, c, unexposed - c), answer


def test_from_the_2_by_2_page_to_the_marks(new_page, site):
    teacher = new_page()
    teacher.goto(f"{site}fr/two-by-two/#a=45&b=105&c=36&d=264")
    authoring.make_exercise(teacher)
    authoring.write(teacher, "fr", "Veaux", STORY)
    authoring.ask_only(teacher, ASKED)
    authoring.vary(teacher)
    authoring.go_on(teacher)
    link = teachers_page.link(teacher)

    first = new_page()
    (a, b, c, d), answer = counts, _answer = sit(first, link, "Student A")
    right = (a / (a + b), c / (c + d), a / (a + b) / (c / (c + d)), a * d / (b * c))
    for asked, value in zip(ASKED, right, strict=True):
        answer(asked, value, "right")

    second = new_page()
    (a, b, c, d), answer = sit(second, link, "Student B")
    assert (a, b, c, d) != counts
    expect(answer("risk_exposed", a / b, "wrong")).to_contain_text("cotes")
    answer("risk_unexposed", c / (c + d), "right")
    expect(answer("risk_ratio", a / b / (c / (c + d)), "right")).to_contain_text("question")

    name, content = homework_page.hand_in(first)
    files = dict([(name, content), homework_page.hand_in(second, is_whole=False)])
    teacher.locator('a[href$="teachers/marks/"]:visible').first.click()
    give(teacher, "hand_ins", {**files, "copy.json": content, "cut.json": content[:90], "x": b"?"})
    assert [row[:2] for row in gradebook(teacher, ";")] == [["Student A", "4"], ["Student B", "2"]]
    expect(teacher.locator(".mistakes li")).to_have_text([re.compile(r"1 étudiant1\.1\..*cotes")])
    expect(teacher.locator(".set-aside bdi")).to_have_text(["cut.json", "x", "copy.json"])
    assert faults(teacher) == []


def test_300_files_are_marked_with_progress_shown(page, dist):
    homework = read_homework(SAMPLE.read_bytes())
    files = {
        f"{n}.json": write_hand_in(
            honest_hand_in(homework, f"S{n:03}", {"veaux": {"odds_ratio": [("3", "3.86")[n % 2]]}})
        )
        for n in range(300)
    }
    page.goto(f"{(dist / 'pyepi-offline.html').as_uri()}#en/teachers/marks")
    give(page, "homework", {"homework.toml": SAMPLE.read_bytes()})
    expect(page.locator("[data-title]")).to_have_text("Risques relatifs")
    page.locator(".marking").evaluate(
        """(meter) => {
          window.shown = new Set();
          const note = () => meter.hidden || shown.add(meter.textContent.trim());
          new MutationObserver(note).observe(meter, { childList: true, subtree: true });
        }"""
    )
    give(page, "hand_ins", files)
    assert [row[1] for row in gradebook(page, ",")] == ["0", "3"] * 150
    assert "Marking file 150 of 300…" in page.evaluate("[...shown]")
    expect(page.locator(".mistakes strong")).to_have_text(["150 students"])
