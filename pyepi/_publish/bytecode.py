"""Python compiled ahead by Pyodide itself: compiling from source is most of a stock start."""

from collections.abc import Mapping

from pyepi._publish.toolchain import (
    RUNTIME,
    digest,
    remember,
    remembered_path,
    run_in_pyodide,
    scratch,
)


def compiled(sources: Mapping[str, bytes], *, docstrings: bool = False) -> dict[str, bytes]:
    """Each `x.py` as `x.pyc`: whole with `docstrings`, and otherwise as small as it can be."""
    compiler = digest((RUNTIME / "compile.py").read_bytes(), str(docstrings))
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
