"""Every check: linters, type checkers, the direction of imports, and the tests."""

import argparse
import os
import subprocess
import sys
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any

from pyepi._publish.toolchain import NODE, npm_install
from tools import ROOT
from tools.browsers import NEEDS, install_missing, what_is_missing
from tools.programs import PROGRAMS

_MODULES = ROOT / "node_modules"
_PYTHON = (sys.executable, "-m")
# More workers than cores make the browser tests slower in all.
_TESTS = (*_PYTHON, "pytest", "-q", "--numprocesses=auto", "--maxprocesses=4", "--dist=worksteal")
_LINTERS: dict[str, Sequence[str | Path]] = {
    "Python linter": (*_PYTHON, "ruff", "check", "--quiet"),
    "Python format": (*_PYTHON, "ruff", "format", "--check", "--quiet"),
    "Python types": (*_PYTHON, "mypy"),
    "Python types on Windows": (
        *_PYTHON,
        "mypy",
        "--platform=win32",
        "--cache-dir=.mypy_cache/win32",
    ),
    "Imports": (Path(sys.executable).with_name("lint-imports"), "--no-cache"),
    "JavaScript and CSS": (
        NODE,
        _MODULES / "@biomejs" / "biome" / "bin" / "biome",
        "ci",
        "--error-on-warnings",
    ),
    "JavaScript types": (NODE, _MODULES / "typescript" / "bin" / "tsc"),
}


def _install_node_tools() -> None:
    record = _MODULES / ".package-lock.json"
    if not record.exists() or record.stat().st_mtime < (ROOT / "package-lock.json").stat().st_mtime:
        npm_install(ROOT)


def _run(command: Sequence[str | Path], **streams: Any) -> subprocess.CompletedProcess[bytes]:
    path = f"{NODE.parent}{os.pathsep}{os.environ.get('PATH', '')}"
    return subprocess.run(command, cwd=ROOT, env={**os.environ, "PATH": path}, **streams)


def _failed_linters() -> Iterator[str]:
    """They run side by side, and speak in turn."""
    with ThreadPoolExecutor() as threads:
        quietly = partial(_run, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        for name, ended in zip(_LINTERS, threads.map(quietly, _LINTERS.values()), strict=True):
            print(f"== {name}\n{ended.stdout.decode(errors='replace')}", end="", flush=True)
            if ended.returncode:
                yield name


def _names(text: str) -> list[str]:
    names = [name.strip().lower() for name in text.split(",")]
    if unknown := [name for name in names if name not in NEEDS]:
        raise argparse.ArgumentTypeError(f"'{unknown[0]}' is not one of {', '.join(NEEDS)}")
    return names


def _options(arguments: Sequence[str]) -> tuple[argparse.Namespace, list[str]]:
    """Our own options, and the arguments that are left for pytest."""
    parser = argparse.ArgumentParser("python build.py test", add_help=False, allow_abbrev=False)
    parser.add_argument("--quick", action="store_true")
    parser.add_argument("--without", type=_names, action="extend", default=[], metavar="NAME")
    # pytest keeps only its last -m, so the user's is joined to ours.
    parser.add_argument("-m", dest="markers")
    options, for_pytest = parser.parse_known_args(arguments)
    if options.without and os.environ.get("CI"):
        parser.error("--without is refused when CI is set: there, every test must run")
    return options, for_pytest


def _selection(options: argparse.Namespace) -> list[str]:
    left_out = ["built", *NEEDS] if options.quick else options.without
    conditions = [f"not {marker}" for marker in left_out]
    if options.markers:
        conditions.append(f"({options.markers})")
    ignored = ["--ignore=tests/site"] if options.quick else []
    return [*ignored, "-m", " and ".join(conditions)] if conditions else []


def main(arguments: Sequence[str]) -> int:
    """With arguments of its own, pytest runs without the linters, unless `--quick` is given."""
    options, for_pytest = _options(arguments)
    is_whole = not for_pytest and not options.markers
    left_out = ", ".join(PROGRAMS[name].title for name in NEEDS if name in options.without)
    if left_out:
        print(f"Leaving out the tests that need {left_out}", flush=True)
    _install_node_tools()
    if not options.quick:
        wanted = [name for name in NEEDS if name not in options.without]
        install_missing(wanted)
        if is_whole and (message := what_is_missing(wanted)):
            sys.exit(message)
    failed = list(_failed_linters()) if options.quick or is_whole else []
    print("== Tests", flush=True)
    if _run((*_TESTS, *_selection(options), *for_pytest)).returncode:
        failed.append("Tests")
    passed = "The checks that ran passed" if left_out else "All checks passed"
    verdict = f"Failed: {', '.join(failed)}" if failed else passed
    print(f"{verdict}. Left out: the tests that need {left_out}" if left_out else verdict)
    return 1 if failed else 0
