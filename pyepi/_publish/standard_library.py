"""Pyodide's standard library, cut into what every page needs and what few do."""

import io
import json
import shutil
import zipfile
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

from pyepi._publish.bytecode import compiled
from pyepi._publish.toolchain import (
    RUNTIME,
    pyodide_file,
    remembered,
    run_in_pyodide,
    scratch,
    wheels,
)

# Codecs are imported by name at run time, so no import statement shows them.
_CODECS = (
    "ascii cp437 cp1252 latin_1 mac_roman utf_8_sig "
    "utf_16 utf_16_be utf_16_le utf_32 utf_32_be utf_32_le"
)
# The standard library imports these inside functions that every report calls.
_IMPORTED_LATE = ("struct",)
START = RUNTIME / "sitecustomize.py"
_USE_THE_WHEELS = """
import io, pathlib, pyodide_js, zipfile, site
wheels = sorted(pathlib.Path("/job").glob("*.whl"))
installer = next(w for w in wheels if "micropip" in w.name)
zipfile.ZipFile(installer).extractall(site.getsitepackages()[0])
import importlib; importlib.invalidate_caches()
import micropip
await micropip.install([f"emfs:{w}" for w in wheels if "micropip" not in w.name], deps=False)
import datetime, openpyxl, segno, xlrd
book, file = openpyxl.Workbook(), io.BytesIO()
book.active.append(["é", 1.5, datetime.date(2020, 1, 1)])
book.save(file)
list(openpyxl.load_workbook(file, read_only=True, data_only=True).active.values)
segno.make("é").svg_inline()
"""


class StandardLibrary(NamedTuple):
    """Files by path. `extras` adds to `core`; `whole` stands alone and keeps its docstrings."""

    core: dict[str, bytes]
    extras: dict[str, bytes]
    whole: dict[str, bytes]


@cache
def _sources() -> dict[str, bytes]:
    with zipfile.ZipFile(io.BytesIO(pyodide_file("python_stdlib.zip"))) as archive:
        return {name: archive.read(name) for name in archive.namelist() if not name.endswith("/")}


def _is_module(name: str) -> bool:
    path = name.replace(".", "/")
    return f"{path}.py" in _sources() or f"{path}/__init__.py" in _sources()


def _importing(names: Iterable[str]) -> str:
    modules = {*filter(_is_module, names), *(f"encodings.{name}" for name in _CODECS.split())}
    return f"import {', '.join(sorted(modules))}\n"


def _files_in_use(code: str, start: bytes = b"") -> dict[str, bytes]:
    """The sources that Python has opened once it has run `code`. `start` is its sitecustomize."""

    def trace() -> bytes:
        with scratch() as folder:
            for wheel in wheels():
                shutil.copy(wheel, folder)
            (folder / "lib").mkdir()
            (folder / "lib" / START.name).write_bytes(start)
            run_in_pyodide("trace.py", code, folder)
            return (folder / "found.json").read_bytes()

    script, names = (RUNTIME / "trace.py").read_bytes(), [wheel.name for wheel in wheels()]
    found = remembered(trace, script, code, start, *names)
    return {name: _sources()[name] for name in json.loads(found)}


def beyond_core(usual: Iterable[str], more: Iterable[str]) -> dict[str, bytes]:
    """The standard modules that the imports in `more` need, and that the core pack lacks."""
    usual = [*usual, *_IMPORTED_LATE]
    core, wider = (
        _files_in_use(_importing(names), START.read_bytes()) for names in (usual, [*usual, *more])
    )
    return compiled({name: text for name, text in wider.items() if name not in core})


def standard_library(usual: Iterable[str], every: Iterable[str]) -> StandardLibrary:
    """`usual` names the imports that most pages need, and `every` those that any page may."""
    core = _files_in_use(_importing([*usual, *_IMPORTED_LATE]), START.read_bytes())
    imports = _importing([*every, *_IMPORTED_LATE])
    used, with_wheels = _files_in_use(imports), _files_in_use(imports + _USE_THE_WHEELS)
    extras = {name: text for name, text in with_wheels.items() if name not in core}
    rest = {name: text for name, text in _sources().items() if name not in used}
    return StandardLibrary(compiled(core), compiled(extras), compiled(used, docstrings=True) | rest)
