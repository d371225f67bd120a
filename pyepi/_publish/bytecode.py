"""Python compiled ahead by Pyodide itself: compiling from source is most of a stock start."""

import marshal
from collections.abc import Mapping, Sequence

from pyepi._publish.toolchain import (
    SITE,
    digest,
    remember,
    remembered,
    remembered_path,
    run_in_pyodide,
    scratch,
)


def compiled(sources: Mapping[str, bytes], *, docstrings: bool = False) -> dict[str, bytes]:
    """Each `x.py` as `x.pyc`: whole with `docstrings`, and otherwise as small as it can be."""
    compiler = digest((SITE / "node" / "compile.py").read_bytes(), str(docstrings))
    paths = {name: remembered_path("pyc", name, text, compiler) for name, text in sources.items()}
    lacking = {name: path for name, path in paths.items() if not path.exists()}
    if lacking:
        with scratch() as folder:
            jobs = [
                (path.name, name, sources[name].decode(), docstrings)
                for name, path in lacking.items()
            ]
            run_in_pyodide("compile.py", jobs, folder)
            for path in lacking.values():
                remember(path, (folder / path.name).read_bytes())
    return {f"{name}c": path.read_bytes() for name, path in paths.items()}


def precompiled(modules: Sequence[str], code: Mapping[str, bytes]) -> dict[str, bytes]:
    """site/python/precompiled.py, and what it records as `modules` are imported from `code`."""
    recorder = compiled({"precompiled.py": (SITE / "python" / "precompiled.py").read_bytes()})
    start = {
        "sitecustomize.py": b"import precompiled; precompiled.install()",
        "precompiled.marshal": marshal.dumps({}),
    }
    files = {**code, **recorder, **start}

    def record() -> bytes:
        with scratch() as folder:
            for name, content in files.items():
                (folder / "lib" / name).parent.mkdir(parents=True, exist_ok=True)
                (folder / "lib" / name).write_bytes(content)
            run_in_pyodide("precompile.py", modules, folder)
            return (folder / "made").read_bytes()

    script = (SITE / "node" / "precompile.py").read_bytes()
    return recorder | {"precompiled.marshal": remembered(record, script, *modules, *files.values())}
