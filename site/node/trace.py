"""Run inside Pyodide: lists the standard modules in use after each stage of /job/request.json."""

import json
import sys
from pathlib import Path

JOB = Path("/job")


def standard_files() -> list[str]:
    files = (getattr(module, "__file__", None) or "" for module in list(sys.modules.values()))
    return sorted({file.partition(".zip/")[2] for file in files if ".zip/" in file})


async def trace() -> None:
    from pyodide.code import eval_code_async

    found = []
    for stage in json.loads((JOB / "request.json").read_bytes()):
        await eval_code_async(stage)
        found.append(standard_files())
    (JOB / "found.json").write_text(json.dumps(found))


await trace()  # noqa: F704
