"""The home page's first screen, and its live table."""

from playwright.sync_api import expect
from support.pages import control, result, type_in

from tools.bench.slow_link import as_sent


def test_the_first_screen_is_light_and_says_when_python_cannot_come(page, site, dist):
    asked = set()
    page.add_init_script("Object.defineProperty(navigator.connection, 'saveData', {value: true})")
    page.on("request", lambda request: asked.add(request.url))
    page.goto(site + "fr/")
    expect(control(page, "a")).to_be_editable()
    page.evaluate("document.fonts.ready")
    for part in ("[type=search]", ".ways", ".live-table"):
        expect(page.locator(part)).to_be_in_viewport(ratio=1)
    expect(result(page, "risk_ratio")).to_have_text("1,89")
    files = [dist / url.removeprefix(site) for url in asked]
    assert sum(len(as_sent(f / "index.html" if f.is_dir() else f)) for f in files) <= 150_000

    page.route("**/*.bin", lambda route: route.abort())
    type_in(page, a=30)
    expect(page.locator("[data-reason=network]")).to_be_visible()
    expect(page.locator("[data-key]")).to_have_count(0)


def test_the_table_follows_typing_and_hands_its_counts_on(page, address):
    page.goto(address("fr"))
    type_in(page, a="3O", b=70, c=10, d=90)
    expect(page.locator(".messages")).to_contain_text("pas un nombre")
    expect(page.locator("[aria-invalid]")).to_have_value("3O")
    expect(page.locator("[data-key]")).to_have_count(0)
    type_in(page, a=30)
    expect(result(page, "risk_ratio")).to_have_text("3,00")
    expect(page.locator("[aria-invalid], .messages p")).to_have_count(0)
    page.get_by_role("link", name="Résultat complet").click()
    expect(result(page, "odds_ratio")).to_have_text("3,86")
    page.go_back()
    expect(page.locator(".live-table .result")).to_have_text("3,00")
    expect(control(page, "a")).to_have_value("30")
    page.get_by_role("link", name="English").click()
    expect(page.locator(".live-table .result")).to_have_text("3.00")
    expect(control(page, "d")).to_have_value("90")
