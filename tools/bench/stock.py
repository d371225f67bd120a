"""The site in Chromium, and its peer: stock Pyodide, starting empty in a worker."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from playwright.sync_api import Browser, Page

from pyepi._publish.build import write_site
from pyepi._publish.toolchain import tools
from tools.browsers import chromium
from tools.serving import Site

# A new window draws its own toolbar first, which on two cores takes time from the page.
_SETTLING_MS = 700
_STOCK = {
    "index.html": """<script>window.started = new Promise((resolve) => {
        new Worker("worker.mjs", { type: "module" }).onmessage = () => resolve(performance.now());
    });</script>""",
    "worker.mjs": 'await (await import("./pyodide.mjs")).loadPyodide(); postMessage(0);',
}


@contextmanager
def site_beside_stock() -> Iterator[tuple[Browser, Site]]:
    with TemporaryDirectory() as name:
        folder = Path(name)
        write_site(folder)
        shutil.copytree(tools() / "node_modules" / "pyodide", folder / "stock")
        for file, text in _STOCK.items():
            (folder / "stock" / file).write_text(text, "utf-8")
        with Site(folder) as site, chromium() as browser:
            yield browser, site


@contextmanager
def tab(browser: Browser) -> Iterator[Page]:
    with browser.new_context(
        viewport={"width": 390, "height": 844}, service_workers="block"
    ) as context:
        context.add_init_script(path=Path(__file__).with_name("timing.js"))
        page = context.new_page()
        page.wait_for_timeout(_SETTLING_MS)
        yield page


def stock_start(browser: Browser, site: Site) -> float:
    with tab(browser) as page:
        page.goto(site.url + "stock/")
        return float(page.evaluate("started"))


def verdict(title: str, figures: dict[str, float], target: float, *, each: bool = True) -> bool:
    """The target is for `each` figure, or else for their median."""
    worst = max(figures, key=figures.__getitem__)
    judged = figures if each else {"the median": median(figures.values())}
    missed = [name for name, figure in judged.items() if figure > target]
    print(
        f"{title}: median {median(figures.values()):.3g}, at worst {figures[worst]:.3g} ({worst}); "
        f"target {target:g} " + (f"MISSED by {', '.join(missed)}" if missed else "held")
    )
    return not missed
