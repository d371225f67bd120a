"""Whatever a calculator answers can be written for Word, with the user's names as text.

For a longer search, set PYEPI_SEARCH to the number of documents for each calculator.
"""

import os
import re
from itertools import count, islice
from random import Random

import pytest
from support.any_input import any_input
from support.outcomes import sound_word
from support.reports import LEAKS

import pyepi
from pyepi._framework.chapters import load
from pyepi._language.conventions import language


def any_reports(name):
    for seed in count():
        lang = ("en", "fr")[(seed + len(name)) % 2]
        given = any_input(load(name), Random(f"word {name} {seed}"), language(lang))
        try:
            yield pyepi.run(name, given, lang)
        except pyepi.InputError:
            continue


@pytest.mark.parametrize("name", pyepi.calculators())
def test_any_report_makes_a_sound_document(name, rough_pictures):
    for report in islice(any_reports(name), int(os.environ.get("PYEPI_SEARCH", "1"))):
        text = sound_word(report.to_docx(working=True)).text
        assert not LEAKS.search(re.sub("None (of|found)", "", text))
