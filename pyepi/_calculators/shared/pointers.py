"""Sending the reader to another calculator, with the inputs that it shares."""

from pyepi._inputs.items import Item
from pyepi._language.messages import Pointer, Text


def pointer(words: Text, calculator: str, /, *carried: Item, **given: str) -> Pointer:
    """Words for a caution or a sentence. They must read well where they are not a link.

    The fields in `carried` go along under their own names, as they were typed. What the page keeps
    out of its address goes by another way. `given` are other inputs, as text that any language
    reads alike, and never the user's data.

        _("Use {test}.", test=pointer(_("a rank test"), "rank-test", DATA, GROUP, entry="data"))
    """
    names = dict.fromkeys(field.name for item in carried for field in item.fields())
    return Pointer(words, calculator, tuple(names), given)
