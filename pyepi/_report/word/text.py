"""Runs, fields and paragraphs. Every piece of text passes through `escaped`."""

import re

from pyepi._report.markup import escape

BOLD = "<w:b/><w:bCs/>"
ITALIC = "<w:i/><w:iCs/>"
STRONG = '<w:rStyle w:val="Strong"/>'
RAISED = '<w:vertAlign w:val="superscript"/>'
KEEP_WITH_NEXT = "<w:keepNext/>"

_LINE_END = re.compile("\r\n|[\n\r\x0b\x0c\x85\u2028\u2029]")
_UNWRITABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
# Left open in a label, one of these would reverse the figures that follow it.
_OVERRIDES = re.compile("[\u202a-\u202e\u2066-\u2069]")
_RIGHT_TO_LEFT = "\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc"
_RIGHT_TO_LEFT_WORDS = re.compile(f"([{_RIGHT_TO_LEFT}]+(?:[ \u200c\u200d]+[{_RIGHT_TO_LEFT}]+)*)")


def lines_of(text: str) -> list[str]:
    return _LINE_END.split(text)


def writable(text: str) -> str:
    """On one line, with U+FFFD for each character that XML cannot hold."""
    text = _OVERRIDES.sub("", _LINE_END.sub(" ", text).replace("\t", " "))
    return _UNWRITABLE.sub("\ufffd", text)


def escaped(text: str) -> str:
    return escape(writable(text))


def _run(content: str, look: str) -> str:
    return f"<w:r>{look and f'<w:rPr>{look}</w:rPr>'}{content}</w:r>"


def _line(text: str, look: str) -> str:
    """Word orders Arabic or Hebrew words from the right only in a run that says so."""
    return "".join(
        _run(f'<w:t xml:space="preserve">{escaped(part)}</w:t>', look + "<w:rtl/>" * (at % 2))
        for at, part in enumerate(_RIGHT_TO_LEFT_WORDS.split(text))
        if part
    )


def runs(text: str, look: str = "") -> str:
    return _run("<w:br/>", "").join(_line(line, look) for line in lines_of(text))


def field(instruction: str, shown: str, look: str = "") -> str:
    """What Word works out, such as a page's number. `shown` stands until it does."""
    begin, separate, end = (
        _run(f'<w:fldChar w:fldCharType="{kind}"/>', look) for kind in ("begin", "separate", "end")
    )
    code = _run(f'<w:instrText xml:space="preserve"> {instruction} </w:instrText>', look)
    return begin + code + separate + runs(shown, look) + end


def paragraph(style: str, content: str, layout: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{layout}</w:pPr>{content}</w:p>'


def font_size(points: float) -> str:
    return f'<w:sz w:val="{points * 2:.0f}"/><w:szCs w:val="{points * 2:.0f}"/>'


def border(side: str, eighths: int, space: int = 0, colour: str = "000000") -> str:
    """A rule whose thickness is in eighths of a point."""
    return f'<w:{side} w:val="single" w:sz="{eighths}" w:space="{space}" w:color="{colour}"/>'
