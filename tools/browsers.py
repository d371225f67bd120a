"""Installing and starting the browsers that the checks use, and LibreOffice."""

import os
import shutil
import subprocess
import sys
from collections.abc import Collection, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

from playwright.sync_api import Browser, sync_playwright

from tools.programs import PROGRAMS, installed, variable_for

# What `--without` can name, each a pytest marker too, and the programs that its tests need.
NEEDS = {
    "chromium": ("chromium",),
    "firefox": ("firefox",),
    "webkit": ("webkit", "xvfb"),
    "libreoffice": ("libreoffice",),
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


def _apt_install(*packages: str) -> bool:
    command = ["apt-get", "install", "-y", "-qq", "--no-install-recommends", *packages]
    environment = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
    return not subprocess.call(command, stdout=subprocess.DEVNULL, env=environment)


def _can_use_apt() -> bool:
    return sys.platform == "linux" and bool(shutil.which("apt-get")) and os.geteuid() == 0


def install_missing(wanted: Collection[str]) -> None:
    """From Debian's packages where they can be had, and otherwise from Playwright."""
    names = [name for each in wanted for name in NEEDS[each]]
    if "chromium" in wanted:
        names.append("shell")
    packages = [PROGRAMS[name].debian_package for name in names if not installed(name)]
    if packages and _can_use_apt():
        subprocess.call(["apt-get", "update", "-qq"])
        if not _apt_install(*packages):
            # Ubuntu lacks some of them, and apt-get then installs none.
            for package in packages:
                _apt_install(package)
    if missing := [name for name in _FROM_PLAYWRIGHT if name in wanted and not _found(name)]:
        subprocess.call([sys.executable, "-m", "playwright", "install", *missing])


def _playwright_copy(name: str) -> str:
    def ask() -> str:
        with sync_playwright() as playwright:
            return playwright[name].executable_path

    # A thread can hold only one Playwright, and this one may be driving Chromium.
    with ThreadPoolExecutor() as thread:
        return thread.submit(ask).result()


def _found(name: str) -> str | None:
    program = installed(name) or (_playwright_copy(name) if name in _FROM_PLAYWRIGHT else None)
    return program and shutil.which(program)


def _advice(missing: Collection[str]) -> str:
    lines = [
        f"{PROGRAMS[name].title} was not found. Install it (on Debian: sudo apt-get install "
        f"{PROGRAMS[name].debian_package}), or set {variable_for(name)} to its path."
        for name in missing
    ]
    without = ",".join(each for each, names in NEEDS.items() if set(names) & set(missing))
    way_out = "To leave out the tests that this system cannot run: python build.py test --without"
    return "\n".join([*lines, f"{way_out} {without}"])


def what_is_missing(wanted: Collection[str]) -> str | None:
    """A message for whoever started the tests, if a program that they need is not there."""
    missing = [name for each in wanted for name in NEEDS[each] if not _found(name)]
    return _advice(missing) if missing else None


def required(name: str) -> str:
    if program := _found(name):
        return program
    raise FileNotFoundError(_advice([name]))


@contextmanager
def chromium(*, light: bool = False) -> Iterator[Browser]:
    """A `light` one has no toolbar to draw, and starts a page with Python in half the work."""
    shell = light and not os.environ.get(variable_for("chromium")) and installed("shell")
    program = shell or required("chromium")
    flags = _NO_CALLING_HOME + _FOR_SHORT_VISITS if light else _NO_CALLING_HOME
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program, args=flags)
        yield browser
        browser.close()
