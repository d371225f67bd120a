import re
from pathlib import Path

import pytest

from pyepi._language.catalogues import catalogue_path
from pyepi._language.conventions import LOCALE
from tools import translations

LANGUAGES = translations.translated_languages()


def entries(code):
    for path in sorted(Path(LOCALE, code).rglob("*.po")):
        for entry in translations.load(path, code):
            if entry.id:
                yield (
                    (entry.id[1], entry.string[-1])
                    if entry.pluralizable
                    else (entry.id, entry.string)
                )


@pytest.mark.parametrize("code", LANGUAGES)
def test_no_translation_is_missing(code):
    assert translations.missing(code) == []


def test_a_missing_translation_is_noticed(monkeypatch):
    monkeypatch.setattr(translations, "messages", lambda: {"cli": ["Never translated"]})
    assert translations.missing("fr") == [("cli", "Never translated")]


@pytest.mark.parametrize("code", LANGUAGES)
def test_no_catalogue_is_left_over(code):
    wanted = {Path(catalogue_path(domain, code)) for domain in translations.messages()}
    assert set(Path(LOCALE, code).rglob("*.po")) == wanted


@pytest.mark.parametrize("code", LANGUAGES)
def test_translations_keep_their_placeholders(code):
    def names(text):
        return set(re.findall(r"\{\w+\}", text))

    assert [source for source, text in entries(code) if names(source) != names(text)] == []


def test_french_has_its_own_quotation_marks_spacing_and_decimal_mark():
    english_habit = re.compile(r"[“”]|[^\s(]%|\w[;!?:](\s|$)|\b\d+\.\d|«\S|\S»")
    assert [text for _source, text in entries("fr") if english_habit.search(text)] == []
