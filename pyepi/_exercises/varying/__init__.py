"""Different numbers for each student. docs/homework-file.md says what varies, and what is kept.

A printed seed must replay on any device and in every later release. So numbers are drawn as whole
multiples of a step, from `Dice` and the four operations, and the tests pin what is drawn.
"""

from pyepi._exercises.varying.bounds import bounds_on_offer

__all__ = ["bounds_on_offer"]
