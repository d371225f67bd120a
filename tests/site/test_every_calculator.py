"""Every calculator's page, in each language, on its examples and on R's cases."""

import json
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect
from support.cases import ACCEPTED
from support.lecture import PROJECTOR, check_slides, stage
from support.pages import PHONE, SAVING_DATA, wait_for_python

import pyepi
from pyepi._framework.chapters import load
from pyepi._inputs.data.date_fields import DateColumn
from pyepi._inputs.data.preview import text_for_link
from pyepi._language.conventions import language, language_codes
from pyepi._publish.cases import agrees, disagreements, inputs_of

SHOWN = """() => [...document.querySelectorAll("[data-report] [data-key]")]
  .map((result) => [result.dataset.key, JSON.parse(result.dataset.value)])"""
FOLLOW = """(fragment) => new Promise((resolve) => {
  if (location.hash === "#" + fragment) resolve();
  addEventListener("hashchange", resolve, { once: true });
  location.hash = fragment;
})"""


def shown_values(page):
    page.wait_for_selector("[data-report]:not([aria-busy]) .pyepi-report, .messages .error")
    assert page.locator(".messages .error").all_inner_texts() == []
    return dict(page.evaluate(SHOWN))


def as_link(case, lang):
    """Text is typed as the case gives it, if it is in this language."""
    own = case.get("lang", "en")
    inputs = load(case["calculator"]).form.read(inputs_of(case), language(own))
    texts = {
        name: raw
        if isinstance(raw, str) and own == lang
        else text_for_link(inputs.values[name])
        if isinstance(raw, bytes)
        else inputs.fields[name].write(inputs.values[name], language(lang))
        for name, raw in inputs.given.items()
        if name in inputs.values
    }
    dated = (inputs[field] for field in inputs.fields.values() if isinstance(field, DateColumn))
    for column in dated if own != lang else ():
        # French puts the day first unasked, and English has to be told.
        texts["date_order"] = inputs.values["data"].read_dates(column).order or ""
    return urlencode(texts)


def check_examples(page, name, lang):
    page.set_viewport_size(PHONE)
    for position, example in reversed(list(enumerate(load(name).examples))):
        page.locator("[data-examples]").select_option(index=position)
        shown = shown_values(page)
        native = json.loads(pyepi.run(name, example.given(language(lang)), lang).to_json())[
            "values"
        ]
        assert shown
        assert [key for key in shown if not agrees(shown[key], native[key], 1e-8, 1e-12)] == []
        expect(page.locator("[data-examples]")).to_have_value(str(position))
    page.set_viewport_size(PROJECTOR)
    page.locator("[data-action=lecture]").dispatch_event("click")
    stage(page).wait_for()
    check_slides(page, "answer")
    page.keyboard.press("Escape")


def check_case(page, case, lang):
    page.evaluate(FOLLOW, as_link(case, lang))
    shown = shown_values(page)
    wrong = {key: gap for key, gap in disagreements(case, shown).items() if key in shown}
    assert shown
    assert wrong == {}, case["id"]


@pytest.mark.parametrize("name", pyepi.calculators())
def test_page_computes_its_examples_and_cases(page, site, name):
    """Python starts once, on the page's own pack. The languages take turns at that and at cases."""
    turn, codes = list(pyepi.calculators()).index(name), list(language_codes())
    codes = codes[turn % len(codes) :] + codes[: turn % len(codes)]
    cases = [case for case in ACCEPTED if case["calculator"] == name]
    page.add_init_script(SAVING_DATA)
    page.goto(f"{site}{codes[0]}/{name}/")
    wait_for_python(page)
    for place, lang in enumerate(codes):
        if place:
            page.locator(f"a[hreflang={lang}]").click()
            page.wait_for_selector(f"html[lang={lang}]")
        check_examples(page, name, lang)
        for number, case in enumerate(cases):
            if case.get("lang", codes[number % len(codes)]) == lang:
                check_case(page, case, lang)
