"""The call to a size or power function, as the Python under a report shows it."""

from collections.abc import Mapping

from pyepi._report.snippets import Snippet


def call_snippet(
    name: str, function: str, arguments: Mapping[str, object], shows: Mapping[str, str]
) -> Snippet:
    """`name = pyepi.function(...)`, with an argument on each line to suit a narrow screen."""
    lines = "".join(f"    {argument}={{{argument}}},\n" for argument in arguments)
    return Snippet(f"{name} = pyepi.{function}(\n{lines})", shows, **arguments)


def size_snippet(function: str, arguments: Mapping[str, object]) -> Snippet:
    return call_snippet(
        "size", function, arguments, {"n": "size.n", "n.unrounded": "size.unrounded"}
    )
