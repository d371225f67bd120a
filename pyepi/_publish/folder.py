"""Writing the site into a folder without touching anything else that is there."""

import json
from collections.abc import Callable, Mapping
from pathlib import Path

from pyepi._publish.toolchain import BuildError

_INVENTORY = "pyepi-files.json"


def _written_before(folder: Path) -> set[str]:
    inventory = folder / _INVENTORY
    names = json.loads(inventory.read_bytes()) if inventory.exists() else []
    return {name for name in names if (folder / name).resolve().is_relative_to(folder.resolve())}


def replace_site(folder: Path, make: Callable[[], Mapping[str, bytes]]) -> None:
    """Files of an earlier build go; a file that no build wrote is never overwritten."""
    if folder.exists() and not folder.is_dir():
        raise BuildError(f"{folder} is a file, not a folder")
    before, files = _written_before(folder), make()
    for name in files.keys() - before - {".nojekyll"}:
        if (folder / name).exists():
            raise BuildError(f"{folder / name} was not written by pyepi; choose another folder")
    try:
        folder.mkdir(parents=True, exist_ok=True)
        (folder / _INVENTORY).write_text(json.dumps(sorted(before | files.keys())), "utf-8")
        for name, content in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(content)
        for name in before - files.keys():
            (folder / name).unlink(missing_ok=True)
        (folder / _INVENTORY).write_text(json.dumps(sorted(files)), "utf-8")
    except OSError as error:
        raise BuildError(f"{folder} cannot be written: {error.strerror}") from None
