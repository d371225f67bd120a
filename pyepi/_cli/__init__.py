"""The `pyepi` command."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import NoReturn

from pyepi import __version__
from pyepi._cli.files import check_output, deliver, file_bytes
from pyepi._cli.site import build_site
from pyepi._data.errors import InputError, UnreadableError, excerpt
from pyepi._data.files.decoding import decoded, tidied
from pyepi._data.files.delimited import cells_between_tabs
from pyepi._data.study import EXTENSION
from pyepi._framework.chapters import CHAPTER_OF, load
from pyepi._framework.running import run
from pyepi._help import calculator_help, calculator_list, homework_help, usage
from pyepi._language.conventions import SOURCE_LANGUAGE, Language, language, language_codes
from pyepi._language.messages import Messages, plain

_ = Messages(__name__)

_FORMATS = ("text", "json", "html", "docx")
_HOMEWORK_FORMATS = ("scorm", "moodle")
_COMMAND_OF = {"variants": "homework", "seed": "homework", "key": "homework", "course": "site"}


class _CommandParser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"pyepi: {excerpt(message, 200)}\n")


def _arguments(argv: Sequence[str] | None) -> argparse.Namespace:
    parser = _CommandParser(prog="pyepi", add_help=False, allow_abbrev=False)
    parser.add_argument("words", nargs="*")
    parser.add_argument("--lang", choices=language_codes())
    parser.add_argument("--format", choices=(*_FORMATS, *_HOMEWORK_FORMATS))
    parser.add_argument("--output")
    parser.add_argument("--working", action="store_true")
    for flag in _COMMAND_OF:
        parser.add_argument(f"--{flag}")
    parser.add_argument("--version", action="version", version=f"pyepi {__version__}")
    parser.add_argument("-h", "--help", action="store_true")
    return parser.parse_intermixed_args(argv)


def _file_content(name: str, path: str, takes_bytes: bool) -> bytes | str:
    content = file_bytes(name, path)
    if takes_bytes:
        return content
    try:
        text = tidied(decoded(content))
        return cells_between_tabs(text) if path.lower().endswith((".csv", ".tsv")) else text
    except UnreadableError as error:
        raise InputError(name, error.message) from None


def _inputs(calculator: str, pairs: Sequence[str]) -> dict[str, object]:
    binary = {field.name for field in load(calculator).form.fields() if field.takes_bytes}
    inputs: dict[str, object] = {}
    for pair in pairs:
        name, equals, text = pair.partition("=")
        if not equals:
            raise InputError(excerpt(pair), _("Write each input as name=value."))
        if name in inputs:
            raise InputError(name, _("This input is given twice."))
        inputs[name] = _file_content(name, text[1:], name in binary) if text[:1] == "@" else text
    return inputs


def _complain(name: str, text: str) -> None:
    print(f"pyepi: {excerpt(name, 60)}: {text}", file=sys.stderr)


def _format(arguments: argparse.Namespace, usual: str) -> str:
    extension = Path(arguments.output or "").suffix.lower().removeprefix(".")
    return str(arguments.format or (extension if extension in _FORMATS else usual))


def _study_document(words: Sequence[str], arguments: argparse.Namespace) -> bytes:
    from pyepi._documents.replaying import replayed, study_with_report, word_file

    if len(words) != 1:
        raise InputError("report", _("Name one study file (.pyepi)."))
    if _format(arguments, "docx") != "docx":
        raise InputError("--format", _("A study's report is written as docx only."))
    study = study_with_report(file_bytes("report", words[0]), "report")
    arguments.lang = arguments.lang or study.lang
    check_output(arguments.output, words, is_word=True)
    lang = language(arguments.lang)
    analyses = replayed(study, lang)
    for analysis in analyses:
        if analysis.reason:
            told = _("This analysis cannot be computed. {reason}", reason=analysis.reason)
            _complain(plain(analysis.title, lang), " ".join(plain(told, lang).splitlines()))
    return word_file(study.report.title, analyses, lang, working=arguments.working)


def _calculated(
    calculator: str, pairs: Sequence[str], arguments: argparse.Namespace, lang: Language
) -> str | bytes:
    form = _format(arguments, "text")
    texts = (pair.partition("=")[2] for pair in pairs)
    files = [text[1:] for text in texts if text[:1] == "@"]
    check_output(arguments.output, files, is_word=form == "docx")
    report = run(calculator, _inputs(calculator, pairs), lang.code)
    if form == "docx":
        return report.to_docx(working=arguments.working)
    return {"text": report.to_text, "json": report.to_json, "html": report.to_html}[form]()


def _language(arguments: argparse.Namespace) -> Language:
    return language(arguments.lang or SOURCE_LANGUAGE)


def _check_flags(command: str, arguments: argparse.Namespace) -> None:
    owners = {
        f"--{flag}": to for flag, to in _COMMAND_OF.items() if vars(arguments)[flag] is not None
    }
    if arguments.format in _HOMEWORK_FORMATS:
        owners[f"--format {arguments.format}"] = "homework"
    for flag, owner in owners.items():
        if owner != command:
            raise InputError(flag, _("This is only for “pyepi {command}”.", command=owner))


def _obey(arguments: argparse.Namespace) -> None:
    command, *words = arguments.words or ["help"]
    lang = _language(arguments)
    if command == "help" and words:
        command, arguments.help = words[0], True
    if command.lower().endswith(f".{EXTENSION}"):
        command, words = "report", [command, *words]
    _check_flags(command, arguments)
    if command == "help" or (arguments.help and command in ("list", "report", "site")):
        deliver(usage(lang))
    elif command == "homework" and arguments.help:
        deliver(homework_help(lang))
    elif command == "homework":
        from pyepi._cli.homework import give_out

        give_out(words, arguments)
    elif command == "list":
        deliver(calculator_list(lang))
    elif command == "report":
        deliver(_study_document(words, arguments), arguments.output)
    elif command == "site":
        deliver(plain(build_site(words, arguments.course), lang))
    elif command not in CHAPTER_OF:
        raise InputError(excerpt(command), _("There is no such calculator. See “pyepi list”."))
    elif arguments.help:
        deliver(calculator_help(load(command), lang))
    else:
        deliver(_calculated(command, words, arguments, lang), arguments.output)


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    arguments = _arguments(argv)
    try:
        _obey(arguments)
    except InputError as error:
        _complain(error.field, error._text(_language(arguments)))
        return 2
    except BrokenPipeError:
        # The reader, such as `head`, has left; Python would complain again when it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0
