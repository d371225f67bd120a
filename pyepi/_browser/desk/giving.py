"""A finished draft as worksheets, their key, or a question bank."""

from binascii import b2a_base64
from collections.abc import Mapping, Sequence
from typing import Any

from pyepi._browser.desk.reviewing import settled
from pyepi._exercises.exports.moodle import question_bank
from pyepi._exercises.exports.papers import papers
from pyepi._exercises.exports.printing import as_html
from pyepi._exercises.exports.variants import VARIANTS, seeds_from
from pyepi._exercises.files.entries import FormatError
from pyepi._exercises.files.loading import homework_from
from pyepi._exercises.homework import Homework
from pyepi._exercises.seeds import SEED
from pyepi._inputs.layout import Form
from pyepi._language.conventions import Language, language
from pyepi._language.messages import Messages, plain
from pyepi._report.blocks import Table

_ = Messages(__name__)

# Each variant has its own copy of the stories' tables, and a page holds them all in memory.
_MOST_CELLS = 250_000


def _most_variants(homework: Homework, seed: int) -> int:
    parts = (part for task in homework.tasks for part in task.exercise(seed).story)
    cells = sum(len(part.rows) * len(part.header) for part in parts if isinstance(part, Table))
    return max(_MOST_CELLS // max(cells, 1), 1)


def _made(kind: str, homework: Homework, seeds: Sequence[int], lang: Language) -> dict[str, str]:
    if kind == "moodle":
        return {"bank": question_bank(homework, seeds, lang)}
    both = papers(homework, seeds, lang)._asdict()
    if kind == "paper":
        return {name: as_html(sheets, lang) for name, sheets in both.items()}
    from pyepi._exercises.exports.word import as_word

    return {"file": b2a_base64(as_word(both[kind], lang), newline=False).decode()}


def give(request: Mapping[str, Any], _files: Mapping[str, bytes]) -> dict[str, object]:
    """`format` is "paper", "moodle", or for Word "worksheet" or "key".

    The reply has `errors` by field, or a `refusal`, or what was asked for.
    """
    lang = language(request["lang"])
    inputs = Form(SEED, VARIANTS).read(request["inputs"], lang)
    if inputs.errors:
        return {"errors": {error.field: error._text(lang) for error in inputs.errors}}
    try:
        homework = homework_from(settled(request["source"], lang))
        seeds = seeds_from(inputs[SEED], inputs[VARIANTS])
        if homework.is_varied and len(seeds) > (most := _most_variants(homework, seeds[0])):
            too_many = _(
                "With tables this large, ask for {n} at most. For more, start again with another "
                "seed.",
                n=most,
            )
            return {"errors": {VARIANTS.name: plain(too_many, lang)}}
        return {"seed": str(inputs[SEED]), **_made(request["format"], homework, seeds, lang)}
    except FormatError as error:
        return {"refusal": plain(error.with_place, lang)}
