"""The form that says what reports call a column and its values."""

from pyepi._browser.workbench.controls import LONGEST_LABEL, Picks, StepForm
from pyepi._browser.workbench.profiles import ValueCount, profile_of, shown_value
from pyepi._browser.workbench.value_steps import as_offered, on_offer
from pyepi._data.dataset import DataSet
from pyepi._data.errors import excerpt
from pyepi._data.study import Step
from pyepi._language.messages import Messages, Text, plain

_ = Messages(__name__)

_NO_AND_YES = {"0": _("No"), "1": _("Yes")}


def _levels(form: StepForm, name: str) -> list[ValueCount]:
    """Those of a column of categories, or of numbers that repeat enough to be codes."""
    data, listed = form.data, form.picks.get("levels", ())
    profile = profile_of(data, name)
    may_be_codes = profile.levels and 2 * profile.distinct <= data.rows - profile.missing
    if not (listed or may_be_codes or profile.kind == "categories"):
        return []
    ranks = {text: rank for rank, text in enumerate(listed)}
    return sorted(on_offer(data, name, listed), key=lambda each: ranks.get(each.text, len(ranks)))


def _ask_names(form: StepForm, levels: list[ValueCount]) -> dict[str, str]:
    """What is typed for each value, which may be nothing."""
    is_no_and_yes = {level.text for level in levels} == _NO_AND_YES.keys()
    if is_no_and_yes and form.given("press"):
        form.picks |= {
            f"name {k}": [plain(word, form.html.lang)] for k, word in _NO_AND_YES.items()
        }
    names = {}
    with form.group("fieldset", class_="field", id="level-names"):
        form.add(form.html.tag("legend", _("Name of each value")))
        form.hint(_("Values that you give the same name are merged."))
        for level in levels:
            with form.group("div", class_="line", id=form.id_of(f"line {level.text}")):
                form.hidden("levels", level.text)
                names[level.text] = form.text(
                    f"name {level.text}", form.level_label(level), _("Unchanged")
                )
        if is_no_and_yes:
            form.add(form.press("no and yes", _("0 is No, 1 is Yes")))
    return names


def _ask_reference(form: StepForm, levels: list[ValueCount], names: dict[str, str]) -> str:
    def shown(level: ValueCount) -> Text:
        own = shown_value(level.text, level.number, form.html.lang)
        return excerpt(names[level.text] or own, LONGEST_LABEL)

    is_quantity = profile_of(form.data, form.given("column")).kind == "numbers"
    is_quantity &= len(levels) > 2 and not any(names.values())
    return form.select(
        "reference",
        _("Reference level"),
        [(level.text, shown(level)) for level in levels],
        _("None: these are quantities") if is_quantity else _("The first"),
        is_needed=False,
    )


def ask_label(form: StepForm) -> Step:
    """A step `name` once a value is named or made the reference, and a step `label` until then."""
    if not (name := form.column("column", _("Column"))):
        return {}
    data, levels = form.data, _levels(form, name)
    form.picks.setdefault("label", [data.label_of(name)])
    form.picks.setdefault("unit", [data.unit_of(name)])
    label = form.text("label", _("Label in reports"), name)
    if levels:
        names = _ask_names(form, levels)
        reference = _ask_reference(form, levels, names)
        if reference or any(names.values()):
            values = sorted(names, key=lambda value: value != reference)
            step = {"values": values, "names": [names[value] or value for value in values]}
            return {"step": "name", "column": name, **step, "label": label}
    unit = form.text("unit", _("Unit"), _("For example kg"))
    if unit != data.unit_of(name):
        form.hint(_("The values stay as they are. To convert them, choose “Change the unit”."))
    if (label, unit) == ("", "") and data.titled(name) == name:
        form.fault(form.lack(_("Give a label, a unit or both.")))
    return {"step": "label", "column": name, "label": label, "unit": unit}


def picks_of_name(step: Step, data: DataSet) -> Picks:
    values = [as_offered(data, step["column"], value) for value in step["values"]]
    pairs = zip(values, step["names"], strict=True)
    names = {f"name {value}": [name] for value, name in pairs if name != value}
    return {"levels": values, "reference": values[:1], **names}
