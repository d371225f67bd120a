"""Bytes as text inside an HTML file. `carried`, in scripts/python/assets.js, reads them back."""

import base64

_DIGITS = bytes.maketrans(bytes(range(33, 118)), bytes(range(35, 121)).replace(b"<", b""))


def carried(name: str, content: bytes) -> str:
    """Base 85 is a sixteenth shorter than base 64. Its digits run from "#" to "x", without "<"."""
    text = base64.a85encode(content).replace(b"z", b"!!!!!").translate(_DIGITS).decode()
    return f'<script type="application/octet-stream" id="asset-{name}">{text}</script>'
