"""The files under assets/, each named by its content so that two builds never mix."""

import gzip
import json
import lzma
from collections.abc import Collection, Mapping
from concurrent.futures import ThreadPoolExecutor
from typing import Literal, NotRequired, TypedDict

from pyepi._publish.toolchain import digest, remembered

Packing = Literal["none", "gzip", "xz"]

# Unpacking takes as much memory as the dictionary, which need not be larger than the content.
_DICTIONARY = (2**12, 2**23)
# Each takes up to 100 MB of memory.
_COMPRESSED_AT_ONCE = 4


class ManifestEntry(TypedDict):
    url: str
    size: int
    packing: Packing
    onDemand: NotRequired[bool]
    isApart: NotRequired[bool]


def gzipped(content: bytes) -> bytes:
    return gzip.compress(content, mtime=0)


def _xz(content: bytes) -> bytes:
    least, most = _DICTIONARY
    settings = {
        "id": lzma.FILTER_LZMA2,
        "preset": 9 | lzma.PRESET_EXTREME,
        "dict_size": min(max(least, len(content)), most),
        # Neither WebAssembly nor marshalled code is aligned on words.
        "pb": 0,
    }
    return remembered(
        lambda: lzma.compress(content, check=lzma.CHECK_CRC32, filters=[settings]),
        *("xz", str(settings), content),
    )


def pack(files: Mapping[str, bytes]) -> bytes:
    """A line of JSON with each file's path and size, then the files end to end."""
    ordered = sorted(files.items())
    index = json.dumps([[path, len(content)] for path, content in ordered], separators=(",", ":"))
    return b"".join([index.encode(), b"\n", *(content for _path, content in ordered)])


def address_of(name: str, content: bytes) -> str:
    stem, _dot, suffix = name.rpartition(".")
    return f"assets/{stem}.{digest(content)[:10]}.{suffix}"


class Assets:
    """`files` maps addresses to content. `manifest` lists what scripts fetch, by a stable name.

    `on_demand` names those that are neither kept offline in advance nor put in the single file.
    """

    def __init__(self) -> None:
        self.files: dict[str, bytes] = {}
        self.manifest: dict[str, ManifestEntry] = {}
        self.on_demand: set[str] = set()

    def add(self, name: str, content: bytes) -> str:
        url = address_of(name, content)
        self.files[url] = content
        return url

    def add_xz(self, contents: Mapping[str, bytes], *, on_demand: Collection[str] = ()) -> None:
        """Compresses files, several at a time: this is the slowest part of a first build.

        A host may compress nothing itself. The files are named .bin, so that none relabels them.
        """
        distinct = sorted(set(contents.values()), key=len, reverse=True)
        with ThreadPoolExecutor(_COMPRESSED_AT_ONCE) as threads:
            compressed = dict(zip(distinct, threads.map(_xz, distinct), strict=True))
        for name, content in contents.items():
            self._list(name, self.add(f"{name}.bin", compressed[content]), name in on_demand, "xz")

    def add_gzip(self, name: str, content: bytes, *, on_demand: bool = False) -> None:
        """For what the page itself unpacks: only Python's worker can read xz."""
        self._list(name, self.add(f"{name}.bin", gzipped(content)), on_demand, "gzip")

    def add_wheel(self, name: str, content: bytes, *, on_demand: bool = False) -> None:
        """An installer reads a wheel's name, so that is kept."""
        self.files[f"wheels/{name}"] = content
        self._list(name, f"wheels/{name}", on_demand, "none")

    def _list(self, name: str, url: str, on_demand: bool, packing: Packing) -> None:
        self.manifest[name] = ManifestEntry(url=url, size=len(self.files[url]), packing=packing)
        if on_demand:
            self.on_demand.add(name)
            self.manifest[name]["onDemand"] = True
