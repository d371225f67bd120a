"""Escaping for HTML, SVG and MathML. The standard `html` module would add 100 kB to each visit."""


def escape(text: str) -> str:
    text = text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    return text.replace('"', "&quot;").replace("'", "&#39;")
