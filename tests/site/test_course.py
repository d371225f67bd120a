"""Lessons, guide, glossary and simulations, as a student uses them."""

import pytest
from playwright.sync_api import expect
from support.pages import choose, control, result, type_in, value

from pyepi._framework.chapters import CHAPTERS, SIMULATIONS, load
from pyepi._framework.typed_text import example_texts
from pyepi._language.conventions import language

COURSE_PAGES = [
    *(f"lessons/{chapter.slug}/" for chapter in CHAPTERS),
    *("lessons/", "formulas/", "simulations/", "guide/", "glossary/"),
]


def follow(page, name):
    page.get_by_role("link", name=name).first.click()


def answer(page, *answers):
    for text in answers:
        page.locator("summary:visible", has_text=text).first.click()


def test_a_lesson_opens_its_example_in_the_calculator_and_back(page, site):
    page.goto(f"{site}fr/")
    follow(page, "Lire la leçon Risque et association")
    expect(page.locator('[data-figure="cataract.odds_ratio"]')).to_have_text("2,29")
    page.locator("blockquote", has_text="cataracte").get_by_role("link").click()
    expect(control(page, "d")).to_have_value("1927")
    expect(result(page, "odds_ratio")).to_have_text("2,29")
    follow(page, "La leçon")
    expect(page).to_have_url(f"{site}fr/lessons/association/")


@pytest.mark.parametrize(
    ("lesson", "link", "figure", "key"),
    [
        (
            "survival",
            "Ajuster ce modèle",
            "hazard.hazard_ratio.treatment[6-MP]",
            "hazard_ratio.traitement[6-MP]",
        ),
        ("regression", "le modèle", "model.odds_ratio.x", "odds_ratio.x"),
        ("confounding", "Dans une usine", "factory.smr", "smr"),
    ],
)
def test_the_calculator_shows_the_figure_of_the_lesson(page, site, lesson, link, figure, key):
    page.goto(f"{site}fr/lessons/{lesson}/")
    quoted = page.locator(f'[data-figure="{figure}"]').inner_text()
    follow(page, link)
    expect(result(page, key)).to_have_text(quoted)


def test_guide_and_questions_work_without_javascript(new_page, site):
    page = new_page(java_script_enabled=False)
    page.goto(f"{site}en/guide/")
    expect(page.locator(".questions a:visible")).to_have_count(0)
    answer(page, "Choose the subjects", "Change", "Compare groups")
    answer(page, "Yes or no, such as", "Ordered levels")
    page.locator(".questions a:visible").click()
    expect(page).to_have_url(f"{site}en/dose-response/")
    page.goto(f"{site}en/lessons/survival/")
    expect(page.get_by_text("It has not been reached")).to_be_hidden()
    answer(page, "What is the median?")
    expect(page.get_by_text("It has not been reached")).to_be_visible()


@pytest.mark.parametrize("is_single_file", [False, True])
def test_a_student_moves_a_picture_prints_its_formulas_and_comes_back(
    new_page, site, dist, is_single_file
):
    page = new_page(viewport={"width": 1280, "height": 800})
    single_file = (dist / "pyepi-offline.html").as_uri()
    page.goto(
        f"{single_file}#fr/lessons/diagnosis" if is_single_file else f"{site}fr/lessons/diagnosis/"
    )
    outline = page.get_by_role("navigation", name="Dans cette leçon")
    outline.get_by_role("link", name="Choisir un seuil").click()
    expect(outline.locator("[aria-current]")).to_have_text("Choisir un seuil")
    slider = page.get_by_role("slider", name="Seuil")
    picture = page.locator("[data-slider]", has=slider)
    before = picture.locator("svg").inner_html()
    slider.press("ArrowLeft")
    slider.press("ArrowLeft")
    expect(slider).to_have_attribute("aria-valuetext", "40")
    expect(picture.get_by_role("status")).to_contain_text("sensibilité est de 97,7")
    assert picture.locator("svg").inner_html() != before
    expect(outline).to_be_in_viewport()

    outline.get_by_role("link", name="Formulaire").click()
    expect(page.locator("main h2")).to_have_text(["7. Diagnostic et concordance"])
    page.evaluate("() => { window.print = () => document.body.classList.add('printed') }")
    page.get_by_role("button", name="Imprimer").click()
    expect(page.locator("body.printed")).to_be_attached()
    page.go_back()
    expect(picture.get_by_role("status")).to_contain_text("sensibilité est de 97,7")
    page.go_back()
    expect(page.locator("h1")).to_be_in_viewport()


def test_the_guide_leads_to_an_abstract_that_is_marked_without_a_calculator(page, site):
    page.goto(f"{site}en/guide/")
    follow(page, "Appraising an article?")
    follow(page, "Dogs and heart disease")
    abstract = page.locator("[data-exercise=concepts-abstract-dog-owners]")
    abstract.get_by_label("A cluster trial").check()
    abstract.get_by_role("button", name="Check").first.click()
    expect(abstract).to_contain_text("allotted nothing to the districts")


def test_the_guide_hides_no_answer_that_is_open(page, site):
    # A search in the page can open several at once.
    page.goto(f"{site}en/guide/")
    page.locator("details").evaluate_all("folds => folds.forEach(fold => fold.open = true)")
    expect(page.locator("main a:visible")).to_have_count(page.locator("main a").count())


def test_the_glossary_is_searched_in_either_language(page, site):
    page.goto(f"{site}fr/glossary/")
    for words in ("sampling frame", "base de sond"):
        page.get_by_role("searchbox").fill(words)
        expect(page.locator("dfn:visible")).to_have_text(["Base de sondage"])


@pytest.mark.parametrize("lang", ["en", "fr"])
def test_nothing_scrolls_sideways_on_a_small_phone(new_page, site, lang):
    page = new_page(viewport={"width": 320, "height": 640})
    for path in COURSE_PAGES:
        page.goto(f"{site}{lang}/{path}")
        page.locator("details").evaluate_all("folds => folds.forEach(fold => fold.open = true)")
        assert page.evaluate("document.documentElement.scrollWidth") == 320, path


@pytest.mark.parametrize(
    ("name", "key"),
    list(zip(SIMULATIONS, ["covered", "mean_of_means", "crude_risk_ratio"], strict=True)),
)
def test_a_seed_draws_the_same_in_the_browser_as_natively(page, site, name, key):
    simulation, english = load(name), language("en")
    texts = example_texts(simulation, simulation.examples[0], english)
    page.goto(f"{site}en/simulations/{name}/")
    type_in(page, seed=2024)
    wanted = simulation.tell(simulation.form.read(texts | {"seed": 2024}, english)).values[key]
    assert value(page, key) == pytest.approx(wanted, rel=1e-12)


def test_a_touch_redraws_and_a_design_changes_the_spread(page, site):
    page.goto(f"{site}fr/simulations/repeated-samples/")
    centre, spread = value(page, "mean_of_means"), value(page, "sd_of_means")
    page.locator("[data-action=new-seed]").click()
    assert value(page, "mean_of_means") != centre
    choose(page, "design", "cluster")
    assert value(page, "sd_of_means") > 2 * spread


def test_a_simulation_can_be_embedded(page, site):
    page.goto(f"{site}en/simulations/coverage/")
    page.evaluate(
        """(script) => {
          const element = document.createElement("pyepi-calculator");
          element.setAttribute("name", "confounding");
          document.querySelector("main").replaceChildren(element);
          document.head.append(Object.assign(document.createElement("script"), { src: script }));
        }""",
        f"{site}embed.js",
    )
    expect(page.frame_locator("iframe").locator("h1")).to_have_text("Confounding comes and goes")


def test_the_course_works_in_the_single_file(new_page, dist):
    page = new_page(offline=True, viewport={"width": 1280, "height": 800})
    page.goto(f"{(dist / 'pyepi-offline.html').as_uri()}#fr/lessons/confounding")
    follow(page, "Testez-vous")
    expect(page.get_by_role("heading", name="Testez-vous")).to_be_in_viewport()
    follow(page, "Voir les strates")
    expect(result(page, "mh_odds_ratio")).to_have_text("1,16")
    page.go_back()
    follow(page, "Essayez en simulation")
    assert value(page, "crude_risk_ratio") > 1.5
    control(page, "randomised").check()
    assert value(page, "crude_risk_ratio") == pytest.approx(1, abs=0.15)
    follow(page, "Quel calculateur choisir")
    answer(page, "Évaluer un test", "deux observateurs")
    follow(page, "Concordance")
    expect(result(page, "kappa")).to_be_visible()
    follow(page, "Glossaire")
    page.get_by_role("searchbox").fill("hazard ratio")
    expect(page.locator("dfn:visible")).to_contain_text(["Rapport de risque"])
