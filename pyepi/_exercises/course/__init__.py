"""The exercises of the course: for each chapter, a homework file and one of concept questions.

A browser is sent each file's content as JSON, which spares it a reader of TOML. Those of
the concept questions are empty there, until the worker has fetched their pack.
"""

# The core pack has no pathlib.
# ruff: noqa: PTH110, PTH118, PTH120, PTH123
import json
import os
from functools import cache
from typing import Any

FOLDER = os.path.dirname(__file__)
CONCEPTS_PACK = "concepts"
CONCEPTS = ".concepts"


@cache
def source(name: str) -> dict[str, Any] | None:
    """The content of a file. `name` is a chapter's package, which `CONCEPTS` may follow."""
    path = os.path.join(FOLDER, name)
    if os.path.exists(f"{path}.json"):
        with open(f"{path}.json", "rb") as file:
            if not file.peek(1):
                raise ModuleNotFoundError(name=CONCEPTS_PACK)
            return dict(json.load(file))
    if os.path.exists(f"{path}.toml"):
        from pyepi._exercises.files.toml_text import parsed

        with open(f"{path}.toml", encoding="utf-8") as text:
            return parsed(text.read())
    return None
