"""The inputs of an exercise's calculator: from a file to a solution, and from a form to a file."""

import math
from collections.abc import Iterator, Mapping, Sequence, Sized
from typing import Any

from pyepi._data.errors import InputError
from pyepi._exercises.files.entries import Entry
from pyepi._exercises.files.plain_values import (
    DATA,
    check_read_alike,
    plain_inputs,
    plain_value,
    read_all,
    with_alternatives,
)
from pyepi._exercises.files.texts import Texts, authored, is_translated
from pyepi._exercises.solution import Solution
from pyepi._framework.calculator import Calculator
from pyepi._framework.chapters import load
from pyepi._inputs.fields import Choice, Flag, Label
from pyepi._inputs.items import Field
from pyepi._inputs.layout import Either
from pyepi._language.conventions import SOURCE_LANGUAGE, Language, language, language_codes
from pyepi._language.messages import Messages, plain

_ = Messages(__name__)

_RECORDS = ("subjects", "values", "values1", "values2")


def _has_versions(value: object) -> bool:
    return any(map(_has_versions, value)) if isinstance(value, list) else is_translated(value)


def _version(entry: Entry, texts: Texts, code: str) -> Any:
    """A label can name a column, so it keeps every character as it was typed."""
    if is_translated(entry.value):
        versions = texts.versions(entry)
        return versions.get(code, next(iter(versions.values()))).value
    if _has_versions(entry.value):
        return [_version(item, texts, code) for item in entry.items(0, len(entry.value))]
    return entry.value


def in_all_languages(name: str, versions: Mapping[str, Any]) -> Any:
    """One value from those of each language, which may differ in their words only."""
    first, *others = values = list(versions.values())
    if all(other == first for other in others):
        return first
    if all(isinstance(value, str) for value in values):
        return authored({code: [text] for code, text in versions.items()}, {})
    if all(isinstance(value, list) and len(value) == len(first) for value in values):
        return [
            in_all_languages(name, dict(zip(versions, items, strict=True)))
            for items in zip(*values, strict=True)
        ]
    raise InputError(name, _("Only words may differ from one language to another."))


def _numbers(value: object) -> Iterator[float]:
    if isinstance(value, list | tuple):
        for item in value:
            yield from _numbers(item)
    elif isinstance(value, int | float):
        yield value


def _check_results(solution: Solution, translated: Sequence[str]) -> None:
    """Categories are in alphabetical order, so a translation can change the reference."""
    ours = sorted(_numbers(list(solution.values.values())))
    for code in set(language_codes()) - {SOURCE_LANGUAGE} if translated else ():
        theirs = sorted(_numbers(list(solution.findings(language(code)).values.values())))
        if len(ours) != len(theirs) or not all(
            math.isclose(our, their, rel_tol=1e-6, abs_tol=1e-9)
            for our, their in zip(ours, theirs, strict=True)
        ):
            message = _(
                "The results differ from one language to another. Give the same numbers in each, "
                "and name the reference categories and the event."
            )
            raise InputError(translated[0], message)


def _plain(calculator: Calculator, given: Mapping[str, Any], lang: Language) -> dict[str, Any]:
    inputs = read_all(calculator, given, lang)
    for name, raw in inputs.given.items():
        if isinstance(inputs.fields.get(name), Label) and isinstance(raw, dict | list | bool):
            raise InputError(name, _("This must be text, between quotation marks."))
    return plain_inputs(calculator, inputs)


def _solution(calculator: Calculator, given: Mapping[str, Entry], texts: Texts) -> Solution:
    """What is written once is read in the file's language, and a translation in its own."""
    main = texts.lang
    translated = [name for name, entry in given.items() if _has_versions(entry.value)]

    def typed(code: str, names: list[str]) -> dict[str, Any]:
        return {name: _version(given[name], texts, code) for name in names}

    own = _plain(calculator, typed(main.code, list(given)), main)
    versions = dict.fromkeys([main.code, *language_codes()], own)
    for code in list(versions)[1:]:
        if other := {
            name: value
            for name, value in typed(code, translated).items()
            if value != _version(given[name], texts, main.code)
        }:
            kept = typed(main.code, list(given)) if DATA in translated else own
            versions[code] = _plain(calculator, kept | other, language(code))
    for code, values in versions.items():
        check_read_alike(calculator, values, language(code))
    names = dict.fromkeys(name for values in versions.values() for name in values)
    inputs = {
        name: in_all_languages(name, {code: each.get(name) for code, each in versions.items()})
        for name in names
    }
    solution = Solution(calculator.id, inputs)
    fields = solution.read(main).fields
    for name in translated:
        if isinstance(fields.get(name), Choice | Flag):
            raise InputError(name, _("Only words may differ from one language to another."))
    _check_results(solution, translated)
    return solution


def solved(calculator: str | None, entry: Entry, texts: Texts) -> Solution:
    """On plain values. Raises `FormatError` unless the calculator takes them in every language."""
    given = entry.table() if entry else {}
    if calculator is None:
        if given:
            raise entry.fault(_("Inputs need a “calculator”."))
        return Solution(None, {})
    try:
        return _solution(load(calculator), given, texts)
    except InputError as error:
        raise Entry(None, (*entry.path, error.field)).fault(error._message) from None


def _is_default(field: Field[Any], value: object, lang: Language) -> bool:
    if isinstance(field, Label):
        return value in (plain(field.default, lang), " ".join(plain(field.default, lang).split()))
    return field.default is not None and value == plain_value(field, field.default, lang)


def stored_inputs(
    calculator: str, texts: Mapping[str, object], files: Mapping[str, object], lang: Language
) -> dict[str, Any]:
    """The `inputs` of a file, from a form's texts and its file's bytes or open `Study`.

    Defaults are left out. Rows that are only counted give way to their counts, and any other data
    set keeps the columns in use, as prepared. Raises `InputError`.
    """
    declared = load(calculator)
    typed = read_all(declared, {**texts, **files}, lang)
    declared.tell(typed)
    values = plain_inputs(declared, typed)
    for code in language_codes():
        check_read_alike(declared, values, language(code))
    inputs = read_all(declared, values, lang)
    own = {
        name: value
        for name, value in values.items()
        if not isinstance(field := inputs.fields[name], Either)
        and not _is_default(field, value, lang)
    }
    return with_alternatives(declared, own, inputs)


def rows_held(solution: Solution) -> int:
    """How many rows of a data set, or subjects' own values, whoever has the exercise can read."""
    given = solution.given if solution.calculator else {}
    if DATA in given:
        return int(given[DATA].rows)
    if "times" in given:
        return sum(map(len, given["times"].values()))
    lists: list[Sized] = [given[name] for name in _RECORDS if name in given]
    return 0 if "counts" in given else max(map(len, lists), default=0)
