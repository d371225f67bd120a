"""What any refusal, page or file must be, whatever was given."""

import csv
import io
import re
import zipfile
from contextlib import redirect_stderr, redirect_stdout
from xml.etree import ElementTree

from pyepi._cli import main
from support.reports import LEAKS, Page
from support.word import Word

FOREIGN_WORDS = {
    "en": re.compile(r"\b([Ll]es?|[Ll]a|des|[Uu]ne|est|pas|avec|dans|pour)\b"),
    "fr": re.compile(r"\b([Tt]he|of|and|is|are|with|to|for|[Nn]ot?|than|each|[Yy]es)\b"),
}
_LONGEST_REFUSAL = 1_500
# What was given, the names of inputs and choices, and a formula shown as an example.
_NOT_PROSE = re.compile(r"“.*”|«.*»|\{[0a]\}|\w+([-_]\w+)+|(\w+, ){2,}\w+|\[.*\]")


def assert_is_clear(refusal, lang):
    words = _NOT_PROSE.sub("", refusal)
    assert 0 < len(refusal) < _LONGEST_REFUSAL
    assert not LEAKS.search(words), refusal
    assert not FOREIGN_WORDS[lang].search(words), refusal


def assert_is_inert(html):
    """`MARKUP` has opened no element and added no attribute."""
    page = Page(html)
    assert "u" not in page.tags
    assert "on" not in page.attributes
    return page


def sound_word(content):
    word = Word(content)
    word.assert_sound()
    assert not word.find("//*[@on] | //u")
    return word


def sound_bank(xml):
    """The text of a Moodle bank, as a student is shown it."""
    quiz = ElementTree.fromstring(xml.encode())
    assert not quiz.findall(".//u")
    shown = quiz.iterfind(".//*[@format='html']/text")
    return "\n".join(assert_is_inert(each.text or "").text for each in shown)


def cells_of_csv(text, lang):
    """None of which a spreadsheet would run."""
    lines = io.StringIO(text.removeprefix("\ufeff"), newline="")
    rows = list(csv.reader(lines, delimiter=";" if lang == "fr" else ","))
    assert len(set(map(len, rows))) == 1
    for cell in (cell for row in rows for cell in row):
        assert not re.match(r"\s*[-+=@]", cell) or re.fullmatch(r"-[\d.,e+-]+|-inf", cell), cell
    return rows


def text_of_workbook(content):
    """Every part parses, and no cell has a formula."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = [ElementTree.fromstring(archive.read(name)) for name in archive.namelist()]
    assert not any(part.findall(".//{*}f") or part.findall(".//{*}u") for part in parts)
    return "\n".join(text for part in parts for text in part.itertext())


def command_accepts(*words, lang):
    """Whether the command does as it is told. If not, it says why."""
    with redirect_stdout(io.StringIO()), redirect_stderr(io.StringIO()) as complaint:
        status = main([*map(str, words), "--lang", lang])
    if status:
        assert status == 2
        assert_is_clear(complaint.getvalue().split(": ", 2)[2], lang)
    return not status
