"""Every calculator's page in Chromium, beside stock Pyodide starting empty in the same run.

Each visit has an empty cache, and its files come from this machine.
"""

import random
import re
from functools import cache
from pathlib import Path
from statistics import mean, median
from typing import NamedTuple
from urllib.parse import urlencode, urlsplit

from playwright.sync_api import Browser

from pyepi._browser.calculating import calculate
from pyepi._framework.chapters import CHAPTER_OF, load
from pyepi._framework.typed_text import example_texts
from pyepi._language.conventions import language
from tools.bench.slow_link import BehindSlowLink, as_sent
from tools.bench.stock import site_beside_stock, stock_start, tab, verdict
from tools.serving import Site

_VISITS = 3
_EDITS = 9
_PAGES_PER_STOCK = 3
_READING_MS = 3000
_TYPED = ("text", "list", "data")
_EDIT = "([name, text]) => timeEdit(name, text)"
_LINK = "([href, name]) => timeLink(href, name)"


class Visit(NamedTuple):
    """Times in milliseconds or as ratios, sizes in bytes as sent.

    `link` leads from the page to the calculator that `_linked_from` names.
    """

    answer: float
    link: float
    redraw: float
    before_example: float
    before_answer: float


def _sent(site: Site, url: str) -> int:
    path = site.folder / urlsplit(url).path.lstrip("/")
    return len(as_sent(path / "index.html" if path.is_dir() else path))


@cache
def _edits(name: str) -> tuple[str, list[dict[str, str]]]:
    """A field, and forms of the first example in which its first number is 1, 2, 3… greater."""
    calculator = load(name)
    texts = example_texts(calculator, calculator.examples[0], language("fr"))
    field = next(f.name for f in calculator.form.fields() if f.widget in _TYPED and f.name in texts)
    before, number, after = re.split(r"(\d+)", texts[field], maxsplit=1)
    forms = ({**texts, field: f"{before}{int(number) + more}{after}"} for more in range(1, 100))
    accepted = (
        form
        for form in forms
        if calculate({"calculator": name, "lang": "fr", "inputs": form}, {})["html"]
    )
    return field, [next(accepted) for _ in range(1 + _EDITS)]


def _address(site: Site, name: str) -> str:
    return f"{site.url}fr/{name}/#{urlencode(_edits(name)[1][0])}"


def _linked_from(name: str) -> str:
    """A calculator half the course away, which shares few modules with this one."""
    names = list(CHAPTER_OF)
    return names[names.index(name) - len(names) // 2]


def _visit(browser: Browser, site: Site, name: str) -> Visit:
    field, (_linked, *edited) = _edits(name)
    urls: set[str] = set()
    with tab(browser) as page:
        page.on("request", lambda request: urls.add(request.url))
        page.goto(_address(site, name))
        answer = page.evaluate("firstAnswer")
        asked = list(urls)
        redraws = [page.evaluate(_EDIT, [field, form[field]]) for form in edited]
        page.wait_for_timeout(_READING_MS)
        link = page.evaluate(_LINK, [_address(site, _linked_from(name)), _linked_from(name)])
    sizes = {url: _sent(site, url) for url in asked if url.startswith(site.url)}
    before_example = sum(size for url, size in sizes.items() if not url.endswith(".bin"))
    return Visit(answer, link, median(redraws), before_example, sum(sizes.values()))


def _on_slow_link(browser: Browser, folder: Path, names: list[str]) -> dict[str, float]:
    """Each page's first answer, over the mean of a stock start before them and one after."""
    with Site(folder, handler=BehindSlowLink) as site:
        for path in (folder / "stock").glob("py*"):
            as_sent(path)
        starts, answers = [stock_start(browser, site)], {}
        for name in names:
            with tab(browser) as page:
                page.goto(_address(site, name))
                answers[name] = float(page.evaluate("firstAnswer"))
        starts.append(stock_start(browser, site))
    for name, time in [*answers.items(), *(("stock", start) for start in starts)]:
        print(f"At 1.6 Mbit/s, {name}: {time / 1000:.1f} s")
    return {name: time / mean(starts) for name, time in answers.items()}


def _large_fit(browser: Browser, site: Site, name: str, settings: dict[str, str]) -> float:
    """From pasting 5,000 rows by 6 predictors to the report."""
    draw, predictors = random.Random(1), [f"x{number}" for number in range(6)]

    def table(rows: int) -> str:
        lines = [",".join(["y", "t", *predictors])]
        for _ in range(rows):
            xs = [round(draw.gauss(0, 1), 2) for _ in predictors]
            time = 1 + int(draw.expovariate(1) * 500 / 1.3 ** sum(xs))
            lines.append(",".join(map(str, [int(sum(xs) / 3 + draw.gauss(0, 1) > 0.5), time, *xs])))
        return "\n".join(lines)

    link = urlencode({**settings, "predictors": ", ".join(predictors), "data": table(100)})
    with tab(browser) as page:
        page.goto(f"{site.url}en/{name}/#{link}")
        page.evaluate("firstAnswer")
        return float(page.evaluate(_EDIT, ["data", table(5000)]))


def _is_closed_form(name: str) -> bool:
    return "data" not in load(name).examples[0].inputs


def _rounds(browser: Browser, site: Site) -> tuple[dict[str, Visit], list[float]]:
    """Each page's median visit, its times divided by the stock starts just before and after it.

    A shared machine can halve its speed within a run, so a page's visits are also spread over it.
    The stock starts are returned too.
    """
    names, starts = list(CHAPTER_OF), [stock_start(browser, site)]
    visits: dict[str, list[Visit]] = {name: [] for name in names}
    for at in [*range(0, len(names), _PAGES_PER_STOCK)] * _VISITS:
        timed = {name: _visit(browser, site, name) for name in names[at : at + _PAGES_PER_STOCK]}
        starts.append(stock_start(browser, site))
        stock = mean(starts[-2:])
        for name, visit in timed.items():
            visits[name].append(
                visit._replace(
                    answer=visit.answer / stock,
                    link=visit.link / stock,
                    redraw=visit.redraw / stock,
                )
            )
            print(
                f"{name:24} answer {visit.answer:5.0f} ms, redraw {visit.redraw:4.0f} ms, "
                f"link to {_linked_from(name)} {visit.link:.0f} ms; "
                f"stock {stock:5.0f} ms",
                flush=True,
            )
    medians = {name: Visit(*map(median, zip(*each, strict=True))) for name, each in visits.items()}
    return medians, starts


def _measure(browser: Browser, site: Site) -> bool:
    models = {
        "logistic-regression": {"outcome": "y"},
        "cox-regression": {"time": "t", "status": "y"},
    }
    fits = {name: _large_fit(browser, site, name, settings) for name, settings in models.items()}
    visits, starts = _rounds(browser, site)
    pages = visits.items()
    by_weight = sorted(visits, key=lambda name: visits[name].before_answer)
    slow = _on_slow_link(browser, site.folder, [by_weight[at] for at in (0, len(visits) // 2, -1)])
    print(
        f"Stock Pyodide starts in {median(starts):.0f} ms ({min(starts):.0f} to "
        f"{max(starts):.0f}), in Chromium {browser.version}"
    )
    return all(
        [
            verdict("First answer / stock", {n: v.answer for n, v in pages}, 0.6, each=False),
            verdict("First answer / stock, at 1.6 Mbit/s", slow, 0.6),
            verdict("Link to an answer / stock", {_linked_from(n): v.link for n, v in pages}, 0.1),
            verdict("Redraw / stock", {n: v.redraw for n, v in pages if _is_closed_form(n)}, 0.02),
            verdict("Fit of 5,000 × 6 / stock", {n: t / starts[0] for n, t in fits.items()}, 1),
            verdict("kB before the example", {n: v.before_example / 1e3 for n, v in pages}, 150),
            verdict("MB before the answer", {n: v.before_answer / 1e6 for n, v in pages}, 3.7),
        ]
    )


def main() -> int:
    with site_beside_stock() as (browser, site):
        return int(not _measure(browser, site))
