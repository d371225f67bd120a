"""Keeping each catalogue in step with the messages of its module or template."""

import ast
import io
from collections.abc import Iterator
from pathlib import Path
from typing import TypeAlias

from babel.messages.catalog import Catalog
from babel.messages.pofile import read_po, write_po
from jinja2 import Environment, nodes

from pyepi._language.catalogues import catalogue_path, domain_of
from pyepi._language.conventions import LOCALE, SOURCE_LANGUAGE, language, language_codes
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


def _header(code: str) -> str:
    """Without the dates and addresses of the usual header, which would only go stale."""
    return (
        'msgid ""\nmsgstr ""\n'
        '"Content-Type: text/plain; charset=utf-8\\n"\n'
        f'"Language: {code}\\n"\n'
        f'"Plural-Forms: {language(code).plural_forms}\\n"\n'
    )


def _empty(code: str) -> Catalog:
    return read_po(io.StringIO(_header(code)))


def load(path: Path, code: str) -> Catalog:
    return read_po(io.BytesIO(path.read_bytes())) if path.exists() else _empty(code)


def save(catalogue: Catalog, path: Path) -> None:
    body = io.BytesIO()
    write_po(body, catalogue, width=100, no_location=True, omit_header=True)
    entries = [line for line in body.getvalue().decode().splitlines() if not line.startswith("#,")]
    path.parent.mkdir(parents=True, exist_ok=True)
    text = "\n".join([_header(path.relative_to(LOCALE).parts[0]), *entries])
    path.write_text(text.rstrip() + "\n", "utf-8")


def _first(key: Key) -> str:
    return key if isinstance(key, str) else key[0]


def translated_languages() -> list[str]:
    return [code for code in language_codes() if code != SOURCE_LANGUAGE]


def update() -> None:
    """Add an empty entry for each new message, and drop those no longer used."""
    domains = messages()
    for code in translated_languages():
        paths = {Path(catalogue_path(domain, code)): keys for domain, keys in domains.items()}
        existing = {path: load(path, code) for path in Path(LOCALE, code).rglob("*.po")}
        # A message that moved to another module takes its translation along.
        anywhere = {
            m.id: m.string for known in existing.values() for m in known if m.id and m.string
        }
        for path in existing.keys() - paths.keys():
            path.unlink()
        for path, keys in paths.items():
            own = {m.id: m.string for m in existing.get(path, ())}
            fresh = _empty(code)
            for key in keys:
                fresh.add(
                    key,
                    own.get(key) or anywhere.get(key) or ("" if isinstance(key, str) else ("", "")),
                )
            save(fresh, path)


def missing(code: str) -> list[tuple[str, Key]]:
    """Each message without a translation, with its domain."""
    lacking = []
    for domain, keys in messages().items():
        catalogue = load(Path(catalogue_path(domain, code)), code)
        for key in keys:
            entry = catalogue.get(_first(key))
            if entry is None or entry.id != key or not entry.string or not all(entry.string):
                lacking.append((domain, key))
    return lacking


def main() -> int:
    update()
    lacking = [(code, *entry) for code in translated_languages() for entry in missing(code)]
    for code, domain, key in lacking:
        print(f"{Path(catalogue_path(domain, code)).relative_to(ROOT)}: {_first(key)}")
    return 1 if lacking else 0


if __name__ == "__main__":
    raise SystemExit(main())
