"""Every result of every case, computed by the Python that browsers run."""

import json
import shutil

import pytest
from support.cases import name_of
from support.packages import real_numpy

from pyepi._language import catalogues
from pyepi._publish.cases import all_cases, disagreements
from pyepi._publish.toolchain import NODE, PACKAGE, SITE, run, tools

SCRIPT = """
import json, pathlib, sys
sys.path.insert(0, "/job")
import pyepi, pyodide_js
from pyepi._numerics.kernel import forced_kernel

if KERNEL == "numpy":
    await pyodide_js.loadPackage(WHEEL)

def outcome(case):
    try:
        report = pyepi.run(case["calculator"], case["inputs"], case.get("lang", "en"))
        return json.loads(report.to_json())
    except pyepi.InputError as error:
        return {"refused": error.field, "values": {}}

cases = json.loads(pathlib.Path("/job/cases.json").read_bytes())
with forced_kernel(KERNEL):
    outcomes = [*map(outcome, cases)]
found = [sys.platform, "numpy" in sys.modules, *outcomes]
pathlib.Path("/job/outcomes.json").write_text(json.dumps(found))
"""


@pytest.mark.parametrize("form", ["plain", "numpy"])
def test_every_case_agrees_in_pyodide(tmp_path, form):
    shutil.copytree(PACKAGE, tmp_path / "pyepi", ignore=shutil.ignore_patterns("__pycache__"))
    for path in (tmp_path / "pyepi").rglob("*.po"):
        path.with_suffix(".mo").write_bytes(catalogues.compiled(path))
        path.unlink()
    (tmp_path / "cases.json").write_text(json.dumps(all_cases()))
    (tmp_path / "script.py").write_text(f"KERNEL, WHEEL = {form!r}, {str(real_numpy())!r}{SCRIPT}")
    run([NODE, SITE / "node" / "run-python.mjs", tools(), tmp_path, tmp_path / "script.py"])
    platform, used_numpy, *outcomes = json.loads((tmp_path / "outcomes.json").read_bytes())
    assert (platform, used_numpy) == ("emscripten", form == "numpy")
    wrong = [
        name_of(case)
        for case, outcome in zip(all_cases(), outcomes, strict=True)
        if (
            outcome.get("refused") not in case["error"]
            if "error" in case
            else disagreements(case, outcome["values"])
        )
    ]
    assert wrong == []
