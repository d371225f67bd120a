"""What a teacher asks for: a seed, a number of variants, and perhaps whole chapters."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from pyepi._exercises import catalogue
from pyepi._exercises.exercise import Exercise
from pyepi._exercises.files.entries import Entry
from pyepi._exercises.files.loading import FORMAT, VERSION, read_task
from pyepi._exercises.generator import FIRST_SEED, LAST_SEED
from pyepi._exercises.homework import Homework, Task
from pyepi._framework.chapters import Chapter
from pyepi._inputs.fields import Whole
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages, listed
from pyepi._numerics.progress import as_part

_ = Messages(__name__)

MOST_VARIANTS = 200

VARIANTS = Whole("variants", _("Number of variants"), at_least=1, at_most=MOST_VARIANTS, default=1)


def seeds_from(seed: int, count: int) -> list[int]:
    """One for each variant, from `seed` on. Any of them can be typed in the exercises page."""
    return [(seed + variant - 1) % LAST_SEED + 1 for variant in range(count)]


class Variant(NamedTuple):
    """An exercise with the numbers of a seed, which is None if its numbers never change."""

    task: Task
    exercise: Exercise
    seed: int | None


def variants(homework: Homework, seeds: Sequence[int]) -> Iterator[list[Variant]]:
    """The exercises of each seed, or of the first alone if none varies."""
    used = seeds if homework.is_varied else seeds[:1]
    with as_part(0, len(used)):
        fixed = {
            task.id: Variant(task, task.exercise(FIRST_SEED), None)
            for task in homework.tasks
            if not task.is_varied
        }
    for done, seed in enumerate(used):
        with as_part(done, len(used)):
            made = [
                fixed.get(task.id) or Variant(task, task.exercise(seed), seed)
                for task in homework.tasks
            ]
        yield made


def by_chapters(chapters: Sequence[Chapter], with_course: bool, lang: Language) -> Homework:
    """The chapters' exercises with new numbers, then `with_course` those of the course.

    A chapter that has none with new numbers gives those of the course in any case.
    """
    names = [each.id for chapter in chapters for each in catalogue.generators(chapter)]
    fixed = [chapter for chapter in chapters if with_course or not catalogue.generators(chapter)]
    names += [each.id for chapter in fixed for each in catalogue.exercises(chapter)]
    entries = [{"course": name} for name in names]
    source = {"format": FORMAT, "version": VERSION, "language": lang.code, "exercises": entries}
    tasks = [read_task(Entry(entry), lang, number) for number, entry in enumerate(entries, 1)]
    numbers = listed([chapter.number for chapter in chapters])
    title = _.plural("Chapter {numbers}", "Chapters {numbers}", len(chapters), numbers=numbers)
    return Homework(source, lang, title, None, None, tasks, True, True, True)
