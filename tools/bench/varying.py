"""Different numbers for each student: every seed of every example, checked and timed."""

import time

from pyepi._framework.chapters import CHAPTER_OF, load
from support.varied import check_draw, varied_example

FIRST_EXAMPLE_SEEDS, OTHER_EXAMPLE_SEEDS = 200, 20


def main() -> None:
    """Stops at the first draw that is not valid."""
    print(f"{'calculator':<24}example  seeds  different inputs  different answers  ms a draw")
    for name in CHAPTER_OF:
        for number in range(len(load(name).examples)):
            task, written = varied_example(name, number)
            seeds = range(1, (OTHER_EXAMPLE_SEEDS if number else FIRST_EXAMPLE_SEEDS) + 1)
            start = time.process_time()
            drawn = [task.exercise(seed) for seed in seeds]
            taken = 1000 * (time.process_time() - start) / len(seeds)
            answers = {check_draw(exercise, written) for exercise in drawn}
            inputs = {repr(exercise.inputs) for exercise in drawn}
            print(
                f"{name:<24}{number + 1:>7}{len(seeds):>7}{len(inputs):>18}{len(answers):>19}"
                f"{taken:>11.1f}",
                flush=True,
            )
