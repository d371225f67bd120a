"""The reference cases, and how results are compared with them, in the tests and on the site."""

import json
import math
import re
from base64 import b64decode
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from pyepi._framework.running import run
from pyepi._report.report import Report

Case = Mapping[str, Any]

# A wheel carries the cases beside this file; a checkout has them among its tests.
_PACKAGED = Path(__file__).with_name("reference")
_FOLDER = _PACKAGED if _PACKAGED.is_dir() else Path(__file__).parents[2] / "tests" / "cases"

TOLERANCE = 1e-6
# A true zero comes out of floating point as dust, which no relative tolerance admits.
_DUST = 1e-12


class EntryCheck(NamedTuple):
    """Of one entry. `difference` is relative, or absolute from 0; None if no number is wanted."""

    agrees: bool
    difference: float | None = None


@cache
def all_cases() -> list[Case]:
    paths = sorted(_FOLDER.glob("*.json"))
    return [case for path in paths for case in json.loads(path.read_bytes())]


def inputs_of(case: Case) -> dict[str, object]:
    """An input written {"base64": ...} is a file's bytes."""
    return {
        name: b64decode(raw["base64"]) if isinstance(raw, dict) and "base64" in raw else raw
        for name, raw in case["inputs"].items()
    }


def run_case(case: Case) -> Report:
    return run(case["calculator"], inputs_of(case), lang=case.get("lang", "en"))


def may_be_refused(case: Case, field: str, message: str) -> bool:
    pattern = case.get("or_refusal")
    is_foreseen = pattern and re.search(pattern, f"{field}: {message}", re.IGNORECASE)
    return field in case.get("error", ()) or bool(is_foreseen)


def has_its_caution(case: Case, cautions: Iterable[str]) -> bool:
    pattern = case.get("caution")
    return not pattern or any(re.search(pattern, text, re.IGNORECASE) for text in cautions)


def _comparisons(got: object, want: Any, rtol: float, atol: float) -> Iterator[EntryCheck]:
    if isinstance(want, list):
        if isinstance(got, list | tuple) and len(got) == len(want):
            for entries in zip(got, want, strict=True):
                yield from _comparisons(*entries, rtol, atol)
        else:
            yield EntryCheck(False)
    elif want in ("inf", "-inf"):
        yield EntryCheck(got in (want, float(want)))
    elif want is None or isinstance(want, str | bool):
        yield EntryCheck(got == want)
    elif isinstance(got, int | float):
        close = math.isclose(got, want, rel_tol=rtol, abs_tol=max(atol, 0 if want else _DUST))
        yield EntryCheck(close, abs(got - want) / (abs(want) or 1))
    else:
        yield EntryCheck(False)


def agrees(got: object, want: object, rtol: float = TOLERANCE, atol: float = 0) -> bool:
    return all(entry.agrees for entry in _comparisons(got, want, rtol, atol))


def compare(case: Case, values: Mapping[str, object]) -> Iterator[tuple[str, EntryCheck]]:
    """Each entry that the case expects, with the key of its result."""
    rtol, atol = case.get("rtol", TOLERANCE), case.get("atol", 0)
    for key, want in case["expect"].items():
        for entry in _comparisons(values.get(key), want, rtol, atol):
            yield key, entry


def disagreements(case: Case, values: Mapping[str, object]) -> dict[str, object]:
    return {
        key: {"got": values.get(key), "want": case["expect"][key]}
        for key, entry in compare(case, values)
        if not entry.agrees
    }
