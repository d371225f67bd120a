"""A calculator's form as HTML: each item is drawn by the template that its `widget` names."""

from collections import Counter
from collections.abc import Mapping
from typing import Any

from markupsafe import Markup

from pyepi._inputs.items import Field, Inputs, Item
from pyepi._publish.templating import environment


class FormView:
    """What a widget's template knows, as `form`: the texts shown, and Python's echo of them.

    `is_live` is false while the items of an alternative that is not chosen are drawn.
    """

    def __init__(
        self,
        defaults: Mapping[str, str],
        texts: Mapping[str, str],
        inputs: Inputs,
        echo: Mapping[str, object],
    ) -> None:
        self.inputs, self.echo, self.is_live = inputs, echo, True
        self._defaults, self._texts = defaults, {**defaults, **texts}
        self._ids: Counter[str] = Counter()

    def text(self, field: Field[Any]) -> str:
        return self._texts[field.name]

    def default(self, field: Field[Any]) -> str:
        return self._defaults[field.name]

    def differs_from_defaults(self, item: Item) -> bool:
        return any(self.text(field) != self.default(field) for field in item.fields())

    def new_id(self, name: str) -> str:
        self._ids[name] += 1
        return f"field-{name}" + (f"-{self._ids[name]}" if self._ids[name] > 1 else "")

    def render(self, *items: Item, live: bool = True) -> Markup:
        jinja, was_live = environment(self.inputs.lang), self.is_live
        self.is_live = was_live and live
        html = Markup().join(
            Markup(jinja.get_template(f"widgets/{item.widget}.html").render(item=item, form=self))
            for item in items
        )
        self.is_live = was_live
        return html
