"""Files and pastes as people give them, in the page."""

import re
from urllib.parse import quote

import pytest
from playwright.sync_api import expect
from support.pages import (
    cell,
    control,
    paste,
    result,
    tick,
    type_in,
    upload,
    value,
    wait_for_python,
)
from support.untidy import WORKBOOKS, as_text, as_workbook, changed, cohort, values

# R: glm(ill ~ age + smoker, binomial) on cohort(7, 48), without the ages at positions 5 and 20.
FROM_R = {
    "odds_ratio.âge": 0.970542087437,
    "odds_ratio.tabac[oui]": 4.703665443342,
    "coefficient.intercept": 1.3950606096035,
    "coefficient.tabac[oui].se": 0.6683821113385,
    "subjects": 46,
}


def cautions(page):
    return page.locator("[data-report]:not([aria-busy]) .cautions")


def opened(page, site, address):
    page.goto(f"{site}{address}")
    wait_for_python(page)
    return page


def test_a_french_workbook_goes_from_upload_to_r_s_logistic_model(page, site):
    rows = changed(cohort(7, 48), "age", {5: "#N/A", 20: "#N/A"})
    rows = changed(rows, "ill", lambda ill: "Malade" if ill else "Sain")
    rows = changed(rows, "smoker", {"yes": "oui", "no": "non"}.get)
    total = ["Total :", None, None, None, sum(row[4] for row in rows), None]
    header = ["patient", "âge", "tabac", "pression", "mois", "état"]
    opened(page, site, "fr/logistic-regression/")
    upload(page, "enquête.xlsx", as_workbook([header, *rows, total]))
    expect(page.locator(".preview")).to_contain_text("48 lignes")
    control(page, "outcome").select_option("état")
    for column in ("âge", "tabac"):
        tick(page, "predictors", column).check()
    expect(result(page, "odds_ratio.tabac[oui]")).to_have_text("4,70")
    assert {key: value(page, key) for key in FROM_R} == pytest.approx(FROM_R, rel=1e-7)
    expect(page.locator(".answer")).to_contain_text("Malade")
    expect(cautions(page)).to_contain_text("« Total : » (ligne 50)")
    expect(cautions(page)).to_contain_text("« #N/A » (lignes 7, 22)")


@pytest.mark.parametrize(("extension", "fetched"), [("xls", ["xlrd"]), ("ods", [])])
def test_other_workbooks_are_read_and_load_only_what_they_need(page, site, extension, fetched):
    asked = []
    page.context.on("request", lambda request: asked.append(request.url))

    def readers():
        return [name for name in ("xlrd", "openpyxl") if any(name in url for url in asked)]

    opened(page, site, "fr/linear-regression/")
    assert readers() == []
    upload(page, f"herds.{extension}", (WORKBOOKS / f"herds.{extension}").read_bytes())
    expect(page.locator(".preview")).to_contain_text("5 lignes, 5 colonnes")
    expect(page.locator(".data .messages").first).to_contain_text("lignes masquées")
    assert readers() == fetched


UNCLEAR = as_text(changed(cohort(), "ill", lambda ill: "A" if ill else "B"))
PICKS = {"outcome": "ill", "predictors": "smoker, age"}


def test_the_page_asks_which_value_is_the_event(page, site):
    opened(page, site, "en/logistic-regression/")
    type_in(page, data=UNCLEAR)
    control(page, "outcome").select_option("ill")
    for column in ("smoker", "age"):
        tick(page, "predictors", column).check()
    expect(page.locator(".field:has([name=event]) .error")).to_contain_text("Choose “A” or “B”")
    expect(result(page, "odds_ratio.age")).not_to_be_attached()
    control(page, "event").select_option("A")
    wanted = values("logistic-regression", data=UNCLEAR, event="A", **PICKS)["odds_ratio.age"]
    assert value(page, "odds_ratio.age") == pytest.approx(wanted)


def test_a_link_still_takes_the_later_value_and_says_so(page, site):
    page.goto(
        f"{site}en/logistic-regression/#data={quote(UNCLEAR)}&outcome=ill&predictors=smoker,age"
    )
    expect(cautions(page)).to_contain_text("“B” was taken as the event")
    wanted = values("logistic-regression", data=UNCLEAR, event="B", **PICKS)["odds_ratio.age"]
    assert value(page, "odds_ratio.age") == pytest.approx(wanted)


def test_a_code_is_told_and_can_be_declared_missing(page, site):
    opened(page, site, "en/linear-regression/")
    type_in(page, data=as_text(changed(cohort(), "age", {3: 999})))
    control(page, "outcome").select_option("pressure")
    tick(page, "predictors", "age").check()
    expect(cautions(page)).to_contain_text("type age=999 under “Codes for missing values”")
    assert value(page, "rows_used") == 30
    page.locator("details.codes summary").click()
    type_in(page, missing="age=999")
    expect(cautions(page)).to_contain_text("Read as missing in column “age”: “999” (row 5)")
    assert value(page, "rows_used") == 29


@pytest.mark.parametrize(
    "text",
    [
        "10 200\n30 400",
        "10,200\n30,400",
        "10;200\n30;400",
        "10\t200\t210\n30\t400\t430\n40\t600\t640",
    ],
    ids=["spaces", "commas", "semicolons", "totals"],
)
def test_a_paste_into_the_first_cell_replaces_the_whole_example(page, site, text):
    opened(page, site, "fr/chi-square/")
    page.locator("[data-examples]").select_option(index=2)
    expect(cell(page, 3, 0)).to_have_value("35")
    paste(cell(page, 0, 0), text)
    expect(cell(page, 1, 1)).to_have_value("400")
    wanted = values("chi-square", table=[[10, 200], [30, 400]])["chi_square.stat"]
    assert value(page, "chi_square.stat") == pytest.approx(wanted)
    expect(cell(page, 0, -1)).to_have_value("")


def test_pasted_labels_become_names_and_the_totals_are_told(page, site):
    page.goto(site + "fr/chi-square/")
    table = "\tMalade\tSain\tTotal\nNord\t20\t30\t50\nSud\t32\t18\t50\nTotal\t52\t48\t100\n"
    paste(cell(page, 0, 0), table)
    expect(result(page, "chi_square.p")).to_contain_text("0,016")
    expect(cell(page, 1, -1)).to_have_value("Sud")
    expect(cell(page, -1, 0)).to_have_value("Malade")
    expect(cautions(page)).to_contain_text("totaux ont été vérifiées, puis écartées")


def test_a_two_by_two_table_is_pasted_as_software_prints_it(page, site):
    opened(page, site, "en/two-by-two/")
    paste(
        control(page, "a"),
        "\tno\tyes\tTotal\nno\t90\t10\t100\nyes\t70\t30\t100\nTotal\t160\t40\t200",
    )
    expect(result(page, "risk_ratio")).to_have_text("3.00")
    expect(control(page, "a")).to_have_value("30")
    expect(cautions(page)).to_contain_text("The rows were put in this order: yes, no")
    expect(cautions(page).get_by_text("in this order")).to_have_text(
        re.compile(r"^Caution\s+The first ")
    )


def test_a_column_pasted_into_a_box_for_one_number_is_refused(page, site):
    opened(page, site, "fr/proportion-ci/")
    control(page, "n").fill("")
    paste(control(page, "n"), "101\n102\n103\n")
    expect(control(page, "n")).to_have_value("101; 102; 103")
    expect(page.locator(".field:has([name=n]) .error")).to_contain_text("plusieurs nombres")
