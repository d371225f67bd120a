"""Messages in each language, on a catalogue made for the test."""

import pytest

from pyepi._language import catalogues
from pyepi._language.conventions import language
from pyepi._language.messages import Messages, _wording, first_few, joined, plain
from pyepi._language.numerals import RATIO, Number

_ = Messages("pyepi._trial.words")

ENGLISH, FRENCH = language("en"), language("fr")
CATALOGUE = r"""
msgid ""
msgstr ""
"Content-Type: text/plain; charset=utf-8\n"
"Language: fr\n"
"Plural-Forms: nplurals=2; plural=(n > 1);\n"

msgid "{name}'s risk: {risk}?"
msgstr "Risque : {risk} pour l'exposé « {name} » ?"

msgid "{n} cow"
msgid_plural "{n} cows"
msgstr[0] "{n} vache"
msgstr[1] "{n} vaches"
"""


@pytest.fixture(autouse=True)
def source(tmp_path, monkeypatch):
    path = tmp_path / "fr" / "trial" / "words.po"
    path.parent.mkdir(parents=True)
    path.write_text(CATALOGUE, "utf-8")
    monkeypatch.setattr(catalogues, "LOCALE", tmp_path)
    monkeypatch.setattr("pyepi._language.messages.catalogue", catalogues.catalogue.__wrapped__)
    monkeypatch.setattr("pyepi._language.messages._wording", _wording.__wrapped__)
    return path


def cows(n):
    return _.plural("{n} cow", "{n} cows", n)


def test_a_message_takes_the_order_numbers_and_typography_of_its_language():
    message = _("{name}'s risk: {risk}?", name="Ann", risk=0.25)
    assert plain(message, ENGLISH) == "Ann’s risk: 0.25?"
    assert plain(message, FRENCH) == "Risque\u00a0: 0,25 pour l’exposé «\u00a0Ann\u00a0»\u202f?"


@pytest.mark.parametrize("name", ["{risk}", "{0.__class__}", "%s", "l'âge : 1.5 ?", "{n} cow"])
def test_the_users_text_is_neither_translated_nor_filled_in_nor_typeset(name):
    message = _("{name}'s risk: {risk}?", name=name, risk=1)
    assert f"«\u00a0{name}\u00a0»" in plain(message, FRENCH)


def test_zero_is_plural_in_english_and_singular_in_french():
    herds = joined([cows(0), cows(1), cows(2000)], "/")
    assert plain(herds, ENGLISH) == "0 cows/1 cow/2,000 cows"
    assert plain(herds, FRENCH) == "0 vache/1 vache/2\u202f000 vaches"


def test_a_french_list_of_decimals_is_not_separated_by_commas():
    assert plain(joined([1.5, 2]), ENGLISH) == "1.5, 2"
    assert plain(joined([1.5, 2]), FRENCH) == "1,5\u202f; 2"


def test_an_interval_has_both_limits_in_one_style():
    assert plain(Number((1.5, float("inf")), RATIO), ENGLISH) == "1.50 to ∞"


def test_a_message_with_no_translation_stays_in_english():
    assert plain(_("Unheard of"), FRENCH) == "Unheard of"


def test_a_compiled_catalogue_serves_without_its_source(source):
    source.with_suffix(".mo").write_bytes(catalogues.compiled(source))
    source.unlink()
    assert plain(cows(2), FRENCH) == "2 vaches"


@pytest.mark.parametrize("code", ["de", "", "../locale/fr"])
def test_an_unknown_language_is_refused_with_those_that_exist(code):
    with pytest.raises(ValueError, match="en, fr"):
        language(code)


def test_french_thousands_in_a_sentence_never_break_across_lines():
    typed = "En 2020 44 cas sur 1 100 000, soit 3 1234"
    assert FRENCH.typeset(typed) == "En 2020 44 cas sur 1\u202f100\u202f000, soit 3 1234"
    assert ENGLISH.typeset(typed) == typed


@pytest.mark.parametrize(
    ("items", "english"),
    [([7, 9.5], "7, 9.5"), ([709, 1190], "709; 1,190"), (["Roy, Ève", "Li"], "Roy, Ève; Li")],
)
def test_commas_never_part_items_that_have_commas(items, english):
    assert plain(joined(items), language("en")) == english


@pytest.mark.parametrize(("items", "shown"), [("", ""), ("ab", "a, b"), ("abc", "a, b, …")])
def test_a_list_is_cut_only_if_it_is_too_long(items, shown):
    assert plain(first_few(iter(items), 2, ", "), language("en")) == shown
