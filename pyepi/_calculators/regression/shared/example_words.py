"""The words of the regression examples, which follow the language."""

from pyepi._calculators.shared.data import example_data
from pyepi._language.messages import Message, Messages, Text

_ = Messages(__name__)

YES, NO, AGE, WEIGHT, SMOKER = _("yes"), _("no"), _("age"), _("weight"), _("smoker")


def rows_of(text: str, *words: Message) -> Text:
    """A data set from rows set apart by spaces, with these words and the common ones translated."""
    known = {word.source: word for word in (YES, NO, AGE, WEIGHT, SMOKER, *words)}
    return example_data("\n".join(text.split()), known)
