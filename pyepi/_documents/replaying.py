"""A saved study, computed again for Python or the command."""

from pyepi._data.errors import InputError, UnreadableError
from pyepi._data.study import Study, is_study, read_study
from pyepi._language.messages import Messages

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
