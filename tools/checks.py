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
_CHECKS: dict[str, Sequence[str | Path]] = {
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
    "Tests": _TESTS,
}


def _install_node_tools() -> None:
    record = _MODULES / ".package-lock.json"
    if not record.exists() or record.stat().st_mtime < (ROOT / "package-lock.json").stat().st_mtime:
        npm_install(ROOT)


def _passes(name: str, command: Sequence[str | Path]) -> bool:
    print(f"== {name}", flush=True)
    path = f"{NODE.parent}{os.pathsep}{os.environ.get('PATH', '')}"
    return subprocess.call(command, cwd=ROOT, env={**os.environ, "PATH": path}) == 0


def main(paths: Sequence[str]) -> int:
    _install_node_tools()
    install_missing()
    checks = {"Tests": (*_TESTS, *paths)} if paths else _CHECKS
    failed = [name for name, command in checks.items() if not _passes(name, command)]
    print(f"Failed: {', '.join(failed)}" if failed else "All checks passed")
    return 1 if failed else 0
