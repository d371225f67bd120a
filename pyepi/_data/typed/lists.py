"""Splitting typed lists and tables into their items, which stay text."""

import re

from pyepi._data.errors import UnreadableError, excerpt
from pyepi._data.typed.numbers import Reading, fraction_parts, parse_number
from pyepi._language.messages import Messages, first_few

_ = Messages(__name__)

_STRONG = re.compile(r"[\t;]")
_EMPTY = re.compile(r"[\s,;]*|```\w*")
_COMMA_SPACE = re.compile(r",\s+")
_NO_BREAK = "\u00a0\u2007\u2009\u202f"
# A no-break space before three digits groups thousands, and a sign stays with its number.
# A run of spaces is tried once only, from its start: going back over a long one takes minutes.
_SPACES = re.compile(rf"(?<!\s)(?!(?<=\d)[{_NO_BREAK}]\d{{3}}(?!\d))\s++(?![%*]|\+(?!\d))")
_MAYBE_THOUSANDS = re.compile(rf"(?<![\d.,])\d{{1,2}}[^\S{_NO_BREAK}]\d{{3}}(?!\d)")
_SURELY_THOUSANDS = re.compile(rf"(?<![\d.,])[1-9]\d{{0,2}}[^\S{_NO_BREAK}]0\d\d(?!\d)")
_AFTER_THREE_DECIMALS = re.compile(r"(?<=,\d{3})")
_SURELY_ONE_NUMBER = re.compile(r"\d,0\d")
_QUOTES = str.maketrans(dict.fromkeys("“”«»", '"'))
_ITEMS_IN_NOTE = 6


def _ambiguous(text: str) -> UnreadableError:
    return UnreadableError(
        _("“{text}” could be one number or two. Put semicolons between values.", text=excerpt(text))
    )


def _note_split(line: str, items: list[str], reading: Reading) -> None:
    reading.notes.append(
        _(
            "“{text}” was read as {n} values: {items}.",
            text=excerpt(line),
            n=len(items),
            items=first_few(map(excerpt, items), _ITEMS_IN_NOTE, " | "),
        )
    )


def _split_weakly(line: str, reading: Reading, lone_comma_is_decimal: bool) -> list[str]:
    if _COMMA_SPACE.search(line):
        items = _COMMA_SPACE.split(line)
        for item in items:
            if "," in item:
                raise _ambiguous(item)
        return items
    items = _SPACES.split(line)
    if len(items) > 1:
        if sure := _SURELY_THOUSANDS.search(line):
            raise _ambiguous(sure.group())
        doubtful = bool(_MAYBE_THOUSANDS.search(line))
    elif line.count(",") == 1 and lone_comma_is_decimal:
        return [line]
    else:
        if _SURELY_ONE_NUMBER.search(line):
            raise _ambiguous(line)
        items = line.split(",")
        doubtful = len(items) > 1 and ("." not in line or bool(parse_number(line, reading.lang)))
    if doubtful:
        _note_split(line, items, reading)
    return items


def split_line(line: str, reading: Reading, *, lone_comma_is_decimal: bool) -> list[str]:
    """The items of one line, split at its strongest separator. An empty cell stays, as ""."""
    if _STRONG.search(line):
        items = [item.strip() for item in _STRONG.split(line)]
    else:
        items = _split_weakly(line.strip().removesuffix(","), reading, lone_comma_is_decimal)
    while items and not items[-1]:
        items.pop()
    return items


def _unquoted(line: str) -> str:
    """Quoted cells are kept apart by tabs, whatever stood between them."""
    line = line.translate(_QUOTES)
    if not line.count('"') or line.count('"') % 2:
        return line
    pieces = line.split('"')
    separator = next((mark for mark in "\t;," if mark in "".join(pieces[::2])), " ")
    pieces[::2] = [re.sub(f" *{separator} *", "\t", piece) for piece in pieces[::2]]
    return "".join(pieces) + "\t"


def filled_lines(text: str) -> list[str]:
    lines = text.removeprefix("\ufeff").splitlines()
    if any(mark in text for mark in '"“«'):
        lines = list(map(_unquoted, lines))
    return [line for line in lines if not _EMPTY.fullmatch(line)]


def filled_line_numbers(text: str) -> list[int]:
    return [number for number, line in enumerate(text.splitlines(), 1) if filled_lines(line)]


def empty_lines(typed: object) -> list[int]:
    """The numbers of the empty lines that come before the last value. A list passes over them."""
    lines = typed.rstrip().splitlines() if isinstance(typed, str) else []
    return [number for number, line in enumerate(lines, 1) if line.strip() in ("", '""')]


def with_decimal_commas(column: list[str], reading: Reading) -> list[str]:
    """In a column that has 2,5 in it, 1,286 is a decimal number too."""
    typed = {
        item: number
        for item in column
        if item.count(",") == 1 and "." not in item
        if (number := parse_number(item.rstrip("*+"), reading.lang))
    }
    if not all(number.doubtful_mark for number in typed.values()):
        doubtful = {item for item, number in typed.items() if number.doubtful_mark}
        return [
            _AFTER_THREE_DECIMALS.sub("0", item) if item in doubtful else item for item in column
        ]
    return column


def is_one_number(text: str, reading: Reading) -> bool:
    """Whether text typed where a number or a list may stand is one number."""
    if _STRONG.search(text) or len(filled_lines(text)) != 1:
        return False
    if not parse_number(text, reading.lang):
        return fraction_parts(text, reading.lang) is not None
    if len(_SPACES.split(text.strip())) > 1:
        if not (_SURELY_THOUSANDS.search(text) or _MAYBE_THOUSANDS.search(text)):
            return False
    elif "," not in text or reading.lang.decimal == ",":
        return True
    reading.notes.append(
        _("“{text}” was read as one number. For several, use semicolons.", text=excerpt(text))
    )
    return True


def table_lines(text: str) -> list[str]:
    """A lone ";" above other rows is a grid's empty row: dropped, it would shift their names."""
    lines = list(map(_unquoted, text.removeprefix("\ufeff").splitlines()))
    while lines and _EMPTY.fullmatch(lines[-1]):
        lines.pop()
    lines = [line for line in lines if line == ";" or not _EMPTY.fullmatch(line)]
    return [row for row in lines[0].split(";") if row.strip()] if len(lines) == 1 else lines


def has_strong_separator(text: str) -> bool:
    return _STRONG.search(text) is not None


def groups_thousands(lines: list[str], reading: Reading) -> bool:
    """Whether the spaces in these lines, such as `1 250`, are all within one number a line."""
    spaced = [line for line in map(str.strip, lines) if " " in line and line[-1] in "0123456789*+"]
    if not spaced or not all(parse_number(line.rstrip("*+"), reading.lang) for line in spaced):
        return False
    if any(map(_SURELY_THOUSANDS.search, spaced)):
        return True
    if any(line.count(" ") > 1 and line.index(" ") > 1 for line in spaced):
        return False
    return any(map(_MAYBE_THOUSANDS.search, spaced))


def split_names(text: str) -> list[str]:
    """Names, a line each or on one line; an empty one keeps its place."""
    if re.search(r"[\r\n]", text):
        names = text.splitlines()
    else:
        names = _STRONG.split(text) if _STRONG.search(text) else text.split(",")
    return [name.strip() for name in names]
