"""The geometry of plots."""

from pyepi._language.conventions import language
from pyepi._report.plots.canvas import Canvas


def test_an_outline_keeps_a_corner_that_it_passes_twice():
    canvas = Canvas(language("en"))
    # As a survival band does: it has no width until the first event, at x = 2.
    outline = [(0, 0), (2, 0), (2, 0), (5, 1), (5, 4), (2, 4), (2, 0), (0, 0)]
    canvas.path([outline], "area", close=True)
    assert 'd="M0.0 0.0L2.0 0.0L5.0 1.0L5.0 4.0L2.0 4.0L2.0 0.0L0.0 0.0z"' in canvas.elements[0]
