"""Copying, printing and downloading results."""

import io
import struct
from xml.etree import ElementTree

import docx
import pytest
from playwright.sync_api import expect
from support.libreoffice import converted
from support.pages import leave_python_loading, result, type_in

from pyepi import __version__
from pyepi._language.conventions import language
from pyepi._language.numerals import EXACT, Number
from pyepi._report.as_html import HtmlWriter
from pyepi._report.blocks import Footnote, Spanner, Table


def downloaded(page, action):
    with page.expect_download() as download:
        page.locator(f"[data-action={action}]").first.click()
    return download.value.path().read_bytes()


def test_a_table_downloads_for_french_excel_with_no_formula(page, site):
    page.goto(site + "fr/two-by-two/")
    type_in(page, exposed_label="=1+1 é")
    expect(page.locator(".answer")).to_contain_text("=1+1")
    sheet = downloaded(page, "csv")
    assert sheet.startswith(b"\xef\xbb\xbf")
    assert '\r\n"\'=1+1 é";' in sheet.decode()


def test_a_plot_downloads_on_white_even_from_the_dark_theme(new_page, site):
    page = new_page(color_scheme="dark")
    page.goto(site + "en/two-by-two/")
    drawing = ElementTree.fromstring(downloaded(page, "svg"))
    label = next(element for element in drawing if element.text == "Smokers")
    assert (drawing[0].get("fill"), label.get("fill")) == ("#fff", "rgb(29, 34, 38)")
    picture = downloaded(page, "png")
    assert picture.startswith(b"\x89PNG")
    assert struct.unpack(">I", picture[16:20])[0] == 4 * int(drawing.get("width"))


def test_the_answer_is_copied(new_page, site):
    page = new_page(permissions=["clipboard-read", "clipboard-write"])
    page.goto(site + "en/two-by-two/")
    page.get_by_role("button", name="Copy the answer").click()
    expect(page.get_by_role("button", name="Copied")).to_be_visible()
    text = page.evaluate("navigator.clipboard.readText()").replace("\u00a0", " ")
    assert text.splitlines()[0] == "Risk ratio\t1.89\t95% CI: 1.50 to 2.38"


@pytest.mark.parametrize(
    ("address", "table"),
    [("outbreak/", ".answer table"), ("draw-sample/#population_size=900&n=60", ".pictures table")],
)
def test_an_answer_in_a_table_is_copied(new_page, site, address, table):
    page = new_page(permissions=["clipboard-read", "clipboard-write"])
    page.goto(f"{site}en/{address}")
    expect(page.locator(table)).to_be_visible()
    page.get_by_role("button", name="Copy the answer").click()
    expect(page.get_by_role("button", name="Copied")).to_be_visible()
    cells = page.locator(f"{table} tbody tr").last.locator("th, td").all_text_contents()
    assert "\t".join(cells).strip() in page.evaluate("navigator.clipboard.readText()")


CLIPBOARD = """async (type) => {
  const [item] = await navigator.clipboard.read();
  return (await item.getType(type)).text();
}"""
STYLED = Table(
    "Âge & <b>sexe</b>",
    ["", "n", "p"],
    [["=1+1", "", "0,04"], ['"Oui', Number(-2, EXACT), "@x"]],
    spanners=[Spanner("Groupe", 1, 2)],
    indented=[1],
    footnotes=[Footnote("Test de Welch", [(0, 2)])],
)


@pytest.mark.libreoffice
def test_a_table_is_copied_as_a_word_processor_and_a_spreadsheet_take_it(new_page, site, tmp_path):
    page = new_page(permissions=["clipboard-read", "clipboard-write"])
    leave_python_loading(page)
    page.goto(site + "fr/two-by-two/")
    figure = page.locator("figure.table:visible").first
    figure.evaluate(
        """(figure, html) => {
          const tools = figure.querySelector(".tools");
          figure.innerHTML = html.replace(/^<figure.*?>/, "");
          figure.append(tools);
        }""",
        HtmlWriter(language("fr")).blocks([STYLED]),
    )
    figure.get_by_role("button", name="Copier le tableau").click()
    expect(figure.get_by_role("button", name="Copié")).to_be_visible()
    assert page.evaluate(CLIPBOARD, "text/plain").splitlines() == [
        *("Âge & <b>sexe</b>", "\tGroupe\t", "\tn\tp", "'=1+1\t\t0,04 (a)"),
        *('"""Oui"\t−2\t\'@x', "(a) Test de Welch"),
    ]
    pasted = tmp_path / "pasted.html"
    pasted.write_text(page.evaluate(CLIPBOARD, "text/html"), "utf-8")
    document = docx.Document(io.BytesIO(converted(pasted, "docx", "--infilter=HTML (StarWriter)")))
    caption, note = (each.text for each in document.paragraphs if each.text)
    assert (caption, note) == ("Âge & <b>sexe</b>", "a Test de Welch")
    [table] = document.tables
    assert [[cell.text.strip() for cell in row.cells] for row in table.rows] == [
        *(["", "Groupe", "Groupe"], ["", "n", "p"], ["=1+1", "", "0,04a"], ['"Oui', "−2", "@x"])
    ]
    raised = table.cell(2, 2)._tc.xpath(".//w:r[w:rPr/w:position or w:rPr/w:vertAlign]/w:t/text()")
    assert raised == ["a"]
    assert table.cell(3, 0).paragraphs[0].paragraph_format.left_indent.pt == 12


def test_the_ways_to_take_an_answer_away_follow_it(page, site):
    page.goto(site + "en/two-by-two/")
    answer, tools = (page.locator(part).bounding_box() for part in (".answer", ".takeaways"))
    assert 0 < tools["y"] + tools["height"] - answer["y"] - answer["height"] < 120
    type_in(page, a="x")
    expect(page.locator(".takeaways :is(button, summary):visible")).to_have_text(["Share or embed"])


def test_print_has_the_report_and_no_buttons(page, site):
    page.goto(site + "en/two-by-two/")
    page.emulate_media(media="print")
    expect(result(page, "risk_ratio")).to_be_visible()
    expect(page.locator("button:visible, nav:visible")).to_have_count(0)
    expect(page.locator("footer")).to_have_text(f"pyepi {__version__}", use_inner_text=True)
