"""Choosing the questions of a quiz, an exam, or a round of mistakes. A seed replays the choice."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple, TypeVar

from pyepi._exercises.generator import FIRST_SEED, LAST_SEED, Dice
from pyepi._exercises.revision.parts import Part
from pyepi._exercises.revision.pool import Candidate, PooledExercise

T = TypeVar("T")

QUIZ_MINUTES = 10
EXAM_MINUTES = (20, 40, 60)
MOST_MISTAKES = 10
_WEAK_SKILLS_ASKED = 3
_LONGEST_RUN = 4
_DAYS_TO_FORGET = 21
_FINENESS = 1_000_000


class Standing(NamedTuple):
    """In a skill that has been practised. `misses` are the wrong answers not yet made up for."""

    misses: int
    days_unseen: float


class Mistake(NamedTuple):
    exercise: str
    seed: int
    question: str


class _Run(NamedTuple):
    """Questions that follow one another in an exercise. Near its end, `fullness` is under 1."""

    source: PooledExercise
    questions: Sequence[Candidate]
    fullness: float

    @property
    def skill(self) -> str:
        return self.questions[0].skill

    @property
    def seconds(self) -> int:
        return self.source.seconds + sum(question.seconds for question in self.questions)

    def clashes_with(self, other: "_Run") -> bool:
        """Two concept questions on one skill, written side by side, may answer each other."""
        if self.source.id != other.source.id:
            return False
        if not self.source.is_drawn:
            return not {q.skill for q in self.questions}.isdisjoint(
                q.skill for q in other.questions
            )
        return not set(self.questions).isdisjoint(other.questions)


def need(standing: Standing | None) -> float:
    """A skill's weight in a quiz: 1 if it was just got right, and 3 if it was never seen."""
    if standing is None:
        return 3
    return 1 + 8 * min(standing.days_unseen / _DAYS_TO_FORGET, 1) + 6 * min(standing.misses, 3)


def _runs(sources: Iterable[PooledExercise], longest: int) -> Iterator[_Run]:
    for source in sources:
        if source.is_mixed:
            # Only questions that share a story go together.
            length = min(longest if source.seconds else 1, len(source.questions))
            for place, question in enumerate(source.questions):
                if question.can_open:
                    questions = source.questions[place : place + length]
                    yield _Run(source, questions, len(questions) / length)


def _pick(dice: Dice, items: Sequence[T], weights: Sequence[float]) -> T:
    left = sum(weights) * dice.between(0, _FINENESS - 1) / _FINENESS
    for item, weight in zip(items, weights, strict=True):
        if (left := left - weight) < 0:
            return item
    return items[-1]


def _shuffled(dice: Dice, items: Iterable[T]) -> list[T]:
    left = list(items)
    return [left.pop(dice.between(0, len(left) - 1)) for _turn in range(len(left))]


class _Paper:
    """Takes runs for as long as one fits in the time left."""

    def __init__(self, runs: Iterable[_Run], minutes: int, dice: Dice) -> None:
        self.seconds_left, self.dice = 60 * minutes, dice
        self.open = [run for run in runs if run.seconds <= self.seconds_left]
        self.taken: list[_Run] = []

    def _balanced(self, runs: Sequence[_Run]) -> Sequence[_Run]:
        """Sums or ideas, whichever have had less of the time."""
        lead = sum(run.seconds * (1 if run.source.is_drawn else -1) for run in self.taken)
        return [run for run in runs if run.source.is_drawn == (lead <= 0)] or runs

    def _least_repeated(self, runs: Sequence[_Run]) -> Sequence[_Run]:
        skills = Counter(q.skill for run in self.taken for q in run.questions)
        stories = Counter(run.source.id for run in self.taken if run.source.seconds)
        repeats = [stories[run.source.id] + skills[run.skill] for run in runs]
        fewest = min(repeats)
        return [run for run, count in zip(runs, repeats, strict=True) if count == fewest]

    def take(self, runs: Sequence[_Run], standings: Mapping[str, Standing]) -> None:
        runs = self._balanced(self._least_repeated(runs))
        of_skill = Counter(run.skill for run in runs)
        of_chapter = Counter(run.source.chapter for run in self.taken)
        weights = [
            need(standings.get(run.skill))
            / of_skill[run.skill]
            / 4 ** of_chapter[run.source.chapter]
            * run.fullness**2
            for run in runs
        ]
        run = _pick(self.dice, runs, weights)
        self.taken.append(run)
        self.seconds_left -= run.seconds
        self.open = [
            each
            for each in self.open
            if each.seconds <= self.seconds_left and not each.clashes_with(run)
        ]

    def fill(self, standings: Mapping[str, Standing]) -> None:
        while self.open:
            self.take(self.open, standings)

    def parts(self) -> list[Part]:
        """Each has numbers of its own, so one's answer is of no use in another."""
        return [
            _part(source, [each.name for each in questions], FIRST_SEED, self.dice)
            for source, questions, _fullness in self.taken
        ]


def _part(source: PooledExercise, names: Sequence[str], known_seed: int, dice: Dice) -> Part:
    seed = dice.between(FIRST_SEED, LAST_SEED) if source.is_drawn else known_seed
    return Part(source.id, source.chapter, seed, known_seed, tuple(names))


def quiz(
    sources: Iterable[PooledExercise], standings: Mapping[str, Standing], seed: int
) -> list[Part]:
    """Single questions. The skills with the most misses are sure of one each."""
    paper = _Paper(_runs(sources, 1), QUIZ_MINUTES, Dice(seed))
    offered = {run.skill for run in paper.open}
    missed = [skill for skill in sorted(offered & standings.keys()) if standings[skill].misses]
    weakest = sorted(_shuffled(paper.dice, missed), key=lambda skill: -standings[skill].misses)
    for skill in weakest[:_WEAK_SKILLS_ASKED]:
        if runs := [run for run in paper.open if run.skill == skill]:
            paper.take(runs, standings)
    paper.fill(standings)
    paper.taken = _shuffled(paper.dice, paper.taken)
    # A concept question opens it, since that needs no calculator to be downloaded.
    opening = min(paper.taken, key=lambda run: run.source.is_drawn, default=None)
    paper.taken.sort(key=lambda run: run is not opening)
    return paper.parts()


def exam(sources: Iterable[PooledExercise], minutes: int, seed: int) -> tuple[list[Part], int]:
    """Concept questions, then problems, with no regard for what is weak.

    It also gives its minutes, which are fewer than those asked for if the questions run out.
    """
    paper = _Paper(_runs(sources, _LONGEST_RUN), minutes, Dice(seed))
    paper.fill({})
    paper.taken.sort(key=lambda run: (run.source.is_drawn, run.source.seconds > 0))
    return paper.parts(), minutes - paper.seconds_left // (5 * 60) * 5


def redo(sources: Iterable[PooledExercise], mistakes: Iterable[Mistake], seed: int) -> list[Part]:
    """The first mistakes that can still be asked. Those of an exercise come in its order."""
    by_id, dice = {source.id: source for source in sources}, Dice(seed)

    def place(mistake: Mistake) -> float:
        names = [question.name for question in by_id[mistake.exercise].questions]
        return names.index(mistake.question) if mistake.question in names else math.inf

    known = (each for each in mistakes if each.exercise in by_id)
    asked = [m for m in known if by_id[m.exercise].is_drawn or place(m) < math.inf][:MOST_MISTAKES]
    exercises = [each.exercise for each in asked]
    asked.sort(key=lambda each: (exercises.index(each.exercise), place(each)))
    return [_part(by_id[each.exercise], [each.question], each.seed, dice) for each in asked]
