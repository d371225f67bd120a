"""A stratified analysis, in a document."""

from collections.abc import Iterator

from pyepi._calculators.shared.designs import CELL_HEADINGS
from pyepi._documents.account import Account, Run, in_quotes, whole_working
from pyepi._documents.accounts.shared import ratios
from pyepi._documents.accounts.shared.tables import tables, with_tables
from pyepi._language.messages import Messages, Text
from pyepi._report.blocks import Block

_ = Messages(__name__)


def _methods(run: Run) -> Iterator[Text]:
    factor = run.named(*run.given("strata")) if run.data else in_quotes(run.given("factor_label"))
    measure = _("the odds ratio") if run.shows("stratum_odds_ratio") else ratios.measure(run)
    parts = {"association": ratios.association(run), "factor": factor, "measure": measure}
    if run.shows("cmh.p"):
        yield _(
            "{association} was measured by {measure}, crude and adjusted for {factor} by the "
            "Mantel-Haenszel method {cite}, and tested by the Mantel-Haenszel test, without "
            "continuity correction.",
            cite=run.cite("Mantel"),
            **parts,
        )
    else:
        yield _(
            "{association} was measured by {measure} in each stratum of {factor}; the strata "
            "differed, and were not pooled.",
            **parts,
        )
    if run.shows("mh_risk_ratio.ci"):
        yield _(
            "An adjusted ratio of proportions had Greenland and Robins's confidence interval "
            "{cite}.",
            cite=run.cite("Greenland"),
        )
    if run.shows("mh_odds_ratio.ci"):
        yield _(
            "A Mantel-Haenszel odds ratio had the confidence interval of Robins, Breslow and "
            "Greenland {cite}.",
            cite=run.cite("Robins"),
        )
    if run.shows("interaction.p", "risk_ratio_interaction.p"):
        yield _(
            "Interaction was tested by Woolf's test of homogeneity {cite}, on the logarithms of "
            "the strata's ratios.",
            cite=run.cite("Woolf"),
        )
    if run.shows("breslow_day_tarone.p"):
        yield _(
            "The Breslow-Day test with Tarone's correction {cite} served as a check.",
            cite=run.cite("Tarone"),
        )
    if run.shows("stratum_risk_ratio.ci", "crude_risk_ratio.ci"):
        yield ratios.katz(run)
    if run.shows("stratum_odds_ratio.ci", "crude_odds_ratio.ci"):
        yield ratios.woolf(run)


def _blocks(run: Run) -> list[Block]:
    typed = tables(run, "Counts and ratios") if run.data is None else []
    caption = _("Counts and ratio in each stratum")
    return with_tables(
        run,
        (
            table._replace(
                caption=caption,
                header=[table.header[0], *CELL_HEADINGS, table.header[-1]],
                note=None,
            )
            for table in typed
        ),
    )


ACCOUNT = Account(_methods, _blocks, working=whole_working)
