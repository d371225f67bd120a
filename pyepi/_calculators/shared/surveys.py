"""Sending those whose sample was not a simple one to the calculator that allows for it."""

from pyepi._calculators.shared.pointers import pointer
from pyepi._inputs.items import Item
from pyepi._language.messages import Messages, Text, on_screen
from pyepi._report.blocks import Sentence

_ = Messages(__name__)


def to_survey_estimate(*carried: Item, **given: str) -> Text:
    return pointer(_("“Estimate from a survey”"), "survey-estimate", *carried, **given)


def drawn_one_by_one(link: Text) -> Sentence:
    told = _(
        "This holds for subjects drawn one by one. If they came by herd, village or school, use "
        "{link}.",
        link=link,
    )
    return Sentence(on_screen(told))


ONCE_COLLECTED = _(
    "Once the data are collected, analyse them as they were drawn, with {link}.",
    link=to_survey_estimate(),
)
