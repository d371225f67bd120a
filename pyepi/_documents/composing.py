"""From the items of a report, or from what `run` returned, to a document."""

from collections.abc import Sequence
from typing import NamedTuple

from pyepi import __version__
from pyepi._data.errors import InputError, excerpt
from pyepi._data.report_items import Item
from pyepi._data.study import Study
from pyepi._documents.account import Run
from pyepi._documents.accounts import account_of
from pyepi._documents.references import References
from pyepi._framework.calculator import Calculator
from pyepi._framework.chapters import CHAPTER_OF, load
from pyepi._inputs.items import Inputs
from pyepi._language.conventions import Language, language
from pyepi._language.messages import Messages, Text, joined
from pyepi._numerics.keeping import keeping
from pyepi._report.blocks import Findings, Sentence
from pyepi._report.document import Document, Section
from pyepi._report.report import Report

_ = Messages(__name__)


class Analysis(NamedTuple):
    """An item as it comes out today: its `inputs` and `findings`, or the `reason` for none."""

    title: Text
    note: str = ""
    calculator: Calculator | None = None
    inputs: Inputs | None = None
    findings: Findings | None = None
    reason: Text = None
    with_working: bool = False


def analysed(item: Item, study: Study | None, lang: Language) -> Analysis:
    if item.calculator not in CHAPTER_OF:
        name = excerpt(item.calculator)
        reason = _("There is no calculator called “{name}”.", name=name)
        return Analysis(item.title or name, item.note, reason=reason)
    calculator = load(item.calculator)
    asked = Analysis(item.title or calculator.title, item.note, calculator)
    given = {**item.inputs, **({"data": study} if item.uses_study else {})}
    try:
        with keeping():
            inputs = calculator.form.read(given, language(item.lang))
            if inputs.errors:
                raise inputs.errors[0]
            return asked._replace(inputs=inputs, findings=calculator.findings(inputs))
    except InputError as error:
        return asked._replace(reason=error._message)


def analysis_of(report: Report) -> Analysis:
    calculator = load(report.calculator)
    return Analysis(calculator.title, "", calculator, report._inputs, report._found)


def _run(analysis: Analysis) -> Run | None:
    calculator, inputs, findings = analysis.calculator, analysis.inputs, analysis.findings
    if calculator and inputs and findings:
        return Run(calculator, inputs, findings, account_of(calculator.id))
    return None


def section_of(analysis: Analysis) -> Section:
    note = [Sentence(line) for line in analysis.note.splitlines() if line.strip()]
    if run := _run(analysis):
        return Section(analysis.title, [*note, *run.blocks], run.findings.cautions)
    return Section(analysis.title, note, [analysis.reason])


def document_of(title: Text, analyses: Sequence[Analysis]) -> Document:
    """An empty `title` stands for a plain one."""
    references = References()
    runs = [run for analysis in analyses if (run := _run(analysis))]
    sentences = [references.numbered(text) for run in runs for text in run.account.methods(run)]
    software = _("The analyses were run with pyepi {version}.", version=__version__)
    methods = Section(_("Methods"), [Sentence(joined([*sentences, software], " "))])
    sections = [methods, *map(section_of, analyses)]
    return Document(title or _("Statistical report"), sections, references.works)


def study_document(study: Study, lang: Language) -> Document:
    analyses = [analysed(item, study, lang) for item in study.report.items]
    return document_of(study.report.title, analyses)
