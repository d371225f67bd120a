"""The call to a size or power function, as the Python under a report shows it."""

from collections.abc import Mapping

from pyepi._report.snippets import Snippet, call_source


def call_snippet(
    name: str, function: str, arguments: Mapping[str, object], shows: Mapping[str, str]
) -> Snippet:
    """`name = pyepi.function(...)`, with an argument on each line to suit a narrow screen."""
    return Snippet(f"{name} = {call_source(function, arguments)}", shows, **arguments)


def size_snippet(function: str, arguments: Mapping[str, object]) -> Snippet:
    return call_snippet(
        "size", function, arguments, {"n": "size.n", "n.unrounded": "size.unrounded"}
    )
