"""The built site's index, asked in Node, and then the search as a student uses it."""

import gzip
import json
import re
from pathlib import Path

import pytest
from playwright.sync_api import expect
from support.accessibility import faults
from support.search import rank_of, read_queries, results_of

from pyepi._publish.search.index import word_lists

QUERIES = read_queries(Path(__file__).with_name("search_queries.txt"))
SETS = Path(__file__).with_name("search_sets")
# Each of these must come first, on the pages of either language.
FIRST = {
    "two-by-two/": ["NNT", "fisher exact", "comparer deux pourcentages", "OR", "oddsratio"],
    "chi-square/": ["khi 2", "khi²", "chi2", "χ²", "KHI-DEUX", "chi squre"],
    "standardisation/": ["standardisaton"],
    "proportion-ci/": ["IC 95", "IC95", "IC à 95 %", "95% CI", "intervales de confience"],
    "size-two-proportions/": ["combien de patients inclure"],
    "predictive-values/": ["probabilité d'être malade si le test est positif"],
    "meta-analysis/": ["meta ANALYSE", "méta-analyses"],
    "kaplan-meier/": ["kapl", "kpalan meier"],
    "guide/": ["Which calculator do I need?"],
    "lessons/association/": ["Bradford Hill"],
    "lessons/survival/": ["cours sur la survie"],
    "glossary/#term-prevalence": ["définition prévalence"],
    "simulations/coverage/": ["simulation intervalle de confiance"],
    "exercises/#exercise=leukaemia-6mp": ["rémission d'une leucémie"],
}
NONSENSE = ["zzz", "azertyuiop", "recette de crêpes", "harry potter", "le la de", "12345", "?", ""]


@pytest.fixture(scope="module")
def index(dist):
    (file,) = dist.glob("assets/search.json.*")
    return json.loads(gzip.decompress(file.read_bytes()))


def test_nine_queries_in_ten_have_their_page_among_the_first_three(index):
    found = results_of(index, [(lang, query) for lang, query, _page in QUERIES])
    missed = [
        query
        for (_lang, query, page), results in zip(QUERIES, found, strict=True)
        if not rank_of(page, results[:3])
    ]
    assert len(QUERIES) >= 100
    assert len(missed) <= len(QUERIES) / 10, missed


@pytest.mark.parametrize("name", ["a", "b", "c"])
def test_a_set_that_covers_every_calculator_is_answered_nine_times_in_ten(index, name):
    answers = {query: set(pages.split()) for query, pages in read_queries(SETS / f"{name}.txt")}
    kinds = {entry["shown"]["en"]["address"]: entry["kind"] for entry in index["entries"]}
    calculators = {address for address, kind in kinds.items() if kind == "calculator"}
    assert calculators <= set().union(*answers.values()) <= kinds.keys()
    found = results_of(index, [("en", query) for query in answers])
    missed = [
        query
        for query, results in zip(answers, found, strict=True)
        if answers[query].isdisjoint(result["address"] for result in results[:3])
    ]
    assert len(missed) <= len(answers) / 10, missed


def test_the_whole_wording_of_a_problem_has_its_calculator_first_nine_times_in_ten(index):
    answers = {query: pages.split() for query, pages in read_queries(SETS / "problems.txt")}
    found = results_of(index, [("fr", query) for query in answers])
    missed = [
        query
        for query, results in zip(answers, found, strict=True)
        if results[0]["address"] not in answers[query]
    ]
    assert len(missed) <= len(answers) / 10, missed


def test_most_queries_on_other_subjects_find_nothing(index):
    queries = [("en", query) for (query,) in read_queries(SETS / "off_topic.txt")]
    answered = [
        query for query, found in zip(queries, results_of(index, queries), strict=True) if found
    ]
    assert len(answered) <= len(queries) / 4, answered


def test_the_commonest_queries_have_their_page_first_and_others_after_it(index):
    asked = [
        (lang, query, page) for page in FIRST for query in FIRST[page] for lang in ("en", "fr")
    ]
    found = results_of(index, [each[:2] for each in asked])
    for (lang, query, page), results in zip(asked, found, strict=True):
        assert rank_of(page, results) == 1, (lang, query)
    for results in results_of(index, [("fr", "échantillonnage"), ("en", "Kaplan-Meier curve")]):
        assert len({result["address"].split("#")[0] for result in results[:3]}) == 3


def test_nonsense_finds_nothing(index):
    assert results_of(index, [("fr", query) for query in NONSENSE]) == [[]] * len(NONSENSE)


def test_the_single_file_offers_no_page_that_it_lacks(index):
    for query, page in (("python", "python/"), ("offline", "#offline"), ("tuto", "tutorials/")):
        assert rank_of(page, *results_of(index, [("en", query)])) == 1
        assert not rank_of(page, *results_of(index, [("en", query)], inSingleFile=True))


def test_every_entry_leads_to_its_place_and_every_exercise_and_term_has_one(index, dist):
    for lang in ("en", "fr"):
        addresses = {entry["shown"][lang]["address"] for entry in index["entries"]}
        places = set()
        for path in {address.split("#")[0] for address in addresses}:
            html = (dist / lang / path / "index.html").read_text("utf-8")
            ids = re.findall(r' id="([^"]+)"', html)
            exercises = re.findall(r' data-(?:exercise|generator)="([^"]+)"', html)
            places |= {path, *(f"{path}#{each}" for each in ids)}
            places |= {f"{path}#exercise={each}" for each in exercises}
        assert addresses <= places
        assert {
            each for each in places if re.match("glossary/#term|exercises/#exercise=", each)
        } <= addresses


def test_every_phrase_has_a_page_and_every_calculator_has_phrases(index):
    kinds = {entry["shown"]["en"]["address"]: entry["kind"] for entry in index["entries"]}
    calculators = {address for address, kind in kinds.items() if kind == "calculator"}
    assert calculators <= word_lists()["phrases"].keys() <= kinds.keys()
    assert word_lists()["words"].keys() <= kinds.keys()


def test_a_student_searches_from_the_home_page_and_then_from_a_lesson(new_page, address):
    page, asked = new_page(viewport={"width": 320, "height": 640}), []
    page.on("request", lambda request: asked.append(request.url))
    page.goto(address("fr"))
    box, results = page.locator("input[type=search]"), page.locator("[data-results] a")
    expect(box).to_be_visible()
    assert not [url for url in asked if "search" in url.rpartition("/")[2]]

    box.fill('<img src="zzz">')
    expect(page.locator(".search [role=status]")).to_contain_text("Aucun résultat")
    expect(results).to_have_count(0)
    expect(page.locator(".search a").first).to_contain_text("Quel calculateur choisir")
    box.fill("bradford hill")
    expect(results.first).to_contain_text("Leçon 4")
    box.press("ArrowDown")
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", name="à la cause")).to_be_focused()

    opener = page.get_by_role("button", name="Rechercher")
    opener.click()
    page.keyboard.type("rapport de cotes")
    expect(results.first).to_contain_text("Calculateur")
    assert faults(page) == []
    page.keyboard.press("Escape")
    expect(opener).to_be_focused()
    opener.click()
    page.keyboard.type("exercice leucemie")
    results.filter(has_text="Rémission").click()
    expect(page.locator("[data-exercise=leukaemia-6mp]")).to_have_attribute("open", "")
    expect(page.get_by_role("dialog")).to_have_count(0)
    assert not [url for url in [*asked, page.url] if re.search("bradford|cotes|leucemie", url)]


def test_a_search_that_could_not_be_loaded_says_so_and_tries_again(page, site):
    page.goto(f"{site}en/python/reference/")
    page.route("**/search.*", lambda route: route.abort())
    page.get_by_role("button", name="Search").click()
    page.keyboard.type("kapp")
    expect(page.locator(".search [role=status]")).to_contain_text("could not be loaded")
    page.unroute("**/search.*")
    page.keyboard.type("a")
    expect(page.locator("[data-results] a").first).to_have_attribute("href", f"{site}en/kappa/")
