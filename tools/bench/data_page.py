"""Steps picked on the data page, at 5,000 rows by 50 columns, beside stock Pyodide's start."""

from statistics import mean, median

from playwright.sync_api import Browser, Page

from tools.bench.data import ROWS, cohort_file
from tools.bench.stock import site_beside_stock, stock_start, tab, verdict
from tools.serving import Site

_VISITS = 3
_TARGET = 0.1
# The picks of each kind of step, in the order in which they are made.
_STEPS = {
    "unique": {"column": "patient"},
    "missing": {"others": "999"},
    "recode": {"column": "marqueur", "to hémolysé": "missing"},
    "order": {"column": "tabac"},
    "classes": {"column": "âge", "cuts": "40 ; 60 ; 75"},
    "formula": {"formula": "[poids] / ([taille] / 100) ^ 2"},
    "flag": {"column": "décès", "test 0": "known"},
    "duration": {"column": "inclusion", "end 0": "décès", "end 1": "dernières nouvelles"},
    "keep": {"column": "âge", "value 0": "25", "column 1": "inclusion", "value 1": "2015-06-01"},
    "convert": {"column": "taille", "from": "cm", "to": "m"},
    "label": {"column": "poids", "unit": "kg"},
}


def _step(page: Page, kind: str) -> tuple[float, float]:
    """The slowest pick until its effect is shown, and the adding until the table is redrawn."""
    page.evaluate("timePress('[data-drafting=no] button')")
    picks = {"kind": kind, **_STEPS[kind]}.items()
    slowest = max(page.evaluate("(pick) => timePick(...pick)", list(pick)) for pick in picks)
    added = page.evaluate("timePress('.draft .primary')")
    if page.locator(".preparation li:not(:has(.error))").count() != 1 + list(_STEPS).index(kind):
        raise RuntimeError(f"the step {kind} was not added")
    return slowest, added


def _visit(browser: Browser, site: Site) -> dict[str, tuple[float, float]]:
    with tab(browser) as page:
        page.goto(f"{site.url}fr/data/")
        page.wait_for_selector("html[data-python=ready]")
        content = cohort_file(ROWS)
        page.locator("[type=file]").set_input_files(
            {"name": "cohorte.csv", "mimeType": "text/csv", "buffer": content}
        )
        page.wait_for_selector(".rows tbody tr")
        return {kind: _step(page, kind) for kind in _STEPS}


def _measure(browser: Browser, site: Site) -> bool:
    starts, visits = [stock_start(browser, site)], []
    for _ in range(_VISITS):
        times = _visit(browser, site)
        starts.append(stock_start(browser, site))
        stock = mean(starts[-2:])
        visits.append({kind: [time / stock for time in each] for kind, each in times.items()})
        told = (f"{kind} {effect:.0f}/{added:.0f}" for kind, (effect, added) in times.items())
        print(f"Effect/adding in ms: {', '.join(told)}; stock {stock:.0f}", flush=True)
    effects, addings = (
        {kind: median(visit[kind][at] for visit in visits) for kind in _STEPS} for at in (0, 1)
    )
    return all(
        [
            verdict("A pick's effect / stock", effects, _TARGET),
            verdict("Adding a step / stock", addings, _TARGET),
        ]
    )


def main() -> int:
    with site_beside_stock() as (browser, site):
        return int(not _measure(browser, site))
