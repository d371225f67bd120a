"""Spares a calculator's worker the compiling that imports do as they run.

Named tuples and dataclasses compile their methods from text, and patterns are compiled too. The
build imports every module once and saves `made`. What is not in it is compiled as usual.
"""

import marshal
from collections.abc import Callable
from importlib import import_module
from io import FileIO
from typing import Any

_engine, _parser, _compiler = map(import_module, ("_sre", "re._parser", "re._compiler"))

# Each entry is left marshalled, as a page uses few of them.
made: dict[object, bytes] = {}


def _recalled(key: object, make: Callable[[], Any]) -> Any:
    if key not in made:
        made[key] = marshal.dumps(make())
    return marshal.loads(made[key])


def _running(mode: str) -> Callable[..., Any]:
    def run(source: str, *namespaces: dict[str, Any]) -> Any:
        return eval(_recalled(source, lambda: compile(source, "<string>", mode)), *namespaces)

    return run


def _compile_pattern(pattern: str | bytes, flags: int) -> Any:
    def for_the_engine() -> tuple[object, ...]:
        parsed = _parser.parse(pattern, flags)
        code, state = list(map(int, _compiler._code(parsed, flags))), parsed.state
        names = {index: name for name, index in state.groupdict.items()}
        in_order = tuple(map(names.get, range(state.groups)))
        return int(flags | state.flags), code, state.groups - 1, state.groupdict, in_order

    return _engine.compile(pattern, *_recalled((pattern, int(flags)), for_the_engine))


def install() -> None:
    with FileIO(__file__.removesuffix("pyc") + "marshal") as file:
        made.update(marshal.loads(file.read()))
    vars(_compiler)["compile"] = _compile_pattern
    vars(import_module("collections"))["eval"] = _running("eval")
    vars(import_module("dataclasses"))["exec"] = _running("exec")
