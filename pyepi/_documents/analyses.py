"""Working an item of a report out again, on today's data and in the document's language."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from pyepi._data.errors import InputError, excerpt
from pyepi._data.report_items import ReportItem
from pyepi._data.study import Study
from pyepi._documents.accounts import account_of
from pyepi._documents.identifying import is_category, listing_subjects
from pyepi._documents.texts import messages_in, parts_of
from pyepi._framework.calculator import Calculator
from pyepi._framework.chapters import CHAPTER_OF, load
from pyepi._framework.typed_text import default_texts, example_texts, retyped
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.data.fields import columns_in_use
from pyepi._inputs.fields import Label, Seed
from pyepi._inputs.items import Inputs
from pyepi._inputs.sequences import Names
from pyepi._language.conventions import Language, language, language_codes
from pyepi._language.messages import Messages, Text, joined, on_screen
from pyepi._language.numerals import Number
from pyepi._numerics.keeping import keeping
from pyepi._report.blocks import Findings
from pyepi._report.report import Report

_ = Messages(__name__)


class Analysis(NamedTuple):
    """An item as it comes out today: its `inputs` and `findings`, or the `reason` for none.

    A reason that quotes the data is marked `on_screen`, so a document words it otherwise.
    """

    title: Text
    note: str = ""
    calculator: Calculator | None = None
    inputs: Inputs | None = None
    findings: Findings | None = None
    reason: Text = None
    with_working: bool = False


def usual_title(calculator: str) -> Text:
    """That of an item to which the user gave none."""
    if calculator not in CHAPTER_OF:
        return excerpt(calculator)
    return account_of(calculator).title or load(calculator).title


def _filled(texts: Mapping[str, str], defaults: Mapping[str, str]) -> dict[str, str]:
    stripped = {name: text.strip() for name, text in texts.items()}
    return {name: text for name, text in stripped.items() if text and text != defaults.get(name)}


def _example_in(
    calculator: Calculator, item: ReportItem, lang: Language
) -> dict[str, object] | None:
    """The example that an item is, with its names and its data's in another language."""
    typed_in = language(item.lang)
    defaults = default_texts(calculator, typed_in)
    own = _filled(item.inputs, defaults)
    for example in calculator.examples:
        if _filled(example_texts(calculator, example, typed_in), defaults) == own:
            return example.given(lang)
    return None


def _with_names_in(calculator: Calculator, item: ReportItem, lang: Language) -> dict[str, str]:
    """Labels that a form or an example gave follow the language. Numbers are left as typed."""
    typed_in = language(item.lang)
    defaults = default_texts(calculator, typed_in)
    labels = {field.name for field in calculator.form.fields() if isinstance(field, Label | Names)}
    texts = {
        name: text
        for name, text in item.inputs.items()
        if not (name in labels and text.strip() == defaults[name])
    }
    if item.uses_study or texts.get(DATA.name):
        return texts
    rewritten = retyped(calculator, texts, typed_in, lang)
    return texts | {name: text for name, text in rewritten.items() if name in labels & texts.keys()}


def _read(calculator: Calculator, item: ReportItem, study: Study | None, lang: Language) -> Inputs:
    texts = item.inputs
    if item.lang != lang.code:
        if not item.uses_study and (example := _example_in(calculator, item, lang)):
            return calculator.form.read(example, lang)
        texts = _with_names_in(calculator, item, lang)
    if not item.uses_study:
        return calculator.form.read(texts, language(item.lang))
    # As on a page, an event that the user's own data leave unclear is asked for, not guessed.
    return calculator.form.read({**texts, DATA.name: study}, language(item.lang), [DATA.name])


def _check_seed(inputs: Inputs) -> None:
    for field in inputs.fields.values():
        if isinstance(field, Seed) and field.name not in inputs.values:
            raise field.refuse(_("Without it, the draw cannot be replayed."))


def _categories(inputs: Inputs) -> Iterator[str]:
    data = inputs.get(DATA)
    for name in columns_in_use(inputs) if data else ():
        if is_category(inputs[DATA], name):
            yield from inputs[DATA][name].factor().levels


def _may_quote_data(message: Text, inputs: Inputs) -> bool:
    """Whether a refusal holds a word or a numeral that is no input, column or category."""
    if any(isinstance(part, Number | float) for part in parts_of(message)) or any(
        "row" in each.parts for each in messages_in(message)
    ):
        return True
    known = [text for name, text in inputs.given.items() if name != DATA.name]
    known += [*inputs.given, *inputs.fields, *(inputs.get(DATA) or ())]
    known += _categories(inputs)
    words = (part.removesuffix("…") for part in parts_of(message) if isinstance(part, str))
    return any(
        word.isdigit() or not any(word in str(text) for text in known)
        for word in words
        if any(map(str.isalnum, word))
    )


def _reason(error: InputError, calculator: Calculator, inputs: Inputs) -> Text:
    declared = (field for field in calculator.form.fields() if field.name == error.field)
    field = inputs.fields.get(error.field) or next(declared, None)
    if field is None:
        return _("This calculator has no input called “{name}”.", name=excerpt(error.field))
    reason = _("“{label}”: {fault}", label=field.label, fault=error._message)
    if DATA.name not in inputs.given or not _may_quote_data(error._message, inputs):
        return reason
    unquoted = (
        _("The data cannot be read, prepared or used as they now stand.")
        if field.name == DATA.name
        else _("“{label}” cannot be used with the data as they now stand.", label=field.label)
    )
    where = _("The calculator names the cells or values at fault, which a document does not quote.")
    return on_screen(reason, joined([unquoted, where], " "))


def _fit_to_show(analysis: Analysis, inputs: Inputs, findings: Findings) -> Analysis:
    if name := listing_subjects(inputs):
        reason = _(
            "“{column}” has a different value in nearly every row, so the results would list "
            "subjects.",
            column=inputs[DATA].label_of(name) or name,
        )
        return analysis._replace(reason=reason)
    return analysis._replace(inputs=inputs, findings=findings)


def _computed(asked: Analysis, calculator: Calculator, inputs: Inputs) -> Analysis:
    try:
        if inputs.errors:
            raise inputs.errors[0]
        _check_seed(inputs)
        return _fit_to_show(asked, inputs, calculator.findings(inputs))
    except InputError as error:
        return asked._replace(reason=_reason(error, calculator, inputs))


def analysed(item: ReportItem, study: Study | None, lang: Language) -> Analysis:
    title = item.title.strip() or usual_title(item.calculator)
    if item.calculator not in CHAPTER_OF:
        reason = _("There is no calculator called “{name}”.", name=excerpt(item.calculator))
        return Analysis(title, item.note, reason=reason)
    calculator = load(item.calculator)
    asked = Analysis(title, item.note, calculator, with_working=item.with_working)
    if item.lang not in language_codes():
        return asked._replace(
            reason=_("Its inputs were typed in a language that this version cannot read.")
        )
    if item.uses_study and not (study and study.content):
        return asked._replace(reason=_("It needs the study's data file, and there is none."))
    try:
        with keeping():
            return _computed(asked, calculator, _read(calculator, item, study, lang))
    except (ArithmeticError, RecursionError):
        return asked._replace(reason=_("The calculation fails with these inputs."))


def analysis_of(report: Report) -> Analysis:
    calculator = load(report.calculator)
    assert report._inputs
    asked = Analysis(usual_title(calculator.id), "", calculator)
    return _fit_to_show(asked, report._inputs, report._found)
