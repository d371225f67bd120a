"""A mention of another calculator is plain words until a page gives it an address."""

import json
from xml.etree import ElementTree

from pyepi._calculators.shared.pointers import pointer
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.fields import CONFIDENCE
from pyepi._language.conventions import language
from pyepi._language.messages import joined
from pyepi._report.as_html import HtmlWriter
from pyepi._report.as_text import TextWriter
from pyepi._report.blocks import Sentence

EN = language("en")
LINK = pointer("<this> & that", "describe", DATA, CONFIDENCE, entry='"data"')
SENTENCE = Sentence(joined(["See ", LINK, "."], ""))


def test_text_has_the_words_alone():
    assert TextWriter(EN).blocks([SENTENCE]) == ["See <this> & that."]


def test_html_names_the_inputs_but_has_no_address():
    (link,) = ElementTree.fromstring(HtmlWriter(EN).blocks([SENTENCE]))
    assert (link.text, list(link.attrib)) == ("<this> & that", ["data-pointer"])
    assert json.loads(link.get("data-pointer")) == {
        "calculator": "describe",
        "carried": ["data", "sheet", "missing", "date_order", "prepare", "confidence"],
        "given": {"entry": '"data"'},
    }
