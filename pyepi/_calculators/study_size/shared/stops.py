"""Where the sliders of study sizes stop."""

from pyepi._inputs.fields import LARGEST_SIZE, SMALLEST_SIZE
from pyepi._inputs.sliders import Slider, even, logarithmic, sizes

STUDY_SIZES = Slider(sizes(5, 10_000))
RELATIVE_MARGINS = Slider(even(0.01, 0.5, 0.01))


def fractions_of_sd(sd: float | None) -> list[float]:
    """Margins or differences, from one that takes thousands of subjects to one that takes a few."""
    if not sd:
        return []
    return logarithmic(max(sd / 50, SMALLEST_SIZE), min(2 * sd, LARGEST_SIZE), fine=True)
