"""The teachers' page: its form in, worksheets or a question bank out."""

from collections.abc import Mapping
from typing import Any

from pyepi._data.errors import InputError
from pyepi._exercises.assignment import SEED, VARIANTS, Assignment
from pyepi._exercises.moodle import question_bank
from pyepi._exercises.worksheet import worksheets
from pyepi._framework.chapters import CHAPTERS
from pyepi._inputs.layout import Form
from pyepi._language.conventions import language
from pyepi._language.messages import Messages

_ = Messages(__name__)


def make(request: Mapping[str, Any], _files: Mapping[str, bytes]) -> dict[str, object]:
    """`format` is "moodle" or "paper". The reply has `errors` by field, or what was asked for."""
    lang = language(request["lang"])
    inputs = Form(SEED, VARIANTS).read(request["inputs"], lang)
    chapters = [chapter for chapter in CHAPTERS if str(chapter.number) in request["chapters"]]
    if not chapters:
        inputs.errors.append(InputError("chapters", _("Choose at least one chapter.")))
    if inputs.errors:
        return {"errors": {error.field: error._text(lang) for error in inputs.errors}}
    seed = inputs[SEED]
    assignment = Assignment(chapters, seed, inputs[VARIANTS], request["withCourse"])
    if request["format"] == "moodle":
        return {"seed": str(seed), "bank": question_bank(assignment, lang)}
    return {"seed": str(seed), **worksheets(assignment, lang)._asdict()}
