"""The questions asked, in their order, each with a fold in which it is worded and marked."""

from collections.abc import Mapping

from pyepi._browser.authoring.boxes import Boxes, id_of, name_of
from pyepi._browser.authoring.numbers import READERS
from pyepi._browser.authoring.working import Table, key_of
from pyepi._browser.markup import Content, Html
from pyepi._exercises.exercise import Exercise, MultipleChoice, Numeric, Question
from pyepi._exercises.files.entries import Path
from pyepi._exercises.files.questions import MOST_OPTIONS, MOST_QUESTIONS
from pyepi._exercises.scheme import Scheme
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import Number, Style

_ = Messages(__name__)

_KINDS = {
    "": _("Automatic"),
    "count": _("A count, with no tolerance"),
    "size": _("A study size"),
    "mean": _("A mean"),
    "proportion": _("A proportion or a percentage"),
    "ratio": _("A ratio"),
    "statistic": _("A test statistic"),
    "measure": _("Another measure"),
}
_OWN = {
    "number": _("+ A number"),
    "one": _("+ One right answer"),
    "several": _("+ Several answers"),
}
_GONE = _("With the present numbers, the calculator no longer gives this. Remove it.")


def _tools(boxes: Boxes, path: Path, what: Text, *, can_be_removed: bool = True) -> Html:
    keys = list(map(key_of, boxes.editing.get(path[:-1])))

    def button(action: str, words: Text, label: Text, disabled: bool) -> Html:
        return boxes.press(action, path, words, class_="quiet", aria_label=label, disabled=disabled)

    return boxes.tag(
        "p",
        button("remove", _("Remove"), _("Remove: {what}", what=what), not can_be_removed),
        button("raise", "↑", _("Move up: {what}", what=what), path[-1] == keys[0]),
        button("lower", "↓", _("Move down: {what}", what=what), path[-1] == keys[-1]),
        class_="tools",
    )


def _group(boxes: Boxes, path: Path, legend: Text, *contents: Content) -> Html:
    return boxes.tag(
        "fieldset", boxes.tag("legend", legend), *contents, class_="part", id=id_of("part", *path)
    )


def _add(boxes: Boxes, action: str, path: Path, words: Text) -> Html:
    is_full = len(boxes.editing.get(path) or ()) >= MOST_OPTIONS
    return boxes.tag("p", boxes.press(action, path, words, disabled=is_full), class_="tools")


def _mistake(boxes: Boxes, path: Path, is_share: bool) -> Html:
    editing, title = boxes.editing, _("Wrong answer {number}", number=int(path[-1]) + 1)
    answer: Content
    if result := editing.get((*path, "result")):
        other = editing.solved.askable.get(result)
        given = _("The answer to: {question}", question=other.prompt if other else result)
        errors = [_GONE] * bool(boxes.take((*path, "result")))
        answer = boxes.all([boxes.hint(given), boxes.messages(id_of(*path), errors)])
    else:
        needed = _("Type the wrong answer.")
        label = _("If the student answers")
        answer = boxes.number("answer", (*path, "answer"), label, needed=needed, is_share=is_share)
    remark = boxes.text(
        (*path, "remark"), _("Tell them"), rows=1, needed=_("Say what the mistake is.")
    )
    remove = boxes.press(
        "remove", path, _("Remove"), class_="quiet", aria_label=_("Remove: {what}", what=title)
    )
    return _group(boxes, path, title, answer, remark, boxes.tag("p", remove, class_="tools"))


def _kind(boxes: Boxes, path: Path) -> Html:
    place, chosen = ("kind", *path), boxes.editing.get(path) or ""
    options = boxes.options(_KINDS.items(), chosen)
    return boxes.tag(
        "div",
        boxes.tag("label", _("Kind of number"), for_=id_of(*place)),
        boxes.hint(_("It sets the usual tolerance.")),
        boxes.tag("select", options, id=id_of(*place), name=name_of(*place)),
        class_="field",
    )


def _accepted(boxes: Boxes, question: Numeric) -> Text:
    band = Scheme(question, boxes.editing.solution).bands[0]
    style = Style(5, percent=question.kind.style.percent)
    if not band.margin:
        return _("Only {value} earns the mark.", value=Number(band.value, question.kind.style))
    limits = Number((band.value - band.margin, band.value + band.margin), style)
    return _("Answers from {limits} earn the mark.", limits=limits)


def _marking(boxes: Boxes, path: Path, written: Table, read: Question | None) -> list[Content]:
    is_share = written.get("kind") == "proportion" or (
        isinstance(read, Numeric) and read.kind.style.percent
    )
    mistakes = (*path, "mistakes")
    tolerance = boxes.number(
        "tolerance",
        (*path, "tolerance"),
        _("Tolerance"),
        hint=_("A margin such as 0.5, or a share of the answer such as 2%."),
        placeholder=_("The usual one, which allows for rounding"),
    )
    is_told = isinstance(read, Numeric) and "tolerance" in written
    accepted = _accepted(boxes, read) if is_told and isinstance(read, Numeric) else ""
    return [
        _kind(boxes, (*path, "kind")) if "ask" not in written or "kind" in written else None,
        tolerance,
        boxes.tag("p", accepted, class_="hint accepted", role="status"),
        *(
            _mistake(boxes, (*mistakes, n), is_share)
            for n in range(len(written.get("mistakes", ())))
        ),
        *(
            boxes.text((*path, "remarks", name), _("Remark on a usual mistake"), rows=1)
            for name in written.get("remarks", ())
        ),
        _add(boxes, "add-mistake", mistakes, _("Explain a wrong answer")),
    ]


def _own_option(boxes: Boxes, path: Path, number: int, question: Table) -> Html:
    title, is_right = _("Option {number}", number=number), bool(boxes.editing.get((*path, "right")))
    words = boxes.tag("span", _("This one is right"))
    if question.get("multiple"):
        tick = boxes.tick(("flag", *path, "right"), words, checked=is_right)
    else:
        tick = boxes.tick(("only-right", *path[:-1]), words, checked=is_right, value=str(path[-1]))
    why = (*path, "why")
    return _group(
        boxes,
        path,
        title,
        boxes.text((*path, "text"), _("Text"), rows=1, needed=_("Write this option.")),
        tick,
        boxes.text(why, _("Why it is right or wrong (optional)"), rows=1),
        _tools(boxes, path, title, can_be_removed=len(question["options"]) > 2),
    )


def _own_options(boxes: Boxes, path: Path, written: Table) -> list[Content]:
    listed, options = (*path, "options"), written["options"]
    parts = [
        _own_option(boxes, (*listed, option["id"]), number, written)
        for number, option in enumerate(options, 1)
    ]
    has_right = any(option.get("right") for option in options)
    errors = [] if has_right else [_("Tick the right answer.")]
    several = boxes.tag("span", _("Students may tick several options"))
    return [
        boxes.tick(("several", *path, "multiple"), several, checked=bool(written.get("multiple"))),
        *parts,
        boxes.messages(id_of(*listed), errors, blank=True),
        _add(boxes, "add-option", listed, _("Add an option")),
    ]


def _decided_options(boxes: Boxes, path: Path, written: Table) -> list[Content]:
    fields = [
        boxes.text((*path, "options", option["id"], key), label, rows=1)
        for number, option in enumerate(written["options"], 1)
        for key, label in (
            ("text", _("Option {number}", number=number)),
            ("why", _("Why it is right or wrong (optional)")),
        )
    ]
    return [boxes.hint(_("The calculator decides which option is right.")), *fields]


def _particulars(boxes: Boxes, path: Path, written: Table, read: Question | None) -> list[Content]:
    usual = boxes.editing.solved.askable.get(written.get("ask", ""))
    if isinstance(usual, MultipleChoice):
        return [
            boxes.text((*path, "options", key), _("Option {number}", number=number), rows=1)
            for number, key in enumerate(usual.options, 1)
        ]
    if "result" in written:
        return _decided_options(boxes, path, written)
    if "ask" not in written and "options" in written:
        return _own_options(boxes, path, written)
    if usual and not isinstance(usual, Numeric):
        return []
    if "ask" in written:
        return _marking(boxes, path, written, read)
    is_varied = bool(boxes.editing.get(("vary",)))
    answer = boxes.number(
        "own-answer",
        (*path, "answer"),
        _("Right answer"),
        read=READERS["answer"],
        needed=_("Type the right answer."),
        is_share=written.get("kind") == "proportion",
        hint=_("It is the same for every student.") if is_varied else None,
    )
    return [answer, *_marking(boxes, path, written, read)]


def _question(boxes: Boxes, written: Table, number: int, read: Question | None) -> Html:
    path, before = ("questions", key_of(written)), boxes.complaints
    what = _("question {number}", number=number)
    is_gone = "ask" in written and written["ask"] not in boxes.editing.solved.askable and not read
    if is_gone:
        is_gone = any(at in boxes.faults for at in (path, (*path, "ask")))
    fields = [
        boxes.text((*path, "prompt"), _("Question"), rows=2, needed=_("Write the question.")),
        *_particulars(boxes, path, written, read),
        boxes.text((*path, "hint"), _("Hint (optional)"), rows=1),
        boxes.number("points", (*path, "points"), _("Points"), placeholder="1"),
    ]
    left = boxes.take(path)
    errors = [_GONE] if is_gone else left if boxes.complaints == before else []
    is_unfinished = bool(errors) or boxes.complaints > before
    prompts = boxes.editing.versions(written.get("prompt"))
    own = prompts.get(boxes.lang.code) or next(iter(prompts.values()), None)
    usual = boxes.editing.solved.askable.get(written.get("ask", ""))
    title = read.prompt if read else own or (usual and usual.prompt) or written.get("ask")
    state = boxes.tag("span", " · ", _("to finish"), class_="unfinished") if is_unfinished else None
    return boxes.tag(
        "li",
        boxes.fold(id_of("fold", *path), boxes.all([title or _("New question"), state]), *fields),
        boxes.messages(id_of(*path), errors),
        _tools(boxes, path, what),
        id=id_of("question", *path),
    )


def questions(boxes: Boxes, exercise: Exercise | None) -> Html:
    editing, before = boxes.editing, boxes.complaints
    read: Mapping[str, Question] = {q.name: q for q in exercise.questions} if exercise else {}
    listed = [
        _question(boxes, written, number, read.get(key_of(written)))
        for number, written in enumerate(editing.questions, 1)
    ]
    total = boxes.number(
        "points",
        ("points",),
        _("Points for the whole exercise (optional)"),
        hint=_("Its questions then share them in proportion."),
    )
    asked = boxes.fold(
        "asked",
        _("Order, wording and points ({n})", n=len(listed)),
        boxes.tag("ol", *listed, class_="written", id="written"),
        total,
        is_open=boxes.complaints > before or any("ask" not in each for each in editing.questions),
    )
    is_full = len(listed) >= MOST_QUESTIONS
    adding = boxes.tag(
        "fieldset",
        boxes.tag("legend", _("Add a question of your own")),
        boxes.tag(
            "p",
            *(boxes.press("add-question", (k,), w, disabled=is_full) for k, w in _OWN.items()),
            class_="tools",
        ),
        id="adding",
    )
    errors = boxes.take(("questions",))
    if not listed:
        can_tick = bool(editing.solved.askable)
        errors = [_("Tick a question, or add your own.") if can_tick else _("Add a question.")]
    messages = boxes.messages("questions", errors, blank=not listed)
    return boxes.all([asked if listed else None, messages, adding])
