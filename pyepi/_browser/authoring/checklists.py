"""The questions that can be ticked, each with its answer."""

from collections.abc import Iterable, Mapping

from pyepi._browser.authoring.boxes import Boxes, id_of
from pyepi._browser.authoring.solving import Solved
from pyepi._browser.markup import Html
from pyepi._data.words import bare
from pyepi._exercises.exercise import Question
from pyepi._exercises.marking import right_answer
from pyepi._language.messages import Messages, plain

_ = Messages(__name__)

_TICKED_AT_FIRST, _IN_VIEW, _SEARCHED_FROM, _MOST_LISTED = 5, 8, 13, 40


def first_questions(solved: Solved) -> list[str]:
    """The catalogue lists the usual ones first. The two limits of an interval go together."""
    names = list(solved.ready or solved.others)
    count = _TICKED_AT_FIRST if solved.ready else 3
    is_split = names[count : count + 1] == [name[:-1] + "1" for name in names[count - 1 : count]]
    return names[: count + is_split]


def _ticks(boxes: Boxes, questions: Iterable[tuple[str, Question]]) -> Html:
    editing = boxes.editing
    return boxes.all(
        boxes.tick(
            ("ask", "questions", name),
            boxes.tag(
                "span",
                boxes.tag("span", question.prompt),
                " ",
                boxes.tag("strong", right_answer(question, editing.solution)),
            ),
            checked=editing.asking(name) is not None,
        )
        for name, question in questions
    )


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
    listed = list(solved.askable.items())
    count = min(len(solved.ready) or len(listed), _IN_VIEW)
    if len(solved.ready) == _IN_VIEW + 1:
        count += 1
    ready = dict(listed[count : len(solved.ready)])
    others = dict(listed[max(count, len(solved.ready)) :])
    folds = [
        (_("More ready questions ({n})", n=len(ready)), ready, _ticks(boxes, ready.items())),
        (_("Any other number on display ({n})", n=len(others)), others, _searched(boxes, others)),
    ]
    return boxes.tag(
        "div",
        boxes.hint(_("Tick the questions to ask. Each has its answer beside it."))
        if listed
        else None,
        _ticks(boxes, listed[:count]),
        *(
            boxes.fold(f"askable-{place}", boxes.all([title, _ticked(boxes, names)]), ticks)
            for place, (title, names, ticks) in enumerate(folds)
            if names
        ),
        class_="askable",
        id="askable",
    )
