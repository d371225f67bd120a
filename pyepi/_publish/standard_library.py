"""Pyodide's standard library, cut into what every page needs and what few do."""

import io
import json
import shutil
import zipfile
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

from pyepi._publish.bytecode import compiled
from pyepi._publish.toolchain import pyodide_file, remembered, run_in_pyodide, scratch, wheels

# Codecs are imported by name at run time, so no import statement shows them.
_CODECS = (
    "ascii cp437 cp1252 latin_1 mac_roman utf_8_sig "
    "utf_16 utf_16_be utf_16_le utf_32 utf_32_be utf_32_le"
)
# Stock Pyodide starts with these, but the core does not: see site/python/sitecustomize.py.
_PUT_OFF = (
    "asyncio/",
    "concurrent/",
    "logging/",
    "pyodide/_package_loader.py",
    "pyodide/webloop.py",
    "selectors.py",
    "socket.py",
    "ssl.py",
    "subprocess.py",
)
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
    """Files by path. `for_wheels` adds to `core`; `whole` stands alone and keeps its docstrings."""

    core: dict[str, bytes]
    for_wheels: dict[str, bytes]
    whole: dict[str, bytes]


@cache
def _sources() -> dict[str, bytes]:
    with zipfile.ZipFile(io.BytesIO(pyodide_file("python_stdlib.zip"))) as archive:
        return {name: archive.read(name) for name in archive.namelist() if not name.endswith("/")}


def _is_module(name: str) -> bool:
    path = name.replace(".", "/")
    return f"{path}.py" in _sources() or f"{path}/__init__.py" in _sources()


def _files_in_use(stages: list[str]) -> list[list[str]]:
    def trace() -> bytes:
        with scratch() as folder:
            for wheel in wheels():
                shutil.copy(wheel, folder)
            run_in_pyodide("trace.py", stages, folder)
            return (folder / "found.json").read_bytes()

    found: list[list[str]] = json.loads(remembered(trace, *stages, *(w.name for w in wheels())))
    return found


def standard_library(imports: Iterable[str]) -> StandardLibrary:
    modules = {*filter(_is_module, imports), *(f"encodings.{name}" for name in _CODECS.split())}
    in_use, with_wheels = _files_in_use([f"import {', '.join(sorted(modules))}", _USE_THE_WHEELS])
    sources = _sources()
    used = {name: sources[name] for name in in_use if name in sources}
    core = {name: text for name, text in used.items() if not name.startswith(_PUT_OFF)}
    extra = {name: sources[name] for name in with_wheels if name in sources and name not in core}
    rest = {name: text for name, text in sources.items() if name not in used}
    return StandardLibrary(compiled(core), compiled(extra), compiled(used, docstrings=True) | rest)
