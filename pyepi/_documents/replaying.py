"""What Python and the command share: computing a saved study again, and writing it for Word."""

from collections.abc import Sequence

from pyepi._data.errors import InputError, UnreadableError
from pyepi._data.study import Study, is_study, read_study
from pyepi._documents.composing import Analysis, analysed, document_of
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages
from pyepi._report.word import write_docx

_ = Messages(__name__)


def study_with_report(content: bytes, field: str) -> Study:
    """A refusal names `field`."""
    if not is_study(content):
        raise InputError(field, _("This is not a study file (.pyepi), as the site saves them."))
    try:
        study = read_study(content)
    except UnreadableError as error:
        raise InputError(field, error.message) from None
    if not study.report.items:
        message = _(
            "This study's report is empty. In the site, press “Add to my report” on each "
            "answer, then save the study again."
        )
        raise InputError(field, message)
    return study


def replayed(study: Study, lang: Language) -> list[Analysis]:
    return [analysed(item, study, lang) for item in study.report.items]


def word_file(title: str, analyses: Sequence[Analysis], lang: Language, *, working: bool) -> bytes:
    """With `working`, every analysis shows its own."""
    shown = [each._replace(with_working=working or each.with_working) for each in analyses]
    return write_docx(document_of(title.strip(), shown), lang)
