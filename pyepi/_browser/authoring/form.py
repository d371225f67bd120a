"""The whole form. What most exercises need is in view, and the rest is folded."""

from pyepi._browser.authoring.arriving import rows_carried
from pyepi._browser.authoring.boxes import Boxes
from pyepi._browser.authoring.checklists import checklists
from pyepi._browser.authoring.questions import questions
from pyepi._browser.authoring.story import correction, story
from pyepi._browser.authoring.varying import varying
from pyepi._browser.markup import Html
from pyepi._exercises.exercise import Exercise
from pyepi._framework.chapters import CHAPTER_OF, load
from pyepi._inputs.fields import Label
from pyepi._language.conventions import language, language_codes
from pyepi._language.messages import Messages, joined

_ = Messages(__name__)

_NO_CALCULATOR = _(
    "This exercise has no calculator, so you give the answers. For ready questions, open a "
    "calculator and press “Make this an exercise”."
)


def _origin(boxes: Boxes) -> Html:
    editing = boxes.editing
    name = editing.get(("calculator",))
    if name not in CHAPTER_OF:
        return boxes.tag("p", _NO_CALCULATOR, class_="notice")
    change = boxes.button("to-calculator", None, _("Change the numbers"), class_="quiet")
    words = _("Calculator: {title}", title=load(name).title)
    rows = rows_carried(editing.solution)
    told = joined([rows, _("Anyone with the homework can read every row.")], " ")
    return boxes.tag(
        "div",
        boxes.tag(
            "p",
            boxes.tag("span", words),
            None if editing.refusal else change,
            class_="notice origin",
        ),
        boxes.tag("p", told, class_="hint carried") if rows else None,
        boxes.messages("inputs", boxes.take(("inputs",))),
        id="origin",
    )


def _labels(boxes: Boxes) -> list[Html]:
    """The names typed in the calculator, which the questions and the table of data use."""
    editing = boxes.editing
    name, inputs = editing.get(("calculator",)), editing.get(("inputs",)) or {}
    if name not in CHAPTER_OF or len(editing.codes) < 2:
        return []
    fields = {each.name: each for each in load(name).form.fields() if isinstance(each, Label)}
    return [
        boxes.text(("inputs", key), field.label)
        for key, field in fields.items()
        if key in inputs
        or any(boxes.typed(("text", "inputs", key, c)) == "" for c in editing.codes)
    ]


def _languages(boxes: Boxes) -> Html:
    codes = boxes.editing.codes

    def button(code: str) -> Html | None:
        name = language(code).name
        if code not in codes:
            return boxes.press("add-language", (code,), _("Add: {language}", language=name))
        words = _("Remove: {language}", language=name)
        return boxes.press("remove-language", (code,), words) if len(codes) > 1 else None

    return boxes.fold(
        "languages",
        _("Languages: {names}", names=joined((language(code).name for code in codes), ", ")),
        boxes.hint(
            _(
                "Ready questions come in each student's language. Your own words can have a box "
                "for each; where one is left empty, students see the other."
            )
        ),
        boxes.tag("p", *map(button, language_codes()), class_="tools"),
        *_labels(boxes),
    )


def form(boxes: Boxes, exercise: Exercise | None) -> Html:
    parts = [
        _origin(boxes),
        boxes.text(("title",), _("Title"), needed=_("Give the exercise a title.")),
        story(boxes),
        boxes.tag("h2", _("Questions"), id="asked-heading"),
        checklists(boxes),
        questions(boxes, exercise),
        varying(boxes),
        boxes.tag("div", correction(boxes), _languages(boxes), class_="extras", id="extras"),
    ]
    return boxes.all([*parts, boxes.messages("exercise", boxes.take(()))])
