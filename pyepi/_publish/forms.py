"""A calculator's form as HTML: each item is drawn by the template that its `widget` names."""

from collections import Counter
from collections.abc import Mapping
from typing import Any

from markupsafe import Markup

from pyepi._inputs.items import Field, Inputs, Item
from pyepi._publish.templating import environment


class FormView:
    """What a widget's template knows, as `form`: the texts shown, and Python's echo of them."""

    def __init__(self, texts: Mapping[str, str], inputs: Inputs, echo: Mapping[str, object]) -> None:
        self.texts, self.inputs, self.echo = texts, inputs, echo
        self._ids: Counter[str] = Counter()

    def text(self, field: Field[Any]) -> str:
        return self.texts.get(field.name, "")

    def new_id(self, name: str) -> str:
        self._ids[name] += 1
        return f"field-{name}" + (f"-{self._ids[name]}" if self._ids[name] > 1 else "")

    def render(self, *items: Item) -> Markup:
        jinja = environment(self.inputs.lang)
        return Markup().join(
            Markup(jinja.get_template(f"widgets/{item.widget}.html").render(item=item, form=self))
            for item in items
        )
