"""NumPy and SciPy for the browser: copied into the site, checked against Pyodide's lock file."""

import hashlib
import json
from collections.abc import Iterable, Mapping
from http.client import HTTPException
from typing import Any
from urllib.request import urlopen

from pyepi._publish.assets import Assets
from pyepi._publish.toolchain import BuildError, pyodide_file, remembered

SCIENTIFIC = ("numpy", "scipy")
_PATIENCE = 60


def default_source() -> str:
    version = json.loads(pyodide_file("package.json"))["version"]
    return f"https://cdn.jsdelivr.net/pyodide/v{version}/full/"


def _with_dependencies(names: Iterable[str], lock: Mapping[str, Any]) -> set[str]:
    return {
        needed
        for name in names
        for needed in (name, *_with_dependencies(lock["packages"][name]["depends"], lock))
    }


def _download(url: str, checksum: str) -> bytes:
    def fetch() -> bytes:
        try:
            with urlopen(url, timeout=_PATIENCE) as response:
                content: bytes = response.read()
        except (OSError, HTTPException, ValueError) as error:
            raise BuildError(f"{url} could not be downloaded whole: {error!r}") from None
        if hashlib.sha256(content).hexdigest() != checksum:
            raise BuildError(f"{url} does not have the checksum that Pyodide's lock file gives")
        return content

    return remembered(fetch, "wheel", checksum)


def copy_scientific_wheels(assets: Assets, lock: Mapping[str, Any], source: str) -> None:
    for name in sorted(_with_dependencies(SCIENTIFIC, lock)):
        entry = lock["packages"][name]
        content = _download(source + entry["file_name"], entry["sha256"])
        assets.add_wheel(entry["file_name"], content, on_demand=True)
