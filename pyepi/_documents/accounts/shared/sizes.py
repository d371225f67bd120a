"""The methods of the calculators of study size."""

from collections.abc import Iterator

from pyepi._documents.account import Run
from pyepi._language.messages import Messages, Text, listed
from pyepi._language.numerals import EXACT, LEVEL, Number

_ = Messages(__name__)


def survey(run: Run, estimated: Text) -> Iterator[Text]:
    parts = {"estimated": estimated, "cite": run.cite("Cochran")}
    allowed: list[Text] = []
    if run.given("design_effect") != 1:
        allowed.append(
            _("a design effect of {effect}", effect=Number(run.given("design_effect"), EXACT))
        )
    if size := run.given("population_size"):
        allowed.append(_("a finite population of {size}", size=size))
    if allowed:
        yield _(
            "The sample size needed to estimate {estimated} was computed by the normal "
            "approximation {cite}, allowing for {allowed}.",
            allowed=listed(allowed),
            **parts,
        )
    else:
        yield _(
            "The sample size needed to estimate {estimated} was computed by the normal "
            "approximation {cite}.",
            **parts,
        )


def comparison(run: Run, aim: Text, method: Text) -> Iterator[Text]:
    parts = {"aim": aim, "method": method, "alpha": Number(run.given("alpha"), LEVEL)}
    if power := run.given("power"):
        yield _(
            "The number of subjects needed {aim}, with {power} power in a two-sided test at the "
            "{alpha} level, was computed by {method}.",
            power=Number(power, LEVEL),
            **parts,
        )
    else:
        yield _(
            "The power of a two-sided test at the {alpha} level {aim} was computed by {method}.",
            **parts,
        )


def shows_actual_power(run: Run) -> bool:
    return any(key.startswith("actual_power") for key in run.keys)


def two_proportions(run: Run, aim: Text) -> Iterator[Text]:
    method = (
        _("the normal approximation, with the variance of group 1 under the null hypothesis")
        if run.given("method") == "course"
        else _("Fleiss's formula {cite}, without continuity correction", cite=run.cite("Fleiss"))
    )
    yield from comparison(run, aim, method)
    if shows_actual_power(run):
        yield _(
            "The actual power of the chi-square test was computed from the binomial distributions."
        )
