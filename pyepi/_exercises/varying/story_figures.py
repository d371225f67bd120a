"""The figures that a story shows. Only those can vary, and none may be left as a plain number."""

import re
from collections.abc import Iterator, Sequence

from pyepi._exercises.files.entries import Entry
from pyepi._exercises.files.figures import figure
from pyepi._exercises.files.linking import figures_on_offer, typed_figures
from pyepi._exercises.files.stories import DATA_PART, parts_of
from pyepi._exercises.solution import Solution
from pyepi._language.conventions import Language, language, language_codes
from pyepi._language.messages import Messages, joined

_ = Messages(__name__)

_MOST_NAMES_SHOWN = 4
_BETWEEN_BRACES = re.compile(r"\{\{|\}\}|\{([^{}]*)\}")
_REFERENCE = re.compile(r"count\s*\([^)]*\)|([a-z][\w.]*)")


def _texts(entry: Entry, lang: Language) -> Iterator[tuple[Entry, str, Language]]:
    if isinstance(entry.value, dict):
        for key, each in entry.table().items():
            if key != "decimals":
                yield from _texts(each, language(key) if key in language_codes() else lang)
    elif isinstance(entry.value, list):
        for each in entry.items(0, len(entry.value)):
            yield from _texts(each, lang)
    elif entry:
        yield entry, str(entry.value), lang


def shown_inputs(source: Entry, lang: Language) -> set[str] | None:
    """The inputs and entries that the story or a prompt names. None if the data are shown whole."""
    story = source.under("story")
    if not story or any(part.value == DATA_PART for part in parts_of(story)):
        return None
    asked = (each for each in source.under("questions").value if isinstance(each, dict))
    shown = Entry([story.value, *(each.get("prompt") for each in asked)])
    return {
        name
        for _entry, text, _lang in _texts(shown, lang)
        for expression in _BETWEEN_BRACES.findall(text)
        for name in _REFERENCE.findall(expression)
    }


def refuse_stale_figures(
    story: Entry, lang: Language, written: Solution, drawn: Sequence[Solution]
) -> None:
    """A single digit, or a figure that the story also has between braces, is taken for chance."""
    texts, figures = list(_texts(story, lang)), figures_on_offer(written)
    whole = "".join(text for _entry, text, _lang in texts).replace(" ", "")

    def is_stale(name: str) -> bool:
        return f"{{{name}}}".replace(" ", "") not in whole and any(
            figure(each, name) != figure(written, name) for each in drawn
        )

    for entry, text, its_lang in texts:
        for typed in typed_figures(text, figures, written, its_lang):
            if len(typed.text) > 1 and typed.names and all(map(is_stale, typed.names)):
                raise entry.fault(
                    _(
                        "“{number}” would stay as it is, while each student's numbers differ. "
                        "Write {names} in its place. If it is something else, put it between "
                        "braces.",
                        number=typed.text[:60],
                        names=joined(
                            (f"{{{name}}}" for name in typed.names[:_MOST_NAMES_SHOWN]), " / "
                        ),
                    )
                )
