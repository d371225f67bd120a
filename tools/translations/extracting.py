"""The English messages of the modules and templates."""

import ast
from collections.abc import Iterator
from pathlib import Path
from typing import TypeAlias

from jinja2 import Environment, nodes

from pyepi._language.catalogues import domain_of
from tools import ROOT

Key: TypeAlias = str | tuple[str, str]

TEMPLATES = ROOT / "site" / "templates"


def _in_module(path: Path) -> Iterator[Key]:
    calls = (node for node in ast.walk(ast.parse(path.read_bytes())) if isinstance(node, ast.Call))
    for call in sorted(calls, key=lambda node: (node.lineno, node.col_offset)):
        match call.func, call.args:
            case ast.Name("_"), [ast.Constant(str(text))]:
                yield text
            case ast.Attribute(ast.Name("_"), "plural"), [
                ast.Constant(str(one)),
                ast.Constant(str(many)),
                _,
            ]:
                yield one, many
            case ast.Name("_") | ast.Attribute(ast.Name("_"), "plural"), _:
                raise ValueError(f"{path}:{call.lineno}: a message must be a literal string")


def _in_template(path: Path) -> Iterator[Key]:
    for call in Environment().parse(path.read_text("utf-8")).find_all(nodes.Call):
        if isinstance(call.node, nodes.Name) and call.node.name == "_":
            yield call.args[0].as_const()


def messages() -> dict[str, list[Key]]:
    """The English messages of every domain."""
    found = {
        domain_of(
            ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
        ): _in_module(path)
        for path in sorted((ROOT / "pyepi").rglob("*.py"))
    }
    for path in sorted(TEMPLATES.rglob("*.html")):
        name = ".".join(path.relative_to(TEMPLATES).with_suffix("").parts)
        found[domain_of(f"site.{name}")] = _in_template(path)
    keys = {domain: list(dict.fromkeys(texts)) for domain, texts in found.items()}
    return {domain: texts for domain, texts in keys.items() if texts}
