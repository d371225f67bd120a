"""Pictures of pages on a phone and on a desk, in each language."""

from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from pyepi._framework.chapters import CHAPTER_OF
from pyepi._language.conventions import language_codes
from pyepi._publish.build import Settings, write_site
from tools import ROOT
from tools.browsers import chromium
from tools.serving import Site

_FOLDER = ROOT / "screenshots"
_WIDTHS = (390, 1280)
_SETTLED = "html:not([data-python=loading])"


def main(pages: Sequence[str]) -> int:
    """A page is its address under the language's folder, with any fragment; "home" is the first."""
    with TemporaryDirectory() as folder:
        names = [page.partition("#")[0] for page in pages]
        write_site(Path(folder), Settings(only=names if set(names) <= CHAPTER_OF.keys() else ()))
        with Site(Path(folder)) as site, chromium() as browser:
            tab = browser.new_page(service_workers="block")
            for page in pages:
                path, mark, fragment = page.partition("#")
                for lang in language_codes():
                    address = "" if path == "home" else path.strip("/") + "/"
                    tab.goto(f"{site.url}{lang}/{address}{mark}{fragment}")
                    tab.wait_for_selector(_SETTLED, timeout=120_000)
                    for width in _WIDTHS:
                        file = _FOLDER / f"{path.strip('/').replace('/', '-')}-{lang}-{width}.png"
                        tab.set_viewport_size({"width": width, "height": 900})
                        tab.screenshot(path=file, full_page=True)
                        print(file.relative_to(ROOT))
    return 0
