"""The files of a class, made without a browser."""

from pyepi._exercises.hand_ins import HandIn
from pyepi._exercises.homework import digest_of_numbers, seed_of
from pyepi._language.messages import plain


def honest_hand_in(homework, student, tries):
    numbers = digest_of_numbers(task.exercise(seed_of(student)) for task in homework.tasks)
    title, saved = plain(homework.title, homework.lang), "2027-01-01T10:00:00.000Z"
    code = homework.lang.code
    return HandIn(
        homework.fingerprint, title, student, code, saved, tries, homework.edition, numbers
    )
