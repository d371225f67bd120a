"""What the build compiles ahead for a page's Python."""

import marshal

import pytest

from pyepi._publish.bytecode import compiled, precompiled
from pyepi._publish.toolchain import BuildError

SAMPLE = rb"""
import re
from dataclasses import dataclass
from typing import NamedTuple

class Herd(NamedTuple):
    cows: int

@dataclass
class Flock:
    ewes: int = 3

found = re.compile(r"(\d+) (?P<kind>cows)", re.IGNORECASE).search("of 12 COWS")
if (found[1], found["kind"], found.lastgroup, Herd(2).cows, Flock().ewes) != EXPECTED:
    raise ValueError("misread")
"""


def recorded(expected):
    source = SAMPLE.replace(b"EXPECTED", repr(expected).encode())
    files = precompiled(["sample"], compiled({"sample.py": source}))
    return marshal.loads(files["precompiled.marshal"])


def test_patterns_and_methods_are_recorded_and_still_work():
    keys = "\n".join(map(str, recorded(("12", "COWS", "kind", 2, 3))))
    assert all(part in keys for part in ("(?P<kind>cows)", "_cls, cows", "self.ewes"))


def test_a_module_that_fails_in_pyodide_stops_the_build_with_its_traceback():
    with pytest.raises(BuildError, match="ValueError: misread"):
        recorded(None)
