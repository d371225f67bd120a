"""The words that number a document's tables and pictures, on paper as in Word."""

from pyepi._language.messages import Messages, Text

_ = Messages(__name__)

TABLE, FIGURE = _("Table"), _("Figure")
REFERENCES = _("References")


def numbered(kind: Text, number: Text) -> Text:
    """What stands before a caption's own words: “Table 1.”"""
    return _("{kind}\u00a0{number}.", kind=kind, number=number)
