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

These are the names to give under `questions` in a [homework file](homework-file.md#questions), as
the calculators' examples have them.

- Only the first row, stratum, group or term is listed. Count rows from 0, and put your own group or
  term in place of the example's.
- Only lower limits are listed. The upper one ends in `.1` instead of `.0`.
- The words follow your inputs, such as the confidence level. A question is not offered where they
  would be false: with a zero cell, there is no odds ratio to ask for.
- The last column has the names of a number's usual mistakes, for `remarks`, or the keys of a
  choice, for `options`.

Any other number in a calculator's report can be asked for too. A name that does not suit your
inputs is refused with some that do. This page is written by `python -m tools.questions`.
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
