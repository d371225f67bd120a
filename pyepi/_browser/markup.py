"""Writing the HTML of the data and report pages. Any text that is not `Html` is escaped."""

import json
from collections.abc import Iterable
from typing import TypeAlias

from pyepi._language.conventions import Language
from pyepi._language.messages import Text, plain
from pyepi._report.markup import escape

_EMPTY_ELEMENTS = ("input", "br")


class Html(str):
    __slots__ = ()


Content: TypeAlias = Html | Text


def _hyphenated(name: str) -> str:
    return name.rstrip("_").replace("_", "-")


class Writer:
    def __init__(self, lang: Language) -> None:
        self.lang = lang

    def _escaped(self, content: Content) -> str:
        return content if isinstance(content, Html) else escape(plain(content, self.lang))

    def all(self, contents: Iterable[Content]) -> Html:
        return Html("".join(self._escaped(each) for each in contents if each is not None))

    def tag(self, element: str, /, *contents: Content, **attributes: Text | bool) -> Html:
        """An attribute that is None or False is left out. `class_` is class, `data_x` data-x."""
        written = "".join(
            f' {_hyphenated(name)}="{"" if value is True else self._escaped(value)}"'
            for name, value in attributes.items()
            if value is not None and value is not False
        )
        end = "" if element in _EMPTY_ELEMENTS else f"{self.all(contents)}</{element}>"
        return Html(f"<{element}{written}>{end}")

    def button(self, action: str, value: object, *label: Content, **more: Text | bool) -> Html:
        """The page's script does `action`, with `value`."""
        sent = json.dumps(value, ensure_ascii=False)
        return self.tag("button", *label, type="button", data_action=action, value=sent, **more)

    def options(self, options: Iterable[tuple[str, Text]], chosen: str | None) -> Html:
        return self.all(
            self.tag("option", label, value=key, selected=key == chosen) for key, label in options
        )
