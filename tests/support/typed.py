"""Typing into one field."""

from pyepi._inputs.layout import Form
from pyepi._language.conventions import language
from pyepi._language.messages import plain

LANGUAGES = ("en", "fr")


def typed_into(field, raw, lang):
    return Form(field).read({field.name: raw}, language(lang))


def _words(texts, lang):
    return " ".join(word for text in texts for word in plain(text, language(lang)).split())


def read(field, raw, lang="en"):
    inputs = typed_into(field, raw, lang)
    assert not inputs.errors, str(inputs.errors[0])
    return inputs[field]


def notes(field, raw, lang="en"):
    """What the page says of how it read the text, with plain spaces."""
    return _words(typed_into(field, raw, lang).notes[field.name], lang)


def refusal(field, raw, lang="en"):
    """The message beside the field, with plain spaces."""
    inputs = typed_into(field, raw, lang)
    assert inputs.errors, f"read as {inputs[field]!r}"
    assert [error.field for error in inputs.errors] == [field.name]
    return _words([inputs.errors[0]._message], lang)
