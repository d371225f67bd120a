"""Moving between pages, on the site and in the single file: one Python, and a true way back."""

import json
import re
import shutil

import pytest
from playwright.sync_api import expect
from support.exercise_page import exercise, question
from support.pages import (
    SAVING_DATA,
    control,
    result,
    tick,
    type_in,
    upload,
    value,
    wait_for_python,
)

from tools.serving import Site

HERD = b"x,y\n1,2\n2,5\n3,5\n4,9\n"
COUNTS = "a=30&b=70&c=10&d=90"
WORKERS_STARTED = """const Native = Worker;
window.workersStarted = 0;
window.Worker = class extends Native {
  constructor(...values) { super(...values); window.workersStarted++; }
};"""


def follow(page, name, within="body"):
    page.locator(within).get_by_role("link", name=name).first.click()


def to_section(page, name, heading):
    follow(page, name, ".masthead")
    expect(page.locator("h1")).to_contain_text(heading)


def scroll_to(page, locator):
    locator.evaluate("element => element.scrollIntoView()")
    top = page.evaluate("scrollY")
    assert top > 300
    return top


def expect_scroll(page, top):
    page.wait_for_function("top => Math.abs(scrollY - top) < 2", arg=top)


def leave_without_scrolling(page):
    page.locator(".masthead .brand").dispatch_event("click")
    expect(page.locator(".home")).to_be_visible()


def test_one_python_serves_the_home_page_calculators_lessons_and_exercises(page, address):
    page.add_init_script(WORKERS_STARTED)
    page.goto(address("en"))
    wait_for_python(page)
    page.evaluate("window.isFirstDocument = true")
    follow(page, "2 × 2 table", ".cards")
    expect(page).to_have_title("2 × 2 table · pyepi")
    expect(page.locator("h1")).to_be_focused()
    assert (page.url, page.evaluate("scrollY")) == (address("en/two-by-two"), 0)
    type_in(page, a=30, b=70, c=10, d=90)
    expect(result(page, "risk_ratio")).to_have_text("3.00")

    follow(page, "Français")
    expect(page.locator("html")).to_have_attribute("lang", "fr")
    expect(page.locator("[data-report] .figures")).to_contain_text("Risque relatif3,00")
    follow(page, "La leçon")
    expect(page.locator(".lesson")).to_be_visible()
    to_section(page, "Exercices", "Exercices")
    page.locator('[data-chapter="1"] > summary').click()
    exercise(page, "describe-five-weights").locator("summary").first.click()
    mean = question(page, "describe-five-weights", "mean")
    mean.locator("input").fill("53")
    mean.locator("input").press("Enter")
    expect(mean.locator(".verdict")).to_contain_text("C’est juste.")
    assert page.evaluate("[window.isFirstDocument, workersStarted]") == [True, 1]


def test_back_and_forward_restore_a_calculator(page, address):
    page.goto(address("en/two-by-two"))
    type_in(page, a=30, b=70, c=10, d=90)
    expect(result(page, "risk_ratio")).to_have_text("3.00")
    code = page.locator("details.python")
    code.locator("summary").click()
    page.locator("details.more > summary").click()
    top = scroll_to(page, code)
    leave_without_scrolling(page)
    page.get_by_role("searchbox").fill("kappa")

    for come_back in (page.go_back, page.reload):
        come_back()
        expect(result(page, "risk_ratio")).to_have_text("3.00")
        expect(page).to_have_title("2 × 2 table · pyepi")
        expect(control(page, "b")).to_have_value("70")
        expect(page.locator("details[open]")).to_have_count(2)
        expect(code).to_have_attribute("open", "")
        expect_scroll(page, top)
    page.go_forward()
    expect(page.get_by_role("searchbox")).to_have_value("kappa")
    expect(page.locator("[data-results] a").first).to_contain_text("kappa")


def test_what_is_typed_just_before_going_back_is_there_after_forward(page, address):
    page.goto(address("en"))
    follow(page, "2 × 2 table", ".cards")
    expect(page.locator(".calculator")).to_be_visible()
    type_in(page, a=30, b=70, c=10, d=90)
    expect(result(page, "risk_ratio")).to_have_text("3.00")
    # Python is kept from answering, which would write the address.
    page.evaluate("""() => {
      const send = Worker.prototype.postMessage;
      const held = [];
      Worker.prototype.postMessage = function (...values) { held.push([this, values]); };
      window.release = () => {
        Worker.prototype.postMessage = send;
        for (const [worker, values] of held) send.apply(worker, values);
      };
      const box = document.querySelector("[name=a]");
      box.value = "70";
      box.dispatchEvent(new Event("input", { bubbles: true }));
      history.back();
    }""")
    expect(page.locator(".home")).to_be_visible()
    page.evaluate("release()")
    assert page.url == address("en")
    page.go_forward()
    expect(result(page, "risk_ratio")).to_have_text("5.00")
    assert "a=70&" in page.url


def test_back_restores_the_exercises_with_answers_not_yet_checked(page, address):
    page.goto(address("en/exercises", "exercise=new-cohort&seed=77"))
    cohort, ratio = exercise(page, "new-cohort"), question(page, "new-cohort", "risk_ratio")
    expect(cohort).not_to_have_attribute("aria-busy", "true")
    ratio.locator("input").fill("1.2")
    cohort.locator(".solution > summary").click()
    working = cohort.locator("[data-working] .pyepi-report")
    expect(working).to_be_visible()
    page.locator('[data-chapter="1"] > summary').click()
    cohort.locator("[data-question] input").first.press("Enter")
    top = scroll_to(page, working)
    leave_without_scrolling(page)

    page.go_back()
    expect(working).to_be_visible()
    expect(ratio.locator("input")).to_have_value("1.2")
    expect(cohort.locator("[name=seed]")).to_have_value("77")
    expect(page.locator(".set[open]")).to_have_count(2)
    expect_scroll(page, top)


def test_back_brings_the_worksheets_and_their_key(page, site):
    page.goto(f"{site}en/teachers/#chapters=8&seed=12")
    page.locator("[data-action=paper]").click()
    page.get_by_label("Answer key").check()
    leave_without_scrolling(page)
    page.go_back()
    expect(page.locator("[data-paper=key] .details").first).to_contain_text("Seed 12")
    expect(page.locator("[data-paper=key]")).to_be_visible()


def test_each_visit_keeps_its_own_file_and_only_the_last_is_stored(page, address):
    def analyse(name, content):
        follow(page, "Linear regression", ".cards")
        upload(page, name, content)
        expect(page.locator(".file bdi")).to_have_text(name)
        control(page, "outcome").select_option("y")
        tick(page, "predictors", "x").check()
        rows = value(page, "rows_used")
        leave_without_scrolling(page)
        return rows

    page.goto(address("en"))
    assert (analyse("first.csv", HERD), analyse("second.csv", HERD + b"5,9\n")) == (4, 5)
    for name, rows in (("second.csv", 5), ("first.csv", 4)):
        page.go_back()
        expect(page.locator(".file bdi")).to_have_text(name)
        assert value(page, "rows_used") == rows
        page.go_back()
        expect(page.locator(".home")).to_be_visible()
    stored = page.evaluate("Object.values(sessionStorage)")
    assert (len(stored), HERD.decode() in stored) == (2, True)


def test_a_section_of_a_lesson_is_reached_and_left(page, address):
    page.goto(address("en/lessons/association"))
    link = page.get_by_role("link", name="Test yourself")
    link.scroll_into_view_if_needed()
    top = page.evaluate("scrollY")
    link.click()
    expect(page.locator(".target")).to_be_in_viewport()
    expect(page.locator(".target")).to_be_focused()
    assert page.evaluate("scrollY") > top + 1000
    page.go_back()
    expect_scroll(page, top)


def test_a_link_to_a_section_of_another_page_shows_it(page, address):
    page.goto(address("en/kappa"))
    follow(page, "Method, literature and validation")
    expect(page.locator("#kappa.target")).to_be_in_viewport()


def test_the_python_page_keeps_its_own_policy_and_the_way_back(page, site):
    page.goto(f"{site}en/two-by-two/#{COUNTS}")
    expect(result(page, "risk_ratio")).to_have_text("3.00")
    policy = page.locator("meta[http-equiv=Content-Security-Policy]")
    to_section(page, "Python", "Python")
    expect(policy).to_have_attribute("content", re.compile("'unsafe-eval'"))
    to_section(page, "Lessons", "Lessons")
    expect(policy).not_to_have_attribute("content", re.compile("'unsafe-eval'"))
    page.go_back()
    page.go_back()
    expect(result(page, "risk_ratio")).to_have_text("3.00")


@pytest.mark.parametrize("is_same_build", [True, False])
def test_stored_visits_of_version_1_open_in_their_own_build(page, site, is_same_build):
    page.goto(site + "en/glossary/")
    build = page.locator("html").get_attribute("data-version") if is_same_build else "older"
    view = {"top": 0, "folds": [], "boxes": {}}
    visit = {"key": page.evaluate("history.state.visit"), "kept": {"search": "bias"}, "view": view}
    stored = json.dumps({"version": 1, "build": build, "visits": [visit]})
    page.add_init_script(f"sessionStorage[{json.dumps('pyepi visits ' + site)}] = {stored!r}")
    page.reload()
    expect(page.get_by_role("searchbox")).to_have_value("bias" if is_same_build else "")
    assert page.evaluate("sessionStorage.length") == 0


def test_a_page_of_a_new_build_is_opened_afresh_with_the_data(page, dist, tmp_path):
    folder = shutil.copytree(dist, tmp_path / "site")
    with Site(folder) as host:
        page.goto(host.url + "en/linear-regression/")
        # Too large for the tab's own storage.
        upload(page, "herd.csv", HERD + b"\n" * 3_000_000)
        expect(page.locator(".file bdi")).to_have_text("herd.csv")
        old = page.locator("html").get_attribute("data-version")
        french = folder / "fr" / "linear-regression" / "index.html"
        french.write_bytes(french.read_bytes().replace(old.encode(), b"newer"))
        follow(page, "Français")
        expect(page.locator("html")).to_have_attribute("data-version", "newer")
        expect(page.locator(".file bdi")).to_have_text("herd.csv")


def test_a_page_that_comes_late_does_not_replace_the_one_asked_for_next(page, site):
    held = []
    page.route("**/glossary/", lambda route: held.append(route))
    page.goto(site + "en/simulations/")
    follow(page, "Glossary")
    expect(page.locator("html")).to_have_class(re.compile("moving"))
    to_section(page, "Exercises", "Exercises")
    with page.expect_event("requestfinished", lambda request: "glossary" in request.url):
        held[0].continue_()
    to_section(page, "Lessons", "Lessons")
    page.go_back()
    expect(page).to_have_url(site + "en/exercises/")


def test_a_long_fit_left_behind_does_not_hold_up_the_next_page(page, site):
    rows = (f"{n % 997 + 1},{n % 3 % 2},c{n % 97}" for n in range(30_000))
    page.goto(f"{site}en/cox-regression/")
    upload(page, "registry.csv", "\n".join(["t,dead,centre", *rows]).encode())
    control(page, "time").select_option("t")
    control(page, "status").select_option("dead")
    tick(page, "predictors", "centre").check()
    expect(page.locator("[data-action=cancel]")).to_be_visible()
    expect(page.locator(".python-status progress[value]")).to_be_visible()
    with page.workers[-1].expect_event("close"):
        leave_without_scrolling(page)
        follow(page, "2 × 2 table", ".cards")
    expect(page.locator(".calculator")).to_be_visible()
    type_in(page, a=30, b=70, c=10, d=90)
    expect(result(page, "risk_ratio")).to_have_text("3.00")


TOUR = """async (moves) => {
  const paths = ["two-by-two/#a=30&b=70&c=10&d=90", "", "stratified/", "lessons/survival/",
    "linear-regression/", "exercises/", "teachers/", "glossary/", "roc/", "guide/"];
  const until = async (isSo) => {
    while (!isSo()) await new Promise((resolve) => setTimeout(resolve, 10));
  };
  for (let move = 0; move < moves; move++) {
    const [main, link] = [document.querySelector("main"), document.createElement("a")];
    link.href = document.querySelector(".brand").href + paths[move % paths.length];
    main.append(link);
    link.click();
    await until(() => !main.isConnected);
    await until(() => document.documentElement.dataset.python === "ready");
  }
}"""


def test_nothing_piles_up_over_a_hundred_moves(page, site):
    session = page.context.new_cdp_session(page)

    def after(moves):
        page.evaluate(TOUR, moves)
        # Timers of the last pages hold them for up to a second.
        page.wait_for_timeout(1500)
        for _round in range(3):
            session.send("HeapProfiler.collectGarbage")
        return session.send("Memory.getDOMCounters") | session.send("Runtime.getHeapUsage")

    page.goto(site + "en/")
    wait_for_python(page)
    before, later = after(20), after(100)
    assert later["jsEventListeners"] <= before["jsEventListeners"]
    assert later["nodes"] <= before["nodes"] * 1.05
    assert later["usedSize"] <= before["usedSize"] + 1_000_000
    assert len(page.workers) == 1


@pytest.mark.parametrize("path", ["fr/", "fr/lessons/survival/"])
def test_python_starts_while_a_page_is_read(page, site, path):
    page.goto(site + path)
    wait_for_python(page)
    assert len(page.workers) == 1


IMPORTS_ENDED = """const Native = Worker;
window.Worker = class extends Native {
  constructor(...values) {
    super(...values);
    this.addEventListener("message", ({ data }) => { window.hasEnded ||= data.value === false });
  }
};"""


def test_an_idle_python_readies_every_page_without_a_word(page, site):
    page.add_init_script(IMPORTS_ENDED)
    page.goto(f"{site}fr/two-by-two/#{COUNTS}")
    expect(result(page, "risk_ratio")).to_have_text("3,00")
    page.evaluate("""() => new MutationObserver(() => { window.wasTold = true })
      .observe(document.documentElement, { attributeFilter: ["data-python"] })""")
    page.wait_for_function("() => window.hasEnded")
    assert not page.evaluate("window.wasTold")
    page.route("**/*.bin", lambda route: route.abort())
    leave_without_scrolling(page)
    page.locator('.cards [href$="linear-regression/"]').click()
    upload(page, "troupeau.csv", HERD)
    control(page, "outcome").select_option("y")
    tick(page, "predictors", "x").check()
    assert value(page, "rows_used") == 4


def test_a_browser_that_saves_data_downloads_python_only_for_a_calculator(new_page, site):
    page, asked = new_page(service_workers="allow"), []
    page.add_init_script(SAVING_DATA)
    page.context.on("request", lambda request: asked.append(request.url))
    page.goto(site + "en/")
    follow(page, "Read the lesson")
    expect(page.locator(".lesson")).to_be_visible()
    to_section(page, "Calculators", "course")
    assert page.evaluate("navigator.serviceWorker.getRegistrations()") == []
    assert [url for url in asked if url.endswith(".bin")] == []
    follow(page, "2 × 2 table", ".cards")
    expect(page.locator(".calculator")).to_be_visible()
    wait_for_python(page)
