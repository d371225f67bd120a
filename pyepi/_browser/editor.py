"""The Python page: each run has fresh variables, and a fresh folder with the user's files."""

import sys
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import chdir, contextmanager, redirect_stderr, redirect_stdout
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NoReturn

from pyepi._browser import programs
from pyepi._browser.console import MOST_CHARACTERS, Console
from pyepi._data.study import Study, study_from, write_study
from pyepi._language.conventions import language
from pyepi._language.messages import Messages, Text, joined, plain

_ = Messages(__name__)

_READERS = {b"PK\x03\x04": "openpyxl", b"\xd0\xcf\x11\xe0": "xlrd"}


STUDY_FILE = "study.pyepi"
# Under which the page sends the open study's data. No file of the user's can have this name.
_STUDY_KEY = "/"


def prepare(_request: Mapping[str, Any], _files: Mapping[str, bytes]) -> None:
    """Import the package while the user is still reading."""
    import_module("pyepi").__all__  # noqa: B018


@contextmanager
def _folder_with(files: Mapping[str, bytes]) -> Iterator[None]:
    with TemporaryDirectory() as folder, chdir(folder):
        for name, content in files.items():
            Path(folder, Path(name).name).write_bytes(content)
        sys.path.append(folder)
        try:
            yield
        finally:
            sys.path[:] = [entry for entry in sys.path if entry != folder]
            # A module among the files may have changed by the next run.
            for name, module in list(sys.modules.items()):
                if str(getattr(module, "__dict__", {}).get("__file__")).startswith(folder):
                    del sys.modules[name]


async def _load_packages(names: Iterable[str]) -> None:
    """The page asks before it downloads, and says why when it cannot."""
    if lacking := [name for name in names if name not in sys.modules and not find_spec(name)]:
        await import_module("pyodide_js").loadPackagesFromImports(f"import {', '.join(lacking)}")


def _no_input(_prompt: object = "") -> NoReturn:
    raise EOFError("input() is not available")


def _advice(error: BaseException, files: Iterable[str]) -> Text:
    if isinstance(error, FileNotFoundError) and files:
        return _("The files that the program can open are: {names}.", names=joined(files))
    if isinstance(error, FileNotFoundError):
        return _("To give the program a file, use “Add a file”.")
    if isinstance(error, EOFError) and "input()" in str(error):
        return _("A program cannot ask questions here. Write the value in the code.")
    return None


def _with_study(request: Mapping[str, Any], files: Mapping[str, bytes]) -> Mapping[str, bytes]:
    own = {name: content for name, content in files.items() if name != _STUDY_KEY}
    if _STUDY_KEY not in files:
        return own
    study = study_from(request["study"], files[_STUDY_KEY])
    return {STUDY_FILE: write_study(study) if isinstance(study, Study) else study, **own}


async def run_with(
    request: Mapping[str, Any], files: Mapping[str, bytes], send: Callable[[str, str], object]
) -> dict[str, object]:
    """Output goes to `send` as it comes. The reply is empty, or describes the error."""
    console = Console(send)
    names = {"__name__": "__main__", "display": console.display, "input": _no_input}
    # `read_data` imports these too deep inside a call to wait for them there.
    readers = {_READERS[file[:4]] for file in files.values() if file[:4] in _READERS}
    files = _with_study(request, files)
    with _folder_with(files), redirect_stdout(console.stdout), redirect_stderr(console.stderr):
        try:
            await _load_packages([*programs.imported_names(request["code"]), *readers])
            await programs.execute(request["code"], names, console.display)
        except SystemExit as ending:
            if ending.code:
                console.write("error", f"{ending.code}\n")
        except BaseException as error:
            text, line = programs.trouble(error)
            advice = _advice(error, files)
            return {
                "traceback": text[-MOST_CHARACTERS:],
                "line": line,
                "advice": advice and plain(advice, language(request["lang"])),
            }
        finally:
            console.flush()
    return {}


async def run(request: Mapping[str, Any], files: Mapping[str, bytes]) -> dict[str, object]:
    page = import_module("pyepi_page")
    return await run_with(request, files, lambda kind, content: page.tell("show", kind, content))
