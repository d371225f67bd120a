"""Run inside Pyodide: compiles each source in /job, as only this Python can."""

import json
import marshal
from importlib.util import MAGIC_NUMBER
from pathlib import Path

JOB = Path("/job")
HEADER = MAGIC_NUMBER + bytes(12)

for key, name, source, optimize in json.loads((JOB / "request.json").read_bytes()):
    code = compile(source, name, "exec", dont_inherit=True, optimize=optimize)
    (JOB / key).write_bytes(HEADER + marshal.dumps(code))
