"""Random digits laid out as the printed tables are."""

from collections.abc import Iterator, Sequence
from itertools import islice

from pyepi._language.messages import Messages, Text
from pyepi._report.abridging import first_rows_note
from pyepi._report.blocks import Table

_ = Messages(__name__)

_DIGITS_IN_A_LINE = 20
_DIGITS_IN_A_BLOCK = 10
_MOST_LINES = 50
HOW_TO_READ = _(
    "To draw from a list of N, start anywhere and read on, taking as many digits at a time as N "
    "has. Pass over zero, the numbers above N, and those already drawn."
)


def _in_pairs(digits: Sequence[int]) -> str:
    text = "".join(map(str, digits))
    return "\u00a0".join(text[i : i + 2] for i in range(0, len(text), 2))


def digits_table(digits: Sequence[int]) -> Table:
    offsets = range(0, _DIGITS_IN_A_LINE, _DIGITS_IN_A_BLOCK)
    header: list[Text] = [_("Line"), *(f"{k + 1}–{k + _DIGITS_IN_A_BLOCK}" for k in offsets)]

    def lines() -> Iterator[list[Text]]:
        for number, first in enumerate(range(0, len(digits), _DIGITS_IN_A_LINE), 1):
            blocks = (digits[first + k : first + k + _DIGITS_IN_A_BLOCK] for k in offsets)
            yield [number, *map(_in_pairs, blocks)]

    shown = list(islice(lines(), _MOST_LINES))
    note = first_rows_note(-(-len(digits) // _DIGITS_IN_A_LINE), _MOST_LINES)
    return Table(_("Random digits"), header, shown, note=note, complete=lambda: [header, *lines()])
