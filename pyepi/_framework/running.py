"""`run` and `calculators`: how Python and the command reach a calculator by its name."""

from collections.abc import Mapping

from pyepi._data.errors import InputError, excerpt
from pyepi._framework.chapters import CHAPTER_OF, load
from pyepi._language.conventions import language
from pyepi._language.messages import Messages
from pyepi._report.report import Report

_ = Messages(__name__)


def calculators() -> list[str]:
    """The name of every calculator, in the order of the chapters.

    >>> "two-by-two" in calculators()
    True
    """
    return list(CHAPTER_OF)


def run(calculator: str, inputs: Mapping[str, object], lang: str = "en") -> Report:
    """Run a calculator.

    Raises `InputError` for an input that cannot be used.

    - `calculator`: one of the names that `calculators()` gives.
    - `inputs`: by name, a value or the text that a person would type. A calculator of four counts
      also takes them as one `"table"`.
    - `lang`: "en" or "fr", for reading what was typed and for writing the report.

    >>> report = run("two-by-two", {"a": 171, "b": "3 264", "c": 117, "d": 4320}, lang="fr")
    >>> round(report.values["risk_ratio"], 2)
    1.89
    """
    conventions = language(lang)
    try:
        if calculator not in CHAPTER_OF:
            message = _("There is no calculator called “{name}”.", name=excerpt(calculator))
            raise InputError("calculator", message)
        declared = load(calculator)
        read = declared.form.read(inputs, conventions)
        if read.errors:
            raise read.errors[0]
        findings = declared.findings(read)
        return Report(calculator, declared.title, findings, conventions, read.notes, read)
    except InputError as error:
        error._lang = lang
        raise
