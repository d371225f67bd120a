"""A link as a QR code."""

from collections.abc import Mapping
from typing import Any


def qr_code(request: Mapping[str, Any], _files: Mapping[str, bytes]) -> str | None:
    """An SVG picture of `request["link"]`, or None if the link is too long for one."""
    import segno

    try:
        code = segno.make_qr(request["link"], error="l")
    except segno.DataOverflowError:
        return None
    return code.svg_data_uri(light="#fff", omitsize=True)
