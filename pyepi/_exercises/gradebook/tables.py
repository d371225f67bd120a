"""The tables of a gradebook: marks, the class's mistakes, and how each question went."""

from collections import Counter
from collections.abc import Iterator, Sequence

from pyepi._exercises.gradebook.papers import MarkedPaper, Place
from pyepi._exercises.gradebook.pile import Pile
from pyepi._exercises.homework import Homework
from pyepi._exercises.scoring import shown_points
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import Number, Style
from pyepi._report.blocks import Table

_ = Messages(__name__)

MOST_MISTAKES = 10
_SHARE = Style(1, percent=True, fixed=True)
_POINTS = Style(1, decimals=2, fixed=True)
_FRENCH_SCALE = 20


def _points(points: float) -> Number:
    return shown_points(points)._replace(style=_POINTS)


def _numbers(homework: Homework, paper: MarkedPaper) -> dict[Place, str]:
    """Such as 2.3, for the third question of the second exercise."""
    return {
        place: f"{number}.{rank}"
        for number, task in enumerate(homework.tasks, 1)
        for rank, place in enumerate((each for each in paper.replies if each[0] == task.id), 1)
    }


def _short_header(homework: Homework) -> list[Text]:
    exercises = (
        _("Ex. {number} (/{points})", number=number, points=task.points)
        for number, task in enumerate(homework.tasks, 1)
    )
    return [_("Student"), _("Mark (/{points})", points=homework.points), *exercises]


def _short_row(homework: Homework, paper: MarkedPaper) -> list[Text]:
    exercises = (_points(paper.points(task.id)) for task in homework.tasks)
    return [paper.hand_in.student, _points(paper.points()), *exercises]


def complete_rows(homework: Homework, pile: Pile) -> Iterator[Sequence[Text]]:
    """A header, then each student. Right answers are text, rounded as students see them."""
    numbers = _numbers(homework, pile.papers[0][1])
    yield [
        *_short_header(homework),
        _("Mark scaled to 20"),
        _("Mark scaled to 100"),
        *(_("Question {number}, points", number=number) for number in numbers.values()),
        *(_("Question {number}, answer", number=number) for number in numbers.values()),
        _("Saved (UTC)"),
        _("File"),
        *(_("Question {number}, right answer", number=number) for number in numbers.values()),
    ]
    for file, paper in pile.papers:
        share = paper.points() / homework.points
        replies = [paper.replies.get(place) for place in numbers]
        yield [
            *_short_row(homework, paper),
            *(_points(scale * share) for scale in (_FRENCH_SCALE, 100)),
            *(reply and _points(reply.points) for reply in replies),
            *(reply and reply.answer for reply in replies),
            paper.hand_in.saved[:19].replace("T", " "),
            file,
            *(reply and joined([reply.expected]) for reply in replies),
        ]


def marks_table(homework: Homework, pile: Pile) -> Table:
    """Its CSV adds the points and the answer for each question. There must be a paper."""
    papers = [paper for _file, paper in pile.papers]
    means = [
        sum(paper.points(exercise) for paper in papers) / len(papers)
        for exercise in (None, *(task.id for task in homework.tasks))
    ]
    header = _short_header(homework)
    footer: list[Text] = [_("Class mean"), *map(_points, means)]
    rows = [_short_row(homework, paper) for paper in papers]
    if homework.points != _FRENCH_SCALE:
        header.insert(1, _("Mark (/{points})", points=_FRENCH_SCALE))
        totals = [*(paper.points() for paper in papers), means[0]]
        for row, total in zip([*rows, footer], totals, strict=True):
            row.insert(1, _points(_FRENCH_SCALE * (total / homework.points)))
    return Table(None, header, rows, footer, complete=lambda: complete_rows(homework, pile))


def _question(number: str, paper: MarkedPaper, place: Place) -> Text:
    return _("{number}. {prompt}", number=number, prompt=paper.replies[place].prompt)


def common_mistakes(
    homework: Homework, papers: Sequence[MarkedPaper]
) -> list[tuple[int, Text, Text]]:
    """How many students made each, at any try; what it is; and its question. Commonest first."""
    counts: Counter[tuple[Place, str]] = Counter()
    first: dict[tuple[Place, str], MarkedPaper] = {}
    for paper in papers:
        for place, reply in paper.replies.items():
            for name in reply.mistakes:
                counts[place, name] += 1
                first.setdefault((place, name), paper)
    listed: list[tuple[int, Text, Text]] = []
    for (place, name), count in counts.most_common(MOST_MISTAKES):
        paper = first[place, name]
        question = _question(_numbers(homework, paper)[place], paper, place)
        listed.append((count, paper.replies[place].mistakes[name], question))
    return listed


def questions_table(homework: Homework, papers: Sequence[MarkedPaper]) -> Table:
    rows: list[list[Text]] = []
    for place, number in _numbers(homework, papers[0]).items():
        replies = [paper.replies[place] for paper in papers if place in paper.replies]
        right = sum(reply.is_right for reply in replies) / len(replies)
        blank = sum(reply.answer is None for reply in replies) / len(replies)
        shares = (Number(share, _SHARE) for share in (right, blank))
        rows.append([_question(number, papers[0], place), *shares])
    return Table(None, [_("Question"), _("Right"), _("No answer")], rows)
