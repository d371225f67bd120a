"""Every result of every case, computed by the Python that browsers run."""

import json
import shutil

import pytest
from support.cases import REFUSED, name_of
from support.packages import real_numpy

from pyepi._language import catalogues
from pyepi._publish.cases import all_cases, disagreements, has_its_caution, may_be_refused
from pyepi._publish.toolchain import NODE, PACKAGE, SITE, run, tools, wheels

SCRIPT = """
import base64, json, pathlib, sys
sys.path[:0] = ["/job", *map(str, pathlib.Path("/job").glob("*.whl"))]
import pyepi, pyodide_js
from pyepi._numerics.kernel import forced_kernel

if KERNEL == "numpy":
    await pyodide_js.loadPackage(WHEEL)

def outcome(case):
    inputs = {
        name: base64.b64decode(raw["base64"]) if isinstance(raw, dict) and "base64" in raw else raw
        for name, raw in case["inputs"].items()
    }
    try:
        report = pyepi.run(case["calculator"], inputs, case.get("lang", "en"))
        return json.loads(report.to_json())
    except pyepi.InputError as error:
        return {"refused": [error.field, str(error)]}

cases = json.loads(pathlib.Path("/job/cases.json").read_bytes())
with forced_kernel(KERNEL):
    outcomes = [*map(outcome, cases)]
found = [sys.platform, "numpy" in sys.modules, *outcomes]
pathlib.Path("/job/outcomes.json").write_text(json.dumps(found))
"""


def is_right(case, outcome):
    if case in REFUSED or "refused" in outcome:
        return case in REFUSED and may_be_refused(case, *outcome.get("refused", ("", "")))
    return not disagreements(case, outcome["values"]) and has_its_caution(case, outcome["cautions"])


@pytest.mark.parametrize("form", ["plain", "numpy"])
def test_every_case_agrees_in_pyodide(tmp_path, form):
    shutil.copytree(PACKAGE, tmp_path / "pyepi", ignore=shutil.ignore_patterns("__pycache__"))
    for path in (tmp_path / "pyepi").rglob("*.po"):
        path.with_suffix(".mo").write_bytes(catalogues.compiled(path))
        path.unlink()
    for wheel in wheels():
        shutil.copy(wheel, tmp_path)
    (tmp_path / "cases.json").write_text(json.dumps(all_cases()))
    (tmp_path / "script.py").write_text(f"KERNEL, WHEEL = {form!r}, {str(real_numpy())!r}{SCRIPT}")
    run([NODE, SITE / "node" / "run-python.mjs", tools(), tmp_path, tmp_path / "script.py"])
    platform, used_numpy, *outcomes = json.loads((tmp_path / "outcomes.json").read_bytes())
    assert (platform, used_numpy) == ("emscripten", form == "numpy")
    wrong = [
        name_of(case)
        for case, outcome in zip(all_cases(), outcomes, strict=True)
        if not is_right(case, outcome)
    ]
    assert wrong == []
