"""A bank read and marked by the rules of Moodle's Cloze and numerical question types.

Moodle tries a box's alternatives in order, and the first that holds the response gives the mark
and the feedback. It shows the first alternative with full marks as the correct answer.
Of several answers, the right ones share the mark, and the sum of those ticked is kept from 0 to 1.
"""

import html
import re
from typing import NamedTuple
from xml.etree import ElementTree

# The decimal mark and thousands separator of an interface language.
INTERFACES = {"en": (".", ","), "fr": (",", " "), "de": (",", ".")}
NUMBER = r"-?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?"
BOX = re.compile(r"\{(\d*):(NUMERICAL|MULTICHOICE_V|MULTIRESPONSE):(.*?)(?<!\\)\}")
FEEDBACK_MARK = re.compile(r"(?<![\\&])(?<!&amp;)#")


class Alternative(NamedTuple):
    credit: float
    answer: str
    feedback: str

    @property
    def is_right(self):
        return self.credit == 1

    def holds(self, number):
        value, margin = map(float, re.fullmatch(f"({NUMBER}):({NUMBER})", self.answer).groups())
        return abs(number - value) <= margin + 1e-14 * max(abs(value), margin, 1e-14)


def shown(markup):
    return html.unescape(re.sub(r"<[^>]*>", "", markup.replace("<br>", "\n")))


def displayed(text):
    """Entities are decoded on import, and what is left is shown as HTML."""
    stored = html.unescape(text).replace("\\}", "}").replace("\\#", "#")
    return shown(stored)


def _alternative(text):
    credit, rest = re.fullmatch(r"(=|%-?\d+%)(.+)", text).groups()
    answer, *feedback = FEEDBACK_MARK.split(rest, maxsplit=1)
    share = 1 if credit == "=" else int(credit.strip("%")) / 100
    return Alternative(share, displayed(answer), displayed("".join(feedback)))


def read_response(text, interface):
    """The number that Moodle sees, or None."""
    decimal, thousands = INTERFACES[interface]
    text = text.replace(" ", "")
    if "." in text or text.count(",") > 1:
        text = text.replace(",", "")
    else:
        text = text.replace(thousands, "").replace(decimal, ".")
    return float(text) if re.fullmatch(NUMBER, text) else None


class Box(NamedTuple):
    weight: int
    kind: str
    alternatives: list[Alternative]

    @property
    def key(self):
        answer = next(each.answer for each in self.alternatives if each.is_right)
        return answer.partition(":")[0] if self.kind == "NUMERICAL" else answer

    def graded(self, text, interface="en"):
        number = read_response(text, interface)
        holding = (each for each in self.alternatives if number is not None and each.holds(number))
        return next(holding, Alternative(0, "", ""))

    def earned(self, *ticked):
        """The share of the mark for ticking the options with these words."""
        credits = {each.answer: each.credit for each in self.alternatives}
        total = sum(credit for credit in credits.values() if credit > 0)
        shares = (credits[each] / total if credits[each] > 0 else credits[each] for each in ticked)
        return min(max(sum(shares), 0), 1)


def boxes(text):
    found = BOX.findall(text)
    assert not set(BOX.sub("", text)) & set("{}")
    return [
        Box(int(weight or 1), kind, [_alternative(each) for each in re.split(r"(?<!\\)~", listed)])
        for weight, kind, listed in found
    ]


def clozes(bank):
    """Each question's name and text."""
    questions = ElementTree.fromstring(bank.encode()).findall("question[@type='cloze']")
    return [(each.findtext("name/text"), each.findtext("questiontext/text")) for each in questions]
