"""A homework in a link: the file's content as JSON, compressed, in the address's fragment."""

import base64
import json
import zlib
from collections.abc import Mapping
from typing import Any

from pyepi._exercises.files.entries import FormatError
from pyepi._exercises.files.toml_text import MOST_BYTES, too_large
from pyepi._language.messages import Messages

_ = Messages(__name__)

_VERSION = "1"


def packed(source: Mapping[str, Any]) -> str:
    """What follows `#h=`: the version of this packing, a dot, and the homework."""
    text = json.dumps(source, ensure_ascii=False, separators=(",", ":"))
    content = base64.urlsafe_b64encode(zlib.compress(text.encode(errors="backslashreplace"), 9))
    return f"{_VERSION}.{content.decode().rstrip('=')}"


def unpacked(text: str) -> Any:
    """Raises `FormatError`."""
    damaged = FormatError(
        (), _("This link is cut short or damaged. Copy all of it, or ask your teacher for it.")
    )
    version, _dot, content = text.strip().partition(".")
    if version != _VERSION:
        is_later = version.isdecimal() and content
        raise (
            FormatError((), _("This link needs a newer version of pyepi.")) if is_later else damaged
        )
    inflater = zlib.decompressobj()
    try:
        plain = inflater.decompress(base64.urlsafe_b64decode(content + "=="), MOST_BYTES + 1)
        if len(plain) > MOST_BYTES:
            raise too_large()
        if not inflater.eof:
            raise damaged
        return json.loads(plain)
    except (ValueError, zlib.error, RecursionError):
        raise damaged from None
