"""Importing every page's modules while Python is idle, so that a link finds them ready."""

import sys
import time
from collections.abc import Mapping
from importlib import import_module
from pathlib import Path
from typing import Any

# Written by the build: a module on each line, after those that it imports.
IMPORT_ORDER = Path(__file__).with_name("import-order.txt")
# A keystroke may have to wait this long.
_SECONDS_AT_A_TIME = 0.02


def import_some(_request: Mapping[str, Any], _files: Mapping[str, bytes]) -> bool:
    """Imports modules for a few milliseconds, and returns whether some may be left."""
    end = time.monotonic() + _SECONDS_AT_A_TIME
    for module in IMPORT_ORDER.read_text("utf-8").split():
        if module not in sys.modules:
            import_module(module)
            if time.monotonic() > end:
                return True
    return False
