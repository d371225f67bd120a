"""Run inside Pyodide: lists the standard files in use after the code of /job/request.json."""

import ast
import json
import sys


def write_standard_files() -> None:
    specs = (getattr(module, "__spec__", None) for module in list(sys.modules.values()))
    files = (spec.origin.partition(".zip/")[2] for spec in specs if spec and spec.origin)
    # Importing pathlib would add to the list.
    with open("/job/found.json", "w") as found:  # noqa: PTH123
        json.dump(sorted(filter(None, files)), found)


async def finish(work: object) -> None:
    await work
    write_standard_files()


with open("/job/request.json") as request:  # noqa: PTH123
    code = compile(json.load(request), "<traced>", "exec", ast.PyCF_ALLOW_TOP_LEVEL_AWAIT)
finish(unfinished) if (unfinished := eval(code, {})) else write_standard_files()
