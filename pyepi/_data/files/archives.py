"""Writing a ZIP, and reading one entry of it within a limit."""

import io
import zipfile
from collections.abc import Mapping

from pyepi._data.errors import UnreadableError
from pyepi._data.files.limits import check_bytes


def zipped(entries: Mapping[str, bytes], level: int | None = None) -> bytes:
    """The same entries always give the same bytes: no time is recorded.

    `level` goes from 1, the quickest, to 9, the smallest.
    """
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, data in entries.items():
            entry = zipfile.ZipInfo(name)
            entry.create_system, entry.external_attr = 3, 0o644 << 16
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED, level)
    return content.getvalue()


def unzipped(content: bytes, name: str, most_bytes: int) -> bytes | None:
    """An entry, or None if it is absent or damaged."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            entry = archive.getinfo(name)
            check_bytes(entry.file_size, most_bytes)
            # Other methods unpack a whole block at once, whatever its size.
            if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                return None
            with archive.open(entry) as file:
                return file.read(entry.file_size + 1)
    except (UnreadableError, ModuleNotFoundError):
        # A page answers the second by fetching the module.
        raise
    except Exception:
        # A damaged archive surfaces as nearly any kind of exception.
        return None
