"""From the inputs on show in a calculator to an exercise, and back."""

from collections.abc import Mapping
from typing import Any

from pyepi._browser.authoring.checklists import first_questions
from pyepi._browser.authoring.solving import Solved, solved_for
from pyepi._browser.authoring.working import Table, Working
from pyepi._data.study import study_from
from pyepi._exercises.files.inputs import rows_held, stored_inputs
from pyepi._exercises.files.stories import DATA_PART
from pyepi._exercises.files.texts import is_translated
from pyepi._exercises.solution import Solution
from pyepi._framework.calculator import Example
from pyepi._framework.chapters import load
from pyepi._framework.typed_text import example_texts
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages, Text, joined, plain

_ = Messages(__name__)

# The inputs that a calculator's page keeps out of its links.
_WITHHELD = ("data", "subjects")


def rows_carried(solution: Solution) -> Text:
    """None unless the exercise holds data on each subject."""
    if not (rows := rows_held(solution)):
        return None
    if "data" not in solution.given:
        return _("The exercise holds the values of {n} subjects, one by one.", n=rows)
    return _.plural(
        "The exercise holds a table of {n} row, with these columns: {columns}.",
        "The exercise holds a table of {n} rows, with these columns: {columns}.",
        rows,
        columns=joined(solution.given["data"], ", "),
    )


def _keeping_translations(old: Any, new: Any, code: str) -> Any:
    """A label that comes back as it went keeps its other language."""
    if is_translated(old) and new == old.get(code, next(iter(old.values()))):
        return old
    if isinstance(old, list) and isinstance(new, list):
        kept = (_keeping_translations(*pair, code) for pair in zip(old, new, strict=False))
        return [*kept, *new[len(old) :]]
    return new


def _without_idle_remarks(question: str | Table, solved: Solved) -> str | Table:
    """With other numbers, a usual mistake that was reworded may no longer be possible."""
    if isinstance(question, str) or "remarks" not in question:
        return question
    mistakes = getattr(solved.askable.get(question["ask"]), "mistakes", ())
    possible = {mistake.name for mistake in mistakes}
    remarks = {name: text for name, text in question["remarks"].items() if name in possible}
    others = {key: value for key, value in question.items() if key != "remarks"}
    return others | {"remarks": remarks} if remarks else others


def with_inputs(
    working: Working, sent: Mapping[str, Any], files: Mapping[str, bytes], lang: Language
) -> Table:
    """`sent` is what the calculator's page would give `calculate`. Raises `InputError`."""
    calculator, given = load(sent["calculator"]), dict[str, Any](files)
    if sent.get("study") and "data" in files:
        given["data"] = study_from(sent["study"], files["data"])
    old = working.get(("inputs",)) or {}
    inputs = {
        name: _keeping_translations(old.get(name), value, lang.code)
        for name, value in stored_inputs(calculator.id, sent["inputs"], given, lang).items()
    }
    numbers = {"calculator": calculator.id, "inputs": inputs}
    solved = solved_for(numbers, working.main)
    if working.get(("calculator",)):
        questions = [_without_idle_remarks(each, solved) for each in working.source["questions"]]
        return working.source | numbers | {"questions": questions}
    return {
        "id": working.get(("id",)),
        "title": working.text_of({lang.code: plain(calculator.title, lang)}),
        "story": [DATA_PART],
        **numbers,
        "questions": first_questions(solved),
    }


def as_typed(solution: Solution, lang: Language) -> dict[str, str]:
    return example_texts(solution.declared, Example(None, solution.inputs), lang)


def own_rows(
    before: Working, after: Table, sent: Mapping[str, Any], has_file: bool, lang: Language
) -> Text:
    """Says which rows the exercise would gain, unless they are an example's."""
    calculator = load(sent["calculator"])
    examples = [example_texts(calculator, each, lang) for each in calculator.examples]

    def is_own(name: str) -> bool:
        typed, stored = sent["inputs"].get(name, "").strip(), after["inputs"].get(name)
        if stored is not None and stored == before.get(("inputs", name)):
            return False
        if has_file:
            return name == "data"
        return bool(typed) and all(each.get(name, "").strip() != typed for each in examples)

    if not any(map(is_own, _WITHHELD)):
        return None
    return rows_carried(solved_for(after, before.main).solution)
