"""The forms of the steps that make a column, convert one, or take rows out."""

from bisect import bisect_right
from itertools import accumulate, count
from typing import cast

from pyepi._browser.workbench.conditions import ask_conditions
from pyepi._browser.workbench.controls import NUMBERS, Picks, StepForm
from pyepi._browser.workbench.profiles import profile_of
from pyepi._browser.workbench.step_list import columns_read
from pyepi._data.dataset import DataSet
from pyepi._data.dates import lacks_year
from pyepi._data.errors import UnreadableError, excerpt
from pyepi._data.preparing.formulas import FUNCTIONS, parse_formula, quote_column
from pyepi._data.preparing.sentences import class_labels
from pyepi._data.preparing.steps import MOST_CUTS, ends_of
from pyepi._data.preparing.units import TIME_UNITS, UNITS, units_of
from pyepi._data.study import Step
from pyepi._data.typed.lists import split_line
from pyepi._data.typed.numbers import Reading, read_value, write_number
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)

_EQUAL_PARTS = {"2": _("Median"), "3": _("Tertiles"), "4": _("Quartiles")}
_DATES = ("dates", "mixed", "empty")


def _cuts(text: str, reading: Reading) -> list[float]:
    items = split_line(text, reading, lone_comma_is_decimal=reading.lang.decimal == ",")
    try:
        cuts = sorted({read_value(item, reading) for item in items if item})
    except UnreadableError:
        raise UnreadableError(_("Give only the limits, as numbers: 40; 60.")) from None
    if len(items) == 1 and "," in text:
        told = _("“{text}” was read as one limit. For two, write 40; 60.", text=excerpt(text))
        reading.changes.append(told)
    if not 0 < len(cuts) <= MOST_CUTS:
        raise UnreadableError(_("Give from 1 to {n} limits.", n=MOST_CUTS))
    return cuts


def _written_cuts(cuts: list[float], lang: Language) -> list[str]:
    return [lang.typeset("; ").join(write_number(cut, lang) for cut in cuts)]


def _equal_parts(data: DataSet, name: str, parts: int) -> list[float]:
    """The values of the column at which each further part of its rows begins."""
    numbers = profile_of(data, name).numbers
    values = sorted(numbers)
    below = list(accumulate(map(numbers.__getitem__, values)))
    starts = (bisect_right(below, below[-1] * part / parts) for part in range(1, parts))
    return sorted({values[max(start, 1)] for start in starts}) if len(values) > 1 else []


def ask_classes(form: StepForm) -> Step:
    if not (name := form.column("column", _("Column"), NUMBERS)):
        return {}
    if (parts := form.given("press")) in _EQUAL_PARTS:
        form.picks["cuts"] = _written_cuts(
            _equal_parts(form.data, name, int(parts)), form.html.lang
        )
    label = _("Where each new class begins")
    cuts = cast(list[float], form.typed("cuts", label, _cuts, _("For example 40; 60")) or [])
    with form.group("p", class_="tools"):
        form.add(*(form.press(parts, label) for parts, label in _EQUAL_PARTS.items()))
    step: dict[str, object] = {"step": "classes", "column": name, "cuts": cuts}
    if cuts:
        usual = class_labels(cuts, form.data.lang)
        is_named = any(form.given(f"label {at}") for at in range(len(usual)))
        with form.group("details", id="class-names", open="" if is_named else None):
            form.add(form.html.tag("summary", _("Name the classes")))
            labels = [form.text(f"label {at}", each, each) or each for at, each in enumerate(usual)]
        step |= {"labels": labels} if labels != list(usual) else {}
    return step | {"into": form.new_name(_("{column} in classes", column=name))}


def picks_of_classes(step: Step, lang: Language) -> Picks:
    labels = {f"label {at}": [label] for at, label in enumerate(step.get("labels", ()))}
    into = {"into": [step.get("into", step["column"])]}
    return {"cuts": _written_cuts(step["cuts"], lang), **labels, **into}


def _date_columns(form: StepForm) -> list[tuple[str, Text]]:
    def holds_dates(name: str) -> bool:
        profile = profile_of(form.data, name)
        if form.data.readable(name) and lacks_year(form.data[name]):
            return True
        return profile.kind in _DATES and 2 * profile.numbers.total() < max(
            form.data.rows - profile.missing, 1
        )

    return [(name, label) for name, label in form.columns() if holds_dates(name)]


def ask_duration(form: StepForm) -> Step:
    options = _date_columns(form)
    blank = _("Choose a column") if options else _("No column holds dates")
    start = form.select("column", _("From the date in"), options, blank)
    ends = [form.select("end 0", _("To the date in"), [o for o in options if o[0] != start], blank)]
    for at in count(1):
        left = [option for option in options if option[0] not in (start, *ends)]
        if not (ends[-1] and left):
            break
        label = _("Or, where that is missing, in")
        ends.append(form.select(f"end {at}", label, left, _("None"), is_needed=False))
    ends = list(filter(None, ends))
    form.picks.setdefault("unit", ["days"])
    unit = form.select("unit", _("Unit"), list(TIME_UNITS.items()))
    into = form.new_name(_("duration in {unit}", unit=TIME_UNITS[unit]))
    end = ends[0] if len(ends) == 1 else ends
    return {"step": "duration", "start": start, "end": end, "unit": unit, "into": into}


def without_negative_durations(step: Step) -> Step:
    """The step that takes out the rows whose end comes before their start."""
    start, *firsts, end = map(quote_column, columns_read(step))
    for first in reversed(firsts):
        end = f"if(missing({first}), {end}, {first})"
    return {"step": "keep", "formula": f"missing({start}) or missing({end}) or {end} >= {start}"}


def picks_of_duration(step: Step, data: DataSet) -> Picks:
    ends = ends_of(step)
    names = {"column": step["start"]} | {f"end {at}": end for at, end in enumerate(ends)}
    return {pick: [data.heading(name) or name] for pick, name in names.items()}


def ask_keep(form: StepForm) -> Step:
    return {"step": "keep", "formula": ask_conditions(form)}


def ask_flag(form: StepForm) -> Step:
    form.hint(_("The new column is 1 where this holds, and 0 where it does not."))
    formula = ask_conditions(form)
    return {"step": "compute", "formula": formula, "into": form.new_name(_("indicator"))}


def _checked(formula: str, _reading: Reading) -> str:
    parse_formula(formula)
    return formula


def _formula(form: StepForm, example: Text) -> object:
    formula, html = form.typed("formula", _("Formula"), _checked, example), form.html
    label = _("Insert a column")
    options = [("", label), *((quote_column(name), shown) for name, shown in form.columns())]
    with form.group("div", class_="field"):
        form.add(html.tag("select", html.options(options, ""), data_inserts=True, aria_label=label))
    form.hint(
        _(
            "Columns go in square brackets and texts in quotation marks, and decimals take a "
            "point. You can use {signs}, and {functions}.",
            signs="+ - * / ^ = != < <= > >= and or not",
            functions=" ".join(f"{name}()" for name in FUNCTIONS),
        )
    )
    return formula


def ask_formula(form: StepForm) -> Step:
    formula = _formula(form, _("[weight] / ([height] / 100)^2"))
    return {"step": "compute", "formula": formula, "into": form.new_name(_("result"))}


def ask_keep_by_formula(form: StepForm) -> Step:
    return {"step": "keep", "formula": _formula(form, _("[age] >= 18 and [weight] < [height]"))}


def ask_convert(form: StepForm) -> Step:
    if not (name := form.column("column", _("Column"), NUMBERS)):
        return {}
    blank, options = _("Choose a unit"), [(key, unit.name) for key, unit in UNITS.items()]
    old = form.select("from", _("Its values are in"), options, blank)
    others = units_of(UNITS[old].quantity).items() if old else options
    new = form.select("to", _("Convert them to"), [o for o in others if o[0] != old], blank)
    return {"step": "convert", "column": name, "from": old, "to": new, **form.optional_new_name()}


def ask_unique(form: StepForm) -> Step:
    return {"step": "unique", "column": form.column("column", _("Column that identifies subjects"))}
