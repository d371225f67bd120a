"""Takes the pictures of docs/tutorials again, by following each tutorial in a browser.

The site must build first, so take a new picture before the Markdown names it. For a new language,
start from a copy of the English pictures, and add what is typed to each tutorial's `_TYPED`.
"""

from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from pyepi._language.conventions import language, language_codes
from pyepi._publish.build import write_site
from tools.browsers import chromium
from tools.serving import Site
from tools.tutorial_pictures import exercise_to_marks, spreadsheet_to_document
from tools.tutorial_pictures.reader import reading


def main(words: Sequence[str]) -> int:
    """The only word, if there is one, is the folder of a site that is already built."""
    with TemporaryDirectory() as scratch:
        folder = Path(words[0] if words else scratch)
        if not words:
            write_site(folder)
        with Site(folder) as site, chromium(light=True) as browser:
            for tutorial in (spreadsheet_to_document, exercise_to_marks):
                for lang in map(language, language_codes()):
                    with reading(browser, site.url, lang, tutorial.SLUG) as reader:
                        tutorial.follow(reader)
    return 0
