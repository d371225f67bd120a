"""From the items of a report, or from what `run` returned, to a document."""

from collections.abc import Iterator, Sequence

from pyepi._documents.account import Run
from pyepi._documents.accounts import account_of
from pyepi._documents.analyses import Analysis, analysed, analysis_of
from pyepi._documents.flow import flow_of
from pyepi._documents.methods import methods_of
from pyepi._documents.references import References
from pyepi._documents.rewording import Rewording
from pyepi._language.messages import Messages, Text, joined
from pyepi._report.blocks import Block, Heading, Sentence, Table
from pyepi._report.document import Document, Section
from pyepi._report.sections import WORKING

_ = Messages(__name__)


__all__ = ["Analysis", "analysed", "analysis_of", "document_of"]


def run_of(analysis: Analysis) -> Run | None:
    calculator, inputs, findings = analysis.calculator, analysis.inputs, analysis.findings
    if calculator and inputs and findings:
        return Run(calculator, inputs, findings, account_of(calculator.id))
    return None


def _working(run: Run) -> list[Block]:
    shown = [block.caption for block in run.blocks if isinstance(block, Table)]
    steps = [
        each for each in run.working if not (isinstance(each, Table) and each.caption in shown)
    ]
    return [Heading(WORKING), *steps] if steps else []


def _section(analysis: Analysis, run: Run | None) -> Section:
    note = [Sentence(line.strip()) for line in analysis.note.splitlines() if line.strip()]
    if run is None:
        caution = _(
            "This analysis cannot be given. {reason}",
            reason=Rewording(None).text(analysis.reason) or "",
        )
        return Section(analysis.title, note, [caution])
    working = _working(run) if analysis.with_working else []
    return Section(analysis.title, [*note, *run.blocks, *working], run.cautions)


def _told_apart(analyses: Sequence[Analysis]) -> Iterator[Analysis]:
    """The flow of rows names each analysis by its title, so no two may have the same."""
    titles = [analysis.title for analysis in analyses]
    for position, analysis in enumerate(analyses):
        if titles.count(analysis.title) > 1:
            number = titles[: position + 1].count(analysis.title)
            yield analysis._replace(title=joined([analysis.title, f"({number})"], " "))
        else:
            yield analysis


def document_of(title: Text, analyses: Sequence[Analysis]) -> Document:
    """The flow of rows and the methods, if any, then a section for each analysis.

    An empty `title` stands for a plain one.
    """
    pairs = [(analysis, run_of(analysis)) for analysis in _told_apart(analyses)]
    runs = [(analysis.title, run) for analysis, run in pairs if run]
    references = References()
    opening = [flow_of(runs), methods_of(runs, references)] if runs else []
    sections = [*filter(None, opening), *(_section(*pair) for pair in pairs)]
    return Document(title or _("Statistical report"), sections, references.works)
