"""From a line list to the epidemic curve, the source and its stratified ratio."""

import io
import re

import pandas as pd
import pytest
from playwright.sync_api import expect
from statsmodels.stats.contingency_tables import StratifiedTable
from support.accessibility import OVERFLOW
from support.data_page import settled
from support.pages import choose, control, tick, type_in, upload, value
from support.report_page import add, open_report

from pyepi._calculators.shared.samples.outbreak import OUTBREAK
from pyepi._language.conventions import language

DISHES = ["saumon", "poulet", "fromage", "tiramisu", "coulis de framboise"]
NAME, CONTENT = OUTBREAK.file(language("fr"))
GUESTS = pd.read_csv(io.BytesIO(CONTENT), sep=";")


def adjusted_ratio(dish, by):
    tables = [
        pd.crosstab(stratum[dish], stratum["malade"]).iloc[::-1, ::-1].to_numpy()
        for _level, stratum in GUESTS.groupby(by)
    ]
    return pytest.approx(StratifiedTable(tables).riskratio_pooled)


def analyse(page, calculator):
    page.locator(".sections a", has_text="Données").click()
    settled(page)
    page.locator(f'.analyses a[href*="{calculator}"]').first.click()


def find_the_source(page):
    control(page, "outcome").select_option("malade")
    for dish in DISHES:
        tick(page, "exposures", dish).check()
    expect(page.locator("[data-report]:not([aria-busy]) .answer tbody tr")).to_have_count(5)
    expect(page.locator(".answer dd.estimate").first).to_have_text("tiramisu")


def stratify(page, dish, by):
    page.locator(".answer a", has_text=re.compile(rf"{dish}.*selon.*{by}")).click()
    expect(page.locator(".answer dt").first).to_contain_text("Risque relatif ajusté")
    assert value(page, "mh_risk_ratio") == adjusted_ratio(dish, by)


def test_from_the_sample_line_list_to_the_stratified_ratio(new_page, site):
    page = new_page(viewport={"width": 390, "height": 800})
    page.goto(f"{site}fr/data/")
    page.locator("[data-action=open-sample][value=outbreak]").click()
    settled(page)

    analyse(page, "epidemic-curve")
    control(page, "onset").select_option("date de début")
    control(page, "onset_time").select_option("heure de début")
    type_in(page, exposure_time="07/06/2025 20h")
    onsets = pd.to_datetime(
        GUESTS["date de début"] + GUESTS["heure de début"], format="%d/%m/%Y%Hh%M"
    ).dropna()
    hours = (onsets - pd.Timestamp("2025-06-07 20:00")) / pd.Timedelta(hours=1)
    assert value(page, "incubation.median") == hours.median()
    assert value(page, "cases") == len(onsets)
    expect(page.locator(".pictures svg").first).to_be_visible()

    analyse(page, "outbreak")
    find_the_source(page)
    assert page.evaluate(OVERFLOW) <= 0
    stratify(page, "tiramisu", "coulis de framboise")
    page.go_back()
    stratify(page, "coulis de framboise", "tiramisu")
    assert value(page, "mh_risk_ratio") < 1.3 < value(page, "crude_risk_ratio")


def test_dates_that_could_be_read_both_ways_wait_for_their_order(page, site):
    page.goto(f"{site}en/data/")
    upload(page, "cases.csv", b"id,onset\n1,01/06/2025\n2,02/06/2025\n3,04/06/2025\n")
    page.locator(".analyses [href*=epidemic-curve]").click()
    control(page, "onset").select_option("onset")
    expect(page.get_by_text("the day or the month could come first")).to_be_visible()
    answer = page.locator("[data-report] .answer")
    expect(answer).to_have_count(0)
    control(page, "date_order").select_option("dmy")
    expect(answer).to_contain_text("between 1 Jun 2025 and 4 Jun 2025")
    control(page, "date_order").select_option("mdy")
    expect(answer).to_contain_text("between 6 Jan 2025 and 6 Apr 2025")
    add(page)
    open_report(page)
    expect(page.locator(".document")).to_contain_text("between 6 Jan 2025 and 6 Apr 2025")


def test_a_file_given_to_the_calculator_follows_the_press(page, address):
    page.goto(address("fr/outbreak"))
    choose(page, "entry", "data")
    upload(page, NAME, CONTENT)
    # The example was a case-control study.
    expect(page.locator("[name=design][value=cohort]")).to_be_checked()
    find_the_source(page)
    stratify(page, "tiramisu", "coulis de framboise")
    assert "G001" not in page.url
