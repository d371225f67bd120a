"""The figures that a story shows. Only those can vary, and none may be left as a plain number."""

import re
from collections.abc import Iterator, Sequence

from pyepi._data.typed.numbers import parse_number
from pyepi._exercises.files.entries import Entry
from pyepi._exercises.files.figures import figure
from pyepi._exercises.files.linking import StoryFigure, figures_on_offer, typed_figures
from pyepi._exercises.files.stories import DATA_PART, parts_of
from pyepi._exercises.files.texts import BETWEEN_BRACES
from pyepi._exercises.solution import Solution
from pyepi._language.conventions import Language, language, language_codes
from pyepi._language.messages import Messages, joined

_ = Messages(__name__)

_MOST_NAMES_SHOWN = 4
_REFERENCE = re.compile(r"count\s*\([^)]*\)|([a-z][\w.]*)")


def texts_in(entry: Entry, lang: Language) -> Iterator[tuple[Entry, str, Language]]:
    if isinstance(entry.value, dict):
        for key, each in entry.table().items():
            if key != "decimals":
                yield from texts_in(each, language(key) if key in language_codes() else lang)
    elif isinstance(entry.value, list):
        for each in entry.items(0, len(entry.value)):
            yield from texts_in(each, lang)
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
        for _entry, text, _lang in texts_in(shown, lang)
        for expression in BETWEEN_BRACES.findall(text)
        for name in _REFERENCE.findall(expression)
    }


def _of_asked(source: Entry, key: str) -> list[Entry]:
    """The teacher's own words for questions on the results."""
    questions = source.under("questions")
    asked = (
        each for each in questions.items(0, len(questions.value)) if isinstance(each.value, dict)
    )
    return [each.under(key) for each in asked if each.under("ask")]


def _refuse_stale(
    passage: Entry, lang: Language, figures: Sequence[StoryFigure], solutions: Sequence[Solution]
) -> None:
    """A single digit, or a figure that the passage also has between braces, is taken for chance."""
    texts, (written, *drawn) = list(texts_in(passage, lang)), solutions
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


def _event_times(solution: Solution) -> set[float]:
    given = solution.given
    if "times" in given:
        return {each.time for group in given["times"].values() for each in group}
    return set(given["data"][given["time"]]) if "time" in given else set()


def _refuse_a_named_time(prompt: Entry, lang: Language, solutions: Sequence[Solution]) -> None:
    """The third step of a survival curve is at another time for each student."""
    times, *drawn = map(_event_times, solutions)
    if all(each == times for each in drawn):
        return
    times -= set(solutions[0].given.get("at_times", ()))
    for entry, text, its_lang in texts_in(prompt, lang):
        for typed in typed_figures(text, (), solutions[0], its_lang):
            if (number := parse_number(typed.text, its_lang)) and number.value in times:
                raise entry.fault(
                    _(
                        "“{number}” is one of the survival times, which differ for each student. "
                        "Keep the question's own words. If it is something else, put it between "
                        "braces.",
                        number=typed.text[:60],
                    )
                )


def refuse_stale_figures(source: Entry, lang: Language, solutions: Sequence[Solution]) -> None:
    """`solutions` are the exercise as it was written, then some of its draws."""
    figures, prompts = figures_on_offer(solutions[0]), _of_asked(source, "prompt")
    hints = _of_asked(source, "hint")
    for passage in (source.under("story"), *prompts, *hints, source.under("correction")):
        _refuse_stale(passage, lang, figures, solutions)
    for prompt in prompts:
        _refuse_a_named_time(prompt, lang, solutions)
