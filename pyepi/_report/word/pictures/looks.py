"""What report.css makes of a plot's classes on paper. A test holds the two together."""

from typing import NamedTuple

INK, PAPER = "#1d2226", "#ffffff"
_SOFT, _RULE = "#555b61", "#dddddd"
_TONES = (
    ("#1479a0", ()),
    ("#c4620a", (7, 3)),
    ("#2e8555", (2, 3)),
    ("#9a55a8", (9, 3, 2, 3)),
    ("#c23b55", (4, 4)),
    ("#77797d", (13, 4)),
)


class Look(NamedTuple):
    """An empty colour paints nothing. The stroke of a text is a halo, which goes behind it."""

    fill: str = ""
    fill_opacity: float = 1
    stroke: str = ""
    stroke_width: float = 1
    dashes: tuple[int, ...] = ()
    is_bold: bool = False


def _bar(tone: int, colour: str) -> Look:
    dashes = (3, 2) if tone in (2, 3) else ()
    if tone % 2:
        return Look(colour, 0.2, colour, 1.2, dashes)
    return Look(colour, 0.45, colour, 1, dashes) if dashes else Look(colour, 0.8)


def path_look(classes: str) -> Look:
    kind, *others = classes.split()
    tone = next((int(name[-1]) for name in others if name.startswith("tone-")), 0)
    colour, dashes = _TONES[tone]
    return {
        "line": Look(stroke=colour, stroke_width=2, dashes=dashes),
        "stroke": Look(stroke=colour, stroke_width=1.5),
        "area": Look(colour, 0.2),
        "marker": Look(colour, 0.55 if "faint" in others else 1),
        "bar": _bar(tone, colour),
        "axis": Look(stroke=INK),
        "whisker": Look(stroke=INK),
        "guide": Look(stroke=_SOFT, dashes=(3, 3)),
        "gridline": Look(stroke=_RULE, stroke_width=0.7),
    }[kind]


def text_look(classes: str) -> Look:
    names = classes.split()
    look = Look(_SOFT if "muted" in names else INK, is_bold="strong" in names)
    return look._replace(stroke=PAPER, stroke_width=3) if "halo" in names else look
