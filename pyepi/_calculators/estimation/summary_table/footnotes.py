"""Which test a row has, and why; or why it has none."""

from collections.abc import Mapping

from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import Number, Style
from pyepi._stats.summary_table.comparing import VariableTest
from pyepi._stats.tables.freeman_halton import FreemanHaltonTest

_ = Messages(__name__)

SKEWED = _("Given by its median, because it is skewed (skewness beyond ±1).")
TEST_NAMES: Mapping[str, Text] = {
    "welch": _("Welch's t test"),
    "anova": _("Analysis of variance"),
    "mann-whitney": _("Mann-Whitney test"),
    "kruskal-wallis": _("Kruskal-Wallis test"),
    "chi-square": _("Pearson's χ² test"),
    "fisher": _("Fisher's exact test"),
}
_REASONS: Mapping[str, Text] = {
    "welch": _("two means are compared, and the variances may differ"),
    "anova": _("means are compared, and there are more than two groups"),
    "mann-whitney": _("the variable is given by its median, and there are two groups"),
    "kruskal-wallis": _("the variable is given by its median, and there are more than two groups"),
    "chi-square": _("no expected count is under 5"),
    "fisher": _("an expected count is under 5"),
}
_OBSTACLES: Mapping[str, Text] = {
    "one_group": _("No test: fewer than two groups have a known value."),
    "one_level": _("No test: there is only one category."),
    "no_spread": _("No test: the values do not vary within any group."),
    "no_spread_in_one_group": _(
        "No test: Welch's t test supposes that the values vary in both groups, and in one they do "
        "not. A rank test remains possible."
    ),
}


def why_this_test(test: VariableTest) -> Text:
    if test.obstacle:
        return _OBSTACLES[test.obstacle]
    if isinstance(test.details, FreemanHaltonTest) and test.details.draws:
        return _(
            "Fisher's test, because an expected count is under 5. The possible tables are too many "
            "to go through, so p is estimated from {draws} random ones, to within {margin}.",
            draws=test.details.draws,
            margin=Number(test.details.margin, Style(1)),
        )
    return _("{test}, because {reason}.", test=TEST_NAMES[test.name], reason=_REASONS[test.name])
