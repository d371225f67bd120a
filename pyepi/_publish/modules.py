"""Which of the package's modules, and of the standard library's, a piece of it imports."""

import ast
import sys
from collections.abc import Collection, Iterable, Iterator
from functools import cache
from pathlib import Path

from pyepi._publish.toolchain import PACKAGE


@cache
def path_of(module: str) -> Path | None:
    base = PACKAGE.parent.joinpath(*module.split("."))
    return next((p for p in (base / "__init__.py", base.with_suffix(".py")) if p.is_file()), None)


def _statements(body: Iterable[ast.AST]) -> Iterable[ast.AST]:
    for node in body:
        yield node
        if isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING":
            yield from _statements(node.orelse)
        elif not isinstance(node, ast.expr):
            yield from _statements(ast.iter_child_nodes(node))


@cache
def _imports(path: Path, *, at_top: bool = False) -> frozenset[str]:
    names, body = set(), ast.parse(path.read_bytes()).body
    for node in body if at_top else _statements(body):
        if isinstance(node, ast.Import):
            names |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom) and node.module:
            names |= {node.module, *(f"{node.module}.{alias.name}" for alias in node.names)}
    return frozenset(names)


def closure(roots: Iterable[str], without: Collection[str] = ()) -> dict[str, Path]:
    """The modules of the package that `roots` can import, those inside functions included."""
    found: dict[str, Path] = {}
    waiting = list(roots)
    while waiting:
        module = waiting.pop()
        if (
            module not in found
            and module not in without
            and module.partition(".")[0] == "pyepi"
            and (path := path_of(module))
        ):
            found[module] = path
            waiting += [module.rpartition(".")[0], *_imports(path)]
    return dict(sorted(found.items()))


def import_order(roots: Iterable[str]) -> list[str]:
    """The modules of the package that importing `roots` runs, each after those that it imports."""
    seen: set[str] = set()

    def visit(module: str) -> Iterator[str]:
        if module not in seen and module.partition(".")[0] == "pyepi" and (path := path_of(module)):
            seen.add(module)
            for imported in sorted(_imports(path, at_top=True)):
                yield from visit(imported)
            yield module

    return [module for root in roots for module in visit(root)]


def standard_imports(paths: Iterable[Path]) -> set[str]:
    """Names imported from the standard library; some are attributes and not modules."""
    names = {name for path in paths for name in _imports(path)}
    return {name for name in names if name.partition(".")[0] in sys.stdlib_module_names}
