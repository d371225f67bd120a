"""What takes the place of a chi-square test whose conditions are not met."""

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from pyepi._calculators.shared import chi_square as told
from pyepi._calculators.shared.significance import is_below
from pyepi._language.messages import Messages, Text, joined
from pyepi._report.blocks import Block, Figure, Sentence
from pyepi._report.values import Values
from pyepi._stats.tables.chi_square import meets_cochran_rule

_ = Messages(__name__)

NO_CONCLUSION = _(
    "No conclusion is drawn: some expected counts are too small for χ², and no exact test can be "
    "worked out here."
)


class LeadingTest(NamedTuple):
    """The chi-square test under `key`, the exact p-value under `exact_key`, or neither.

    An `estimated` p-value is that of the exact test, from random tables.
    """

    values: Values
    key: str
    exact_key: str
    method: Literal["chi-square", "exact", "estimated", "none"]

    @classmethod
    def of(
        cls, values: Values, key: str, exact_key: str, expected: Sequence[float]
    ) -> "LeadingTest":
        is_met = values["conditions"] == "met"
        if not is_met and values.get(exact_key) is not None:
            return cls(values, key, exact_key, "exact")
        is_usable = is_met or meets_cochran_rule(expected)
        return cls(values, key, exact_key, "chi-square" if is_usable else "none")

    @property
    def p_key(self) -> str:
        return self.exact_key if self.method in ("exact", "estimated") else f"{self.key}.p"

    def rejects(self, alpha: float) -> bool:
        return self.method != "none" and is_below(self.values[self.p_key], alpha)

    def figure(self, label: Text, exact_label: Text) -> Figure:
        if self.method == "chi-square":
            return told.test_figure(self.values, self.key, label)
        if self.method == "exact":
            return Figure(exact_label, self.values.show_p(self.exact_key), _("in place of χ²"))
        if self.method == "estimated":
            detail = _("Monte Carlo estimate, in place of χ²")
            return Figure(exact_label, self.values.show_p(self.exact_key), detail)
        return Figure(label, None, _("not valid with these counts"))

    def figures(self, exact_label: Text, alpha: float) -> Iterator[Figure]:
        yield self.figure(told.CHI_SQUARE, exact_label)
        if self.method == "chi-square":
            yield told.critical_figure(self.values, alpha)

    def cautions(self, remedy: Text) -> Iterator[Text]:
        """`remedy` is what to do if there is no test."""
        if self.values["conditions"] == "met":
            return
        if self.method == "chi-square":
            yield _(
                "The smallest expected count is {count}, under 5. The χ² test is kept because none "
                "is under 1, and no more than a fifth are under 5 (Cochran's rule).",
                count=self.values.show("expected_minimum", told.EXPECTED),
            )
            return
        outcome = {
            "exact": _("The answer uses an exact test instead."),
            "estimated": _("The answer uses an estimate of Fisher's test instead."),
        }.get(self.method, remedy)
        yield joined([told.unmet_conditions(self.values, self.values["n"]), outcome], " ")

    def decision(self, alpha: float) -> Iterator[Block]:
        """The end of the working."""
        yield told.decision_step(self.values, alpha, decides=self.method == "chi-square")
        if self.method == "exact":
            yield Sentence(told.exact_test_meaning(self.values, self.exact_key))
