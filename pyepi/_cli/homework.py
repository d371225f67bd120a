"""`pyepi homework`: a homework file is checked, or given out."""

import argparse
import os
import re
import sys
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from pyepi._cli.files import STANDARD_STREAM, Output, check_output, deliver, deliver_all, file_bytes
from pyepi._cli.site import site_tools
from pyepi._data.errors import InputError
from pyepi._exercises.as_html import in_points
from pyepi._exercises.exports.moodle import question_bank
from pyepi._exercises.exports.papers import Paper, papers
from pyepi._exercises.exports.printing import as_page
from pyepi._exercises.exports.variants import VARIANTS, seeds_from, variants
from pyepi._exercises.exports.word import as_word
from pyepi._exercises.files.entries import FormatError
from pyepi._exercises.files.loading import read_homework
from pyepi._exercises.files.toml_text import decoded, line_of
from pyepi._exercises.generator import LAST_SEED
from pyepi._exercises.homework import Homework
from pyepi._exercises.seeds import SEED
from pyepi._inputs.layout import Form
from pyepi._language.conventions import Language, language, language_codes
from pyepi._language.messages import Messages, Text, joined, plain

_ = Messages(__name__)

_BY_EXTENSION = {".zip": "scorm", ".xml": "moodle", ".docx": "docx", ".html": "html"}
_ON_PAPER: dict[str, Callable[[Sequence[Paper], Language], str | bytes]] = {
    "docx": as_word,
    "html": as_page,
}
_BINARY = {"scorm": "homework.zip", "docx": "homework.docx"}
_SEEDS_CHECKED = 20


def _by_extension(path: str | None) -> str:
    return _BY_EXTENSION.get(Path(path or "").suffix.lower(), "")


def _formats(arguments: argparse.Namespace) -> dict[str, str]:
    """Of each file that is asked for, by its flag."""
    formats = {}
    if arguments.format or arguments.output is not None:
        formats["--output"] = arguments.format or _by_extension(arguments.output)
        if formats["--output"] not in _BY_EXTENSION.values():
            raise InputError("--format", _("For a homework, choose scorm, moodle, docx or html."))
    if formats.get("--output") == "scorm":
        for flag in ("key", "seed", "variants"):
            if vars(arguments)[flag] is not None:
                message = _("A SCORM package draws each student's numbers itself. Leave this out.")
                raise InputError(f"--{flag}", message)
    if arguments.key is not None:
        formats["--key"] = _by_extension(arguments.key) or formats.get("--output", "")
        if formats["--key"] not in _ON_PAPER:
            raise InputError("--key", _("Name a file that ends in .docx or .html."))
    return formats


def _is_one_file(first: str, second: str) -> bool:
    """Case is left aside, as some disks do."""
    try:
        return Path(first).samefile(second)
    except OSError:
        return os.path.realpath(first).casefold() == os.path.realpath(second).casefold()


def _paths(
    formats: dict[str, str], arguments: argparse.Namespace, source: str
) -> dict[str, str | None]:
    paths = {flag: vars(arguments)[flag.removeprefix("--")] for flag in formats}
    for flag, path in paths.items():
        is_on_screen = path is None or (path == STANDARD_STREAM and sys.stdout.isatty())
        if is_on_screen and (example := _BINARY.get(formats[flag])):
            message = _("This format needs a file: add {words}.", words=f"{flag} {example}")
            raise InputError(flag, message)
        check_output(path, [source], is_word=False, flag=flag)
    if len(paths) > 1 and _is_one_file(paths["--output"] or STANDARD_STREAM, paths["--key"]):
        raise InputError("--key", _("The key needs a file of its own. Choose another name."))
    return paths


def _seeds(homework: Homework, arguments: argparse.Namespace, lang: Language) -> list[int]:
    # Unlike 1, this seed cannot be guessed and then typed in the exercises page.
    texts = {"seed": str(int(homework.fingerprint, 16) % LAST_SEED + 1)}
    texts |= {flag: text for flag in ("seed", "variants") if (text := vars(arguments)[flag])}
    inputs = Form(SEED, VARIANTS).read(texts, lang)
    for error in inputs.errors:
        raise InputError(f"--{error.field}", error._text(lang))
    return seeds_from(inputs[SEED], inputs[VARIANTS])


def _summary(homework: Homework, seeds: Sequence[int]) -> Iterator[Text]:
    """Several variants are drawn, so that a fault in drawing comes out too."""
    first, *_others = variants(homework, seeds_from(seeds[0], max(len(seeds), _SEEDS_CHECKED)))
    yield joined(
        filter(None, [homework.title, homework.teacher, in_points(homework.points)]), " · "
    )
    for number, (task, exercise, _seed) in enumerate(first, 1):
        yield _(
            "{number}. {title}: {questions}, {points}, {numbers}",
            number=number,
            title=task.title,
            questions=_.plural("{n} question", "{n} questions", len(exercise.questions)),
            points=in_points(task.points),
            numbers=_("different numbers for each student")
            if task.is_varied
            else _("the same for everyone"),
        )
    rules = (_("yes") if is_allowed else _("no") for is_allowed in homework.allowed)
    yield _(
        "Hints: {hints}. Retries: {retries}. Solutions: {solutions}.",
        **dict(zip(homework.allowed._fields, rules, strict=True)),
    )
    yield _("No fault was found. To give it out, see “pyepi help homework”.")


def _written(
    homework: Homework, formats: dict[str, str], seeds: Sequence[int], lang: Language
) -> dict[str, str | bytes]:
    if formats.get("--output") == "scorm":
        with site_tools("homework"):
            from pyepi._publish.scorm import scorm_package

            return {"--output": scorm_package(homework, lang)}
    written: dict[str, str | bytes] = {}
    if formats.get("--output") == "moodle":
        written["--output"] = question_bank(homework, seeds, lang)
    if on_paper := {flag: _ON_PAPER[form] for flag, form in formats.items() if form in _ON_PAPER}:
        worksheet, key = papers(homework, seeds, lang)
        for flag, write in on_paper.items():
            written[flag] = write(key if flag == "--key" else worksheet, lang)
    return written


def _remarks(homework: Homework, formats: dict[str, str], seeds: Sequence[int]) -> Iterator[Text]:
    form = formats.get("--output")
    if form == "scorm":
        yield _("The package is ready: add it to your course as a SCORM activity.")
    elif homework.is_varied:
        yield _(
            "To get these numbers again: {flags}",
            flags=f"--seed {seeds[0]} --variants {len(seeds)}",
        )
        if len(seeds) == 1:
            yield _(
                "With one variant, every student has the same numbers. Use --variants for more."
            )
    elif len(seeds) > 1:
        yield _("No exercise has different numbers for each student, so there is one variant.")
    if form in _ON_PAPER and "--key" not in formats:
        yield _(
            "The answers are not in this file. For the key, add {words}.", words=f"--key key.{form}"
        )


def _declared_language(content: bytes) -> str | None:
    """A file's faults are told in its language, even if it cannot be parsed."""
    found = re.search(rb"^\s*language\s*=\s*[\"']([a-z]+)", content, re.MULTILINE)
    return found[1].decode() if found and found[1].decode() in language_codes() else None


def _give_out(content: bytes, source: str, arguments: argparse.Namespace) -> None:
    formats = _formats(arguments)
    paths, homework = _paths(formats, arguments, source), read_homework(content)
    lang = language(arguments.lang) if arguments.lang else homework.lang
    seeds = _seeds(homework, arguments, lang)
    if not formats:
        deliver(plain(joined(_summary(homework, seeds), "\n"), lang))
        return
    written = _written(homework, formats, seeds, lang)
    outputs = {flag: Output(each, paths[flag]) for flag, each in written.items()}
    deliver_all(outputs)
    is_piped = any(output.is_printed for output in outputs.values())
    for remark in _remarks(homework, formats, seeds):
        print(plain(remark, lang), file=sys.stderr if is_piped else sys.stdout)


def give_out(words: Sequence[str], arguments: argparse.Namespace) -> None:
    if len(words) != 1:
        raise InputError("homework", _("Name one homework file (.toml)."))
    content = file_bytes("homework", words[0])
    arguments.lang = arguments.lang or _declared_language(content)
    try:
        _give_out(content, words[0], arguments)
    except FormatError as error:
        if error.path and not error.line:
            error.line = line_of(decoded(content), error.path)
        raise InputError("homework", error.in_file(words[0])) from None
