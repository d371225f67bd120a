"""Finding the browsers and LibreOffice on other systems, whose folders are made up here."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

from tools import programs
from tools.programs import PROGRAMS, installed, temporary_files_for_snaps, variable_for

UBUNTU_SCRIPT = b'#!/bin/sh\nexec /snap/bin/firefox "$@"\n'


@pytest.fixture
def add(tmp_path, monkeypatch):
    """Adds a program to a machine that has none."""
    folders = {
        "PATH": "commands",
        "HOME": "home",
        "USERPROFILE": "home",
        "PROGRAMFILES": "Program Files",
        "PROGRAMFILES(X86)": "Program Files (x86)",
        "LOCALAPPDATA": "home/AppData/Local",
    }
    for variable, folder in folders.items():
        (tmp_path / folder).mkdir(parents=True, exist_ok=True)
        monkeypatch.setenv(variable, str(tmp_path / folder))
    for name in PROGRAMS:
        monkeypatch.delenv(variable_for(name), raising=False)
    mac = [tmp_path / "Applications", *programs._MAC_APPLICATIONS[1:]]
    monkeypatch.setattr(programs, "_MAC_APPLICATIONS", mac)

    def add(place, content=b""):
        path = tmp_path / place
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
        path.chmod(0o755)
        return str(path)

    return add


@pytest.mark.parametrize(
    ("name", "place"),
    [
        ("chromium", "Applications/Google Chrome.app/Contents/MacOS/Google Chrome"),
        ("chromium", "Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge"),
        ("chromium", "home/Applications/Chromium.app/Contents/MacOS/Chromium"),
        ("chromium", "Program Files/Google/Chrome/Application/chrome.exe"),
        ("chromium", "home/AppData/Local/Google/Chrome/Application/chrome.exe"),
        ("chromium", "Program Files (x86)/Microsoft/Edge/Application/msedge.exe"),
        ("firefox", "Applications/Firefox.app/Contents/MacOS/firefox"),
        ("firefox", "Program Files/Mozilla Firefox/firefox.exe"),
        ("libreoffice", "Applications/LibreOffice.app/Contents/MacOS/soffice"),
        ("libreoffice", "Program Files/LibreOffice/program/soffice.com"),
    ],
)
def test_a_program_is_found_where_its_installer_puts_it(add, name, place):
    assert installed(name) is None
    path = add(place)
    assert {each: installed(each) for each in PROGRAMS if installed(each)} == {name: path}


def test_chrome_comes_before_edge_and_a_variable_before_both(add, monkeypatch):
    edge = add("Program Files/Microsoft/Edge/Application/msedge.exe")
    chrome = add("home/AppData/Local/Google/Chrome/Application/chrome.exe")
    assert installed("chromium") == chrome
    monkeypatch.setenv("PYEPI_CHROMIUM", edge)
    assert installed("chromium") == edge


@pytest.mark.parametrize(
    ("name", "place", "content"),
    [("firefox", "commands/firefox", UBUNTU_SCRIPT), ("chromium", "usr/bin/snap", b"\x7fELF")],
    ids=["a script", "where a link leads"],
)
def test_a_snap_gets_temporary_files_in_a_plain_folder_at_home(
    add, monkeypatch, name, place, content
):
    monkeypatch.setenv(variable_for(name), add(place, content))
    before = tempfile.gettempdir(), dict(os.environ)
    with temporary_files_for_snaps():
        folder = Path(tempfile.gettempdir())
        ask = "import tempfile, sys; sys.exit(tempfile.gettempdir() != sys.argv[1])"
        assert subprocess.call([sys.executable, "-c", ask, folder]) == 0
    assert folder.parent == Path.home()
    assert not folder.name.startswith(".")
    assert not folder.exists()
    assert (tempfile.gettempdir(), dict(os.environ)) == before


def test_another_program_leaves_temporary_files_where_they_are(add, monkeypatch):
    script = UBUNTU_SCRIPT.replace(b"/snap/bin", b"/opt/firefox")
    monkeypatch.setenv("PYEPI_FIREFOX", add("commands/firefox", script))
    before = tempfile.gettempdir()
    with temporary_files_for_snaps():
        assert tempfile.gettempdir() == before
