"""A table's styling, laid out for any writer."""

from string import ascii_lowercase

from pyepi._language.messages import Text
from pyepi._report.blocks import Table


def spanning_row(table: Table) -> list[tuple[Text, int]]:
    """Each cell above the header, and how many columns it covers. A blank one covers one."""
    cells: list[tuple[Text, int]] = []
    column = 0
    for text, first, last in sorted(table.spanners, key=lambda spanner: spanner.first):
        cells += [("", 1)] * (first - column) + [(text, last - first + 1)]
        column = last + 1
    return cells and cells + [("", 1)] * (len(table.header) - column)


def footnote_letter(position: int) -> str:
    """a to z, then aa to zz."""
    rounds, place = divmod(position, len(ascii_lowercase))
    return ascii_lowercase[place] * (rounds + 1)


def footnote_marks(table: Table) -> dict[tuple[int, int], str]:
    """The letters that follow a cell, by its row and column."""
    letters: dict[tuple[int, int], list[str]] = {}
    for position, footnote in enumerate(table.footnotes):
        for cell in footnote.cells:
            letters.setdefault(cell, []).append(footnote_letter(position))
    return {cell: ",".join(several) for cell, several in letters.items()}
