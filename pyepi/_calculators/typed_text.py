"""A calculator's inputs as the text of its form: for examples, links and a change of language."""

from collections.abc import Mapping
from typing import Any

from pyepi._calculators.calculator import Calculator, Example
from pyepi._inputs.errors import UnreadableError
from pyepi._inputs.items import Field, Inputs
from pyepi._inputs.numbers import Reading
from pyepi._language.conventions import Language, language, language_codes


def default_texts(calculator: Calculator, lang: Language) -> dict[str, str]:
    """What each field holds before anything is typed in it."""
    return {
        field.name: "" if field.default is None else field.write(field.default, lang)
        for field in reversed(list(calculator.form.fields()))
    }


def example_texts(calculator: Calculator, example: Example, lang: Language) -> dict[str, str]:
    inputs = calculator.form.read(example.given(lang), lang)
    if inputs.errors:
        raise inputs.errors[0]
    return {name: inputs.fields[name].write(value, lang) for name, value in inputs.values.items()}


def _reads_as(field: Field[Any], text: str, lang: Language, inputs: Inputs) -> bool:
    try:
        return bool(field.read_among(text, inputs, Reading(lang)) == inputs[field])
    except UnreadableError:
        return False


def neutral_texts(inputs: Inputs) -> dict[str, str]:
    """For each input that another language would read differently, text that all read alike."""
    others = [language(code) for code in language_codes() if code != inputs.lang.code]
    return {
        name: field.write(inputs[field], None)
        for name, field in inputs.fields.items()
        if name in inputs.values
        and not field.takes_bytes
        and isinstance(text := inputs.given.get(name), str)
        and "," in text
        and not all(_reads_as(field, text, lang, inputs) for lang in others)
    }


def retyped(
    calculator: Calculator, texts: Mapping[str, str], source: Language, target: Language
) -> dict[str, str]:
    """Texts typed in one language, as they would be typed in another. An example's names follow."""
    inputs = calculator.form.read(texts, source)
    result = {
        name: field.write(inputs[field], target)
        for name, field in inputs.fields.items()
        if name in inputs.values and name in inputs.given and not field.takes_bytes
    }
    for example in reversed(calculator.examples):
        before = example_texts(calculator, example, source)
        named = [
            name for name, text in before.items() if texts.get(name, "").strip() == text.strip()
        ]
        after = example_texts(calculator, example, target) if named else {}
        result |= {name: after[name] for name in named if texts.get(name, "").strip()}
    return result
