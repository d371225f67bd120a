"""What the page sends with each call: the exercise, and how it is being looked at."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any

from pyepi._browser.authoring.solving import Solved, solved_for
from pyepi._browser.authoring.working import Working, is_paragraph, parts_in
from pyepi._exercises.files.entries import FormatError, Path
from pyepi._exercises.solution import Solution
from pyepi._language.conventions import language, language_codes
from pyepi._language.messages import Text, plain

PROSE = ("story", "correction")


class Editing(Working):
    """`view` is no part of the exercise. It may hold:

    - `typed`: the text of each box as it was typed, by the box's name;
    - `languages`: those asked for, which may have no text yet;
    - `links`: whether numbers typed in a text are linked to the inputs;
    - `percentages`: the questions that became proportions when a % sign was typed;
    - `bounds` and `unticked`: what was set before a box was unticked;
    - `search`: what is sought among the numbers on display.
    """

    def __init__(self, request: Mapping[str, Any]) -> None:
        super().__init__(request["exercise"], language(request["main"]))
        self.lang = language(request["lang"])
        self.view: dict[str, Any] = {"typed": {}, **request["view"]}
        self.refusal: FormatError | None = None
        try:
            self.solved = solved_for(self.exercise, self.main)
        except FormatError as error:
            self.solved, self.refusal = Solved(Solution(None, {})), error
        self.solution = self.solved.solution
        self.figures = self.solved.figures
        self.view["languages"] = self.codes
        if "links" not in self.view:
            self.view["links"] = self._is_all_linked()

    @cached_property
    def codes(self) -> list[str]:
        """The languages that have boxes, the page's first."""
        used = self.languages | set(self.view.get("languages", ())) or {self.lang.code}
        return sorted(used & set(language_codes()), key=lambda code: code != self.lang.code)

    def _is_all_linked(self) -> bool:
        """An author who left a figure unlinked may have meant to."""
        parts = (part for key in PROSE for part in parts_in(self.get((key,))))
        return all(
            self.figures.linked(text, code) == text
            for part in filter(is_paragraph, parts)
            for code, text in self.versions(part).items()
        )

    def takes_links(self, path: Path) -> bool:
        """The answer to one's own question is fixed, so its numbers must be too."""
        is_asked = path[0] == "questions" and bool(self.get((*path[:2], "ask")))
        is_wording = path[0] in PROSE or (is_asked and path[2] in ("prompt", "hint"))
        return bool(self.view["links"]) and is_wording

    def usual_words(self, path: Path, code: str) -> str:
        """What the catalogue says where a question is not reworded."""
        if path[0] != "questions" or not self.get((*path[:2], "ask")):
            return ""
        question, words = self.solved.askable.get(self.get((*path[:2], "ask"))), None
        if path[2] in ("prompt", "hint"):
            words = getattr(question, str(path[2]), None)
        elif path[2] == "options":
            options: Mapping[str, Text] = getattr(question, "options", {})
            words = options.get(str(path[3]))
        text = plain(words, language(code)) if words else ""
        return text.replace("{", "{{").replace("}", "}}")
