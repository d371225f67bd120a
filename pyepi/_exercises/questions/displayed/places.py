"""Where a report shows each of its results."""

import sys
from collections.abc import Iterator
from typing import NamedTuple

from pyepi._exercises.report_blocks import blocks_of, entries_of
from pyepi._exercises.solution import ResultKey
from pyepi._language.messages import Joined, Message, Text
from pyepi._language.numerals import Number, Style
from pyepi._report.blocks import HEADER, Block, Figure, Findings, Quotation, Sentence, Table
from pyepi._report.steps import Step


class Place(NamedTuple):
    """A number `is_main` as a figure's value or a step's result. In a table, it has a `cell`."""

    block: Block
    style: Style
    is_main: bool = False
    cell: tuple[int, int] | None = None


def results_in(text: Text) -> Iterator[tuple[ResultKey, Style]]:
    """The finite results that a text shows."""
    if isinstance(text, Number):
        for result, value in entries_of(text):
            if result.key and abs(value) <= sys.float_info.max:
                yield result, text.style
    elif isinstance(text, Message | Joined):
        for part in text.items if isinstance(text, Joined) else text.parts.values():
            yield from results_in(part)


def _texts(block: Block) -> Iterator[tuple[Text, bool, tuple[int, int] | None]]:
    if isinstance(block, Figure):
        yield from ((block.value, True, None), (block.detail, False, None))
        yield block.label, False, None
    elif isinstance(block, Step):
        yield from ((block.result, True, None), (block.note, False, None))
        yield block.title, False, None
    elif isinstance(block, Sentence | Quotation):
        yield block.text, False, None
    elif isinstance(block, Table):
        for row, cells in enumerate([block.header, *block.rows, block.footer], HEADER):
            yield from ((cell, False, (row, column)) for column, cell in enumerate(cells))
        notes = (block.caption, block.note, *(footnote.text for footnote in block.footnotes))
        yield from ((note, False, None) for note in notes)


def places_in(findings: Findings) -> dict[ResultKey, list[Place]]:
    """In the order of the report."""
    places: dict[ResultKey, list[Place]] = {}
    for block in blocks_of(findings):
        for text, is_main, cell in _texts(block):
            for result, style in results_in(text):
                places.setdefault(result, []).append(Place(block, style, is_main, cell))
    return places
