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


def lean(source: str, name: str) -> CodeType:
    """Without what only people read: docstrings, positions and the types of our own functions.

    Our classes stay whole, as dataclasses and named tuples read their annotations and docstrings.
    """
    tree, is_ours = ast.parse(source), name.startswith("pyepi/")
    for node in ast.walk(tree):
        if isinstance(node, ast.Module | ast.FunctionDef | ast.ClassDef):
            is_kept = is_ours and isinstance(node, ast.ClassDef)
            if not is_kept and ast.get_docstring(node) is not None:
                node.body = node.body[1:] or [ast.copy_location(ast.Pass(), node.body[0])]
        if is_ours and isinstance(node, ast.arg):
            node.annotation = None
        elif is_ours and isinstance(node, ast.FunctionDef):
            node.returns = None
    return without_positions(compile(tree, name, "exec", dont_inherit=True))


for key, name, source, is_whole in json.loads((JOB / "request.json").read_bytes()):
    code = compile(source, name, "exec", dont_inherit=True) if is_whole else lean(source, name)
    (JOB / key).write_bytes(HEADER + marshal.dumps(code))
