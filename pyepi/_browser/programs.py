"""Running a program typed by the user, and wording its errors."""

import ast
import inspect
import linecache
from collections.abc import Callable
from traceback import StackSummary, TracebackException
from typing import Any, NamedTuple

FILENAME = "<editor>"
_OUR_CODE = ("pyepi/_", "pyepi\\_")


class Trouble(NamedTuple):
    """A traceback, and the last line of the program that it went through."""

    text: str
    line: int | None


def imported_names(source: str) -> list[str]:
    """The top-level modules that the program's import statements name."""
    names = set()
    for node in ast.walk(ast.parse(source, FILENAME)):
        if isinstance(node, ast.Import):
            names |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom) and node.module and not node.level:
            names.add(node.module)
    return sorted({name.partition(".")[0] for name in names})


async def _evaluate(tree: ast.Module | ast.Expression, names: dict[str, Any]) -> object:
    mode = "exec" if isinstance(tree, ast.Module) else "eval"
    code = compile(tree, FILENAME, mode, ast.PyCF_ALLOW_TOP_LEVEL_AWAIT, dont_inherit=True)
    value = eval(code, names)
    return await value if code.co_flags & inspect.CO_COROUTINE else value


async def execute(source: str, names: dict[str, Any], display: Callable[[object], None]) -> None:
    """As in a notebook, `await` is allowed anywhere and a closing expression is displayed."""
    linecache.cache[FILENAME] = (len(source), None, source.splitlines(keepends=True), FILENAME)
    program = ast.parse(source, FILENAME)
    match program.body:
        case [*statements, ast.Expr(last)]:
            await _evaluate(ast.Module(statements, []), names)
            if (value := await _evaluate(ast.Expression(last), names)) is not None:
                display(value)
        case _:
            await _evaluate(program, names)


def _without_our_frames(told: TracebackException) -> None:
    """pyepi's insides, and what they call, tell a student nothing."""
    frames, is_users = [], False
    for frame in told.stack:
        is_ours = any(part in frame.filename for part in _OUR_CODE)
        if is_users := frame.filename == FILENAME or (is_users and not is_ours):
            frames.append(frame)
    told.stack = StackSummary.from_list(frames)
    for linked in (told.__cause__, told.__context__, *(told.exceptions or ())):
        if linked is not None:
            _without_our_frames(linked)


def trouble(error: BaseException) -> Trouble:
    told = TracebackException.from_exception(error)
    _without_our_frames(told)
    lines = [frame.lineno for frame in told.stack if frame.filename == FILENAME]
    if isinstance(error, SyntaxError) and error.filename == FILENAME:
        lines.append(error.lineno)
    text = "".join(told.format()).replace("pyepi._data.errors.InputError", "pyepi.InputError")
    return Trouble(text, lines[-1] if lines else None)
