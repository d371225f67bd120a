"""What running a calculator returns."""

from collections.abc import Mapping, Sequence
from importlib import import_module
from os import PathLike
from pathlib import Path
from typing import Any

from pyepi import __version__
from pyepi._inputs.items import Inputs
from pyepi._language.conventions import Language
from pyepi._language.messages import Text, plain
from pyepi._report.as_html import HtmlWriter
from pyepi._report.as_json import to_json
from pyepi._report.as_text import TextWriter, labelled
from pyepi._report.blocks import Findings
from pyepi._report.markup import escape
from pyepi._report.values import plain_values

STYLESHEET = Path(__file__).with_name("report.css")


class Report:
    """The result of `run`: every figure in `values`, and their explanation in a language.

    It prints as text, and shows itself in Jupyter.

    >>> import pyepi
    >>> report = pyepi.run("chi-square", {"table": [[20, 30], [10, 90]]})
    >>> report.values["chi_square.stat"]
    18.75
    """

    def __init__(
        self,
        calculator: str,
        title: Text,
        findings: Findings,
        lang: Language,
        notes: Mapping[str, Sequence[Text]],
        inputs: Inputs | None = None,
    ) -> None:
        # A document is written from the inputs, and from the findings as the calculator gave them.
        self._inputs, self._found = inputs, findings
        # With no form to show them beside, notes on how inputs were read join the cautions.
        readings = [labelled(name, note) for name, several in notes.items() for note in several]
        findings = findings._replace(cautions=[*readings, *findings.cautions])
        self.calculator = calculator
        self.lang = lang.code
        self.values: dict[str, Any] = plain_values(findings.values)
        self._title, self._findings, self._language = title, findings, lang

    def to_text(self) -> str:
        """The answer, cautions and working as plain text."""
        return TextWriter(self._language).report(self._title, self._findings)

    def to_json(self) -> str:
        """The calculator, the language, the values and the cautions. Infinity is "inf"."""
        cautions = [plain(text, self._language) for text in self._findings.cautions]
        content = {"calculator": self.calculator, "lang": self.lang, "values": self.values}
        return to_json({**content, "cautions": cautions}, indent=2)

    def to_html(self) -> str:
        """A whole HTML page, which needs no script and no other file."""
        title = escape(plain(self._title, self._language))
        return (
            f'<!doctype html>\n<html lang="{self.lang}"><meta charset="utf-8">'
            '<meta name="viewport" content="width=device-width, initial-scale=1">'
            f"<title>{title}</title><style>body {{ max-width: 44rem; margin: 2rem auto; "
            f"padding: 0 1rem; font-family: Georgia, serif }}</style>"
            f"<h1>{title}</h1>{self._repr_html_()}"
            f"<footer><small>pyepi {__version__}</small></footer></html>\n"
        )

    def to_docx(
        self, path: str | PathLike[str] | None = None, *, title: str = "", working: bool = False
    ) -> bytes:
        """A Word document, with its methods and references. `pyepi.to_docx` joins several reports.

        - `path`: a file to write, or to replace. The document's bytes are returned in any case.
        - `title`: the document's title.
        - `working`: whether the working is shown.
        """
        # By its name, since a calculator's page is sent every module that a statement imports.
        documents = import_module("pyepi._api.documents")
        content: bytes = documents.to_docx(self, path, title=title, working=working)
        return content

    def _repr_html_(self) -> str:
        content = HtmlWriter(self._language).report(self._findings)
        return f"<style>{STYLESHEET.read_text('utf-8')}</style>{content}"

    def __str__(self) -> str:
        return self.to_text()

    def __repr__(self) -> str:
        return f"<pyepi.Report of {self.calculator}: {len(self.values)} values>"
