"""The site, built once and served under a sub-path, and a phone to look at it with.

Set PYEPI_SITE to a folder already built to skip the build.
"""

import os
from pathlib import Path

import pytest
from filelock import FileLock
from playwright.sync_api import expect
from support.pages import PATIENCE, PHONE

from pyepi._publish.build import write_site
from tools.browsers import chromium
from tools.serving import Site

expect.set_options(timeout=PATIENCE)


@pytest.fixture(scope="session")
def dist(tmp_path_factory, worker_id):
    if built := os.environ.get("PYEPI_SITE"):
        return Path(built).resolve()
    base = tmp_path_factory.getbasetemp()
    folder = (base if worker_id == "master" else base.parent) / "dist"
    with FileLock(folder.with_suffix(".lock")):
        if not folder.exists():
            write_site(folder)
    return folder


@pytest.fixture(scope="session")
def site(dist):
    """The site's address, ending in a slash."""
    with Site(dist, prefix="/course/epi/") as server:
        yield server.url


@pytest.fixture(scope="session")
def browser():
    with chromium(light=True) as started:
        yield started


@pytest.fixture
def new_page(browser):
    """Opens a phone's tab with these options. A script error in it fails the test."""
    contexts, errors = [], []

    def open_page(**options):
        context = browser.new_context(**{"viewport": PHONE, "service_workers": "block", **options})
        context.set_default_timeout(PATIENCE)
        context.on("weberror", lambda error: errors.append(error.error))
        contexts.append(context)
        return context.new_page()

    yield open_page
    for context in contexts:
        context.close()
    assert errors == []


@pytest.fixture
def page(new_page):
    return new_page()


@pytest.fixture(params=["site", "single file"])
def address(request, site, dist):
    """The address of a page with some inputs, on the site and then in the single file."""
    if request.param == "site":
        return lambda page, inputs="": f"{site}{page}/" + (inputs and f"#{inputs}")
    file = (dist / "pyepi-offline.html").as_uri()
    return lambda page, inputs="": f"{file}#{page}" + (inputs and f"?{inputs}")
