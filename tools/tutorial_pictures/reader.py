"""Someone who follows a tutorial on a phone. Controls are found by name, in any language."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from PIL import Image
from playwright.sync_api import Browser, Locator, Page

from pyepi._language.conventions import Language
from pyepi._publish.toolchain import BuildError
from pyepi._publish.tutorials.sources import picture_path, source_path
from tools import ROOT

_WIDTH = 390
# So tall that nothing sticks to an edge of the screen, over the part that is pictured.
_HEIGHT = 3000
_SHARPNESS = 1.75
_COLOURS = 24
_PATIENCE = 180_000
# A page waits for a pause in the typing before it asks Python.
_PAUSE = 600
_AT_REST = "html:not(.moving, [data-python=loading], :has([aria-busy]))"


class Reader(NamedTuple):
    page: Page
    lang: Language
    slug: str

    def wait(self) -> None:
        self.page.wait_for_timeout(_PAUSE)
        self.page.wait_for_selector(_AT_REST, state="attached")

    def find(self, selector: str) -> Locator:
        return self.page.locator(selector).locator("visible=true").first

    def press(self, selector: str) -> None:
        self.find(selector).click()
        self.wait()

    def type(self, selector: str, text: str) -> None:
        self.find(selector).fill(text)
        self.wait()

    def pick(self, name: str, value: str) -> None:
        self.find(f'select[name="{name}"]').select_option(value)
        self.wait()

    def download(self, selector: str) -> bytes:
        with self.page.expect_download() as download:
            self.find(selector).click()
        return download.value.path().read_bytes()

    def quoted(self, key: str) -> str:
        """The first result whose key starts so. The tutorial must give it as the page does."""
        shown = self.find(f'[data-key^="{key}"]').inner_text()
        source = source_path(self.slug, self.lang)
        if shown not in self.lang.typeset(source.read_text("utf-8")):
            raise BuildError(f"{source} should give {shown} for {key}")
        return shown

    def photograph(
        self, name: str, first: str, last: str = "", *, width: int = _WIDTH, margin: int = 8
    ) -> None:
        """The screen from the top of `first` to the foot of `last`."""
        self.page.set_viewport_size({"width": width, "height": _HEIGHT})
        self.page.mouse.move(0, 0)
        self.page.evaluate("document.activeElement.blur(); scrollTo(0, 0)")
        self.wait()
        edge = "(part, side) => part.getBoundingClientRect()[side] + scrollY"
        top = self.find(first).evaluate(edge, "top") - margin
        foot = self.find(last or first).evaluate(edge, "bottom") + margin
        shot = self.page.screenshot(
            clip={"x": 0, "y": top, "width": width, "height": foot - top},
            full_page=True,
            animations="disabled",
        )
        self.page.set_viewport_size({"width": _WIDTH, "height": _HEIGHT})
        self.keep(name, Image.open(io.BytesIO(shot)))

    def keep(self, name: str, picture: Image.Image) -> None:
        """Text stays sharp in a lossless file, which few colours keep small."""
        path = picture_path(f"pictures/{name}.webp", self.lang)
        path.parent.mkdir(exist_ok=True)
        few = picture.convert("RGB").quantize(_COLOURS, Image.Quantize.MAXCOVERAGE, kmeans=1)
        few.save(path, lossless=True, quality=90)
        print(f"{path.relative_to(ROOT)}: {path.stat().st_size / 1000:.0f} kB", flush=True)


@contextmanager
def reading(browser: Browser, site: str, lang: Language, slug: str) -> Iterator[Reader]:
    """At the home page, in a browser that has stored nothing."""
    with browser.new_context(
        viewport={"width": _WIDTH, "height": _HEIGHT},
        device_scale_factor=_SHARPNESS,
        locale=lang.code,
        reduced_motion="reduce",
        service_workers="block",
    ) as context:
        context.set_default_timeout(_PATIENCE)
        page = context.new_page()
        page.goto(f"{site}{lang.code}/")
        yield Reader(page, lang, slug)
