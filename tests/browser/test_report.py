"""The report page's Python, called as its script calls it."""

import io
import json
import re
from base64 import b64decode
from dataclasses import replace
from html import unescape

import docx
import pytest
from support.workbench import Markup

from pyepi._browser import report, word, workbench
from pyepi._browser.report import analyses
from pyepi._data.report_items import Outline, ReportItem, stored_outline
from pyepi._data.study import Study, write_study
from pyepi._framework.chapters import load
from pyepi._framework.typed_text import example_texts
from pyepi._language.conventions import language
from pyepi._numerics.keeping import forget, keeping
from pyepi._numerics.progress import listening

AGES = b"name,age\nDurand,30\nMartin,60\nPetit,66\n"
AGE = ReportItem("describe", {"entry": "data", "outcome": "age"}, "en", uses_study=True)
COUNTS = ReportItem("two-by-two", {"a": "171", "b": "3 264", "c": "117", "d": "4 320"}, "fr")


def call(function, items, content=AGES, steps=(), lang="en", title=""):
    study = {"name": "ages.csv", "lang": "en", "steps": list(steps)}
    study["report"] = stored_outline(Outline(title, items))
    request = {"study": study, "lang": lang, "keys": list(range(1, len(items) + 1))}
    return function(json.loads(json.dumps(request)), {"data": content})


def example(name, lang):
    calculator = load(name)
    texts = example_texts(calculator, calculator.examples[0], language(lang))
    return ReportItem(name, texts, lang, with_working=True)


@pytest.mark.parametrize("lang", ["en", "fr"])
def test_captions_are_numbered_as_in_word(lang):
    items = [AGE, AGE, *(example(name, "fr") for name in ("outbreak", "kaplan-meier", "size-mean"))]
    html = call(report.show, items, lang=lang)["document"]
    captions = re.findall(r'<figure class="(?:table|plot)">.*?<figcaption>(.*?)</figcaption>', html)
    document = docx.Document(io.BytesIO(b64decode(call(word.document, items, lang=lang))))
    in_word = [each.text for each in document.paragraphs if each.style.name == "Caption"]
    assert len(captions) > 5
    assert [unescape(re.sub("<.*?>", "", each)) for each in captions] == in_word


def test_the_user_s_words_stay_text_and_a_broken_item_says_why():
    words = '"></textarea><img src=x>'
    items = [replace(COUNTS, title=words, note=words), replace(AGE, calculator=words), AGE]
    reply = call(report.show, items, AGES.replace(b"age", b"years"), title=words)
    for part in map(Markup, (reply["contents"], reply["document"])):
        assert "img" not in part.tags
        assert all(each in part.text for each in (words, "no calculator", "no column"))


def test_an_empty_file_does_not_pass_for_a_report_with_no_data():
    assert "no data" in call(workbench.check, [AGE], b"")["refusal"][0]
    saved = write_study(Study(b"", report=Outline(items=[COUNTS])))
    assert len(call(workbench.check, [], saved)["study"]["report"]["items"]) == 1


def test_only_what_a_change_touches_is_computed_again(monkeypatch):
    computed, analysed, told = [], analyses.analysed, []
    monkeypatch.setattr(
        analyses, "analysed", lambda item, *rest: computed.append(item) or analysed(item, *rest)
    )

    def mean(*items, **changes):
        html = call(report.show, items, **changes)["document"]
        return float(re.search(r'data-key="mean" data-value="(.*?)"', html)[1])

    with keeping(), listening(told.append):
        assert mean(AGE, COUNTS) == 52
        assert told == [0, 0.5]
        assert mean(replace(COUNTS, title="Stroke"), replace(AGE, note="Few.")) == 52
        assert mean(AGE, COUNTS, steps=[{"step": "keep", "formula": "[age] > 40"}]) == 63
        assert mean(AGE, COUNTS, content=AGES.replace(b"66", b"69")) == 53
    forget()
    assert computed == [AGE, COUNTS, AGE, AGE]
