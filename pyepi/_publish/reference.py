"""The public names, described from their signatures and docstrings."""

import ast
import dataclasses
import doctest
import inspect
import re
import typing
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from importlib import import_module
from typing import Any, NamedTuple

from markupsafe import Markup, escape

from pyepi import _api
from pyepi._framework.chapters import CHAPTERS_WITH_CALCULATORS
from pyepi._language.conventions import language
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)

_PUBLIC: list[str] = vars(_api)["__all__"]
_WIDTH = 64
_MODULE_PATH = re.compile(r"\b(?:pyepi|collections|typing|os)(?:\.[a-z_]+)*\.(?=[A-Z])")


class ReferenceEntry(NamedTuple):
    """`example` is as the docstring has it, and `program` is the same for the Python page."""

    name: str
    signature: Markup
    description: Markup
    members: list["ReferenceEntry"]
    example: str
    program: str


class ReferenceSection(NamedTuple):
    id: str
    title: Text
    functions: list[ReferenceEntry]
    classes: list[ReferenceEntry]


def _fields(kind: type) -> dict[str, object]:
    hints = typing.get_type_hints(kind)
    return {name: hint for name, hint in hints.items() if not name.startswith("_")}


def _linked(code: str, own_name: str, pattern: str) -> Markup:
    """`code`, with a link on each name that `pattern` finds and that has an entry."""

    def link(found: re.Match[str]) -> str:
        name = found[0]
        has_entry = name != own_name and name in _PUBLIC
        return f'<a href="#{name}">{name}</a>' if has_entry else name

    return Markup(re.sub(pattern, link, str(escape(code))))


def _annotation(hint: object) -> str:
    return _MODULE_PATH.sub("", hint if isinstance(hint, str) else inspect.formatannotation(hint))


def _call(name: str, function: Callable[..., Any]) -> str:
    signature, parts = inspect.signature(function), []
    for each in signature.parameters.values():
        if each.kind is each.KEYWORD_ONLY and "*" not in parts:
            parts.append("*")
        if each.name != "self":
            default = "" if each.default is each.empty else f" = {each.default!r}"
            parts.append(f"{each.name}: {_annotation(each.annotation)}{default}")
    is_class = inspect.isclass(function)
    result = "" if is_class else f" -> {_annotation(signature.return_annotation)}"
    line = f"{name}({', '.join(parts)}){result}"
    lines = "".join(f"    {part},\n" for part in parts)
    return line if len(line) <= _WIDTH else f"{name}(\n{lines}){result}"


def _is_bare(member: object) -> bool:
    """Whether it is a property with no description, which is listed among the fields."""
    return isinstance(member, property) and not member.__doc__


def _signature(name: str, item: Any) -> str:
    if isinstance(item, property):
        return f"{name}: {_annotation(inspect.get_annotations(item.fget)['return'])}"  # type: ignore[arg-type]
    if dataclasses.is_dataclass(item) or hasattr(item, "_fields"):
        lines = [f"{field}: {_annotation(hint)}" for field, hint in _fields(item).items()]
        lines += [_signature(key, member) for key, member in _members(item) if _is_bare(member)]
        fields = "".join(f"\n    {line}" for line in lines)
        return f"class {name}{':' if fields else ''}{fields}"
    if inspect.isclass(item):
        # Only a class whose own example calls it is meant to be made by hand.
        return _call(name, item) if f">>> {name}(" in (item.__doc__ or "") else f"class {name}"
    return _call(name, item)


def _inline(text: str, own_name: str) -> Markup:
    def piece(at: int, words: str) -> Markup:
        if at % 2 == 0:
            return escape(language("en").typeset(words.replace(" - ", " − ")))
        # A plain word, such as `proportion`, more often names an argument than a function.
        return Markup("<code>{}</code>").format(_linked(words, own_name, r"^(\w+_\w+|[A-Z]\w+)$"))

    return Markup().join(piece(at, words) for at, words in enumerate(text.split("`")))


def _prose(text: str, own_name: str) -> Markup:
    blocks = []
    for paragraph in filter(str.strip, text.split("\n\n")):
        if paragraph.startswith("- "):
            items = (_inline(item, own_name) for item in paragraph[2:].split("\n- "))
            listed = Markup().join(Markup("<li>{}</li>").format(item) for item in items)
            blocks.append(Markup("<ul>{}</ul>").format(listed))
        else:
            blocks.append(Markup("<p>{}</p>").format(_inline(paragraph, own_name)))
    return Markup().join(blocks)


def program_of(example: str) -> str:
    """A docstring's example as a program: it imports what it uses, and prints what was shown."""
    lines = []
    for step in doctest.DocTestParser().get_examples(example):
        source = step.source.rstrip()
        is_value = isinstance(ast.parse(source).body[0], ast.Expr)
        is_echoed = is_value and step.want and not source.startswith("print(")
        lines.append(f"print({source})" if is_echoed else source)
    program = "\n".join(lines) + "\n"
    names = {node.id for node in ast.walk(ast.parse(program)) if isinstance(node, ast.Name)}
    public = sorted(names & set(_PUBLIC))
    return f"from pyepi import {', '.join(public)}\n\n{program}" if public else program


def _members(kind: type) -> Iterator[tuple[str, object]]:
    ours = (base for base in reversed(kind.__mro__) if base.__module__.startswith("pyepi."))
    for name in dict.fromkeys(name for base in ours for name in vars(base)):
        member = getattr(kind, name, None)
        if not name.startswith("_") and (inspect.isroutine(member) or isinstance(member, property)):
            yield name, member


def _entry(name: str, item: Any) -> ReferenceEntry:
    prose, prompt, rest = inspect.cleandoc(item.__doc__ or "").partition(">>>")
    members = _members(item) if inspect.isclass(item) else ()
    return ReferenceEntry(
        name,
        _linked(_signature(name, item), name, r"\b[A-Z]\w+"),
        _prose(prose, name),
        [_entry(key, member) for key, member in members if not _is_bare(member)],
        prompt + rest,
        program_of(prompt + rest) if prompt else "",
    )


def _section(key: str, title: Text, items: Iterable[tuple[str, object]]) -> ReferenceSection:
    entries = [(inspect.isclass(item), _entry(name, item)) for name, item in items]
    functions, classes = ([e for is_class, e in entries if is_class == kind] for kind in (0, 1))
    return ReferenceSection(key.replace("_", "-"), title, functions, classes)


@cache
def sections() -> list[ReferenceSection]:
    titles: dict[str, Text] = {"running": _("Calculators and data")}
    titles |= {chapter.package: chapter.title for chapter in CHAPTERS_WITH_CALCULATORS}
    modules = {key: import_module(f"{_api.__name__}.{key}") for key in titles}
    return [
        _section(key, titles[key], ((name, getattr(module, name)) for name in module.__all__))
        for key, module in modules.items()
    ]
