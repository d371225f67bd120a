"""A summary table, in a document."""

from collections.abc import Iterable, Iterator

from pyepi._calculators.estimation.summary_table.form import GROUP
from pyepi._documents.account import Account, Run, Use
from pyepi._language.messages import Messages, Text
from pyepi._report.blocks import Block
from pyepi._stats.summary_table.variables import is_skewed

_ = Messages(__name__)


def _descriptions(run: Run) -> Iterator[Text]:
    values, names = run.values, run.values["variables"]
    shown = {name: values[f"shown.{name}"] for name in names if f"shown.{name}" in values}
    usual = {name: "median" if is_skewed(values[f"skewness.{name}"]) else "mean" for name in shown}
    if shown != usual:
        if means := [name for name in shown if shown[name] == "mean"]:
            yield _(
                "The mean and standard deviation were given for {columns}.",
                columns=run.named(*means),
            )
        if medians := [name for name in shown if shown[name] == "median"]:
            yield _(
                "The median and quartiles were given for {columns}.", columns=run.named(*medians)
            )
    elif shown:
        yield _(
            "Quantitative variables were described by their mean and standard deviation, or by "
            "their median and quartiles if their skewness was beyond ±1."
        )
    if len(shown) < len(names):
        yield _("Categorical variables were described by counts and percentages.")


def _tests(run: Run) -> Iterator[Text]:
    values, names = run.values, run.values["variables"]
    done = {values[f"test.{name}"] for name in names if values.get(f"p.{name}") is not None}
    if not done:
        return
    yield _("The groups of {group} were compared.", group=run.named(run.inputs[GROUP]))
    if "welch" in done:
        yield _("Means were compared by Welch's t test {cite}.", cite=run.cite("Welch"))
    if "anova" in done:
        yield _("Means were compared by one-way analysis of variance.")
    if "mann-whitney" in done:
        yield _(
            "Variables given by their median were compared by the Mann-Whitney test {cite}.",
            cite=run.cite("Mann"),
        )
    if "kruskal-wallis" in done:
        yield _(
            "Variables given by their median were compared by the Kruskal-Wallis test {cite}.",
            cite=run.cite("Kruskal"),
        )
    if "fisher" in done:
        yield _(
            "Percentages were compared by Pearson's chi-square test, or by Fisher's exact test "
            "{cite} if an expected count was under 5.",
            cite=run.cite("Freeman"),
        )
    elif "chi-square" in done:
        yield _("Percentages were compared by Pearson's chi-square test, with no correction.")
    if estimated := [name for name in names if f"p_margin.{name}" in values]:
        yield _(
            "For {columns}, Fisher's p-value was estimated from random tables.",
            columns=run.named(*estimated),
        )


def _methods(run: Run) -> Iterator[Text]:
    yield from _descriptions(run)
    yield from _tests(run)


def _blocks(run: Run) -> Iterable[Block]:
    """The page's picture, of the first variable or of the gaps, adds nothing to the table."""
    return run.findings.answer


def _uses(run: Run) -> Iterator[Use]:
    """A missing group leaves a row out. Any other gap does so for its own variable alone."""
    group = [name] if (name := run.inputs.get(GROUP)) else []
    yield Use(group, _("Subjects described"))
    for name in run.values["variables"]:
        if run.values[f"missing.{name}.overall"]:
            yield Use([*group, name], run.named(name))


ACCOUNT = Account(_methods, _blocks, _uses, title=_("Description of the subjects"))
