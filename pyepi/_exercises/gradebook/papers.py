"""One student's file, marked again from its answers."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from pyepi._exercises.exercise import MultipleAnswers, Numeric, Question
from pyepi._exercises.hand_ins import HandIn
from pyepi._exercises.homework import Homework, digest_of_numbers, seed_of
from pyepi._exercises.marking import mark, right_answer, right_options
from pyepi._exercises.scoring import Marked, counted_answer, mark_homework
from pyepi._language.conventions import Language, language
from pyepi._language.messages import Messages, Text, joined

_ = Messages(__name__)

Place = tuple[str, str]


class Reply(NamedTuple):
    """What a student did with one question. `mistakes` are those of any try, by name."""

    prompt: Text
    expected: Text
    answer: Text
    points: float
    is_right: bool
    mistakes: Mapping[str, Text]


class MarkedPaper(NamedTuple):
    """`replies` has every question, by exercise and name."""

    hand_in: HandIn
    replies: Mapping[Place, Reply]

    def points(self, exercise: str | None = None) -> float:
        return sum(
            reply.points for place, reply in self.replies.items() if exercise in (None, place[0])
        )

    @property
    def has_stray_answers(self) -> bool:
        tries = self.hand_in.tries
        return any((each, name) not in self.replies for each in tries for name in tries[each])


def _mistakes(
    question: Question, marked: Marked, text: str, lang: Language
) -> Iterator[tuple[str, Text]]:
    if isinstance(question, Numeric):
        verdict = mark(question, marked.solution, text, lang)
        if verdict.status == "wrong" and verdict.method:
            remarks = (each.remark for each in question.mistakes if each.name == verdict.method)
            yield verdict.method, next(remarks, verdict.remark)
        return
    chosen, is_multiple = text.split(","), isinstance(question, MultipleAnswers)
    right = right_options(question, marked.solution)
    for key, label in question.options.items():
        if (key in chosen if is_multiple else key == text) and key not in right:
            yield key, _("Chose “{option}”.", option=label)
        elif is_multiple and key in right and key not in chosen:
            yield key, _("Left out “{option}”.", option=label)


def _as_given(question: Question, text: str) -> Text:
    if isinstance(question, Numeric):
        return text
    keys = text.split(",") if isinstance(question, MultipleAnswers) else [text]
    return joined([question.options.get(key, key) for key in keys], " | ")


def _reply(
    homework: Homework, question: Question, marked: Marked, tries: Sequence[str], lang: Language
) -> Reply:
    verdict = marked.verdicts.get(question.name)
    asked = question.prompt, right_answer(question, marked.solution)
    if verdict is None:
        return Reply(*asked, None, 0, False, {})
    counted, is_right = counted_answer(homework, tries), verdict.status == "right"
    # A figure carried rightly from an earlier mistake is no second mistake.
    wrong = [text for text in dict.fromkeys(tries) if not (is_right and text == counted)]
    mistakes = dict(found for text in wrong for found in _mistakes(question, marked, text, lang))
    points = marked.earned[question.name]
    return Reply(*asked, _as_given(question, counted), points, is_right, mistakes)


def marked_paper(homework: Homework, hand_in: HandIn) -> MarkedPaper | None:
    """None if the student worked on other numbers than this homework gives them."""
    lang, replies = language(hand_in.lang), {}
    exercises = mark_homework(homework, seed_of(hand_in.student), hand_in.tries, lang)
    if hand_in.numbers != digest_of_numbers(marked.exercise for marked in exercises):
        return None
    for marked in exercises:
        tries = hand_in.tries.get(marked.task.id, {})
        for question in marked.exercise.questions:
            reply = _reply(homework, question, marked, tries.get(question.name, ()), lang)
            replies[marked.task.id, question.name] = reply
    return MarkedPaper(hand_in, replies)
