"""Where the browsers and LibreOffice are installed, on Linux, macOS and Windows."""

import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple
from unittest.mock import patch

_MAC_APPLICATIONS = ("/Applications", "~/Applications")
_WINDOWS_FOLDERS = ("PROGRAMFILES", "PROGRAMFILES(X86)", "LOCALAPPDATA")


class Program(NamedTuple):
    """`on_mac` and `on_windows` are paths within the folders where applications are installed."""

    title: str
    debian_package: str
    commands: tuple[str, ...]
    on_mac: tuple[str, ...] = ()
    on_windows: tuple[str, ...] = ()


PROGRAMS = {
    "chromium": Program(
        "Chromium",
        "chromium",
        ("chromium", "chromium-browser", "google-chrome", "microsoft-edge"),
        on_mac=(
            "Chromium.app/Contents/MacOS/Chromium",
            "Google Chrome.app/Contents/MacOS/Google Chrome",
            "Microsoft Edge.app/Contents/MacOS/Microsoft Edge",
        ),
        on_windows=(
            "Chromium/Application/chrome.exe",
            "Google/Chrome/Application/chrome.exe",
            "Microsoft/Edge/Application/msedge.exe",
        ),
    ),
    "shell": Program(
        "Chromium's headless shell", "chromium-headless-shell", ("chromium-headless-shell",)
    ),
    "firefox": Program(
        "Firefox",
        "firefox-esr",
        ("firefox-esr", "firefox"),
        on_mac=("Firefox.app/Contents/MacOS/firefox",),
        on_windows=("Mozilla Firefox/firefox.exe",),
    ),
    "webkit": Program("WebKit", "webkit2gtk-driver", ("WebKitWebDriver",)),
    "xvfb": Program("Xvfb", "xvfb", ("Xvfb",)),
    "libreoffice": Program(
        "LibreOffice",
        "libreoffice-writer",
        ("soffice", "libreoffice"),
        on_mac=("LibreOffice.app/Contents/MacOS/soffice",),
        on_windows=("LibreOffice/program/soffice.com",),
    ),
}


def variable_for(name: str) -> str:
    return f"PYEPI_{name.upper()}"


def _usual_places(program: Program) -> Iterator[Path]:
    for path in program.on_mac:
        yield from (Path(folder, path).expanduser() for folder in _MAC_APPLICATIONS)
    folders = [os.environ[name] for name in _WINDOWS_FOLDERS if name in os.environ]
    for path in program.on_windows:
        yield from (Path(folder, path) for folder in folders)


def installed(name: str) -> str | None:
    """The program named by a variable such as PYEPI_FIREFOX, on the path, or in a usual place."""
    if chosen := os.environ.get(variable_for(name)):
        return chosen
    on_path = filter(None, map(shutil.which, PROGRAMS[name].commands))
    elsewhere = (str(path) for path in _usual_places(PROGRAMS[name]) if path.is_file())
    return next(on_path, None) or next(elsewhere, None)


def _is_snap(program: str) -> bool:
    """A snap's command is a link to `snap`. Ubuntu's /usr/bin/firefox is a script that calls it."""
    path = Path(shutil.which(program) or program).resolve()
    if not path.is_file():
        return False
    with path.open("rb") as file:
        start = file.read(10_000)
    return path.name == "snap" or (start.startswith(b"#!") and b"/snap/bin/" in start)


@contextmanager
def temporary_files_for_snaps() -> Iterator[None]:
    """If a program is a snap, temporary files go where it can read them, here and in subprocesses.

    A snap has a /tmp of its own. It can read the home folder, apart from hidden folders.
    """
    if not any(map(_is_snap, filter(None, map(installed, PROGRAMS)))):
        yield
        return
    with (
        tempfile.TemporaryDirectory(
            prefix="pyepi-", dir=Path.home(), ignore_cleanup_errors=True
        ) as folder,
        patch.dict(os.environ, TMPDIR=folder),
        patch.object(tempfile, "tempdir", folder),
    ):
        yield
