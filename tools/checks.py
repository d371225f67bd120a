"""Every check: linters, type checkers, the direction of imports, and the tests."""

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
from tools.browsers import install_missing

_MODULES = ROOT / "node_modules"
_PYTHON = (sys.executable, "-m")
# More workers than cores make the browser tests slower in all.
_TESTS = (*_PYTHON, "pytest", "-q", "--numprocesses=auto", "--maxprocesses=4", "--dist=worksteal")
_QUICK = "--quick"
# These need a browser, LibreOffice, Pyodide or a built site.
_NEED_A_BUILD = (
    "tests/site",
    "tests/publish/test_bytecode.py",
    "tests/publish/test_fonts.py",
    "tests/publish/test_scientific_wheels.py",
    "tests/report/word/test_libreoffice.py",
    "tests/cli/test_installed.py",
)
_LINTERS: dict[str, Sequence[str | Path]] = {
    "Python linter": (*_PYTHON, "ruff", "check", "--quiet"),
    "Python format": (*_PYTHON, "ruff", "format", "--check", "--quiet"),
    "Python types": (*_PYTHON, "mypy"),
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


def main(arguments: Sequence[str]) -> int:
    """Arguments other than `--quick` go to pytest, which then runs alone unless that is given."""
    is_quick = _QUICK in arguments
    for_pytest = [argument for argument in arguments if argument != _QUICK]
    _install_node_tools()
    if not is_quick:
        install_missing()
    left_out = [f"--ignore={path}" for path in _NEED_A_BUILD] if is_quick else []
    failed = list(_failed_linters()) if is_quick or not for_pytest else []
    print("== Tests", flush=True)
    if _run((*_TESTS, *left_out, *for_pytest)).returncode:
        failed.append("Tests")
    print(f"Failed: {', '.join(failed)}" if failed else "All checks passed")
    return 1 if failed else 0
