"""Escaping for HTML, SVG and MathML. The standard `html` module would add 100 kB to each visit."""

_ENTITIES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;"})


def escape(text: str) -> str:
    return text.translate(_ENTITIES)
