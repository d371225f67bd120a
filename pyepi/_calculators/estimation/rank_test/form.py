"""The inputs of a test on ranks, which are those of a comparison of means."""

from pyepi._calculators.estimation.shared.groups import COLUMNS, LISTS, PAIRED, check_pairing
from pyepi._calculators.shared.two_series import ENTRY_LABEL
from pyepi._inputs.fields import CONFIDENCE
from pyepi._inputs.layout import Either, Form, More

ENTRY = Either("entry", ENTRY_LABEL, LISTS, COLUMNS)
FORM = Form(PAIRED, ENTRY, More(CONFIDENCE), check=check_pairing)
