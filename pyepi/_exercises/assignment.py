"""What a teacher asks for: chapters, a seed and a number of variants."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from pyepi._exercises import catalogue
from pyepi._exercises.exercise import Exercise
from pyepi._exercises.generator import FIRST_SEED, LAST_SEED
from pyepi._framework.chapters import Chapter
from pyepi._inputs.fields import Whole
from pyepi._language.messages import Messages

_ = Messages(__name__)

MOST_VARIANTS = 200

SEED = Whole("seed", _("Seed"), at_least=FIRST_SEED, at_most=LAST_SEED)
VARIANTS = Whole("variants", _("Number of variants"), at_least=1, at_most=MOST_VARIANTS, default=1)


class Assignment(NamedTuple):
    """`with_course` adds the exercises of the course, whose numbers never change."""

    chapters: Sequence[Chapter]
    seed: int
    variants: int = 1
    with_course: bool = False

    @property
    def seeds(self) -> list[int]:
        """One for each variant, from `seed` on. Any of them can be typed in the exercises page."""
        return [(self.seed + variant - 1) % LAST_SEED + 1 for variant in range(self.variants)]

    def drawn(self, seed: int) -> Iterator[tuple[Chapter, Exercise]]:
        for chapter in self.chapters:
            for generator in catalogue.generators(chapter):
                yield chapter, generator.exercise(seed)

    def from_course(self) -> Iterator[tuple[Chapter, Exercise]]:
        for chapter in self.chapters if self.with_course else ():
            for exercise in catalogue.exercises(chapter):
                yield chapter, exercise
