"""Every check: linters, type checkers, the direction of imports, and the tests."""

import os
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from pyepi._publish.toolchain import NODE, npm_install
from tools import ROOT
from tools.browsers import install_missing

_MODULES = ROOT / "node_modules"
_PYTHON = (sys.executable, "-m")
_TESTS = (*_PYTHON, "pytest", "-q", "--numprocesses=auto", "--maxprocesses=4", "--dist=worksteal")
_QUICK = "--quick"
# These need a browser, LibreOffice, Pyodide or a built site.
_NEED_A_BUILD = (
    "tests/browser",
    "tests/publish/test_bytecode.py",
    "tests/publish/test_fonts.py",
    "tests/publish/test_scientific_wheels.py",
    "tests/report/word/test_libreoffice.py",
    "tests/test_installed.py",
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


def _passes(name: str, command: Sequence[str | Path]) -> bool:
    print(f"== {name}", flush=True)
    path = f"{NODE.parent}{os.pathsep}{os.environ.get('PATH', '')}"
    return subprocess.call(command, cwd=ROOT, env={**os.environ, "PATH": path}) == 0


def main(arguments: Sequence[str]) -> int:
    """Arguments other than `--quick` go to pytest, which then runs alone unless that is given."""
    is_quick = _QUICK in arguments
    for_pytest = [argument for argument in arguments if argument != _QUICK]
    _install_node_tools()
    if not is_quick:
        install_missing()
    left_out = [f"--ignore={path}" for path in _NEED_A_BUILD] if is_quick else []
    checks = dict(_LINTERS) if is_quick or not for_pytest else {}
    checks["Tests"] = (*_TESTS, *left_out, *for_pytest)
    failed = [name for name, command in checks.items() if not _passes(name, command)]
    print(f"Failed: {', '.join(failed)}" if failed else "All checks passed")
    return 1 if failed else 0
