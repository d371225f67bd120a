"""What the files that we write for spreadsheets share with the readers that take them back."""

import re
from collections.abc import Iterable

from pyepi._language.conventions import Language

# The same in every language, so that the reader knows not to look for data in it.
LABELS_SHEET = "Variables (pyepi)"

# A text's own apostrophes are passed over, so that the one added can always be taken off.
_LIKE_A_FORMULA = r"'*+\s*+[-=+@＝＋－＠]"


def quoted(text: str) -> str:
    """An apostrophe keeps a spreadsheet from running a text as a formula."""
    guard = "'" if re.match(_LIKE_A_FORMULA, text) else ""
    return '"' + guard + text.replace('"', '""') + '"'


def unguarded(cell: str) -> str:
    """Without the apostrophe that `quoted` adds."""
    return cell[1:] if cell.startswith("'") and re.match(_LIKE_A_FORMULA, cell) else cell


def csv_text(rows: Iterable[Iterable[str]], lang: Language) -> str:
    """The cells go in as they are. The byte order mark tells Excel that the text is UTF-8."""
    separator = ";" if lang.decimal == "," else ","
    return "\ufeff" + "".join(f"{separator.join(row)}\r\n" for row in rows)
