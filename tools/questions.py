"""Writes docs/questions.md from the catalogue: `python -m tools.questions`."""

import re
from collections.abc import Iterator

from pyepi._exercises import catalogue
from pyepi._exercises.exercise import Numeric, Question
from pyepi._exercises.questions.offered import CALCULATORS, offered
from pyepi._exercises.solution import Solution
from pyepi._framework.chapters import CHAPTER_OF, load
from pyepi._language.conventions import SOURCE_LANGUAGE, language
from pyepi._language.messages import plain
from tools import ROOT

PAGE = ROOT / "docs" / "questions.md"
_HEAD = """\
# The catalogue of questions

This page lists the ready-made questions of each calculator, for teachers who write a
[homework file](homework-file.md#questions).

1. Find your exercise's calculator below.
2. Copy the names of the questions that you want into the exercise's `questions`.
3. To reword the explanation of a usual mistake, give its name from the last column under `remarks`.
   For a multiple-choice question, that column has the keys to give under `options`.

The tables were made from the calculators' own examples, so you may need to adapt a name:

- Where a result has several rows, strata, groups or terms, only the first is listed. Rows are
  counted from 0, so `n.0` is the first and `n.1` the second. Where a name holds one of the
  example's groups or terms, put your own in its place.
- Only lower confidence limits are listed. For an upper limit, change the final `.0` to `.1`.

The prompts adapt to your inputs, such as the confidence level. A question is offered only if it
makes sense for them: for example, you cannot ask for an odds ratio when a cell is zero. If a name
does not suit your inputs, the error message suggests some that do.

You can also ask for any other number that the calculator's report shows.

Do not edit this page: `python -m tools.questions` writes it.
"""


def _solutions(name: str) -> Iterator[Solution]:
    examples = load(name).examples
    typed = [example for example in examples if "data" not in example.inputs]
    yield from (Solution(name, example.inputs) for example in typed or examples[:1])
    course = catalogue.exercises(CHAPTER_OF[name])
    yield from (exercise.solution() for exercise in course if exercise.calculator == name)


def _family(name: str, solution: Solution) -> str:
    """The same for the questions that differ only by their row, term, group or limit."""
    for term in sorted(solution["terms"] or (), key=len, reverse=True):
        if f".{term}." in f"{name}.":
            return re.sub(r"\.\d+", ".0", f"{name}.".replace(f".{term}.", ".TERM.", 1))
    return re.sub(r"\[.*\]", "[]", re.sub(r"\.\d+", ".0", name))


def _row(question: Question) -> str:
    keys = (
        dict.fromkeys(mistake.name for mistake in question.mistakes)
        if isinstance(question, Numeric)
        else question.options
    )
    prompt = plain(question.prompt, language(SOURCE_LANGUAGE))
    return f"| `{question.name}` | {prompt} | {', '.join(keys)} |"


def page() -> str:
    lines = [_HEAD]
    for name in CALCULATORS:
        first: dict[str, Question] = {}
        for solution in _solutions(name):
            for question in offered(solution).values():
                first.setdefault(_family(question.name, solution), question)
        header = ["| name | prompt | mistakes or options |", "| --- | --- | --- |"]
        lines += [f"## {name}\n", *header, *map(_row, first.values()), ""]
    return "\n".join(lines)


if __name__ == "__main__":
    PAGE.write_text(page(), "utf-8", newline="\n")
