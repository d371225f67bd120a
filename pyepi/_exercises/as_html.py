"""An exercise as HTML: the same when the site is built and when the page draws new numbers."""

from pyepi._exercises.exercise import Exercise, MultipleAnswers, MultipleChoice, Numeric, Question
from pyepi._exercises.marking import right_answer
from pyepi._exercises.scheme import Scheme
from pyepi._exercises.solution import Solution
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages, Text, joined, plain
from pyepi._report.as_html import HtmlWriter
from pyepi._report.blocks import Sentence, Table
from pyepi._report.markup import escape

_ = Messages(__name__)

_ERRATUM = _("If your printed notes differ")


class ExerciseWriter:
    def __init__(self, lang: Language) -> None:
        self.lang = lang

    def text(self, text: Text) -> str:
        return escape(plain(text, self.lang))

    def story(self, exercise: Exercise) -> str:
        blocks = (part if isinstance(part, Table) else Sentence(part) for part in exercise.story)
        return HtmlWriter(self.lang).blocks(blocks)

    def _fold(self, kind: str, title: Text, text: Text) -> str:
        return (
            f'<details class="{kind}"><summary>{self.text(title)}</summary>'
            f"<p>{self.text(text)}</p></details>"
        )

    def _check(self) -> str:
        label = self.text(_("Check"))
        return f'<button type="button" class="needs-script" data-action="check">{label}</button>'

    def _box(self, name: str, question: Numeric) -> str:
        # An iPhone's decimal keypad cannot type %, /, − or an exponent.
        keypad = "numeric" if question.kind.whole else "text"
        return (
            f'<label for="{name}">{self.text(question.prompt)}</label><div class="reply">'
            f'<input type="text" id="{name}" inputmode="{keypad}" autocomplete="off" '
            'autocapitalize="off" spellcheck="false">'
            f"{self._check()}</div>"
        )

    def _options(self, name: str, question: MultipleChoice | MultipleAnswers) -> str:
        several = isinstance(question, MultipleAnswers)
        kind, role = ("checkbox", "group") if several else ("radio", "radiogroup")
        options = "".join(
            f'<label class="option"><input type="{kind}" name="{name}" value="{escape(key)}">'
            f"{self.text(label)}</label>"
            for key, label in question.options.items()
        )
        return (
            f'<p class="prompt" id="{name}">{self.text(question.prompt)}</p>'
            f'<div class="options" role="{role}" aria-labelledby="{name}">{options}</div>'
            f'<div class="reply">{self._check()}</div>'
        )

    def _question(self, exercise: Exercise, question: Question) -> str:
        name = escape(f"{exercise.id}.{question.name}")
        hint = self._fold("clue", _("Hint"), question.hint) if question.hint else ""
        asked = (
            self._box(name, question)
            if isinstance(question, Numeric)
            else self._options(name, question)
        )
        return (
            f'<li data-question="{escape(question.name)}">{asked}'
            f'<p class="verdict" role="status"></p>{hint}</li>'
        )

    def to_answer(self, exercise: Exercise) -> str:
        """The story and the questions, with their boxes and hints but none of their answers."""
        questions = "".join(self._question(exercise, question) for question in exercise.questions)
        erratum = self._fold("erratum", _ERRATUM, exercise.erratum) if exercise.erratum else ""
        return (
            f'<div class="setting pyepi-report">{self.story(exercise)}</div>'
            f'<div><ol class="asked">{questions}</ol>{erratum}</div>'
        )

    def _keyed(self, question: Question, solution: Solution) -> str:
        right = self.text(right_answer(question, solution))
        others = Scheme(question, solution).others_shown if isinstance(question, Numeric) else []
        figures = list(dict.fromkeys(plain(other, self.lang) for other in others))
        also = self.text(_("(also right: {values})", values=joined(figures)))
        aside = f" <small>{also}</small>" if figures else ""
        return f"<li>{self.text(question.prompt)} <strong>{right}</strong>{aside}</li>"

    def key(self, exercise: Exercise, solution: Solution) -> str:
        answers = "".join(self._keyed(question, solution) for question in exercise.questions)
        erratum = f"<p><em>{self.text(exercise.erratum)}</em></p>" if exercise.erratum else ""
        return f'<ol class="key">{answers}</ol>{erratum}'
