"""The reference cases, and whether results agree with them."""

import json
import math
from pathlib import Path

import pyepi

FOLDER = Path(__file__).parent.parent / "cases"
CASES = [
    case for path in sorted(FOLDER.glob("*.json")) for case in json.loads(path.read_text("utf-8"))
]
ACCEPTED = [case for case in CASES if "expect" in case]
REFUSED = [case for case in CASES if "error" in case]


def name_of(case):
    return f"{case['calculator']}:{case['id']}"


def agrees(got, want, rtol=1e-6, atol=0):
    if want in ("inf", "-inf"):
        return got in (want, float(want))
    if isinstance(want, list):
        return (
            isinstance(got, list | tuple)
            and len(got) == len(want)
            and all(agrees(g, w, rtol, atol) for g, w in zip(got, want, strict=True))
        )
    if want is None or isinstance(want, str | bool):
        return got == want
    # A true zero comes out of floating point as dust, which no relative tolerance admits.
    dust = 1e-12 if want == 0 else 0
    return isinstance(got, int | float) and math.isclose(
        got, want, rel_tol=rtol, abs_tol=max(atol, dust)
    )


def disagreements(case, values):
    return {
        key: {"got": values.get(key), "want": want}
        for key, want in case["expect"].items()
        if not agrees(values.get(key), want, case.get("rtol", 1e-6), case.get("atol", 0))
    }


def run_case(case):
    return pyepi.run(case["calculator"], case["inputs"], lang=case.get("lang", "en"))
