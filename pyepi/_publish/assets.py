"""The files under assets/, each named by its content so that two builds never mix."""

import gzip
import json
from collections.abc import Mapping
from typing import NotRequired, TypedDict

from pyepi._publish.toolchain import digest, remembered

_WORTH_REMEMBERING = 200_000


class Entry(TypedDict):
    url: str
    size: int
    gzip: bool
    onDemand: NotRequired[bool]


def gzipped(content: bytes) -> bytes:
    def compress() -> bytes:
        return gzip.compress(content, mtime=0)

    return (
        remembered(compress, "gzip", content) if len(content) > _WORTH_REMEMBERING else compress()
    )


def pack(files: Mapping[str, bytes]) -> bytes:
    """A line of JSON with each file's path and size, then the files end to end."""
    ordered = sorted(files.items())
    index = json.dumps([[path, len(content)] for path, content in ordered], separators=(",", ":"))
    return b"".join([index.encode(), b"\n", *(content for _path, content in ordered)])


class Assets:
    """`files` maps addresses to content. `manifest` lists what scripts fetch, by a stable name.

    `on_demand` names those that are neither kept offline in advance nor put in the single file.
    """

    def __init__(self) -> None:
        self.files: dict[str, bytes] = {}
        self.manifest: dict[str, Entry] = {}
        self.on_demand: set[str] = set()

    def add(self, name: str, content: bytes) -> str:
        stem, _dot, suffix = name.rpartition(".")
        url = f"assets/{stem}.{digest(content)[:10]}.{suffix}"
        self.files[url] = content
        return url

    def add_compressed(self, name: str, content: bytes, *, on_demand: bool = False) -> None:
        """Compressed here, as a host may compress nothing; named .bin, so that none relabels it."""
        self._list(name, self.add(f"{name}.bin", gzipped(content)), on_demand, is_gzip=True)

    def add_wheel(self, name: str, content: bytes, *, on_demand: bool = False) -> None:
        """An installer reads a wheel's name, so that is kept."""
        self.files[f"wheels/{name}"] = content
        self._list(name, f"wheels/{name}", on_demand, is_gzip=False)

    def _list(self, name: str, url: str, on_demand: bool, *, is_gzip: bool) -> None:
        self.manifest[name] = Entry(url=url, size=len(self.files[url]), gzip=is_gzip)
        if on_demand:
            self.on_demand.add(name)
            self.manifest[name]["onDemand"] = True
