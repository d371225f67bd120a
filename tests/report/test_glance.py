"""The line that stands for an answer above a phone's form."""

import pytest

from pyepi._browser.calculating import calculate
from pyepi._framework.chapters import CHAPTER_OF, SIMULATIONS, load
from pyepi._framework.typed_text import example_texts
from pyepi._language.conventions import language


def glance(name, example=0, lang="en", **changes):
    calculator = load(name)
    texts = example_texts(calculator, calculator.examples[example], language(lang)) | changes
    parts = calculate({"calculator": name, "lang": lang, "inputs": texts}, {})["glance"]
    return [" ".join(part.split()) for part in parts]


def test_it_is_the_first_figure_with_its_interval():
    assert glance("two-by-two", lang="fr") == ["Risque relatif", "1,89", "IC à 95 % : 1,50 à 2,38"]


def test_a_figure_is_preferred_to_a_table_above_it():
    assert glance("cox-regression", crude="true") == glance("cox-regression")


def test_an_answer_with_no_figure_gives_its_sentence_or_its_first_row():
    label, value, sentence = glance("attributable-risk", 1)
    assert (label, value, sentence[-1]) == ("", "", ".")
    assert glance("distributions", 1) == ["Normal", "", "Area 0.05 · Quantile 1.645"]


def test_refused_inputs_have_none():
    assert glance("two-by-two", a="many") == []


@pytest.mark.parametrize("name", [*CHAPTER_OF, *SIMULATIONS])
def test_every_page_opens_with_a_labelled_figure(name):
    label, value, _detail = glance(name)
    assert label
    assert value
