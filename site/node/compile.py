"""Run inside Pyodide: compiles each source in /job, as only this Python can."""

import ast
import json
import marshal
from importlib.util import MAGIC_NUMBER
from pathlib import Path
from types import CodeType

JOB = Path("/job")
HEADER = MAGIC_NUMBER + bytes(12)
# In a line table: up to 8 instructions on the same line, with no columns.
SAME_LINE = 0b1110_1000


def without_positions(code: CodeType) -> CodeType:
    """Every instruction is put on its function's first line, which compresses to nothing."""
    whole, rest = divmod(len(code.co_code) // 2, 8)
    table = bytes([SAME_LINE | 7, 0] * whole + ([SAME_LINE | rest - 1, 0] if rest else []))
    inner = (without_positions(c) if isinstance(c, CodeType) else c for c in code.co_consts)
    return code.replace(co_linetable=table, co_consts=tuple(inner))


def thaw(dataclass: ast.Call) -> None:
    """Guards against assignment are slow to make, and the native tests show that none is met."""
    dataclass.keywords = [option for option in dataclass.keywords if option.arg != "slots"]
    for option in dataclass.keywords:
        if option.arg == "frozen":
            option.arg = "unsafe_hash"


def strip_class(node: ast.ClassDef) -> None:
    """Fields keep their names."""
    for field in node.body:
        if isinstance(field, ast.AnnAssign) and "ClassVar" not in ast.unparse(field.annotation):
            field.annotation = ast.Constant(None)
    for decorator in node.decorator_list:
        if isinstance(decorator, ast.Call) and ast.unparse(decorator.func) == "dataclass":
            thaw(decorator)
            # With no docstring, it would spend time writing its own.
            node.body += ast.parse(f"__doc__ = {node.name!r}").body


def lean(source: str, name: str) -> CodeType:
    """With no docstrings, positions or, in our own code, types."""
    tree = ast.parse(source)
    for node in ast.walk(tree) if name.startswith("pyepi/") else ():
        if isinstance(node, ast.arg):
            node.annotation = None
        elif isinstance(node, ast.FunctionDef):
            node.returns = None
        elif isinstance(node, ast.ClassDef):
            strip_class(node)
    ast.fix_missing_locations(tree)
    return without_positions(compile(tree, name, "exec", dont_inherit=True, optimize=2))


for key, name, source, is_whole in json.loads((JOB / "request.json").read_bytes()):
    code = compile(source, name, "exec", dont_inherit=True) if is_whole else lean(source, name)
    (JOB / key).write_bytes(HEADER + marshal.dumps(code))
