"""What a program shows: text and reports, in order, and never more than a page can hold."""

import io
from collections.abc import Callable

from pyepi._report.as_html import HtmlWriter
from pyepi._report.report import Report

MOST_CHARACTERS = 100_000
MOST_REPORTS = 30


class Console:
    """`send(kind, content)` is given "text", "error" or "report", and "cut" once it is full."""

    def __init__(self, send: Callable[[str, str], object]) -> None:
        self._send = send
        self._characters, self._reports, self._is_full = MOST_CHARACTERS, MOST_REPORTS, False
        self._kind, self._unsent = "text", ""
        self.stdout, self.stderr = _Stream(self, "text"), _Stream(self, "error")

    def write(self, kind: str, text: str) -> None:
        if self._is_full:
            return
        if kind != self._kind:
            self.flush()
        self._kind = kind
        self._unsent += text[: self._characters]
        self._characters -= len(text)
        if self._characters < 0:
            self._cut()
        elif "\n" in text:
            self.flush()

    def flush(self) -> None:
        if self._unsent:
            self._send(self._kind, self._unsent)
        self._unsent = ""

    def _cut(self) -> None:
        self.flush()
        self._is_full = True
        self._send("cut", "")

    def display(self, *values: object) -> None:
        """Show each value: a report with its pictures and working, anything else as `repr` does."""
        for value in values:
            if not isinstance(value, Report):
                self.write("text", f"{value!r}\n")
            elif self._reports and not self._is_full:
                self._reports -= 1
                self.flush()
                self._send("report", HtmlWriter(value._language).report(value._findings))
            elif not self._is_full:
                self._cut()


class _Stream(io.TextIOBase):
    encoding = "utf-8"

    def __init__(self, console: Console, kind: str) -> None:
        self._console, self._kind = console, kind

    def writable(self) -> bool:
        return True

    def write(self, text: str) -> int:
        self._console.write(self._kind, text)
        return len(text)

    def flush(self) -> None:
        self._console.flush()
