"""A calculator's inputs as the text of its form: for examples, links and a change of language."""

from collections.abc import Mapping
from typing import Any

from pyepi._data.errors import UnreadableError
from pyepi._data.typed.numbers import Reading
from pyepi._framework.calculator import Calculator, Example
from pyepi._inputs.items import Field, Inputs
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
    """Rewrites the inputs that another language would misread, such as 1,286, so that none does."""
    others = [language(code) for code in language_codes() if code != inputs.lang.code]
    return {
        name: field.write(inputs[field], None)
        for name, field in inputs.fields.items()
        if name in inputs.values
        and not field.takes_bytes
        and name not in inputs.verbatim
        and isinstance(text := inputs.given.get(name), str)
        and "," in text
        and not all(_reads_as(field, text, lang, inputs) for lang in others)
    }


def _has_own_data(calculator: Calculator, inputs: Inputs, lang: Language) -> bool:
    """Whether the user typed a data set that differs from every example's in `lang`."""
    typed = {
        field.name: text
        for field in inputs.fields.values()
        if field.takes_bytes and (text := str(inputs.given.get(field.name, "")).strip())
    }
    return any(
        all(
            example_texts(calculator, example, lang).get(name, "").strip() != text
            for example in calculator.examples
        )
        for name, text in typed.items()
    )


def retyped(
    calculator: Calculator,
    texts: Mapping[str, str],
    source: Language,
    target: Language,
    *,
    has_file: bool = False,
) -> dict[str, str]:
    """Texts typed in one language, as they would be typed in another.

    An example's names follow, except beside the user's own data, whose columns keep their names.
    """
    inputs = calculator.form.read(texts, source)
    result = {
        name: field.write(inputs[field], target)
        for name, field in inputs.fields.items()
        if name in inputs.values
        and name in inputs.given.keys() - inputs.verbatim
        and not field.takes_bytes
    }
    if has_file or all(_has_own_data(calculator, inputs, lang) for lang in (source, target)):
        return result
    for example in reversed(calculator.examples):
        before = example_texts(calculator, example, source)
        named = [
            name for name, text in before.items() if texts.get(name, "").strip() == text.strip()
        ]
        after = example_texts(calculator, example, target) if named else {}
        result |= {name: after[name] for name in named if texts.get(name, "").strip()}
    return result
