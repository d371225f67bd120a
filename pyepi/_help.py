"""The command's help, which follows from the calculators' declarations."""

import shlex
from collections.abc import Iterator
from textwrap import fill
from typing import Any

from pyepi._framework.calculator import Calculator
from pyepi._framework.chapters import CHAPTERS_WITH_CALCULATORS, load
from pyepi._framework.typed_text import default_texts, example_texts
from pyepi._inputs.fields import Choice
from pyepi._inputs.items import Field, Item
from pyepi._inputs.layout import Either, When
from pyepi._language.conventions import SOURCE_LANGUAGE, Language
from pyepi._language.messages import Messages, Text, joined, plain

_ = Messages(__name__)

_WIDTH, _MARGIN, _LONGEST_IN_EXAMPLE = 88, 26, 400


def _entry(name: str, text: Text, lang: Language, depth: int = 1) -> str:
    head = f"{'  ' * depth}{name} ".ljust(_MARGIN)
    return fill(plain(text, lang), _WIDTH, initial_indent=head, subsequent_indent=" " * _MARGIN)


def usage(lang: Language) -> str:
    entries = {
        "list": _("List the calculators."),
        "help NAME": _("Show the inputs of a calculator, with an example."),
        "NAME input=value ...": _("Run a calculator. input=@file reads the value from a file."),
        "report STUDY.pyepi": _("Compute a saved study again, and write its Word document."),
        "homework FILE": _("Check a homework, or give it out. See “pyepi help homework”."),
        "site DIR": _("Write the whole website into a folder."),
        "--course FILE": _(
            "With site: a course file, with a title, a logo, chapters and homework."
        ),
        "--lang en|fr": _(
            "The language of the inputs and of the report. A study has its own by default."
        ),
        "--format FORMAT": _("The form of the report: text, json, html, or docx for Word."),
        "--output FILE": _("Write to this file, whose extension gives the format by default."),
        "--working": _("Show the working in a Word document too."),
        "--version": _("Show the version of pyepi."),
    }
    lines = (_entry(name, text, lang) for name, text in entries.items())
    examples = (
        "pyepi report thesis.pyepi --output thesis.docx",
        "pyepi two-by-two a=171 b=3264 c=117 d=4320",
    )
    return "\n".join(["pyepi", *lines, "", *examples])


def homework_help(lang: Language) -> str:
    entries = {
        "--format scorm": _("A package for a learning platform, which receives the marks (.zip)."),
        "--format moodle": _("A question bank for Moodle (.xml)."),
        "--format docx": _("Worksheets, as a Word document."),
        "--format html": _("Worksheets, as a page to print."),
        "--output FILE": _("Write to this file, whose extension gives the format by default."),
        "--key FILE": _("Write the answer key to this other file (.docx or .html)."),
        "--variants N": _("How many sets of numbers to draw. One by default."),
        "--seed N": _(
            "The seed of the first variant. By default it follows from the homework, so the same "
            "file gives the same numbers."
        ),
        "--lang en|fr": _("The language to write in. The file's own by default."),
    }
    summary = _("With no format and no file to write, checks the homework and sums it up.")
    lines = (_entry(name, text, lang) for name, text in entries.items())
    examples = (
        "pyepi homework homework.toml --output sheets.docx --key key.docx --variants 30",
        "pyepi homework homework.toml --format scorm --output homework.zip",
    )
    head = ["pyepi homework FILE", fill(plain(summary, lang), _WIDTH), ""]
    return "\n".join([*head, *lines, "", *examples])


def calculator_list(lang: Language) -> str:
    lines = []
    for chapter in CHAPTERS_WITH_CALCULATORS:
        lines.append(f"{chapter.number} {plain(chapter.title, lang)}")
        lines += [_entry(name, load(name).summary, lang) for name in chapter.ids]
    return "\n".join(lines)


def _description(field: Field[Any], lang: Language) -> Text:
    details: list[Text] = [" | ".join(field.options)] if isinstance(field, Choice) else []
    if isinstance(field, Either):
        details.append(_("follows from the inputs given"))
    elif field.default is not None:
        details.append(_("default {value}", value=field.write(field.default, lang)))
    elif field.optional:
        details.append(_("optional"))
    head = joined([field.label, " (", joined(details), ")"], "") if details else field.label
    return joined([head, field.hint], ". ") if field.hint else head


def _input_lines(item: Item, lang: Language, depth: int) -> Iterator[str]:
    if isinstance(item, Field):
        yield _entry(item.name, _description(item, lang), lang, depth)
    elif isinstance(item, When):
        yield "  " * depth + plain(
            _("With {choice}:", choice=f"{item.choice.name}={'|'.join(item.keys)}"), lang
        )
        depth += 1
    for child in item.children:
        yield from _input_lines(child, lang, depth)


def _example_command(calculator: Calculator, lang: Language) -> str:
    example, defaults = calculator.examples[0], default_texts(calculator, lang)
    words = ["pyepi", calculator.id]
    files = {field.name for field in calculator.form.fields() if field.takes_bytes}
    for name, text in example_texts(calculator, example, lang).items():
        if name in example.inputs and text != defaults[name]:
            words.append(
                f"{name}=@{name}.csv"
                if name in files or len(text) > _LONGEST_IN_EXAMPLE
                else f"{name}={shlex.quote(_on_one_line(text))}"
            )
    return " ".join(words + ([] if lang.code == SOURCE_LANGUAGE else ["--lang", lang.code]))


def _on_one_line(text: str) -> str:
    lines = text.replace("\t", " ").splitlines()
    return text if ":" in text or ";" in text else "; ".join(lines)


def calculator_help(calculator: Calculator, lang: Language) -> str:
    return "\n".join(
        [
            plain(calculator.title, lang),
            fill(plain(calculator.summary, lang), _WIDTH),
            "",
            plain(_("Inputs:"), lang),
            *_input_lines(calculator.form, lang, 1),
            "",
            plain(_("Example:"), lang),
            "  " + _example_command(calculator, lang),
        ]
    )
