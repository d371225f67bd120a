"""The size of a comparison of two proportions, in a document."""

from pyepi._documents.account import Account, whole_working
from pyepi._documents.accounts.shared import sizes
from pyepi._language.messages import Messages

_ = Messages(__name__)


_AIM = _("to compare two proportions")

ACCOUNT = Account(lambda run: sizes.two_proportions(run, _AIM), working=whole_working)
