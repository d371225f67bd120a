"""A true prevalence, in a document."""

from collections.abc import Iterator

from pyepi._documents.account import Account, Run, whole_working
from pyepi._documents.accounts.shared.tables import with_inputs
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import LEVEL, Number

_ = Messages(__name__)


def _methods(run: Run) -> Iterator[Text]:
    yield _(
        "The apparent prevalence and its Wilson confidence interval {wilson} were corrected for "
        "the test's errors by the Rogan-Gladen formula {rogan}, with a sensitivity of "
        "{sensitivity} and a specificity of {specificity} taken as known.",
        wilson=run.cite("Wilson", of="proportion-ci"),
        rogan=run.cite("Rogan"),
        sensitivity=Number(run.given("sensitivity"), LEVEL),
        specificity=Number(run.given("specificity"), LEVEL),
    )


ACCOUNT = Account(_methods, with_inputs("positives", "tested"), working=whole_working)
