"""Finding, installing and starting the browsers that the checks use, and LibreOffice."""

import os
import shutil
import subprocess
import sys
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

from playwright.sync_api import Browser, sync_playwright

_NAMES = {
    "chromium": ("chromium", "chromium-browser", "google-chrome"),
    "shell": ("chromium-headless-shell",),
    "firefox": ("firefox-esr", "firefox"),
    "webkit": ("WebKitWebDriver",),
    "xvfb": ("Xvfb",),
    "libreoffice": ("soffice",),
}
_PACKAGES = {
    "chromium": "chromium",
    "shell": "chromium-headless-shell",
    "firefox": "firefox-esr",
    "webkit": "webkit2gtk-driver",
    "xvfb": "xvfb",
    "libreoffice": "libreoffice-writer",
}
# Playwright's own WebKit has no WebDriver.
_FROM_PLAYWRIGHT = ("chromium", "firefox")
_NO_CALLING_HOME = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-first-run",
]
# Optimising WebAssembly costs more than a short visit gains by it.
_FOR_SHORT_VISITS = ["--disable-gpu", "--js-flags=--liftoff-only"]


def installed(browser: str) -> str | None:
    """The program named by a variable such as PYEPI_FIREFOX, or else the one on the path."""
    found = (shutil.which(name) for name in _NAMES[browser])
    return os.environ.get(f"PYEPI_{browser.upper()}") or next(filter(None, found), None)


def install_missing() -> None:
    """From Debian's packages where they can be had, and otherwise from Playwright."""
    missing = [browser for browser in _NAMES if not installed(browser)]
    if missing and shutil.which("apt-get") and os.geteuid() == 0:
        packages = [_PACKAGES[browser] for browser in missing]
        subprocess.call(["apt-get", "update", "-qq"])
        install = ["apt-get", "install", "-y", "-qq", "--no-install-recommends", *packages]
        subprocess.call(
            install,
            stdout=subprocess.DEVNULL,
            env={**os.environ, "DEBIAN_FRONTEND": "noninteractive"},
        )
    if missing := [browser for browser in _FROM_PLAYWRIGHT if not installed(browser)]:
        subprocess.check_call([sys.executable, "-m", "playwright", "install", *missing])


def required(name: str) -> str:
    """A program that only the system's packages provide."""
    if program := installed(name):
        return program
    raise FileNotFoundError(
        f"{_NAMES[name][0]} is missing. On Debian or Ubuntu: sudo apt-get install {_PACKAGES[name]}"
    )


def firefox_program() -> str:
    def from_playwright() -> str:
        with sync_playwright() as playwright:
            return playwright.firefox.executable_path

    # A thread can hold only one Playwright, and this one may be driving Chromium.
    with ThreadPoolExecutor() as thread:
        return installed("firefox") or thread.submit(from_playwright).result()


@contextmanager
def chromium(*, light: bool = False) -> Iterator[Browser]:
    """A `light` one has no toolbar to draw, and starts a page with Python in half the work."""
    program, flags = installed("chromium"), _NO_CALLING_HOME
    if light:
        program = os.environ.get("PYEPI_CHROMIUM") or installed("shell") or program
        flags = flags + _FOR_SHORT_VISITS
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program, args=flags)
        yield browser
        browser.close()
