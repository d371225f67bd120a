"""The boxes of a formula as a Word equation (OMML), which can be edited there."""

from collections.abc import Iterable

from pyepi._report.formulas.boxes import Box, sign
from pyepi._report.word.text import escaped

_CLOSING = {"(": ")", "[": "]", "|": "|", "⌈": "⌉", "⌊": "⌋"}
# Word would draw a box for an invisible sign.
_SPELLED = {"\u2061": "", "\u2062": "\u2009", ";": ";\u2009"}
_COMBINING = {"^": "\u0302", "‾": "\u0305"}
_FONT = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'
# As normal text, a decimal comma is not followed by a space, and a label is not read as signs.
_AS_TEXT = "<m:rPr><m:nor/></m:rPr>"


def _token(tag: str, text: str) -> str:
    text = _SPELLED.get(text, text) if tag == "mo" else text
    is_text = tag == "mn" or (tag == "mi" and not (len(text) == 1 and text.isalpha()))
    look = _AS_TEXT * is_text + _FONT
    return text and f'<m:r>{look}<m:t xml:space="preserve">{escaped(text)}</m:t></m:r>'


def _element(name: str, settings: str = "", **arguments: Box) -> str:
    content = "".join(f"<m:{role}>{_omml(box)}</m:{role}>" for role, box in arguments.items())
    return f"<m:{name}>{settings and f'<m:{name}Pr>{settings}</m:{name}Pr>'}{content}</m:{name}>"


def _omml(box: Box) -> str:
    if isinstance(box.content, str):
        return _token(box.tag, box.content)
    match box.tag, box.content:
        case "mfrac", (top, bottom):
            bar = '<m:type m:val="noBar"/>' if box.attributes else ""
            return _element("f", bar, num=top, den=bottom)
        case "msqrt", (inner,):
            return _element("rad", '<m:degHide m:val="1"/>', deg=sign(""), e=inner)
        case "msup", (base, power):
            return _element("sSup", e=base, sup=power)
        case "msub", (base, index):
            return _element("sSub", e=base, sub=index)
        case "mover", (base, Box(_, str(accent))):
            return _element("acc", f'<m:chr m:val="{_COMBINING[accent]}"/>', e=base)
        case "mrow", (Box("mo", str(opening)), inner, Box("mo", str(closing))) if (
            _CLOSING.get(opening) == closing
        ):
            return _element(
                "d", f'<m:begChr m:val="{opening}"/><m:endChr m:val="{closing}"/>', e=inner
            )
        case "mrow", boxes:
            return "".join(map(_omml, boxes))
    raise TypeError(f"no Word equation for {box.tag}")


def equation(boxes: Iterable[Box]) -> str:
    """On a line of its own, from the left."""
    return (
        '<m:oMathPara><m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr>'
        f"<m:oMath>{''.join(map(_omml, boxes))}</m:oMath></m:oMathPara>"
    )
