"""The blocks that a calculator tells its result with."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from types import MappingProxyType
from typing import NamedTuple, TypeAlias

from pyepi._language.messages import Text
from pyepi._report.plots.canvas import Plot
from pyepi._report.snippets import Snippet
from pyepi._report.steps import Step


class Figure(NamedTuple):
    """A leading result, in large type; `detail` is its interval, or why it does not exist."""

    label: Text
    value: Text
    detail: Text = None


class Sentence(NamedTuple):
    text: Text


class Heading(NamedTuple):
    text: Text


class Quotation(NamedTuple):
    """Wording to take away as it stands, such as a sentence for a protocol."""

    label: Text
    text: Text


HEADER = -1


class Spanner(NamedTuple):
    """A heading above the columns `first` to `last`, where the rows' own headings are column 0."""

    text: Text
    first: int
    last: int


class Footnote(NamedTuple):
    """A note under a table, whose letter follows each of `cells`: a row or HEADER, and a column."""

    text: Text
    cells: Sequence[tuple[int, int]]


class Table(NamedTuple):
    """The first cell of each row heads it. `footer` is a row of totals.

    A table too long to show whole, or with several numbers in a cell, gives `complete`: every row,
    header first, for its download.

    The rest is styling, which each writer converts: the rows that are `indented` under the one
    above, and `links` from a row to the `anchor` of the fold that has its working. If it is
    `paired`, its last four columns are two figures, each with its p-value, which a phone stacks.
    A document gives a table a number only if it `is_numbered`.
    """

    caption: Text
    header: Sequence[Text]
    rows: Sequence[Sequence[Text]]
    footer: Sequence[Text] = ()
    note: Text = None
    complete: Callable[[], Iterable[Sequence[Text]]] | None = None
    spanners: Sequence[Spanner] = ()
    indented: Collection[int] = ()
    footnotes: Sequence[Footnote] = ()
    links: Mapping[int, str] = MappingProxyType({})
    paired: bool = False
    is_numbered: bool = True


class Fold(NamedTuple):
    title: Text
    blocks: Sequence["Block"]
    anchor: str = ""


Block: TypeAlias = Figure | Sentence | Heading | Quotation | Table | Fold | Step | Plot


class Findings(NamedTuple):
    """All that a calculator has to say, in the order in which it is shown."""

    values: Mapping[str, object]
    answer: Sequence[Block]
    cautions: Sequence[Text]
    pictures: Sequence[Block]
    working: Sequence[Block]
    folds: Sequence[Fold]
    python: Snippet
