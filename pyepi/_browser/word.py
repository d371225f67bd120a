"""A report, or one answer, as a Word document."""

from binascii import b2a_base64
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from pyepi._browser.report.analyses import Analyses
from pyepi._data.report_items import outline_from
from pyepi._data.study import Study, read_study, study_from
from pyepi._documents.composing import document_of
from pyepi._language.conventions import language
from pyepi._report.word import write_docx


def document(request: Mapping[str, Any], files: Mapping[str, bytes]) -> str:
    """The Word file, in base 64. If the data are a saved study, its own report is ignored."""
    study, lang = study_from(request["study"], files["data"]), language(request["lang"])
    if not isinstance(study, Study):
        study = replace(read_study(study), report=outline_from(request["study"]["report"]))
    whole = document_of(study.report.title.strip(), Analyses(study, lang).computed())
    return b2a_base64(write_docx(whole, lang), newline=False).decode()
