"""The built style sheets, as Safari 16.4 reads them."""

import re

import pytest
from support.pages import leave_python_loading

ALTERNATIVE_TEXT = re.compile(r'\s*/\s*""')


@pytest.fixture(scope="module")
def css(dist):
    return "".join(sheet.read_text("utf-8") for sheet in sorted(dist.glob("assets/*.css")))


def test_each_content_with_an_alternative_text_comes_after_one_without(css):
    declarations = re.split("[;{}]", css)
    newer = [at for at, each in enumerate(declarations) if ALTERNATIVE_TEXT.search(each)]
    assert newer
    for at in newer:
        assert declarations[at - 1] == ALTERNATIVE_TEXT.sub("", declarations[at])


def test_the_cells_keep_their_letters_where_alternative_text_is_not_understood(page, site, css):
    older = re.sub("content:[^;{}]+?" + ALTERNATIVE_TEXT.pattern, "", css)
    page.route("**/*.css", lambda route: route.fulfill(body=older, content_type="text/css"))
    leave_python_loading(page)
    page.goto(site + "en/two-by-two/")
    letters = "cells => cells.map((cell) => getComputedStyle(cell, '::before').content)"
    assert page.locator(".lettered").evaluate_all(letters) == ['"a"', '"b"', '"c"', '"d"']


def test_an_iphone_turned_sideways_does_not_enlarge_the_text(css):
    assert "-webkit-text-size-adjust:100%" in css
