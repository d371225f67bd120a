"""One student at one homework: what they may still do, and where they stand."""

import json
from collections.abc import Mapping, Sequence
from types import MappingProxyType
from typing import Any, NamedTuple

from pyepi._exercises.hand_ins import MOST_TRIES
from pyepi._exercises.homework import Homework, Task
from pyepi._exercises.marking import Verdict, mark
from pyepi._exercises.scoring import Marked, Tries, counted_answer, mark_task
from pyepi._language.conventions import Language

_MOST_REMEMBERED = 100


class Work(NamedTuple):
    """`finished` are the exercises whose solutions were opened.

    `settled` says whether an answer was right, where a platform had no room for the answer itself.
    """

    tries: Tries = MappingProxyType({})
    finished: Sequence[str] = ()
    settled: Mapping[str, Mapping[str, bool]] = MappingProxyType({})

    def as_json(self) -> dict[str, Any]:
        tries, settled = dict(self.tries), dict(self.settled)
        return {"tries": tries, "finished": list(self.finished), "settled": settled}


def _items(value: object) -> list[tuple[str, Any]]:
    return list(value.items()) if isinstance(value, dict) else []


def _texts(value: object) -> list[str]:
    return [text for text in value if isinstance(text, str)] if isinstance(value, list) else []


def work_from(stored: object) -> Work:
    """What is damaged is passed over."""
    parts = dict(_items(stored))
    tries = {
        exercise: {name: _texts(given) for name, given in _items(own)}
        for exercise, own in _items(parts.get("tries"))
    }
    settled = {
        exercise: {name: right for name, right in _items(own) if isinstance(right, bool)}
        for exercise, own in _items(parts.get("settled"))
    }
    return Work(tries, _texts(parts.get("finished")), settled)


class Sitting:
    def __init__(self, homework: Homework, seed: int, lang: Language) -> None:
        self.homework, self.seed, self.lang = homework, seed, lang
        self.tasks = {task.id: task for task in homework.tasks}
        self._marked: dict[str, Marked] = {}

    def marked(self, task: Task, work: Work) -> Marked:
        """Remembered, so that a check marks its own exercise and no other."""
        key = json.dumps([task.id, work.tries.get(task.id, {})])
        marked = self._marked.pop(key, None) or mark_task(
            self.homework, task, self.seed, work.tries, self.lang
        )
        self._marked[key] = marked
        if len(self._marked) > _MOST_REMEMBERED:
            del self._marked[next(iter(self._marked))]
        return marked

    def outcomes(self, task: Task, work: Work) -> dict[str, bool]:
        """Whether each question that has an answer is right."""
        marked = self.marked(task, work)
        known = dict(work.settled.get(task.id, {})) | {
            name: verdict.status == "right"
            for name, verdict in marked.verdicts.items()
            if verdict.status != "unreadable"
        }
        return {q.name: known[q.name] for q in marked.exercise.questions if q.name in known}

    def counted(self, task: Task, work: Work) -> dict[str, str]:
        """The answer that counts at each question."""
        own = work.tries.get(task.id, {})
        return {name: counted_answer(self.homework, given) for name, given in own.items() if given}

    def points(self, task: Task, work: Work) -> float:
        shares = task.shares(self.marked(task, work).exercise)
        return sum(shares[name] for name, right in self.outcomes(task, work).items() if right)

    def total(self, work: Work) -> float:
        return sum(self.points(task, work) for task in self.homework.tasks)

    def open_questions(self, task: Task, work: Work) -> list[str]:
        """Those that can still be answered."""
        if task.id in work.finished:
            return []
        closed = {} if self.homework.retries else self.outcomes(task, work)
        return [q.name for q in self.marked(task, work).exercise.questions if q.name not in closed]

    def is_done(self, task: Task, work: Work) -> bool:
        """Whether it has no more marks to give."""
        outcomes = self.outcomes(task, work)
        return all(outcomes.get(name) for name in self.open_questions(task, work))

    def read(self, task: Task, name: str, text: str, work: Work) -> Verdict:
        """The verdict on `text` alone, whatever the other answers."""
        marked = self.marked(task, work)
        question = next(each for each in marked.exercise.questions if each.name == name)
        return mark(question, marked.solution, text, self.lang, self.homework.allowed)

    def with_answer(self, task: Task, name: str, neutral: str, work: Work) -> Work:
        own = work.tries.get(task.id, {})
        # An answer that a corrected homework can no longer read was no try.
        earlier = list(own.get(name, ())) if name in self.outcomes(task, work) else []
        given = earlier if earlier[-1:] == [neutral] else [*earlier[: MOST_TRIES - 1], neutral]
        return work._replace(tries={**work.tries, task.id: {**own, name: given}})
