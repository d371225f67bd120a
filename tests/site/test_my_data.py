"""From an untidy workbook to three analyses, with the file opened once and no formula typed."""

import io
import random
from datetime import date, timedelta
from urllib.parse import unquote_plus

import openpyxl
import pytest
from playwright.sync_api import expect
from support.accessibility import OVERFLOW, faults
from support.data_page import (
    accept,
    choose_file,
    downloaded,
    draft,
    pick,
    press,
    settled,
    size,
    steps,
)
from support.editor import ended
from support.pages import choose, control, tick, upload, value

import pyepi
from pyepi._framework.chapters import load
from pyepi._publish.data_page import takes_data

SPELLINGS = {"Homme": ["Homme"] * 6 + ["H", "homme "], "Femme": ["Femme"] * 6 + ["F"]}
SMALL = "id,age,months,dead\n" + "".join(
    f"{n},{20 + n % 50},{n % 17 + 1},{n % 3 % 2}\n" for n in range(1, 401)
)


def patients():
    draw = random.Random(16)
    for number in range(1, 161):
        sex, start = draw.choice(list(SPELLINGS)), date(2019, 1, 1) + timedelta(draw.randrange(700))
        yield {
            "number": number,
            "sex": sex,
            "spelt": draw.choice(SPELLINGS[sex]),
            "age": None if number % 40 == 0 else draw.randrange(14, 90),
            "start": start,
            "days": 1 + int(draw.expovariate(1 / (300 if sex == "Homme" else 500))),
            "dead": "oui" if draw.random() < 0.6 else "non",
        }


def untidy_workbook():
    book, content = openpyxl.Workbook(), io.BytesIO()
    sheet = book.active
    sheet.append(["Recueil de thèse (fictif)"])
    sheet.append([])
    sheet.append(
        ["N°", "Sexe", "Âge", "Inclusion", "Date du décès", "Dernières nouvelles", "Décès"]
    )
    for each in patients():
        end = each["start"] + timedelta(each["days"])
        ends = [end, None] if each["dead"] == "oui" else [None, f"{end:%d/%m/%Y}"]
        sheet.append(
            [each["number"], each["spelt"], each["age"] or 999, each["start"], *ends, each["dead"]]
        )
    book.save(content)
    return content.getvalue()


def cells(rows):
    return [
        sum(each["sex"] == sex and each["dead"] == dead for each in rows)
        for sex in ("Homme", "Femme")
        for dead in ("oui", "non")
    ]


def analyse(page, title):
    page.locator(".sections a", has_text="Données").click()
    page.locator(".analyses").get_by_role("link", name=title, exact=True).click()


@pytest.mark.parametrize("width", [1280, 390])
def test_an_untidy_french_workbook_feeds_three_analyses(new_page, site, width):
    adults = [each for each in patients() if (each["age"] or 0) >= 18]
    young, old = ([each for each in adults if (each["age"] >= 60) == is_old] for is_old in (0, 1))
    page = new_page(viewport={"width": width, "height": 844})
    page.goto(f"{site}fr/data/")
    upload(page, "thèse.xlsx", untidy_workbook())
    expect(size(page)).to_have_text("160 lignes, 7 colonnes")

    draft(page, "recode", column="Sexe", to_H="=Homme", to_F="=Femme")
    men = sum(each["sex"] == "Homme" for each in patients())
    expect(page.locator(".effect tr")).to_have_text([f"Femme{160 - men}", f"Homme{men}"])
    accept(page)
    draft(page, "classes", column="Âge", cuts="60")
    accept(page)
    press(page, "Déclarer manquant")
    expect(steps(page).nth(1)).to_contain_text("999")
    draft(page, "duration", column="Inclusion", end_0="Date du décès", end_1="Dernières nouvelles")
    pick(page, into="suivi")
    accept(page)
    draft(page, "keep", column="Âge", value_0="18")
    expect(page.locator(".effect")).to_contain_text(f"{len(adults)} lignes gardées")
    assert page.evaluate(OVERFLOW) <= 0
    accept(page)
    expect(page.locator(".attention")).to_have_count(0)

    analyse(page, "Tableau 2\u00a0×\u00a02")
    for name, text in (("exposure", "Sexe"), ("exposed", "Homme"), ("outcome", "Décès")):
        control(page, name).select_option(text)
    choose(page, "design", "cross-sectional")
    a, b, c, d = cells(adults)
    assert value(page, "odds_ratio") == pytest.approx(a * d / (b * c))

    analyse(page, "Analyse stratifiée")
    expect(control(page, "exposed")).to_have_value("Homme")
    expect(page.locator("[name=design]:checked")).to_have_value("cross-sectional")
    tick(page, "strata", "Âge en classes").check()
    pooled = pyepi.run("stratified", {"tables": [cells(young), cells(old)]}).values
    assert value(page, "mh_odds_ratio") == pytest.approx(pooled["mh_odds_ratio"])

    analyse(page, "Régression de Cox")
    control(page, "time").select_option("suivi")
    control(page, "status").select_option("Décès")
    tick(page, "predictors", "Sexe").check()
    tidy = {name: [each[name] for each in adults] for name in ("days", "dead", "sex")}
    fit = pyepi.run(
        "cox-regression", {"data": tidy, "time": "days", "status": "dead", "predictors": "sex"}
    )
    ratio = pytest.approx(fit.values["hazard_ratio.sex[Homme]"])
    assert value(page, "hazard_ratio.Sexe[Homme]") == ratio
    page.reload()
    assert value(page, "hazard_ratio.Sexe[Homme]") == ratio
    expect(page.locator("[data-report]")).to_contain_text("999 est une valeur manquante")
    page.get_by_role("link", name="English").click()
    expect(page.locator("[data-report]")).to_contain_text("How the data were prepared")
    assert value(page, "hazard_ratio.Sexe[Homme]") == ratio
    assert not any(word in unquote_plus(page.url) for word in ("thèse", "999", "step"))


def test_steps_are_edited_undone_replayed_and_saved(new_page, site, dist, tmp_path):
    page = new_page(viewport={"width": 320, "height": 700})
    page.goto(f"{site}en/data/")
    page.locator("[data-pasted]").fill(SMALL.replace("\n3,23,", "\n3,999,"))
    press(page, "Open this table")
    draft(page, "keep", column="age", value_0="60")
    accept(page)
    expect(size(page)).to_have_text("81 rows of 400, 4 columns")
    press(page, "Edit step 1")
    pick(page, value_0="65")
    expect(page.locator(".effect")).to_contain_text("41 rows kept")
    assert faults(page) == []
    accept(page)
    press(page, "Remove step 1")
    expect(size(page)).to_have_text("400 rows, 4 columns")
    page.locator(".rows").evaluate("box => box.scrollTo(0, box.scrollHeight)")
    expect(page.locator(".rows tr").last.locator("> *")).to_have_text(
        ["401", "400", "20", "10", "1"]
    )
    press(page, "Undo")
    choose_file(page, "correct", "second.csv", SMALL.encode())
    expect(size(page)).to_have_text("40 rows of 400, 4 columns")

    saved = downloaded(page, "pyepi")
    choose_file(page, "correct", "broken.pyepi", saved[:-99])
    expect(page.locator("[data-refusal]")).to_contain_text("damaged")
    for extension in ("csv", "xlsx"):
        (tmp_path / extension).write_bytes(downloaded(page, extension))
        assert min(pyepi.read_data(tmp_path / extension)["age"]) == 65

    elsewhere = new_page()
    elsewhere.goto(f"{(dist / 'pyepi-offline.html').as_uri()}#fr/data")
    upload(elsewhere, "mine.pyepi", saved)
    expect(size(elsewhere)).to_have_text("40 lignes sur 400, 4 colonnes")
    elsewhere.locator(".analyses").get_by_role("link", name="Décrire une série").click()
    control(elsewhere, "outcome").select_option("age")
    assert value(elsewhere, "mean") == 67


def test_a_file_given_to_one_calculator_is_offered_by_the_others(page, site):
    page.goto(f"{site}en/kaplan-meier/")
    choose(page, "source", "data")
    upload(page, "small.csv", SMALL.encode())
    control(page, "time").select_option("months")
    control(page, "status").select_option("dead")
    control(page, "event").select_option("0")
    assert value(page, "events") == 266
    page.locator(".onward").get_by_role("link", name="Cox").click()
    expect(page.locator(".my-data")).to_contain_text("small.csv")
    press(page, "Use them here")
    expect(control(page, "time")).to_have_value("months")
    expect(control(page, "status")).to_have_value("dead")
    expect(control(page, "event")).to_have_value("0")

    page.locator(".sections a", has_text="Calculators").click()
    page.locator(".cards a[href$='proportion-ci/']").click()
    choose(page, "entry", "data")
    expect(control(page, "outcome").locator("option")).to_have_text(
        ["Choose a column", "dead", "months"]
    )
    expect(control(page, "event")).to_have_value("")
    control(page, "outcome").select_option("dead")
    assert value(page, "proportion") == 134 / 400

    page.locator(".sections a", has_text="Python").click()
    press(page, "Use them here")
    control(page, "code").fill(control(page, "code").input_value() + "sum(data['dead'])")
    press(page, "Run")
    assert ended(page) == "134.0\n"
    page.locator(".sections a", has_text="My data").click()
    settled(page)
    expect(page.locator("[data-file-name]")).to_have_text("small.csv")

    links = page.locator(".analyses section:not([data-beyond-calculators]) a")
    assert links.count() == sum(takes_data(load(name)) for name in pyepi.calculators())
    for at in range(links.count()):
        links.nth(at).click()
        expect(page.locator("[data-size]:visible")).to_contain_text("400 rows")
        page.go_back()
