"""An account: how a calculator words its methods and shows its results in a document."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from copy import copy
from functools import cached_property
from typing import Any, NamedTuple

from pyepi._calculators.shared.labels import with_labels
from pyepi._documents.references import citation
from pyepi._documents.rewording import Rewording
from pyepi._documents.texts import distinct, keys_in, texts_of, under_headings
from pyepi._framework.calculator import Calculator
from pyepi._framework.chapters import load
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.data.fields import columns_in_use
from pyepi._inputs.fields import CONFIDENCE
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Messages, OnScreen, Text, listed
from pyepi._language.numerals import LEVEL, Number
from pyepi._report.blocks import Block, Findings, Table
from pyepi._report.steps import Step

_ = Messages(__name__)


def in_quotes(name: Text) -> Text:
    return _("“{name}”", name=name)


class Run:
    """A calculator's inputs and what it found, with the `blocks` and `cautions` of its section."""

    def __init__(
        self, calculator: Calculator, inputs: Inputs, findings: Findings, account: "Account"
    ) -> None:
        self.calculator, self.inputs, self.findings = calculator, inputs, findings
        self.account = account
        self.values: Mapping[str, Any] = findings.values
        self.data = inputs.get(DATA)
        self.rewording = Rewording(self.data)

    def given(self, name: str) -> Any:
        """The value of an input, or None if it does not apply."""
        return self.inputs.values.get(name)

    def _told(self, part: Callable[["Run"], Iterable[Block]]) -> list[Block]:
        return self.rewording.blocks(with_labels(lambda _inputs: list(part(self)))(self.inputs))

    @cached_property
    def blocks(self) -> list[Block]:
        return self._told(self.account.blocks)

    @cached_property
    def working(self) -> list[Block]:
        return self._told(self.account.working)

    @cached_property
    def cautions(self) -> list[Text]:
        typed = (notes for name, notes in self.inputs.notes.items() if name != DATA.name)
        readings = [*(note for notes in typed for note in notes), *self.inputs.cautions]
        own = [caution for caution in self.findings.cautions if caution not in readings]
        readings += [caution for caution in own if isinstance(caution, OnScreen)]
        return distinct([*self.rewording.readings(readings), *self.rewording.texts(own)])

    @cached_property
    def keys(self) -> set[str]:
        return keys_in([*texts_of(self.blocks), *self.cautions])

    def shows(self, *keys: str) -> bool:
        """Whether the section has one of these results."""
        return not self.keys.isdisjoint(keys)

    @property
    def level(self) -> Number:
        return Number(self.inputs[CONFIDENCE], LEVEL)

    def cite(self, *beginnings: str, of: str | None = None) -> Text:
        """A citation such as [1, 2], of the works whose references start with `beginnings`.

        They are looked for in this calculator's literature, or in that of the calculator `of`.
        """
        literature = (load(of) if of else self.calculator).method.literature
        return citation(literature, beginnings)

    def named(self, *columns: str) -> Text:
        """“Age”, “Sex” and “Stage”: columns by their labels."""
        return listed([in_quotes(self.inputs[DATA].label_of(name) or name) for name in columns])

    def column(self, name: str) -> Text:
        """The label of the column that was picked for an input."""
        return self.named(self.given(name))


class Use(NamedTuple):
    """Part of an analysis, which leaves out the rows that lack a value in one of `columns`.

    `title` tells it from the other parts. `others` are further reasons, each with the number of
    complete rows that it leaves out.
    """

    columns: Sequence[str]
    title: Text = None
    others: Sequence[tuple[Text, int]] = ()


def answer_and_pictures(run: Run) -> Iterable[Block]:
    return [*run.findings.answer, *run.findings.pictures]


def complete_cases(run: Run) -> Iterable[Use]:
    return [Use(list(columns_in_use(run.inputs)))]


def whole_working(run: Run) -> Iterable[Block]:
    """The whole working, for a calculator whose steps show no single subject's value."""
    return under_headings(run.findings.working)


def working_without_lists(run: Run) -> Iterator[Block]:
    """The working without its tables or the terms of its sums, which may show single subjects."""
    for block in under_headings(run.findings.working):
        if isinstance(block, Step) and any(isinstance(x, Sequence) for x in block.numbers.values()):
            formula = copy(block)
            formula.numbers = {}
            yield formula
        elif not isinstance(block, Table):
            yield block


class Account(NamedTuple):
    """`methods` gives whole sentences, in the past tense, on the figures that `blocks` show.

    `uses` is asked only when there is a data set, and `working` when an item wants it. `title`
    heads the section if the calculator's own would not do.
    """

    methods: Callable[[Run], Iterable[Text]]
    blocks: Callable[[Run], Iterable[Block]] = answer_and_pictures
    uses: Callable[[Run], Iterable[Use]] = complete_cases
    working: Callable[[Run], Iterable[Block]] = working_without_lists
    title: Text = None
