"""A comparison of two rates, in a document."""

from collections.abc import Iterator

from pyepi._documents.account import Account, Run, whole_working
from pyepi._documents.accounts.shared.tables import with_tables
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import EXACT, Number
from pyepi._report.blocks import Block, Table

_ = Messages(__name__)


def _methods(run: Run) -> Iterator[Text]:
    yield _(
        "The incidence rates of the exposed and the unexposed had exact Poisson confidence "
        "intervals {cite}.",
        cite=run.cite("Garwood", of="rate-ci"),
    )
    if run.shows("exact.p"):
        yield _(
            "The rates were compared by their ratio, with the exact interval and test conditional "
            "on the total number of cases {cite}.",
            cite=run.cite("Przyborowski"),
        )
    if run.shows("rate_difference.ci"):
        yield _("The rate difference had Wald's interval {cite}.", cite=run.cite("Rothman"))


def _blocks(run: Run) -> list[Block]:
    rows = [
        [name, run.given(f"events{n}"), Number(run.given(f"person_time{n}"), EXACT)]
        for n, name in enumerate((_("Exposed"), _("Unexposed")), 1)
    ]
    header = ["", *(run.inputs.fields[name].label for name in ("events1", "person_time1"))]
    return with_tables(run, [Table(_("Cases and person-time"), header, rows)])


ACCOUNT = Account(_methods, _blocks, working=whole_working)
