"""An exercise as HTML: the same when the site is built, on the exercises page and in a homework."""

from binascii import b2a_base64
from collections.abc import Iterable, Mapping

from pyepi._exercises.exercise import (
    EVERYTHING,
    Allowed,
    Exercise,
    MultipleAnswers,
    MultipleChoice,
    Numeric,
    Question,
    StoryData,
)
from pyepi._exercises.marking import reasons_in_key, right_answer, right_options
from pyepi._exercises.scheme import Scheme
from pyepi._exercises.solution import Solution
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages, Text, joined, plain
from pyepi._language.numerals import Number, Style
from pyepi._report.as_csv import to_csv
from pyepi._report.as_html import HtmlWriter
from pyepi._report.blocks import Table
from pyepi._report.markup import escape

_ = Messages(__name__)

_ERRATUM = _("If your printed notes differ")
_POINTS = Style(1, decimals=2, trim=True)
_MOST_ROWS_UNFOLDED = 15
SEVERAL = _("Several answers may be right.")


def in_points(points: float) -> Text:
    """Such as "2 points" or "0.5 points"."""
    shown = round(points, _POINTS.decimals)
    # A fraction under 2 agrees as 0 does: plural in English, singular in French.
    count = int(shown) if shown >= 2 or shown == 1 else 0
    return _.plural("{points} point", "{points} points", count, points=Number(points, _POINTS))


def _with_breaks(html: str) -> str:
    return html.replace("\n", "<br>")


class ExerciseWriter:
    """`points`, where a method takes them, are those of each question, by name."""

    def __init__(self, lang: Language, allowed: Allowed = EVERYTHING) -> None:
        self.lang, self.allowed = lang, allowed

    def text(self, text: Text) -> str:
        return _with_breaks(escape(plain(text, self.lang).strip("\n")))

    def _parts(self, parts: Iterable[Text | Table]) -> str:
        return "".join(
            _with_breaks(HtmlWriter(self.lang).blocks([part]))
            if isinstance(part, Table)
            else f"<p>{self.text(part)}</p>"
            for part in parts
        )

    def story(self, exercise: Exercise) -> str:
        return self._parts(exercise.story)

    def _data_set(self, table: StoryData) -> str:
        """A long one is folded away. Its file opens in a spreadsheet, or in a calculator."""
        unnumbered = Table(None, table.header[1:], [row[1:] for row in table.rows])
        content = b2a_base64(to_csv(unnumbered, self.lang).encode(), newline=False).decode()
        link = (
            f'<p><a download="data.csv" href="data:text/csv;base64,{content}">'
            f"{self.text(_('Download the data (CSV)'))}</a></p>"
        )
        if len(table.rows) <= _MOST_ROWS_UNFOLDED:
            return self._parts([table]) + link
        rows = self._parts([table._replace(caption=None)])
        title = self.text(table.caption)
        return f'<details class="data-set"><summary>{title}</summary>{rows}</details>{link}'

    def _fold(self, kind: str, title: Text, text: Text) -> str:
        return (
            f'<details class="{kind}"><summary>{self.text(title)}</summary>'
            f"<p>{self.text(text)}</p></details>"
        )

    def _check(self) -> str:
        label = self.text(_("Check"))
        return f'<button type="button" class="needs-script" data-action="check">{label}</button>'

    def prompt(self, question: Question, points: Mapping[str, float] | None = None) -> str:
        """The question's words, whether it takes several answers, and what it is worth."""
        asides = [self.text(SEVERAL)] if isinstance(question, MultipleAnswers) else []
        if points:
            asides.append(f"({self.text(in_points(points[question.name]))})")
        return self.text(question.prompt) + "".join(
            f' <span class="tally">{a}</span>' for a in asides
        )

    def _box(self, name: str, prompt: str, question: Numeric) -> str:
        # An iPhone's numeric keypad cannot type %, /, − or an exponent. A teacher's whole answer
        # may be negative, and its keypad must not tell that it is whole.
        is_count = question.kind.whole and question.asked.fixed is None
        return (
            f'<label for="{name}">{prompt}</label><div class="reply">'
            f'<input type="text" id="{name}" inputmode="{"numeric" if is_count else "text"}" '
            'autocomplete="off" autocapitalize="off" spellcheck="false">'
            f"{self._check()}</div>"
        )

    def _options(self, name: str, prompt: str, question: MultipleChoice | MultipleAnswers) -> str:
        several = isinstance(question, MultipleAnswers)
        kind, role = ("checkbox", "group") if several else ("radio", "radiogroup")
        options = "".join(
            f'<label class="option"><input type="{kind}" name="{name}" value="{escape(key)}">'
            f"{self.text(label)}</label>"
            for key, label in question.options.items()
        )
        return (
            f'<p class="prompt" id="{name}">{prompt}</p>'
            f'<div class="options" role="{role}" aria-labelledby="{name}">{options}</div>'
            f'<div class="reply">{self._check()}</div>'
        )

    def _question(self, exercise: Exercise, question: Question, prompt: str) -> str:
        name = escape(f"{exercise.id}.{question.name}")
        has_hint = question.hint and self.allowed.hints
        hint = self._fold("clue", _("Hint"), question.hint) if has_hint else ""
        asked = (
            self._box(name, prompt, question)
            if isinstance(question, Numeric)
            else self._options(name, prompt, question)
        )
        return (
            f'<li data-question="{escape(question.name)}">{asked}'
            f'<p class="verdict" role="status"></p>{hint}</li>'
        )

    def _reach(self) -> str:
        """scripts/exercises/reach.js copies the story into it."""
        title = self.text(_("See the problem again"))
        return (
            f'<details class="reach needs-script"><summary>{title}</summary>'
            '<div class="pyepi-report" tabindex="0"></div></details>'
        )

    def to_answer(self, exercise: Exercise, points: Mapping[str, float] | None = None) -> str:
        """The story and the questions, with their boxes and hints but none of their answers."""
        questions = "".join(
            self._question(exercise, question, self.prompt(question, points))
            for question in exercise.questions
        )
        # An erratum may quote the right figure.
        has_erratum = exercise.erratum and self.allowed.solutions
        erratum = self._fold("erratum", _ERRATUM, exercise.erratum) if has_erratum else ""
        story = "".join(
            self._data_set(part) if isinstance(part, StoryData) else self._parts([part])
            for part in exercise.story
        )
        setting = story and f'<div class="setting pyepi-report" tabindex="0">{story}</div>'
        reach = story and self._reach()
        return f'{setting}<div>{reach}<ol class="asked">{questions}</ol>{erratum}</div>'

    def judged(
        self, question: MultipleChoice | MultipleAnswers, solution: Solution, answer: str = ""
    ) -> str:
        """Each option with its truth and its reason, and what `answer` made of it."""
        right, chosen = right_options(question, solution), answer.split(",")

        def choice(key: str) -> Text:
            if not isinstance(question, MultipleAnswers):
                return _("your answer") if key in chosen else None
            if key in chosen:
                return _("ticked") if key in right else _("wrongly ticked")
            return _("missed") if answer and key in right else None

        def option(key: str, label: Text) -> str:
            truth = self.text(_("Right option") if key in right else _("Wrong option"))
            if made := choice(key):
                slip = ' class="slip"' if (key in right) != (key in chosen) else ""
                truth += f" · <span{slip}>{self.text(made)}</span>"
            marks = " data-right" * (key in right) + " data-chosen" * (key in chosen)
            reason = question.reasons.get(key)
            why = f'<p class="why">{self.text(reason)}</p>' if reason else ""
            # Moodle shows a key without the site's styles.
            words = f"<strong>{self.text(label)}</strong>" if key in right else self.text(label)
            return f"<li{marks}><small>{truth}</small><p>{words}</p>{why}</li>"

        options = "".join(option(*each) for each in question.options.items())
        return f'<ul class="judged">{options}</ul>'

    def _keyed(self, question: Question, solution: Solution, prompt: str) -> str:
        if not isinstance(question, Numeric) and any(question.reasons.values()):
            return f"<li>{prompt}{self.judged(question, solution)}</li>"
        right = self.text(right_answer(question, solution))
        asides = "".join(
            f" <small>{self.text(aside)}</small>"
            for aside in beside_answer(question, solution, self.lang)
        )
        return f"<li>{prompt} <strong>{right}</strong>{asides}</li>"

    def key(
        self, exercise: Exercise, solution: Solution, points: Mapping[str, float] | None = None
    ) -> str:
        """The answers, then the author's correction."""
        answers = "".join(
            self._keyed(question, solution, self.prompt(question, points))
            for question in exercise.questions
        )
        erratum = f"<p><em>{self.text(exercise.erratum)}</em></p>" if exercise.erratum else ""
        return f'<ol class="key">{answers}</ol>{self._parts(exercise.correction)}{erratum}'

    def worked(self, exercise: Exercise, solution: Solution) -> str:
        """The key, and the calculator's report if the exercise has one."""
        key = self.key(exercise, solution)
        if not exercise.calculator:
            return key
        return key + HtmlWriter(self.lang).report(solution.findings(self.lang))


def beside_answer(question: Question, solution: Solution, lang: Language) -> list[Text]:
    """What a key adds to an answer: other sound figures, or the reasons of the options."""
    if not isinstance(question, Numeric):
        return reasons_in_key(question, solution)
    figures = dict.fromkeys(plain(other, lang) for other in Scheme(question, solution).others_shown)
    return (
        [_("(also right, with another formula or rounding: {values})", values=joined(figures))]
        if figures
        else []
    )
