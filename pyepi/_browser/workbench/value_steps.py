"""The forms of the steps that mend a column's values: recode, missing and order."""

from collections import Counter
from collections.abc import Iterable
from itertools import count

from pyepi._browser.workbench.attention import impossible_dates
from pyepi._browser.workbench.controls import LONGEST_LABEL, Picks, StepForm
from pyepi._browser.workbench.profiles import ValueCount, profile_of, shown_value
from pyepi._data.dataset import DataSet
from pyepi._data.errors import excerpt
from pyepi._data.missing import likely_codes
from pyepi._data.preparing.cells import cells_of, key_in, keys_of
from pyepi._data.study import Step
from pyepi._data.words import spell_number
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)

# An option that names a level starts with "=", so these two are never a level.
_AS_MISSING, _AS_TYPED = "missing", "typed"
_MOST_SUSPECTS = 30


def _text(value: object) -> str:
    return spell_number(value) if isinstance(value, float) else str(value)


def on_offer(data: DataSet, name: str, asked: Iterable[str]) -> list[ValueCount]:
    """All the levels if they are few, or else the suspect values; and any that is `asked` for."""
    profile, column = profile_of(data, name), data[name]
    suspects: list[object] = []
    if not profile.levels:
        dates = impossible_dates(column) if profile.kind in ("dates", "mixed") else []
        suspects = [*profile.strays, *dates, *likely_codes(column.numbers)][:_MOST_SUSPECTS]
    levels = {key_in(column, level.text, data.lang): level for level in profile.levels}
    if texts := [*map(_text, suspects), *asked]:
        rows = Counter(keys_of(cells_of(column)))
        for text in texts:
            key = key_in(column, text, data.lang)
            number = None if isinstance(key, str) else key
            levels.setdefault(key, ValueCount(text, number, rows[key]))
    return list(levels.values())


def as_offered(data: DataSet, name: str, value: object) -> str:
    """A step's value, as the form spells it."""
    if name not in data or data.readable(name) is None:
        return _text(value)
    key = key_in(data[name], _text(value), data.lang)
    levels = on_offer(data, name, ())
    return next(
        (each.text for each in levels if key_in(data[name], each.text, data.lang) == key),
        _text(value),
    )


def _new_value(form: StepForm, level: ValueCount, others: list[ValueCount]) -> str | None:
    """What a level becomes: "" if it stays, and None if it is made missing."""
    lang = form.html.lang
    options: list[tuple[str, Text]] = [
        (f"={other.text}", excerpt(shown_value(other.text, other.number, lang), LONGEST_LABEL))
        for other in others
        if other is not level
    ]
    options += [(_AS_TYPED, _("Another value…")), (_AS_MISSING, _("Missing"))]
    with form.group("div", class_="line", id=form.id_of(f"line {level.text}")):
        pick = form.select(
            f"to {level.text}", form.level_label(level), options, _("Unchanged"), is_needed=False
        )
        if pick == _AS_TYPED:
            return str(
                form.typed(f"new {level.text}", _("New value"), lambda text, _reading: text) or ""
            )
    return None if pick == _AS_MISSING else pick.removeprefix("=")


def _typed_pairs(form: StepForm) -> dict[str, str | None]:
    pairs: dict[str, str | None] = {}
    for at in count():
        with form.group("div", class_="row", id=f"pair-{at}"):
            old = form.text(f"old {at}", _("Value to replace"))
            new = form.text(f"by {at}", _("Replace by"), _("missing"))
        if old:
            pairs[old] = new or None
        elif not any(form.given(f"old {later}") for later in range(at + 1, len(form.picks))):
            break
    return pairs


def ask_recode(form: StepForm) -> Step:
    if not (name := form.column("column", _("Column"))):
        return {}
    has_levels = bool(profile_of(form.data, name).levels)
    asked = [key[3:] for key in form.picks if key.startswith("to ") and form.given(key)]
    levels = on_offer(form.data, name, asked)
    if levels:
        form.hint(_("Say what each value becomes."))
    picked = {level.text: _new_value(form, level, levels if has_levels else []) for level in levels}
    values = {old: new for old, new in picked.items() if new != ""}
    if levels and not has_levels:
        with form.group("details", id="other-values", open="" if form.given("old 0") else None):
            form.add(form.html.tag("summary", _("Replace another value")))
            values |= _typed_pairs(form)
    elif not has_levels:
        values |= _typed_pairs(form)
    if not values and form.is_complete:
        form.fault(form.lack(_("Change at least one value.")))
    return {"step": "recode", "column": name, "values": values, **form.optional_new_name()}


def picks_of_recode(step: Step, data: DataSet) -> Picks:
    name = step["column"]
    picks: dict[str, list[str]] = {}
    has_levels = name in data and profile_of(data, name).levels
    levels = {level.text for level in has_levels or ()}
    for old, new in step["values"].items():
        text = as_offered(data, name, old)
        is_level = _text(new) in levels - {text}
        pick = _AS_MISSING if new is None else f"={_text(new)}" if is_level else _AS_TYPED
        picks |= {f"to {text}": [pick], f"new {text}": [_text(new)] if pick == _AS_TYPED else []}
    return picks


def ask_missing(form: StepForm) -> Step:
    name = form.column("column", _("Column"), blank=_("All columns"))
    levels = on_offer(form.data, name, form.picks.get("values", ())) if name else []
    ticked = (
        form.ticks("values", _("Values that mean “missing”"), levels, is_needed=False)
        if levels
        else []
    )
    label = _("Other values") if levels else _("Values that mean “missing”")
    typed = [text.strip() for text in form.text("others", label, "999; NSP").split(";")]
    values = [*(level.text for level in ticked), *filter(None, typed)]
    if not values:
        form.fault(form.lack(_("Give at least one value.")))
    return {"step": "missing", **({"column": name} if name else {}), "values": values}


def picks_of_missing(step: Step, data: DataSet) -> Picks:
    if "column" not in step:
        return {"others": ["; ".join(map(_text, step["values"]))]}
    return {"values": [as_offered(data, step["column"], value) for value in step["values"]]}


def ask_order(form: StepForm) -> Step:
    html, data = form.html, form.data
    options = [(name, label) for name, label in form.columns() if profile_of(data, name).levels]
    if not (name := form.select("column", _("Column"), options, _("Choose a column"))):
        return {}
    ranks = {text: rank for rank, text in enumerate(form.picks.get("levels", ()))}
    levels = sorted(
        profile_of(data, name).levels, key=lambda each: ranks.get(each.text, len(ranks))
    )
    texts = [level.text for level in levels]
    if (raised := form.given("press")) in texts[1:]:
        at = texts.index(raised)
        levels[at - 1 : at + 1] = levels[at], levels[at - 1]
        form.focus = form.id_of(f"raise {raised if at > 1 else texts[0]}")
    form.hint(_("The first level is the reference, with which the others are compared."))
    for at, level in enumerate(levels):
        with form.group("div", class_="ranked"):
            form.hidden("levels", level.text)
            form.add(html.tag("span", form.level_label(level)))
            whole_label = _("Move up “{level}”", level=excerpt(level.text))
            own = form.id_of(f"raise {level.text}")
            form.add(
                form.press(level.text, _("Move up"), id=own, aria_label=whole_label) if at else None
            )
    step = {"step": "order", "column": name, "levels": [level.text for level in levels]}
    return step | (form.optional_new_name() if form.given("into") else {})


def picks_of_order(step: Step, data: DataSet) -> Picks:
    return {"levels": [as_offered(data, step["column"], level) for level in step["levels"]]}
