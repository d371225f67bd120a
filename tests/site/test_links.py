"""What the pages point at, and links that nobody would write."""

import random
import re
from html import unescape
from urllib.parse import urljoin, urlsplit

from playwright.sync_api import expect
from support.pages import wait_for_python

PIECES = [
    *"&&==%;,.+#? :\u202f",
    "%E9",
    "%0A",
    "%09",
    "%00",
    "1",
    "25",
    "1e999",
    "-3",
    "é",
    "<b>",
    "typed",
    "fr",
    "table",
    "names",
    "tables",
    "design",
    "__proto__",
    "constructor",
]


def test_every_page_has_a_policy_and_points_only_at_files_that_exist(dist):
    broken = []
    for path in dist.rglob("index.html"):
        html, base = path.read_text("utf-8"), f"file:///{path.relative_to(dist).as_posix()}"
        assert "default-src &#39;self&#39;" in html
        for address in re.findall(r'<[^>]* (?:href|src)="([^"]*)"', html):
            target = urlsplit(urljoin(base, unescape(address)))
            if target.scheme == "file" and not (dist / target.path.lstrip("/")).exists():
                broken.append((base, address))
    assert broken == []


def test_a_garbled_link_gives_a_report_or_a_message(page, site):
    draw = random.Random(5)
    page.goto(site + "fr/chi-square/")
    wait_for_python(page)
    for number in range(80):
        junk = "".join(draw.choices(PIECES, k=draw.randint(1, 12)))
        fragment = f"table={number + 1} 2; 3 4{draw.choice(['&', ''])}{junk}"
        page.evaluate(
            """(fragment) => new Promise((resolve) => {
              addEventListener("hashchange", resolve, { once: true });
              location.hash = fragment;
            })""",
            fragment,
        )
        outcome = page.locator("[data-report]:not([aria-busy]) .pyepi-report, .error:visible")
        expect(outcome.first, fragment).to_be_visible()
