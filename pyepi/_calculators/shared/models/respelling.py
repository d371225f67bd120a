"""A model's terms and arguments, with their levels as the data in its snippet spell them."""

from collections.abc import Mapping
from typing import Any

from pyepi._calculators.shared.data import respelt_levels, snippet_event, snippet_level
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.items import Inputs
from pyepi._stats.models.basis import ModelDesign
from pyepi._stats.models.design import term_named


class Respelling:
    def __init__(self, inputs: Inputs, design: ModelDesign) -> None:
        self._inputs, self._design = inputs, design

    def term(self, name: str) -> str:
        (parts,) = (term.parts for term in self._design.terms if term.name == name)
        return ":".join(
            column if level is None else f"{column}[{snippet_level(self._inputs, column, level)}]"
            for column, level in parts
        )

    def _settings(self, settings: Mapping[str, object]) -> dict[str, object]:
        return {
            column: snippet_level(self._inputs, column, value) if isinstance(value, str) else value
            for column, value in settings.items()
        }

    def arguments(self, given: Mapping[str, Any], event: str | None) -> dict[str, Any]:
        """An event or a reference that the new spelling could change is named, not assumed."""
        inputs, arguments = self._inputs, dict(given)
        references = {
            column: levels[0]
            for column, levels in self._design.levels.items()
            if inputs[DATA][column].words and respelt_levels(inputs, column)
        }
        for name, defaults in (("reference", references), ("profile", {})):
            if settings := defaults | given.get(name, {}):
                arguments[name] = self._settings(settings)
        outcome = given.get("status") or given["outcome"]
        if event is not None and respelt_levels(inputs, outcome):
            arguments["event"] = snippet_event(inputs, outcome, event)
        slopes = [term.name for term in self._design.terms]
        if focus := term_named(slopes, given.get("focus", "")):
            arguments["focus"] = self.term(focus)
        return arguments
