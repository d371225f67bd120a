"""The choice "From my data". A page fetches its code only once it is chosen."""

from collections.abc import Callable
from typing import TypeAlias

from pyepi._inputs.items import Inputs, Item
from pyepi._inputs.layout import Deferred, Either, Way
from pyepi._language.messages import Messages
from pyepi._report.blocks import Findings

_ = Messages(__name__)

Tell: TypeAlias = Callable[[Inputs], Findings]

FROM_MY_DATA = _("From my data")


class FromData(Way):
    """`name` is a module beside this one, which has `ITEMS` and `tell`."""

    def __init__(self, name: str) -> None:
        self._items = Deferred(f"pyepi._calculators.shared.from_data.{name}")
        super().__init__("data", FROM_MY_DATA, self._items)

    def or_typed(self, *items: Item) -> Either:
        return Either("entry", _("Source of the counts"), Way("typed", _("Typed"), *items), self)

    def telling(self, tell_typed: Tell) -> Tell:
        def tell(inputs: Inputs) -> Findings:
            if self.key not in inputs.values:
                return tell_typed(inputs)
            findings: Findings = self._items.module.tell(inputs, tell_typed)
            return findings

        return tell
