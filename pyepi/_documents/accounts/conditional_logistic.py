"""A conditional logistic regression, in a document."""

from collections import Counter
from collections.abc import Iterator
from itertools import compress

from pyepi._data.columns import binary_outcome
from pyepi._documents.account import Account, Run, Use, whole_working
from pyepi._documents.accounts.shared import models
from pyepi._inputs.data.data_field import DATA
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)


def _methods(run: Run) -> Iterator[Text]:
    yield _(
        "{outcome} was modelled by conditional logistic regression {cite} within the matched sets "
        "of {sets}, {predictors}.",
        outcome=run.column("outcome"),
        cite=run.cite("Breslow"),
        sets=run.column("matched_set"),
        predictors=models.predictors(run),
    )
    yield from models.crude(run)
    yield from models.inference(run, _("conditional logistic regression"))


def _uses(run: Run) -> list[Use]:
    data, rows = run.inputs[DATA], models.complete(run)
    is_case = binary_outcome(data[run.given("outcome")], rows, run.given("event")).indicator
    sets = data[run.given("matched_set")].factor(rows).codes
    cases = Counter(compress(sets, is_case))
    idle = sum(size for name, size in Counter(sets).items() if cases[name] in (0, size))
    why = _("in a set with no case or no control")
    return [Use(models.columns(run), others=[(why, idle)])]


ACCOUNT = Account(_methods, models.blocks, _uses, whole_working)
