"""The manual's links lead somewhere, and the paths that it names exist."""

import re
from pathlib import Path
from urllib.parse import unquote

import pytest

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").rglob("*.md"))]
# Where the manual's paths start from, by how they begin.
HOMES = {
    "pyepi/|site/|tests/|tools/|docs/": ROOT,
    r"_\w+/": ROOT / "pyepi",
    "scripts/": ROOT / "site",
}
NEW_LANGUAGE = ROOT / "pyepi/locale/es"

every_page = pytest.mark.parametrize("page", PAGES, ids=lambda p: p.relative_to(ROOT).as_posix())


def prose(page):
    return re.sub(r"(?ms)^ *```.*?^ *```", "", page.read_text("utf-8"))


def anchors(page):
    """As GitHub makes them from the headings."""
    headings = re.findall(r"(?m)^#+ (.+)", prose(page))
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def leads_somewhere(page, link):
    path, _, anchor = unquote(link).partition("#")
    target = page.parent / path if path else page
    return target.exists() and (not anchor or anchor in anchors(target))


@every_page
def test_every_relative_link_leads_to_a_file_and_its_heading(page):
    text = re.sub(r"`[^`\n]*`", "", prose(page))
    links = re.findall(r'(?:\]\(|\b(?:src|href)=")(?!\w+:)([^)"\s]+)', text)
    assert [link for link in links if not leads_somewhere(page, link)] == []


@every_page
def test_every_path_of_the_repository_exists(page):
    named = (
        home / path
        for start, home in HOMES.items()
        for path in re.findall(rf"(?<=[` ])(?:{start})[\w./-]*(?=[` \n])", page.read_text("utf-8"))
    )
    assert [path for path in named if not path.exists() and path != NEW_LANGUAGE] == []
