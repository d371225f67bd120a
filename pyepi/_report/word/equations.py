"""The boxes of a formula as a Word equation (OMML), which can be edited there."""

from collections.abc import Iterator, Sequence

from pyepi._report.formulas.boxes import Box, row, sign
from pyepi._report.word.text import escaped

_CLOSING = {"(": ")", "[": "]", "|": "|", "⌈": "⌉", "⌊": "⌋"}
_OPERATORS = frozenset("+−±×=<>≤≥≠/∑∏")
# Word would draw a box for an invisible sign.
_SPELLED = {"\u2061": "", "\u2062": "", ";": ";\u2009"}
_COMBINING = {"^": "\u0302", "‾": "\u0305"}
_FONT = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'
# In normal text a decimal comma takes no space, a label has no signs, and a bracket needs no pair.
_AS_TEXT = "<m:rPr><m:nor/></m:rPr>"
# LibreOffice shows an error for a sign with nothing before it.
_NO_OPERAND = Box("mi", "\u2003")
_EMS_OF_LINE, _EMS_OF_SIGN, _EMS_OF_CHARACTER = 37, 1.0, 0.55


def _token(tag: str, text: str) -> str:
    text = _SPELLED.get(text, text) if tag == "mo" else text
    is_letter = len(text) == 1 and text.isalpha()
    is_mathematical = text in _OPERATORS if tag == "mo" else tag == "mi" and is_letter
    look = _FONT if is_mathematical else _AS_TEXT + _FONT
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


def _ems(box: Box) -> float:
    """About how wide Word sets a box."""
    if isinstance(box.content, str):
        return _EMS_OF_SIGN if box.tag == "mo" else _EMS_OF_CHARACTER * len(box.content)
    widths = list(map(_ems, box.content))
    return max(widths) + _EMS_OF_CHARACTER if box.tag in ("mfrac", "mover") else sum(widths)


def _lines(members: Sequence[Sequence[Box]]) -> Iterator[list[Box]]:
    """A line ends before an equals sign if it can, and otherwise between two terms."""
    line: list[Box] = []
    for position, (first, *others) in enumerate(members):
        terms = [row(sign("="), first) if position else first, *others]
        wanted = [row(*terms) if position > 1 else terms[0], *others]
        for term, ahead in zip(terms, wanted, strict=True):
            if line and _ems(row(*line, ahead)) > _EMS_OF_LINE:
                yield line
                line = [_NO_OPERAND]
            line.append(term)
    yield line


def equation_lines(members: Sequence[Sequence[Box]]) -> list[str]:
    """Members that are equal, each cut into terms. Some readers cannot break an equation."""
    return [f"<m:oMath>{_omml(row(*line))}</m:oMath>" for line in _lines(members)]
