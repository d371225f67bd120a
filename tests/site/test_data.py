"""From a file or a paste to a model, with everything picked from lists."""

import io
import random
from urllib.parse import parse_qs, urlsplit

import openpyxl
import pytest
from playwright.sync_api import expect
from support.pages import (
    SAVING_DATA,
    choose,
    control,
    result,
    tick,
    type_in,
    upload,
    value,
    wait_for_python,
)

import pyepi
from pyepi._data.study import Study, write_study

HEADER = ["durée", "décès", "traitement", "poids, kg"]
MARKUP = "<img src=x onerror=alert(1)>"


def cohort(size=60):
    draw = random.Random(4)
    for subject in range(size):
        arm, weight = ("témoin", "traité")[subject % 2], round(draw.gauss(70, 9), 1)
        months = round(draw.expovariate(0.1 / (1 + subject % 2)), 1) + 0.5
        yield [round(months, 1), "oui" if draw.random() < 0.7 else "non", arm, weight]


def french_text(rows, separator=";"):
    lines = (separator.join(str(cell).replace(".", ",") for cell in row) for row in rows)
    return "\r\n".join(lines)


def workbook(**sheets):
    book, content = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(content)
    return content.getvalue()


def native_fit(**options):
    data = dict(zip(HEADER, zip(*cohort(), strict=True), strict=True))
    options = {"predictors": HEADER[2:], **options}
    return pyepi.cox_regression(data, time="durée", status="décès", event="oui", **options)


def setting(page, name, column):
    return page.locator(f'.field:has(> [name="{name}"]) [data-column="{column}"]')


def pick_model(page, predictors=HEADER[2:]):
    control(page, "time").select_option("durée")
    control(page, "status").select_option("décès")
    for column in predictors:
        tick(page, "predictors", column).check()
    control(page, "event").select_option("oui")


def assert_shows(page, fit, term):
    expect(result(page, f"hazard_ratio.{term}")).to_be_attached()
    assert value(page, f"hazard_ratio.{term}") == pytest.approx(fit.coefficients[term].ratio)


def linked(page):
    return {name: texts[0] for name, texts in parse_qs(urlsplit(page.url).fragment).items()}


@pytest.fixture
def cox(page, site):
    page.goto(f"{site}fr/cox-regression/")
    wait_for_python(page)
    return page


def test_a_french_windows_file_goes_from_upload_to_a_cox_model(cox):
    text = "Essai 2024\r\n\r\n" + french_text([HEADER, *cohort(), [3.5, "non", "traité", ""]])
    upload(cox, "essai.csv", text.encode("cp1252"))
    expect(cox.locator(".preview")).to_contain_text("61 lignes, 4 colonnes")
    expect(cox.locator(".preview th").last).to_have_text("poids, kgnombres1 manquante")
    expect(cox.locator(".data .reading")).to_contain_text("ligne 3")
    pick_model(cox)
    assert_shows(cox, native_fit(), "poids, kg")
    assert (value(cox, "rows_used"), "data" in linked(cox)) == (60, False)
    assert cox.evaluate("document.documentElement.scrollWidth <= innerWidth")


def test_a_workbook_goes_from_upload_to_a_cox_model(cox):
    sheets = {"Lisez-moi": [], "Pilote": [HEADER, *cohort(9)], "Essai": [HEADER, *cohort()]}
    upload(cox, "essai.xlsx", workbook(**sheets))
    expect(cox.locator(".preview")).to_contain_text("9 lignes")
    control(cox, "sheet").select_option("Lisez-moi")
    expect(cox.locator(".data .messages .error")).to_contain_text("pas de données")
    control(cox, "sheet").select_option("Essai")
    expect(cox.locator(".preview")).to_contain_text("60 lignes")
    pick_model(cox)
    assert_shows(cox, native_fit(), "poids, kg")

    cox.locator(".data [data-consent]").check()
    cox.reload()
    assert_shows(cox, native_fit(), "poids, kg")


def test_a_study_file_is_prepared_in_a_calculator_and_stays_out_of_its_link(cox):
    steps = [{"step": "keep", "formula": "[poids, kg] > 66.66"}]
    content = write_study(Study(french_text([HEADER, *cohort()]).encode(), steps=steps))
    upload(cox, "essai.pyepi", content[:-30])
    expect(cox.locator(".data .messages .error")).to_contain_text("endommagé")
    upload(cox, "essai.pyepi", content)
    pick_model(cox)
    assert value(cox, "rows_used") == sum(row[3] > 66.66 for row in cohort())
    expect(cox.locator("[data-report]")).to_contain_text("Comment les données ont été préparées")
    assert linked(cox).keys().isdisjoint(["data", "prepare"])


def test_a_corrected_workbook_is_read_at_the_sheet_chosen(cox):
    pilot = [HEADER, *cohort(9)]
    upload(cox, "essai.xlsx", workbook(Pilote=pilot, Essai=[HEADER, *cohort(50)]))
    control(cox, "sheet").select_option("Essai")
    pick_model(cox)
    assert value(cox, "rows_used") == 50
    cox.locator("[data-action=remove-file]").click()
    upload(cox, "essai (2).xlsx", workbook(Pilote=pilot, Essai=[HEADER, *cohort()]))
    assert_shows(cox, native_fit(), "poids, kg")

    upload(cox, "essai (3).xlsx", workbook(Pilote=pilot, Final=[HEADER, *cohort(40)]))
    expect(cox.locator(".data .messages .error")).to_contain_text("Essai")
    control(cox, "sheet").select_option("Final")
    assert value(cox, "rows_used") == 40
    upload(cox, "seul.xlsx", workbook(Feuil1=[HEADER, *cohort(30)]))
    expect(result(cox, "rows_used")).to_have_attribute("data-value", "30")


def test_references_interactions_and_a_profile_are_picked_and_follow_the_predictors(cox):
    type_in(cox, data=french_text([HEADER, *cohort()], "\t"))
    pick_model(cox)
    setting(cox, "reference", "traitement").select_option("témoin")
    cox.get_by_label("Ajouter une interaction").first.select_option("traitement:poids, kg")
    setting(cox, "profile", "traitement").select_option("traité")
    setting(cox, "profile", "poids, kg").press_sequentially("61,5")
    expect(setting(cox, "profile", "poids, kg")).to_be_focused()
    fit = native_fit(
        predictors=[*HEADER[2:], "traitement:poids, kg"], reference={"traitement": "témoin"}
    )
    assert_shows(cox, fit, "traitement[traité]:poids, kg")
    assert linked(cox)["profile"] == "traitement=traité\npoids, kg=61,5"

    tick(cox, "predictors", "traitement").uncheck()
    assert_shows(cox, native_fit(predictors=["poids, kg"]), "poids, kg")
    expect(tick(cox, "predictors", "traitement")).to_be_focused()
    assert "reference" not in linked(cox)


def test_pasted_data_enter_the_link_only_when_asked_and_small(cox):
    text, box = (
        french_text([HEADER, *cohort()]).replace("\r", ""),
        cox.locator(".data [data-consent]"),
    )
    type_in(cox, data=text)
    expect(box).to_be_visible()
    assert "data" not in linked(cox)
    box.check()
    assert linked(cox)["data"] == text
    control(cox, "data").press_sequentially("1")
    expect(box).not_to_be_checked()
    assert "data" not in linked(cox)
    type_in(cox, data=french_text([HEADER, *cohort(300)]))
    expect(cox.locator(".data [data-sharing=too-long]")).to_be_visible()
    expect(box).to_be_hidden()


def test_a_link_with_an_unknown_predictor_is_refused_and_not_mended(page, site):
    data = "t,dead,x%0A1,1,2%0A2,1,1%0A3,0,3%0A4,1,0"
    page.goto(f"{site}en/cox-regression/#data={data}&time=T&status=dead&predictors=x,y")
    expect(page.locator(".columns .error")).to_contain_text("There is no column “y”")
    expect(control(page, "time")).to_have_value("t")
    tick(page, "predictors", "y").click()
    expect(result(page, "hazard_ratio.x")).to_be_attached()


def test_a_dropped_file_of_another_kind_is_named_and_can_be_removed(cox):
    dropped = cox.evaluate_handle(
        """() => {
          const transfer = new DataTransfer();
          transfer.items.add(new File(["$FL2@(#) IBM"], "essai.sav"));
          return transfer;
        }"""
    )
    control(cox, "data").dispatch_event("drop", {"dataTransfer": dropped})
    expect(cox.locator(".data .messages .error")).to_contain_text("SPSS")
    cox.locator("[data-action=remove-file]").click()
    expect(control(cox, "data")).to_be_focused()
    expect(cox.locator(".data .messages .error")).to_contain_text("Collez un tableau")


@pytest.mark.parametrize("with_an_edit_waiting", [False, True])
def test_a_long_fit_shows_progress_and_can_be_cancelled(cox, with_an_edit_waiting):
    rows = ([*row, f"c{n % 89}"] for n, row in enumerate(cohort(20_000)))
    upload(cox, "registre.csv", french_text([[*HEADER, "centre"], *rows]).encode())
    pick_model(cox, ["traitement"])
    assert value(cox, "rows_used") == 20_000
    tick(cox, "predictors", "centre").check()
    cancel = cox.locator("[data-action=cancel]")
    expect(cox.locator(".python-status progress[value]")).to_be_visible()
    expect(cancel).to_be_visible()
    if with_an_edit_waiting:
        edit = "document.querySelector('[name=ties][value=breslow]').click()"
        cancel.evaluate(f"button => {{ {edit}; button.click(); }}")
    else:
        cancel.click()
    expect(cox.locator("[data-reason=stopped]")).to_be_visible()
    expect(cox.locator(".data .file")).to_contain_text("registre.csv")

    tick(cox, "predictors", "centre").uncheck()
    assert value(cox, "rows_used") == 20_000


def test_markup_in_a_file_or_in_its_names_stays_text(cox):
    column, level, sheet = f"{MARKUP}'\"", f"<b>{MARKUP}", "<i>feuille"
    rows = [[months, dead, arm.replace("traité", level)] for months, dead, arm, _ in cohort()]
    content = workbook(**{sheet: [[*HEADER[:2], column], *rows], "vide": []})
    upload(cox, f"{MARKUP}.xlsx", content)
    pick_model(cox, [column])
    expect(cox.locator("[data-report] .answer")).to_contain_text("<b><img")
    expect(cox.locator(".data .file bdi")).to_have_text(f"{MARKUP}.xlsx")
    expect(cox.locator(".preview th").last).to_contain_text(column)
    expect(control(cox, "sheet")).to_have_value(sheet)
    expect(cox.locator(".bench :is(img[src=x], [onerror], form b, form i)")).to_have_count(0)


def test_a_file_lasts_through_a_change_of_language_and_stays_out_of_the_address(cox):
    upload(cox, "essai.csv", french_text([HEADER, *cohort()]).encode("cp1252"))
    pick_model(cox)
    assert_shows(cox, native_fit(), "poids, kg")
    cox.get_by_role("link", name="English").click()
    expect(cox.locator(".preview")).to_contain_text("60 rows")
    expect(cox.locator(".data .file")).to_contain_text("essai.csv")
    assert (value(cox, "rows_used"), "data" in linked(cox)) == (60, False)
    assert not any("handover" in key for key in cox.evaluate("Object.keys(sessionStorage)"))


def test_an_edit_ends_the_long_fit_that_it_outdates(cox):
    rows = ([*row, f"c{n % 89}"] for n, row in enumerate(cohort(20_000)))
    upload(cox, "registre.csv", french_text([[*HEADER, "centre"], *rows]).encode())
    pick_model(cox, ["traitement"])
    assert value(cox, "rows_used") == 20_000
    tick(cox, "predictors", "centre").check()
    expect(cox.locator(".python-status progress[value]")).to_be_visible()
    with cox.workers[-1].expect_event("close"):
        tick(cox, "predictors", "centre").uncheck()
    assert value(cox, "rows_used") == 20_000


def test_the_next_column_can_be_picked_while_a_long_fit_is_under_way(cox):
    rows = ([*row, f"c{n % 97}"] for n, row in enumerate(cohort(40_000)))
    upload(cox, "registre.csv", french_text([[*HEADER, "centre"], *rows]).encode())
    control(cox, "time").select_option("durée")
    tick(cox, "predictors", "centre").check()
    control(cox, "status").select_option("décès")
    expect(control(cox, "event").locator("option[value=oui]")).to_be_attached()
    expect(cox.locator("[data-action=cancel]")).to_be_visible()


def test_a_table_is_counted_from_ticked_values_with_code_that_comes_only_then(page, site):
    page.add_init_script(SAVING_DATA)
    fetched = []
    page.on("request", lambda request: fetched.append(request.url))
    page.goto(f"{site}fr/two-by-two/#entry=")
    type_in(page, a=1, b=2, c=3, d=4)
    assert value(page, "odds_ratio") == pytest.approx(4 / 6)
    assert not [url for url in fetched if "/deferred." in url]
    choose(page, "entry", "data")
    expect(page.locator(".error.blank:visible")).to_have_count(1)
    assert [url for url in fetched if "/deferred." in url]
    rows = [
        ["jamais", "oui", 3],
        ["jamais", "non", 30],
        ["ancien", "oui", 5],
        ["actuel", "non", 10],
    ]
    type_in(page, data=french_text([["tabac", "malade", "n"], *rows]))
    for name, column in {"exposure": "tabac", "outcome": "malade", "count": "n"}.items():
        control(page, name).select_option(column)
    page.locator(".several summary:visible").click()
    tick(page, "exposed", "ancien").check()
    tick(page, "exposed", "actuel").check()
    expect(result(page, "odds_ratio")).to_have_attribute("data-value", "5.0")
    assert linked(page)["exposed"] == "actuel\nancien\n"
