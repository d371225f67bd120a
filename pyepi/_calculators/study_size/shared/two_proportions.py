"""The comparison of two proportions, which trials, cohorts and case-control studies share."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from typing import Any

from pyepi._calculators.study_size.shared.comparison import Methods, PlannedComparison
from pyepi._calculators.study_size.shared.groups import TwoGroupDesign
from pyepi._calculators.study_size.shared.power import (
    AS_IN_COURSE,
    difference_step,
    require_difference,
    variance_steps,
)
from pyepi._calculators.study_size.shared.shares import LEAST_EXPECTED, small_count_cautions
from pyepi._inputs.items import Field, Inputs
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import GENERAL, Number
from pyepi._report.blocks import Block, Findings
from pyepi._report.steps import Step
from pyepi._stats.study_size.actual import chi_square_power
from pyepi._stats.study_size.proportions import pooled_proportion, two_proportions_equation

_ = Messages(__name__)

_METHODS: dict[str, Text] = {
    "course": AS_IN_COURSE,
    "fleiss": "Fleiss",
    "fleiss_cc": _("Fleiss, with continuity correction"),
    "kelsey": "Kelsey",
}
POOLED_METHODS = ("fleiss", "fleiss_cc", "kelsey")
BY_FLEISS = _("Fleiss's formula, without continuity correction")
POOLED_LITERATURE = (
    "Fleiss, Tytun and Ury (1980), Biometrics 36:343-346",
    "Kelsey et al. (1996), Methods in Observational Epidemiology",
)
PROPORTIONS_IN_R = _("The formulas, computed in R, and Hmisc::bsamsize")
_SOFTWARE = _(
    "Fleiss's formula pools the two proportions under H₀, as R's power.prop.test does. Kelsey's "
    "pools them under H₁ too. The continuity correction suits an analysis by Yates's or Fisher's "
    "test, and asks for more subjects. OpenEpi prints all three."
)


class TwoProportions(PlannedComparison):
    def __init__(
        self,
        design: TwoGroupDesign,
        inputs: Inputs,
        methods: Sequence[str],
        proportions: tuple[float, float],
        blamed: Field[Any],
        leading: str = "fleiss",
    ) -> None:
        require_difference(*proportions, blamed)
        self.p1, self.p2 = proportions
        self.equation_of = partial(two_proportions_equation, *proportions)
        labels = {method: _METHODS[method] for method in methods}
        actual, test = partial(chi_square_power, *proportions), _("uncorrected χ² test")
        planned = Methods(labels, "fleiss", leading, self.equation_of, actual, test)
        super().__init__(design, inputs, planned, blamed)
        self.equation = self.equation_of(self.method, self.ratio)

    def _cautions(self) -> Iterator[Text]:
        yield from self.power_cautions()
        groups = zip(self.sizes, (self.p1, self.p2), strict=True)
        yield from small_count_cautions(min(size * min(p, 1 - p) for size, p in groups))
        pooled = pooled_proportion(self.p1, self.p2, self.ratio)
        if min(self.sizes) * min(pooled, 1 - pooled) < LEAST_EXPECTED:
            yield _(
                "Such small counts are usually analysed by Fisher's test, which has less power. "
                "The continuity correction allows for this, and gives {result}.",
                result=self.result_by("fleiss_cc"),
            )

    def _working(self) -> Iterator[Step]:
        numbers: dict[str, Any] = {"p_1": self.p1, "p_2": self.p2, "k": self.ratio}
        yield difference_step("abs(p_1 - p_2)", self.equation, **numbers)
        yield from self.ratio_steps()
        if self.method == "course":
            null = "p_1 * (1 - p_1) * (1 + 1 / k)"
            note = _("Under H₀, the course gives both groups the proportion of group 1.")
        else:
            pooled = pooled_proportion(self.p1, self.p2, self.ratio)
            yield Step(
                _("Proportion in the two groups together"),
                "p_bar = (k * p_1 + p_2) / (k + 1)",
                Number(pooled, GENERAL._replace(landmark=1)),
                **numbers,
            )
            null, note = "p_bar * (1 - p_bar) * (1 + 1 / k)", None
            numbers["p_bar"] = pooled
        true = "p_1 * (1 - p_1) / k + p_2 * (1 - p_2)"
        yield from variance_steps(self.equation, null, true, note=note, **numbers)
        yield from self.solving_steps(self.equation)

    def findings(
        self,
        answer: Iterable[Block],
        *,
        cautions: Iterable[Text] = (),
        pictures: Iterable[Block] = (),
        first_steps: Iterable[Block] = (),
    ) -> Findings:
        return Findings(
            self.values,
            answer=list(answer),
            cautions=[*self._cautions(), *cautions],
            pictures=[self.curve(self.equation), *pictures],
            working=[*first_steps, *self._working()],
            folds=[self.methods_fold(_SOFTWARE)],
            python=self.snippet(
                "two_proportions", {"proportion1": self.p1, "proportion2": self.p2}
            ),
        )
