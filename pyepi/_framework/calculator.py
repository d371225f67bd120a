"""The declaration of a calculator, from which its form, page, link, command and help follow."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from pyepi._inputs.items import Field, Inputs
from pyepi._inputs.layout import Form
from pyepi._language.conventions import Language
from pyepi._language.messages import Joined, Message, Text, plain
from pyepi._report.blocks import Block, Findings


def _in_language(value: object, lang: Language) -> object:
    if isinstance(value, Message | Joined):
        return plain(value, lang)
    return [_in_language(item, lang) for item in value] if isinstance(value, list) else value


class Example(NamedTuple):
    """Inputs to start from. Labels among them may be messages, which follow the language."""

    title: Text
    inputs: Mapping[str, object]
    story: Text = None

    def given(self, lang: Language) -> dict[str, object]:
        return {name: _in_language(value, lang) for name, value in self.inputs.items()}


class Method(NamedTuple):
    """What the validation page says: the method, its literature, and what it is compared with."""

    description: Text
    literature: Sequence[str]
    compared_with: Text


class Lapse(NamedTuple):
    """The `settings` that return to their defaults once the user replaces an example's data.

    `with_data` are the fields that hold those data.
    """

    settings: Sequence[Field[Any]]
    with_data: Sequence[Field[Any]]


class Calculator(NamedTuple):
    """A calculator's declaration. `tell` computes the report from the inputs that `form` has read.

    `about` is the page's teaching notes. `appendix` gives blocks that are computed once, when the
    site is built.
    """

    id: str
    title: Text
    summary: Text
    keywords: Text
    form: Form
    examples: Sequence[Example]
    tell: Callable[[Inputs], Findings]
    about: Sequence[Text]
    method: Method
    in_course: bool = True
    appendix: Callable[[], Sequence[Block]] | None = None
    lapse: Lapse | None = None

    def findings(self, inputs: Inputs, notes: Sequence[Text] = ()) -> Findings:
        """Calls `tell`, and puts `notes` and any doubts about the data before its cautions."""
        found = self.tell(inputs)
        data: Any = inputs.values.get("data")
        if getattr(data, "preparation", None):
            from pyepi._framework.preparation import with_preparation

            found = with_preparation(found, data)
        return found._replace(cautions=[*notes, *inputs.cautions, *found.cautions])
