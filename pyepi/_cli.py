"""The `pyepi` command."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import NoReturn

from pyepi._data.errors import InputError, UnreadableError, excerpt
from pyepi._data.files.decoding import decoded, tidied
from pyepi._data.files.delimited import cells_between_tabs
from pyepi._data.files.limits import MOST_BYTES
from pyepi._framework.chapters import CHAPTER_OF, load
from pyepi._framework.running import run
from pyepi._help import calculator_help, calculator_list, usage
from pyepi._language.conventions import SOURCE_LANGUAGE, Language, language, language_codes
from pyepi._language.messages import Messages, Text, plain

_ = Messages(__name__)

_FORMATS = ("text", "json", "html")


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"pyepi: {excerpt(message, 200)}\n")


def _arguments(argv: Sequence[str] | None) -> argparse.Namespace:
    parser = _Parser(prog="pyepi", add_help=False, allow_abbrev=False)
    parser.add_argument("words", nargs="*")
    parser.add_argument("--lang", choices=language_codes(), default=SOURCE_LANGUAGE)
    parser.add_argument("--format", choices=_FORMATS, default="text")
    parser.add_argument("-h", "--help", action="store_true")
    return parser.parse_intermixed_args(argv)


def _file_content(name: str, path: str, takes_bytes: bool) -> bytes | str:
    try:
        with Path(path).open("rb") if path != "-" else sys.stdin.buffer as file:
            content = file.read(MOST_BYTES + 1)
    except OSError:
        raise InputError(
            name, _("The file “{path}” cannot be read.", path=excerpt(path, 200))
        ) from None
    if len(content) > MOST_BYTES:
        raise InputError(name, _("The file “{path}” is too large.", path=excerpt(path, 200)))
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


def _write_site(words: Sequence[str]) -> Text:
    if len(words) != 1:
        raise InputError("site", _("Name one folder to write the site into."))
    try:
        from pyepi._publish.build import write_site
        from pyepi._publish.toolchain import BuildError
    except ModuleNotFoundError:
        raise InputError("site", _("This needs the “site” extra: install pyepi[site].")) from None
    try:
        write_site(Path(words[0]))
    except BuildError as error:
        raise InputError("site", str(error)) from None
    return _("The site is in {folder}.", folder=words[0])


def _output(arguments: argparse.Namespace, lang: Language) -> str:
    command, *words = arguments.words or ["help"]
    if command == "help" and words:
        command, arguments.help = words[0], True
    if command == "help" or (arguments.help and command in ("list", "site")):
        return usage(lang)
    if command == "list":
        return calculator_list(lang)
    if command == "site":
        return plain(_write_site(words), lang)
    if command not in CHAPTER_OF:
        raise InputError(excerpt(command), _("There is no such calculator. See “pyepi list”."))
    if arguments.help:
        return calculator_help(load(command), lang)
    report = run(command, _inputs(command, words), lang.code)
    return {"text": report.to_text, "json": report.to_json, "html": report.to_html}[
        arguments.format
    ]()


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    arguments = _arguments(argv)
    lang = language(arguments.lang)
    try:
        print(_output(arguments, lang).rstrip("\n"), flush=True)
    except InputError as error:
        print(f"pyepi: {excerpt(error.field, 60)}: {error._text(lang)}", file=sys.stderr)
        return 2
    except BrokenPipeError:
        # The reader, such as `head`, has left; Python would complain again when it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0
