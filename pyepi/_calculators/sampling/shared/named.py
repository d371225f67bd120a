"""Drawing from a list of names or tags, and giving them back."""

from collections.abc import Callable, Sequence

from pyepi._calculators.shared.population import REQUIRED_POPULATION_SIZE
from pyepi._inputs.items import Inputs
from pyepi._inputs.subjects import Subjects
from pyepi._language.messages import Messages, Text
from pyepi._report.abridging import long_table
from pyepi._report.blocks import Sentence, Table
from pyepi._report.snippets import Snippet

_ = Messages(__name__)

_MOST_SHOWN = 1_000
_MOST_IN_SNIPPET = 2_000
DRAWN = "subjects_drawn"
NAME = _("Name or tag")
BY_NAME = _("Names or tags")
SUBJECTS = Subjects(
    "subjects",
    _("List of subjects"),
    hint=_("A name or a tag on each line. Paste a column from a spreadsheet."),
)


def list_length(inputs: Inputs) -> int:
    names = inputs.get(SUBJECTS)
    return len(names) if names else inputs[REQUIRED_POPULATION_SIZE]


def numbering(names: Sequence[str]) -> Sentence:
    return Sentence(_("The list has {n} subjects, numbered in the order given.", n=len(names)))


def named_table(
    caption: Text, header: Sequence[Text], row: Callable[[int], Sequence[Text]], count: int
) -> Table:
    """Rows numbered from 1. They are the answer, so far more are shown than of other tables."""
    return long_table(caption, header, lambda i: [i + 1, *row(i)], count, most=_MOST_SHOWN)


def with_names(snippet: Snippet, names: Sequence[str], key: str, expression: str) -> Snippet:
    """The snippet, going on to the result `key` from the list `subjects`, unless that is long."""
    if len(names) > _MOST_IN_SNIPPET:
        return snippet
    code, shows = f"subjects = {{names}}\n{snippet.code}", {**snippet.shows, key: expression}
    return Snippet(code, shows, **snippet.inputs, names=list(names))


def with_names_drawn(snippet: Snippet, names: Sequence[str], members: str) -> Snippet:
    return with_names(snippet, names, DRAWN, f"[subjects[number - 1] for number in {members}]")
