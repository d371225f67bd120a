"""Benchmarks, each a module with a `main()` that prints what it measured."""

import sys
from collections.abc import Sequence
from importlib import import_module

_NAMES = ("browser", "models", "summary-table", "limits", "data", "data-page")


def main(names: Sequence[str]) -> int:
    """Fails if a target is missed."""
    if not set(names) <= set(_NAMES):
        sys.exit(f"The benchmarks are: {', '.join(_NAMES)}")
    modules = (f"tools.bench.{name.replace('-', '_')}" for name in names or _NAMES)
    return max(int(import_module(module).main()) for module in modules)
