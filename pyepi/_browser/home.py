"""The home page's live table: four counts in, the start of the 2 × 2 calculator's report out."""

from collections.abc import Mapping
from typing import Any, cast

from pyepi._browser.markup import Html, Writer
from pyepi._data.errors import InputError
from pyepi._framework.chapters import load
from pyepi._inputs.items import Inputs
from pyepi._language.conventions import language
from pyepi._language.messages import Messages, joined
from pyepi._language.numerals import Number
from pyepi._report.as_html import HtmlWriter
from pyepi._report.blocks import Figure, Findings, Sentence
from pyepi._report.steps import Step

_ = Messages(__name__)

CALCULATOR = "two-by-two"


def _answer(inputs: Inputs, findings: Findings) -> Html:
    """The risk ratio and its sentence. One step joins the report's three, to show all counts."""
    ratio = next(block for block in findings.answer if isinstance(block, Figure))
    sentence = next(block for block in findings.answer if isinstance(block, Sentence))
    counts: dict[str, Any] = {name: inputs.values[name] for name in "abcd"}
    step = Step(None, "RR = (a // (a + b)) / (c // (c + d))", cast(Number, ratio.value), **counts)
    html = Writer(inputs.lang)
    caution = _("These counts call for caution: the full report says why.")
    return html.all(
        [
            Html(HtmlWriter(inputs.lang).blocks([ratio, sentence, step])),
            html.tag("p", caution, class_="caution") if findings.cautions else None,
        ]
    )


def _messages(inputs: Inputs) -> Html:
    """Each starts with its box's name, as the four boxes share one place for messages."""
    told = [(error.field, "error", error._text(inputs.lang)) for error in inputs.errors]
    notes = [(name, "reading", note) for name, notes in inputs.notes.items() for note in notes]
    html = Writer(inputs.lang)
    return html.all(
        html.tag(
            "p",
            joined([inputs.fields[name].label, text], " — "),
            class_=kind if name in inputs.given else f"{kind} blank",
        )
        for name, kind, text in (*told, *notes)
    )


def work(request: Mapping[str, Any], _files: Mapping[str, bytes]) -> dict[str, object]:
    """`answer` is empty if the boxes named in `refused` need mending."""
    calculator, answer = load(CALCULATOR), Html()
    inputs = calculator.form.read(request["counts"], language(request["lang"]))
    if not inputs.errors:
        try:
            answer = _answer(inputs, calculator.findings(inputs))
        except InputError as error:
            inputs.errors.append(error)
    return {
        "answer": answer,
        "messages": _messages(inputs),
        "refused": [error.field for error in inputs.errors],
    }
