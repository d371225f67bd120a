"""The files that the command reads and writes."""

import errno
import os
import sys
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import NamedTuple

from pyepi._data.errors import InputError, excerpt
from pyepi._data.files.limits import MOST_BYTES
from pyepi._language.messages import Messages

_ = Messages(__name__)

STANDARD_STREAM = "-"


def file_bytes(name: str, path: str) -> bytes:
    try:
        with Path(path).open("rb") if path != STANDARD_STREAM else sys.stdin.buffer as file:
            content = file.read(MOST_BYTES + 1)
    except OSError:
        raise InputError(
            name, _("The file “{path}” cannot be read.", path=excerpt(path, 200))
        ) from None
    if len(content) > MOST_BYTES:
        raise InputError(name, _("The file “{path}” is too large.", path=excerpt(path, 200)))
    return content


def _is_same_file(output: str, source: str) -> bool:
    try:
        is_piped = source == STANDARD_STREAM
        read = os.fstat(sys.stdin.fileno()) if is_piped else Path(source).stat()
        return Path(output).is_file() and os.path.samestat(Path(output).stat(), read)
    except (OSError, ValueError):
        return False


def check_output(
    output: str | None, sources: Iterable[str], *, is_word: bool, flag: str = "--output"
) -> None:
    if is_word and (output is None or (output == STANDARD_STREAM and sys.stdout.isatty())):
        raise InputError(flag, _("A Word document needs a file: add --output report.docx."))
    if output and any(_is_same_file(output, source) for source in sources):
        message = _(
            "The file “{path}” is an input, and would be overwritten. Choose another name.",
            path=excerpt(output, 200),
        )
        raise InputError(flag, message)


class Output(NamedTuple):
    content: str | bytes
    path: str | None

    @property
    def is_printed(self) -> bool:
        return self.path in (None, STANDARD_STREAM)

    @property
    def encoded(self) -> bytes:
        if isinstance(self.content, bytes):
            return self.content
        return (self.content.rstrip("\n") + "\n").encode(errors="replace")


def _save(outputs: Mapping[str, Output]) -> None:
    """No file is changed until all of them have opened, and a failure leaves no new one."""
    new = [Path(str(each.path)) for each in outputs.values() if not os.path.lexists(str(each.path))]
    for mode in ("ab", "wb"):
        for flag, output in outputs.items():
            path = Path(str(output.path))
            try:
                # A named pipe can be opened only once.
                if mode == "wb" or not path.is_fifo():
                    with path.open(mode) as file:
                        file.write(output.encoded if mode == "wb" else b"")
            except (OSError, ValueError):
                for begun in filter(os.path.lexists, new):
                    begun.unlink()
                message = _(
                    "The file “{path}” cannot be written. Check that its folder exists, and that "
                    "it is not open in another program.",
                    path=excerpt(str(output.path), 200),
                )
                raise InputError(flag, message) from None


def _print(output: Output) -> None:
    try:
        if isinstance(output.content, str):
            print(output.encoded.decode(), end="", flush=True)
        else:
            sys.stdout.buffer.write(output.encoded)
            sys.stdout.buffer.flush()
    except OSError as error:
        # This is how Windows says that a pipe's reader has left.
        if error.errno == errno.EINVAL:
            raise BrokenPipeError from error
        raise


def deliver_all(outputs: Mapping[str, Output]) -> None:
    """`outputs` are by the flag that names each one's file."""
    _save({flag: output for flag, output in outputs.items() if not output.is_printed})
    for output in outputs.values():
        if output.is_printed:
            _print(output)


def deliver(result: str | bytes, output: str | None = None) -> None:
    deliver_all({"--output": Output(result, output)})
