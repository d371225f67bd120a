"""The user's own data enter no address and no printout unasked, and are not lost on the way."""

from urllib.parse import unquote_plus, urlsplit

import pytest
from playwright.sync_api import expect
from support.editor import ended, press, run
from support.pages import choose, control, result, tick, type_in, upload, value, wait_for_python


def register(rows):
    lines = (
        f"Durand{n};0{n % 9 + 1}/03/1961;{7000 + n % 37};{n % 11 + n % 37}" for n in range(rows)
    )
    return "\n".join(["nom;naissance;dose;effet", *lines])


def put_in_box(page, text):
    """Playwright's `fill` takes minutes over a long text."""
    change = "box.value = text; box.dispatchEvent(new Event('input', { bubbles: true }))"
    control(page, "data").evaluate(f"(box, text) => {{ {change} }}", text)


def analyse(page, site, rows=40, *, pasted=False, padding=""):
    page.goto(f"{site}fr/linear-regression/")
    wait_for_python(page)
    if pasted:
        put_in_box(page, register(rows))
    else:
        upload(page, "registre.csv", (register(rows) + padding).encode())
    control(page, "outcome").select_option("effet")
    tick(page, "predictors", "dose").check()
    return value(page, "coefficient.dose")


def addresses(page):
    links = page.locator("a[href]").evaluate_all("links => links.map(link => link.href)")
    return unquote_plus(" ".join(urlsplit(url).fragment for url in [page.url, *links]))


@pytest.mark.parametrize(("rows", "pasted"), [(40, False), (1500, False), (1500, True)])
def test_edit_and_run_hands_the_data_over_on_the_device(page, site, rows, pasted):
    slope = analyse(page, site, rows, pasted=pasted)
    assert "7001" not in addresses(page)
    page.locator("details.python summary").click()
    page.get_by_role("link", name="Modifier et exécuter").click()
    expect(page.locator("[data-holds-data]")).to_be_visible()
    code = control(page, "code").input_value() + "\n# edited"
    assert f"{slope:.12f}"[:10] in run(page, code)
    assert "7001" not in addresses(page)

    page.get_by_role("link", name="English").click()
    expect(page.locator("[data-action=run]")).to_have_text("Run")
    page.reload()
    expect(control(page, "code")).to_have_value(code)
    press(page, "run")
    assert f"{slope:.12f}"[:10] in ended(page)
    page.locator("[data-holds-data] input").check()
    assert "# edited" in unquote_plus(page.url)


def test_the_address_of_a_withheld_program_says_that_it_holds_none(page, site):
    page.goto(f"{site}en/python/#program=withheld")
    expect(page.locator("[data-lost]")).to_be_visible()


@pytest.mark.parametrize("size", [10, 4_000_000])
def test_the_python_page_keeps_its_files_in_the_other_language(page, site, size):
    page.goto(f"{site}en/python/")
    file = {"name": "é.bin", "mimeType": "text/plain", "buffer": b"\xff\x00" * (size // 2)}
    page.locator("[type=file]").set_input_files(file)
    expect(page.locator(".files")).to_contain_text("é.bin")
    page.get_by_role("link", name="Français").click()
    expect(page.locator(".files button")).to_have_text("Retirer")
    assert run(page, f"open('é.bin', 'rb').read() == b'\\xff\\x00' * {size // 2}") == "True\n"
    stored = """new Promise((done) => { indexedDB.open("pyepi").onsuccess = ({ target }) => {
      if (!target.result.objectStoreNames.length) return done(0);
      const count = target.result.transaction("handover").objectStore("handover").count();
      count.onsuccess = () => done(count.result);
    }; })"""
    assert (page.evaluate(stored), page.evaluate("sessionStorage.length")) == (0, 0)


def test_a_calculator_keeps_a_large_file_in_the_other_language(page, site):
    slope = analyse(page, site, padding="\n" + " " * 3_100_000)
    page.get_by_role("link", name="English").click()
    expect(page.locator("html")).to_have_attribute("lang", "en")
    assert value(page, "coefficient.dose") == slope


@pytest.mark.parametrize("pasted", [False, True])
def test_a_printout_has_the_picks_and_no_raw_rows(page, site, pasted):
    analyse(page, site, pasted=pasted)
    page.locator("details.python summary").click()
    page.emulate_media(media="print")
    expect(page.locator(".printed-inputs")).to_contain_text("40 lignes")
    expect(page.locator(".printed-inputs dd", has_text="effet")).to_be_visible()
    expect(page.locator("form :is(input, select, textarea):visible")).to_have_count(0)
    printed = page.locator("body").inner_text()
    assert not any(raw in printed for raw in ("Durand", "1961", "naissance", "7001,"))
    assert page.locator(".inputs").bounding_box()["height"] < 200


def test_share_says_that_the_data_are_left_out_and_offers_them(page, site):
    analyse(page, site)
    page.locator(".share summary").click()
    link, said = page.locator("[data-share=link]"), page.locator(".share p[data-sharing]:visible")
    expect(said).to_contain_text("Vos données ne sont pas jointes")
    assert "Durand" not in link.input_value()
    page.locator(".share [data-consent]").check()
    expect(said).to_contain_text("contiennent vos données")
    expect(page.locator(".data [data-consent]")).to_be_checked()
    assert "Durand" in link.input_value()
    page.locator(".share [data-consent]").uncheck()
    assert "Durand" not in link.input_value() + page.url

    put_in_box(page, register(400))
    expect(said.last).to_contain_text("trop longues")
    expect(page.locator(".share [data-consent]")).to_be_hidden()


@pytest.mark.parametrize("calculator", ["draw-sample", "systematic-sampling"])
def test_a_list_of_names_stays_on_the_device(page, site, calculator):
    names = [f"Durand {letter}" for letter in "ABCDEFGHIJKLMNOPQRST"]
    page.goto(f"{site}fr/{calculator}/")
    choose(page, "known_by", "subjects")
    type_in(page, subjects="\n".join(["Nom", *names]), n=5)
    expect(result(page, "size")).to_have_text("5")
    drawn = [names[number - 1] for number in value(page, "members")]
    cells = page.locator(".pictures table").first.locator("td:last-child")
    expect(cells).to_have_text(drawn)
    assert "Durand" not in addresses(page)

    page.get_by_role("link", name="English").click()
    expect(page.locator("html")).to_have_attribute("lang", "en")
    expect(cells).to_have_text(drawn)
    page.emulate_media(media="print")
    expect(page.locator(".printed-inputs")).to_contain_text("Names or tags")
    expect(control(page, "subjects")).to_be_hidden()
    printed = page.locator("body").inner_text()
    assert [name for name in names if name in printed] == drawn
