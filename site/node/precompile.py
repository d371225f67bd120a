"""Run inside Pyodide: imports the modules of /job/request.json, and saves what they compile."""

import json
import marshal
from contextlib import suppress
from importlib import import_module
from pathlib import Path

JOB = Path("/job")

for module in json.loads((JOB / "request.json").read_bytes()):
    # A few need a package that a page fetches on demand.
    with suppress(ModuleNotFoundError):
        import_module(module)
(JOB / "made").write_bytes(marshal.dumps(import_module("precompiled").made))
