"""A host behind a lecture hall's link. It gzips what GitHub Pages does.

The link is made here, as a browser's own throttling leaves out what its workers fetch.
"""

import gzip
import time
from functools import cache
from http import HTTPStatus
from pathlib import Path
from threading import Lock

from tools.serving import Handler

BYTES_PER_SECOND = 1_600_000 / 8
ROUND_TRIP_SECONDS = 0.15
_PACKET = 4000
_ALREADY_PACKED = (".bin", ".png", ".whl", ".woff2", ".zip")


@cache
def as_sent(path: Path) -> bytes:
    content = path.read_bytes()
    return content if path.suffix in _ALREADY_PACKED else gzip.compress(content)


class _Link:
    """All connections share it, a packet at a time."""

    def __init__(self) -> None:
        self._lock = Lock()
        self._free_at = 0.0

    def carry(self, size: int) -> None:
        duration = size / BYTES_PER_SECOND
        with self._lock:
            # A sleep that overran by less than a packet has not left the link idle.
            self._free_at = done = max(self._free_at, time.monotonic() - duration) + duration
        time.sleep(max(0, done - time.monotonic()))


class BehindSlowLink(Handler):
    _link = _Link()

    def do_GET(self) -> None:
        time.sleep(ROUND_TRIP_SECONDS)
        path = Path(self.translate_path(self.path))
        path = path / "index.html" if path.is_dir() else path
        if not path.exists():
            self.send_error(HTTPStatus.NOT_FOUND)
            return
        content = as_sent(path)
        self.send_response(HTTPStatus.OK)
        self.send_header("Content-Type", self.guess_type(path))
        self.send_header("Content-Length", str(len(content)))
        if path.suffix not in _ALREADY_PACKED:
            self.send_header("Content-Encoding", "gzip")
        self.end_headers()
        for at in range(0, len(content), _PACKET):
            packet = content[at : at + _PACKET]
            self._link.carry(len(packet))
            self.wfile.write(packet)
