"""What makes the site installable and keeps it offline: manifest, icons and service worker."""

import json
import struct
import zlib
from collections.abc import Mapping

from pyepi._language.conventions import language, language_codes
from pyepi._language.messages import plain
from pyepi._publish import bundles
from pyepi._publish.course.own import Course

_ACCENT, _PAPER, _PALE = b"\x0b\x5c\x7a", b"\xfd\xfc\xf9", b"\x7f\xb4\xc7"
_ICON_SIZES = (192, 512)


def _icon(size: int) -> bytes:
    """A 2 × 2 table as a PNG, inside the middle of the square, which no launcher crops."""

    def band(position: int) -> int | None:
        share = position / size
        return 0 if 0.24 <= share < 0.48 else 1 if 0.52 <= share < 0.76 else None

    def line(row: int | None) -> bytes:
        cells = ((row, band(x)) for x in range(size))
        return b"\0" + b"".join(
            _ACCENT if None in at else _PAPER if at == (0, 0) else _PALE for at in cells
        )

    def chunk(kind: bytes, data: bytes) -> bytes:
        return (
            struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))
        )

    lines = {row: line(row) for row in (None, 0, 1)}
    pixels = zlib.compress(b"".join(lines[band(y)] for y in range(size)), 9)
    header = struct.pack(">IIBBBBB", size, size, 8, 2, 0, 0, 0)
    return (
        b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header) + chunk(b"IDAT", pixels) + chunk(b"IEND", b"")
    )


def installation_files(course: Course) -> dict[str, bytes]:
    icons = [
        {
            "src": f"icon-{size}.png",
            "sizes": f"{size}x{size}",
            "type": "image/png",
            "purpose": purpose,
        }
        for size in _ICON_SIZES
        for purpose in ("any", "maskable")
    ]
    pictures = {f"icon-{size}.png": _icon(size) for size in _ICON_SIZES}
    if logo := course.logo:
        icons = [{"src": logo.icon.address, "sizes": "any", "type": logo.icon.media_type}]
        pictures |= {image.address: image.content for image in (logo.picture, logo.icon)}
    names = {code: plain(course.name, language(code)) for code in language_codes()}
    manifest = {
        "name": names[course.lang.code],
        "short_name": names[course.lang.code],
        **({"name_localized": names, "short_name_localized": names} if course.title else {}),
        "start_url": "./",
        "scope": "./",
        "display": "standalone",
        "background_color": f"#{_PAPER.hex()}",
        "theme_color": f"#{_ACCENT.hex()}",
        "icons": icons,
    }
    return {"manifest.json": json.dumps(manifest).encode(), **pictures}


def service_worker(version: str, files: Mapping[str, bytes], on_demand: set[str]) -> bytes:
    build = {
        "version": version,
        "kept": sorted(address.removesuffix("index.html") for address in files.keys() - on_demand),
        "sizes": {
            name: len(content) for name, content in files.items() if not name.endswith(".html")
        },
        "onDemand": sorted(on_demand),
    }
    return bundles.script("service-worker.js", build)
