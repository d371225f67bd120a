"""CSV as a spreadsheet in each language expects it."""

from collections.abc import Iterable

from pyepi._language.conventions import Language

_FORMULA_STARTS = ("=", "+", "-", "@", "＝", "＋", "－", "＠")


def quoted(text: str) -> str:
    """An apostrophe keeps a spreadsheet from running a text as a formula."""
    guard = "'" if text.lstrip().startswith(_FORMULA_STARTS) else ""
    return '"' + guard + text.replace('"', '""') + '"'


def csv_text(rows: Iterable[Iterable[str]], lang: Language) -> str:
    """The cells go in as they are. The byte order mark tells Excel that the text is UTF-8."""
    separator = ";" if lang.decimal == "," else ","
    return "\ufeff" + "".join(f"{separator.join(row)}\r\n" for row in rows)
