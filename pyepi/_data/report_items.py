"""What a user added to their report. Only inputs are kept, so that no figure can go stale."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Item:
    """A calculator's inputs, as they were typed in `lang`.

    With `uses_study`, its data are the study's, as they are prepared today. An empty `title` stands
    for the calculator's.
    """

    calculator: str
    inputs: Mapping[str, str]
    lang: str
    uses_study: bool = False
    title: str = ""
    note: str = ""


@dataclass(frozen=True, slots=True)
class Outline:
    title: str = ""
    items: Sequence[Item] = ()
