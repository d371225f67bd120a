"""The blocks that a calculator tells its result with."""

from collections.abc import Callable, Iterable, Mapping, Sequence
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


class Table(NamedTuple):
    """The first cell of each row heads it. `footer` is a row of totals.

    A table too long to show whole gives `complete`: every row, header first, for its download.
    """

    caption: Text
    header: Sequence[Text]
    rows: Sequence[Sequence[Text]]
    footer: Sequence[Text] = ()
    note: Text = None
    complete: Callable[[], Iterable[Sequence[Text]]] | None = None


class Fold(NamedTuple):
    title: Text
    blocks: Sequence["Block"]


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
