"""The HTML of a marked paper: the student's answers beside the right ones."""

from collections.abc import Mapping, Sequence

from pyepi._browser.markup import Html, Writer
from pyepi._exercises.as_html import ExerciseWriter, beside_answer, in_points
from pyepi._exercises.exercise import Exercise, MultipleAnswers, Numeric
from pyepi._exercises.marking import RIGHT, right_answer
from pyepi._exercises.revision.grading import OUT_OF, Graded, discordances, out_of_twenty
from pyepi._exercises.scoring import shown_points
from pyepi._exercises.solution import Solution
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages, Text, joined

_ = Messages(__name__)


def _said(graded: Graded) -> Text:
    """The reasons for a choice are left to its options."""
    question, verdict, _points = graded
    if verdict is None:
        return _("You gave no answer.")
    if verdict.status == "unreadable":
        return joined([_("Your answer could not be read."), verdict.message], " ")
    if isinstance(question, Numeric) or verdict.is_carried:
        return verdict.message
    if verdict.status == "right":
        return RIGHT
    if isinstance(question, MultipleAnswers):
        return _.plural(
            "You were wrong about {n} option.",
            "You were wrong about {n} options.",
            discordances(question, verdict.neutral),
        )
    return _("This is not the right answer.")


def _out_of(points: float, most: int) -> Text:
    return joined([shown_points(points), most], "\N{NBSP}/\N{NBSP}")


class Corrections:
    """An exam `has_points`. Elsewhere an answer is right or it is not."""

    def __init__(self, lang: Language, *, has_points: bool) -> None:
        self.lang, self.has_points = lang, has_points
        self.html, self.words = Writer(lang), ExerciseWriter(lang)

    def _points(self, graded: Sequence[Graded]) -> float:
        return sum(each.points for each in graded if self.has_points or each.points == 1)

    def _figures(self, question: Numeric, solution: Solution, answer: str) -> Html:
        tag = self.html.tag
        own = [tag("dt", _("Your answer")), tag("dd", answer)] if answer.strip() else []
        others = (tag("small", " ", each) for each in beside_answer(question, solution, self.lang))
        right = tag("dd", tag("strong", right_answer(question, solution)), *others)
        return tag("dl", *own, tag("dt", _("Right answer")), right, class_="compared")

    def _question(self, graded: Graded, solution: Solution, answer: str) -> Html:
        tag, (question, verdict, points) = self.html.tag, graded
        earned = tag("span", "(", in_points(points), ")", class_="tally")
        said = [_said(graded), *([" ", earned] if self.has_points else [])]
        return tag(
            "li",
            tag("p", Html(self.words.prompt(question)), class_="prompt"),
            tag("p", *said, class_="verdict", tabindex="-1"),
            self._figures(question, solution, answer)
            if isinstance(question, Numeric)
            else Html(self.words.judged(question, solution, answer)),
            data_corrected=question.name,
            data_status=verdict.status if verdict else "",
        )

    def part(
        self, exercise: Exercise, graded: Sequence[Graded], answers: Mapping[str, str], first: int
    ) -> Html:
        """The working comes when its fold is opened."""
        tag, solution, story = self.html.tag, exercise.solution(), self.words.story(exercise)
        questions = (
            self._question(each, solution, answers.get(each.question.name, "")) for each in graded
        )
        problem = tag(
            "div",
            tag("div", Html(story), class_="setting pyepi-report") if story else None,
            tag("ol", *questions, class_="asked", start=str(first)),
            class_="problem",
        )
        summary = tag("summary", _("Full working"))
        working = tag("details", summary, tag("div", data_working=True), class_="solution")
        return self.html.all([problem, working if exercise.calculator else None])

    def fold(
        self, title: Text, graded: Sequence[Graded], first: int, place: int, part: Html
    ) -> Html:
        """An exam's is open where points were lost. A quiz's has been read already."""
        tag, points, last = self.html.tag, self._points(graded), first + len(graded) - 1
        numbers = joined(dict.fromkeys([first, last]), "–")
        heading = tag("h3", tag("span", numbers, class_="number"), " ", title)
        is_solved = points == len(graded)
        return tag(
            "details",
            tag("summary", heading, tag("span", _out_of(points, len(graded)), class_="tally")),
            part,
            class_="exercise solved" if is_solved else "exercise",
            data_part=str(place),
            open=self.has_points and not is_solved,
        )

    def mark(self, graded: Sequence[Graded]) -> Html:
        tag, points = self.html.tag, self._points(graded)
        if self.has_points:
            mark = _out_of(out_of_twenty([each.points for each in graded]), OUT_OF)
            detail = _("{points} out of {n}", points=in_points(points), n=len(graded))
        else:
            mark = _out_of(points, len(graded))
            detail = _.plural("right answer", "right answers", round(points))
        return self.html.all([tag("strong", mark), " ", tag("span", detail)])
