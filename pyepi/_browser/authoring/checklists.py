"""The questions that can be ticked, each with its answer."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import islice

from pyepi._browser.authoring.boxes import Boxes, id_of
from pyepi._browser.authoring.solving import Solved
from pyepi._browser.markup import Html
from pyepi._data.words import bare
from pyepi._exercises.exercise import Numeric, Question
from pyepi._exercises.marking import right_answer
from pyepi._language.conventions import SOURCE_LANGUAGE, language
from pyepi._language.messages import Messages, plain
from pyepi._language.numerals import Number

_ = Messages(__name__)

_TICKED_AT_FIRST, _IN_VIEW, _SEARCHED_FROM, _MOST_LISTED = 3, 8, 13, 40
_LONGEST_BESIDE = 12


def _first(names: Sequence[str], count: int) -> list[str]:
    """The two limits of an interval are not parted."""
    is_parted = count < len(names) and names[count] == names[count - 1].removesuffix("0") + "1"
    return list(names[: count + (is_parted and ".ci" in names[count])])


def _leading(solved: Solved, questions: Mapping[str, Question]) -> list[str]:
    """Those that ask for the figures of the calculator's answer, in its order."""
    figures = solved.solution.findings(language(SOURCE_LANGUAGE)).answer
    values = (getattr(figure, "value", None) for figure in figures)
    keys = [value.source.key for value in values if isinstance(value, Number) and value.source]
    asked = [(name, q.asked.key) for name, q in questions.items() if isinstance(q, Numeric)]
    found = (next((name for name, its in asked if its == key), None) for key in keys)
    return list(filter(None, found))


def first_questions(solved: Solved) -> list[str]:
    """The result that the calculator leads with, its limits, and the steps that come before it.

    Nobody works a data set by hand, so it has the answer's other figures in place of the steps.
    """
    solution = solved.solution
    ready = {name: each for name, each in solved.ready.items() if isinstance(each, Numeric)}
    numeric = ready or {n: q for n, q in solved.others.items() if n not in solution.inputs}
    results = {name: each.asked for name, each in numeric.items()}
    main = next(iter(_leading(solved, numeric)), None)
    chosen = _first(list(numeric), _TICKED_AT_FIRST) if ready or not main else []
    if main and "data" in solution.inputs:
        chosen = _leading(solved, solved.askable)[:_TICKED_AT_FIRST]
    if main:
        limits = (n for n, r in results.items() if ".ci" in r.key and r.estimate == results[main])
        chosen += [main, *islice(limits, 2)]
    return [name for name in solved.askable if name in chosen] or list(solved.askable)[:1]


def _tick(boxes: Boxes, name: str, question: Question) -> Html:
    answer = plain(right_answer(question, boxes.editing.solution), boxes.lang)
    words = boxes.tag(
        "span",
        boxes.tag("span", question.prompt),
        " ",
        boxes.tag("strong", answer),
        class_="long" if len(answer) > _LONGEST_BESIDE else None,
    )
    is_asked = boxes.editing.asking(name) is not None
    return boxes.tick(("ask", "questions", name), words, checked=is_asked)


def _ticks(boxes: Boxes, questions: Iterable[tuple[str, Question]]) -> Html:
    return boxes.all(_tick(boxes, *each) for each in questions)


def _ticked(boxes: Boxes, names: Iterable[str]) -> Html | None:
    count = sum(boxes.editing.asking(name) is not None for name in names)
    words = _.plural("{n} ticked", "{n} ticked", count)
    return boxes.tag("span", " · ", words, class_="optional") if count else None


def _searched(boxes: Boxes, questions: Mapping[str, Question]) -> Html:
    if len(questions) < _SEARCHED_FROM:
        return _ticks(boxes, questions.items())
    sought = boxes.editing.view.get("search", "")
    words = [bare(word) for word in sought.split()]
    found = [
        (name, question)
        for name, question in questions.items()
        if not words or all(word in bare(plain(question.prompt, boxes.lang)) for word in words)
    ]
    more = len(found) - _MOST_LISTED
    if more > 0:
        outcome = _.plural("{n} more: search to find it.", "{n} more: search to find them.", more)
    else:
        outcome = _.plural("{n} number found.", "{n} numbers found.", len(found))
    return boxes.all(
        [
            boxes.tag("label", _("Search these numbers"), for_=id_of("search")),
            boxes.control(("search",), sought, type="search"),
            boxes.tag("div", _ticks(boxes, found[:_MOST_LISTED]), id="found"),
            boxes.tag("p", outcome if words or more > 0 else "", class_="hint", role="status"),
        ]
    )


def checklists(boxes: Boxes) -> Html:
    solved = boxes.editing.solved
    listed = solved.askable
    in_view = (
        {
            *_first(list(solved.ready or listed), _IN_VIEW),
            *first_questions(solved),
            *_leading(solved, listed),
        }
        if listed
        else ()
    )
    ready, others = (
        {name: each for name, each in group.items() if name not in in_view}
        for group in (solved.ready, solved.others)
    )
    folds = [
        (_("More ready questions ({n})", n=len(ready)), ready, _ticks(boxes, ready.items())),
        (_("Any other number on display ({n})", n=len(others)), others, _searched(boxes, others)),
    ]
    return boxes.tag(
        "div",
        boxes.hint(_("Tick the questions to ask. Each has its answer beside it."))
        if listed
        else None,
        _ticks(boxes, (each for each in listed.items() if each[0] in in_view)),
        *(
            boxes.fold(f"askable-{place}", boxes.all([title, _ticked(boxes, names)]), ticks)
            for place, (title, names, ticks) in enumerate(folds)
            if names
        ),
        class_="askable",
        id="askable",
    )
