"""The steps of a study: applying as many as can be, and listing them in sentences."""

from collections.abc import Iterator, Sequence
from dataclasses import fields, is_dataclass
from typing import NamedTuple

from pyepi._browser.markup import Html, Writer
from pyepi._data.dataset import Applied, DataSet
from pyepi._data.errors import StepError
from pyepi._data.kept import study_data
from pyepi._data.preparing.formulas import ColumnName, parse_formula
from pyepi._data.preparing.sentences import class_labels, sentence_of
from pyepi._data.preparing.steps import ends_of
from pyepi._data.study import Step, Study
from pyepi._language.messages import Messages, Text, joined

_ = Messages(__name__)


class Prepared(NamedTuple):
    """The data as far as the steps go, and the `fault` that stopped them."""

    data: DataSet
    fault: StepError | None = None


def as_far_as_possible(study: Study, count: int | None = None) -> Prepared:
    try:
        return Prepared(study_data(study, count))
    except StepError as fault:
        return Prepared(study_data(study, max(fault.number - 1, 0)), fault)


def _named_in(node: object) -> Iterator[str]:
    if isinstance(node, ColumnName):
        yield node.name
    elif isinstance(node, tuple):
        for part in node:
            yield from _named_in(part)
    elif is_dataclass(node):
        yield from _named_in(tuple(getattr(node, field.name) for field in fields(node)))


def columns_read(step: Step) -> list[str]:
    if "formula" in step:
        return list(_named_in(parse_formula(step["formula"])))
    if step["step"] == "duration":
        return [step["start"], *ends_of(step)]
    return [step["column"]] if "column" in step and step["step"] != "label" else []


def place_to_mend(data: DataSet, name: str) -> int:
    """Before the steps that use the column as it now is, or they would keep its faulty values."""
    place = len(data.preparation)
    for at, applied in reversed(list(enumerate(data.preparation))):
        if applied.column == name and applied.step["step"] != "label":
            break
        if name in map(data.heading, columns_read(applied.step)):
            place = at
    return place


def rows_kept(applied: Applied) -> Text:
    out = applied.rows_before - applied.rows_after
    return joined(
        [
            _.plural("{n} row kept", "{n} rows kept", applied.rows_after),
            _.plural("{n} taken out", "{n} taken out", out),
        ],
        ", ",
    )


def _can_move_up(at: int, steps: Sequence[Step]) -> bool:
    """Not above the step that makes one of its columns."""
    return at > 0 and steps[at - 1].get("into") not in [
        *columns_read(steps[at]),
        steps[at].get("column", ""),
    ]


def _tools(at: int, steps: Sequence[Step], html: Writer) -> Html:
    def button(action: str, label: Text, whole_label: Text) -> Html:
        return html.button(action, at, label, class_="quiet", aria_label=whole_label)

    n = at + 1
    return html.tag(
        "p",
        button("edit-step", _("Edit"), _("Edit step {n}", n=n)),
        button("remove-step", _("Remove"), _("Remove step {n}", n=n)),
        button("raise-step", _("Move up"), _("Move up step {n}", n=n))
        if _can_move_up(at, steps)
        else None,
        class_="tools",
    )


def _item(at: int, steps: Sequence[Step], prepared: Prepared, html: Writer) -> Html:
    step, (data, fault) = steps[at], prepared
    note: Html | None = None
    if at < len(data.preparation):
        applied = data.preparation[at]
        sentence, remarks = applied.sentence, list(applied.remarks)
        if step["step"] in ("keep", "unique"):
            remarks.insert(0, joined([rows_kept(applied), "."], ""))
        note = html.tag("p", joined(remarks, " "), class_="hint") if remarks else None
    else:
        labels = {"labels": class_labels(step["cuts"], data.lang)} if "cuts" in step else {}
        sentence = sentence_of(labels | dict(step), ())
        if fault and at == len(data.preparation):
            note = html.tag("p", fault.message, class_="error", role="alert")
        else:
            note = html.tag("p", _("Not applied until the step above is mended."), class_="hint")
    return html.tag("li", html.tag("p", sentence), note, _tools(at, steps, html))


def step_list(steps: Sequence[Step], prepared: Prepared, html: Writer) -> Html:
    if not steps:
        told = _("No step yet. Steps never change your file, and each can be undone.")
        advice = _("Press a column's heading to give it a label, and names to its codes.")
        return html.tag("p", joined([told, advice], " "), class_="hint")
    items = (_item(at, steps, prepared, html) for at in range(len(steps)))
    return html.tag("ol", *items, class_="preparation")
