"""A calculator's page: the text of a form in, a report or its errors out."""

from collections.abc import Mapping
from importlib import import_module
from typing import Any

from pyepi._browser.early import tell_early
from pyepi._data.errors import InputError
from pyepi._framework.calculator import Calculator
from pyepi._framework.chapters import load
from pyepi._framework.typed_text import neutral_texts, retyped
from pyepi._inputs.fields import Choice, Flag
from pyepi._inputs.items import Inputs
from pyepi._language.conventions import Language, language, language_codes
from pyepi._language.messages import Text, joined, plain
from pyepi._numerics import keeping
from pyepi._report.as_csv import to_csv
from pyepi._report.as_html import HtmlWriter
from pyepi._report.glance import at_a_glance

# A download must hold the very draw that is on show, so the last report's tables are kept.
_shown: dict[str, Any] = {}


def _from_other_language(
    calculator: Calculator, request: Mapping[str, Any], lang: Language, *, has_file: bool
) -> dict[str, str]:
    """New text for the inputs that came by link from a page in the language `typedIn`."""
    if request.get("typedIn") not in language_codes():
        return {}
    texts = retyped(
        calculator, request["inputs"], language(request["typedIn"]), lang, has_file=has_file
    )
    return {name: text for name, text in texts.items() if name in request["untouched"]}


def _canonical_choices(inputs: Inputs) -> dict[str, str]:
    """A link may say `Cohort` or `yes`, which a control can only show as `cohort` or `true`."""
    return {
        name: text
        for name, field in inputs.fields.items()
        if isinstance(field, Choice | Flag)
        and name in inputs.values
        and (text := field.write(inputs[field], None)) != inputs.given.get(name, text)
    }


def _notes(inputs: Inputs) -> list[Text]:
    """The form may be out of sight when the answer is read, so its notes are cautions too."""
    told: list[Text] = []
    for name, notes in inputs.notes.items():
        if name not in inputs.fields or inputs.fields[name].takes_bytes:
            told += notes
        elif notes:
            told.append(joined([inputs.fields[name].label, ". ", joined(notes, " ")], ""))
    return told


def prepare(_request: Mapping[str, Any], _files: Mapping[str, bytes]) -> bool:
    """Does nothing: the page calls it so that this module is imported ahead of time."""
    return True


def forget(_request: Mapping[str, Any], _files: Mapping[str, bytes]) -> None:
    _shown.clear()
    keeping.forget()


def calculate(request: Mapping[str, Any], files: Mapping[str, bytes]) -> dict[str, object]:
    """`files` holds the inputs that are files' bytes. The page shows the reply."""
    calculator, lang = load(request["calculator"]), language(request["lang"])
    rewritten = _from_other_language(calculator, request, lang, has_file=bool(files))
    given: dict[str, object] = {**request["inputs"], **rewritten, **files}
    if request.get("study") and "data" in files:
        # By name, so that the pages that take no data are not sent it.
        given["data"] = import_module("pyepi._data.study").study_from(
            request["study"], files["data"]
        )
    inputs = calculator.form.read(given, lang, request.get("own", ()))
    told = _notes(inputs)
    for name, pasted in request.get("pasted", {}).items():
        inputs.notes[name] = [*pasted, *inputs.notes.get(name, ())]
        # These are about the whole table, so they do not take the label of its first field.
        told[:0] = [joined(pasted, " ")] if pasted else []
    html, glance = None, []
    if not inputs.errors:
        if not rewritten and any(field.takes_bytes for field in inputs.fields.values()):
            # The next column can be picked while a long fit is under way.
            tell_early(lambda: calculator.form.echo(inputs))
        try:
            writer = HtmlWriter(lang)
            findings = calculator.findings(inputs, told)
            html, glance = writer.report(findings), at_a_glance(findings, lang)
            _shown.update(request=request, tables=writer.tables)
        except InputError as error:
            inputs.errors.append(error)
    return {
        "html": html,
        "glance": glance,
        "errors": [
            {
                "field": error.field,
                "message": error._text(lang),
                "lines": error._lines(lang),
                "cell": error._cell,
            }
            for error in inputs.errors
        ],
        "notes": {
            name: [plain(note, lang) for note in notes] for name, notes in inputs.notes.items()
        },
        "echo": calculator.form.echo(inputs),
        "rewritten": rewritten | _canonical_choices(inputs),
        "neutral": neutral_texts(inputs),
    }


def table_as_csv(request: Mapping[str, Any], files: Mapping[str, bytes]) -> str:
    """The table at position `table` in the report that the request `shown` gave."""
    if _shown.get("request") != request["shown"]:
        calculate(request["shown"], files)
    return to_csv(_shown["tables"][request["table"]], language(request["shown"]["lang"]))
