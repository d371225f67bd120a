"""The size of a survey of a mean, in a document."""

from pyepi._documents.account import Account, whole_working
from pyepi._documents.accounts.shared import sizes
from pyepi._language.messages import Messages

_ = Messages(__name__)


ACCOUNT = Account(lambda run: sizes.survey(run, _("a mean")), working=whole_working)
