"""The reference has every public name, with an example that runs as the page offers it."""

import doctest
import html
import re

import pytest

import pyepi
from pyepi._language.conventions import language
from pyepi._publish import reference
from pyepi._publish.python_pages import python_pages

ENTRIES = {
    entry.name: entry
    for section in reference.sections()
    for entry in section.functions + section.classes
}


@pytest.mark.parametrize("name", pyepi.__all__)
def test_a_public_name_is_described_and_its_example_stands_alone(name, capsys):
    entry = ENTRIES[name]
    assert entry.description
    assert all(member.description for member in entry.members if "(" in member.signature)
    assert not re.search(r"pyepi\.|\b_\w", entry.signature.striptags())
    shown = [step.want for step in doctest.DocTestParser().get_examples(entry.example) if step.want]
    assert shown
    exec(entry.program, {})
    # `print(a, b)` writes neither the brackets of a tuple nor the quotes of a string.
    assert re.sub("[(),']", "", capsys.readouterr().out) == re.sub("[(),']", "", "".join(shown))


def test_every_link_within_the_page_has_its_target():
    _editor, page = python_pages(language("fr"), "http://127.0.0.1/")
    body = page.body()
    ids = re.findall(r' id="([^"]+)"', body)
    assert len(ids) == len(set(ids))
    assert set(pyepi.__all__) <= set(re.findall(r'href="#([^"]+)"', body)) <= set(ids)


@pytest.mark.parametrize("name", [name for name in pyepi.__all__ if name[0].isupper()])
def test_a_property_is_described_or_listed_among_the_fields(name):
    entry = ENTRIES[name]
    properties = [member for member in entry.members if "(" not in member.signature]
    shown = "".join(f" {each.signature}" for each in [entry, *properties])
    for key, member in vars(getattr(pyepi, name)).items():
        if isinstance(member, property) and not key.startswith("_"):
            assert shown.count(f" {key}: ") == 1
    assert all(member.description for member in entry.members)


def test_code_keeps_its_text_when_set_out_to_wrap():
    _editor, page = python_pages(language("en"), "http://127.0.0.1/")
    blocks = re.findall(r"<pre[^>]*>(.*?)</pre>", page.body(), re.DOTALL)
    shown = {html.unescape(re.sub("<[^>]+>", "", block)) for block in blocks}
    assert {entry.example for entry in ENTRIES.values() if entry.example} <= shown
