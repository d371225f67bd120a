"""An answer in a line or two, for where the report itself is out of sight."""

from pyepi._language.conventions import Language
from pyepi._language.messages import Text, joined, plain
from pyepi._report.blocks import Figure, Findings, Sentence, Table


def _main(findings: Findings) -> tuple[Text, Text, Text]:
    for block in findings.answer:
        if isinstance(block, Figure):
            return block.label, block.value, block.detail
    for block in findings.answer:
        if isinstance(block, Sentence):
            return None, None, block.text
        if isinstance(block, Table):
            cells = zip(block.header, block.rows[0], strict=True)
            return block.caption, None, joined([joined(cell, "\u00a0") for cell in cells], " · ")
    return None, None, None


def at_a_glance(findings: Findings, lang: Language) -> list[str]:
    """The label, value and detail of the first figure; else the first sentence, or a first row."""
    return ["" if part is None else plain(part, lang) for part in _main(findings)]
