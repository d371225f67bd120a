"""The teachers' page: its form in, worksheets or a question bank out."""

from collections.abc import Mapping
from typing import Any

from pyepi._data.errors import InputError
from pyepi._exercises.exports.moodle import question_bank
from pyepi._exercises.exports.papers import papers
from pyepi._exercises.exports.printing import as_html
from pyepi._exercises.exports.variants import VARIANTS, by_chapters, seeds_from
from pyepi._exercises.seeds import SEED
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
    homework = by_chapters(chapters, request["withCourse"], lang)
    seeds = seeds_from(seed, inputs[VARIANTS])
    if request["format"] == "moodle":
        return {"seed": str(seed), "bank": question_bank(homework, seeds, lang)}
    worksheet, key = papers(homework, seeds, lang, fixed_apart=True)
    return {"seed": str(seed), "worksheet": as_html(worksheet, lang), "key": as_html(key, lang)}
