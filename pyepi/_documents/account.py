"""What a calculator declares to a document, and the run that it is told from."""

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

from pyepi._documents.references import citation
from pyepi._documents.texts import keys_in
from pyepi._framework.calculator import Calculator
from pyepi._framework.chapters import load
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.data.fields import columns_in_use
from pyepi._inputs.fields import CONFIDENCE
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import LEVEL, Number
from pyepi._report.blocks import Block, Findings

_ = Messages(__name__)


def listed(texts: Sequence[Text]) -> Text:
    """a, b and c."""
    *others, last = texts
    return _("{others} and {last}", others=joined(others, ", "), last=last) if others else last


class Run:
    """A calculator's inputs, and what it found."""

    def __init__(
        self, calculator: Calculator, inputs: Inputs, findings: Findings, account: "Account"
    ) -> None:
        self.calculator, self.inputs, self.findings = calculator, inputs, findings
        self.account, self.values = account, findings.values
        self.data = inputs.get(DATA)

    @cached_property
    def blocks(self) -> list[Block]:
        return list(self.account.blocks(self))

    @cached_property
    def _keys(self) -> set[str]:
        return keys_in(self.blocks)

    def shows(self, *keys: str) -> bool:
        """Whether a figure, sentence or table of the document has one of these results."""
        return not self._keys.isdisjoint(keys)

    @property
    def level(self) -> Number:
        return Number(self.inputs[CONFIDENCE], LEVEL)

    def cite(self, *beginnings: str, of: str | None = None) -> Text:
        """[1, 2], for the works that begin so in the literature of this calculator, or another."""
        literature = (load(of) if of else self.calculator).method.literature
        return citation(literature, beginnings)

    def named(self, *columns: str) -> Text:
        """“Age”, “Sex” and “Stage”: columns by their labels."""
        labels = [self.inputs[DATA].label_of(column) or column for column in columns]
        return listed([_("“{name}”", name=label) for label in labels])


class Use(NamedTuple):
    """Part of an analysis, which leaves out the rows that lack a value in one of `columns`.

    `title` tells it from the other parts. `others` are further reasons, each with its rows' number.
    """

    columns: Sequence[str]
    title: Text = None
    others: Sequence[tuple[Text, int]] = ()


def answer_and_pictures(run: Run) -> Iterable[Block]:
    return [*run.findings.answer, *run.findings.pictures]


def complete_cases(run: Run) -> Iterable[Use]:
    return [Use(list(columns_in_use(run.inputs)))]


class Account(NamedTuple):
    """`methods` gives whole sentences, in the past tense, on the figures that `blocks` show.

    `uses` is asked only when there is a data set.
    """

    methods: Callable[[Run], Iterable[Text]]
    blocks: Callable[[Run], Iterable[Block]] = answer_and_pictures
    uses: Callable[[Run], Iterable[Use]] = complete_cases
