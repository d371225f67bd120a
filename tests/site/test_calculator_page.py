"""The 2 × 2 table on a phone: typing, errors, examples, links and languages."""

import re

from playwright.sync_api import expect
from support.pages import choose, control, paste, result, type_in, wait_for_python

MARKUP = '<img src=x onerror="alert(1)">&amp;'


def report_as_a_tree(page):
    """All but the marks of scrolling, which depend on whether the fonts had come."""
    return page.locator("[data-report]").evaluate(
        """function tree(node) {
          if (node.nodeType === Node.TEXT_NODE) return node.data;
          const scrolling = ["tabindex", "data-cue"];
          const names = node.getAttributeNames().filter((name) => !scrolling.includes(name)).sort();
          const attributes = names.map((name) => [name, node.getAttribute(name)]);
          return [node.namespaceURI, node.localName, attributes, [...node.childNodes].map(tree)];
        }"""
    )


def test_typed_counts_give_the_risk_ratio_and_its_working(page, site):
    requests = []
    page.context.on("request", lambda request: requests.append(request.url))
    page.goto(site + "en/two-by-two/")
    page.get_by_role("button", name="Clear").click()
    type_in(page, a="171", b="3 264", c="117", d="4 320")
    expect(page.locator(".figures > div").first).to_have_text("Risk ratio1.8995% CI: 1.50 to 2.38")
    expect(page.locator(".step").first).to_contain_text("171171+3,264=4.98%")
    expect(page.locator(".crosstab td.total")).to_have_text(
        ["3,435", "4,437", "288", "7,584", "7,872"]
    )
    expect(page.locator("[data-announcement]")).to_contain_text("1.89")
    assert [url for url in requests if not url.startswith((site, "blob:"))] == []


def test_case_control_gives_the_reason_instead_of_a_risk_ratio(page, site):
    page.goto(site + "en/two-by-two/")
    choose(page, "design", "case-control")
    expect(result(page, "odds_ratio")).to_have_text("1.93")
    expect(result(page, "risk_ratio")).to_have_count(0)
    expect(page.locator("[data-report]")).to_contain_text(re.compile("case-control.*risk", re.I))


def test_an_edited_report_is_the_one_that_its_link_opens(page, new_page, site):
    page.goto(site + "en/two-by-two/")
    wait_for_python(page)
    for design, a in (("case-control", 0), ("cross-sectional", 12), ("cohort", 3)):
        choose(page, "design", design)
        type_in(page, a=a, b=7, c=5, d=9)
        expect(result(page, "odds_ratio")).to_have_text(f"{a * 9 / 35:.2f}" if a else "0")
    afresh = new_page()
    afresh.goto(page.url)
    expect(result(afresh, "odds_ratio")).to_have_text("0.77")
    assert report_as_a_tree(page) == report_as_a_tree(afresh)


def test_an_open_fold_stays_open_through_an_edit_and_an_error(page, site):
    page.goto(site + "en/two-by-two/")
    page.locator("details.python summary").click()
    for wrong_then_right in ([30], ["x", 40]):
        for a in wrong_then_right:
            type_in(page, a=a)
            expect(page.locator("[aria-invalid]")).to_have_count(int(a == "x"))
        expect(page.locator("details.python[open] code")).to_contain_text(f"exposed_cases={a},")
        expect(page.locator("[data-report] details[open]")).to_have_count(1)


def test_a_letter_gets_a_message_at_its_cell_and_stays(page, site):
    page.goto(site + "fr/two-by-two/")
    type_in(page, c="1l7")
    expect(page.locator("[aria-invalid]")).to_have_attribute("name", "c")
    expect(control(page, "c")).to_have_accessible_description(re.compile("1l7.*nombre"))
    expect(control(page, "c")).to_have_value("1l7")
    expect(page.locator("[data-key]")).to_have_count(0)
    type_in(page, c="117")
    expect(result(page, "risk_ratio")).to_have_text("1,89")
    expect(page.locator("[aria-invalid], .error")).to_have_count(0)


def test_the_example_reads_without_javascript(new_page, site):
    page = new_page(java_script_enabled=False)
    page.goto(site + "fr/two-by-two/")
    expect(result(page, "risk_ratio")).to_be_visible()
    expect(result(page, "risk_ratio")).to_have_text("1,89")
    expect(page.locator("button:visible")).to_have_count(0)


def test_the_address_follows_the_inputs_and_restores_them(page, new_page, site):
    page.goto(site + "en/two-by-two/")
    type_in(page, a=20, b=80, c=10, d=90, exposed_label="Cats & dogs")
    choose(page, "design", "cross-sectional")
    other = new_page()
    other.goto(page.url)
    expect(result(other, "odds_ratio")).to_have_text("2.25")
    expect(control(other, "exposed_label")).to_have_value("Cats & dogs")
    expect(other.locator("[name=design]:checked")).to_have_value("cross-sectional")
    expect(other.locator(".story:visible")).to_have_count(0)


def test_another_example_brings_its_story_and_its_answer(page, site):
    page.goto(site + "en/two-by-two/")
    page.get_by_label("Example").select_option(index=1)
    expect(page.locator(".story:visible")).to_have_attribute("data-story", "1")
    a, b, c, d = (int(control(page, name).input_value()) for name in "abcd")
    expect(result(page, "odds_ratio")).to_have_text(f"{a * d / (b * c):.2f}")


def test_changing_language_never_changes_a_value(page, site):
    page.goto(site + "en/two-by-two/")
    type_in(page, a="1,286", b="714", c="500", d="1500")
    page.get_by_role("link", name="Français").click()
    expect(result(page, "risk_ratio")).to_have_text("2,57")
    expect(control(page, "a")).to_have_value("1286")
    expect(control(page, "exposed_label")).to_have_value("Fumeurs")
    assert "typed" not in page.url


def test_a_link_with_an_input_that_does_not_exist_is_refused(page, site):
    page.goto(site + "en/two-by-two/#a=1&b=2&c=3&d=4&confidance=99")
    expect(page.locator(".error")).to_contain_text("no input called “confidance”")
    expect(page.locator("[data-key]")).to_have_count(0)
    type_in(page, a=2)
    expect(result(page, "odds_ratio")).to_have_text("1.33")


def test_a_link_opens_the_fold_that_holds_its_input(page, site):
    page.goto(site + "en/two-by-two/#a=1&b=2&c=3&d=4&confidence=90")
    expect(control(page, "confidence")).to_be_visible()
    expect(page.locator(".figures")).to_contain_text("90% CI")


def test_rows_swap_with_their_names_and_a_block_is_pasted(page, site):
    page.goto(site + "en/two-by-two/")
    page.get_by_role("button", name="Swap rows").click()
    expect(result(page, "risk_ratio")).to_have_text("0.53")
    expect(control(page, "exposed_label")).to_have_value("Non-smokers")
    paste(control(page, "a"), "1\t2\t3\r\n4\t5\t8\r\n")
    expect(page.locator(".error")).to_contain_text("does not fit")
    expect(control(page, "a")).to_have_value("117")
    paste(control(page, "a"), "30\t70\r\n10\t90\r\n")
    expect(result(page, "risk_ratio")).to_have_text("3.00")


def test_markup_in_a_label_or_a_link_stays_text(page, site):
    page.goto(site + "en/two-by-two/")
    type_in(page, exposed_label=MARKUP)
    expect(page.locator(".answer")).to_contain_text(MARKUP)
    page.evaluate("(text) => { location.hash = new URLSearchParams({ [text]: text }) }", MARKUP)
    expect(page.locator(".error").first).to_contain_text(MARKUP)
    expect(page.locator("main img[onerror]")).to_have_count(0)


def test_the_policy_stops_inline_scripts(page, site):
    page.goto(site + "en/two-by-two/")
    wait_for_python(page)
    page.evaluate("""() => {
      const script = document.createElement("script");
      script.textContent = "document.title = 'ran'";
      document.body.append(script);
    }""")
    assert page.title() == "2\u00a0×\u00a02 table · pyepi"


def test_the_root_leads_to_the_language_of_the_browser(new_page, site):
    page = new_page(locale="fr-BE")
    page.goto(site)
    expect(page).to_have_url(site + "fr/")
