"""A question as one of Moodle's "embedded answers", marked as on the page as far as Moodle can.

https://docs.moodle.org/en/Embedded_Answers_(Cloze)_question_type
"""

import re
from collections.abc import Iterable, Iterator, Sequence

from pyepi._exercises.exercise import MultipleAnswers, MultipleChoice, Numeric, Question
from pyepi._exercises.exports.markup import StaticWriter
from pyepi._exercises.marking import remark_on, right_options
from pyepi._exercises.scheme import Band, Scheme
from pyepi._exercises.solution import Solution
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import rounded

_ = Messages(__name__)

# What opens a formula or a file's address. Moodle's filters do not look across an element's edge.
_OPENINGS = re.compile(r"\$(?=\$)|@(?=@)|\\(?=[(\[]|begin)")
_BRACES = str.maketrans({mark: f"&#{ord(mark)};" for mark in "{}\\"})
_IN_A_BOX = str.maketrans({"&": "&amp;", "~": "&#126;", "#": "\\#"})
_DIGITS_COMPUTED, _DIGITS_TYPED = 12, 15


def inert(html: str) -> str:
    """The same to a reader, with nothing that Moodle would take for a box or a formula."""
    return _OPENINGS.sub(r"<span>\g<0></span>", html).translate(_BRACES)


def _says_the_same(band: Band, others: Iterable[Band]) -> bool:
    first = next((other for other in others if other.holds(band.value)), None)
    return first is not None and (first.fit, first.method) == (band.fit, band.method)


def _needed(bands: Sequence[Band]) -> list[Band]:
    """Moodle cannot count the digits typed, which leaves many bands with nothing to add."""
    kept: list[Band] = []
    for place, band in enumerate(bands):
        is_hidden = any(each.gap(band.value) + band.margin <= each.margin for each in kept)
        if not is_hidden and (band.margin or not _says_the_same(band, bands[place + 1 :])):
            kept.append(band)
    return kept


def _key(scheme: Scheme) -> Band:
    """The answer as the page shows it, with more digits if a teacher's tolerance needs them."""
    value, style = scheme.right.value, scheme.kind.style._replace(percent=False)
    for digits in range(style.digits, _DIGITS_COMPUTED):
        shown = float(rounded(value, style._replace(digits=digits)))
        first = next((band for band in scheme.bands if band.holds(shown)), None)
        if not scheme.kind.is_strict or first == scheme.right:
            return Band("right", shown, 0)
    return Band("right", value, 0)


def _alternatives(scheme: Scheme) -> list[Band]:
    """The scheme's bands, after the key: Moodle shows the first that is right as the answer."""
    style, key = scheme.kind.style, _key(scheme)
    # To Moodle 0.55 is 0.550, so where that is a mistake's figure, the mistake is told.
    mistakes = [band for band in scheme.bands if band.fit == "mistake" and not band.digits]
    bands = _needed(
        [
            band
            for band in scheme.bands
            if band.fit != "coarse" or not any(mistake.holds(band.value) for mistake in mistakes)
        ]
    )
    if style.percent:
        bands += [band._replace(value=100 * band.value, margin=100 * band.margin) for band in bands]
    return [key, *(band for band in bands if band._replace(digits=None) != key)]


class BoxWriter(StaticWriter):
    def _words(self, text: Text) -> str:
        """Moodle decodes entities once on import, and then shows the text as HTML."""
        return inert(self.text(text)).translate(_IN_A_BOX)

    def _feedback(self, text: Text) -> str:
        return f"#{self._words(text)}" if text else ""

    def _numbers(self, question: Numeric, solution: Solution) -> Iterator[str]:
        digits = _DIGITS_COMPUTED if question.asked.fixed is None else _DIGITS_TYPED
        for band in _alternatives(Scheme(question, solution)):
            credit = "=" if band.fit == "right" else "%0%"
            feedback = self._feedback(remark_on(band.fit, band.method))
            yield f"{credit}{band.value:.{digits}g}:{band.margin:.{digits}g}{feedback}"

    def _choices(
        self, question: MultipleChoice | MultipleAnswers, solution: Solution
    ) -> Iterator[str]:
        """Among several answers, one wrong tick takes away all that the right ones earn."""
        several, right = isinstance(question, MultipleAnswers), right_options(question, solution)
        for key, label in question.options.items():
            credit = "=" if key in right else "%-100%" if several else "%0%"
            is_told = self.allowed.solutions or (key in right and not several)
            reason = question.reasons.get(key) if is_told else None
            hint = question.hint if self.allowed.hints and key not in right else None
            yield credit + self._words(label) + self._feedback(reason or hint)

    def hint(self, question: Question) -> str:
        is_given = self.allowed.hints and question.hint
        return inert(self._fold("clue", _("Hint"), question.hint)) if is_given else ""

    def box(self, question: Question, solution: Solution, weight: int) -> str:
        if isinstance(question, Numeric):
            kind, parts = "NUMERICAL", self._numbers(question, solution)
        else:
            kind = "MULTIRESPONSE" if isinstance(question, MultipleAnswers) else "MULTICHOICE_V"
            parts = self._choices(question, solution)
        return f"{{{weight}:{kind}:{'~'.join(parts)}}}"
