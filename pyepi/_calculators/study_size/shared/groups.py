"""A planned comparison of two groups, by each of its methods. Group 1 is k times group 2."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

from pyepi._calculators.study_size.shared.calls import call_snippet, power_snippet
from pyepi._calculators.study_size.shared.power import (
    POWER,
    POWER_LABEL,
    USUAL_POWER,
    low_power_cautions,
    power_blocks,
    power_curve,
    power_protocol,
    risks_asked,
    size_or_power,
    steps_to_power,
    steps_to_size,
)
from pyepi._calculators.study_size.shared.rounding import (
    LARGEST_SIZE,
    METHOD,
    chance_in_words,
    counted,
    put_size,
    require_feasible,
    rounding_step,
    size_figure,
    subjects,
    unrounded,
)
from pyepi._inputs.fields import ALPHA, Real, Whole
from pyepi._inputs.items import Field, Inputs, Item
from pyepi._inputs.layout import More, Row
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import COUNT, PERCENT, Number
from pyepi._report.blocks import Block, Figure, Fold, Quotation, Sentence, Table
from pyepi._report.plots.chart import Chart
from pyepi._report.snippets import Snippet
from pyepi._report.steps import Step
from pyepi._report.values import Values
from pyepi._stats.study_size.equation import LEAST_GROUP, Equation, Planned, group_sizes

_ = Messages(__name__)

_MOST_UNEQUAL = 1000
IN_ALL = _("Subjects in all")


class Group(NamedTuple):
    """`field` takes the group's size and names its result; `counting` says "435 cases"."""

    field: Whole
    counting: Callable[[Number], Text]

    @property
    def key(self) -> str:
        return self.field.name


def group(name: str, label: Text, counting: Callable[[Number], Text]) -> Group:
    return Group(Whole(name, label, at_least=LEAST_GROUP), counting)


def ratio_field(label: Text) -> Real:
    return Real(
        "ratio",
        label,
        default=1.0,
        above=0,
        sizes=(1 / _MOST_UNEQUAL, _MOST_UNEQUAL),
        hint=_("1 for groups of the same size."),
    )


class Design(NamedTuple):
    """With `second_leads`, group 2 is named first, as cases are before their controls."""

    first: Group
    second: Group
    ratio: Real
    second_leads: bool = False

    @property
    def groups(self) -> tuple[Group, Group]:
        """In the order in which they are shown."""
        return (self.second, self.first) if self.second_leads else (self.first, self.second)

    def items(self) -> tuple[Item, ...]:
        sizes = Row(*(group.field for group in self.groups), label=_("Subjects available"))
        return size_or_power([self.ratio], sizes), More(ALPHA)


NUMBERED_GROUPS = Design(
    group("n1", _("Group\u00a01"), lambda size: _("{size} in group 1", size=subjects(size))),
    group("n2", _("Group\u00a02"), lambda size: _("{size} in group 2", size=size)),
    ratio_field(_("Ratio of the groups, k = n₁/n₂")),
)


class Comparison:
    """`test_of(method, ratio)` is the planned test. The first of `methods` gives the answer."""

    def __init__(
        self,
        design: Design,
        inputs: Inputs,
        methods: Mapping[str, Text],
        test_of: Callable[[str, float], Planned],
        blamed: Field[Any],
    ) -> None:
        self.design, self.inputs, self.methods = design, inputs, methods
        self.method = next(iter(methods))
        self.seeks_size = inputs.get(POWER) is not None
        if self.seeks_size:
            self.ratio = inputs[design.ratio]
        else:
            self.ratio = inputs[design.first.field] / inputs[design.second.field]
        self.values = Values()
        for method in methods:
            self._solve(method, test_of(method, self.ratio), blamed)

    def key(self, name: str, method: str) -> str:
        return name if method == self.method else f"{name}.{method}"

    def _solve(self, method: str, test: Planned, blamed: Field[Any]) -> None:
        design, inputs = self.design, self.inputs
        if not self.seeks_size:
            power = test.power(inputs[design.second.field], inputs[ALPHA])
            self.values[self.key("power", method)] = power
            return
        sizes = group_sizes(test, self.ratio, inputs[ALPHA], inputs[POWER])
        require_feasible(sizes.total, blamed)
        put_size(self.values, self.key(design.first.key, method), sizes.group1)
        put_size(self.values, self.key(design.second.key, method), sizes.group2)
        self.values[self.key("total", method)] = sizes.total

    def size(self, group: Group) -> int:
        """The whole size of a group, whether it was found or given."""
        return counted(self._shown(group))

    def _shown(self, group: Group) -> Number:
        if self.seeks_size:
            return self.values.show(group.key, COUNT)
        return Number(self.inputs[group.field], COUNT)

    def _in_words(self, first: Number, second: Number) -> Text:
        design = self.design
        if design is NUMBERED_GROUPS and first.value == second.value:
            return _("{size} in each group", size=subjects(first))
        sizes = {design.first: first, design.second: second}
        leading, other = (group.counting(sizes[group]) for group in design.groups)
        return _("{leading} and {other}", leading=leading, other=other)

    def result_by(self, method: str) -> Text:
        """The sizes or the power, in words, by a method other than the first."""
        if not self.seeks_size:
            return chance_in_words(self.values, self.key("power", method))
        first, second = (
            self.values.show(self.key(group.key, method), COUNT)
            for group in (self.design.first, self.design.second)
        )
        return self._in_words(first, second)

    def answer(self, truth: Text) -> Iterator[Block]:
        if self.seeks_size:
            if self.ratio == 1 and self.design is NUMBERED_GROUPS:
                yield size_figure(_("In each group"), self.values, self.design.first.key)
            else:
                for group in self.design.groups:
                    yield size_figure(group.field.label, self.values, group.key)
            yield Figure(IN_ALL, self.values.show("total", COUNT))
        yield from power_blocks(self.inputs, self.values, truth)

    def protocol(self, effect: Text, method: Text) -> Quotation:
        sizes = self._in_words(self._shown(self.design.first), self._shown(self.design.second))
        return power_protocol(self.inputs, self.values, sizes, effect, method)

    def power_cautions(self, equation: Equation) -> Iterator[Text]:
        sizes = group_sizes(equation, self.ratio, self.inputs[ALPHA], USUAL_POWER)
        usual = self._in_words(Number(sizes.group1.n, COUNT), Number(sizes.group2.n, COUNT))
        yield from low_power_cautions(self.values, usual if sizes.total <= LARGEST_SIZE else None)

    def curve(self, equation: Equation) -> Chart:
        groups, values = self.design.groups, self.values
        total = sum(self.size(group) for group in groups)
        return power_curve(
            lambda size: equation.power(size / (1 + self.ratio), self.inputs[ALPHA]),
            sum(values.get(f"{group.key}.unrounded", self.size(group)) for group in groups),
            Number(total, COUNT),
            IN_ALL,
            self.inputs,
            values,
        )

    def ratio_steps(self) -> Iterator[Step]:
        if not self.seeks_size:
            yield Step(
                _("Ratio of the groups"),
                "k = n_1 / n_2",
                Number(self.ratio),
                n_1=self.size(self.design.first),
                n_2=self.size(self.design.second),
            )

    def solving_steps(self, equation: Equation) -> Iterator[Step]:
        first, second, values = self.design.first, self.design.second, self.values
        if not self.seeks_size:
            yield from steps_to_power(equation, self.inputs, values, self.size(second), "n_2")
            return
        yield from steps_to_size(equation, self.inputs, values, second.key, "n_2")
        if self.ratio == 1:
            title = _("Round up: this is the size of each group")
            yield rounding_step(values, second.key, symbol="n_2", title=title)
            return
        yield Step(
            _("Size of the other group"),
            "n_1 = k * n_2",
            unrounded(values, first.key),
            k=self.ratio,
            n_2=values[f"{second.key}.unrounded"],
        )
        yield rounding_step(
            values, first.key, symbol="n_1", title=_("Round group 1 up"), explained=False
        )
        yield rounding_step(values, second.key, symbol="n_2", title=_("Round group 2 up"))

    def methods_fold(self, explanation: Text) -> Fold:
        if self.seeks_size:
            caption, style = _("Size by each method"), COUNT
            columns = {group.key: group.field.label for group in self.design.groups}
            columns["total"] = _("Total")
        else:
            caption, style, columns = _("Power by each method"), PERCENT, {"power": POWER_LABEL}
        rows = [
            [label, *(self.values.show(self.key(name, method), style) for name in columns)]
            for method, label in self.methods.items()
        ]
        table = Table(caption, [METHOD, *columns.values()], rows)
        return Fold(_("Other methods, and other software"), [table, Sentence(explanation)])

    def snippet(self, compared: str, effect: Mapping[str, object]) -> Snippet:
        """The call of `size_<compared>` or `power_<compared>`, whose first arguments are given."""
        first, second = self.design.first, self.design.second
        rest = {**risks_asked(self.inputs), "method": self.method}
        if not self.seeks_size:
            sizes = {"n1": self.size(first), "n2": self.size(second)}
            return power_snippet(f"power_{compared}", {**effect, **sizes, **rest})
        shows = {first.key: "sizes.group1.n", second.key: "sizes.group2.n", "total": "sizes.total"}
        arguments = {**effect, "ratio": self.ratio, **rest}
        return call_snippet("sizes", f"size_{compared}", arguments, shows)
