"""The titles of a report's parts."""

from pyepi._language.messages import Messages

_ = Messages(__name__)

ANSWER = _("Answer")
CAUTION = _("Caution")
WORKING = _("The working")
FURTHER = _("Going further")
PYTHON = _("Python")
