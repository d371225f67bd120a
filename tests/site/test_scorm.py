"""The SCORM package in a frame, with scorm-again as the platform."""

import io
import json
import shutil
import zipfile

import pytest
from playwright.sync_api import expect
from support.accessibility import faults
from support.homework_page import (
    answer,
    hand_in,
    homework_source,
    mark,
    question,
    start_as,
    story,
    task,
)

from pyepi._exercises.files.loading import homework_from
from pyepi._exercises.hand_ins import read_hand_in
from pyepi._language.conventions import language
from pyepi._publish.scorm import scorm_package
from tools import ROOT
from tools.serving import Site

DRAWN = "new-case-control"
LAUNCH = """(cmi) => {
  window.API = new Scorm12API({ logLevel: "NONE" });
  API.loadFromJSON({ cmi });
  window.committed = [];
  API.on("LMSCommit", () => committed.push(API.cmi.core.score.raw));
  API.on("LMSFinish", () => (window.isFinished = true));
  document.querySelector("iframe").src = "package/index.html";
}"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory, dist):
    """`dist` is built first, so that the two share what is compiled."""
    folder = tmp_path_factory.mktemp("platform")
    content = scorm_package(homework_from(homework_source()), language("fr"))
    zipfile.ZipFile(io.BytesIO(content)).extractall(folder / "package")
    shutil.copy(ROOT / "node_modules/scorm-again/dist/scorm12.min.js", folder)
    (folder / "index.html").write_text(
        '<script src="scorm12.min.js"></script><iframe width="370" height="800"></iframe>', "utf-8"
    )
    return folder


@pytest.fixture
def launch(folder, new_page):
    """Opens the package in a browser that has never seen it. Gives the page and the frame."""
    with Site(folder) as platform:
        asked = []

        def open_with(cmi):
            page = new_page()
            page.on("request", lambda request: asked.append(request.url))
            page.goto(platform.url)
            page.evaluate(LAUNCH, cmi)
            return page, page.frame_locator("iframe")

        yield open_with
        fetched = {url.removeprefix(platform.url) for url in asked if url.startswith("http")}
        assert fetched == {"", "scorm12.min.js", "package/index.html"}


def leave(page):
    """What the platform holds once the student has gone."""
    page.evaluate("document.querySelector('iframe').src = 'about:blank'")
    page.wait_for_function("window.isFinished")
    return json.loads(page.evaluate("API.renderCMIToJSONString()"))["cmi"]


def test_the_platform_gets_the_score_and_the_student_resumes(launch):
    student = {"student_id": "ld2041", "student_name": "Dupont, Léa"}
    page, frame = launch({"core": student})
    expect(frame.locator("[data-student]")).to_have_text("Dupont, Léa")
    expect(frame.locator("a:visible, [name=student]:visible")).to_have_count(0)
    own_numbers = story(frame, DRAWN)
    answer(question(frame, "calves", "risk_exposed"), "0,3", "right")
    answer(question(frame, "designs", "total"), "240", "wrong")
    answer(question(frame, "designs", "direct"), ["odds", "share"], "right")
    assert page.evaluate("committed").count("16.67") == 2
    task(frame, "designs").get_by_text("Corrigé", exact=True).click()
    task(frame, "designs").locator("[data-action=finish]").click()
    expect(task(frame, "designs")).to_contain_text("Four subjects for each case.")
    kept = leave(page)
    core = kept["core"]
    assert core["score"] == {"raw": "25", "min": "0", "max": "100"}
    assert (core["lesson_status"], core["exit"]) == ("incomplete", "suspend")
    assert core["session_time"] > "00:00:00"

    stored = {name: core[name] for name in ("score", "lesson_status", "lesson_location")}
    resuming = {"core": {**student, **stored}, "suspend_data": kept["suspend_data"]}
    page, frame = launch(resuming)
    expect(mark(frame)).to_have_text("Note : 3 / 12")
    assert story(frame, DRAWN) == own_numbers
    total = question(frame, "designs", "total")
    expect(total).to_be_in_viewport()
    expect(total).to_contain_text("These are the controls alone.")
    expect(total.locator("input")).not_to_be_editable()

    page.evaluate("() => { window.set = API.LMSSetValue; API.LMSSetValue = () => 'false'; }")
    answer(question(frame, "calves", "risk_ratio"), "2,5", "right")
    refusal = frame.get_by_text("La plateforme a refusé")
    expect(refusal).to_be_in_viewport()
    assert read_hand_in(hand_in(frame, is_whole=False, tab=page)[1]).student == "ld2041"
    page.evaluate("() => { API.LMSSetValue = window.set; }")
    frame.locator("[data-action=hand-in]").click()
    frame.locator("[data-action=hand-in-anyway]").click()
    expect(frame.locator("[data-step=completed]")).to_be_visible()
    expect(refusal).to_be_hidden()
    core = leave(page)["core"]
    assert (core["score"]["raw"], core["lesson_status"]) == ("41.67", "completed")

    page, frame = launch({"core": {"student_id": "ob1187", "lesson_mode": "review"}})
    expect(frame.get_by_text("mode relecture")).to_be_visible()
    assert story(frame, DRAWN) != own_numbers
    expect(frame.locator(".sheet button:visible, .solution:visible")).to_have_count(0)
    assert leave(page)["core"]["score"]["raw"] == ""


def test_with_no_platform_it_says_so_and_gives_a_file(folder, page):
    page.goto((folder / "package/index.html").as_uri())
    expect(page.locator(".notice:visible")).to_contain_text("vos notes ne sont pas enregistrées")
    start_as(page, "Léa Dupont")
    answer(question(page, "calves", "risk_exposed"), "0,3", "right")
    handed = read_hand_in(hand_in(page, is_whole=False)[1])
    assert handed.tries == {"calves": {"risk_exposed": ["0,3"]}}
    assert faults(page) == []
