"""The step that is being made: its form from the picks so far, and its effect."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace

from pyepi._browser.markup import Writer
from pyepi._browser.workbench import column_steps, naming, value_steps
from pyepi._browser.workbench.conditions import picks_of_conditions
from pyepi._browser.workbench.controls import Picks, StepForm
from pyepi._browser.workbench.effects import effect
from pyepi._browser.workbench.step_list import as_far_as_possible
from pyepi._data.dataset import DataSet
from pyepi._data.errors import StepError
from pyepi._data.kept import study_data
from pyepi._data.preparing import MOST_STEPS, apply_step
from pyepi._data.study import Step, Study
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)

_KINDS: Mapping[str, tuple[Text, Callable[[StepForm], Step]]] = {
    "label": (_("Name a column and its values"), naming.ask_label),
    "recode": (_("Merge, rename or correct values"), value_steps.ask_recode),
    "missing": (_("Count some values as missing"), value_steps.ask_missing),
    "classes": (_("Cut numbers into classes"), column_steps.ask_classes),
    "convert": (_("Change the unit (days to months…)"), column_steps.ask_convert),
    "duration": (_("Get the time between two dates"), column_steps.ask_duration),
    "flag": (_("Make a 1/0 column from a condition"), column_steps.ask_flag),
    "keep": (_("Keep only some rows"), column_steps.ask_keep),
    "unique": (_("Remove duplicates"), column_steps.ask_unique),
    "order": (_("Order the levels (reference)"), value_steps.ask_order),
    "formula": (_("Work out a column by a formula"), column_steps.ask_formula),
    "keep by formula": (_("Keep rows by a formula"), column_steps.ask_keep_by_formula),
}
# Other picks of these kinds still make sense when the first column changes.
_LASTING = ("duration", "keep", "flag")


def _picks_of(step: Step, data: DataSet, lang: Language) -> Picks:
    kind = step["step"]
    picks = {key: [value] for key, value in step.items() if isinstance(value, str)}
    picks["column"] = [data.heading(step.get("column", "")) or ""]
    more: Picks | None = {}
    if "formula" in step:
        more = picks_of_conditions(step["formula"], data, lang)
        by_picks, by_formula = (
            ("keep", "keep by formula") if kind == "keep" else ("flag", "formula")
        )
        kind = by_picks if more else by_formula
    elif kind == "classes":
        more = column_steps.picks_of_classes(step, lang)
    elif kind == "duration":
        more = column_steps.picks_of_duration(step, data)
    elif kind == "label":
        more = {key: [step.get(key, "")] for key in ("label", "unit")}
    elif kind == "name":
        kind, more = "label", naming.picks_of_name(step, data)
    elif kind in ("recode", "missing", "order"):
        more = getattr(value_steps, f"picks_of_{kind}")(step, data)
    return {**picks, **(more or {}), "kind": [kind]}


def _subject(picks: Picks) -> str:
    """What the other picks are about. They lapse when it changes."""
    kind, column = (next(iter(picks.get(name, ())), "") for name in ("kind", "column"))
    return kind if kind in _LASTING or not column else f"{kind} {column}"


def _still_valid(picks: Picks) -> Picks:
    [before], now = picks.get("subject", [_subject(picks)]), _subject(picks)
    # A step whose column has gone keeps its settings for the column that replaces it.
    if before in (now, now.partition(" ")[0]):
        return picks
    return {name: picks[name] for name in ("kind", "column", "before") if name in picks}


def _offer_way_out(form: StepForm, step: Step, place: int) -> None:
    if step["step"] == "duration":
        keep = column_steps.without_negative_durations(step)
        with suppress(StepError):
            if apply_step(form.data, keep, form.data.lang).rows < form.data.rows:
                value = {"at": place, "step": keep}
                button = form.html.button("insert-step", value, _("Take these rows out first"))
                form.add(form.html.tag("p", button))


def draft(
    study: Study, picks: Picks | None, at: int | None, html: Writer, *, is_insisting: bool
) -> dict[str, object]:
    """`at` is the step that is being changed, and with no `picks` its own are taken."""
    inserted = int(picks["before"][0]) if picks and picks.get("before") else None
    data = as_far_as_possible(study, at if inserted is None else inserted).data
    place = len(data.preparation)
    if picks is None:
        picks = _picks_of(study.steps[at or 0], data, html.lang)
    form = StepForm(_still_valid(picks), data, html, is_insisting=is_insisting)
    title = _("New step") if at is None else _("Step {n}", n=at + 1)
    kind = form.select(
        "kind", title, [(key, each[0]) for key, each in _KINDS.items()], _("Choose what to do")
    )
    step = _KINDS[kind][1](form) if kind else {}
    if at is not None and kind and not step:
        form.carry_unasked()
    form.hidden("subject", _subject(form.picks))
    if inserted is not None:
        form.hidden("before", str(inserted))
    with form.group("div", class_="effect", id="effect", role="status"):
        if at is None and len(study.steps) >= MOST_STEPS:
            form.is_complete = False
            form.fault(_("A study can have {n} steps at most.", n=MOST_STEPS))
        elif form.is_complete:
            try:
                form.add(
                    *effect(
                        data, study_data(replace(study, steps=[*study.steps[:place], step])), html
                    )
                )
            except StepError as error:
                form.is_complete = False
                form.fault(error.message)
                _offer_way_out(form, step, place)
    with form.group("p", class_="tools", id="draft-tools"):
        accept = _("Add this step") if at is None else _("Change this step")
        form.add(html.tag("button", accept, class_="primary"))
        form.add(html.tag("button", _("Cancel"), type="button", data_action="cancel-draft"))
    return {
        "html": html.all(form.parts),
        "step": step if form.is_complete else None,
        "place": place if at is None else at,
        "focus": form.focus,
    }
