"""A planned comparison of two groups, by each of its methods."""

from collections.abc import Callable, Iterator, Mapping
from functools import cache
from typing import Any, NamedTuple

from pyepi._calculators.study_size.shared.actual import size_reaching
from pyepi._calculators.study_size.shared.calls import call_snippet
from pyepi._calculators.study_size.shared.groups import (
    IN_ALL,
    NUMBERED_GROUPS,
    PlannedGroup,
    TwoGroupDesign,
)
from pyepi._calculators.study_size.shared.power import (
    POWER,
    POWER_LABEL,
    risks_asked,
    steps_to_power,
    steps_to_size,
)
from pyepi._calculators.study_size.shared.promise import Promise
from pyepi._calculators.study_size.shared.rounding import (
    METHOD,
    chance_in_words,
    counted,
    put_size,
    require_feasible,
    rounding_step,
    size_figure,
    unrounded,
)
from pyepi._inputs.fields import ALPHA
from pyepi._inputs.items import Field, Inputs
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import COUNT, EXACT, PERCENT, Number
from pyepi._report.blocks import Block, Figure, Fold, Quotation, Sentence, Table
from pyepi._report.plots.chart import Chart
from pyepi._report.snippets import Snippet
from pyepi._report.steps import Step
from pyepi._report.values import Values
from pyepi._stats.study_size.equation import Equation, Planned, group_sizes
from pyepi._stats.study_size.sizes import whole_subjects

_ = Messages(__name__)


class Methods(NamedTuple):
    """The plain result keys hold the first of `labels`, and `leading` gives the answer.

    `planned(method, ratio)` is a method's test. `actual(n1, n2, alpha)` is the power of `test`.
    """

    labels: Mapping[str, Text]
    usual: str
    leading: str
    planned: Callable[[str, float], Planned]
    actual: Callable[[int, int, float], float]
    test: Text

    def suffix(self, method: str) -> str:
        return "" if method == next(iter(self.labels)) else f".{method}"


class PlannedComparison:
    def __init__(
        self, design: TwoGroupDesign, inputs: Inputs, methods: Methods, blamed: Field[Any]
    ) -> None:
        self.design, self.inputs, self.methods = design, inputs, methods
        self.method = methods.leading
        self.seeks_size = inputs.get(POWER) is not None
        if self.seeks_size:
            self.ratio = inputs[design.ratio]
        else:
            self.ratio = inputs[design.first.field] / inputs[design.second.field]
        self.values = Values()
        self._actual = cache(lambda n1, n2: methods.actual(n1, n2, inputs[ALPHA]))
        for method in methods.labels:
            self._solve(method, methods.planned(method, self.ratio), blamed)
            if method in ("course", methods.usual):
                sizes = map(counted, self._sizes_by(method))
                self.values[self._key("actual_power", method)] = self._actual(*sizes)
        self.promise = self._promise_of(self.method)

    def _key(self, name: str, method: str | None = None) -> str:
        return name + self.methods.suffix(method or self.method)

    def _promise_of(self, method: str) -> Promise:
        test, suffix = self.methods.test, self.methods.suffix(method)
        return Promise(self.inputs, self.values, test, suffix, is_doubted=method == "course")

    def _solve(self, method: str, test: Planned, blamed: Field[Any]) -> None:
        design, inputs = self.design, self.inputs
        if not self.seeks_size:
            power = test.power(inputs[design.second.field], inputs[ALPHA])
            self.values[self._key("power", method)] = power
            return
        sizes = group_sizes(test, self.ratio, inputs[ALPHA], inputs[POWER])
        require_feasible(sizes.total, blamed)
        keys = [self._key(name, method) for name in (design.first.key, design.second.key, "total")]
        put_size(self.values, keys[0], sizes.group1)
        put_size(self.values, keys[1], sizes.group2)
        self.values[keys[2]] = sizes.total
        for key, size in zip(keys, (*sizes.in_ratio, sum(sizes.in_ratio)), strict=True):
            self.values[f"{key}.in_ratio"] = size

    def _is_raised_by_ratio(self, name: str, method: str | None = None) -> bool:
        key = self._key(name, method)
        return bool(self.seeks_size and self.values[f"{key}.in_ratio"] != self.values[key])

    def _shown(self, name: str, method: str | None = None) -> Number:
        """A size that was sought, rounded as the design has it."""
        is_raised = self.design.keeps_ratio and self._is_raised_by_ratio(name, method)
        return self.values.show(self._key(name, method) + ".in_ratio" * is_raised, COUNT)

    def _sizes_by(self, method: str) -> list[Number]:
        groups = (self.design.first, self.design.second)
        if self.seeks_size:
            return [self._shown(group.key, method) for group in groups]
        return [Number(self.inputs[group.field], COUNT) for group in groups]

    @property
    def sizes(self) -> list[int]:
        """The whole sizes of groups 1 and 2, whether they were found or given."""
        return list(map(counted, self._sizes_by(self.method)))

    def result_by(self, method: str) -> Text:
        """The sizes or the power, in words."""
        if self.seeks_size:
            return self.design.in_words(*self._sizes_by(method))
        power = chance_in_words(self.values, self._key("power", method))
        return _("a power of {power}", power=power)

    def _group_figure(self, group: PlannedGroup) -> Figure:
        key, label = self._key(group.key), group.field.label
        if not (self.design.keeps_ratio and self._is_raised_by_ratio(group.key)):
            return size_figure(label, self.values, key)
        detail = _("{n} raised to keep the ratio", n=self.values.show(key, COUNT))
        return Figure(label, self._shown(group.key), detail)

    def _ratio_sentences(self) -> Iterator[Sentence]:
        for number, group in enumerate((self.design.first, self.design.second), 1):
            if not self.design.keeps_ratio and self._is_raised_by_ratio(group.key):
                yield Sentence(
                    _(
                        "Each group is rounded up on its own. To keep the ratio of {ratio}, take "
                        "{n} in group {number}.",
                        ratio=Number(self.ratio, EXACT),
                        n=self.values.show(f"{self._key(group.key)}.in_ratio", COUNT),
                        number=number,
                    )
                )

    def answer(self, truth: Text) -> Iterator[Block]:
        if self.seeks_size:
            if self.ratio == 1 and self.design is NUMBERED_GROUPS:
                yield size_figure(_("In each group"), self.values, self._key(self.design.first.key))
            else:
                yield from map(self._group_figure, self.design.groups)
            yield Figure(IN_ALL, self._shown("total"))
        yield from self.promise.blocks(truth)
        yield from self._ratio_sentences()

    def beside_the_course(self, usual: Text) -> Sentence:
        """Which of the two formulas leads, and what the other gives. `usual` names the usual."""
        other = self.methods.usual if self.method == "course" else "course"
        parts = {"usual": usual, "result": self.result_by(other)}
        if other != "course":
            told = _(
                "This is the course's formula. Most software uses {usual}, which gives {result}.",
                **parts,
            )
        else:
            told = _(
                "This is {usual}, as in most software. The course's formula gives {result}.",
                **parts,
            )
        promise = self._promise_of(other)
        if not (self.seeks_size and promise.is_untrue):
            return Sentence(told)
        actual = _("The actual power would then be {power}.", power=promise.actual_in_words())
        return Sentence(joined([told, actual], " "))

    def protocol(self, effect: Text, method: Text) -> Quotation:
        sizes = self.design.in_words(*self._sizes_by(self.method))
        return self.promise.protocol(sizes, effect, method)

    def _size_for(self, power: float) -> Text:
        """From the usual formula, which is raised if it falls short itself."""

        def around(smaller: int) -> tuple[int, int]:
            if self.ratio < 1:
                return smaller, whole_subjects(smaller / self.ratio)
            return whole_subjects(smaller * self.ratio), smaller

        test = self.methods.planned(self.methods.usual, self.ratio)
        usual = group_sizes(test, self.ratio, self.inputs[ALPHA], power)
        start = max(min(usual.in_ratio), min(self.sizes) + 1)
        smaller = size_reaching(power, lambda n: self._actual(*around(n)), start)
        if smaller is None:
            return None
        return self.design.in_words(*(Number(size, COUNT) for size in around(smaller)))

    def power_cautions(self) -> Iterator[Text]:
        return self.promise.cautions(self._size_for)

    def curve(self, equation: Equation) -> Chart:
        total, groups = sum(self.sizes), self.design.groups
        return self.promise.curve(
            lambda size: equation.power(size / (1 + self.ratio), self.inputs[ALPHA]),
            sum(self.values[f"{self._key(group.key)}.unrounded"] for group in groups)
            if self.seeks_size
            else total,
            Number(total, COUNT),
            IN_ALL,
        )

    def ratio_steps(self) -> Iterator[Step]:
        if not self.seeks_size:
            n1, n2 = self.sizes
            yield Step(
                _("Ratio of the groups"), "k = n_1 / n_2", Number(self.ratio), n_1=n1, n_2=n2
            )

    def solving_steps(self, equation: Equation) -> Iterator[Step]:
        inputs, values = self.inputs, self.values
        if not self.seeks_size:
            key = self._key("power")
            yield from steps_to_power(equation, inputs, values, self.sizes[1], "n_2", key)
            return
        first, second = self._key(self.design.first.key), self._key(self.design.second.key)
        yield from steps_to_size(equation, inputs, values, second, "n_2")
        if self.ratio == 1:
            title = _("Round up: this is the size of each group")
            yield rounding_step(values, second, symbol="n_2", title=title)
            return
        yield Step(
            _("Size of the other group"),
            "n_1 = k * n_2",
            unrounded(values, first),
            k=self.ratio,
            n_2=values[f"{second}.unrounded"],
        )
        yield rounding_step(
            values, first, symbol="n_1", title=_("Round group 1 up"), explained=False
        )
        yield rounding_step(values, second, symbol="n_2", title=_("Round group 2 up"))
        if self.design.keeps_ratio and self._is_raised_by_ratio("total"):
            is_first = self.ratio > 1
            yield Step(
                _("Raise the larger group to keep the ratio"),
                "n_1 = ceil(k * n_2)" if is_first else "n_2 = ceil(n_1 / k)",
                values.show(f"{first if is_first else second}.in_ratio", COUNT),
                k=self.ratio,
                n_1=values[first],
                n_2=values[second],
            )

    def methods_fold(self, explanation: Text) -> Fold:
        def cell(name: str, method: str) -> Number:
            if self.seeks_size:
                return self._shown(name, method)
            return self.values.show(self._key(name, method), PERCENT)

        if self.seeks_size:
            caption = _("Size by each method")
            columns = {group.key: group.field.label for group in self.design.groups}
            columns["total"] = _("Total")
        else:
            caption, columns = _("Power by each method"), {"power": POWER_LABEL}
        rows = [
            [label, *(cell(name, method) for name in columns)]
            for method, label in self.methods.labels.items()
        ]
        table = Table(caption, [METHOD, *columns.values()], rows)
        return Fold(_("Other methods, and other software"), [table, Sentence(explanation)])

    def snippet(self, compared: str, effect: Mapping[str, object]) -> Snippet:
        """The call of `size_<compared>` or `power_<compared>`, whose first arguments are given."""
        rest = {**risks_asked(self.inputs), "method": self.method}
        if not self.seeks_size:
            n1, n2 = self.sizes
            arguments = {**effect, "n1": n1, "n2": n2, **rest}
            return call_snippet(
                "power", f"power_{compared}", arguments, {self._key("power"): "power"}
            )
        first, second = self.design.first.key, self.design.second.key
        code = {
            first: ("sizes.group1.n", "sizes.in_ratio[0]"),
            second: ("sizes.group2.n", "sizes.in_ratio[1]"),
            "total": ("sizes.total", "sum(sizes.in_ratio)"),
        }
        shows = {self._key(name): alone for name, (alone, _kept) in code.items()}
        shows |= {
            f"{self._key(name)}.in_ratio": kept
            for name, (_alone, kept) in code.items()
            if self._is_raised_by_ratio(name)
        }
        arguments = {**effect, "ratio": self.ratio, **rest}
        return call_snippet("sizes", f"size_{compared}", arguments, shows)
