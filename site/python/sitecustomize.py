"""Runs in a calculator's worker before Pyodide's own imports, to spare what few pages need.

It knows how the pinned Pyodide starts. Reading a workbook and drawing a QR code test it.
"""

import gc
import site
import sys
from importlib import import_module
from pathlib import Path
from types import ModuleType

# Nearly all that a start allocates is kept, so there is little for the collector to find.
gc.set_threshold(50_000)


class _PackageLoader(ModuleType):
    """Stands in until a package is installed: the real one imports every archive format."""

    SITE_PACKAGES = Path(site.getsitepackages()[0])
    DSO_DIR = Path("/usr/lib")

    def init_loaded_packages(self) -> None:
        """No package is installed at the start."""

    def __getattr__(self, name: str) -> object:
        if name not in ("get_install_dir", "unpack_buffer"):
            raise AttributeError(name)
        if sys.modules[self.__name__] is self:
            del sys.modules[self.__name__]
        return getattr(import_module(self.__name__), name)


sys.modules["pyodide._package_loader"] = _PackageLoader("pyodide._package_loader")

# asyncio does without TLS when it cannot import it.
sys.modules["ssl"] = None
import_module("asyncio")
del sys.modules["ssl"]
