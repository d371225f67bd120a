"""The studies that a lesson speaks of: inputs that all languages share, and what they give."""

import re
import tomllib
from collections.abc import Mapping
from functools import cache, cached_property
from typing import Any
from urllib.parse import quote, urlencode

from pyepi._framework.calculator import Example
from pyepi._framework.chapters import load
from pyepi._framework.typed_text import default_texts, example_texts
from pyepi._inputs.items import Inputs
from pyepi._language.conventions import SOURCE_LANGUAGE, Language, language
from pyepi._language.messages import Message, Text, joined
from pyepi._language.numerals import COUNT, GENERAL, PERCENT, RATIO, STATISTIC, Number
from pyepi._publish.page import path_of
from pyepi._publish.toolchain import SITE
from pyepi._report.plots.canvas import Plot
from pyepi._report.values import Values

LESSONS = SITE / "lessons"

_STYLES = {
    "": GENERAL,
    "count": COUNT,
    "percent": PERCENT._replace(trim=True),
    "ratio": RATIO,
    "statistic": STATISTIC,
}
_ENTRY = re.compile(r"(.+)\[(\d+)\]")


class LessonStudy:
    """`example` is the English title of one of the calculator's own; `inputs` add to it."""

    def __init__(
        self, calculator: str, example: str | None = None, inputs: Mapping[str, Any] | None = None
    ) -> None:
        self.calculator = load(calculator)
        titled = {
            each.title.source: each.inputs
            for each in self.calculator.examples
            if isinstance(each.title, Message)
        }
        if example is not None and example not in titled:
            raise LookupError(f"a lesson uses the example {example!r}, which {calculator} lacks")
        self._example = Example(None, {**(titled[example] if example else {}), **(inputs or {})})

    def _read(self, lang: Language) -> Inputs:
        return self.calculator.form.read(example_texts(self.calculator, self._example, lang), lang)

    @cached_property
    def values(self) -> Values:
        """The results, and the inputs that no result is named after. Keys are those of English."""
        inputs = self._read(language(SOURCE_LANGUAGE))
        return Values({**inputs.values, **self.calculator.tell(inputs).values})

    def figure(self, key: str, style: str) -> Text:
        """A number, a list, an entry of a list as `key[0]`, or an interval with its level."""
        path: tuple[int, ...] = ()
        if key not in self.values and (entry := _ENTRY.fullmatch(key)):
            key, path = entry[1], (int(entry[2]),)
        value = self.values.get(key)
        if value is not None and path:
            value = value[path[0]]
        if value is None:
            raise LookupError(f"a lesson quotes {key}, which {self.calculator.id} does not give")
        if style == "p":
            return self.values.show_p(key, *path)
        if "ci" in key.split("."):
            return self.values.show_interval(key, _STYLES[style], self.values["confidence"], *path)
        if isinstance(value, int | float):
            return Number(value, _STYLES[style])
        return joined(Number(item, _STYLES[style]) for item in value)

    def link(self, lang: Language) -> str:
        """The calculator's page with these inputs, from the language's folder."""
        if not self._example.inputs:
            return path_of(self.calculator.id)
        defaults = default_texts(self.calculator, lang)
        texts = example_texts(self.calculator, self._example, lang)
        given = {name: text for name, text in texts.items() if text != defaults[name]}
        return f"{path_of(self.calculator.id)}#{urlencode(given, quote_via=quote)}"

    def pictures(self, lang: Language) -> list[Plot]:
        pictures = self.calculator.tell(self._read(lang)).pictures
        return [block for block in pictures if isinstance(block, Plot)]


@cache
def studies(lesson: str) -> dict[str, LessonStudy]:
    declared = tomllib.loads((LESSONS / f"{lesson}.toml").read_text("utf-8"))
    return {name: LessonStudy(**entry) for name, entry in declared.items()}
