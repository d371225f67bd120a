"""A tree of counts, drawn from its root downwards."""

from collections.abc import Sequence
from typing import NamedTuple

from pyepi._language.messages import Text
from pyepi._report.plots.canvas import LINE_HEIGHT, WIDTH, Canvas, Plot, tone_class, wrapped

_GAP, _PADDING, _DROP, _WIDEST = 3, 5, 34, 150


class Node(NamedTuple):
    """A count and its name. `share` ends the branch to it, and `tone` fills its box."""

    figure: Text
    label: Text
    children: Sequence["Node"] = ()
    share: Text = None
    tone: int | None = None


class Tree(Plot):
    def __init__(self, title: Text, description: Text, root: Node) -> None:
        super().__init__(title, description)
        self.root = root

    def draw(self, canvas: Canvas) -> float:
        level, top, room = [(self.root, WIDTH / 2)], 1.0, float(WIDTH)
        while True:
            width = min(room - 2 * _GAP, _WIDEST)
            lines = max(len(wrapped(canvas.words(node.label), width)) for node, _x in level)
            foot = top + (1 + lines) * LINE_HEIGHT + 2 * _PADDING
            below: list[tuple[Node, float]] = []
            for node, x in level:
                look = "stroke" if node.tone is None else "area"
                corners = (x - width / 2, top), (x + width / 2, foot)
                canvas.rectangle(*corners, f"{look} {tone_class(node.tone or 0)}")
                baseline = top + _PADDING + LINE_HEIGHT
                canvas.text((x, baseline - 4), canvas.words(node.figure), "middle", "strong")
                canvas.paragraph((x, baseline), node.label, width, "middle")
                for position, child in enumerate(node.children):
                    to = x + room * ((position + 0.5) / len(node.children) - 0.5)
                    self._draw_branch(canvas, x, to, foot, child.share)
                    below.append((child, to))
            if not below:
                return foot + 2
            level, top, room = below, foot + _DROP, WIDTH / len(below)

    @staticmethod
    def _draw_branch(canvas: Canvas, start: float, end: float, top: float, share: Text) -> None:
        bend, foot = top + 9, top + _DROP
        elbow = [(start, top), (start, bend), (end, bend), (end, foot - LINE_HEIGHT - 3)]
        canvas.path([elbow], "axis")
        canvas.text((end, foot - 5), canvas.words(share), "middle")
