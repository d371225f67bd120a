"""Runs in a calculator's worker before Pyodide's own imports, to shorten the start.

The event loop and the package loader are half of Python's start, and serve only to install a
package, so they are put off. This knows how the pinned Pyodide starts. Reading a workbook and
drawing a QR code test it.
"""

import gc
import marshal
import site
import sys
from collections import UserString
from collections.abc import Sequence
from functools import cache
from importlib import import_module
from importlib.machinery import ModuleSpec
from io import FileIO
from types import ModuleType

_PYC_HEADER = 16

# Nearly all that a start allocates is kept, so there is little for the collector to find.
gc.set_threshold(50_000)


class _PackImporter:
    """Opens pyepi's compiled modules at once, where Python would list folders and check dates."""

    @classmethod
    def find_spec(cls, name: str, path: Sequence[str], _target: object = None) -> ModuleSpec | None:
        if not name.startswith("pyepi."):
            return None
        stem = f"{path[0]}/{name.rpartition('.')[2]}"
        for origin, folders in (f"{stem}.pyc", None), (f"{stem}/__init__.pyc", [stem]):
            try:
                with FileIO(origin) as file:
                    content = file.read()
            except FileNotFoundError:
                continue
            spec = ModuleSpec(name, cls, origin=origin, loader_state=content)  # type: ignore[arg-type]
            spec.submodule_search_locations, spec.has_location, spec.cached = folders, True, origin
            return spec
        return None

    @staticmethod
    def create_module(_spec: ModuleSpec) -> None:
        pass

    @staticmethod
    def exec_module(module: ModuleType) -> None:
        assert module.__spec__
        content, module.__spec__.loader_state = module.__spec__.loader_state, None
        exec(marshal.loads(content[_PYC_HEADER:]), vars(module))


sys.meta_path.insert(0, _PackImporter)


class _StandIn(ModuleType):
    """Has what Pyodide's start takes from a module. For anything more, it imports the real one."""

    def __getattr__(self, name: str) -> object:
        if name.startswith("__"):
            raise AttributeError(name)
        if sys.modules.get(self.__name__) is self:
            del sys.modules[self.__name__]
        return getattr(import_module(self.__name__), name)


def _nothing() -> None:
    pass


_PUT_OFF: dict[str, dict[str, object]] = {
    "asyncio": {},
    "traceback": {"print_exception": sys.__excepthook__},
    "_pyodide.docstring": {"get_cmeth_docstring": lambda method: f"{method.__name__}()\n--\n\n"},
    "pyodide.webloop": {"_initialize_event_loop": _nothing},
    "pyodide._package_loader": {
        "SITE_PACKAGES": UserString(site.getsitepackages()[0]),
        "DSO_DIR": UserString("/usr/lib"),
        "init_loaded_packages": _nothing,
    },
}
for _name, _attributes in _PUT_OFF.items():
    sys.modules[_name] = _StandIn(_name)
    vars(sys.modules[_name]).update(_attributes)


@cache
def finish_start() -> None:
    """Leaves Python as Pyodide would have. The modules put off must be in place by now."""
    sys.path_importer_cache.clear()
    for name in _PUT_OFF:
        if isinstance(sys.modules.get(name), _StandIn):
            del sys.modules[name]
    import_module("pyodide.webloop")._initialize_event_loop()
