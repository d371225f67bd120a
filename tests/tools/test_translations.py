import gettext
import io
import re
from functools import cache
from pathlib import Path

import pytest

from pyepi._language.catalogues import compiled
from pyepi._language.conventions import LOCALE
from tools.translations import catalogues, left_to_do, translated_languages, update
from tools.translations.extracting import messages

LANGUAGES = translated_languages()


@cache
def entries(code):
    return [
        (entry.key if isinstance(entry.key, str) else entry.key[1], entry.texts[-1])
        for catalogue in catalogues(Path(LOCALE, code)).values()
        for entry in catalogue
    ]


@pytest.mark.parametrize("code", LANGUAGES)
def test_no_translation_is_missing_unchecked_or_left_over(code):
    english, folder = messages(), Path(LOCALE, code)
    assert list(left_to_do(folder, english)) == []
    assert catalogues(folder).keys() == english.keys()


@pytest.mark.parametrize("code", LANGUAGES)
def test_translations_keep_their_placeholders(code):
    def names(text):
        return set(re.findall(r"\{\w+\}", text))

    assert [source for source, text in entries(code) if names(source) != names(text)] == []


def test_french_has_its_own_quotation_marks_spacing_and_decimal_mark():
    english_habit = re.compile(r"[“”]|[^\s(]%|\w[;!?:](\s|$)|\b\d+\.\d|«\S|\S»")
    assert [text for _source, text in entries("fr") if english_habit.search(text)] == []


CATALOGUE = """# Terms follow the vet schools' course.
msgid ""
msgstr ""
"Content-Type: text/plain; charset=utf-8\\n"
"Language: fr\\n"
"Last-Translator: The course team\\n"
"Plural-Forms: nplurals=2; plural=(n > 1);\\n"

# Not « cheptel », which is all of a farm's animals.
msgid "Type the size of the herd."
msgstr "Saisissez la taille du troupeau."

msgid "Risk, in %"
msgstr "Risque, en %"

# Zero takes the singular.
msgid "{n} calf"
msgid_plural "{n} calves"
msgstr[0] "{n} veau"
msgstr[1] "{n} veaux"
"""
HERD, RISK, CALVES = "Type the size of the herd.", "Risk, in %", ("{n} calf", "{n} calves")


@pytest.fixture
def french(tmp_path):
    (tmp_path / "fr").mkdir()
    (tmp_path / "fr" / "herds.po").write_text(CATALOGUE, "utf-8")
    return tmp_path / "fr"


def updated(folder, **english):
    """The second update shows that nothing is lost between a file and the next."""
    update(folder, english)
    update(folder, english)
    return list(left_to_do(folder, english))


def test_an_update_leaves_a_finished_catalogue_as_it_is(french):
    assert updated(french, herds=[HERD, RISK, CALVES]) == []
    assert (french / "herds.po").read_text("utf-8") == CATALOGUE


@pytest.mark.parametrize("edited", ["Type the size of your herd.", "How many animals?"])
def test_edited_english_keeps_its_translation_and_comment_until_checked(french, edited):
    path = french / "herds.po"

    def shown():
        return gettext.GNUTranslations(io.BytesIO(compiled(path))).gettext(edited)

    assert updated(french, herds=[edited, RISK, CALVES]) == [("herds", "to check", edited)]
    marked = f'#. The English was: {HERD}\n#, fuzzy\nmsgid "{edited}"'
    assert path.read_text("utf-8") == CATALOGUE.replace(f'msgid "{HERD}"', marked)
    assert shown() == edited

    path.write_text(path.read_text("utf-8").replace("#, fuzzy\n", ""), "utf-8")
    assert updated(french, herds=[edited, RISK, CALVES]) == []
    assert path.read_text("utf-8") == CATALOGUE.replace(HERD, edited)
    assert shown() == "Saisissez la taille du troupeau."


@pytest.mark.parametrize("edited", [("{n} sick calf", "{n} sick calves"), ("{n} calf", "{n} kine")])
def test_an_edited_plural_keeps_both_forms(french, edited):
    assert updated(french, herds=[edited, HERD, RISK]) == [("herds", "to check", edited[0])]
    entry = catalogues(french)["herds"][0]
    assert (entry.texts, entry.comments) == (
        ["{n} veau", "{n} veaux"],
        ["Zero takes the singular."],
    )


def test_a_message_takes_its_entry_to_another_module(french):
    edited = "Type the size of this herd."
    assert updated(french, farms=[edited, RISK], calves=[CALVES, RISK]) == [
        ("farms", "to check", edited)
    ]
    after = catalogues(french)
    assert after.keys() == {"calves", "farms"}
    assert after["calves"][0].comments == ["Zero takes the singular."]
    assert "cheptel" in after["farms"][0].comments[0]


def test_the_entry_of_a_deleted_message_waits_until_it_is_pruned(french):
    assert updated(french, herds=[RISK, CALVES, "Odds"]) == [
        ("herds", "to translate", "Odds"),
        ("herds", "unused", HERD),
    ]
    assert updated(french, herds=[HERD, RISK, CALVES]) == []
    assert (french / "herds.po").read_text("utf-8") == CATALOGUE

    assert len(updated(french)) == 3
    update(french, {"herds": [RISK]}, prunes=True)
    assert [entry.key for entry in catalogues(french)["herds"]] == [RISK]


def test_a_catalogue_that_was_not_updated_is_noticed(french):
    assert list(left_to_do(french, {"herds": [HERD, CALVES], "cli": ["New"]})) == [
        ("cli", "to translate", "New"),
        ("herds", "unused", RISK),
    ]
