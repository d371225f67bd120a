"""The Python page, with what the site itself holds."""

import io
from urllib.parse import parse_qs, urlencode, urlsplit

import openpyxl
import pytest
from playwright.sync_api import expect
from support.editor import ended, output, press, run, start
from support.pages import wait_for_python
from support.untidy import WORKBOOKS

import pyepi
from pyepi._framework.chapters import load
from pyepi._framework.typed_text import example_texts
from pyepi._language.conventions import language


@pytest.fixture
def editor(page, site):
    """The page in English. Nothing that these tests do may leave the site."""
    asked = []
    page.context.on("request", lambda request: asked.append(request.url))
    page.goto(site + "en/python/")
    yield page
    assert [url for url in asked if url.startswith("http") and not url.startswith(site)] == []


def add_file(page, name, content):
    with page.expect_file_chooser() as chooser:
        press(page, "add-file")
    chooser.value.set_files({"name": name, "mimeType": "text/plain", "buffer": content})
    expect(page.locator(".files")).to_contain_text(name)


def test_a_snippet_is_opened_from_a_calculator_edited_and_run(page, site):
    page.goto(site + "fr/two-by-two/#a=30&b=70&c=10&d=90")
    page.locator("details.python summary").click()
    page.get_by_role("link", name="Modifier et exécuter").click()
    code = page.locator("[name=code]")
    expect(page.locator("[data-from-link]")).to_be_visible()
    assert "30" in code.input_value()
    assert "risk_ratio 6.0" in run(page, code.input_value().replace("30", "105"))


def test_what_is_imported_on_demand_is_here(editor):
    code = """import pyepi
fit = pyepi.linear_regression({"x": [0, 1, 2], "y": [1, 4, 5]}, outcome="y", predictors="x")
print(pyepi.__version__, pyepi.odds_ratio([[3, 1], [1, 2]]).estimate, fit)
print(round(fit.predict({"x": 10})[0], 2))
pyepi.proportion(None, 9)"""
    shown = run(editor, code, "failed")
    assert f"{pyepi.__version__} 6.0 <LinearFit of 3 rows" in shown and "21.33" in shown
    assert "pyepi.InputError: events must be a number, not None" in shown


def test_every_calculator_and_its_snippet_run_here(editor):
    lines = ["import pyepi"]
    for name in pyepi.calculators():
        texts = example_texts(load(name), load(name).examples[0], language("fr"))
        snippet = pyepi.run(name, texts, "fr")._findings.python.source()
        lines += [f"pyepi.run({name!r}, {texts!r}, 'fr').to_html()", f"exec({snippet!r}, {{}})"]
    assert run(editor, "\n".join([*lines, "'done'"])).endswith("'done'\n")


def test_code_in_a_link_waits_for_run(page, site):
    for word in ("first", "second"):
        page.goto(site + "en/python/#" + urlencode({"code": f"import sys; sys.{word} = 1"}))
        expect(page.locator("[name=code]")).to_have_value(f"import sys; sys.{word} = 1")
        wait_for_python(page)
        expect(output(page)).to_have_attribute("data-state", "empty")
    assert run(page, "import sys; hasattr(sys, 'first') or hasattr(sys, 'second')") == "False\n"


def test_a_report_shows_with_its_plot_and_fits_a_phone(editor):
    editor.set_viewport_size({"width": 320, "height": 700})
    press(editor, "run")
    assert ended(editor).startswith("1.8878")
    expect(output(editor).locator("[data-key=risk_ratio]").first).to_have_text("1.89")
    expect(output(editor).locator("figure.plot svg").first).to_be_visible()
    assert editor.evaluate("document.documentElement.scrollWidth") == 320


@pytest.mark.parametrize("body", ["pass", "print('again')"])
def test_an_endless_loop_is_stopped_and_the_editor_works_again(editor, body):
    add_file(editor, "note.txt", b"kept")
    start(editor, f"print('begun')\nwhile True: {body}")
    expect(output(editor)).to_contain_text("begun" if body == "pass" else "too long")
    press(editor, "stop")
    assert ended(editor, "stopped").endswith("The program was stopped.")
    assert run(editor, "open('note.txt').read()") == "'kept'\n"


def test_a_run_stopped_while_python_loads_never_begins(page, site):
    held = []
    page.route("**/python.wasm*", lambda route: held.append(route))
    page.goto(site + "en/python/")
    start(page, "import sys; sys.ran = 1")
    press(page, "stop")
    held[0].continue_()
    assert run(page, "import sys; hasattr(sys, 'ran')") == "False\n"


def test_a_traceback_leads_to_its_line(editor):
    text = run(editor, "import pyepi\n\npyepi.proportion(-1, 10)\n", "failed")
    assert text.startswith('Traceback (most recent call last):\n  File "<editor>", line 3')
    assert text.count("File") == 1
    expect(output(editor).locator("strong")).to_contain_text("InputError: events must be")
    press(editor, "go-to-line")
    selected = "box => box.value.slice(box.selectionStart, box.selectionEnd)"
    assert editor.locator("[name=code]").evaluate(selected) == "pyepi.proportion(-1, 10)"


def test_data_files_are_read_by_name(editor):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for row in (["weight"], [2], [4.5]):
        book.active.append(row)
    book.save(content)
    add_file(editor, "pesée.csv", "âge;poids\r\n3;41,5\r\n4;52\r\n".encode("cp1252"))
    add_file(editor, "herd.xlsx", content.getvalue())
    code = (
        "from pyepi import read_data as r\nsum(r('pesée.csv')['poids']), *r('herd.xlsx')['weight']"
    )
    assert run(editor, code) == "(93.5, 2.0, 4.5)\n"
    editor.locator("[data-action=remove-file]").first.click()
    assert "can open are: herd.xlsx." in run(editor, code, "failed")


@pytest.mark.parametrize("name", ["herds.xls", "herds.ods"])
def test_other_workbooks_are_read_too(editor, name):
    add_file(editor, name, (WORKBOOKS / name).read_bytes())
    assert run(editor, f"import pyepi\nmax(pyepi.read_data('{name}')['poids'])") == "410.5\n"


def test_micropip_installs_a_wheel_from_the_sites_folder(editor, site):
    code = "import micropip\nawait micropip.install('segno')\n__import__('segno').make('a').version"
    with editor.expect_request(site + "wheels/segno-*.whl"):
        assert run(editor, code) == "'M3'\n"


def test_the_whole_standard_library_and_the_docstrings_are_there(editor):
    code = (
        "import difflib, sqlite3, statistics, pyepi\nhelp(pyepi.odds_ratio)\nstatistics.mode('abb')"
    )
    text = run(editor, code)
    assert "Woolf (1955)" in text
    assert text.endswith("'b'\n")


def test_a_program_has_neither_the_page_nor_the_sites_storage(editor):
    markup = "<img src=x><b>bold</b>"
    assert run(editor, f"print('{markup}')") == markup + "\n"
    assert run(editor, "import js; js.origin, hasattr(js, 'XMLHttpRequest')") == "('null', False)\n"
    forged = '<p data-action="run">kept<a href="./">link</a></p>'
    run(editor, f"import pyepi_page; pyepi_page.tell('show', 'report', '{forged}')")
    assert output(editor).inner_html() == "<p>kept</p>"


def test_typing_indents_and_the_address_and_language_keep_the_code(editor):
    box = editor.locator("[name=code]")
    box.fill("")
    box.press_sequentially("for n in (1, 2):\nprint(n)\n")
    box.press("Shift+Tab")
    box.press_sequentially("print(‘end’)")
    code = "for n in (1, 2):\n    print(n)\nprint('end')"
    expect(box).to_have_value(code)
    box.press("Control+Enter")
    assert ended(editor) == "1\n2\nend\n"
    assert parse_qs(urlsplit(editor.url).fragment) == {"code": [code]}
    box.press("Escape")
    box.press("Tab")
    expect(editor.locator("[data-action=run]")).to_be_focused()
    editor.get_by_role("link", name="Français").click()
    expect(editor.locator("[data-action=run]")).to_have_text("Exécuter")
    expect(box).to_have_value(code)


def test_an_example_of_the_reference_opens_and_runs(page, site):
    page.goto(site + "en/python/reference/#odds_ratio")
    page.get_by_role("link", name="Edit and run odds_ratio", exact=True).click()
    press(page, "run")
    assert ended(page) == "2.286\n"


def test_a_word_document_is_the_same_here_as_natively(editor):
    code = """import io, zipfile, pyepi
report = pyepi.run("two-by-two", {"a": 171, "b": 3264, "c": 117, "d": 4320}, "fr")
entries = zipfile.ZipFile(io.BytesIO(report.to_docx(working=True))).filelist
print([entry.CRC for entry in entries if "png" not in entry.filename], len(entries))"""
    printed = []
    exec(code, {"print": lambda *words: printed.extend(map(str, words))})
    assert " ".join(printed) in run(editor, code)
