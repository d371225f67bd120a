"""The styles. Those that Word knows keep its English names, which it translates itself."""

from pyepi._report.word.text import BOLD, ITALIC, KEEP_WITH_NEXT, border, font_size

TABLE_SIZES = (10, 9, 8)
CELL_MARGIN = 85
OUTER_RULES = f"<w:tblBorders>{border('top', 8)}{border('bottom', 8)}</w:tblBorders>"
CELL_MARGINS = (
    f'<w:tblCellMar><w:left w:w="{CELL_MARGIN}" w:type="dxa"/>'
    f'<w:right w:w="{CELL_MARGIN}" w:type="dxa"/></w:tblCellMar>'
)

_FONT = "Times New Roman"
_KEEP_LINES = "<w:keepLines/>"
_CENTRED = '<w:jc w:val="center"/>'
_REFERENCE_LIST = '<w:numPr><w:numId w:val="1"/></w:numPr>'

NUMBERING = (
    '<w:abstractNum w:abstractNumId="0"><w:multiLevelType w:val="singleLevel"/>'
    '<w:lvl w:ilvl="0"><w:start w:val="1"/><w:numFmt w:val="decimal"/>'
    '<w:pStyle w:val="Bibliography"/><w:lvlText w:val="%1."/><w:lvlJc w:val="left"/>'
    '<w:pPr><w:ind w:left="454" w:hanging="454"/></w:pPr></w:lvl></w:abstractNum>'
    '<w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>'
)


def _spacing(before: int, after: int, lines: float = 1) -> str:
    return (
        f'<w:spacing w:before="{before * 20}" w:after="{after * 20}" '
        f'w:line="{lines * 240:.0f}" w:lineRule="auto"/>'
    )


def _style(name: str, layout: str, look: str = "", *, is_ours: bool = False) -> str:
    custom = ' w:customStyle="1"' if is_ours else ""
    following = '<w:next w:val="BodyText"/>' if KEEP_WITH_NEXT in layout else ""
    return (
        f'<w:style w:type="paragraph"{custom} w:styleId="{name.title().replace(" ", "")}">'
        f'<w:name w:val="{name}"/><w:basedOn w:val="Normal"/>{following}<w:qFormat/>'
        f"<w:pPr>{layout}</w:pPr><w:rPr>{look}</w:rPr></w:style>"
    )


def _heading(level: int, before: int, look: str) -> str:
    layout = f'{_spacing(before, 6)}<w:outlineLvl w:val="{level - 1}"/>'
    return _style(f"heading {level}", KEEP_WITH_NEXT + _KEEP_LINES + layout, look)


def _barred(colour: str) -> str:
    bar = f"<w:pBdr>{border('left', 18, 8, colour)}</w:pBdr>"
    return f'{_KEEP_LINES}{bar}{_spacing(6, 6)}<w:ind w:left="227"/>'


_TITLE = f"{KEEP_WITH_NEXT}<w:pBdr>{border('bottom', 8, 8)}</w:pBdr>{_spacing(0, 18)}"
_KNOWN_TO_WORD = (
    _style("Body Text", _spacing(6, 6, 1.15)),
    _style("Title", _TITLE, BOLD + font_size(20)),
    _heading(1, 20, BOLD + font_size(15)),
    _heading(2, 14, BOLD + font_size(12.5)),
    _heading(3, 10, BOLD + ITALIC),
    _style("caption", _KEEP_LINES + _spacing(12, 6), font_size(10.5)),
    _style("Quote", _barred("808080")),
    _style("Bibliography", _KEEP_LINES + _REFERENCE_LIST + _spacing(0, 4), font_size(10.5)),
    _style("footer", _CENTRED, font_size(10)),
)
_OURS = {
    "Key Figure": (f'{KEEP_WITH_NEXT}{_KEEP_LINES}{_spacing(3, 3)}<w:ind w:left="340"/>', ""),
    "Caution": (_barred("B26A00"), font_size(10.5)),
    "Table Text": (_spacing(2, 2), font_size(TABLE_SIZES[0])),
    "Table Heading": (_spacing(3, 3), BOLD + font_size(TABLE_SIZES[0])),
    "Note": (_KEEP_LINES + _spacing(3, 0), font_size(9)),
    "Picture": (KEEP_WITH_NEXT + _spacing(12, 0) + _CENTRED, ""),
    "Equation": (f'{_KEEP_LINES}{_spacing(2, 4)}<w:ind w:left="340"/>', ""),
    "Gap": ('<w:spacing w:line="120" w:lineRule="exact"/>', font_size(4)),
}
_OTHER_KINDS = (
    '<w:style w:type="paragraph" w:default="1" w:styleId="Normal">'
    '<w:name w:val="Normal"/><w:qFormat/></w:style>'
    '<w:style w:type="character" w:default="1" w:styleId="DefaultParagraphFont">'
    '<w:name w:val="Default Paragraph Font"/><w:semiHidden/></w:style>'
    '<w:style w:type="character" w:styleId="Strong"><w:name w:val="Strong"/><w:qFormat/>'
    f"<w:rPr>{BOLD}</w:rPr></w:style>"
    '<w:style w:type="table" w:default="1" w:styleId="TableNormal">'
    '<w:name w:val="Normal Table"/><w:semiHidden/></w:style>'
    '<w:style w:type="table" w:customStyle="1" w:styleId="JournalTable">'
    '<w:name w:val="Journal Table"/><w:basedOn w:val="TableNormal"/>'
    f"<w:tblPr>{OUTER_RULES}{CELL_MARGINS}</w:tblPr></w:style>"
)


def styles(proofing: str) -> str:
    """`proofing` is the language of the spelling checker, such as fr-FR."""
    fonts = f'<w:rFonts w:ascii="{_FONT}" w:hAnsi="{_FONT}" w:eastAsia="{_FONT}" w:cs="{_FONT}"/>'
    defaults = (
        f"<w:docDefaults><w:rPrDefault><w:rPr>{fonts}{font_size(11.5)}"
        f'<w:lang w:val="{proofing}"/></w:rPr></w:rPrDefault>'
        "<w:pPrDefault><w:pPr><w:widowControl/></w:pPr></w:pPrDefault></w:docDefaults>"
    )
    ours = (_style(name, *settings, is_ours=True) for name, settings in _OURS.items())
    return "".join([defaults, _OTHER_KINDS, *_KNOWN_TO_WORD, *ours])
