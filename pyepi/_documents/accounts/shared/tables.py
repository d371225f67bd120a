"""Taking into a document the tables that a calculator keeps in its working or its folds."""

from collections.abc import Callable, Iterable

from pyepi._documents.account import Run
from pyepi._documents.long_tables import unabridged
from pyepi._documents.texts import messages_in, title_of, unfolded
from pyepi._language.messages import Joined, Message, Messages, Text, joined
from pyepi._language.numerals import EXACT, Number
from pyepi._report.blocks import Block, Sentence, Table

_ = Messages(__name__)


_COUNTS = _("Observed counts")


def is_titled(block: Block, *titles: str) -> bool:
    """`titles` are in English, as the calculator's code has them."""
    return any(message.source in titles for message in messages_in(title_of(block)))


def tables(run: Run, *captions: str) -> list[Table]:
    found = unfolded([*run.findings.working, *run.findings.folds])
    return [
        unabridged(block)
        for block in found
        if isinstance(block, Table) and is_titled(block, *captions)
    ]


def with_tables(run: Run, added: Iterable[Table]) -> list[Block]:
    return [*run.findings.answer, *added, *run.findings.pictures]


def _count_alone(cell: Text) -> Text:
    """The working has a = 171, or TP = 171, for its formulas."""
    if isinstance(cell, Joined):
        return cell.items[-1]
    return cell.parts["n"] if isinstance(cell, Message) else cell


def counts_table(table: Table) -> Table:
    rows = [[name, *map(_count_alone, cells)] for name, *cells in table.rows]
    return table._replace(caption=_COUNTS, rows=rows, note=None)


def typed_counts(run: Run, caption: str) -> list[Table]:
    """Counts that were made from rows are in the answer already."""
    return list(map(counts_table, tables(run, caption))) if run.data is None else []


def with_counts(caption: str) -> Callable[[Run], list[Block]]:
    return lambda run: with_tables(run, typed_counts(run, caption))


def with_inputs(*names: str) -> Callable[[Run], list[Block]]:
    """A page has these numbers in its form, beside the answer. A reader needs them too."""

    def blocks(run: Run) -> list[Block]:
        given = [
            _(
                "{label}: {value}.",
                label=run.inputs.fields[name].label,
                value=Number(run.given(name), EXACT),
            )
            for name in names
            if run.given(name) is not None
        ]
        inputs = [Sentence(joined(given, " "))] if given else []
        return [*run.findings.answer, *inputs, *run.findings.pictures]

    return blocks
